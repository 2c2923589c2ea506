"""Derivatives by extrapolated central differences, which the exact ones are held to."""

from typing import NamedTuple

import numpy as np

import loftsman as lf

# How far a part may have moved in two steps.
NEAR = 0.03
ANALYTIC = ("plane", "cylinder", "cone", "sphere", "torus")


class Errors(NamedTuple):
    """The largest over the parameters, each as a share of the size of the rates by that parameter."""

    volume: float
    area: float
    moments: float
    faces: float
    edges: float
    nodes: float


def extrapolated(measure, bodies, step):
    """From the bodies at -2, -1, 1 and 2 steps. The error is of the fourth order."""
    far_back, back, ahead, far_ahead = map(measure, bodies)
    return (8 * (ahead - back) - (far_ahead - far_back)) / (12 * step)


def masses(body):
    own = body.mass_properties()
    return np.r_[own.volume, own.area, own.centroid, own.inertia.ravel()]


def samples(body, tess, each):
    """A few vertices inside each face and each edge, and all the nodes: their numbers by class and place."""
    found = {}
    for number in range(len(tess.mesh().points)):
        part = tess.vertex(number).part
        found.setdefault((type(part), body.index(part)), []).append(number)
    return {key: own[len(own) // (2 * each) :: -(-len(own) // each)] for key, own in found.items()}


def twin(part, other, point):
    """The part of a body that has changed a little. None if that is divided otherwise, as when a seam has moved."""
    box = part.bounding_box()

    def gap(own):
        foot = own.point if isinstance(own, lf.Node) else own.project(point).points
        return np.abs(own.bounding_box() - box).max() + np.abs(foot - point).max()

    near = [own for own in other.parts(type(part)) if np.abs(own.bounding_box() - box).max() < NEAR]
    return min((own for own in near if not getattr(own, "is_degenerate", False)), key=gap, default=None)


def is_over(face, points):
    """Whether each point has a foot on a face, and is not only nearest to its border."""
    feet = face.project(points)
    tangents = face.derivatives(feet.parameters)[:, 1:3]
    aside = np.einsum("nk,njk->nj", points - feet.points, tangents)
    return np.all(np.abs(aside) <= 1e-7 * np.linalg.norm(tangents, axis=2), axis=1)


def errors(build, parameters, *, step=1e-3, each=3, along=None, max_angle=30):
    """How far the rates are from differences: by each parameter, or `along` some directions among them."""
    parameters = np.array(parameters, float)
    body, rates = lf.differentiate(build, parameters)
    size = np.linalg.norm(np.diff(body.bounding_box(), axis=0))
    tess = lf.tessellate(body, max_angle=max_angle, max_length=size / 8)
    points, velocities, chosen = tess.mesh().points, rates.points(tess), samples(body, tess, each)
    exact = np.c_[rates.volume, rates.area, rates.centroid, rates.inertia.reshape(-1, 9)]
    values, worst = masses(body), np.zeros(6)
    for way in np.eye(len(parameters)) if along is None else along:
        bodies = [build(*(parameters + times * step * way)) for times in (-2, -1, 1, 2)]
        own, wanted, moving = way @ exact, extrapolated(masses, bodies, step), np.tensordot(way, velocities, 1)
        pace = np.linalg.norm(moving, axis=1).max()
        assert pace > 0
        # A rate that happens to be small is judged by what so fast a change could make of its value.
        gaps = np.abs(own - wanted)
        found = [gaps[k] / max(abs(wanted[k]), abs(values[k]) * pace / size, 1e-300) for k in (0, 1)]
        inertia = max(np.abs(wanted[5:]).max(), np.abs(values[5:]).max() * pace / size)
        found += [max(gaps[2:5].max() / pace, gaps[5:].max() / inertia), 0, 0, 0]
        for (kind, place), numbers in chosen.items():
            part, at = body.parts(kind)[place], points[numbers]
            twins = [twin(part, other, at[0]) for other in bodies]
            if None in twins:
                continue
            if kind is lf.Node:
                gap = extrapolated(lambda own: own.point, twins, step) - moving[numbers]
            else:
                # A vertex that is near its face's border may be off the face in the next body.
                twins = [own.surface if kind is lf.Face and own.kind in ANALYTIC else own for own in twins]
                gap = extrapolated(lambda own, at=at: own.project(at).points, twins, step) - moving[numbers]
                if kind is lf.Face:
                    gap[~np.all([is_over(own, at) for own in twins], axis=0)] = 0
            # Only what is square to a face is a change of shape; on an edge or a node, what is square to its faces.
            faces = [part] if kind is lf.Face else body.parts(lf.Face, touching=part)
            for face in faces:
                jets = face.derivatives(face.project(at).parameters)
                normals = np.cross(jets[:, 1], jets[:, 2])
                lengths = np.linalg.norm(normals, axis=1)
                speeds = np.sum(gap * normals, axis=1)[lengths > 1e-6] / lengths[lengths > 1e-6]
                slot = 3 + [lf.Face, lf.Edge, lf.Node].index(kind)
                found[slot] = max(found[slot], np.abs(speeds).max(initial=0) / pace)
        worst = np.maximum(worst, found)
    return Errors(*worst)
