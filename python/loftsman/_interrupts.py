"""Ctrl-C during a call of the library.

Python runs a signal's handler only between its own instructions, which is after the call, or at the start of a callback
that cannot pass the exception on. So the library takes the signal for as long as the call lasts, and cancels the call.
KeyboardInterrupt is raised afterwards, when whatever was made has an owner.
"""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from ._library import library

# Every call that makes something pays for this twice, so it goes without the usual checks of its argument.
catch_interrupts = library["LF_catchInterrupts"]

is_catching = False


@contextmanager
def interruptible() -> Iterator[None]:
    """Does nothing on other threads than the main one, or if the program has a handler of its own."""
    global is_catching
    is_ours = not is_catching and threading.current_thread() is threading.main_thread()
    if not (is_ours and signal.getsignal(signal.SIGINT) is signal.default_int_handler):
        yield
        return
    try:
        is_catching = True
        catch_interrupts(1)
        yield
    finally:
        is_catching = False
        if catch_interrupts(0):
            raise KeyboardInterrupt from None
