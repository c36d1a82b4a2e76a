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


def first(count, cases):
    """The cases of a parametrised test, of which all but the first few are `large`. A tuple is spread."""
    cases = list(cases)
    return cases[:count] + [large(*one) if isinstance(one, tuple) else large(one) for one in cases[count:]]
