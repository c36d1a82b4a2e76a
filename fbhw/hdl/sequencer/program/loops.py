"""Finds the loops that give each stage the shortest program, knowing nothing of what the stage is for.

A stream is cut into series: sums that one body of a loop can compute, one at each turn. A loop has one step.
From turn to turn each term's address moves up by it, moves down by it, or stays. The coefficients may be
anything, since they come from a table, and so may the address of the result.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fbhw.arrays import Bools, Floats, Ints
from fbhw.hdl.sequencer.program.sums import StageSums, StreamSums, Sums
from fbhw.hdl.sequencer.program.table import FactorTable

# Rough sizes in bits, to say which of two programs is the shorter. A term is a few instructions.
INSTRUCTION_BITS, TERM_BITS, ENTRY_BITS = 32, 80, 24
# No step is as long as the gap that this leaves between two streams' words.
_STREAM_PITCH = 1 << 44
_SHORTEST_PERIOD = 16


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

    @classmethod
    def of(cls, source: Ints, age: Ints, weight: Floats, result: Ints, step: int) -> "Series":
        """Without the terms that are always zero."""
        counts = weight.any(axis=1)
        return cls(source[counts], age[counts], weight[counts], result, step)

    def turn(self, turn: int) -> "Series":
        arrays = self.source[:, [turn]], self.age[:, [turn]], self.weight[:, [turn]]
        return Series.of(*arrays, self.result[[turn]], 0)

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


@dataclass(frozen=True, eq=False)
class Partition:
    """A stream cut into series: `phases` in the order of computing, and where each series `starts`."""

    stream: StreamSums
    source: Ints
    result: Ints
    pattern: tuple[int, int]
    """A series takes every so many words, and stays within a period of so many."""
    phases: Ints
    starts: Ints
    steps: Ints
    scattered: Bools
    """For each series, whether its results' addresses need a table."""

    def series(self) -> Iterator[Series]:
        stream = self.stream
        for phases, step in zip(np.split(self.phases, self.starts[1:]), self.steps.tolist(), strict=True):
            arrays = self.source[:, phases], stream.age[:, phases], stream.weight[:, phases]
            yield Series.of(*arrays, self.result[phases], step)

    @cached_property
    def size(self) -> tuple[int, NDArray[np.uint64], Ints]:
        """The bits of its instructions and addresses, then a fingerprint and a length for each column."""
        starts, weight = self.starts, self.stream.weight[:, self.phases]
        turns = np.diff(starts, append=len(self.phases))
        lowest, highest = np.minimum.reduceat(weight, starts, 1), np.maximum.reduceat(weight, starts, 1)
        # Columns that are equal but for their order and sign share their entries, and this fingerprint.
        mixed = np.abs(weight).view(np.uint64)
        mixed = (mixed ^ mixed >> np.uint64(29)) * np.uint64(0x9E3779B97F4A7C15)
        fingerprints = np.add.reduceat(mixed ^ mixed >> np.uint64(32), starts, 1)
        prints, first = np.unique(fingerprints, return_index=True)
        loops = len(np.unique((turns * _STREAM_PITCH + self.steps)[turns > 1]))
        terms = np.count_nonzero((lowest != 0) | (highest != 0))
        bits = terms * TERM_BITS + (len(starts) + loops) * INSTRUCTION_BITS
        bits += turns[self.scattered].sum() * ENTRY_BITS
        return int(bits), prints, np.where(lowest < highest, turns, 1).ravel()[first]


