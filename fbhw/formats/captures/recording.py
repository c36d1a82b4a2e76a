"""A capture as the levels of named signals, a row for each clock, whatever file it comes from."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from fbhw.arrays import Bools, Ints

Levels = NDArray[np.uint8]
"""Rows × bits, the lowest bit first. Each is 0, 1 or `X`."""
X = 2


@dataclass(frozen=True)
class Slice:
    """Some bits of the signal `name`, which has its path but no range. `bits` is None if it is not stated.

    Slices of one `source` are one net under several names.
    """

    name: str
    lowest_bit: int
    bits: int | None
    source: int


class Held(NamedTuple):
    """The values that a slice takes, and which of them it has in each row."""

    values: Levels
    picks: Ints


@dataclass(frozen=True)
class Clocked:
    """Consecutive rows. `breaks` marks each that does not follow on from the one before."""

    times: Ints
    breaks: Bools
    held: Mapping[Slice, Held]

    def levels(self, signal: Sequence[Slice], rows: Ints | slice = slice(None)) -> Levels:
        """Of a signal whose slices are in order, the lowest first."""
        return np.hstack([self.held[one].values[self.held[one].picks[rows]] for one in signal])


class Waveforms(Protocol):
    """A capture that is open. `method` says what a row is, once `choose_clock` has settled that."""

    slices: list[Slice]
    method: str

    def choose_clock(self, clocks: Sequence[Slice], outputs: Sequence[Slice], is_stated: bool) -> None:
        """From `clocks`, the likeliest first. `outputs` are `m_axis_tdata` and then `m_axis_tvalid`."""

    def rows(self, wanted: Sequence[Slice]) -> Iterator[Clocked]: ...

    def when(self, time: int) -> str:
        """One of `Clocked.times`, as the user can find it in the file."""
