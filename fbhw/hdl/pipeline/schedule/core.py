"""The schedule of a whole pipeline."""

from dataclasses import dataclass
from functools import cached_property

from fbhw.hdl.pipeline.schedule.context import Setup
from fbhw.hdl.pipeline.schedule.lines import Source
from fbhw.hdl.pipeline.schedule.sharing import Multiplier, share_out, spare_blocks
from fbhw.hdl.pipeline.schedule.stage import StageSchedule, schedule_stage
from fbhw.hdl.pipeline.schedule.sums import Segment
from fbhw.plan.core import CorePlan
from fbhw.plan.port import Port
from fbhw.plan.rewrites import interleaved, simplified, unfolded, without_copies
from fbhw.spec.tables import HardwareSpec
from fbhw.targets.balance import blocks_to_spare
from fbhw.targets.cost import Cost, counter, logic, total
from fbhw.targets.families import FAMILIES
from fbhw.targets.memories import place_ram

# From the beat that takes a frame's last word to time 0, and from the last stage to the output port.
_ENTRY_CLOCKS = 2
_FIFO_CLOCKS = 3
# Beats that may still be taken after the count of beats inside has reached its limit.
_OVERSHOOT_BEATS = 3


@dataclass(frozen=True, eq=False)
class PipelineSchedule:
    """`plan` is the one that the stages run: rewritten for the channels and the lanes.

    Where a port has the time, a beat of the stages is two beats of the port, one after the other.
    """

    plan: CorePlan
    setup: Setup
    stages: tuple[StageSchedule, ...]
    reset_cycles: int = 1

    @property
    def input(self) -> Port:
        return self.plan.input_port.slowed(self.setup.clocks)

    @property
    def output(self) -> Port:
        return self.plan.output_port.slowed(self.setup.clocks)

    @property
    def halves_input(self) -> bool:
        return self.input != self.plan.input_port

    @property
    def halves_output(self) -> bool:
        return self.output != self.plan.output_port

    @property
    def latency_cycles(self) -> int:
        return _ENTRY_CLOCKS + self.stages[-1].sums[0].time + _FIFO_CLOCKS

    @property
    def fastest_clocks_per_sample(self) -> int:
        return self.setup.clocks

    @property
    def beats_in_flight(self) -> int:
        """How many of the stages' beats the core must hold so that it never stalls a steady stream."""
        return self.setup.phases + -(-(self.latency_cycles + self.halves_output) // self.setup.clocks) + 1

    @property
    def fifo_beats(self) -> int:
        return (self.beats_in_flight + _OVERSHOOT_BEATS) * (2 if self.halves_output else 1)

    @property
    def beat_bits(self) -> int:
        return self.output.fields * self.output.word.bits

    @cached_property
    def multipliers(self) -> dict[Multiplier, list[tuple[StageSchedule, Segment]]]:
        """Each multiplier, with the segments that it serves."""
        users: dict[Multiplier, list[tuple[StageSchedule, Segment]]] = {}
        for stage in self.stages:
            for segment in stage.segments:
                if segment.multiplier:
                    users.setdefault(segment.multiplier, []).append((stage, segment))
        return users

    @property
    def multiplier_widths(self) -> list[tuple[int, int]]:
        return [multiplier.widths for multiplier in self.multipliers]

    @cached_property
    def cost(self) -> Cost:
        setup, plan = self.setup, self.plan
        fifo = place_ram(setup.family, self.fifo_beats, self.beat_bits).cost
        ports = logic(register_bits=self.beat_bits + plan.input_streams * plan.input.bits)
        if self.halves_input:
            ports += logic(0, 2, self.input.fields * plan.input.bits + 1)
        if self.halves_output:
            ports += logic(0, self.beat_bits + 2, self.beat_bits + 2)
        counts = [setup.phases, setup.clocks] + [self.fifo_beats] * 4
        counts += [setup.phases * setup.clocks] * len(self.stages)
        parts = [part.cost for part in self.stages] + [part.cost for part in self.multipliers]
        return total([fifo, ports, *(counter(most.bit_length()) for most in counts), *parts])


def schedule_pipeline(plan: CorePlan, hardware: HardwareSpec) -> PipelineSchedule:
    """A block of hardware for each stage, which keeps any rate."""
    lanes, family = hardware.samples_per_clock, FAMILIES[hardware.target]
    setup = Setup(plan.bands, hardware.clocks_per_sample, hardware.channels, lanes, family)
    plans = [plan]
    if len((direct := without_copies(plan)).steps) < len(plan.steps):
        # Where the copies of a word travel in different lanes, each lane still needs its own history.
        plans = [direct] if setup.channels % lanes == 0 else [direct, plan]
    spared, single = 0, None
    if family.is_known and setup.clocks == 1:
        # Judged on one channel and one lane, so that more of either never takes more blocks than its share.
        single = _scheduled(plans[0], Setup(plan.bands, family=family), 0)
        spared = blocks_to_spare(family, single.cost, single.multiplier_widths)
    if single and single.setup == setup and not spared:
        return single
    schedules = [_scheduled(one, setup, spared * lanes) for one in plans]
    return min(schedules, key=lambda schedule: schedule.cost.area(family))


def _scheduled(plan: CorePlan, setup: Setup, spared_blocks: int) -> PipelineSchedule:
    plan = simplified(unfolded(interleaved(plan, setup.channels), setup.lanes))
    first_beat = 1 - _ENTRY_CLOCKS - (setup.phases - 1) * setup.clocks
    # In a frame of one beat, no word can come before its time.
    inputs = [Source(first_beat, stream, steady=setup.phases == 1) for stream in range(plan.input_streams)]
    stages, all_shares = [], share_out(plan.steps, setup)
    spare_blocks(setup.family, all_shares, spared_blocks)
    for step, shares in zip(plan.steps, all_shares, strict=True):
        stages.append(schedule_stage(step, shares, inputs, setup, together=step is plan.steps[-1]))
        inputs = [Source(one.time, stream) for stream, one in enumerate(stages[-1].sums)]
    return PipelineSchedule(plan, setup, tuple(stages))
