"""Times Loftsman beside OpenCASCADE and Gmsh, and Loftsman's own growth. Prints the tables of docs/performance.md."""

import argparse
import math
import os
import statistics
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import gradient
import quality_mesh

# Each workload, with the relative agreement that is asked of the two answers. Where that is loose, it is for the
# sake of OpenCASCADE's quadrature, or because two meshes differ.
BESIDE = {
    "evaluate": 1e-9,
    "project": 1e-4,
    "classify": 0.0,
    "mass": 2e-3,
    "mesh-part 2e-4": 2e-3,
    "mesh-wing 2e-4": 2e-3,
    "read-step": 2e-3,
    "drill 10": 1e-9,
    "drill 20": 1e-9,
    "boolean-quadrics": 1e-3,
    "boolean-wing": 5e-3,
    "fillet 5": 1e-6,
}

# On these OpenCASCADE is hundreds of times slower than it need be, so they are left out of the mean.
LOPSIDED = ("classify", "mesh-wing")

# A program with its workload, and two sizes of which the second has about ten times the work.
GROWTH = [
    ("loftsman mesh-part", "5e-5", "5e-6"),
    ("loftsman mesh-ball", "2e-3", "2e-4"),
    ("loftsman read-plate", "21", "66"),
    ("loftsman drill-at-once", "21", "66"),
    ("loftsman build-and-delete", "1000", "10000"),
    ("tiles", "1000", "10000"),
]

MANY_FACES = "mesh-plate 8"


@dataclass(frozen=True)
class Run:
    seconds: float
    answer: float
    amount: float
    megabytes: float


