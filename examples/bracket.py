"""An angle bracket, dimension for dimension from its drawing. Usage: python bracket.py [bracket.step]"""

import sys

import loftsman as lf
from loftsman import XZ, YZ, Z, at

# The front view: an L of 80 by 60, 8 thick, with a bend of R6 inside and R14 outside.
profile = lf.Pen().round(14).right(80).up(8).to(x=8).round(6).to(y=60).to(x=0).close()
angle = lf.extrude(XZ * profile, 25, both=True)

# The side view ends in R25 about a bore of 20, with a boss of 32 that stands out by 4.
bracket = angle & lf.extrude(YZ * lf.hull((-25, 0), (25, 0), (0, 35, 25)), 80)
bracket += YZ * at(0, 35, 8) * lf.rod(16, 4, align="-z")
bracket = bracket.edges.new().fillet(2).drill(YZ * at(0, 35, 12), 20, countersink=22)

# The view from above: two corners of R10, two holes of 6.6 counterbored 11 by 3, and a slot of 30 by 9.
bracket = bracket.edges.parallel_to(Z).at(x=80).fillet(10)
bracket = bracket.drill(at(68, 0, 8) * lf.grid(0, 28, 1, 2), 6.6, counterbore=(11, 3))
bracket -= lf.extrude(at(40) * lf.slot(30, 9), 8)

if __name__ == "__main__":
    print(f"{bracket.volume * 2.7e-3:.2f} g of aluminium")
    lf.save(bracket, sys.argv[1] if sys.argv[1:] else "bracket.step", overwrite=True)
