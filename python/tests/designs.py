"""Models with parameters, one for each way in which an operation makes a face move. Each has its values beside it."""

import numpy as np

import loftsman as lf

DESIGNS = {}


def design(*parameters):
    return lambda build: DESIGNS.setdefault(build.__name__, (build, parameters))[0]


def polygon(*points):
    nodes = [lf.Node(point) for point in points]
    edges = []
    for start, end in zip(nodes, [*nodes[1:], nodes[0]], strict=True):
        chord = end.point - start.point
        edges.append(lf.Edge(lf.Curve.line(start.point, chord), (0, np.linalg.norm(chord)), (start, end)))
    return lf.Loop(edges)


def circle(center, radius):
    curve = lf.Curve.circle(center, [1, 0, 0], [0, 1, 0], radius)
    return lf.Loop([lf.Edge(curve, (0, 2 * np.pi), [lf.Node(curve.evaluate(0))])])


def arch(width, height, lean=0.0, y=0.0):
    """A spline and its chord, in a plane that is square to y."""
    points = [[1, y, 0], [1.2 + lean, y, 0.7 * height], [1 + 0.6 * width, y, height], [1 + width, y, 0]]
    curve, nodes = lf.interpolate_curve(points), [lf.Node(points[0]), lf.Node(points[-1])]
    chord = lf.Edge(lf.Curve.line(points[-1], [-1, 0, 0]), (0, width), nodes[::-1])
    return lf.Loop([lf.Edge(curve, (0, 1), nodes), chord])


def turn(axis, degrees, shift=(0, 0, 0), scale=1):
    axis, angle = np.array(axis) / np.linalg.norm(axis), np.radians(degrees)
    cross = np.cross(np.eye(3), axis)
    return lf.Transform(np.c_[scale * (np.eye(3) + np.sin(angle) * cross + (1 - np.cos(angle)) * cross @ cross), shift])


def middle(part):
    return lf.value_of(part.bounding_box()).mean(0)


def nearest(parts, *points):
    return [min(parts, key=lambda part: np.linalg.norm(middle(part) - point)) for point in points]


def wedge(width, slope, height=2.0):
    return lf.extrude(
        lf.Face.from_loop(polygon([0, 0, 0], [width, 0, 0], [width - slope, 3, 0], [0, 3, 0])), height, [0, 0, 1]
    )


def boss(radius, lean):
    """A post that leans on a plate, and the edges around its foot."""
    body = lf.box([-3, -3, -1], [6, 6, 1]) | lf.cylinder([0, 0, -0.5], [lean, 0, 2], radius)
    return body, [edge for edge in body.edges if abs(middle(edge)[2]) < 1e-3 and np.abs(middle(edge)).max() < 2]


@design(2.0, 0.4, 0.3)
def primitives(width, radius, lean):
    body = lf.box([0, 0, 0], [width, 2, 1]) - lf.cylinder([1, 1, -1], [1 + lean, 1, 2], radius)
    body = body | lf.sphere([width, 0.2, 0.9], 1.2 * radius)
    return (
        body
        - lf.cone([0.3, 0.3, 0.3], [0.3 - lean, 0.1, 1.5], radius)
        - lf.torus([0, 2, 0], [0, lean, 1], 0.6, radius / 3)
    )


@design(30.0, 1.2, 0.5, 0.3)
def transformed(degrees, scale, shift, radius):
    tool = lf.cylinder([0, 0, -3], [0, 0, 3], radius).transformed(turn([1, shift, 0], degrees, [shift, 0.6, 0], scale))
    return (lf.box([-1, -1, -0.5], [3, 3, 1]) - tool).transformed(turn([0, 0, 1], degrees, scale=-scale))


@design(2.0, 1.0, 0.2, 1.5)
def extruded(width, height, lean, length):
    return lf.extrude(lf.Face.from_loop(arch(width, height, lean)), length, [lean, 1, 0.3])


