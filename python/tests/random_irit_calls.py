"""Seeded sequences of calls to IRIT's base and geometry functions.

Its handles form trees that callers link, swap and free piece by piece, so the order of calls matters more than their
values. Any handle that a call has ever given may be passed again, whoever owns it by then.
"""

import ctypes as ct
import random
from collections import Counter
from pathlib import Path

import numpy as np

from irit_bindings import SCALARS, Header
from irit_figures import EVERYTHING
from loftsman._library import last_error, library
from loftsman.irit import c
from loftsman.irit._calls import status
from loftsman.irit._handles import identity
from random_calls import BAD_INTS, BAD_REALS

HEADER = Header((Path(__file__).parents[2] / "include/irit.h").read_text())

# These take what no library could check, or have no status.
LEFT_OUT = {"IritFree", "IPPutObjectToFile", "LF_iritSetErrorFunc", "LF_iritIdentify", "LF_iritRelease"}
LEFT_OUT |= {"LF_iritStatus", "LF_lastError"}
POINTS = ("CagdPtStruct", "CagdVecStruct")
# The library keeps a record of these structs, as it does of its handles.
RECORDED = ("UserCrvArngmntStruct", "UserTopoUnstrctGeomStruct")
STRUCTS = HEADER.records.keys() - RECORDED

REALS = [0.0, 0.2, 0.5, 1.0, 1.0, 2.0, 3.0]
INTS = {
    **dict.fromkeys(["PType", "PtType"], (c.CAGD_PT_E2_TYPE, c.CAGD_PT_E3_TYPE, c.CAGD_PT_P3_TYPE)),
    **dict.fromkeys(["Index", "Axis", "Handler", "CopyData", "CopyAll", "RayAxes", "Read"], (0, 0, 1, 1, 2)),
    "Type": (c.IP_OBJ_CURVE, c.IP_OBJ_SURFACE, c.IP_OBJ_TRIVAR, c.IP_OBJ_MULTIVAR),
    "Dir": (c.CAGD_CONST_U_DIR, c.CAGD_CONST_V_DIR),
}
TEXTS = {"Text": [EVERYTHING], **dict.fromkeys(["FName", "FileName"], ("a.itd", "b.itd"))}
NAMES = ["P", "RING", "All", "rgb", "held", "animation", "invisible", ""]

# The functions that move and free handles are called this many times as often as the others.
SURGERY = ("LF_iritPart", "LF_iritSwapPart", "LF_iritNext", "LF_iritSetNext", "LF_iritParse", "IPCopyObject")
SURGERY += ("IPListObjectAppend", "AttrSetObjectObjAttrib", "AttrGetObjectObjAttrib", "CagdListAppend", "CleanUp")
WEIGHT = 8

FILLED, ROOM = 4096, 1 << 20

FORMAT = ct.CFUNCTYPE(ct.c_void_p, ct.c_void_p)(("LF_iritFormat", library))
PARSE = ct.CFUNCTYPE(ct.c_void_p, ct.c_char_p)(("LF_iritParse", library))
ATTRIBUTES = ct.CFUNCTYPE(ct.c_void_p, ct.c_void_p)(("LF_iritAttributes", library))


def pointee(kind):
    """The name of the type at the end of all pointers and arrays."""
    return kind.name if kind.of is None else pointee(kind.of)


def is_handle(kind):
    return kind.form == "pointer" and kind.of.form == "name" and kind.of.name not in {*SCALARS, *STRUCTS}


def can_call(name, function):
    takes_structs = any(pointee(kind) in STRUCTS and pointee(kind) not in POINTS for _, kind in function.arguments)
    frees_structs = "Free" in name and any(pointee(kind) in POINTS for _, kind in function.arguments)
    takes_egos, gives_struct = "Ego" in name, function.of.name in STRUCTS
    return not (name in LEFT_OUT or takes_structs or frees_structs or takes_egos or gives_struct)


CALLABLE = {name: function for name, function in HEADER.functions.items() if can_call(name, function)}
FUNCTIONS = {name: function for name, function in CALLABLE.items() if not name.startswith("User")}


def text_of(handle):
    """What a file of an object would hold; None if it has no such form."""
    address = FORMAT(handle)
    text = address and ct.string_at(address)
    library.IritFree(ct.c_void_p(address))
    return text


