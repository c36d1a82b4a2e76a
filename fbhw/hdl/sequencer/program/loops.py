"""Finds the sums of a stage that one loop can compute, knowing nothing of what the stage is for.

A loop has one step. From turn to turn each term's address moves up by it, moves down by it, or stays. The
coefficients may be anything, since they come from a table, and so may the address of the result.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from fbhw.arrays import Floats, Ints
from fbhw.hdl.sequencer.program.sums import Flags, StageSums, StreamSums, Sums

# Rough sizes in bits, to say which of two programs is the shorter.
_INSTRUCTION, _TERM, _ENTRY = 32, 80, 24
# No step is as long as the gap that this leaves between two streams' words.
_STREAM_PITCH = 1 << 44


@dataclass(frozen=True, eq=False)
class Series:
    """One sum for each turn of a loop. Arrays are terms × turns; `result` has the word that each turn makes.

    Words are numbered as they lie in the RAM. `step` is in words.
    """

    source: Ints
    age: Ints
    weight: Floats
    result: Ints
    step: int

    @property
    def turns(self) -> int:
        return len(self.result)

    @cached_property
    def bit_span(self) -> tuple[Ints, Ints]:
        """For each term, its weights are multiples of 2^first and smaller than 2^second."""
        fraction, high = np.frexp(np.abs(self.weight))
        mantissa = np.ldexp(fraction, 53).astype(np.int64)
        low, counts = high - 54 + np.frexp(mantissa & -mantissa)[1], self.weight != 0
        return low.min(1, where=counts, initial=1 << 20), high.max(1, where=counts, initial=-(1 << 20))


Loops = list[list[Series]]
"""A stage's loops. The series of one have the same turns and step; one with a single turn is no loop."""


def find_loops(sums: Sums) -> list[Loops]:
    """Working backwards, each stage says in which order the stage before should store its words."""
    stages, results = list[Loops](), sums.port_words
    for stage in reversed(sums.stages):
        natural = np.arange(len(stage.history) * sums.bands)
        options = [(0, natural)]
        # The input port has one order only.
        if stage is not sums.stages[0] and ((used := _order_of_use(stage, sums.bands)) != natural).any():
            options.append((len(natural) * _ENTRY, used))
        tried = []
        for scattering, places in options:
            streams = zip(stage.streams, results.reshape(-1, sums.bands), strict=True)
            ways = [list(_splits(one, places, own)) for one, own in streams if len(one.phases)]
            tried += [(scattering + _bits(splits), places, splits) for splits in _combinations(ways)]
        _, results, splits = min(tried, key=lambda option: option[0])
        loops: dict[tuple[int, int], list[Series]] = {}
        for split in splits:
            for series in split.series():
                key = (series.turns, series.step) if series.turns > 1 else (1, len(loops))
                loops.setdefault(key, []).append(series)
        stages.insert(0, list(loops.values()))
    return stages


def unrolled(loops: Loops) -> Loops:
    return [
        [_series(one.source[:, [turn]], one.age[:, [turn]], one.weight[:, [turn]], one.result[[turn]], 0)]
        for loop in loops
        for turn in range(loop[0].turns)
        for one in loop
    ]


def _series(source: Ints, age: Ints, weight: Floats, result: Ints, step: int) -> Series:
    counts = weight.any(axis=1)
    return Series(source[counts], age[counts], weight[counts], result, step)