@design(2.0, 1.0, 0.2, 100.0)
def revolved(width, height, lean, degrees):
    return lf.revolve(lf.Face.from_loop(arch(width, height)), [lean, 0, 0], [lean / 3, 0, 1], degrees)


@design(2.0, 1.0, 0.0)
def turned(radius, height, flare):
    """Its cylinder is opening into a cone, and so is its flat top."""
    points = [[0, 0, 0], [radius, 0, 0], [radius + flare, 0, height], [0, 0, height + flare]]
    return lf.revolve(lf.Face.from_loop(polygon(*points)), [0, 0, 0], [0, 0, 1])


@design(2.0, 0.5, 1.0)
def swept_cut_face(width, radius, length):
    """The profile is a face that a Boolean has made."""
    plate = lf.box([0, 0, 0], [width, 2, 1]) - lf.cylinder([width, 1.2, -1], [width - 0.3, 1.2, 2], radius)
    return lf.extrude(nearest(plate.faces, [1, 1, 1])[0], length, [0.1, 0.2, 1])


@design(2.0, 1.0, 1.5)
def sheet(width, height, length):
    return lf.extrude(arch(width, height), length, [0.1, 1, 0]) - lf.sphere([1.9, 0.7, height], 0.2 * width)


@design(2.0, 1.0, 0.2)
def ruled(width, height, lean):
    return lf.ruled([lf.Face.from_loop(arch(width, height)), lf.Face.from_loop(arch(1.5, 0.8, lean, y=height))])


@design(1.0, 0.7, 0.3)
def blended(first, second, lean):
    rings = [lf.Face.from_loop(circle([0, 0, 0], first)), circle([lean, 0, 1], second), circle([0, 0, 1 + first], 0.6)]
    return lf.blend([*rings, lf.Node([0, lean, 3])], last=lf.Nose(lean, [1, 0, 0], 0.3, [0, 1, 0]))


@design(2.0, 0.5)
def sewn_and_merged(width, step):
    body = lf.unify(lf.box([0, 0, 0], [width, 1, 1]) | lf.box([width, 0, 0], [step, 1, 1 + step]))
    return lf.sew([face.copy() for face in body.faces]).bodies[0].copy()


@design(2.0, 0.6)
def imprinted(width, radius):
    body = lf.box([0, 0, 0], [width, 2, 1])
    return lf.imprint(body, lf.section(body, lf.sphere([width, 1, 0.9], radius)).pairs)


@design(4.0, 0.5, 0.3)
def rounded(width, slope, radius):
    body = wedge(width, slope)
    return lf.fillet(body, body.edges, radius).body


@design(1.0, 0.5, 0.3)
def filleted_boss(post, lean, radius):
    return lf.fillet(*boss(post, lean), radius).body


@design(0.3, 0.5, 4.0)
def two_radii(first, second, width):
    body = wedge(width, 0.5)
    return lf.fillet(body, nearest(body.edges, [2, 0, 2], [3.75, 1.5, 2]), [first, second]).body


@design(0.3, 1.0)
def fillets_over_fillets(radius, height):
    body = lf.box([0, 0, 0], [4, 4, 1]) | lf.box([1, 1, 0.5], [2, 2, 0.5 + height])
    return lf.fillet(
        body, [edge for edge in body.edges if middle(edge)[:2].min() > 0.9 and middle(edge)[:2].max() < 3.1], radius
    ).body


@design(0.5, 0.3)
def cliff(radius, height):
    body = lf.box([0, 0, 0], [4, 2, 1]) | lf.box([0, 0, 0], [2, 2, 1 + height])
    return lf.fillet(body, nearest(body.edges, [2, 1, 1]), radius).body


@design(4.0, 0.5, 0.3)
def chamfered(width, slope, distance):
    body = wedge(width, slope)
    return lf.chamfer(body, [(edge, body.parts(lf.Face, touching=edge)[0]) for edge in body.edges], distance).body


