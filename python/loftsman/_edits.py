"""Draft, and moving, replacing and removing the faces of a solid."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from ._arrays import any_reals, taken, vector
from ._bodies import Body
from ._features import Modified, modified
from ._geometry import Surface
from ._library import Reals
from ._objects import Transform, handle_of, handles_of
from ._topology import Face


def one_each(values: ArrayLike, shape: tuple[int, ...]) -> Reals:
    """Values that are given once for all faces, or once for each."""
    return np.ascontiguousarray(np.broadcast_to(any_reals(values), shape))


def draft(body: Body, faces: Iterable[Face], degrees: ArrayLike, pull: ArrayLike, neutral: ArrayLike) -> Modified:
    """Turns faces about their sections with a neutral plane, until they make an angle with the direction of the pull.

    A positive angle takes material away on the side that `pull` points to. `neutral` is a point of a plane that is
    square to the pull, or a point and a normal. The angle and the plane may be given for each face. Tangent faces
    follow, and rounds are rolled again.
    """
    own, way, plane = list(faces), vector(pull), any_reals(neutral)
    angles, planes = (
        one_each(degrees, (len(own),)),
        one_each([plane, way] if plane.ndim == 1 else plane, (len(own), 2, 3)),
    )
    return modified(body, lambda: c.LF_draft(body._handle, len(own), handles_of(own), angles, way, planes))


def move_faces(body: Body, faces: Iterable[Face], transform: Transform) -> Modified:
    """Shifts and turns faces of a solid, and heals their neighbours. Their rounds are rolled again."""
    own = list(faces)
    return modified(body, lambda: c.LF_moveFaces(body._handle, len(own), handles_of(own), handle_of(transform)))


def offset_faces(body: Body, faces: Iterable[Face], distance: ArrayLike) -> Modified:
    """As `move_faces`, along their outward normals: by one distance, or by one for each."""
    own = list(faces)
    distances = one_each(distance, (len(own),))
    return modified(body, lambda: c.LF_offsetFaces(body._handle, len(own), handles_of(own), distances))


def replace_surfaces(body: Body, pairs: Iterable[tuple[Face, Surface]]) -> Modified:
    """As `move_faces`, onto other surfaces."""
    own = list(pairs)
    faces, surfaces = handles_of([face for face, _ in own]), handles_of([surface for _, surface in own])
    return modified(body, lambda: c.LF_replaceSurfaces(body._handle, len(own), faces, surfaces))


def remove_faces(body: Body, faces: Iterable[Face]) -> Modified:
    """Takes faces out of a solid, and carries their neighbours on until the wound is closed."""
    own = list(faces)
    return modified(body, lambda: c.LF_removeFaces(body._handle, len(own), handles_of(own)))


def find_holes(body: Body, radius: float) -> tuple[Face, ...]:
    """The faces of the cylindrical holes of at most a radius, with their floors and countersinks."""
    count, found = c.LF_findHoles(body._handle, radius)
    return body._borrow_all(Face, taken(found, np.uintp, count))


def find_rounds(body: Body, radius: float) -> tuple[Face, ...]:
    """The faces of the rounds and fillets of at most a radius, with the balls at their corners."""
    count, found = c.LF_findRounds(body._handle, radius)
    return body._borrow_all(Face, taken(found, np.uintp, count))
