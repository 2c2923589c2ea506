"""A herringbone gear with involute teeth and a keyed bore. Usage: python gear.py [gear.step]"""

import sys

import numpy as np

import loftsman as lf
from loftsman import XY, Y

TEETH, MODULE, PRESSURE, HELIX, WIDTH = 20, 2, np.radians(20), np.radians(30), 16
PITCH = TEETH * MODULE / 2
BASE, TIP, ROOT = PITCH * np.cos(PRESSURE), PITCH + MODULE, PITCH - 1.25 * MODULE

# The involute, from the base circle to the tip; and inside that, a radial line.
roll = np.linspace(0.02, np.sqrt((TIP / BASE) ** 2 - 1), 16)
angles = roll - np.arctan(roll) - (np.tan(PRESSURE) - PRESSURE) - np.pi / (2 * TEETH)
points = (BASE * np.hypot(1, roll) * [np.cos(angles), np.sin(angles)]).T
flank = lf.line(0.9 * points[0], points[0]) + lf.spline(points)
tooth = lf.face(flank, lf.arc(points[-1], (TIP, 0), points[-1] * (1, -1)), flank.mirrored(Y))
section = lf.circle(ROOT) + lf.polar(TEETH) * tooth

half = lf.extrude(section, WIDTH / 2, twist=np.degrees(WIDTH / 2 * np.tan(HELIX) / PITCH))
gear = half + half.mirrored(XY)
gear -= lf.extrude(lf.circle(6) + lf.rectangle(7.8, 4, align="-x"), WIDTH, both=True)

if __name__ == "__main__":
    print(f"{gear.volume * 7.85e-3:.2f} g of steel")
    lf.save(gear, sys.argv[1] if sys.argv[1:] else "gear.step", overwrite=True)