@design(1.0, 0.5, 0.3, 0.3)
def chamfered_boss(post, lean, first, second):
    body, foot = boss(post, lean)
    return lf.chamfer(body, [(foot[0], nearest(body.faces, [0, 0, 0])[0])], first, second).body


@design(1.0, 0.3, 0.3, 35.0)
def sloped_boss(post, lean, distance, degrees):
    body, foot = boss(post, lean)
    return lf.chamfer(body, [(foot[0], nearest(body.faces, [0, 0, 0])[0])], distance, angle=degrees).body


@design(4.0, 0.5, 0.3)
def offset(width, slope, distance):
    return lf.offset(wedge(width, slope), distance).body


@design(2.0, 1.0, 0.1)
def offset_sharply(width, height, distance):
    return lf.offset(extruded(width, height, 0.2, 1.5), distance, join="sharp").body


@design(1.0, 0.3, 0.15, 0.25)
def hollowed(post, lean, wall, floor):
    body, _ = boss(post, lean)
    top, bottom = nearest(body.faces, [0.3, 0, 2], [0, 0, -1])
    return lf.hollow(body, [top], wall, thicknesses={bottom: floor}).body


@design(2.0, 1.0, 0.1)
def thickened(width, height, thickness):
    rails = [lf.Loop(arch(width, height, y=0).edges[:1]), lf.Loop(arch(2, 0.8, 0.1, y=height).edges[:1])]
    return lf.thicken(lf.Body.sheet([lf.Shell(lf.ruled(rails).faces)]), thickness).body


@design(4.0, 0.5, 0.3)
def offset_in_plane(width, slope, distance):
    face = lf.Face.from_loop(polygon([0, 0, 0], [width, 0, 0], [2, 1, slope], [width, 3, 3 * slope], [0, 3, 3 * slope]))
    return lf.extrude(lf.offset_parts(lf.Body.face(face), distance).bodies[0], 1, [0, 0, 1])


@design(4.0, 5.0, 0.5, 0.1)
def drafted(width, degrees, level, lean):
    body = wedge(width, 0.5)
    sides = [face for face in body.faces if abs(middle(face)[2] - 1) < 0.1]
    return lf.draft(body, sides, degrees, [lean, 0, 1], [[0, 0, level], [0, lean, 1]]).body


@design(2.0, 1.0, 4.0)
def tapered(width, height, degrees):
    return lf.extrude(lf.Face.from_loop(arch(width, height)), 0.5 * height, [0, 1, 0], taper=degrees)


@design(0.4, 4.0, 0.2)
def drafted_with_rounds(upright, degrees, rim):
    body = wedge(4, 0.5)
    body = lf.fillet(body, [edge for edge in body.edges if abs(middle(edge)[2] - 1) < 0.1], upright).body
    body = lf.fillet(body, nearest(body.edges, [2, 0, 2]), rim).body
    return lf.draft(body, nearest(body.faces, [2, 0, 1]), degrees, [0, 0, 1], [0, 0, 0]).body


@design(5.0, 0.3, 0.2, 0.4)
def moved_faces(degrees, shift, distance, radius):
    body = wedge(4, 0.5)
    body = lf.fillet(body, nearest(body.edges, [2, 0, 2]), radius).body
    body = lf.move_faces(body, nearest(body.faces, [2, 1.7, 2]), turn([0, 1, 0], degrees, [0, 0, shift])).body
    return lf.offset_faces(body, nearest(body.faces, [0, 1.5, 1]), distance).body


@design(6.0, 4.0)
def replaced_and_removed(radius, width):
    body = wedge(width, 0.5) - lf.cylinder([2, 1.5, -1], [2, 1.5, 3], 0.5)
    body = lf.remove_faces(body, lf.find_holes(body, 1)).body
    dome = lf.Surface.sphere([2, 1.5, -3.5], [0, 0, -1], [0, 1, 0], radius)
    return lf.replace_surfaces(body, [(nearest(body.faces, [2, 1.5, 2])[0], dome)]).body


