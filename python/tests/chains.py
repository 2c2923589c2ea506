"""Seeded chains of operations on a block, each of which takes its sizes from the same few parameters.

Run as a program, it holds many chains to central differences: chains.py FIRST_SEED COUNT
"""

import sys

import numpy as np

import loftsman as lf
from differences import Errors, errors

PARAMETERS = [1.0, 1.0, 1.0, 1.0]
STEP = 1e-4


def steps_of(seed, length):
    """The numbers of each step. They are drawn once, so that each build takes the same steps."""
    rng = np.random.default_rng(seed)
    return [
        (STEPS[rng.integers(len(STEPS))], rng.uniform(size=8), rng.uniform(-0.5, 0.5, (8, 4))) for _ in range(length)
    ]


def direction(r):
    return (r[:3] - 0.5) / np.linalg.norm(r[:3] - 0.5)


def far_point(r):
    return 1.5 * direction(lf.value_of(r))


def tool(r, s):
    """One of the shapes that the sweeps and the primitives make, placed near the surface of the block."""
    outline = lf.polygon((-0.5, -0.4 * s[0]), (0.6 * s[1], -0.3), (0.1, 0.6), radius=0.1 * s[2])
    shapes = [
        lambda: lf.rod(0.4 * s[0], 2.5 * s[1]),
        lambda: lf.ball(0.7 * s[0]),
        lambda: lf.block(s[0], 0.8 * s[1], 1.5 * s[2]),
        lambda: lf.extrude(outline, s[3], both=True),
        lambda: lf.revolve(lf.XZ * lf.at(0.8) * outline, degrees=200 * s[3]),
        lambda: lf.loft([lf.at(z=-1) * lf.rectangle(s[0], 0.7), lf.at(z=s[1]) * lf.rectangle(0.5, 0.9 * s[2])]),
        lambda: lf.sweep(lf.YZ * lf.circle(0.3 * s[0]), lf.polyline((0, 0), (s[1], 0), (1.5, 1.5), radius=0.6 * s[2])),
    ]
    shape = shapes[int(r[6] * len(shapes))]()
    return lf.at(*far_point(r) * s[4]) * lf.turn(90 * r[3] * s[5], 90 * r[4], 90 * r[5] * s[6]) * shape


def cut(body, r, s):
    return body - tool(r, s)


def add(body, r, s):
    return body + tool(r, s)


def clip(body, r, s):
    return body & lf.at(*0.2 * direction(r) * s[1]) * lf.ball(2.1 * s[0])


def imprint(body, r, s):
    return lf.imprint(body, lf.section(body, lf.at(*far_point(r)) * lf.ball(0.9 * s[0])).pairs)


def place(body, r, s):
    return (lf.turn(20 * r[0] * s[0], 20 * r[1] * s[1]) * body).scaled(s[2]).mirrored(direction(r))


def sew(body, r, s):
    return lf.sew([face.copy() for face in body.faces]).bodies[0].copy()


def edge_near(body, r):
    """Of those that are equally near, as at a node, always the same."""
    return body.edges.sharp().nearest(far_point(r)).max(direction(r[3:]))[:1]


def face_near(faces, r):
    """The same for faces, which are equally near wherever the nearest point is on an edge."""
    return faces.nearest(far_point(r)).max(direction(r[3:]))[:1]


def fillet(body, r, s):
    return edge_near(body, r).fillet((0.11 + 0.04 * r[7]) * s[0])


def fillet_face(body, r, s):
    return face_near(body.faces, r).fillet((0.07 + 0.04 * r[7]) * s[0])


def chamfer(body, r, s):
    edge = edge_near(body, r)
    return edge.chamfer(0.1 * s[0], 0.13 * s[1], on=edge.faces.max(direction(r[3:])))


def offset(body, r, s):
    return body.offset((0.1 if r[0] < 0.6 else -0.1) * s[0], join="round" if r[1] < 0.6 else "sharp")


def hollow(body, r, s):
    return face_near(body.faces.of_kind("plane"), r).hollow(0.08 * s[0])


def draft(body, r, s):
    face = face_near(body.faces.of_kind("plane"), r)[0]
    pull = np.cross(lf.value_of(face.normal), direction(r[3:]))
    return lf.draft(body, [face], 4 * s[0], PULLS.setdefault(r.tobytes(), pull), 0.2 * (s[1:4] - 1)).body


def push(body, r, s):
    return lf.offset_faces(body, face_near(body.faces, r), 0.07 * s[0]).body


# The pull of each draft, which is chosen at the first build and then stays.
PULLS = {}
STEPS = [
    cut,
    add,
    cut,
    add,
    clip,
    imprint,
    place,
    sew,
    fillet,
    fillet,
    fillet_face,
    chamfer,
    offset,
    hollow,
    draft,
    push,
]


def run(steps, parameters):
    change = np.array(parameters) - 1
    body = lf.block(*(1 + change[:3]) * (3, 2.6, 2.2))
    for step, numbers, mixing in steps:
        body = step(body, numbers, 1 + mixing @ change)
        if not isinstance(body, lf.Body):
            raise ValueError("the body has come apart")
    return body


def chain(seed, length=5):
    """A function of the parameters, and the names of its steps. Steps that do not fit the body are left out."""
    steps = []
    for step in steps_of(seed, length):
        try:
            run([*steps, step], PARAMETERS)
        except (lf.Error, ValueError, IndexError, RuntimeWarning):
            continue
        steps.append(step)
    return (lambda *parameters: run(steps, parameters)), [step[0].__name__ for step in steps]


def way_of(seed):
    """One seeded direction among the parameters."""
    way = np.random.default_rng(seed).normal(size=len(PARAMETERS))
    return way / np.linalg.norm(way)


def measured(seed, step=STEP):
    """The names of the steps, and the errors along the seed's direction."""
    build, names = chain(seed)
    return names, errors(build, PARAMETERS, step=step, each=2, along=[way_of(seed)])


def counts(seed, step=STEP):
    """The numbers of faces, edges and nodes over the range of the differences. Unless they stay, those prove little."""
    build, found = chain(seed)[0], []
    for times in (-2, -1, 0, 1, 2):
        try:
            body = build(*(PARAMETERS + times * step * way_of(seed)))
            found.append(f"{len(body.faces)}/{len(body.edges)}/{len(body.nodes)}")
        except (lf.Error, ValueError):
            found.append("refused")
    return found


if __name__ == "__main__":
    print("seed", *Errors._fields)
    for seed in range(int(sys.argv[1]), int(sys.argv[1]) + int(sys.argv[2])):
        try:
            names, found = measured(seed)
            print(seed, *(f"{each:.0e}" for each in found), *names, flush=True)
        except (lf.Error, AssertionError, ValueError) as error:
            names, found = chain(seed)[1], None
            print(seed, error, *names, flush=True)
        if (found is None or max(found.volume, found.faces) > 1e-6) and len(set(sizes := counts(seed))) > 1:
            print(seed, "changes its topology:", *sizes, flush=True)
