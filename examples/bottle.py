"""A flask with a threaded neck. Usage: python bottle.py [bottle.step]"""

import sys

import loftsman as lf
from loftsman import XZ, Z, at

WALL, PITCH, TURNS = 1.5, 3, 2.5

bottle = lf.extrude(lf.slot(60, 32), 70).edges.sharp().fillet(6)
bottle += at(z=70) * lf.rod(8, 16, align="-z")
bottle = bottle.edges.new().fillet(2)
bottle = bottle.faces.max(Z).hollow(WALL)

# The thread's root is the neck's own cylinder.
tooth = XZ * at(8, 75) * lf.polygon((0, -1), (1, -0.4), (1, 0.4), (0, 1))
bottle += lf.screw(tooth, PITCH, TURNS * PITCH)

if __name__ == "__main__":
    print(f"{bottle.volume * 1.38e-3:.2f} g of PET")
    lf.save(bottle, sys.argv[1] if sys.argv[1:] else "bottle.step", overwrite=True)