@design(0.2, 0.5, 0.3, 4.0, 0.4)
def varying_radius(first, middle, last, width, fraction):
    body = wedge(width, 0.5)
    return lf.fillet(body, body.edges.nearest((2, 0, 2)), {0: first, fraction: middle, 1: last + 0.3}).body


@design(1.0, 0.3, 0.2, 0.35)
def varying_around(post, lean, first, second):
    body, foot = boss(post, lean)
    return lf.fillet(body, foot, [{0: first, 0.5: second, 1: first}] * len(foot)).body


@design(4.0, 3.0, 0.5, 0.4)
def sketched(width, height, radius, distance):
    outline = lf.Pen().right(width).round(radius).up(height).chamfer(distance, 0.3).arc((0, 2), 3).close()
    return lf.extrude(outline + lf.at(0, 1) * lf.slot(3, radius) - lf.at(2, 1) * lf.ellipse(radius + 0.2, 0.3), 1)


@design(4.0, 2.0, 0.5, 10.0)
def placed_on_a_face(width, height, bore, degrees):
    body = lf.turn(x=degrees) * lf.block(width, 3, height)
    top = lf.Plane(body.faces.max(lf.Z))
    body = body.drill(top * lf.polar(3, width / 4), bore, countersink=1.5 * bore) + top * lf.rod(0.3, 1, align="-z")
    return body.below(lf.at(z=1.3 * height / 2 + 0.3))


@design(0.3, 1.0, 0.4, 0.5)
def along_a_spline(radius, rise, aside, lean):
    spine = lf.spline((0, 0, 0), (2, aside, rise), (4, 1, 0.5), (5, 3, 1), tangents=((1, 0, lean), None))
    return lf.sweep(spine.plane_at(0) * lf.rectangle(2 * radius, 0.3), spine)


@design(0.3, 3.0, 1.0, 0.5)
def along_lines_and_arcs(width, length, bend, rise):
    spine = lf.polyline((0, 0, 0), (length, 0, 0), (length, 3, rise), (1, 4, 2), radius=bend)
    return lf.sweep(lf.YZ * lf.rectangle(width, 0.4), spine)


@design(0.3, 3.0, 0.5)
def mitred(width, length, rise):
    spine = lf.polyline((0, 0, 0), (length, 0, 0), (4, 3, rise), (1, 4, 2))
    return lf.sweep(lf.YZ * lf.rectangle(width, 0.4), spine, corners="mitre")


@design(0.3, 3.0, 0.5)
def round_corner(radius, length, aside):
    return lf.sweep(lf.YZ * lf.circle(radius), lf.polyline((0, 0), (length, 0), (length + aside, 3)), corners="round")


@design(0.5, 3.0, 1.0)
def stroked(width, length, bend):
    return lf.extrude(lf.stroke(lf.polyline((0, 0), (length, 0), (4, 3), radius=bend), width, ends="round"), 1)


@design(2.0, 1.0, 0.3, 1.3)
def screwed(radius, pitch, width, height):
    return lf.screw(lf.XZ * lf.at(radius) * lf.rectangle(width, 0.4), pitch, height)


@design(2.0, 1.5, 0.3, 1.3)
def along_a_helix(radius, pitch, width, height):
    spine = lf.helix(radius, pitch, height)
    return lf.sweep(spine.plane_at(0) * lf.rectangle(width, 0.4), spine, frame="frenet")


@design(2.0, 0.3, 1.0, 0.2)
def lofted(width, radius, height, lean):
    sections = [lf.rectangle(width, 1.5, radius), lf.at(lean, 0, height) * lf.rectangle(1.5, 1, 0.3)]
    return lf.loft([*sections, lf.at(z=2.5) * lf.turn(x=10 * lean) * lf.rectangle(1, 1.2, radius)])


