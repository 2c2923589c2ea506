"""IRIT's objects and libraries. `c` has every function, struct and constant of irit.h; docs/irit.md is the manual."""

from . import c
from ._calls import Error, Out, walk
from ._handles import Handle, adopt, borrow
from ._objects import Object, load, object_of, parse, polygons, polylines
from ._shapes import (
    Curve,
    Model,
    Multivariate,
    Polygon,
    Spline,
    Surface,
    TrimmedSurface,
    Trivariate,
    Vertex,
    curve,
    link,
    multivariate,
    polygon,
    surface,
    trivariate,
    vertex,
)

__all__ = [
    "Curve",
    "Error",
    "Handle",
    "Model",
    "Multivariate",
    "Object",
    "Out",
    "Polygon",
    "Spline",
    "Surface",
    "TrimmedSurface",
    "Trivariate",
    "Vertex",
    "adopt",
    "borrow",
    "c",
    "curve",
    "link",
    "load",
    "multivariate",
    "object_of",
    "parse",
    "polygon",
    "polygons",
    "polylines",
    "surface",
    "trivariate",
    "vertex",
    "walk",
]
