"""Which library is loaded."""

from typing import NamedTuple

from . import _c as c
from ._library import decode


class Revision(NamedTuple):
    """The release of EGADS whose interface the library has, and a text that names the library and its version."""

    major: int
    minor: int
    text: str


def revision() -> Revision:
    major, minor, text = c.EG_revision()
    return Revision(major, minor, decode(text))
