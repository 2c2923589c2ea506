"""Loftsman: a B-rep and NURBS geometry kernel. What is exported here is public; of the modules, only `rates` is."""

from . import rates
from ._attributes import Attributes, CoordinateSystem, Pointer
from ._bodies import Body, BodyType, Model
from ._booleans import Section, fuse, fuse_sheets, imprint, intersect, section, solid_boolean, split, subtract
from ._constants import Code
from ._errors import Error
from ._features import Modified, Origin, OriginType, border_band, chamfer, cut_out, fillet, hollow, offset, thicken
from ._files import load, load_tessellation, save, save_mesh, save_tessellation
from ._fitting import (
    approximate_curve,
    approximate_surface,
    fill,
    fit_triangles,
    interpolate_curve,
    interpolate_surface,
    interpolate_with_slopes,
    interpolate_with_tangents,
    other_curve,
    skin,
    to_bspline,
)
from ._geometry import Curve, CurveType, Geometry, GeometryData, PCurve, Surface, SurfaceType
from ._joining import chain, replace_faces, sew, unify
from ._matching import map_body, map_body_in_place, match_edges, match_faces
from ._measures import Defect, Finding, MassProperties
from ._objects import Context, Object, Transform, default_context
from ._parametric import Curvature, Projection, locate_in_triangle
from ._pictures import render
from ._primitives import box, cone, cylinder, sphere, torus
from ._splines import Spline
from ._sweeps import Nose, Tangent, Tip, blend, extrude, loft, revolve, ruled, sweep
from ._tessellation import EdgeMesh, FaceFrame, FaceMesh, Location, Mesh, Patches, Tessellation, Vertex, sample, tessellate
from ._topology import Edge, Face, Loop, Node, Shell, Topology
from ._version import Revision, revision

__all__ = [
    "Attributes",
    "Body",
    "BodyType",
    "Code",
    "Context",
    "CoordinateSystem",
    "Curvature",
    "Curve",
    "CurveType",
    "Defect",
    "Edge",
    "EdgeMesh",
    "Error",
    "Face",
    "FaceFrame",
    "FaceMesh",
    "Finding",
    "Geometry",
    "GeometryData",
    "Location",
    "Loop",
    "MassProperties",
    "Mesh",
    "Model",
    "Modified",
    "Node",
    "Nose",
    "Object",
    "Origin",
    "OriginType",
    "PCurve",
    "Patches",
    "Pointer",
    "Projection",
    "Revision",
    "Section",
    "Shell",
    "Spline",
    "Surface",
    "SurfaceType",
    "Tangent",
    "Tessellation",
    "Tip",
    "Topology",
    "Transform",
    "Vertex",
    "approximate_curve",
    "approximate_surface",
    "blend",
    "border_band",
    "box",
    "chain",
    "chamfer",
    "cone",
    "cut_out",
    "cylinder",
    "default_context",
    "extrude",
    "fill",
    "fillet",
    "fit_triangles",
    "fuse",
    "fuse_sheets",
    "hollow",
    "imprint",
    "interpolate_curve",
    "interpolate_surface",
    "interpolate_with_slopes",
    "interpolate_with_tangents",
    "intersect",
    "load",
    "load_tessellation",
    "locate_in_triangle",
    "loft",
    "map_body",
    "map_body_in_place",
    "match_edges",
    "match_faces",
    "offset",
    "other_curve",
    "rates",
    "render",
    "replace_faces",
    "revision",
    "revolve",
    "ruled",
    "sample",
    "save",
    "save_mesh",
    "save_tessellation",
    "section",
    "sew",
    "skin",
    "solid_boolean",
    "sphere",
    "split",
    "subtract",
    "sweep",
    "tessellate",
    "thicken",
    "to_bspline",
    "torus",
    "unify",
]
