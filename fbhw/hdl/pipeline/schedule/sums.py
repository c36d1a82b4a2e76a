"""The arithmetic of one output of a stage.

An output is one long serial sum, a term a clock, cut into *segments* that each have an adder and a
multiplier. With one clock a sample that is a systolic array; with many it is a single multiply-accumulator.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from fbhw.arrays import signed_bits
from fbhw.hdl.pipeline.schedule.context import Setup
from fbhw.hdl.pipeline.schedule.fetch import Fetch
from fbhw.hdl.pipeline.schedule.lookup import Lookup, Timed, constant, lookup
from fbhw.hdl.pipeline.schedule.sharing import Multiplier, Share
from fbhw.plan.core import Step
from fbhw.plan.stage import Read, Tap
from fbhw.plan.taps import read
from fbhw.targets.adders import AdderGraph, Node, weighted_sum
from fbhw.targets.cost import Cost, logic, total
from fbhw.targets.fabric import adder, adder_or_subtracter, delay, gates, incrementer, multiplexer
from fbhw.targets.families import Family


@dataclass(frozen=True, eq=False)
class Input:
    """One operand, or two under a pre-adder. `negated` is the sign of the last."""

    operands: tuple[int, ...]
    negated: Lookup


@dataclass(frozen=True, eq=False)
class Segment:
    """Adds `slots` terms, the first at `time`, to the sum so far; the new sum is ready at time + slots.

    A term is its only input, that input × `coefficient` on a `multiplier`, or the `graph` of several inputs ×
    constants. It is shifted left by `fixed_shift` + `shift`, and taken away where `subtracts`. A `bare`
    segment is a lone first term, which needs no adder.
    """

    time: int
    slots: int
    inputs: tuple[Input, ...]
    multiplier: Multiplier | None
    graph: AdderGraph | None
    coefficient: Lookup
    fixed_shift: int
    shift: Lookup
    subtracts: Lookup
    sum_bits: int = 0
    bare: bool = False
    factor_bits: int = 0
    """Of the coefficients themselves. Their table may hold a product's codes for them."""

    @property
    def operands(self) -> list[int]:
        return [number for one in self.inputs for number in one.operands]

    @property
    def term_time(self) -> int:
        return self.time + self.bare - (self.shift.constant is None)

    @property
    def operand_time(self) -> int:
        maker = self.multiplier or self.graph
        return self.term_time - (maker.clocks if maker else 0)

    @property
    def active_time(self) -> int:
        """When its turn on its multiplier begins."""
        is_own = self.multiplier and not self.multiplier.shared
        return self.operand_time + (self.multiplier.entry_clocks if self.multiplier and is_own else 0)

    @property
    def _table_time(self) -> int:
        """A multiplier of its own reads the tables after it has put the words in registers."""
        return self.operand_time + bool(self.multiplier and not self.multiplier.shared)

    @property
    def timed_coefficient(self) -> Timed:
        """In a core that spreads out it is due a clock sooner, for a register of its own."""
        has_own_register = bool(self.multiplier and self.multiplier.setup.spreads_out)
        return Timed(self.coefficient, self._table_time - has_own_register)

    @property
    def timed_negations(self) -> list[Timed]:
        return [Timed(one.negated, self._table_time) for one in self.inputs]

    @property
    def timed_shift(self) -> Timed:
        return Timed(self.shift, self.term_time)

    @property
    def timed_subtracts(self) -> Timed:
        return Timed(self.subtracts, self.time)

    @property
    def lookups(self) -> list[Timed]:
        return [self.timed_coefficient, *self.timed_negations, self.timed_shift, self.timed_subtracts]

    def cost(self, family: Family, step: Step, is_first: bool, unread_bits: int) -> Cost:
        """Without its multiplier and its tables. Nothing later reads the low `unread_bits` of its sum."""
        word_bits, bits = step.input.bits, self.sum_bits - self.fixed_shift
        term_bits = word_bits
        held_bits = self.sum_bits if self.slots > 1 else max(self.sum_bits - unread_bits, 1)
        parts = [logic(register_bits=0 if self.bare else held_bits)]
        if self.multiplier:
            term_bits = sum(self.multiplier.widths)
        elif self.graph:
            term_bits = self.graph.result.node.bits
            parts.append(self.graph.cost(family))
            parts += [
                _pre_adder_cost(family, word_bits, one.negated) for one in self.inputs if one.operands[1:]
            ]
        if self.shift.constant is None:
            most = int(self.shift.values.max())
            term_bits = min(term_bits + most, bits)
            parts += [multiplexer(family, term_bits, most + 1), logic(register_bits=term_bits)]
        if self.slots > 1:
            parts.append(gates(family, self.sum_bits))
        term_bits = max(min(term_bits, bits), 0)
        if self.subtracts.constant is None:
            parts.append(adder_or_subtracter(family, self.sum_bits, term_bits))
        elif is_first and self.slots == 1 and not self.subtracts.constant:
            # It only adds the offset for rounding, if there is one.
            above_half = min(self.sum_bits - step.dropped_bits + 1, self.sum_bits)
            parts.append(incrementer(family, 0 if self.bare else above_half))
        else:
            parts.append(adder(family, bits, term_bits * self.subtracts.constant))
        return total(parts)


