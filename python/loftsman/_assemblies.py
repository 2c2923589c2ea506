"""Assemblies: products, which have bodies, and occurrences, which place one product in another."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple, Self, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from . import _constants as k
from ._arrays import reals, taken
from ._bodies import Body, Model
from ._library import Reals, decode
from ._objects import Context, Object, Transform, context_or_default, handle_of, handles_of
from ._placing import Plane


class Assembly(Object, code=k.LF_ASSEMBLY):
    """Products that share their bodies however often they occur. `root` is the whole, and `name` is its name.

    The attribute `.lengthUnits` is the unit of the placements. Bodies are converted to it as they are added; without
    it, the assembly takes the unit of the first body that has one.
    """

    def __new__(cls, name: str = "", *, context: Context | None = None) -> Self:
        own = context_or_default(context)
        return own._make(cls, lambda: c.LF_makeAssembly(own._handle, name))

    @property
    def root(self) -> "Product":
        return Product(self, 0)

    @property
    def products(self) -> tuple["Product", ...]:
        """Each product once, the root first."""
        return tuple(Product(self, index) for index in range(c.LF_countProducts(self._handle)))

    def add_product(self, name: str, bodies: Body | Iterable[Body] = ()) -> "Product":
        """A new product with copies of the bodies. It is part of the whole once `Product.place` has put it there."""
        own = listed(bodies)
        with self.context._claim():
            return Product(self, c.LF_addProduct(self._handle, name, len(own), handles_of(own)) - 1)

    def walk(self) -> Iterator[tuple[tuple["Occurrence", ...], Reals]]:
        """Each chain of occurrences from the root, depth first, and the 3 by 4 matrix that places its last product."""
        pending: list[tuple[tuple[Occurrence, ...], Reals]] = [((), np.eye(3, 4))]
        while pending:
            chain, matrix = pending.pop()
            if chain:
                yield chain, matrix
            for occurrence in reversed((chain[-1].product if chain else self.root).occurrences):
                pending.append(((*chain, occurrence), matrix @ np.vstack([occurrence.placement, [0, 0, 0, 1]])))

    def flatten(self) -> Model:
        """A copy of each body wherever it occurs, as `load` would give it."""
        return self.context._make(Model, lambda: c.LF_flattenAssembly(self._handle))


class Occurrence(NamedTuple):
    """A product where another places it. It is a value: `Product.set_occurrence` makes a change."""

    product: "Product"
    placement: Reals
    """Three rows of four, from the product's coordinates to those of its parent."""
    name: str
    color: tuple[float, ...] | None
    """Red, green and blue from 0 to 1. It replaces the `Color` of the bodies below, but not of their faces."""


@dataclass(frozen=True, repr=False)
class Product:
    """The product at an index of `Assembly.products`."""

    assembly: Assembly
    index: int

    def __repr__(self) -> str:
        return f"<loftsman.Product {self.name!r}>"

    def _read(self) -> tuple[str, tuple[Body, ...], int]:
        name, count, bodies, occurrences = c.LF_getProduct(self.assembly._handle, self.index + 1)
        return taken_text(name), self.assembly._borrow_all(Body, taken(bodies, np.uintp, count)), occurrences

    @property
    def name(self) -> str:
        return self._read()[0]

    @property
    def bodies(self) -> tuple[Body, ...]:
        """The assembly's own. The attributes `Name`, `Color` and `Layer` of them and their faces are saved with it."""
        return self._read()[1]

    @property
    def occurrences(self) -> tuple[Occurrence, ...]:
        """The occurrences of other products in this one."""
        with self.assembly.context._lock:
            return tuple(self._occurrence(index) for index in range(self._read()[2]))

    def _occurrence(self, index: int) -> Occurrence:
        placement, color = np.empty((3, 4)), np.empty(3)
        number, name = c.LF_getOccurrence(self.assembly._handle, self.index + 1, index + 1, placement, color)
        own = None if color[0] < 0 else tuple(color.tolist())
        return Occurrence(Product(self.assembly, number - 1), placement, taken_text(name), own)

    def rename(self, name: str) -> None:
        with self.assembly.context._claim():
            c.LF_setProductName(self.assembly._handle, self.index + 1, name)

    def set_bodies(self, bodies: Body | Iterable[Body]) -> None:
        """Replaces the bodies by copies of others, wherever the product occurs."""
        own = listed(bodies)
        with self.assembly.context._claim():
            c.LF_setProductBodies(self.assembly._handle, self.index + 1, len(own), handles_of(own))

    def place(
        self,
        product: "Product",
        placement: Plane | Transform | ArrayLike | None = None,
        *,
        name: str = "",
        color: ArrayLike | None = None,
    ) -> int:
        """Adds an occurrence of another product, and gives its index. It may also mirror, and scale evenly."""
        own = self._described(product, placement, name, color)
        with self.assembly.context._claim():
            return c.LF_addOccurrence(self.assembly._handle, self.index + 1, *own) - 1

    def set_occurrence(self, index: int, occurrence: Occurrence) -> None:
        """Replaces an occurrence, as by `old._replace(color=(1, 0, 0))`."""
        own = self._described(*occurrence)
        with self.assembly.context._claim():
            c.LF_setOccurrence(self.assembly._handle, self.index + 1, index + 1, *own)

    def remove_occurrence(self, index: int) -> None:
        with self.assembly.context._claim():
            c.LF_removeOccurrence(self.assembly._handle, self.index + 1, index + 1)

    def _described(
        self, product: "Product", placement: Plane | Transform | ArrayLike | None, name: str, color: ArrayLike | None
    ) -> tuple[int, str, Reals | None, Reals | None]:
        if not isinstance(product, Product):
            raise TypeError(f"a Product is wanted, not {type(product).__name__}")
        if product.assembly != self.assembly:
            raise ValueError("the product is in another assembly")
        given = placement.matrix if isinstance(placement, Plane | Transform) else placement
        rows = None if given is None else reals(given, (3, 4), "the placement")
        return product.index + 1, name, rows, None if color is None else reals(color, (3,), "the colour")


def listed(bodies: Body | Iterable[Body]) -> list[Body]:
    return [bodies] if isinstance(bodies, Body) else list(bodies)


def taken_text(address: int) -> str:
    """A copy of a string that the library handed over, which is then freed."""
    try:
        return decode(address)
    finally:
        c.EG_free(address)


Measured = TypeVar("Measured", Body, Model, Assembly)


def convert_units(shape: Measured, unit: str) -> Measured:
    """A copy of the same size in another unit: `mm`, `cm`, `m`, `in` or `ft`. It must have a `.lengthUnits`."""
    handle = handle_of(shape)
    return shape.context._make(type(shape), lambda: c.LF_convertUnits(handle, unit))
