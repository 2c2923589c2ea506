"""Deletes each of the library's objects when Python can no longer reach it, or anything that needs it.

A wrapper holds the `Keeper` of the object that its handle goes with. The keepers that must outlast another are
arguments of its finalizer, and `weakref` holds those until it has run. So objects are deleted before what they use, and
the context last, in whatever order and on whichever thread the collector finds them.
"""

import weakref
from collections.abc import Callable, Iterable

from . import _c as c

# The keeper of each handle that was made for the caller.
KEEPERS: "weakref.WeakValueDictionary[int, Keeper]" = weakref.WeakValueDictionary()


def delete(handle: int) -> None:
    if uses := c.EG_deleteObject(handle):
        raise RuntimeError(f"an object was collected while {uses} others used it")


def close(handle: int) -> None:
    c.EG_updateThread(handle)
    c.EG_close(handle)


class Keeper:
    def __init__(self, handle: int, end: Callable[[int], None], needs: Iterable["Keeper"]) -> None:
        self.owner: Keeper | None = None
        self.finalizer = weakref.finalize(self, lambda _: end(handle), tuple(needs))
        # At exit another thread may still be at work, and the memory is about to go anyway.
        self.finalizer.atexit = False
        KEEPERS[handle] = self

    def hand_over(self, owner: "Keeper") -> None:
        """Records that the object now goes with a model, which it therefore keeps."""
        self.owner = owner
        self.finalizer.detach()
