"""The aircraft of aircraft.c with 100 design parameters, and the gradient of a function of its mesh by all of them.

Usage: PYTHONPATH=python python3 examples/aircraft_gradient.py
"""

from math import comb
from typing import Any

import numpy as np

import loftsman as lf

POINTS, BUMPS = 41, 11

# The place along the span, the leading edge's x, the chord, the thickness and the twist in degrees of each rib.
RIBS = [(-5.5, 4.4, 0.9, 0.10, 0), (0, 3.2, 2.2, 0.15, 0), (5.5, 4.4, 0.9, 0.10, 0)]
# The x, the z and the radius of each frame of the fuselage, between its nose and its tail.
FRAMES = [(1, 0.1, 0.45), (2.5, 0.2, 0.7), (4.5, 0.2, 0.75), (6.5, 0.3, 0.6), (8.5, 0.5, 0.32)]
NOSE_HEIGHT, TAIL, FILLET = 0, (10, 0.65), 0.08

# After those come the heights of the bumps on each side of each rib.
PARAMETERS = np.r_[np.ravel(RIBS), np.ravel(FRAMES), NOSE_HEIGHT, TAIL, FILLET, np.zeros(6 * BUMPS)]


def side(rib: Any, bumps: Any, sign: int) -> Any:
    """The upper side (1) of a NACA 24xx from the trailing edge forward, or the lower side (-1) back."""
    span, leading, chord, thickness, twist = rib
    camber, crest = 0.02, 0.4
    x = 0.5 + 0.5 * sign * np.cos(np.linspace(0, np.pi, POINTS))
    shapes = [np.sqrt(x) * (1 - x) * comb(BUMPS - 1, i) * x**i * (1 - x) ** (BUMPS - 1 - i) for i in range(BUMPS)]
    half = thickness * (5 * (0.2969 * np.sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - x * 0.1015)))))
    half = half + bumps @ np.array(shapes)
    reach = np.where(x < crest, crest, 1 - crest)
    mean, lean = camber * (1 - ((x - crest) / reach) ** 2), np.arctan(2 * camber * (crest - x) / reach**2)
    along, up = chord * (x - half * (sign * np.sin(lean))), chord * (mean + half * (sign * np.cos(lean)))
    cos, sin = np.cos(np.radians(twist)), np.sin(np.radians(twist))
    return np.c_[leading + along * cos + up * sin, span + np.zeros(POINTS), up * cos - along * sin]


def section(rib: Any, bumps: Any) -> lf.Loop:
    upper, lower = side(rib, bumps[0], 1), side(rib, bumps[1], -1)
    # One curve runs round the nose, so that the two sides are tangent there. Its t is the share of the chords' length.
    points = np.concatenate([upper, lower[1:]])
    curve, chords = lf.interpolate_curve(points, ends="parabola"), np.linalg.norm(np.diff(points, axis=0), axis=1)
    nose = chords[: POINTS - 1].sum() / chords.sum()
    nodes = [lf.Node(point) for point in (upper[0], lower[0], lower[-1])]
    base = lf.Edge(lf.interpolate_curve([lower[-1], upper[0]]), (0, 1), (nodes[2], nodes[0]))
    return lf.Loop([lf.Edge(curve, (0, nose), nodes[:2]), lf.Edge(curve, (nose, 1), nodes[1:]), base])


def frame(x: float, z: float, radius: float) -> lf.Loop:
    """A circle across the x axis, of a left and a right half."""
    circle = lf.Curve.circle((x, 0, z), lf.Z, -lf.Y, radius)
    nodes = [lf.Node((x, 0, z + radius)), lf.Node((x, 0, z - radius))]
    return lf.Loop(lf.Edge(circle, (i * np.pi, (i + 1) * np.pi), (nodes[i], nodes[1 - i])) for i in (0, 1))


def aircraft(*parameters: float) -> lf.Body:
    ribs, frames, (nose, tail_x, tail_z, radius), bumps = np.split(np.array(parameters), [15, 30, 34])
    left, root, right = map(section, ribs.reshape(3, 5), bumps.reshape(3, 2, BUMPS))
    wing = lf.ruled([lf.Face.from_loop(left), root, lf.Face.from_loop(right)])
    rings = [frame(*each) for each in frames.reshape(5, 3)]
    fuselage = lf.blend([lf.Node((0, 0, nose)), *rings, lf.Node((tail_x, 0, tail_z))])
    wing.faces.tag("wing")
    (body,) = lf.fuse(fuselage, wing).bodies
    skin = body.faces.with_attribute("wing")
    return lf.fillet(body, skin.edges & (body.faces - skin).edges, radius).body


def meshed(body: lf.Body) -> lf.Tessellation:
    return lf.tessellate(body, max_length=0.1, max_sag=0.001, max_angle=15)


def drag_sensitivities(mesh: lf.Mesh) -> Any:
    """In the place of an adjoint solver: the derivatives of the wetted area by each point of a mesh."""
    corners, weights = mesh.points[mesh.triangles], np.zeros_like(mesh.points)
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    for i in range(3):
        np.add.at(weights, mesh.triangles[:, i], np.cross(normals, corners[:, i - 1] - corners[:, i - 2]) / 2)
    return weights


if __name__ == "__main__":
    body, rates = lf.differentiate(aircraft, PARAMETERS)
    tessellation = meshed(body)
    gradient = rates.gradient(tessellation, drag_sensitivities(tessellation.mesh()))
    print(f"the wetted area grows by {gradient[7]:.4f} with the root chord, and by {gradient[33]:.4f} with the fillet")
