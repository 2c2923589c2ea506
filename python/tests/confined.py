"""Runs a function in a process of its own that has 2 GB of memory, on a thread with a stack of 1 MB.

A crash or a hang then fails one test, and not the run. As a program, this file is that process.
"""

import ast
import importlib
import os
import resource
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

MEMORY, STACK = 2 << 30, 1 << 20

# Only a hang comes near this.
SECONDS = 300


def run(function, *arguments, folder, **environment):
    """Calls a function of a test module with plain values, in a folder. It must return, and cause no panic."""
    command = [sys.executable, "-W", "error", __file__, function.__module__, function.__name__, repr(arguments)]
    paths = os.pathsep.join(os.path.abspath(path) for path in sys.path)
    # Each thread reserves address space, which counts towards the cap.
    environment = {**os.environ, "EMPnumProc": "2", "OPENBLAS_NUM_THREADS": "1", "PYTHONPATH": paths, **environment}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, timeout=SECONDS)
    errors = done.stderr.decode(errors="replace")[-3000:]
    assert done.returncode == 0 and "panicked" not in errors, errors


if __name__ == "__main__":
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    threading.stack_size(STACK)
    work = getattr(importlib.import_module(sys.argv[1]), sys.argv[2])
    with ThreadPoolExecutor(1) as thread:
        thread.submit(work, *ast.literal_eval(sys.argv[3])).result()
