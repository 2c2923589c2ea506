"""Numbers that carry their derivatives by the design parameters through arithmetic and numpy."""

import inspect
import math
import threading
import warnings
from collections.abc import Callable
from pathlib import Path
from types import FrameType
from typing import Any, NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]


class DerivativeWarning(RuntimeWarning):
    """A derivative is being lost, or does not exist. The warning's place is the line that is at fault."""


class Study:
    """One run of `differentiate`. Once it has ended, its numbers are constants."""

    # Until there has been one, calls need not look for derivatives.
    any_begun = False

    def __init__(self, count: int) -> None:
        Study.any_begun = True
        self.count = count
        self.is_open = True


class State(threading.local):
    study: Study | None = None
    # While this is a list, derivatives are dropped on purpose, and what has been dropped is noted in it.
    dropped: list[str] | None = None


state = State()


def lose(text: str) -> None:
    """Warns, at the innermost line that is the user's, unless derivatives are being dropped on purpose."""

    if state.dropped is not None:
        return state.dropped.append(text)
    ours = tuple(str(Path(each).parent) for each in (__file__, np.__file__))
    frame: FrameType | None = inspect.currentframe()
    level = 1
    while frame is not None and frame.f_code.co_filename.startswith(ours):
        frame, level = frame.f_back, level + 1
    warnings.warn(text, DerivativeWarning, stacklevel=level)


# For each function, its partial derivatives, given its arguments and then its value.
PARTIALS: dict[np.ufunc, Callable[..., tuple[Any, ...]]] = {
    np.add: lambda a, b, y: (1.0, 1.0),
    np.subtract: lambda a, b, y: (1.0, -1.0),
    np.multiply: lambda a, b, y: (b, a),
    np.divide: lambda a, b, y: (1 / b, -y / b),
    np.power: lambda a, b, y: (np.where(b == 0, 0, b * a ** (b - 1)), np.where(y == 0, 0, y * np.log(a))),
    np.remainder: lambda a, b, y: (1.0, -np.floor(a / b)),
    np.arctan2: lambda a, b, y: (b / (a * a + b * b), -a / (a * a + b * b)),
    np.hypot: lambda a, b, y: (a / y, b / y),
    np.copysign: lambda a, b, y: (y / a, 0.0),
    np.negative: lambda x, y: (-1.0,),
    np.positive: lambda x, y: (1.0,),
    np.conjugate: lambda x, y: (1.0,),
    np.absolute: lambda x, y: (y / x,),
    np.fabs: lambda x, y: (y / x,),
    np.square: lambda x, y: (2 * x,),
    np.reciprocal: lambda x, y: (-y * y,),
    np.sqrt: lambda x, y: (0.5 / y,),
    np.cbrt: lambda x, y: (1 / (3 * y * y),),
    np.exp: lambda x, y: (y,),
    np.exp2: lambda x, y: (y * math.log(2),),
    np.expm1: lambda x, y: (y + 1,),
    np.log: lambda x, y: (1 / x,),
    np.log2: lambda x, y: (1 / (x * math.log(2)),),
    np.log10: lambda x, y: (1 / (x * math.log(10)),),
    np.log1p: lambda x, y: (1 / (1 + x),),
    np.sin: lambda x, y: (np.cos(x),),
    np.cos: lambda x, y: (-np.sin(x),),
    np.tan: lambda x, y: (1 + y * y,),
    np.arcsin: lambda x, y: (1 / np.sqrt(1 - x * x),),
    np.arccos: lambda x, y: (-1 / np.sqrt(1 - x * x),),
    np.arctan: lambda x, y: (1 / (1 + x * x),),
    np.sinh: lambda x, y: (np.cosh(x),),
    np.cosh: lambda x, y: (np.sinh(x),),
    np.tanh: lambda x, y: (1 - y * y,),
    np.arcsinh: lambda x, y: (1 / np.cosh(y),),
    np.arccosh: lambda x, y: (1 / np.sinh(y),),
    np.arctanh: lambda x, y: (1 / (1 - x * x),),
    **dict.fromkeys((np.radians, np.deg2rad), lambda x, y: (math.pi / 180,)),
    **dict.fromkeys((np.degrees, np.rad2deg), lambda x, y: (180 / math.pi,)),
}

# What is constant between its jumps, and so has no derivative to lose.
STEPS = {np.floor, np.ceil, np.trunc, np.rint, np.sign, np.signbit, np.floor_divide, np.isfinite, np.isnan, np.isinf}


