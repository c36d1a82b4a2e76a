"""The schedule of one stage, and the control signals that it needs."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from fbhw.hdl.pipeline.schedule.context import Setup
from fbhw.hdl.pipeline.schedule.fetch import Fetch
from fbhw.hdl.pipeline.schedule.lines import Source
from fbhw.hdl.pipeline.schedule.lookup import Lookup, Timed
from fbhw.hdl.pipeline.schedule.operands import Operand, OperandPlanner
from fbhw.hdl.pipeline.schedule.sharing import Share
from fbhw.hdl.pipeline.schedule.sums import Segment, SerialSum, draft_sum
from fbhw.plan.core import Step
from fbhw.targets.cost import Cost, counter, logic, total

# The most by which an operand's control runs ahead of it: merge, read, address, table, counter, strobe.
CONTROL_CLOCKS = 10
# Up to these delays, a few registers are smaller than another counter or table.
LONGEST_BIT_COPY = 12
LONGEST_WORD_COPY = 2


@dataclass(frozen=True, eq=False)
class StageSchedule:
    """The stage needs a pulse at `start_time` for each frame."""

    step: Step
    setup: Setup
    inputs: tuple[Source, ...]
    operands: tuple[Operand, ...]
    sums: tuple[SerialSum, ...]
    start_time: int

    @property
    def segments(self) -> list[Segment]:
        return [segment for one in self.sums for segment in one.segments]

    @cached_property
    def cost(self) -> Cost:
        """Without its multipliers, which it may share."""
        bits = self.step.input.bits
        waiting: dict[Source, int] = defaultdict(int)
        for operand in self.operands:
            for source, clocks in operand.pipelined:
                waiting[source] = max(waiting[source], clocks)
        lookups = [table for owner in self.operands for table in owner.lookups]
        lookups += [table for owner in self.segments for table in owner.lookups]
        times = {operand.time for operand in self.operands} | {one.time for one in self.sums}
        parts = [operand.cost(bits) for operand in self.operands] + [one.cost(self.step) for one in self.sums]
        control = control_cost(self.setup, lookups, times | {self.start_time})
        return total([logic(register_bits=bits * sum(waiting.values())), control, *parts])


def schedule_stage(
    step: Step, shares: list[list[Share]], inputs: Sequence[Source], setup: Setup, together: bool = False
) -> StageSchedule:
    """With `together`, all outputs have their words at the same time, as a port needs them."""
    fetches: list[Fetch] = []
    drafts = [draft_sum(step, output, fetches, setup) for output in shares]

    # Outputs start together, which keeps the lines that they pass on to one another short.
    lead = max(CONTROL_CLOCKS, min(source.time for source in inputs))
    starts = [lead]
    for segment in (segment for draft in drafts for segment in draft.segments):
        earliest = (fetches[number].earliest(inputs, setup.clocks) for number in segment.operands)
        starts.append(max(*earliest, lead) - segment.operand_time)
    sums = tuple(_placed(draft, max(starts), setup.clocks) for draft in drafts)
    if together:
        last = max(one.time for one in sums)
        sums = tuple(replace(one, waits=last - one.time) for one in sums)

    times = {number: part.operand_time for one in sums for part in one.segments for number in part.operands}
    timed = [(fetch, times[number]) for number, fetch in enumerate(fetches)]
    operands = OperandPlanner(timed, inputs, setup, step.input.bits).operands()
    needs = [*times.values(), *(one.time for one in sums)]
    needs += [line.source.time for one in operands for line in one.lines if not line.moves_each_tick]
    return StageSchedule(step, setup, tuple(inputs), operands, sums, min(needs) - CONTROL_CLOCKS)


def _placed(draft: SerialSum, start: int, clocks: int) -> SerialSum:
    """The sum at the first time from `start` at which its first multiplier is free."""
    first = next((segment for segment in draft.segments if segment.multiplier), None)
    if first and first.multiplier and first.multiplier.free_time is not None:
        start += (first.multiplier.free_time - first.term_time - start) % clocks
    segments = tuple(replace(segment, time=segment.time + start) for segment in draft.segments)
    for segment in segments:
        if segment.multiplier:
            segment.multiplier.free_time = segment.term_time + segment.slots
    return replace(draft, segments=segments, sum_time=draft.sum_time + start)


def originals(times: Iterable[int], longest: int) -> list[int]:
    """The times at which a signal is made afresh, and not copied from at most `longest` clocks earlier."""
    ordered = sorted(times)
    return ordered[:1] + [time for before, time in pairwise(ordered) if time - before > longest]


def control_cost(setup: Setup, lookups: Iterable[Timed], strobe_times: set[int]) -> Cost:
    """Its memory is exact, and its logic an estimate."""
    needed: dict[Lookup, set[int]] = defaultdict(set)
    for table, time in lookups:
        if table.constant is None:
            needed[table].add(time)
    parts: list[Cost] = []
    addressed: dict[Hashable, set[int]] = defaultdict(set)
    for table, times in needed.items():
        made = originals(times, LONGEST_WORD_COPY)
        parts += [table.cost] * len(made)
        parts.append(logic(register_bits=table.bits * LONGEST_WORD_COPY * (len(times) - len(made))))
        addressed[table.lane] |= {time - table.clocks for time in made}
    for times in addressed.values():
        parts += [counter((setup.phases - 1).bit_length())] * len(originals(times, LONGEST_WORD_COPY))
    strobes = counter(setup.phases.bit_length()) + counter((setup.clocks - 1).bit_length())
    parts += [strobes, strobes] * len(originals(strobe_times, LONGEST_BIT_COPY))
    return total([*parts, logic(register_bits=CONTROL_CLOCKS + len(strobe_times))])
