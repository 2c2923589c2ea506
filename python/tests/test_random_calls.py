"""Every call returns a code whatever it is given, and what was valid before still is."""

from collections import Counter

import confined
import random_calls


def sequences(seeds, count):
    outcomes = sum((random_calls.run(seed, count) for seed in range(seeds)), Counter())
    names = {each.name for each in random_calls.FUNCTIONS}
    # The sequences prove little if they stop at the first check of most functions.
    assert len({name for name, is_success in outcomes if is_success}) > 0.75 * len(names)
    assert {name for name, is_success in outcomes if not is_success} == names


def test_long_sequences_of_good_and_bad_calls(tmp_path):
    confined.run(sequences, 4, 4000, folder=tmp_path)