class Parts(NamedTuple):
    """An array of numbers, taken apart."""

    values: Reals
    rates: Reals | None = None
    """With the parameters along a last axis; None if no number has any."""
    study: Study | None = None
    unknown: str = ""
    """Why some rates are not numbers."""

    @property
    def parameter_count(self) -> int:
        return 0 if self.study is None else self.study.count

    @property
    def parameters(self) -> NDArray[np.intp]:
        """The places of those that change any of the numbers."""
        return np.zeros(0, np.intp) if self.rates is None else np.unique(self.rates.nonzero()[-1])

    def by(self, parameter: int) -> tuple[Reals, Reals]:
        """The values, and their rates by one parameter."""
        return self.values, np.zeros_like(self.values) if self.rates is None else self.rates[..., parameter].copy()

    def like(self, values: Reals, rates: Reals) -> Any:
        """Other numbers of the same run."""
        return values if self.study is None else joined(values, rates, self.study)


def parts_of(given: Any) -> Parts:
    array = np.asarray(given)
    if array.dtype != object:
        return Parts(array.astype(np.float64))
    items = array.ravel().tolist()
    values = np.array([each.value if isinstance(each, Dual) else each for each in items], np.float64)
    moving = [(place, each) for place, each in enumerate(items) if isinstance(each, Dual) and each._study.is_open]
    if not moving:
        return Parts(values.reshape(array.shape))
    study = moving[0][1]._study
    rates = np.zeros((len(items), study.count))
    for place, each in moving:
        rates[place] = each.rates
    unknown = next((each._unknown for _, each in moving if each._unknown), "")
    return Parts(values.reshape(array.shape), rates.reshape(*array.shape, study.count), study, unknown)


def joined(values: Any, rates: Reals, study: Study, unknown: str = "") -> Any:
    """The `Dual` of one value, or the array of those of many."""
    if np.ndim(values) == 0:
        return Dual(float(values), rates, study, unknown)
    made = np.empty(np.size(values), object)
    rows = rates.reshape(-1, study.count)
    made[:] = [Dual(value, row, study, unknown) for value, row in zip(np.ravel(values).tolist(), rows, strict=True)]
    return made.reshape(np.shape(values)).view(DualArray)


def has_duals(array: NDArray[Any]) -> bool:
    return array.dtype == object and any(isinstance(each, Dual) for each in array.flat)


def value_of(given: Any) -> Any:
    """A number or an array without its derivatives, as a `float` or an array of them. There is no warning."""
    values = parts_of(given).values
    return values if values.ndim else float(values)


def apply(function: np.ufunc, *arguments: Any) -> Any:
    """One of numpy's functions, by the chain rule."""
    parts = [parts_of(each) for each in arguments]
    values = function(*(each.values for each in parts))
    study = next((each.study for each in parts if each.study), None)
    if study is None or function in STEPS:
        return values
    rates = np.zeros((*np.shape(values), study.count))
    with np.errstate(all="ignore"):
        for each, partial in zip(parts, PARTIALS[function](*(each.values for each in parts), values), strict=True):
            if each.rates is not None:
                # What does not move adds nothing, even where the slope is infinite.
                rates += np.where(each.rates == 0, 0, np.asarray(partial)[..., None] * each.rates)
    unknown = next((each.unknown for each in parts if each.unknown), "")
    if not unknown and not np.isfinite(rates).all():
        at = [np.broadcast_to(each.values, np.shape(values))[~np.isfinite(rates).all(-1)][0] for each in parts]
        unknown = f"{function.__name__} has no derivative at {', '.join(f'{each:g}' for each in at)}"
    return joined(values, rates, study, unknown)


def wrapped(result: Any) -> Any:
    """An array of objects as a `DualArray`; anything else as it is."""
    if not isinstance(result, np.ndarray) or result.dtype != object:
        return result
    return result.view(DualArray) if result.ndim else result.item()


def run_ufunc(function: np.ufunc, method: str, arguments: tuple[Any, ...], options: dict[str, Any]) -> Any:
    (out,) = options.pop("out", (None,))
    if method == "__call__" and not options and (function in PARTIALS or function in STEPS):
        result = apply(function, *arguments)
    else:
        # Sums, products of matrices and comparisons need only the operators of each item.
        result = wrapped(getattr(function, method)(*(np.asarray(each) for each in arguments), **options))
    if out is None:
        return result
    if out.dtype != object and has_duals(np.asarray(result)):
        raise TypeError("an array of floats cannot hold derivatives: write `a = a + b` in the place of `a += b`")
    out[...] = result
    return out


