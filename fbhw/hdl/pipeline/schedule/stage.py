"""The schedule of one stage.

Each output is one long serial sum, a tap a clock, cut into *runs* that each have an adder and a multiplier.
With one clock a sample that is a systolic chain; with many it is a single multiply-accumulator.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from fbhw.hdl.parts.lookup import Lookup, lookup, signed_bits
from fbhw.hdl.pipeline.schedule.lanes import Lane, Share
from fbhw.hdl.pipeline.schedule.lines import Source
from fbhw.hdl.pipeline.schedule.operands import Fetch, Operand, OperandPlanner
from fbhw.plan.core import Step
from fbhw.plan.taps import read

# The most by which an operand's control runs ahead of it: merge, read, address, table, counter, strobe.
CONTROL_CLOCKS = 9
_MULTIPLIER_CLOCKS = 4


@dataclass(frozen=True, eq=False)
class Run:
    """Adds `slots` terms, the first at `time`, to the sum so far; the new sum is ready at time + slots.

    A term is (first operand ± second operand) × coefficient, or ± the only operand, shifted left by
    `fixed_shift` + `shift`. The ± is `negated`. A `bare` run is a lone first term, which needs no adder.
    """

    time: int
    slots: int
    operands: tuple[int, ...]
    negated: Lookup
    lane: Lane | None
    coefficient: Lookup
    fixed_shift: int
    shift: Lookup
    sum_bits: int
    bare: bool

    @property
    def product_time(self) -> int:
        return self.time + self.bare - (self.shift.constant is None)

    @property
    def operand_time(self) -> int:
        return self.product_time - (_MULTIPLIER_CLOCKS if self.lane else 0)

    @property
    def lookups(self) -> list[Lookup]:
        return [self.negated, self.coefficient, self.shift]


@dataclass(frozen=True, eq=False)
class Chain:
    """The runs of one output. Their sum is whole at `sum_time`, and the word is on the stream at `time`."""

    runs: tuple[Run, ...]
    sum_time: int
    saturates: bool
    finishes: bool

    @property
    def time(self) -> int:
        return self.sum_time + self.finishes


@dataclass(frozen=True, eq=False)
class StageSchedule:
    """The stage needs a pulse at `start_time` for each frame."""

    step: Step
    clocks_per_sample: int
    inputs: tuple[Source, ...]
    operands: tuple[Operand, ...]
    chains: tuple[Chain, ...]
    start_time: int

    @property
    def runs(self) -> list[Run]:
        return [run for chain in self.chains for run in chain.runs]

    @property
    def outputs(self) -> tuple[Source, ...]:
        return tuple(Source(chain.time, stream) for stream, chain in enumerate(self.chains))

    @property
    def memory_bits(self) -> int:
        words = sum(line.depth for operand in self.operands for line in operand.lines)
        owners: list[Operand | Run] = [*self.operands, *self.runs]
        return words * self.step.input.bits + sum(t.memory_bits for owner in owners for t in owner.lookups)

    def multiplier_bits(self, run: Run) -> tuple[int, int]:
        return self.step.input.bits + len(run.operands) - 1, run.coefficient.signed_bits


def rounding_offset(step: Step) -> int:
    """Half of the output's LSB: each sum starts from it."""
    return 1 << (step.dropped_bits - 1) if step.dropped_bits > 0 else 0


def schedule_stage(
    step: Step, shares: Sequence[Sequence[Share]], inputs: Sequence[Source], clocks: int
) -> StageSchedule:
    fetches: list[Fetch] = []
    drafts = [_draft_chain(step, output, fetches) for output in shares]

    # Outputs start together, which keeps the lines that they pass on to one another short.
    lead = max(CONTROL_CLOCKS, min(source.time for source in inputs))
    starts = [lead]
    for run in (run for draft in drafts for run in draft.runs):
        starts += [max(fetches[n].earliest(inputs, clocks), lead) - run.operand_time for n in run.operands]
    chains = tuple(_placed(draft, max(starts), clocks) for draft in drafts)

    times = {number: run.operand_time for chain in chains for run in chain.runs for number in run.operands}
    timed = [(fetch, times[number]) for number, fetch in enumerate(fetches)]
    operands = OperandPlanner(timed, inputs, clocks, step.input.bits).operands()
    needs = [*times.values(), *(chain.time for chain in chains)]
    needs += [line.source.time for one in operands for line in one.lines if not line.moves_each_tick]
    return StageSchedule(step, clocks, tuple(inputs), operands, chains, min(needs) - CONTROL_CLOCKS)


def _draft_chain(step: Step, shares: Sequence[Share], fetches: list[Fetch]) -> Chain:
    """The chain as if it began at time 0. Its reads are appended to `fetches`."""
    bands, exponent = step.stage.bands, step.stage.exponent
    word_bits = step.output.bits + step.dropped_bits
    time = 0
    runs: list[Run] = []
    lowest = highest = rounding_offset(step)
    for taps, lane in shares:
        nothing = read(bands, 0, 0, 0)
        sides = zip(*((*tap.reads, nothing)[: max(len(t.reads) for t in taps)] for tap in taps), strict=True)
        own = [Fetch.of(side) for side in sides]
        ones = np.ones(bands, dtype=np.int64)
        integers = np.stack([ones if tap.integer is None else tap.integer for tap in taps], axis=1)
        shifts = np.stack([tap.exponent for tap in taps], axis=1) - exponent
        negated = lookup(own[-1].sign < 0, own[-1].used)
        for tap, sizes, shift in zip(taps, np.abs(integers).T, shifts.T, strict=True):
            gain = len(tap.reads) * int(sizes.max()) << int(shift.max())
            only_adds = lane is None and negated.constant == 0
            lowest += gain * step.input.lowest
            highest += gain * (step.input.highest if only_adds else -step.input.lowest)
        sum_bits = signed_bits(lowest, highest)
        adds = rounding_offset(step) or len(taps) > 1 or (lane is None and negated.constant != 0)
        runs.append(
            Run(
                time=time,
                slots=len(taps),
                operands=tuple(range(len(fetches), len(fetches) + len(own))),
                negated=negated,
                lane=lane,
                coefficient=lookup(integers),
                fixed_shift=int(shifts.min()),
                shift=lookup(shifts - shifts.min(), integers != 0),
                # A sum that is known to fit may wrap on its way there.
                sum_bits=sum_bits if step.saturates else min(sum_bits, max(word_bits, 1)),
                bare=not runs and not adds,
            )
        )
        fetches += own
        time += len(taps)
    saturates = bool(runs) and step.saturates and signed_bits(lowest, highest) > word_bits
    return Chain(tuple(runs), time, saturates, finishes=saturates or step.dropped_bits > 0)


def _placed(draft: Chain, start: int, clocks: int) -> Chain:
    """The chain at the first time from `start` at which its first multiplier is free."""
    first = next((run for run in draft.runs if run.lane), None)
    if first and first.lane and first.lane.free_time is not None:
        start += (first.lane.free_time - first.product_time - start) % clocks
    runs = tuple(replace(run, time=run.time + start) for run in draft.runs)
    for run in runs:
        if run.lane:
            run.lane.free_time = run.product_time + run.slots
    return replace(draft, runs=runs, sum_time=draft.sum_time + start)
