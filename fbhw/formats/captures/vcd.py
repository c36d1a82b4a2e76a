"""A VCD, read at the rising edges of its clock or, if it has none, a sample a tick."""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from fbhw.arrays import Ints
from fbhw.formats.captures.clocks import ENOUGH_CHANGES, clock_of, is_in_step, is_named_as_clock
from fbhw.formats.captures.recording import Clocked, Held, Levels, Slice, X
from fbhw.formats.captures.vcd_changes import ChangeBlock, change_blocks
from fbhw.formats.captures.vcd_header import read_header
from fbhw.formats.cells import Misread

_SNIFFED_BLOCKS = 16
# No analyser holds so many samples, and so few of them with a change.
_MOST_TICKS, _MOST_TICKS_A_STAMP = 1 << 20, 16


class _Track:
    """The changes of one variable, from the last that still matters."""

    def __init__(self, source: int, bits: int) -> None:
        self._source, self._bits = source, bits
        self.times: Ints = np.array([-1])
        self.values: Levels = np.full((1, bits), X, np.uint8)

    def add(self, block: ChangeBlock, done: int) -> None:
        """Take a block's changes. Nothing will be asked of the times before `done`."""
        changes, kept = np.flatnonzero(block.sources == self._source), np.searchsorted(self.times, done) - 1
        times = np.concatenate([self.times[kept:], block.times[changes]])
        is_final = np.diff(times, append=times[-1] + 1) > 0
        self.times = times[is_final]
        self.values = np.concatenate([self.values[kept:], block.levels(changes, self._bits)])[is_final]

    def at(self, times: Ints) -> Held:
        """After every change of each of those times."""
        return Held(self.values, np.searchsorted(self.times, times, "right") - 1)

    def rising(self) -> Ints:
        is_high = self.values[:, 0] == 1
        return np.compress(is_high[1:] & ~is_high[:-1], self.times[1:])

    def changing(self) -> Ints:
        return np.compress((self.values[1:] != self.values[:-1]).any(axis=1), self.times[1:])