def solve(matrix: Any, right: Any) -> Any:
    """The solution, corrected by its own residual: that has no value, and has the rates of the equations."""
    inverse, first = np.linalg.inv(value_of(matrix)), np.linalg.solve(value_of(matrix), value_of(right))
    return wrapped(first + inverse @ (np.asarray(right) - np.asarray(matrix) @ first))


def determinant(matrix: Any) -> Any:
    rows = np.asarray(matrix)
    if len(rows) == 1:
        return rows[0, 0]
    return sum((-1) ** i * rows[0, i] * determinant(np.delete(rows[1:], i, axis=1)) for i in range(len(rows)))


def interpolate(x: Any, xp: Any, fp: Any) -> Any:
    xp, fp = np.asarray(xp), np.asarray(fp)
    after = np.searchsorted(value_of(xp), value_of(x)).clip(1, len(xp) - 1)
    inside = fp[after - 1] + (fp[after] - fp[after - 1]) * (x - xp[after - 1]) / (xp[after] - xp[after - 1])
    return np.where(value_of(x) < value_of(xp[0]), fp[0], np.where(value_of(x) > value_of(xp[-1]), fp[-1], inside))


def space(start: Any, stop: Any, num: int = 50, endpoint: bool = True) -> Any:
    shares = np.linspace(0, 1, num, endpoint)
    return np.multiply.outer(1 - shares, start) + np.multiply.outer(shares, stop)


def norm(x: Any, ord: None = None, axis: int | None = None, keepdims: bool = False) -> Any:
    if ord not in (None, 2):
        raise ValueError("only the Euclidean norm carries derivatives")
    return np.sqrt(wrapped(np.sum(np.asarray(x) * np.asarray(x), axis=axis, keepdims=keepdims)))


