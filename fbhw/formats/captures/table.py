"""A logic analyser's CSV, as a `Waveforms`."""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

import numpy as np

from fbhw.formats.captures.analysers import AnalyserCsv, ProbedRow
from fbhw.formats.captures.clocks import clock_of, is_named_as_clock
from fbhw.formats.captures.recording import Clocked, Held, Levels, Slice, X
from fbhw.formats.cells import Misread
from fbhw.textfile import shown

_BLOCK_ROWS = 1 << 13


class AnalyserTable:
    """A row is a clock, unless the clock is among the probes. A time is the number of a line."""

    def __init__(self, csv: AnalyserCsv, may_be_cut: bool) -> None:
        self._csv, self._may_be_cut, self.method = csv, may_be_cut, "a sample a row"
        self.slices = [Slice(one.name, one.lowest_bit, one.bits, n) for n, one in enumerate(csv.probes)]
        self._clock: Slice | None = None

    def when(self, time: int) -> str:
        row = next(row for row in self._csv.rows([]) if row.line == time)
        return f"time {row.time}, on line {time}"

    def choose_clock(self, clocks: Sequence[Slice], outputs: Sequence[Slice], is_stated: bool) -> None:
        named = [one for one in clocks if is_named_as_clock(one.name)]
        if is_stated:
            self._clock = clocks[0]
        elif named:
            words = [row.words for row in islice(self._read([*named, *outputs]), _BLOCK_ROWS)]
            steps = list(enumerate(pairwise(words)))
            changes = [row for row, (old, new) in steps if old[len(named) :] != new[len(named) :]]
            rises = {
                one: np.array([row for row, (old, new) in steps if (old[n], new[n]) == (0, 1)], np.int64)
                for n, one in enumerate(named)
            }
            self._clock = clock_of(rises, np.array(changes, np.int64))
        if self._clock:
            self.method = f"at the rising edges of {self._clock.name}"

    def _read(self, wanted: Sequence[Slice]) -> Iterator[ProbedRow]:
        probes = [self._csv.probes[one.source] for one in wanted]
        rows, last = self._csv.rows(probes), (len(self._csv.columns) - 1,)
        # What is left of a word that was cut short reads as another word.
        is_doubtful = self._may_be_cut and any(probe.places == last and probe.bits != 1 for probe in probes)
        return (row for row, _ in pairwise(rows)) if is_doubtful else rows

    def rows(self, wanted: Sequence[Slice]) -> Iterator[Clocked]:
        rows = _before_edges(self._read([*wanted, self._clock])) if self._clock else self._read(wanted)
        while block := list(islice(rows, _BLOCK_ROWS)):
            index = np.arange(len(block))
            yield Clocked(
                np.array([row.line for row in block]),
                np.array([row.follows == "window" for row in block]),
                {one: Held(_levels(block, n, one), index) for n, one in enumerate(wanted)},
            )


def _before_edges(rows: Iterator[ProbedRow]) -> Iterator[ProbedRow]:
    """The last word of each row is the clock."""
    is_new_window = False
    for row, after in pairwise(rows):
        is_new_window |= row.follows == "window"
        if (row.words[-1], after.words[-1]) == (0, 1):
            yield row._replace(follows="window" if is_new_window else None)
            is_new_window = False


def _levels(rows: list[ProbedRow], place: int, signal: Slice) -> Levels:
    bits, words = signal.bits or 1, [row.words[place] for row in rows]
    for row, word in zip(rows, words, strict=True):
        if word and not -(1 << bits - 1) <= word < 1 << bits:
            raise Misread(f"line {row.line}: {shown(word)} does not fit the {bits} bits of {signal.name}")
    packed = b"".join(((word or 0) % (1 << bits)).to_bytes(-(-bits // 8), "little") for word in words)
    levels = np.unpackbits(np.frombuffer(packed, np.uint8).reshape(len(rows), -1), 1, bits, "little")
    levels[[word is None for word in words]] = X
    return levels