def _order_of_use(stage: StageSums, bands: int) -> Ints:
    """A place for each input word, in the order in which the stage's terms first read them."""
    words = np.arange(len(stage.history) * bands)
    reads = np.concatenate([*(stream.source[stream.read] for stream in stage.streams), words])
    first_read = np.unique(reads, return_index=True)[1]
    # Each stream has a history of its own length, so a word with one stays in its stream.
    return np.argsort(np.lexsort((first_read, words // bands * stage.history.any())))


@dataclass(frozen=True, eq=False)
class _Split:
    """A stream cut into series: `phases` in the order of computing, and where each series `starts`."""

    stream: StreamSums
    source: Ints
    result: Ints
    lag: int
    """A series takes every so many words."""
    phases: Ints
    starts: Ints
    steps: Ints
    scattered: Flags
    """For each series, whether its results' addresses need a table."""

    def series(self) -> Iterator[Series]:
        stream = self.stream
        for phases, step in zip(np.split(self.phases, self.starts[1:]), self.steps.tolist(), strict=True):
            arrays = self.source[:, phases], stream.age[:, phases], stream.weight[:, phases]
            yield _series(*arrays, self.result[phases], step)

    @cached_property
    def size(self) -> tuple[int, NDArray[np.uint64], Ints]:
        """The bits of its instructions and addresses, then a fingerprint and a length for each column."""
        starts, weight = self.starts, self.stream.weight[:, self.phases]
        turns = np.diff(starts, append=len(self.phases))
        lowest, highest = np.minimum.reduceat(weight, starts, 1), np.maximum.reduceat(weight, starts, 1)
        # Columns that are equal but for their order and sign share their entries, and this fingerprint.
        mixed = np.abs(weight).view(np.uint64)
        mixed = (mixed ^ mixed >> np.uint64(29)) * np.uint64(0x9E3779B97F4A7C15)
        prints, first = np.unique(
            np.add.reduceat(mixed ^ mixed >> np.uint64(32), starts, 1), return_index=True
        )
        loops = len(np.unique((turns * _STREAM_PITCH + self.steps)[turns > 1]))
        terms = np.count_nonzero((lowest != 0) | (highest != 0))
        bits = terms * _TERM + (len(starts) + loops) * _INSTRUCTION + turns[self.scattered].sum() * _ENTRY
        return int(bits), prints, np.where(lowest < highest, turns, 1).ravel()[first]


def _bits(splits: list[_Split]) -> int:
    if not splits:
        return 0
    bits, prints, entries = zip(*(split.size for split in splits), strict=True)
    first = np.unique(np.concatenate(prints), return_index=True)[1]
    return int(sum(bits) + np.concatenate(entries)[first].sum() * _ENTRY)


def _combinations(ways: list[list[_Split]]) -> Iterator[list[_Split]]:
    """The best for each stream by itself; and at each lag, since streams cut alike may share columns."""
    ranked = [sorted(splits, key=lambda split: _bits([split])) for splits in ways]
    yield [splits[0] for splits in ranked]
    for lag in sorted({split.lag for split in ranked[0]}) if len(ranked) > 1 else ():
        yield [next(split for split in splits if split.lag == lag) for splits in ranked]


def _splits(stream: StreamSums, places: Ints, result: Ints) -> Iterator[_Split]:
    """The ways worth trying: every few words together, in the order of the stream or of its reads."""
    bands, source = len(result), places[stream.source]
    address = np.where(stream.read, _address(source, bands) - stream.age * bands, 0)
    lowest_read = source.min(axis=0, where=stream.read, initial=len(places))[stream.phases]
    orders = [stream.phases]
    if (np.diff(lowest_read) < 0).any():
        orders.append(stream.phases[np.argsort(lowest_read, kind="stable")])
    signs = np.where(stream.plain[:, None], stream.weight, stream.read)
    lags = [lag for lag in range(1, bands) if lag <= 4 or (bands % lag == 0 and lag**2 <= 64 * bands)] or [1]
    for order in orders:
        for lag in lags:
            phases = order[np.argsort(np.arange(len(order)) % lag, kind="stable")]
            moves, alike = (
                np.diff(address[:, phases]),
                np.count_nonzero(np.diff(signs[:, phases]), axis=0) == 0,
            )
            result_moves = np.diff(_address(result[phases], bands))
            for bound in (moves, np.vstack([moves, result_moves])):
                split = _Split(stream, source, result, lag, phases, *_cut(bound, alike, result_moves, bands))
                yield split
                if not split.scattered.any():
                    break


def _address(word: Ints, bands: int) -> Ints:
    return word // bands * _STREAM_PITCH + word % bands


def _cut(moves: Ints, alike: Flags, result_moves: Ints, bands: int) -> tuple[Ints, Ints, Flags]:
    """The starts, steps and scattering of the series, from how the addresses move between neighbours."""
    step = np.abs(moves).max(axis=0, initial=0)
    joined = alike & (step < bands) & ((moves == 0) | (np.abs(moves) == step)).all(axis=0)
    repeats = joined[1:] & joined[:-1] & ~np.diff(moves).any(axis=0)
    # A loop has three turns or more, and where two meet, the sum between them goes to the first.
    joined &= (np.r_[False, repeats] | np.r_[repeats, False])[: len(joined)]
    joined[1:] &= repeats | ~joined[:-1]
    starts, joined = np.flatnonzero(np.r_[True, ~joined]), np.r_[joined, False]

    result_moves = np.r_[result_moves, 0]
    first_move, steps = result_moves[starts], np.r_[step, 0][starts]
    steps = np.where(steps > 0, steps, np.minimum(np.abs(first_move), bands)) * joined[starts]
    regular = np.where(np.abs(first_move) == steps, first_move, 0)
    strays = joined & (result_moves != regular.repeat(np.diff(starts, append=len(joined))))
    return starts, steps, np.logical_or.reduceat(strays, starts)
