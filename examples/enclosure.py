"""Builds the base of a moulded enclosure in a designer's order: draft, bosses, ribs, fillets everywhere, then a shell.

The part is modelled from outside, and stands on its open side. Its bosses and ribs are therefore wells and grooves in
the top, which the shell turns into hollow posts and ribs inside. Lengths are in millimetres.

    python3 examples/enclosure.py [enclosure.step]
"""

import sys

import numpy as np

import loftsman as lf

LENGTH, WIDTH, HEIGHT = 120.0, 80.0, 30.0
DRAFT = 3.0
CORNER_RADIUS, EDGE_RADIUS, WALL = 10.0, 1.5, 1.2
BOSSES = [(x, y) for x in (22.0, LENGTH - 22.0) for y in (20.0, WIDTH - 20.0)]
BOSS_RADIUS, BOSS_DEPTH = 7.0, 20.0
RIB_WIDTH, RIB_DEPTH = 5.0, 8.0
UP = np.array([0.0, 0.0, 1.0])


def height_of(part: lf.Edge | lf.Face) -> float:
    low, high = part.bounding_box()[:, 2]
    return float(high - low)


def drafted(block: lf.Body, degrees: float, level: float) -> lf.Body:
    """A block whose sides lean in towards the top, from where they cross a level."""
    sides = [face for face in block.faces if height_of(face) > 1e-3]
    return lf.draft(block, sides, degrees, UP, level * UP).body


def outside() -> lf.Body:
    """The shape that the cavity of the mould gives."""
    body = drafted(lf.box([0, 0, 0], [LENGTH, WIDTH, HEIGHT]), DRAFT, 0)
    body = lf.fillet(body, [edge for edge in body.edges if height_of(edge) > 1e-3], CORNER_RADIUS).body
    # What makes a well or a groove is drawn out upwards, so it is widest at the top.
    for x, y in BOSSES:
        pin = lf.cylinder([x, y, HEIGHT - BOSS_DEPTH], [x, y, HEIGHT + 1], BOSS_RADIUS)
        body -= drafted(pin, -DRAFT, HEIGHT)
    for x, y in BOSSES[:2]:
        blade = lf.box([x, y - RIB_WIDTH / 2, HEIGHT - RIB_DEPTH], [LENGTH - 2 * x, RIB_WIDTH, RIB_DEPTH + 1])
        body -= drafted(blade, -DRAFT, HEIGHT)
    # Smooth edges are passed over, so it is enough to leave out those of the parting line.
    return lf.fillet(body, [edge for edge in body.edges if edge.bounding_box()[1, 2] > 1e-3], EDGE_RADIUS).body


def enclosure() -> lf.Body:
    body = outside()
    return lf.hollow(body, [face for face in body.faces if face.bounding_box()[1, 2] < 1e-3], WALL).body


if __name__ == "__main__":
    part = enclosure()
    print(f"{len(part.faces)} faces, {part.mass_properties().volume / 1000:.2f} cubic centimetres")
    if len(sys.argv) > 1:
        lf.save(part, sys.argv[1])