def partitions(stream: StreamSums, places: Ints, result: Ints) -> Iterator[Partition]:
    """The ways worth trying, in the order of the stream and in that of its reads.

    Input word w lies at `places[w]`, and the sum of phase r goes to `result[r]`.
    """
    bands, source = len(result), places[stream.source]
    address = np.where(stream.read, _address(source, bands) - stream.age * bands, 0)
    lowest_read = source.min(axis=0, where=stream.read, initial=len(places))[stream.phases]
    orders = [stream.phases]
    if (np.diff(lowest_read) < 0).any():
        orders.append(stream.phases[np.argsort(lowest_read, kind="stable")])
    signs = np.where(stream.plain[:, None], stream.weight, stream.read)
    for order in orders:
        for lag, period in _patterns(stream, bands):
            rank = np.argsort(np.arange(len(order)) % lag, kind="stable")
            phases = order[rank]
            moves, result_moves = np.diff(address[:, phases]), np.diff(_address(result[phases], bands))
            alike = (np.diff(rank // period) == 0) & ~np.diff(signs[:, phases]).any(axis=0)
            for bound in (moves, np.vstack([moves, result_moves])):
                cut = _cut(bound, alike, result_moves, bands)
                yield (partition := Partition(stream, source, result, (lag, period), phases, *cut))
                if not partition.scattered.any():
                    break


def _patterns(stream: StreamSums, bands: int) -> Iterator[tuple[int, int]]:
    divisors = [number for number in range(1, bands) if bands % number == 0]
    for lag in sorted({1, 2, 3, 4, *(one for one in divisors if one**2 <= 64 * bands)}):
        yield lag, bands
    # Coefficients that come again and again are stored once if each period has a loop of its own.
    factors = np.abs(stream.weight[~stream.plain])
    if 4 * len(np.unique(factors)) < factors.size:
        yield from ((lag, period) for lag in (1, 2) for period in divisors if period >= _SHORTEST_PERIOD)


def _address(word: Ints, bands: int) -> Ints:
    return word // bands * _STREAM_PITCH + word % bands


def _cut(moves: Ints, alike: Bools, result_moves: Ints, bands: int) -> tuple[Ints, Ints, Bools]:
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


Loops = list[list[Series]]
"""A stage's loops. The series of one have the same turns and step; one with a single turn is no loop."""


class _Option(NamedTuple):
    """A partition of each stream, when input word w lies at `places[w]`, which takes `placing_bits`."""

    partitions: list[Partition]
    places: Ints
    placing_bits: int

    def bits_outside_table(self) -> int:
        return self.placing_bits + sum(one.size[0] for one in self.partitions)

    def estimated_bits(self) -> int:
        return self.bits_outside_table() + _entries(self.partitions) * ENTRY_BITS

    def bits(self) -> int:
        columns = (column for one in self.partitions for series in one.series() for column in series.weight)
        return self.bits_outside_table() + len(FactorTable(columns, []).entries) * ENTRY_BITS


def find_loops(sums: Sums) -> list[Loops]:
    """Working backwards, each stage says in which order the stage before should store its words."""
    stages, results = list[Loops](), sums.port_words
    for stage in reversed(sums.stages):
        # The input port has one order only.
        may_reorder = stage is not sums.stages[0]
        options = list(_options(stage, results.reshape(-1, sums.bands), may_reorder))
        best = min(options, key=_Option.estimated_bits)
        plainest = min(options, key=_Option.bits_outside_table)
        # The estimate sees columns that are equal, but not those that overlap.
        if plainest is not best:
            best = min(best, plainest, key=_Option.bits)
        loops: dict[tuple[int, int], list[Series]] = {}
        for series in (series for one in best.partitions for series in one.series()):
            key = (series.turns, series.step) if series.turns > 1 else (1, len(loops))
            loops.setdefault(key, []).append(series)
        stages.insert(0, list(loops.values()))
        results = best.places
    return stages


def unrolled(loops: Loops) -> Loops:
    return [[series.turn(turn)] for loop in loops for turn in range(loop[0].turns) for series in loop]


def _options(stage: StageSums, results: Ints, may_reorder: bool) -> Iterator[_Option]:
    natural = np.arange(len(stage.history) * results.shape[1])
    orders = [(natural, 0)]
    if may_reorder and ((used := _order_of_use(stage, results.shape[1])) != natural).any():
        orders.append((used, len(natural) * ENTRY_BITS))
    for places, placing_bits in orders:
        ranked = [
            sorted(partitions(stream, places, own), key=lambda p: p.size[0] + _entries([p]) * ENTRY_BITS)
            for stream, own in zip(stage.streams, results, strict=True)
            if len(stream.phases)
        ]
        yield _Option([ways[0] for ways in ranked], places, placing_bits)
        # Streams that are cut alike may share columns.
        for pattern in sorted({one.pattern for ways in ranked for one in ways}):
            alike = [next((one for one in ways if one.pattern == pattern), ways[0]) for ways in ranked]
            yield _Option(alike, places, placing_bits)


def _entries(chosen: list[Partition]) -> int:
    if not chosen:
        return 0
    _, prints, entries = zip(*(one.size for one in chosen), strict=True)
    return int(np.concatenate(entries)[np.unique(np.concatenate(prints), return_index=True)[1]].sum())


def _order_of_use(stage: StageSums, bands: int) -> Ints:
    """A place for each input word, in the order in which the stage's terms first read them."""
    words = np.arange(len(stage.history) * bands)
    reads = np.concatenate([*(stream.source[stream.read] for stream in stage.streams), words])
    first_read = np.unique(reads, return_index=True)[1]
    # Each stream has a history of its own length, so a word with one stays in its stream.
    return np.argsort(np.lexsort((first_read, words // bands * stage.history.any())))