def once(program: Path, workload: str, threads: int | None = None) -> Run:
    """One run, in a process of its own. GNU time gives its peak memory: a child of Python would count Python's too."""
    environment = os.environ | ({"EMPnumProc": str(threads)} if threads else {})
    command = ["time", "--format=%M", str(program), *workload.split()]
    done = subprocess.run(command, cwd=program.parent, env=environment, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(f"{program.name} {workload}: {done.stderr}")
    seconds, answer, amount = map(float, done.stdout.split()[-3:])
    return Run(seconds, answer, amount, int(done.stderr.split()[-1]) / 1024)


def medians(repeats: int, *trials: tuple[Path, str, int | None]) -> list[Run]:
    """The median time and memory of each trial. They take turns, so that a drift of the machine falls on all alike."""
    rounds = [[once(*trial) for trial in trials] for _ in range(repeats)]
    return [
        Run(
            statistics.median(run.seconds for run in runs),
            runs[0].answer,
            runs[0].amount,
            statistics.median(run.megabytes for run in runs),
        )
        for runs in zip(*rounds, strict=True)
    ]


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    print("|---" * len(cells) + "|")


def compare(ours: Path, peers: list[Path], workloads: list[str], repeats: int) -> None:
    """Each workload beside whichever of the peers is the faster at it."""
    heading("Workload", "Loftsman, ms", "OpenCASCADE, ms", "Speed-up", "Loftsman, MB", "OpenCASCADE, MB")
    speed_ups = []
    for workload in workloads:
        own, *others = medians(repeats, *((program, workload, None) for program in (ours, *peers)))
        for other in others:
            if not math.isclose(own.answer, other.answer, rel_tol=BESIDE[workload]):
                sys.exit(f"{workload}: the answers differ, {own.answer} and {other.answer}")
        seconds, megabytes = min(run.seconds for run in others), min(run.megabytes for run in others)
        times = f"{own.seconds * 1e3:.1f}", f"{seconds * 1e3:.0f}", f"{seconds / own.seconds:.1f}"
        row(f"`{workload}`", *times, f"{own.megabytes:.0f}", f"{megabytes:.0f}")
        if workload.split()[0] not in LOPSIDED:
            speed_ups.append(seconds / own.seconds)
    if len(speed_ups) > 1:
        print(f"\nGeometric mean without {' and '.join(LOPSIDED)}: {statistics.geometric_mean(speed_ups):.1f}")


def growth(ours: Path, repeats: int) -> None:
    idle = once(ours, "nothing").megabytes
    for side in ("21", "66"):
        once(ours, f"write-plate {side}")
    heading("Workload", "Amounts", "Times the amount", "Times the time", "Times the memory")
    for command, *sizes in GROWTH:
        program, _, workload = command.partition(" ")
        small, large = medians(repeats, *((ours.with_name(program), f"{workload} {size}", None) for size in sizes))
        memory = (large.megabytes - idle) / (small.megabytes - idle)
        ratios = (f"{ratio:.1f}" for ratio in (large.amount / small.amount, large.seconds / small.seconds, memory))
        row(f"`{workload or program}`", f"{small.amount:,.0f} and {large.amount:,.0f}", *ratios)


def lattice(program: Path, repeats: int) -> None:
    """The program fails unless its mesh is watertight and has the solid's volume."""
    runs = medians(repeats, (program, "1000", None), (program, "10000", None))
    heading("Cells", "Seconds", "Times the time", "MB", "The mesh's volume over the solid's")
    for run in runs:
        times = f"{run.seconds:.2f}", f"{run.seconds / runs[0].seconds:.1f}"
        row(f"{run.amount:,.0f}", *times, f"{run.megabytes:.0f}", f"{run.answer:.4f}")


def threads(ours: Path, repeats: int) -> None:
    one, two = medians(repeats, (ours, MANY_FACES, 1), (ours, MANY_FACES, 2))
    if (one.answer, one.amount) != (two.answer, two.amount):
        sys.exit(f"{MANY_FACES}: the mesh depends on the number of threads")
    heading("Workload", "Triangles", "One thread, ms", "Two threads, ms", "Speed-up")
    times = f"{one.seconds * 1e3:.0f}", f"{two.seconds * 1e3:.0f}", f"{one.seconds / two.seconds:.2f}"
    row(f"`{MANY_FACES}`", f"{one.amount:,.0f}", *times)


def quality(folder: Path, repeats: int) -> None:
    heading("Body", "Triangles", "Gmsh's triangles", "Loftsman, ms", "Gmsh, ms", "Speed-up for a triangle")
    for path in (folder / "wing.brep", folder / "fuselage.brep", quality_mesh.SAMPLE_PART):
        own, peer = quality_mesh.compare(path, repeats)
        speed_up = peer.seconds / peer.triangles / (own.seconds / own.triangles)
        times = f"{own.seconds * 1e3:.0f}", f"{peer.seconds * 1e3:.0f}", f"{speed_up:.1f}"
        row(f"`{path.stem}`", f"{own.triangles:,}", f"{peer.triangles:,}", *times)


def sensitivities(repeats: int) -> None:
    count, one, whole = gradient.compare(repeats)
    heading("Parameters", "One rebuild and remeshing, s", f"{2 * count} of those, s", "The gradient, s", "Share")
    row(str(count), f"{one:.2f}", f"{2 * count * one:.0f}", f"{whole:.2f}", f"1/{2 * count * one / whole:.0f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where the programs and their files are")
    parser.add_argument(
        "parts",
        nargs="*",
        help="workloads by name, `growth`, `lattice`, `threads`, `quality` or `gradient`; all of them if none",
    )
    parser.add_argument("--peer", action="append", default=[], help="another program there to compare with")
    parser.add_argument("--repeats", type=int, default=5, help="runs of each, of which the median counts")
    arguments = parser.parse_intermixed_args()
    ours, *peers = (arguments.folder.resolve() / name for name in ("loftsman", "opencascade", *arguments.peer))
    known = {workload.split()[0] for workload in BESIDE} | {"growth", "lattice", "threads", "quality", "gradient"}
    parts = set(arguments.parts) or known
    if unknown := parts - known:
        parser.error(f"{', '.join(sorted(unknown))} is not among {', '.join(sorted(known))}")
    if workloads := [workload for workload in BESIDE if workload.split()[0] in parts]:
        compare(ours, peers, workloads, arguments.repeats)
    if "growth" in parts:
        growth(ours, arguments.repeats)
    if "lattice" in parts:
        lattice(ours.with_name("lattice"), arguments.repeats)
    if "threads" in parts:
        threads(ours, arguments.repeats)
    if "quality" in parts:
        quality(ours.parent, arguments.repeats)
    if "gradient" in parts:
        sensitivities(arguments.repeats)


if __name__ == "__main__":
    main()
