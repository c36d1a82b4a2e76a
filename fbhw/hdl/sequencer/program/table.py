"""The coefficient table, in which columns share their entries.

A loop reads a column of factors up or down the table, and may negate it. Columns that overlap in any of those
ways are joined, which finds the halves of a symmetric filter and the quarters of a sine without knowing
either.
"""

from collections.abc import Iterable, Iterator
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from fbhw.arrays import Floats

# Two columns are joined if so many entries at an end of one lie in the other.
_OVERLAP = 3
# Columns that share come from one stage, and comparing every pair of a large matrix would be slow.
_STRANDS_COMPARED = 96
_ENTRY_BYTES = 8


class Motion(IntEnum):
    """What an address does from one turn of a loop to the next."""

    STAYS = 0
    UP = 1
    DOWN = 2
    FROM_TABLE = 3


class Place(NamedTuple):
    """Of a column's first entry."""

    entry: int
    motion: Motion
    negated: bool


class FactorTable:
    """Holds every one of the columns of `factors`, and of `addresses`, which cannot be negated."""

    def __init__(self, factors: Iterable[Floats], addresses: Iterable[Floats]) -> None:
        columns = {_key(column): column for column in map(_shortened, factors)}
        strands: list[_Strand] = []
        for key, column in columns.items():
            if len(column) > 1:
                strands = _with_strand(strands, _Strand(column, [key]))

        self.entries: list[float] = []
        self._places: dict[bytes, Place] = {}
        for strand in strands:
            for key in strand.members:
                self._places[key] = strand.place_of(columns[key], len(self.entries))
            self.entries += strand.values.tolist()
        known = {abs(value): entry for entry, value in enumerate(self.entries)}
        for key, column in columns.items():
            if len(column) == 1:
                entry = known.setdefault(abs(column[0]), len(self.entries))
                if entry == len(self.entries):
                    self.entries.append(abs(column[0]))
                self._places[key] = Place(entry, Motion.STAYS, self.entries[entry] != column[0])
        self._address_places: dict[bytes, Place] = {}
        for key, column in {_key(column): column for column in addresses}.items():
            self._address_places[key] = Place(len(self.entries), Motion.UP, False)
            self.entries += column.tolist()

    def place_of_factors(self, column: Floats) -> Place:
        return self._places[_key(_shortened(column))]

    def place_of_addresses(self, column: Floats) -> Place:
        return self._address_places[_key(column)]


class _Strand:
    """Consecutive entries, and the keys of the columns that lie in them."""

    def __init__(self, values: Floats, members: list[bytes]) -> None:
        self.values, self.members, self.key = values, members, _key(values)
        self.sizes = _key(np.abs(values))

    def place_of(self, column: Floats, origin: int) -> Place:
        for variant, motion, negated in _variants(column):
            for entry in _occurrences(self.key, _key(variant)):
                return Place(origin + entry + (len(column) - 1) * (motion == Motion.DOWN), motion, negated)
        raise AssertionError("a strand holds each of its members")

    def joined(self, other: "_Strand") -> "_Strand | None":
        """The shortest strand that holds both, if they overlap."""
        found = []
        for variant, _, _ in _variants(other.values):
            for first, second in (self.values, variant), (variant, self.values):
                for start in _occurrences(_key(first), _key(second[:_OVERLAP])):
                    shared = first[start : start + len(second)]
                    if np.array_equal(shared, second[: len(shared)]):
                        found.append(np.concatenate([first, second[len(shared) :]]))
                        break
        return _Strand(min(found, key=len), self.members + other.members) if found else None


def _with_strand(strands: list[_Strand], new: _Strand) -> list[_Strand]:
    sizes = np.abs(new.values)
    ends = {_key(end[::way]) for end in (sizes[:_OVERLAP], sizes[-_OVERLAP:]) for way in (1, -1)}
    for strand in strands[-_STRANDS_COMPARED:]:
        if any(end in strand.sizes for end in ends) and (joined := strand.joined(new)):
            strands.remove(strand)
            new = joined
    return [*strands, new]


def _variants(column: Floats) -> Iterator[tuple[Floats, Motion, bool]]:
    for motion, values in (Motion.UP, column), (Motion.DOWN, column[::-1]):
        yield values, motion, False
        yield -values, motion, True


def _occurrences(whole: bytes, part: bytes) -> Iterator[int]:
    start = -1
    while (start := whole.find(part, start + 1)) >= 0:
        if start % _ENTRY_BYTES == 0:
            yield start // _ENTRY_BYTES


def _shortened(column: Floats) -> Floats:
    return column if len(column) > 1 and column.min() < column.max() else column[:1]


def _key(column: Floats) -> bytes:
    # Adding zero makes −0 into 0.
    return (column + 0.0).tobytes()
