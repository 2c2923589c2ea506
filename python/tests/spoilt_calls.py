"""Repeats good calls of IRIT's, Eagle's and LET's functions, with each argument spoilt in turn.

These functions take structs and shapes that no dice would get right, so the calls are borrowed from the other tests.
The first good call of each function forks a process, which waits until the test is over and then makes the spoilt calls
one after another. None may crash, hang or panic; and if all were refused, the good call must still succeed.

With SPOIL=all in the environment the values include extremes that may be taken, and so cost real work.
"""

import ctypes as ct
import faulthandler
import math
import os
import re
import resource
import signal
import sys
import tempfile
import threading
import warnings
from contextlib import contextmanager, nullcontext
from pathlib import Path

from loftsman import _eagle_c
from loftsman._library import last_error, library

IS_THOROUGH = os.environ.get("SPOIL") == "all"
REALS = [math.nan, -math.inf, *[math.inf, 0.0, -1.0, 1e300, 1e-300, 1e12, 1e-12] * IS_THOROUGH]
COUNTS = [-1, *[0, -(2**31)] * IS_THOROUGH]
# A count that is above its array's length is a fault that no library can see, so these go where there is no array.
LARGE_COUNTS = [2**31 - 1, 1_000_000] * IS_THOROUGH

# Only a hang comes near the seconds.
SECONDS, MORE_MEMORY = 120, 2 << 30

EAGLE = _eagle_c.RETURNING_ITEMS | _eagle_c.OTHERS | _eagle_c.LET
IRIT = set(re.findall(r'bind\("(\w+)"', Path(_eagle_c.__file__).with_name("irit").joinpath("c.py").read_text()))
# These serve the binding itself, and have no status.
UNWATCHED = {"LF_iritStatus", "LF_iritSetErrorFunc", "LF_iritIdentify", "LF_iritRelease"}

covered, forks = set(), []
is_busy = False


def plain(name, result, *arguments):
    return ct.CFUNCTYPE(result, *arguments)((name, library))


irit_status, eagle_status = plain("LF_iritStatus", ct.c_int), plain("LF_eagleStatus", ct.c_int)
identify = plain("LF_iritIdentify", ct.c_char_p, *[ct.c_void_p] * 3)
new_number = plain("IPGenNUMValObject", ct.c_void_p, ct.c_double)
new_vertex = plain("IPAllocVertex2", ct.c_void_p, ct.c_void_p)
free_object = plain("IPFreeObject", None, ct.c_void_p)
JUNK = ct.create_string_buffer(4096)


def bad_handles():
    """Each is made just before its use, so that nothing has taken the place of the stale one."""
    yield "junk", ct.addressof(JUNK)
    yield "a number", new_number(1)
    yield "a vertex", new_vertex(None)
    free_object(stale := new_number(1))
    yield "stale", stale


@contextmanager
def written(pointer, value):
    before, pointer[0] = pointer[0], value
    yield
    pointer[0] = before


def in_memory(path, ctype, address, is_in_union=False):
    """Ways to spoil a value in memory. Which member of a union is meant shows only in reals that look real."""
    pointer = ct.cast(address, ct.POINTER(ctype))
    if ctype is ct.c_double and not (is_in_union and not 1e-12 < abs(pointer[0]) < 1e12):
        yield from ((f"{path} = {value}", written(pointer, value)) for value in REALS)
    elif ctype is ct.c_int and not is_in_union:
        yield from ((f"{path} = {value}", written(pointer, value)) for value in COUNTS)
    elif ctype is ct.c_void_p and identify(pointer[0], None, None):
        yield from ((f"{path} = {word}", written(pointer, value)) for word, value in bad_handles())
    elif issubclass(ctype, ct.Array):
        yield from in_memory(f"{path}[0]", ctype._type_, address, is_in_union)
    elif issubclass(ctype, ct.Structure | ct.Union):
        for name, own in ctype._fields_:
            is_shared = is_in_union or issubclass(ctype, ct.Union)
            yield from in_memory(f"{path}.{name}", own, address + getattr(ctype, name).offset, is_shared)


