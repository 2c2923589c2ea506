"""Seeded sequences of calls to every EG_ and LF_ function of the headers.

Arguments are chosen by their types and names to be plausible, so that calls get past the first check and later ones use
what earlier ones made. Then one or two may be spoilt. Arrays are always far longer than any count that is passed.
"""

import ctypes as ct
import math
import random
from collections import Counter
from pathlib import Path

import numpy as np

import loftsman as lf
from headers import Role, read
from loftsman import _constants as k
from loftsman._library import last_error, library

# These would change the contexts, or the whole process.
LEFT_OUT = ("EG_open", "EG_close", "LF_catchInterrupts")
FUNCTIONS = {
    each.name: each
    for each in read(Path(__file__).parents[2] / "include").functions
    if each.name.startswith(("EG_", "LF_")) and each.result == "int" and each.name not in LEFT_OUT
}

BAD_REALS = [math.nan, math.inf, -math.inf, 0.0, -1.0, 1e300, 1e-300, -1e-300]
BAD_INTS = [0, -1, -2, -(2**31), 2**31 - 1]
REALS = [0.0, 0.1, 0.2, 0.5, 1.0, 1.0, 2.0]
FRAME = [0, 0, 0, 1, 0, 0, 0, 1, 0]
GRID = [own for j in range(8) for i in range(4) for own in (i, j, 0.1 * i * j)]

# What an argument is likely to be, by its name or by its function's name too.
SECTIONS = [k.LOOP, k.LOOP, k.FACE, k.BODY, k.NODE]
CLASSES = {
    **dict.fromkeys(["body", "target"], (k.BODY, k.BODY, k.EBODY)),
    **dict.fromkeys(["source", "tool", "from"], (k.BODY, k.BODY, k.BODY, k.FACE, k.LOOP, k.MODEL)),
    **dict.fromkeys(["face", "faces", "objects"], (k.FACE,)),
    **dict.fromkeys(["edge", "edges", "spine"], (k.EDGE,)),
    **dict.fromkeys(["curve", "curves"], (k.CURVE, k.PCURVE, k.EDGE)),
    **dict.fromkeys(["tess", "tessellations"], (k.TESSELLATION,)),
    **dict.fromkeys(["geometry", "base", "spline"], (k.CURVE, k.SURFACE)),
    **{"context": [k.CONTXT], "surface": [k.SURFACE], "model": [k.MODEL], "sections": SECTIONS, "ebody": [k.EBODY]},
    **{"eface": [k.EFACE], "eedge": [k.EEDGE], "transform": [k.TRANSFORM], "how": [k.TRANSFORM, k.BODY]},
    **{"pairs": [k.FACE, k.EDGE], "parts": [k.FACE, k.EDGE], "children": [k.NODE, k.EDGE, k.LOOP, k.FACE, k.BODY]},
}
INTS = {
    "oclass": [k.PCURVE, k.CURVE, k.SURFACE, k.NODE, k.EDGE, k.LOOP, k.FACE, k.SHELL, k.BODY, k.MODEL],
    "mtype": range(12),
    "atype": [k.ATTRINT, k.ATTRREAL, k.ATTRSTRING, k.ATTRCSYS, k.ATTRPTR],
    "kind": range(-5, 6),
    "level": [0],
    **dict.fromkeys(["sense", "direction"], (1, -1)),
    **dict.fromkeys(["mode", "join", "order", "which", "options", "flags"], range(3)),
    **dict.fromkeys(["width", "height", "npoints"], (8, 16)),
}
ARRAYS = {
    "rvec": [
        [*FRAME, 2, 1],
        [*FRAME, 0, 0, 1, 1, 0.5],
        [0.1, 0.9, 0.1, 0.9],
        [0, 0, 1, 1, *GRID],
        [0, 0, 1, 1] * 2 + GRID,
    ],
    "net": [[0, 0, 1, 1] * 2 + GRID],
    "data": [[0, 0, 0, 1, 1, 1, 2, 0.5], [0.5, 0, 0, 0.7, 0, 2, 0.5, 0.2]],
    "matrix": [[0, 1, 0, 0.5, 1, 0, 0, 0, 0, 0, 1, 0], [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 1]],
    "params": [[0.7, 0.1, 30], [0, 0.2, 30]],
    "axis": [[-1, 0, 0, 0, 1, 0]],
    "ivec": [[0, 1, 2, 4, 1, 2, 4], [2, 1, 2, 1, 2], [4, 2, 3, 4]],
    "sizes": [[4, 0], [4, 3]],
    "senses": [[1], [1, -1]],
    "tris": [[1, 2, 5, 2, 6, 5, 2, 3, 6, 3, 7, 6]],
    **dict.fromkeys(["limits", "range"], ([0, 1, 0, 1], [0.2, 0.7, 0.1, 0.6])),
    **dict.fromkeys(["xyz", "points"], (GRID,)),
    **dict.fromkeys(["ts", "knots", "uknots", "vknots"], ([0, 0.3, 0.6, 1], [0.01, 0.02, 0.03])),
    **dict.fromkeys(["first", "last", "west", "east", "south", "north", "neighbours", "creases"], (None, [0, 1, 0])),
    **dict.fromkeys(["south_nose", "north_nose"], (None,)),
}
TEXTS = {"path": [f"a.{own}" for own in ("step", "igs", "brep", "egads", "eto", "stl", "glb")]}
NAMES = ["a", "Name", "a 1", ".tParams", ".nPos", ".rPos", ".mixed", ".qParams", "Color", ""]

