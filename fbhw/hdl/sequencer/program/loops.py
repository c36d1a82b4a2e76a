"""Finds the loops that give each stage the shortest program, knowing nothing of what the stage is for."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fbhw.arrays import Ints
from fbhw.hdl.sequencer.program.series import ENTRY_BITS, Partition, Series, partitions
from fbhw.hdl.sequencer.program.sums import StageSums, Sums
from fbhw.hdl.sequencer.program.table import FactorTable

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
        options = list(
            _options(stage, results.reshape(-1, sums.bands), may_reorder=stage is not sums.stages[0])
        )
        best, plainest = (
            min(options, key=key) for key in (_Option.estimated_bits, _Option.bits_outside_table)
        )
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
            sorted(
                partitions(stream, places, own),
                key=lambda one: one.size[0] + _entries([one]) * ENTRY_BITS,
            )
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
