"""What is raised when the library refuses a call."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._constants import Code

if TYPE_CHECKING:
    from ._objects import Object

NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?"
POINT = re.compile(rf"\[({NUMBER}), ({NUMBER}), ({NUMBER})\]")
LONG_NUMBER = re.compile(r"(?<![\w./])-?\d+\.\d{7,}(?:e[-+]?\d+)?(?![\w/]|\.\w)")
# What the library numbers from 1, such as "Face 4" or "sections 2 and 3".
COUNTED = re.compile(
    r"\b(node|edge|loop|face|shell|body|bodie|section|strip|guide)(s?) ([1-9]\d*(?:(?:, | and )[1-9]\d*)*)(?![\w.]\d)",
    re.IGNORECASE,
)
ENTITY = re.compile(r"\b(Node|Edge|Loop|Face|Shell|[Ss]ection)s? ([1-9]\d*)(?: and \d+)?(?: of the (\w+))?")


def for_python(message: str) -> str:
    """A message of the library with its entities counted from 0, and its numbers rounded to six figures."""

    def from_zero(match: re.Match[str]) -> str:
        numbers = re.sub(r"\d+", lambda number: str(int(number[0]) - 1), match[3])
        return f"{match[1]}{match[2]} {numbers}" if match[2] else f"{match[1]} {first_from_zero(match[3])}"

    def first_from_zero(numbers: str) -> str:
        return re.sub(r"\d+", lambda number: str(int(number[0]) - 1), numbers, count=1)

    def point(match: re.Match[str]) -> str:
        values = np.array(match.groups(), float)
        values[np.abs(values) < 1e-9 * np.abs(values).max()] = 0
        return "[" + ", ".join(f"{value + 0:.6g}" for value in values) + "]"

    return LONG_NUMBER.sub(lambda number: f"{float(number[0]):.6g}", POINT.sub(point, COUNTED.sub(from_zero, message)))


class Error(Exception):
    """A failure of the library. Its text counts entities from 0, as Python does, and rounds its numbers."""

    code: Code
    message: str
    """The library's own words, which count from 1."""
    entity: "Object | None"
    """The part of an operand, or the section, that the text names first."""

    def __init__(self, code: Code, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message
        self.entity = None

    @property
    def point(self) -> NDArray[np.float64] | None:
        """Where it went wrong, if that is known."""
        match = POINT.search(self.message)
        return None if match is None else np.array(match.groups(), float)

    def __str__(self) -> str:
        # A file's messages quote its own numbers and names.
        is_about_file = re.match(r"\w+_(load|save|import)", self.message)
        return f"{self.message if is_about_file else for_python(self.message)} (EGADS_{self.code.name})"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.args


@contextmanager
def blaming(**operands: Any) -> Iterator[None]:
    """Gives an `Error` its entity. The operands go by the library's names for them, and the first is the usual one."""
    try:
        yield
    except Error as error:
        # What follows "the result" is numbered in a body that was never made.
        if error.entity is None and (match := ENTITY.search(error.message.partition("the result")[0])):
            kind, place = match[1].lower() + "s", int(match[2]) - 1
            owner = operands.get(match[3] or "", next(iter(operands.values())))
            lists = (
                [operands[kind]]
                if kind in operands
                else [getattr(each, kind, ()) for each in getattr(owner, "bodies", [owner])]
            )
            error.entity = likeliest([parts[place] for parts in lists if place < len(parts)], error.point)
        raise


def likeliest(parts: list[Any], point: NDArray[np.float64] | None) -> "Object | None":
    """Each body of a model has a part of the same number, so the point decides between them."""
    if len(parts) > 1 and point is not None and hasattr(parts[0], "project"):
        parts = [min(parts, key=lambda part: float(np.linalg.norm(part.project(point).points - point)))]
    return parts[0] if len(parts) == 1 else None
