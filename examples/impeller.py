"""An axial impeller: twisted airfoil blades, filleted to their hub. Usage: python impeller.py [impeller.step]"""

import sys

import loftsman as lf
from loftsman import XZ, YZ, at

BLADES = 5

hub = lf.revolve(XZ * lf.Pen((4, -16)).to(x=20).round(2).to(y=16).round(8).to(x=4).close())

# At each radius: the chord, the angle to the plane of rotation, and the airfoil.
stations = [(15, 20, 48, "4418"), (35, 25, 34, "4412"), (55, 26, 24, "4409")]
sections = [
    YZ * at(0, -2, radius) * lf.turn(z=angle) * at(-chord / 2) * lf.naca(digits, chord, blunt=True)
    for radius, chord, angle, digits in stations
]
blade = lf.loft(sections)

impeller = (hub + lf.polar(BLADES) * blade).edges.concave().fillet(1.2)

if __name__ == "__main__":
    print(f"{impeller.volume * 2.7e-3:.2f} g of aluminium")
    lf.save(impeller, sys.argv[1] if sys.argv[1:] else "impeller.step", overwrite=True)