FILLED, ROOM = 512, 1 << 21


def starting_objects(context):
    solids = [lf.box([0, 0, 0], [1, 2, 3], context=context), lf.cylinder([0, 0, 0], [0, 0, 2], 1, context=context)]
    solids += [lf.sphere([0, 0, 0], 1, context=context), lf.cone([0, 0, 2], [0, 0, 0], 1, split=False, context=context)]
    patch = lf.Surface.bezier(np.reshape(GRID[:36], (3, 4, 3)), context=context)
    meshes = [lf.tessellate(body, max_angle=30) for body in solids[:2]]
    views = [lf.EffectiveBody(mesh) for mesh in meshes]
    views[1].merge(face for face in solids[1].faces if face.periodic[0])
    views[1].finish()
    made = [*solids, *meshes, *views, lf.tessellate(views[1], max_angle=30), lf.Body.face(lf.Face.from_surface(patch))]
    made += [lf.Model([solids[0].copy()]), lf.Body.wire(solids[0].loops[0]), patch, patch.offset(0.1)]
    made += [*views[1].faces, *views[1].edges, solids[1].faces[0].loops[0].pcurves[0], patch.curve_at_u(0.5)]
    return made + [
        part for body in solids for part in (*body.faces[:3], *body.edges[:3], body.loops[-1], body.nodes[0])
    ]


def class_of(handle):
    oclass = ct.c_int()
    return oclass.value if library.EG_getInfo(ct.c_void_p(handle), ct.byref(oclass), *[None] * 4) == 0 else None


def state_of(handle):
    """What must stay the same about a body or a tessellation."""
    values, handle = (ct.c_double * 14)(), ct.c_void_p(handle)
    if class_of(handle.value) == k.TESSELLATION:
        return library.EG_tessMassProps(handle, values), bytes(values)
    return library.EG_getMassProperties(handle, values), bytes(values), library.LF_checkTopology(handle, None, None)


