"""Telling the core's clock from the other signals of one bit."""

import re
from collections.abc import Mapping

import numpy as np

from fbhw.arrays import Ints
from fbhw.formats.captures.recording import Slice

ENOUGH_CHANGES = 256
_NEARLY_ALL = 0.9
_LEAST_REGULAR = 0.75


def is_named_as_clock(name: str) -> bool:
    leaf = re.split(r"[./|]", name.lower())[-1]
    return bool(re.search("cl(oc)?k", leaf)) and not re.search(r"(clk|clock|_)en(a|able)?(\b|_)", leaf)


def clock_of(rises: Mapping[Slice, Ints], changes: Ints) -> Slice | None:
    """The signal that ticks evenly, and at one phase of which the core's outputs change.

    `rises` has the times of each one's rising edges, the likeliest by name first. A divided clock fails,
    since the outputs change at several of its phases. A multiple and an inverse pass, and so rank lower.
    """
    ranks = {}
    for place, (signal, edges) in enumerate(rises.items()):
        if is_in_step(edges, changes):
            period, regular = _commonest(np.diff(edges))
            if regular >= _LEAST_REGULAR:
                ranks[signal] = -period, _commonest(_phases(edges, changes))[0], place
    return min(ranks, key=ranks.__getitem__, default=None)


def is_in_step(edges: Ints, changes: Ints) -> bool:
    """Whether most changes lie between these edges, and nearly all of those at one phase."""
    phases = _phases(edges, changes) if len(edges) > 2 else changes[:0]
    return 0 < 2 * len(phases) >= len(changes) and _commonest(phases)[1] >= _NEARLY_ALL


def _phases(edges: Ints, changes: Ints) -> Ints:
    inside = changes[(edges[0] <= changes) & (changes <= edges[-1])]
    return np.asarray(inside - edges[np.searchsorted(edges, inside, "right") - 1])


def _commonest(numbers: Ints) -> tuple[int, float]:
    """The commonest, and its share. A long time may be off by one, as a period is rounded."""
    values, counts = np.unique(numbers, return_counts=True)
    value = int(values[counts.argmax()])
    return value, float(np.mean(np.abs(numbers - value) <= (value >= 100)))
