"""Bodies and measures for the tests of meshes. The measures use nothing of the library's but the mesh."""

import numpy as np

import loftsman as lf


def angles(corners):
    """In degrees, at each corner of each polygon."""
    ahead, behind = (np.roll(corners, step, axis=1) - corners for step in (-1, 1))
    return np.degrees(np.arctan2(np.linalg.norm(np.cross(ahead, behind), axis=2), (ahead * behind).sum(axis=2)))


def side_lengths(corners):
    return np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2)


def directed_sides(cells):
    return np.stack([cells, np.roll(cells, -1, axis=1)], axis=2).reshape(-1, 2)


def is_watertight(cells):
    sides = directed_sides(cells)
    ahead = np.unique(sides, axis=0)
    return len(ahead) == len(sides) and np.array_equal(ahead, np.unique(sides[:, ::-1], axis=0))


def enclosed(points, triangles):
    return np.linalg.det(points[triangles]).sum() / 6


def quadrilaterals(triangles):
    return np.column_stack([triangles[::2], triangles[1::2, 2]])


def section(chord, nose):
    """A NACA 0012 section in a plane of constant y, as an upper and a lower edge."""
    x = (1 - np.cos(np.linspace(0, np.pi, 41))) / 2
    z = 0.6 * (0.2969 * x**0.5 - 0.126 * x - 0.3516 * x**2 + 0.2843 * x**3 - 0.1036 * x**4)
    around = np.column_stack([np.r_[x[::-1], x[1:]], np.zeros(81), np.r_[z[::-1], -z[1:]]]) * chord + nose
    curve = lf.approximate_curve(around, 1e-6)
    (first, last), middle = curve.range, float(curve.project(nose)[0])
    tail, front = lf.Node(curve.evaluate(first)), lf.Node(curve.evaluate(middle))
    edges = [lf.Edge(curve, (first, middle), [tail, front]), lf.Edge(curve, (middle, last), [front, tail])]
    return lf.Face.from_loop(lf.Loop(edges))


def wing():
    """Swept by 30 degrees and tapered, as the ONERA M6 is."""
    return lf.ruled([section(0.806, [0, 0, 0]), section(0.453, [0.691, 1.196, 0])])


def rooted_wing():
    """The wing, trimmed at its root by a round fuselage."""
    return wing() | lf.cylinder([-0.6, 0, 0.03], [1.8, 0, 0.03], 0.2)


def named(body, name):
    for face in body.faces:
        face.attributes["Name"] = name
    return body