def on_values(function: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *given, **options: function(
        *(value_of(each) for each in given), **{name: value_of(each) for name, each in options.items()}
    )


# The functions of numpy that would turn their arguments into floats.
FUNCTIONS: dict[Callable[..., Any], Callable[..., Any]] = {
    np.linalg.solve: solve,
    np.linalg.inv: lambda matrix: solve(matrix, np.eye(len(matrix))),
    np.linalg.det: determinant,
    np.linalg.norm: norm,
    np.interp: interpolate,
    np.linspace: space,
    np.isclose: on_values(np.isclose),
    np.allclose: on_values(np.allclose),
}


class DualArray(np.ndarray[Any, np.dtype[np.object_]]):
    """An array of `Dual`s and plain numbers. numpy's functions work on it whichever of the two each item is."""

    __array_priority__ = 1.0

    def __array_ufunc__(self, ufunc: np.ufunc, method: Any, *inputs: Any, **options: Any) -> Any:
        return run_ufunc(ufunc, method, inputs, options)

    def __array_function__(self, function: Callable[..., Any], types: Any, arguments: Any, options: Any) -> Any:
        if function in FUNCTIONS:
            return wrapped(FUNCTIONS[function](*arguments, **options))
        result = super().__array_function__(function, (np.ndarray,), arguments, options)
        return wrapped(result) if np.ndim(result) else result


class Dual:
    """A number with its derivative by each design parameter. `differentiate` makes them.

    It is no `float`, so that nothing can drop its derivatives unnoticed: `float(x)` and the functions of `math` issue a
    `DerivativeWarning`. Use numpy's functions in their place.
    """

    __slots__ = ("_study", "_unknown", "rates", "value")

    value: float
    rates: Reals
    """One for each parameter. They are not numbers if they do not exist, or are not known."""

    def __init__(self, value: float, rates: Reals, study: Study, unknown: str = "") -> None:
        self.value, self.rates, self._study, self._unknown = value, rates, study, unknown

    def __repr__(self) -> str:
        return f"Dual({self.value!r}, rates={self.rates.tolist()})"

    def __format__(self, specification: str) -> str:
        return format(self.value, specification)

    @property
    def _moves(self) -> bool:
        return self._study.is_open and bool(self.rates.any())

    def __float__(self) -> float:
        if self._moves:
            lose(
                f"{self.value:g} depends on the parameters, and is made a plain float, so its derivatives are lost: "
                "use numpy's functions and not those of math, and `value_of` to drop derivatives on purpose"
            )
        return self.value

    def __round__(self, digits: int | None = None) -> float:
        return round(self.value) if digits is None else round(float(self), digits)

    def __int__(self) -> int:
        return int(self.value)

    def __floor__(self) -> int:
        return math.floor(self.value)

    def __ceil__(self) -> int:
        return math.ceil(self.value)

    def __bool__(self) -> bool:
        """A zero that is changing is not zero for any design nearby."""
        return self.value != 0 or (self._moves and not self._unknown)

    def __hash__(self) -> int:
        return hash(self.value)

    def _against(self, other: Any) -> Any:
        """The value to compare with. A tie that the parameters would break either way is a kink in the model."""
        value = other.value if isinstance(other, Dual) else other
        if isinstance(value, int | float) and value == self.value:
            gap = self - other
            if gap._moves and np.abs(gap.rates).max() > 1e-12 * np.abs(self.rates).max():
                lose(f"two numbers that are compared are both {value:g}, and are parting: the derivative is one-sided")
        return value

    def __eq__(self, other: Any) -> Any:
        return self.value == self._against(other)

    def __ne__(self, other: Any) -> Any:
        return self.value != self._against(other)

    def __lt__(self, other: Any) -> Any:
        return self.value < self._against(other)

    def __le__(self, other: Any) -> Any:
        return self.value <= self._against(other)

    def __gt__(self, other: Any) -> Any:
        return self.value > self._against(other)

    def __ge__(self, other: Any) -> Any:
        return self.value >= self._against(other)

    def _is_with(self, other: Any) -> bool:
        return isinstance(other, Dual) and other._study is self._study

    def _like(self, value: float, rates: Reals, other: "Dual | None" = None) -> "Dual":
        return Dual(value, rates, self._study, self._unknown or ("" if other is None else other._unknown))

    def _with(self, function: np.ufunc, *arguments: Any) -> Any:
        if all(isinstance(each, Dual | int | float | np.generic | np.ndarray | list | tuple) for each in arguments):
            return apply(function, *arguments)
        return NotImplemented

    # Sums and products of single numbers are most of the work, so they do not go through arrays.
    def __add__(self, other: Any) -> Any:
        if self._is_with(other):
            return self._like(self.value + other.value, self.rates + other.rates, other)
        if isinstance(other, int | float):
            return self._like(self.value + float(other), self.rates)
        return self._with(np.add, self, other)

    def __mul__(self, other: Any) -> Any:
        if self._is_with(other):
            return self._like(self.value * other.value, self.rates * other.value + self.value * other.rates, other)
        if isinstance(other, int | float):
            return self._like(self.value * float(other), self.rates * other)
        return self._with(np.multiply, self, other)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Dual":
        return self._like(-self.value, -self.rates)

    def __pos__(self) -> "Dual":
        return self

    def __abs__(self) -> Any:
        return apply(np.absolute, self)

    def __sub__(self, other: Any) -> Any:
        return self + -other if isinstance(other, Dual | int | float) else self._with(np.subtract, self, other)

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    def __truediv__(self, other: Any) -> Any:
        return self._with(np.divide, self, other)

    def __rtruediv__(self, other: Any) -> Any:
        return self._with(np.divide, other, self)

    def __floordiv__(self, other: Any) -> Any:
        return self._with(np.floor_divide, self, other)

    def __rfloordiv__(self, other: Any) -> Any:
        return self._with(np.floor_divide, other, self)

    def __mod__(self, other: Any) -> Any:
        return self._with(np.remainder, self, other)

    def __rmod__(self, other: Any) -> Any:
        return self._with(np.remainder, other, self)

    def __pow__(self, other: Any) -> Any:
        return self._with(np.power, self, other)

    def __rpow__(self, other: Any) -> Any:
        return self._with(np.power, other, self)

    def __array_ufunc__(self, function: np.ufunc, method: str, *arguments: Any, **options: Any) -> Any:
        return run_ufunc(function, method, arguments, options)

    def __array_function__(self, function: Callable[..., Any], types: Any, arguments: Any, options: Any) -> Any:
        return np.asarray(self).view(DualArray).__array_function__(function, types, arguments, options)

    def __getattr__(self, name: str) -> Callable[..., Any]:
        """On a plain array of objects, numpy calls a method of each item that has the name of the function."""
        function = getattr(np, name, None) if not name.startswith("_") else None
        if not isinstance(function, np.ufunc) or not (function in PARTIALS or function in STEPS):
            raise AttributeError(f"a Dual has no attribute {name!r}")
        return lambda *others: apply(function, self, *others)


def real(number: Any) -> float:
    """What `float` gives, unless that would lose derivatives. A `Dual` passes for a float on its way to the library."""
    if isinstance(number, np.ndarray) and number.dtype == object and number.ndim == 0:
        number = number.item()
    return cast(float, number) if isinstance(number, Dual) and state.dropped is None else float(number)
