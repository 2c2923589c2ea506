"""Sessions of Eagle's LET language."""

import ctypes as ct
import threading
import weakref
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import vector
from ._constants import Code
from ._eagle_c import call, lfLetHost, lfLetValue
from ._errors import Error
from ._library import decode, encode

Value = float | str | tuple[float, float, float]
Host = Callable[[str, list[Value], type | None], Value | list[Value] | None]

NUMBER, POINT, STRING = 1, 2, 3
TYPES: dict[int, type] = {NUMBER: float, POINT: tuple, STRING: str}
NO_FILES, NO_ENVIRONMENT = 1, 2


class LetError(Error):
    """An error in a script, at a `line` and a `column` that count from 1."""

    def __init__(self, code: Code, message: str, line: int = 0, column: int = 0) -> None:
        super().__init__(code, message)
        self.line = line
        self.column = column


def c_text(text: str) -> bytes:
    if "\0" in text:
        raise ValueError("a string holds a NUL character")
    return encode(text)


def to_c(given: Value | list[Value]) -> ct.Array[lfLetValue]:
    values = given if isinstance(given, list) else [given]
    array = (lfLetValue * len(values))()
    for own, value in zip(array, values, strict=True):
        if isinstance(value, str):
            own.kind, own.text = STRING, c_text(value)
        elif np.ndim(value) == 0:
            own.kind, own.numbers[0] = NUMBER, value
        else:
            own.kind, own.numbers[:] = POINT, vector(value).tolist()
    return array


def from_c(count: int, address: int) -> list[Value]:
    def value(own: lfLetValue) -> Value:
        x, y, z = (float(each) for each in own.numbers)
        return str(own.text.decode()) if own.kind == STRING else x if own.kind == NUMBER else (x, y, z)

    return [value(own) for own in (lfLetValue * count).from_address(address)] if count else []


class Bridge:
    """A host as a C callback. It keeps the answers that it has lent, and what the host has raised."""

    def __init__(self, host: Host) -> None:
        self.host = host
        self.raised: BaseException | None = None
        self.callback = lfLetHost(self.answer)

    def answer(self, _: int, name: bytes, wanted: int, count: int, given: int, length: Any, answers: Any) -> int:
        try:
            answer = self.host(name.decode(), from_c(count, given), TYPES.get(wanted))
            if answer is None:
                return Code.NOTFOUND
            self.lent = to_c(answer)
            length[0], answers[0] = len(self.lent), ct.addressof(self.lent)
        except BaseException as error:
            self.raised = error
            return Code.NODATA
        return Code.SUCCESS


def close(handle: int) -> None:
    # At exit, a daemon thread may still be using the session.
    with suppress(Error):
        call("LF_letClose", handle)


class Let:
    """A set of variables, indexed by name. A number is a float, a point a tuple, and several values are a list.

    `host(name, arguments, wanted)` answers what only a user interface knows, or returns None. `wanted` is float, tuple,
    str or None. `parameters` is the command line that `param` reads.
    """

    def __init__(
        self, *, files: bool = True, environment: bool = True, host: Host | None = None, parameters: Sequence[str] = ()
    ) -> None:
        self._handle: int = call("LF_letOpen", (0 if files else NO_FILES) | (0 if environment else NO_ENVIRONMENT))
        weakref.finalize(self, close, self._handle)
        self._lock = threading.RLock()
        self._bridge = None if host is None else Bridge(host)
        if self._bridge is not None:
            call("LF_letSetHost", self._handle, ct.cast(self._bridge.callback, ct.c_void_p).value, 0)
        words = (ct.c_char_p * len(parameters))(*map(c_text, parameters))
        call("LF_letSetParameters", self._handle, len(words), ct.addressof(words))

    def _call(self, name: str, *arguments: Any) -> Any:
        """Makes a call that can fail at a place. What the host raised is raised again, even if `iferr` followed."""
        try:
            return call(name, self._handle, *arguments)
        except Error as error:
            raise LetError(error.code, error.message, *call("LF_letErrorPlace", self._handle)) from None
        finally:
            if self._bridge is not None and (raised := self._bridge.raised) is not None:
                self._bridge.raised = None
                raise raised

    def run(self, script: str | bytes) -> str:
        """Runs lines, and returns what they tell. Bytes may be in any encoding that `loftsman let` reads."""
        data = encode(script) if isinstance(script, str) else script
        buffer = ct.create_string_buffer(data)
        with self._lock:
            self._call("LF_letRunBytes", ct.addressof(buffer), len(data))
            return decode(call("LF_letOutput", self._handle))

    def evaluate(self, expression: str) -> list[Value]:
        """All the values of an expression, a range or an array."""
        with self._lock:
            return from_c(*self._call("LF_letEvaluate", expression))

    def __getitem__(self, expression: str) -> Value | list[Value]:
        """As `evaluate`, but one value comes without a list."""
        values = self.evaluate(expression)
        return values[0] if len(values) == 1 else values

    def __setitem__(self, target: str, value: Value | list[Value]) -> None:
        values = to_c(value)
        with self._lock:
            self._call("LF_letAssign", target, len(values), ct.addressof(values))

    def __iter__(self) -> Iterator[str]:
        """The names of the variables, in lower case and in alphabetical order."""
        with self._lock:
            return map(str, from_c(*call("LF_letNames", self._handle)))

    def __contains__(self, name: str) -> bool:
        return name.lower() in iter(self)

    def set_control(self, point: ArrayLike) -> None:
        """Moves the current control: the constant `c`, from which directions such as `e200` are measured."""
        x, y, z = vector(point).tolist()
        self["c"] = (x, y, z)
