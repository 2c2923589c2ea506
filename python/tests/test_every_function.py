"""What holds for each function of the headers, so that a new one is covered as soon as it is declared."""

import ctypes as ct
import re
from pathlib import Path

import pytest

import loftsman as lf
from headers import Role, read
from loftsman._library import last_error, library

ROOT = Path(__file__).parents[2]
FUNCTIONS = read(ROOT / "include").functions

# What Python has another way to do.
NOT_CALLED = {
    *("EG_alloc", "EG_calloc", "EG_reall", "EG_strdup"),  # Python's own memory
    *("EG_getUserPointer", "EG_setUserPointer"),  # any attribute of a Context
    "LF_setAllocator",  # must come before the package is imported
    "EG_getContext",  # Object.context
    "EG_getEdgeUV",  # EG_getEdgeUVs
    *("EG_makeGeometry_dot", "EG_makeTopology_dot"),  # rates.set_velocity and its like, afterwards
    *("EG_spline1dFit", "EG_spline1dFit_dot"),  # EG_approximate and EG_spline1dTan, and their _dot forms
    *("EG_isoCurve", "EG_isoCurve_dot"),  # a slice of the control points
    "EG_outLevel",  # the Context has its own
    "EG_getPlane",  # the surface of the Loop's Face
    "EG_inFaceOCC",  # EG_inFace, and the distance to a point
    "EG_invEvaluate",  # LF_invEvaluatePoints
}


def test_the_package_calls_each():
    source = "".join(path.read_text() for path in Path(lf.__file__).parent.glob("*.py") if path.name != "_c.py")
    called = set(re.findall(r'(?:\bc\.|")((?:EG|LF)_\w+)', source))
    assert {each.name for each in FUNCTIONS} - called == NOT_CALLED


def first_handle(function):
    return next((each for each in function.arguments if each.type == "pointer" and each.role is not Role.OUTPUT), None)


def call(function, handle):
    """Passes one pointer for every handle, and harmless values for the rest."""
    passed = []
    for each in function.arguments:
        if each.role is Role.VALUE:
            values = {"pointer": ct.c_void_p(handle), "double": ct.c_double(1), "callback": ct.c_void_p()}
            passed.append(values.get(each.type, ct.c_size_t(2)))
        elif each.role is Role.TEXT:
            passed.append(b"name.egads")
        else:
            passed.append((ct.c_void_p * 1024)(*[handle if each.type == "pointer" else 0] * 1024))
    return library[function.name](*passed)


TAKING_HANDLES = [each for each in FUNCTIONS if each.result == "int" and first_handle(each)]


@pytest.mark.parametrize("function", TAKING_HANDLES, ids=lambda each: each.name)
def test_a_bad_handle_gets_its_code(function, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    foreign, deleted = ct.create_string_buffer(64), lf.Node([0, 0, 0])._handle
    for handle, code in [(0, lf.Code.NULLOBJ), (ct.addressof(foreign), lf.Code.NOTOBJ), (deleted, lf.Code.EMPTY)]:
        assert call(function, handle) == code
        assert last_error().decode().startswith(f"{function.name}: ")


HARMLESS = [each for each in TAKING_HANDLES if each.name not in ("EG_close", "EG_deleteObject")]


@pytest.mark.parametrize("function", HARMLESS, ids=lambda each: each.name)
def test_no_class_of_handle_is_a_fault(function, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    context = lf.Context()
    body = lf.sphere([0, 0, 0], 1, context=context)
    face, model = body.faces[0], lf.Model([body.copy()])
    objects = [context, model, body, body.shells[0], face, face.surface, body.loops[0], body.loops[0].pcurves[0]]
    objects += [*body.edges[:2], body.edges[1].curve, body.nodes[0], lf.tessellate(body, max_angle=30)]
    view = lf.EffectiveBody(lf.tessellate(body, max_angle=30))
    view.finish()
    objects += [view, *view.edges[:2], view.loops[0], view.faces[0], view.shells[0], lf.tessellate(view, max_angle=30)]
    for each in objects:
        assert call(function, each._handle) != lf.Code.OCSEGFLT, f"{each}: {last_error()}"
    # What the calls made is unknown to Python, so only the closing of the context may free anything.
    for each in objects[1:]:
        each._keeper.hand_over(context._keeper)