@design(2.0, 0.6, 0.2, 10.0)
def square_to_round(width, radius, lean, degrees):
    return lf.loft(
        [
            lf.at(lean, 0, 1) * lf.turn(z=degrees) * lf.circle(radius),
            lf.polygon((-1, -1), (width, -1), (1, 1), (-1, 0.7)),
        ]
    )


@design(1.0, 0.5, 0.3)
def lofted_with_a_hole(first, second, bore):
    return lf.loft(
        [lf.circle(first) - lf.circle(bore), lf.at(0.1, 0, 1) * (lf.circle(second) - lf.circle(0.2))], smooth=False
    )


@design(1.5, 0.7, 0.4)
def scaled_unevenly(stretch, squeeze, radius):
    return (lf.block(2, 2, 1) - lf.rod(radius, 3)).scaled((stretch, squeeze, 1))


@design(2.0, 0.8, 5.0, 1.2)
def wing(root, tip, twist, thickness):
    foils = [lf.naca("2412", root).scaled((1, thickness)), lf.at(0.5, 0, 3) * lf.turn(z=twist) * lf.naca("0012", tip)]
    return lf.ruled(foils)


@design(0.1, 0.5)
def turned_ball_on_a_plate(shift, radius):
    """The ball's border is fitted in its parameters, and so is in many short ranges; but its strips are wide."""
    return lf.block(3, 3, 1) + lf.at(shift, 0.2, 0.6) * lf.turn(20, 30) * lf.ball(radius)


@design(6.0, 0.2, 20.0, 0.5, 0.4)
def fanned_chamfer(width, radius, degrees, first, second):
    block = lf.block(width, 4, 5).edges.along(lf.Z).max((-1, -1, 0)).fillet(radius)
    top = (block - lf.turn(x=degrees) * lf.block(20, 20, 9, align="-z")).faces.max(lf.Z)
    return top.edges.nearest((0, -2, 0)).chamfer(first, second, on=top)


def glancing_edge(radius, shift):
    """An arc that ends at a small angle to a face, so that a flat face has to lean back to stop its blend."""
    return (lf.block(3, 2.6, 2.2) & lf.at(shift, 0.12, 0.16) * lf.ball(radius)).edges.nearest((-1.5, -1.05, -0.69))


@design(2.1, 0.02, 0.12)
def fillet_with_a_leaning_stop(radius, shift, size):
    return glancing_edge(radius, shift).fillet(size)


@design(2.1, 0.02, 0.1)
def chamfer_with_a_leaning_stop(radius, shift, size):
    return glancing_edge(radius, shift).chamfer(size)


@design(3.0, 0.09, 0.12)
def chamfer_with_a_square_stop(width, radius, size):
    return lf.block(width, 2.6, 2.2).faces.min(lf.Z).fillet(radius).edges.nearest((width / 2, 1.3, 0)).chamfer(size)


@design(0.12, 0.2, 10.0)
def chamfer_outside_a_tight_bend(radius, size, degrees):
    post = lf.turn(x=degrees) * lf.extrude(lf.rectangle(1, 0.8, radius), 1, both=True)
    return (lf.block(3, 3, 2, align="+z") + post).edges.concave().chamfer(size)


@design(3.0, 0.2, 0.1)
def pushed_between_mitres(width, radius, push):
    body = lf.block(width, 2.6, 2.2).faces.min(lf.Z).fillet(radius)
    return lf.offset_faces(body, body.faces.max(lf.Y), push).body


@design(3.0, 0.5, 0.2, 4.0)
def drafted_under_two_radii(width, large, small, degrees):
    body = lf.block(width, 2.6, 2.2).edges.along(lf.Z).max((1, 1, 0)).fillet(large).faces.min(lf.Z).fillet(small)
    return lf.draft(body, body.faces.max(lf.Y), degrees, lf.Z, (0, 0, 0)).body
