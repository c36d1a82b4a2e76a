"""The schedule of one stage, and the control signals that it needs."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

from fbhw.hdl.pipeline.schedule.context import Setup
from fbhw.hdl.pipeline.schedule.control import CONTROL_CLOCKS, LONGEST_WORD_COPY, control_cost, originals
from fbhw.hdl.pipeline.schedule.fetch import Fetch
from fbhw.hdl.pipeline.schedule.lines import LineMemory, Source, memories_of
from fbhw.hdl.pipeline.schedule.lookup import Lookup
from fbhw.hdl.pipeline.schedule.operands import Operand, OperandPlanner
from fbhw.hdl.pipeline.schedule.sharing import Share
from fbhw.hdl.pipeline.schedule.sums import Segment, SerialSum, draft_sum
from fbhw.plan.core import Step
from fbhw.targets.cost import Cost, total
from fbhw.targets.fabric import delay
from fbhw.targets.families import Storage
from fbhw.targets.memories import ram_choice, storages
from fbhw.targets.trade import Choice


@dataclass(frozen=True, eq=False)
class StageSchedule:
    """The stage needs a pulse at `start_time` for each frame. `table_storages` are a budget's."""

    step: Step
    setup: Setup
    inputs: tuple[Source, ...]
    operands: tuple[Operand, ...]
    sums: tuple[SerialSum, ...]
    start_time: int
    table_storages: Mapping[Lookup, Storage] = field(default_factory=dict)

    @property
    def segments(self) -> list[Segment]:
        return [segment for one in self.sums for segment in one.segments]

    @cached_property
    def memories(self) -> list[LineMemory]:
        """Those of its delay lines."""
        return memories_of([line for operand in self.operands for line in operand.lines], self.setup.parts)

    @cached_property
    def tables(self) -> dict[Lookup, set[int]]:
        """Each that is not constant, with the times at which it is needed."""
        needed: dict[Lookup, set[int]] = defaultdict(set)
        owners: list[Operand | Segment] = [*self.operands, *self.segments]
        for table, time in (timed for owner in owners for timed in owner.lookups):
            if table.constant is None:
                needed[table].add(time)
        placed = self.table_storages
        return {replace(one, storage=placed[one]) if one in placed else one: needed[one] for one in needed}

    @cached_property
    def memory_choices(self) -> list[Choice]:
        """Of the delay lines, then of the tables."""
        lines = (memory.whole for memory in self.memories)
        roms = ((table, times) for table, times in self.tables.items() if table.in_memory)
        return [
            *(ram_choice(line.family, line.depth, line.word_bits, line.storage) for line in lines),
            *(table.choice(len(originals(times, LONGEST_WORD_COPY))) for table, times in roms),
        ]

    def with_memories(self, picks: Iterator[int]) -> "StageSchedule":
        """Takes a pick for each of the `memory_choices`. No word changes its time."""
        for_ram, for_rom = (storages(self.setup.family, writable) for writable in (True, False))
        picked = [(memory, for_ram[next(picks)]) for memory in self.memories]
        placed = {line: storage for memory, storage in picked for line in memory.lines}
        operands = tuple(
            replace(one, lines=tuple(replace(line, storage=placed[line]) for line in one.lines))
            for one in self.operands
        )
        tables = {table: for_rom[next(picks)] for table in self.tables if table.in_memory}
        return replace(self, operands=operands, table_storages=tables)

    @cached_property
    def cost(self) -> Cost:
        """Without its multipliers, which it may share."""
        family, bits = self.setup.family, self.step.input.bits
        waiting: dict[Source, set[int]] = defaultdict(lambda: {0})
        for operand in self.operands:
            for source, clocks in operand.pipelined:
                waiting[source].add(clocks)
        parts = [delay(family, bits, b - a) for taps in waiting.values() for a, b in pairwise(sorted(taps))]
        parts += [operand.cost(family, bits) for operand in self.operands]
        parts += [memory.whole.cost for memory in self.memories]
        parts += [one.cost(family, self.step) for one in self.sums]
        return total([*parts, control_cost(self.setup, self.tables, *self._control_times())])

    def _control_times(self) -> tuple[set[int], set[int]]:
        """Of the strobes and of the pulses that its operands and its sums need."""
        strobes, pulses = {one.time for one in self.sums}, {self.start_time}
        for operand in self.operands:
            strobes.update(operand.time for wait in operand.waits if wait.ticks)
            for line in operand.lines:
                (strobes if line.moves_each_tick else pulses).add(line.pointer_time - 1)
                if line.source.operand is not None:
                    strobes.add(line.write_time)
        for segment in self.segments:
            if segment.slots > 1:
                strobes.add(segment.time)
            if (multiplier := segment.multiplier) and (multiplier.shared or multiplier.product.blocks):
                strobes |= {segment.active_time - 1, segment.active_time + segment.slots - 1}
        return strobes, pulses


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
