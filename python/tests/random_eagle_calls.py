"""Seeded sequences of calls to Eagle's workspace. A call that fails must leave its items as they were."""

import ctypes as ct
import random
from collections import Counter

import numpy as np

import loftsman as lf
from loftsman import _eagle_c, eagle
from loftsman._library import last_error, library
from random_calls import BAD_INTS, BAD_REALS

# These have arguments of their own kinds, or no status.
LEFT_OUT = {"OCC_open_model", "OCC_addShape", "OCC_getShape", "LF_getItemProperties", "LF_setItemProperties"}
FUNCTIONS = {name: own for name, own in (_eagle_c.RETURNING_ITEMS | _eagle_c.OTHERS).items() if name not in LEFT_OUT}

# How often a function is called beside the others. An empty workspace proves little, and one that is saved and imported
# again and again doubles each time.
WEIGHTS = {"OCC_init": 0.05, "OCC_ImportBREP": 0.2, "OCC_ImportIGES": 0.2, "OCC_addItemToProfile": 3}
MOST_ITEMS = 40

REALS = [0.0, 0.0, 1.0, 1.0, 2.0, 5.0]
TEXTS = {"LF_saveItems": [b"a.brep", b"a.igs"], "OCC_ImportBREP": [b"a.brep"], "OCC_ImportIGES": [b"a.igs"]}
FILLED = 256


def call(name, *passed):
    """The result, as an item if it is one, and the status."""
    function = library[name]
    function.restype = ct.c_void_p
    return function(*passed), library.LF_eagleStatus()


def listing():
    """Each item, with its kind and its number."""
    found, item = {}, None
    while item := call("LF_nextItem", ct.c_void_p(item))[0]:
        kind, number = ct.c_int(), ct.c_int()
        assert call("LF_getItemInfo", ct.c_void_p(item), ct.byref(kind), ct.byref(number))[1] == 0
        found[item] = kind.value, number.value
    return found


class Sequence:
    def __init__(self, seed):
        self.dice, self.outcomes, self.junk = random.Random(seed), Counter(), ct.create_string_buffer(4096)
        call("OCC_init")
        self.items, self.stale = {}, [None]

    def argument(self, name, letter, is_spoilt):
        dice = self.dice
        if letter == "p":
            bad = [None, ct.addressof(self.junk), dice.choice(self.stale)]
            curves = [item for item, (kind, _) in self.items.items() if kind <= eagle.Kind.PROFILE]
            return ct.c_void_p(dice.choice(bad if is_spoilt else dice.choice([curves, list(self.items)]) or bad))
        if letter == "i":
            return dice.choice(BAD_INTS[:-1] if is_spoilt else [0, 1, 1, 2, 3])
        if letter == "d":
            return ct.c_double(dice.choice(BAD_REALS if is_spoilt else [1e-3, 0.2, 1.0, 90.0]))
        if is_spoilt and (letter != "a" or dice.random() < 0.3):
            return None
        if letter == "s":
            return dice.choice(TEXTS.get(name, [b"text", b'a "b"\n']))
        if letter == "a":
            values = np.resize(dice.choices(REALS, k=23), FILLED)
            values[dice.randrange(3)] = dice.choice(BAD_REALS if is_spoilt else REALS)
            return np.ctypeslib.as_ctypes(values)
        return ct.pointer(ct.c_void_p())

    def call(self):
        dice = self.dice
        (name,) = dice.choices(list(FUNCTIONS), [WEIGHTS.get(own, 1) for own in FUNCTIONS])
        name = "OCC_init" if len(self.items) > MOST_ITEMS else name
        letters = FUNCTIONS[name]
        spoilt = dice.choices(range(len(letters)), k=dice.choice([0, 0, 1])) if letters else []
        _, code = call(name, *(self.argument(name, own, place in spoilt) for place, own in enumerate(letters)))
        message, before, self.items = last_error().decode(), self.items, listing()
        self.outcomes[name, code >= 0] += 1
        self.stale += before.keys() - self.items.keys()
        if code < 0:
            assert code in list(lf.Code) and code != lf.Code.OCSEGFLT and message.startswith(name), (name, message)
            assert self.items == before, message

    def finish(self):
        call("OCC_init")
        assert not listing()
        return self.outcomes
