"""The packages that only some functions need."""

import importlib
from typing import Any


def optional(module: str, extra: str) -> Any:
    """A module that comes with one of this package's extras."""
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        raise ModuleNotFoundError(f'{error}: run `pip install "loftsman[{extra}]"`', name=error.name) from None
