"""Seeded sequences of calls to IRIT's user library, on small shapes of which many make no sense.

Its control points lie on a coarse lattice, so shapes collapse, fold and overlap far more often than real ones do.
Functions that take structs or need files are left to `spoilt_calls`.
"""

import ctypes as ct
import math

import random_irit_calls as base
from loftsman._library import library
from loftsman.irit import c
from random_calls import BAD_REALS

# These take what no library could check, set a handler, or need a file.
LEFT_OUT = ("UserCrvArngmnt(", "UserSetFatal", "UserFatalError", "UserTopoSetFilter", "UserTopoPtsOfCellsWithAttrib")
LEFT_OUT += ("UserAMFiber3AxisGetCrvsFromTValArray",)
NEEDED = ("Image1Name", "FontName")
FUNCTIONS = {
    name: function
    for name, function in base.CALLABLE.items()
    if name.startswith("User")
    and not f"{name}(".startswith(LEFT_OUT)
    and not any(argument in NEEDED for argument, _ in function.arguments)
}

# These can take seconds on such shapes, and are called less often than the others.
SLOW = ("UserSrfSrfInter", "UserDivide", "UserSrfFixedCurvature", "UserCrvAngleMap", "UserCrvViewMap", "UserNCContour")
SLOW += ("UserBeltCreate", "UserMicroRandom", "UserMicroFunctionalTilingIso", "UserSrfVisibCone", "UserSCvrCover")
RARE = {name for name in FUNCTIONS if name.startswith(SLOW)}

INTS = {
    "RulingDir": base.INTS["Dir"],
    "EndCond": (c.CAGD_END_COND_OPEN, c.CAGD_END_COND_FLOAT),
    "InputMaskType": (2, 7),
    **dict.fromkeys(["Samples", "NumDx0", "NumDx1", "NumDexel0", "NumDexel1"], (3, 10)),
}
TOLERANCES = ("Tol", "Eps", "Step", "Accuracy")
PART = ct.CFUNCTYPE(ct.c_void_p, ct.c_void_p, ct.c_int)(("LF_iritPart", library))
ENOUGH, LARGEST = 16, 20_000


