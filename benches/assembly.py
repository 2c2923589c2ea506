"""Times the `loftsman` command on an assembly of 10,000 occurrences of 20 parts: assembly.py COMMAND."""

import os
import sys
import tempfile
import time

import numpy as np

import loftsman as lf

PARTS, OCCURRENCES, RUNS = 20, 10_000, 5


def part(number: int) -> lf.Body:
    """A rounded plate with a row of holes, of 30 to 68 faces."""
    plate = lf.box([0, 0, 0], [12 + 4 * number, 10, 4])
    holes = [lf.cylinder([4 + 4 * i, 5, -1], [4 + 4 * i, 5, 5], 1) for i in range(number + 2)]
    (made,) = lf.subtract(lf.fillet(plate, plate.edges, 0.5).body, lf.Model(holes)).bodies
    made.attributes["Color"] = [number / PARTS, 0.5, 0.5]
    return made


def build(path: str) -> None:
    assembly, rng = lf.Assembly("rack"), np.random.default_rng(1)
    products = [assembly.add_product(f"plate {number}", part(number)) for number in range(PARTS)]
    for number in range(OCCURRENCES):
        turn = np.linalg.qr(rng.normal(size=(3, 3)))[0]
        placement = np.c_[turn * np.linalg.det(turn), rng.uniform(0, 2000, 3)]
        assembly.root.place(products[number % PARTS], placement, name=f"plate:{number}")
    lf.save(assembly, path)


def measure(arguments: list[str]) -> tuple[float, float, float]:
    """The seconds by the clock and of processor time that a command takes, and the megabytes at its peak."""
    start = time.perf_counter()
    _, status, usage = os.wait4(os.posix_spawn(arguments[0], arguments, os.environ), 0)
    if status:
        sys.exit(f"{' '.join(arguments)} failed")
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        source = f"{folder}/rack.step"
        build(source)
        print(f"{os.path.getsize(source) / 1e6:.1f} MB of STEP; the best of {RUNS} runs")
        for kind in ("step", "glb"):
            command = [sys.argv[1], "convert", "--force", source, f"{folder}/copy.{kind}"]
            clock, processor, memory = min(measure(command) for _ in range(RUNS))
            print(f"read, and write .{kind}: {clock:.2f} s ({processor:.2f} s of processor time), {memory:.0f} MB")


if __name__ == "__main__":
    main()