class Vcd:
    """A `Waveforms`. At an edge a signal has the value that it had just before, as a flip-flop sees it."""

    def __init__(self, path: Path) -> None:
        self._path, self._header = path, read_header(path)
        self.slices, self.method = self._header.slices, ""
        by_leaf = {one.name.rpartition(".")[2]: one for one in self.slices}
        self._is_ila = "_TRIGGER" in by_leaf
        self._window, self._gap = (
            by_leaf.get(name) if self._is_ila else None for name in ("_WINDOW", "_GAP")
        )
        self._clock: Slice | None = None
        self._ticks = range(0)

    def when(self, time: int) -> str:
        if self._is_ila and self._clock is None:
            return f"sample {time // self._ticks.step}"
        return f"{time * self._header.scale} {self._header.unit}"

    def choose_clock(self, clocks: Sequence[Slice], outputs: Sequence[Slice], is_stated: bool) -> None:
        if is_stated:
            self._clock = clocks[0]
        elif clocks and not self._is_ila:
            self._clock = self._found_clock(clocks, outputs)
        if self._clock:
            self.method = f"at the rising edges of {self._clock.name}"
        else:
            self._ticks = self._tick_times(outputs)
            self.method = "a sample a tick, since it has no clock"

    def _found_clock(self, clocks: Sequence[Slice], outputs: Sequence[Slice]) -> Slice | None:
        rises, changes = self._sniffed(clocks, outputs)
        named = [one for one, edges in rises.items() if is_named_as_clock(one.name) and len(edges) > 2]
        if named and named[0] is clocks[0] and named[0].name.lower().endswith("aclk"):
            is_own = is_in_step(rises[named[0]], changes)
            return named[0] if is_own else clock_of(rises, changes) or named[0]
        if (clock := clock_of(rises, changes)) or not named:
            return clock
        # A gated clock is uneven, and with a netlist's delays the outputs change at many phases.
        rises, changes = self._sniffed(named, _data(outputs))
        return next((one for one in named if _keeps_up(rises[one], changes)), None)

    def _sniffed(self, clocks: Sequence[Slice], outputs: Sequence[Slice]) -> tuple[dict[Slice, Ints], Ints]:
        """Where the outputs first change: the times at which each of `clocks` rises, and at which they do."""
        seen: list[tuple[Ints, Ints, Ints]] = []
        for block in change_blocks(self._path, self._header):
            rises, is_output = block.lowest_bits == 1, np.isin(block.sources, [one.source for one in outputs])
            changes = np.unique(block.times[is_output & (block.times > 0)])
            seen = seen if any(len(old[2]) > 2 for old in seen) else seen[-1:]
            seen.append((block.sources[rises], block.times[rises], changes))
            if sum(len(old[2]) for old in seen) >= ENOUGH_CHANGES or len(seen) == _SNIFFED_BLOCKS:
                break
        if not seen:
            raise Misread("the VCD has declarations but no values: it was cut off")
        sources, times, changes = map(np.concatenate, zip(*seen, strict=True))
        order = np.argsort(sources, kind="stable")
        spans = np.searchsorted(sources[order], [(one.source, one.source + 1) for one in clocks])
        edges = (np.unique(times[order[start:stop]]) for start, stop in spans)
        return dict(zip(clocks, edges, strict=True)), np.unique(changes)

    def _tick_times(self, outputs: Sequence[Slice]) -> range:
        """A tick is the longest time that divides those between changes, from the first that is not to X."""
        first, tick, stamps, last_word, now = None, 0, 0, -1, 0
        data = [one.source for one in _data(outputs)]
        for block in change_blocks(self._path, self._header):
            if first is None and (is_known := block.lowest_bits < X).any():
                first = int(block.times[is_known][0])
            if first is not None:
                times = np.r_[block.stamps[:-1], block.times]
                tick = math.gcd(tick, int(np.gcd.reduce(times[times >= first] - first)))
            last_word = int(block.times[np.isin(block.sources, data)].max(initial=last_word))
            stamps, now = stamps + len(block.stamps), block.now
        if first is None or not tick:
            raise Misread("no signal in the VCD changes: it was cut off, or nothing was recorded")
        if (now - first) // tick > max(_MOST_TICKS, _MOST_TICKS_A_STAMP * stamps):
            raise Misread("the VCD has no clock, and is no analyser's: dump the clock too, or give --clock")
        # The last time may only mark the end, or be cut short. A whole new output word makes it a sample.
        return range(first, now + (last_word == now and len(data) == 1), tick)

    def rows(self, wanted: Sequence[Slice]) -> Iterator[Clocked]:
        extra = [one for one in (self._clock, self._window, self._gap) if one]
        tracks = {one: _Track(one.source, one.bits or 1) for one in (*wanted, *extra)}
        done, last_row, pauses = 0, -1, np.zeros(0, np.int64)
        for block, until in self._blocks_and_ends():
            pauses = pauses[pauses > last_row]
            if block:
                pauses = np.union1d(pauses, block.pauses + 1)
                for track in tracks.values():
                    track.add(block, done)
            if self._window:
                pauses = np.union1d(pauses, tracks[self._window].changing())
            times = self._row_times(tracks, done, until)
            seen = times - bool(self._clock)
            if self._gap:
                is_gap = (gap := tracks[self._gap].at(seen)).values[gap.picks, 0] == 1
                times, seen = times[~is_gap], seen[~is_gap]
            breaks = np.diff(np.searchsorted(pauses, np.r_[last_row, times], "right")) > 0
            done = until
            if len(times):
                yield Clocked(times, breaks, {one: tracks[one].at(seen) for one in wanted})
                last_row = int(times[-1])

    def _blocks_and_ends(self) -> Iterator[tuple[ChangeBlock | None, int]]:
        """Each, and the time before which every change is then known."""
        now = 0
        for block in change_blocks(self._path, self._header):
            yield block, (now := block.now)
        yield None, now + 1

    def _row_times(self, tracks: dict[Slice, _Track], start: int, stop: int) -> Ints:
        if self._clock:
            edges = tracks[self._clock].rising()
            return edges[(start <= edges) & (edges < stop)]
        ticks = self._ticks
        ticks = ticks[max(-((ticks.start - start) // ticks.step), 0) :]
        return np.arange(ticks.start, min(ticks.stop, stop), ticks.step)


def _data(outputs: Sequence[Slice]) -> list[Slice]:
    return [one for one in outputs if one.name == outputs[0].name]


def _keeps_up(edges: Ints, changes: Ints) -> bool:
    """Whether a word that changes at these times could be clocked by these edges.

    It changes once between two, or else as its bits settle, in steps far shorter than a period.
    """
    if len(edges) < 3 or len(changes) < 3:
        return len(edges) >= 3
    is_second = np.diff(np.searchsorted(edges, changes, "right")) == 0
    step = np.gcd.reduce(np.diff(np.union1d(edges, changes)))
    return bool(is_second.mean() < 0.1 or np.median(np.diff(edges)) > 64 * step)
