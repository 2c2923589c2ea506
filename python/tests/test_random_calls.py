"""Every call returns a code whatever it is given, and what was valid before still is."""

import importlib
from collections import Counter

import pytest

import confined

# These take any value or none.
INFALLIBLE = {"PrimSetResolution", "PrimSetPolygonalPrimitives", "PrimSetSurfacePrimitiveRational"}
INFALLIBLE |= {"IPSetFlattenObjects", "OCC_init", "OCC_initProfile", "LF_selectedItem", "LF_nextItem"}
INFALLIBLE |= {"UserTopoUnstrctGeomNew", "UserDescribeError", "UserRegisterTestConvergance"}
INFALLIBLE |= {"UserRegisterTestSrfConvergance"}


def play(sequence, count):
    """Makes so many calls. Returns how often each function succeeded and failed."""
    for _ in range(count):
        sequence.call()
    return sequence.finish()


def sequences(family, seeds, count):
    calls = importlib.import_module(family)
    outcomes = sum((play(calls.Sequence(seed), count) for seed in range(*seeds)), Counter())
    # The sequences prove little if they stop at the first check of most functions.
    assert len({name for name, is_success in outcomes if is_success}) > 0.75 * len(calls.FUNCTIONS)
    never_refused = set(calls.FUNCTIONS) - {name for name, is_success in outcomes if not is_success}
    assert never_refused <= INFALLIBLE | getattr(calls, "RARE", set()), never_refused


@pytest.mark.parametrize(
    ("family", "seeds", "count"),
    [
        ("random_calls", (0, 8), 4000),
        ("random_irit_calls", (0, 3), 10_000),
        ("random_user_calls", (1, 4), 2500),
        ("random_eagle_calls", (0, 3), 1500),
        ("random_let_calls", (0, 2), 3000),
    ],
)
def test_long_sequences_of_good_and_bad_calls(family, seeds, count, tmp_path):
    # The C library then fills what is freed, so that a use of it shows.
    confined.run(sequences, family, seeds, count, folder=tmp_path, MALLOC_PERTURB_="165")