def _pre_adder_cost(family: Family, word_bits: int, negated: Lookup) -> Cost:
    held = logic(register_bits=word_bits + 1)
    if negated.constant is None:
        return held + adder_or_subtracter(family, word_bits + 1, word_bits)
    return held + adder(family, word_bits + 1, word_bits * negated.constant)


@dataclass(frozen=True, eq=False)
class SerialSum:
    """The segments of one output. Their sum is whole at `sum_time`, and its word is made a clock later if it
    `finishes` by evening a tie or saturating. The word then `waits` for those of other outputs.
    """

    segments: tuple[Segment, ...]
    sum_time: int
    saturates: bool
    finishes: bool
    waits: int = 0

    @property
    def time(self) -> int:
        """When the word is on its stream."""
        return self.sum_time + self.finishes + self.waits

    def cost(self, family: Family, step: Step) -> Cost:
        bits, unread_bits = step.output.bits, 0 if step.evens_ties else max(step.dropped_bits, 0)
        parts = [
            one.cost(family, step, one is self.segments[0], unread_bits if one is self.segments[-1] else 0)
            for one in self.segments
        ]
        if step.evens_ties:
            parts.append(gates(family, 1, step.dropped_bits + 1))
        if self.saturates:
            beyond = self.segments[-1].sum_bits - step.dropped_bits - bits
            parts += [gates(family, bits + 1), gates(family, 2, beyond + 2)]
        return total([*parts, delay(family, bits, self.finishes + self.waits)])


def draft_sum(step: Step, shares: Sequence[Share], fetches: list[Fetch], setup: Setup) -> SerialSum:
    """The sum as if it began at time 0. Its reads are appended to `fetches`."""
    word_bits, time = step.output.bits + step.dropped_bits, 0
    segments: list[Segment] = []
    lowest = highest = offset = step.rounding.offset(step.dropped_bits)
    for share in shares:
        is_graph = share.multiplier is None and share.taps[0].integer is not None
        segment = (_of_constants if is_graph else _of_slots)(step, share, fetches, setup)
        only_adds = share.taps[0].integer is None and segment.subtracts.constant == 0
        for tap in share.taps:
            shift = int(tap.exponent.max()) - step.stage.exponent
            gain = len(tap.reads) * int(np.abs(tap.factor).max()) << shift
            lowest += gain * step.input.lowest
            highest += gain * (step.input.highest if only_adds else -step.input.lowest)
        sum_bits = signed_bits(lowest, highest)
        # A sum that is known to fit may wrap on its way there.
        sum_bits = sum_bits if step.saturates else min(sum_bits, max(word_bits, 1))
        adds = segments or offset or segment.slots > 1 or segment.subtracts.constant != 0
        segments.append(replace(segment, time=time, sum_bits=sum_bits, bare=not adds))
        time += segment.slots
    saturates = bool(segments) and step.saturates and signed_bits(lowest, highest) > word_bits
    return SerialSum(tuple(segments), time, saturates, finishes=saturates or step.evens_ties)


@lru_cache(maxsize=8)
def _no_read(phases: int) -> Read:
    return read(phases, 0, 0, 0)


def _input(taps: Sequence[Tap], fetches: list[Fetch], setup: Setup) -> Input:
    nothing, most = _no_read(setup.phases), max(len(tap.reads) for tap in taps)
    own = [Fetch.of(side) for side in zip(*((*tap.reads, nothing)[:most] for tap in taps), strict=True)]
    fetches += own
    operands = tuple(range(len(fetches) - len(own), len(fetches)))
    return Input(operands, lookup(setup, own[-1].sign < 0, own[-1].used))


def _of_slots(step: Step, share: Share, fetches: list[Fetch], setup: Setup) -> Segment:
    taps, multiplier = share
    words, subtracts = _input(taps, fetches, setup), constant(setup, 0)
    if multiplier is None:
        words, subtracts = replace(words, negated=subtracts), words.negated
    integers = np.array([tap.factor for tap in taps]).T
    shifts = np.array([tap.exponent for tap in taps]).T - step.stage.exponent
    least = int(shifts.min())
    shift, bits = lookup(setup, shifts - least, integers != 0), max(tap.integer_bits for tap in taps)
    if multiplier and (codes := multiplier.product.codes):
        integers = np.array([[codes[value] for value in row] for row in integers.tolist()])
    tables = lookup(setup, integers), least, shift, subtracts
    return Segment(0, len(taps), (words,), multiplier, None, *tables, factor_bits=bits)


def _of_constants(step: Step, share: Share, fetches: list[Fetch], setup: Setup) -> Segment:
    inputs = tuple(_input([tap], fetches, setup) for tap in share.taps)
    constants = tuple(int(tap.factor[0]) << int(tap.exponent[0]) - step.stage.exponent for tap in share.taps)
    graph = _graph(step.input.bits, tuple(len(tap.reads) > 1 for tap in share.taps), constants)
    none, subtracts = constant(setup, 0), constant(setup, graph.result.negative)
    return Segment(0, 1, inputs, None, graph, none, graph.result.shift, none, subtracts)


@lru_cache(maxsize=1024)
def _graph(word_bits: int, pre_added: tuple[bool, ...], constants: tuple[int, ...]) -> AdderGraph:
    """Lanes have the same constants, and so the same graph."""
    return weighted_sum([Node.of_bits(word_bits + pair, int(pair)) for pair in pre_added], constants)