class Sequence:
    def __init__(self, seed):
        self.dice, self.outcomes = random.Random(seed), Counter()
        self.contexts = [lf.Context(), lf.Context()]
        objects = starting_objects(self.contexts[0])
        self.stranger = lf.box([0, 0, 0], [1, 1, 1], context=self.contexts[1])
        self.live, self.states, self.stale = {}, {}, [lf.Node([0, 0, 0])._handle]
        for each in (self.contexts[0], *objects):
            self.keep(each._handle)
        # Python no longer knows what is alive, so only the closing of the contexts may free anything.
        for each in (*objects, self.stranger):
            each._keeper.hand_over(each.context._keeper)
        self.objects, self.junk = objects, np.zeros(ROOM)
        self.buffers = [np.zeros(ROOM) for _ in range(12)]

    def keep(self, handle):
        if handle and handle not in self.live and (oclass := class_of(handle)) is not None:
            self.live[handle] = oclass
            if oclass == k.BODY:
                self.states[handle] = state_of(handle)

    def forget_the_deleted(self):
        for handle in [handle for handle in self.live if class_of(handle) is None]:
            del self.live[handle]
            self.states.pop(handle, None)
            self.stale.append(handle)

    def handles(self, name, count):
        """Some that suit the name. The parts of a body that was just chosen are the likeliest to go with it."""
        dice = self.dice
        oclass = dice.choice(CLASSES.get(name, list(self.live.values())))
        fitting = [handle for handle, own in self.live.items() if own == oclass] or list(self.live)
        if self.chosen and k.NODE <= oclass <= k.SHELL and dice.random() < 0.8:
            parts = [ct.c_void_p() for _ in range(4)]
            for index, part in enumerate(parts, 1):
                library.EG_objectBodyTopo(ct.c_void_p(self.chosen[0]), oclass, index, ct.byref(part))
            fitting = [part.value for part in parts if part.value] or fitting
        dice.shuffle(fitting)
        return (fitting * count)[:count]

    def bad_handle(self):
        others = [0, self.junk.ctypes.data, self.dice.choice(self.stale), self.stranger._handle]
        return self.dice.choice([*others, self.dice.choice(list(self.live))])

    def array(self, argument, is_spoilt):
        dice = self.dice
        if argument.type == "pointer":
            given, bad, dtype = self.handles(argument.name, 8), self.bad_handle(), np.uintp
        elif argument.type == "double":
            given, bad, dtype = dice.choices(REALS, k=20), dice.choice(BAD_REALS), np.float64
        else:
            given, bad, dtype = dice.choices(range(1, 4), k=20), dice.choice(BAD_INTS), np.intc
        given = dice.choice(ARRAYS.get(argument.name, [given])) if argument.type != "pointer" else given
        if given is None or (is_spoilt and dice.random() < 0.2):
            return None
        array = next(self.free_buffers).view(dtype)
        array[:FILLED] = np.resize(given, FILLED)
        if is_spoilt:
            array[dice.randrange(min(len(given), dice.choice([3, 20])))] = bad
        if argument.name == "params" and abs(array[2]) <= 1:
            array[2] = 0  # The finest angle makes a mesh that is sound, but takes long.
        return ct.c_void_p(array.ctypes.data)

    def argument(self, argument, is_spoilt):
        dice, name = self.dice, argument.name
        if argument.type == "callback":
            return None
        if argument.role is Role.OUTPUT:
            return None if is_spoilt else ct.pointer(ct.c_void_p())
        if argument.role is Role.ARRAY:
            return self.array(argument, is_spoilt)
        if argument.role is Role.TEXT:
            return None if is_spoilt else dice.choice(TEXTS.get(name, NAMES)).encode().ljust(8, b"\0")
        if argument.type == "pointer":
            self.chosen.append(self.bad_handle() if is_spoilt else self.handles(name, 1)[0])
            return ct.c_void_p(self.chosen[-1])
        if argument.type == "double":
            return ct.c_double(dice.choice(BAD_REALS if is_spoilt else [0, 1e-4] if name == "tolerance" else REALS))
        if argument.type == "size_t":
            return ct.c_size_t(0 if is_spoilt else 4)
        return dice.choice(BAD_INTS if is_spoilt else INTS.get(name, [1, 1, 2, 2, 3, 4]))

    def call(self):
        dice, self.chosen, self.free_buffers = self.dice, [], iter(self.buffers)
        function = dice.choice(list(FUNCTIONS.values()))
        spoilt = dice.choices(function.arguments, k=dice.choice([0, 0, 1, 1, 2]) if function.arguments else 0)
        passed = [self.argument(each, each in spoilt) for each in function.arguments]
        meshes = {handle: state_of(handle) for handle in self.chosen if self.live.get(handle) == k.TESSELLATION}
        code = library[function.name](*passed)
        self.outcomes[function.name, code >= 0] += 1
        assert code >= 0 or code in list(lf.Code), (function.name, code)
        assert code != lf.Code.OCSEGFLT, last_error()
        if code < 0:
            message = last_error()
            assert message.startswith(function.name.removesuffix("_dot").encode()), (function.name, message)
            assert all(state_of(handle) == state for handle, state in meshes.items()), message
        elif function.name == "EG_deleteObject":
            self.forget_the_deleted()
        elif function.name == "EG_setTolerance":
            self.states = {handle: state_of(handle) for handle in self.states}
        else:
            for each, own in zip(function.arguments, passed, strict=True):
                if each.role is Role.OUTPUT and each.type == "pointer" and own:
                    self.keep(own.contents.value)

    def finish(self):
        assert all(class_of(handle) == oclass for handle, oclass in self.live.items())
        assert all(state_of(handle) == state for handle, state in self.states.items())
        return self.outcomes
