"""An M10 x 20 bolt and its nut, with ISO's basic thread profile. Usage: python bolt.py [bolt.step]"""

import sys

import loftsman as lf
from loftsman import XZ, at

PITCH, LENGTH, MAJOR = 1.5, 20, 5
MINOR = MAJOR - 5 / 8 * PITCH * 3**0.5 / 2
# The bolt's thread is so much smaller in radius than the nut's: the allowance of the class 6g.
PLAY = 0.016

# A tooth is 3/4 of the pitch wide at its root, and 1/8 at its crest.
tooth = lf.polygon((MINOR, -3 / 8 * PITCH), (MAJOR, -PITCH / 16), (MAJOR, PITCH / 16), (MINOR, 3 / 8 * PITCH))
hexagon = lf.regular_polygon(6, across_flats=16)

thread = lf.screw(XZ * at(-PLAY, -PITCH) * tooth, PITCH, LENGTH + 2 * PITCH) + lf.rod(MINOR - PLAY, 4 * LENGTH)
blank = lf.revolve(XZ * lf.Pen().right(3.8).angled(45, x=6).to(y=LENGTH).to(x=0).close())
crown = lf.revolve(XZ * lf.Pen((0, 6.4)).right(7.6).angled(-30, x=10).to(y=0).to(x=0).close())
bolt = (thread & blank) + at(z=LENGTH) * (lf.extrude(hexagon, 6.4) & crown)

ring = lf.revolve(XZ * lf.polygon((0, 0), (7.6, 0), (10, 1.4), (10, 7), (7.6, 8.4), (0, 8.4)))
tap = lf.screw(XZ * at(0, -PITCH) * tooth, PITCH, 8 * PITCH) + lf.rod(MINOR, 4 * LENGTH)
nut = (lf.extrude(hexagon, 8.4) & ring) - tap

# Screwed on by 3.3 turns.
nut = at(z=3.3 * PITCH) * lf.turn(z=3.3 * 360) * nut

if __name__ == "__main__":
    print("They interfere" if lf.interference(bolt, nut) else "The nut runs free")
    lf.save([bolt, nut], sys.argv[1] if sys.argv[1:] else "bolt.step", overwrite=True)
