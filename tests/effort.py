"""How much of a check to make: a part in scripts/test, and all of it in benchmarks/large_cases.py."""

import pytest

is_full = False
"""Whether this is a run of the `large` tests."""


def examples(count):
    """Hypothesis's `max_examples`, for a test that draws `count` in a full run and a third in any other."""
    return count if is_full else -(-count // 3)


def large(*values, **options):
    """A case of a parametrised test that only a full run has."""
    return pytest.param(*values, marks=pytest.mark.large, **options)
