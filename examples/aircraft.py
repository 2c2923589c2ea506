"""An aircraft whose wing's root fillet grows towards the trailing edge. Usage: python aircraft.py [aircraft.step]"""

import sys

import loftsman as lf
from loftsman import XZ, X, Y, at

nose = lf.bezier((0, 0), (0, 0.3), (1, 0.75), (2.4, 0.75))
tail = lf.bezier((6, 0.75), (8, 0.75), (10, 0.15))
fuselage = lf.revolve(lf.face(nose, lf.line((2.4, 0.75), (6, 0.75)), tail, lf.line((10, 0.15), (10, 0))), axis=X)

root, tip = XZ * at(3, -0.15) * lf.naca("2415", 2.4), XZ * at(4.3, 0.25, -6) * lf.naca("2410", 0.9)
wing = lf.loft([root, tip])
aircraft = fuselage + wing + wing.mirrored(Y)

# The radius rises from 0.04 at the leading edge to 0.16 at the trailing edge.
aircraft = aircraft.edges.concave().fillet(lambda point: 0.04 + 0.05 * (point[0] - 3.15))

stabiliser = lf.loft([XZ * at(8.5) * lf.naca("0010", 1.2), XZ * at(9.3, 0, -2) * lf.naca("0010", 0.55)])
aircraft += [stabiliser, stabiliser.mirrored(Y), stabiliser.rotated(90, X)]

if __name__ == "__main__":
    print(f"{aircraft.volume:.3f} m³, with a wetted area of {aircraft.area:.2f} m²")
    lf.save(aircraft, sys.argv[1] if sys.argv[1:] else "aircraft.step", overwrite=True)
