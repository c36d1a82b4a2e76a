"""The instructions of one frame of one channel, in order, with their coefficients still as numbers."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from fbhw.arrays import Floats
from fbhw.hdl.sequencer.program.loops import Loops, Series
from fbhw.hdl.sequencer.program.pieces import Cut
from fbhw.hdl.sequencer.program.ring import Ring
from fbhw.hdl.sequencer.program.sums import StageSums, Sums
from fbhw.hdl.sequencer.program.table import Motion

FETCH_CLOCKS = 2
"""From the program counter to the instruction. So many more instructions follow one that jumps."""


class Operation(IntEnum):
    """Any but `MULTIPLY` leaves the accumulator clear, and the RAM's read port to the output."""

    WAIT = 0
    MULTIPLY = 1
    STORE = 2
    LOOP = 3
    END = 4


@dataclass(eq=False, slots=True)
class Instruction:
    """`address` is that of the first turn. `column` has a factor, or a store's address, for each turn.

    A `LOOP` has its step in `address`. Its body follows, and in that the instruction that `jumps`.
    """

    operation: Operation
    address: int = 0
    motion: Motion = Motion.STAYS
    column: Floats | None = None
    shifts: bool = False
    piece: int = 0
    signed_piece: bool = False
    clipped_bits: int = 0
    turns: int = 1
    jumps: bool = False

    def address_at(self, turn: int, step: int) -> int:
        if self.motion == Motion.FROM_TABLE and self.column is not None:
            return int(self.column[turn])
        return self.address + turn * step * (0, 1, -1)[self.motion]


def _waits(clocks: int) -> list[Instruction]:
    return [Instruction(Operation.WAIT) for _ in range(clocks)]


class Assembly:
    """`largest_sum` bounds the accumulator, and `longest_sum` is the most products in one sum.

    A word can be read `store_clocks` instructions after the one that stores it.
    """

    def __init__(self, sums: Sums, stages: Sequence[Loops], ring: Ring, cut: Cut, store_clocks: int) -> None:
        self.instructions: list[Instruction] = []
        self.clocks = self.largest_sum = self.longest_sum = 0
        self._ring, self._cut, self._store_clocks = ring, cut, store_clocks
        self._readable_at: dict[int, int] = {}
        for index, (stage, loops) in enumerate(zip(sums.stages, stages, strict=True)):
            clipped_bits = stage.output_bits if stage.saturates else 0
            for loop in loops:
                body = []
                for series in loop:
                    body += [*self._products(index, stage, series), self._store(index, series, clipped_bits)]
                self._add(body, loop[0].turns, loop[0].step * ring.channels)
        self._add([Instruction(Operation.END), *_waits(FETCH_CLOCKS)], 1, 0)

    def _products(self, index: int, stage: StageSums, series: Series) -> list[Instruction]:
        cut, pieces = self._cut, self._cut.data_pieces(stage.input_bits)
        addresses = self._ring.addresses(index, series.source[:, :2], series.age[:, :2]).tolist()
        levels: dict[int, list[tuple[int, int, Floats, int]]] = {}
        for term, level, column in cut.factors(series):
            size = int(np.abs(column).max())
            for piece in range(pieces):
                bits = stage.input_bits - 1 - piece * cut.shift if piece == pieces - 1 else cut.shift
                levels.setdefault(level + piece, []).append((term, piece, column, size << bits))

        products, bound = list[Instruction](), 0
        for level in range(min(levels, default=cut.top_level), cut.top_level + 1):
            first, bound = len(products), (bound >> cut.shift) + 1
            for term, piece, column, most in levels.get(level, []):
                start, then = addresses[term][0], addresses[term][-1]
                motion = Motion.STAYS if then == start else Motion.UP if then > start else Motion.DOWN
                is_top = piece == pieces - 1
                products.append(Instruction(Operation.MULTIPLY, start, motion, column, False, piece, is_top))
                bound += most
            if len(products) == first:
                products.append(Instruction(Operation.MULTIPLY, column=np.zeros(1)))
            products[first].shifts = first > 0
            self.largest_sum = max(self.largest_sum, bound)
        self.longest_sum = max(self.longest_sum, len(products))
        return products

    def _store(self, index: int, series: Series, clipped_bits: int) -> Instruction:
        addresses = self._ring.addresses(index + 1, series.result)
        moves, step = np.diff(addresses), series.step * self._ring.channels
        for motion, move in (Motion.STAYS, 0), (Motion.UP, step), (Motion.DOWN, -step):
            if (moves == move).all():
                return Instruction(Operation.STORE, int(addresses[0]), motion, clipped_bits=clipped_bits)
        column = addresses.astype(float)
        return Instruction(Operation.STORE, 0, Motion.FROM_TABLE, column, clipped_bits=clipped_bits)

    def _add(self, body: list[Instruction], turns: int, step: int) -> None:
        """Appends a loop, after as many waits as its first reads need."""
        head = []
        if turns > 1:
            head = [Instruction(Operation.LOOP, step, turns=turns)]
            body = body + _waits(FETCH_CLOCKS + 1 - len(body))
            body[-1 - FETCH_CLOCKS].jumps = True
        clocks = len(body) * turns

        def accesses(operation: Operation, first: int) -> list[tuple[int, int]]:
            return [
                (clock, one.address_at(clock // len(body), step))
                for clock in range(max(first, 0), min(first + self._store_clocks, clocks))
                if (one := body[clock % len(body)]).operation == operation
            ]

        earliest = self.clocks + len(head)
        reads = accesses(Operation.MULTIPLY, 0)
        start = max([earliest, *(self._readable_at.get(address, 0) - clock for clock, address in reads)])
        for clock, address in accesses(Operation.STORE, clocks - self._store_clocks):
            self._readable_at[address] = start + clock + self._store_clocks
        self.instructions += [*_waits(start - earliest), *head, *body]
        self.clocks = start + clocks
