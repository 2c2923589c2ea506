"""Seeded sequences of calls to LET's sessions, whose host makes such calls too.

A call changes no session but its own, and not even that if it fails.
"""

import ctypes as ct
import random
from collections import Counter

import loftsman as lf
from loftsman import _eagle_c
from loftsman._eagle_c import lfLetHost, lfLetValue
from loftsman._library import last_error, library
from random_calls import BAD_INTS, BAD_REALS

FUNCTIONS = _eagle_c.LET | {"LF_letRun": "ps"}
WEIGHTS = {"LF_letRun": 8, "LF_letAssign": 3, "LF_letEvaluate": 3, "LF_letOpen": 0.4, "LF_letClose": 0.2}

TARGETS = ["v1", "v2", "v1\\v3", "p1", "p2", "s1", "s2", "a[1]", "a[1\\3]", "a[v1]", "c", "x"]
ATOMS = [*TARGETS, "0", "2", "-1.5", "1e300", "(1,2,3)", "'1+v1'", "'é'", "pi", "vb", "$", "param(mode)"]
FORMS = ["{}+{}", "{}*{}", "{}/{}", "{}**{}", "{}//{}", "^{}", "<{}>", "dist({},{})", "len({})", "max({},{})"]
FORMS += ["fmt({},{})", "midp({},{})", "mess({},{})", "({},{},0)", "{}(1:2)", "({}"]
ORDERS = ["numerics a[3], v1\\3", "points p1\\2", "tell {}", "{}", "select {}"]

FILLED = 4


def call(name, *passed):
    return ct.CDLL.__getitem__(library, name)(*passed)


def listed(name, *passed):
    count, values = ct.c_int(), ct.POINTER(lfLetValue)()
    is_good = call(name, *passed, ct.byref(count), ct.byref(values)) == 0
    return [(own.kind, *map(float.hex, own.numbers), own.text) for own in values[: count.value]] if is_good else None


def variables(session):
    names = [name for *_, name in listed("LF_letNames", ct.c_void_p(session))]
    return {name: listed("LF_letEvaluate", ct.c_void_p(session), name) for name in names}


class Sequence:
    def __init__(self, seed):
        self.dice, self.outcomes, self.junk = random.Random(seed), Counter(), ct.create_string_buffer(4096)
        # The variables of each open session; and the sessions that are in the middle of a call.
        self.sessions, self.busy, self.stale = {}, [], [None]
        self.host, self.answers, self.faults = lfLetHost(self.answer), None, []

    def expression(self, depth=0):
        if self.dice.random() < 0.5 + 0.2 * depth:
            return self.dice.choice(ATOMS)
        return self.dice.choice(FORMS).format(self.expression(depth + 1), self.expression(depth + 1))

    def text(self, name):
        dice = self.dice
        if name in ("LF_letAssign", "LF_letEvaluate"):
            return dice.choice(TARGETS) if name == "LF_letAssign" else self.expression()
        if dice.random() < 0.2:
            return dice.choice(ORDERS).format(self.expression())
        return ", ".join(f"{dice.choice(TARGETS)}={self.expression()}" for _ in range(dice.choice([1, 1, 2])))

    def values(self, is_spoilt):
        dice = self.dice
        kind = dice.choice(BAD_INTS if is_spoilt and dice.random() < 0.5 else [1, 2, 3])
        numbers = dice.choices(BAD_REALS if is_spoilt else [0, 1, 2.5], k=3)
        text = dice.choice([None, b"\xff"] if is_spoilt else [b"v2", b"a'b\n"])
        return (lfLetValue * FILLED)(*[lfLetValue(kind, tuple(numbers), text)] * FILLED)

    def answer(self, _user, _name, _wanted, _count, _arguments, count, answers):
        try:
            if len(self.busy) < 3:
                self.call()
        except AssertionError as fault:
            self.faults.append(fault)
        self.answers = self.values(self.dice.random() < 0.3)
        count[0] = self.dice.choice([1, 1, 1, 0, -1, 3])
        answers[0] = ct.addressof(self.answers) if self.dice.random() < 0.9 else None
        return self.dice.choice([0, 0, 0, lf.Code.NOTFOUND, lf.Code.RANGERR, 7])

    def arguments(self, name, session, is_spoilt):
        """Those after the session, of which one is bad if it `is_spoilt`."""
        dice, text = self.dice, self.text(name).encode()
        count = dice.choice(BAD_INTS[:-1] if is_spoilt and dice.random() < 0.5 else [1, 1, 3])
        number, pointer = ct.pointer(ct.c_int()), ct.pointer(session)
        passed = {
            "LF_letOpen": [count if is_spoilt else 3, pointer],
            "LF_letRun": [text],
            "LF_letRunBytes": [text, ct.c_size_t(len(text) * (not is_spoilt))],
            "LF_letOutput": [pointer],
            "LF_letErrorPlace": [number, number],
            "LF_letEvaluate": [text, number, pointer],
            "LF_letNames": [number, pointer],
            "LF_letAssign": [text, count, self.values(is_spoilt)],
            "LF_letSetParameters": [count, (ct.c_char_p * FILLED)(*[dice.choice([b"-mode=a", text])] * FILLED)],
            "LF_letSetHost": [self.host, None],
        }.get(name, [])
        if is_spoilt and passed and dice.random() < 0.5:
            place = dice.randrange(len(passed))
            passed[place] = passed[place] if isinstance(passed[place], int | ct.c_size_t) else None
        return passed

    def call(self):
        dice, made = self.dice, ct.c_void_p()
        (name,) = dice.choices(list(FUNCTIONS), [WEIGHTS.get(own, 1) for own in FUNCTIONS])
        name = "LF_letClose" if name == "LF_letOpen" and len(self.sessions) > 3 else name
        bad = [None, ct.addressof(self.junk), dice.choice(self.stale)]
        session = dice.choice(list(self.sessions) if self.sessions and dice.random() < 0.9 else bad)
        passed = [ct.c_void_p(session)] * (name != "LF_letOpen") + self.arguments(name, made, dice.random() < 0.2)
        self.busy.append(session)
        code = call(name, *passed)
        self.busy.pop()
        message = last_error().decode(errors="replace")
        self.outcomes[name, code == 0] += 1
        assert code in list(lf.Code) and code != lf.Code.OCSEGFLT and not self.faults, (name, message, self.faults)
        if code == 0 and name == "LF_letOpen":
            self.sessions[made.value] = variables(made.value)
        elif code == 0 and name == "LF_letClose":
            del self.sessions[session]
            self.stale.append(session)
        elif code == 0 and session not in self.busy:
            self.sessions[session] = variables(session)
        for own in self.sessions.keys() - self.busy:
            assert variables(own) == self.sessions[own], (name, message)

    def finish(self):
        assert all(call("LF_letClose", ct.c_void_p(session)) == 0 for session in self.sessions)
        return self.outcomes