class Shapes:
    """The texts of objects."""

    def __init__(self, dice):
        self.dice = dice

    def net(self, lengths, dimension):
        """A point type and its points: a lattice that is bent a little, or is shuffled."""
        dice, rows = self.dice, []
        is_rational, wildness = dice.random() < 0.25, dice.choice([0, 0.3, 0.3, 1, 3])
        for index in range(math.prod(lengths)):
            place = [index // math.prod(lengths[:axis]) % length for axis, length in enumerate(lengths)] + [0, 0]
            point = [own + wildness * dice.choice([-1, 0, 0, 1]) for own in place[:dimension]]
            weight = dice.choice([1, 1, 1, 0.5, 2] + [0, -1, 100] * (wildness > 1)) if is_rational else 1
            rows.append(f"[{' '.join(map(str, [weight] * is_rational + [weight * own for own in point]))}]")
        return f"{'EP'[is_rational]}{dimension}", " ".join(rows)

    def spline(self, word, parameters, dimension):
        dice = self.dice
        orders = [dice.choice([2, 3, 3, 4][: 6 - parameters]) for _ in range(parameters)]
        lengths = [order + dice.choice([0, 0, 1, 3][: 5 - parameters]) for order in orders]
        knots = [
            f"[KV {' '.join(str(min(max(i + 1 - order, 0) / (length + 1 - order), 1)) for i in range(length + order))}]"
            for length, order in zip(lengths, orders, strict=True)
        ]
        kind, points = self.net(lengths, dimension)
        sizes = [parameters] * (word == "MULTIVAR") + lengths + orders
        return f"[{word} BSPLINE {' '.join(map(str, sizes))} {kind} {' '.join(knots)} {points}]"

    def loop(self, low=0.0, high=1.0):
        middle = (low + high) / 2
        corners = [[low, low], [high, low], [high, high], [self.dice.choice([low, middle, high]), high]]
        points = " ".join(f"[{x} {y}]" for x, y in corners)
        order = self.dice.choice([2, 3])
        return f"[CURVE BSPLINE 4 {order} E2 [KVP {' '.join(map(str, range(3 + 2 * order)))}] {points}]"

    def polygons(self, word):
        def one():
            count = self.dice.choice([3, 3, 4])
            points = (" ".join(str(self.dice.randrange(3)) for _ in range(3)) for _ in range(count))
            return f"[{word} {count} {' '.join(f'[{point}]' for point in points)}]"

        return " ".join(one() for _ in range(self.dice.choice([1, 2, 6])))

    def any(self):
        dice = self.dice
        makers = [
            lambda: self.spline("CURVE", 1, dice.choice([2, 2, 3])),
            lambda: self.loop(dice.choice([0, 0.2, 1]), dice.choice([1, 2])),
            lambda: self.spline("SURFACE", 2, dice.choice([3, 3, 3, 2, 1])),
            lambda: self.spline("SURFACE", 2, 3),
            lambda: self.spline("TRIVAR", 3, dice.choice([3, 3, 1])),
            lambda: self.spline("MULTIVAR", dice.choice([1, 2, 3, 3]), dice.choice([3, 3, 1])),
            lambda: f"[TRIMSRF {self.spline('SURFACE', 2, 3)} [TRIMCRV [TRIMCRVSEG {self.loop(0.1, 0.9)}]]]",
            lambda: self.polygons(dice.choice(["POLYGON", "POLYLINE"])),
            lambda: " ".join(self.any() for _ in range(2)),
        ]
        return f"[OBJECT NONE {dice.choice(makers)()}]"


class Sequence(base.Sequence):
    def __init__(self, seed):
        super().__init__(seed)
        self.names = [name for name in FUNCTIONS for _ in range(1 if name in RARE else base.WEIGHT)]
        self.shapes = Shapes(self.dice)
        self.structs = {kind: [None] for kind in base.RECORDED}
        for _ in range(20):
            self.add_shape()

    def add_shape(self):
        self.keep(thing := base.PARSE(self.shapes.any().encode()))
        self.keep(part := thing and PART(thing, 0))
        if base.identity(part or 0)[0] == "IPPolygonStruct":
            self.keep(PART(part, 0))

    def keep(self, handle):
        """Large results would make the calls that are given them slow."""
        if len(base.text_of(handle) or "") <= LARGEST:
            super().keep(handle)
        else:
            library.LF_iritRelease(ct.c_void_p(handle), ct.c_size_t(base.identity(handle)[1]))

    def handle(self, kind, is_spoilt):
        if kind in self.structs and not is_spoilt:
            return self.structs[kind][-1 - int(self.dice.expovariate(0.7)) % len(self.structs[kind])]
        editors = [own for own in self.known if "HCEdit" in own]
        return super().handle(editors[0] if kind == "void" and editors else kind, is_spoilt)

    def field(self, kind, is_spoilt):
        """Some of these are arrays, such as the four entries of a rotation."""
        handles = (ct.c_void_p * ENOUGH)(*[self.handle(base.pointee(kind), is_spoilt) for _ in range(4)])
        self.variables.append(ct.c_void_p.from_buffer(handles))
        return ct.addressof(handles)

    def argument(self, name, kind, is_spoilt):
        if kind.name == "double" and any(word in name for word in TOLERANCES):
            return ct.c_double(self.dice.choice(BAD_REALS if is_spoilt else [0.05, 0.1, 0.3]))
        if kind.name == "double" and name.endswith(("Max", "End0", "End1", "Top", "MaxCPValue")) and not is_spoilt:
            return ct.c_double(self.dice.choice([1, 4]))
        if name in INTS and not is_spoilt:
            return self.dice.choice(INTS[name])
        if kind.form == "pointer" and kind.of.form == "pointer" and base.pointee(kind) == "char":
            return (ct.c_char_p * ENOUGH)(*[None if is_spoilt else b"text"] * ENOUGH)
        return super().argument(name, kind, is_spoilt)

    def invoke(self, function, passed):
        result = super().invoke(function, passed)
        self.structs.get(base.pointee(FUNCTIONS[function.__name__].of), []).extend([result] * bool(result))
        return result

    def call(self):
        if self.dice.random() < 0.2:
            self.add_shape()
        super().call()
