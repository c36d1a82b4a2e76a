"""The schedule of one stage, and the control signals that it needs."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

from fbhw.hdl.pipeline.schedule.context import Setup
from fbhw.hdl.pipeline.schedule.fetch import Fetch
from fbhw.hdl.pipeline.schedule.lines import Source
from fbhw.hdl.pipeline.schedule.lookup import Lookup
from fbhw.hdl.pipeline.schedule.operands import Operand, OperandPlanner
from fbhw.hdl.pipeline.schedule.sharing import Share
from fbhw.hdl.pipeline.schedule.sums import Segment, SerialSum, draft_sum
from fbhw.plan.core import Step
from fbhw.targets.cost import Cost, counter, logic, total
from fbhw.targets.families import Storage
from fbhw.targets.memories import ram_choice, storages
from fbhw.targets.trade import Choice

# The most by which an operand's control runs ahead of it: merge, read, address, table, counter, strobe.
CONTROL_CLOCKS = 10
# Up to these delays, a few registers are smaller than another counter or table.
LONGEST_BIT_COPY = 12
LONGEST_WORD_COPY = 2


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
        lines = (line for operand in self.operands for line in operand.lines)
        roms = ((table, times) for table, times in self.tables.items() if table.in_memory)
        return [
            *(ram_choice(line.family, line.depth, line.word_bits, line.storage) for line in lines),
            *(table.choice(len(originals(times, LONGEST_WORD_COPY))) for table, times in roms),
        ]

    def with_memories(self, picks: Iterator[int]) -> "StageSchedule":
        """Takes a pick for each of the `memory_choices`. No word changes its time."""
        for_ram, for_rom = (storages(self.setup.family, writable) for writable in (True, False))
        operands = tuple(
            replace(one, lines=tuple(replace(line, storage=for_ram[next(picks)]) for line in one.lines))
            for one in self.operands
        )
        tables = {table: for_rom[next(picks)] for table in self.tables if table.in_memory}
        return replace(self, operands=operands, table_storages=tables)

    @cached_property
    def cost(self) -> Cost:
        """Without its multipliers, which it may share."""
        bits = self.step.input.bits
        waiting: dict[Source, int] = defaultdict(int)
        for operand in self.operands:
            for source, clocks in operand.pipelined:
                waiting[source] = max(waiting[source], clocks)
        times = {operand.time for operand in self.operands} | {one.time for one in self.sums}
        parts = [operand.cost(bits) for operand in self.operands] + [one.cost(self.step) for one in self.sums]
        control = control_cost(self.setup, self.tables, times | {self.start_time})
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


def control_cost(setup: Setup, needed: Mapping[Lookup, set[int]], strobe_times: set[int]) -> Cost:
    """Its memory is exact, and its logic an estimate."""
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