class Sequence:
    def __init__(self, seed):
        self.dice, self.outcomes = random.Random(seed), Counter()
        self.names = [name for name in FUNCTIONS for _ in range(WEIGHT if name.startswith(SURGERY) else 1)]
        self.buffers, self.junk = [np.zeros(ROOM) for _ in range(8)], np.zeros(ROOM)
        # The handles of each type with their serial numbers, the latest last; and objects that no call is given.
        self.known, self.stale, self.bystanders = {}, [0], {}
        self.keep(PARSE(EVERYTHING.encode()))

    def keep(self, handle):
        kind, serial, _ = identity(handle or 0)
        if serial:
            self.known.setdefault(kind, []).append((handle, serial))

    def handle(self, kind, is_spoilt):
        """Recent ones are the likeliest, so that calls build on each other."""
        dice = self.dice
        if is_spoilt and dice.random() < 0.7:
            # A stale handle whose place has been taken is that other handle, for all that a library can tell.
            bad = dice.choice([0, self.junk.ctypes.data, dice.choice(self.stale)])
            return 0 if identity(bad)[1] else bad
        if kind == "void" or is_spoilt:
            kind = self.kind if self.kind and not is_spoilt else dice.choice(list(self.known))
        self.kind, fitting = kind, self.known.get(kind, [])
        while fitting:
            place = -1 - int(dice.expovariate(0.2)) % len(fitting)
            handle, serial = fitting[place]
            if identity(handle)[1] == serial:
                self.chosen.append(handle)
                return handle
            self.stale.append(fitting.pop(place)[0])
        return 0

    def array(self, kind, is_spoilt):
        dice, is_real = self.dice, pointee(kind) != "int"
        array = next(self.free_buffers).view(np.float64 if is_real else np.intc)
        array[:FILLED] = np.resize(dice.choices(REALS if is_real else [2, 2, 3], k=23), FILLED)
        start = 2 * (pointee(kind) in POINTS)
        array[:start] = 0
        if is_spoilt:
            array[start + dice.randrange(3)] = dice.choice(BAD_REALS if is_real else BAD_INTS)
        return None if is_spoilt and dice.random() < 0.3 else array.ctypes.data

    def field(self, kind, is_spoilt):
        """The address of a handle: an `Attr` field, or a variable of the caller's."""
        if pointee(kind) == "IPAttributeStruct":
            return ATTRIBUTES(self.handle("void", is_spoilt))
        self.variables.append(ct.c_void_p(self.handle(pointee(kind), is_spoilt)))
        return ct.addressof(self.variables[-1])

    def argument(self, name, kind, is_spoilt):
        dice = self.dice
        if kind.form == "name":
            if kind.name == "double":
                return ct.c_double(dice.choice(BAD_REALS if is_spoilt else REALS))
            return dice.choice(BAD_INTS[:-1] if is_spoilt else INTS.get(name, [0, 1, 1, 2, 2, 3, 4]))
        if kind.of.form == "function":
            return None
        if pointee(kind) == "char":
            text = None if is_spoilt else dice.choice(TEXTS.get(name, NAMES)).encode()
            return (ct.c_char_p * 4)(*[text and b"a.itd"] * 4) if kind.of.form == "pointer" else text
        if is_handle(kind):
            return ct.c_void_p(self.handle(kind.of.name, is_spoilt))
        return ct.c_void_p((self.field if is_handle(kind.of) else self.array)(kind, is_spoilt))

    def invoke(self, function, passed):
        return function(*passed)

    def call(self):
        dice, name = self.dice, self.dice.choice(self.names)
        self.kind, self.chosen, self.variables, self.free_buffers = None, [], [], iter(self.buffers)
        arguments = CALLABLE[name].arguments
        spoilt = dice.choices(arguments, k=dice.choice([0, 0, 0, 1, 2])) if arguments else []
        passed = [self.argument(*each, each in spoilt) for each in arguments]
        before = {handle: text_of(handle) for handle in self.chosen}
        function = library[name]
        function.restype = ct.c_void_p
        result = self.invoke(function, passed)
        code, message = status(), last_error().decode(errors="replace")
        self.outcomes[name, code == c.LF_IRIT_OK] += 1
        if code != c.LF_IRIT_OK:
            assert code != c.USER_ERR_UNDEFINE_ERR and message.startswith(f"{name}: "), (name, message)
            assert before == {handle: text_of(handle) for handle in before}, message
        else:
            for handle in [result] * is_handle(CALLABLE[name].of) + [own.value for own in self.variables]:
                self.keep(handle)
        if dice.random() < 0.01:
            bystander = PARSE(EVERYTHING.encode())
            self.bystanders[bystander] = text_of(bystander)

    def finish(self):
        for handles in self.known.values():
            for handle, serial in handles:
                text_of(handle)
                library.LF_iritRelease(ct.c_void_p(handle), ct.c_size_t(serial))
        assert all(text_of(handle) == text for handle, text in self.bystanders.items())
        return self.outcomes