def spoilings(name, passed):
    """Each is a description, the arguments, and a context in which what they point to is spoilt."""
    if "Free" in name and any(isinstance(own, ct._Pointer) for own in passed):
        return  # A struct, unlike a handle, cannot be known to have been freed by the call before.
    letters = EAGLE.get(name, " " * len(passed))
    has_arrays = "a" in letters or any(
        not isinstance(own, ct.c_int | ct.c_double) and not (type(own) is ct.c_void_p and identify(own, None, None))
        for own in passed
    )
    for place, (own, letter) in enumerate(zip(passed, letters, strict=True)):
        path, others, within = f"argument {place + 1}", [("NULL", None)], []
        if isinstance(own, ct.c_double):
            others = [(value, ct.c_double(value)) for value in REALS]
        elif isinstance(own, ct.c_int):
            others = [(value, ct.c_int(value)) for value in COUNTS + LARGE_COUNTS * (not has_arrays)]
        elif isinstance(own, ct.Structure):
            others, within = [], in_memory(path, type(own), ct.addressof(own))
        elif isinstance(own, ct._Pointer) and own:
            within = in_memory(path, own._type_, ct.addressof(own.contents))
        elif letter == "a" and own:
            within = in_memory(path, ct.c_double, own.value)
        elif type(own) is ct.c_void_p and (identify(own, None, None) or (letter == "p" and place == 0)):
            others = ((word, ct.c_void_p(value)) for word, value in bad_handles())
            yield f"{path} = NULL", [*passed[:place], None, *passed[place + 1 :]], nullcontext()
        elif isinstance(own, ct._SimpleCData) and own._type_ not in "PzZ":
            others = []
        for word, other in others:
            yield f"{path} = {word}", [*passed[:place], other, *passed[place + 1 :]], nullcontext()
        yield from ((word, passed, context) for word, context in within)


class Watched:
    """A function of the library, which forks before each call until one has been good."""

    def __init__(self, name):
        self.name, self.function = name, ct.CDLL.__getitem__(library, name)

    restype = property(fset=lambda self, ctype: setattr(self.function, "restype", ctype))

    def attempt(self, passed):
        result = self.function(*passed)
        if self.name in _eagle_c.LET:
            return result, result >= 0
        return result, eagle_status() >= 0 if self.name in EAGLE else irit_status() < 0

    def __call__(self, *passed):
        global is_busy
        if self.name in covered or is_busy or threading.active_count() > 1:
            return self.function(*passed)
        is_busy = True
        try:
            fork = Fork(self.name, lambda: self.spoil(passed))
            result, fork.is_wanted = self.attempt(passed)
        finally:
            is_busy = False
        covered.update([self.name] * fork.is_wanted)
        return result

    def spoil(self, passed):
        # The test has since done what it likes with its files.
        is_intact = not any(isinstance(own, ct.c_char_p) for own in passed)
        for word, arguments, context in spoilings(self.name, passed):
            os.write(2, f"{self.name} with {word}\n".encode())
            signal.alarm(SECONDS)
            with context:
                is_intact &= not self.attempt(arguments)[1]
        if is_intact and not self.attempt(passed)[1]:
            raise AssertionError(f"the good call then fails: {last_error()}")


class Fork:
    """A copy of this process that does some work if it is told to, and logs to a file."""

    def __init__(self, name, work):
        self.name, self.is_wanted, self.log = name, False, tempfile.TemporaryFile()  # noqa: SIM115
        orders, self.pipe = os.pipe()
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            self.process = os.fork()
        if self.process:
            os.close(orders)
            forks.append(self)
            return
        try:
            os.close(self.pipe)
            faulthandler.disable()
            for stream in (1, 2):
                os.dup2(self.log.fileno(), stream)
            if os.read(orders, 1) == b"1":
                used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
                resource.setrlimit(resource.RLIMIT_AS, (used + MORE_MEMORY,) * 2)
                signal.signal(signal.SIGALRM, signal.SIG_DFL)
                work()
            os._exit(0)
        except BaseException as error:
            os.write(2, repr(error).encode())
        finally:
            os._exit(1)

    def faults(self):
        os.write(self.pipe, b"1" if self.is_wanted else b"0")
        os.close(self.pipe)
        code = os.waitstatus_to_exitcode(os.waitpid(self.process, 0)[1])
        with self.log:
            self.log.seek(0)
            text = self.log.read().decode(errors="replace")
        reports = re.split(f"^(?={self.name} with )", text, flags=re.MULTILINE)
        return [own for own in reports if "panicked" in own] + [f"{reports[-1]}\nended with {code}"] * (code != 0)


def faults():
    """Lets the processes that have been forked do their work, one at a time. Returns what went wrong."""
    return [fault for _ in range(len(forks)) for fault in forks.pop(0).faults()]


class Library(ct.CDLL):
    def __getitem__(self, name):
        is_watched = (name in IRIT or name in EAGLE) and name not in UNWATCHED
        return Watched(name) if is_watched else super().__getitem__(name)


def watch():
    assert "loftsman.irit" not in sys.modules, "its functions are bound already"
    library.__class__ = Library
