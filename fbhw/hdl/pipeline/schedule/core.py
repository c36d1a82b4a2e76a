"""The schedule of a whole pipeline."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from fbhw.hdl.pipeline.schedule.context import Setup
from fbhw.hdl.pipeline.schedule.control import pulses_cost
from fbhw.hdl.pipeline.schedule.lines import Source
from fbhw.hdl.pipeline.schedule.sharing import Multiplier, Share, as_picked, share_out
from fbhw.hdl.pipeline.schedule.stage import StageSchedule, schedule_stage
from fbhw.hdl.pipeline.schedule.sums import Segment
from fbhw.plan.core import CorePlan
from fbhw.plan.port import Port
from fbhw.plan.rewrites import interleaved, simplified, unfolded, without_copies
from fbhw.spec.tables import HardwareSpec
from fbhw.targets.cost import Cost, logic, total
from fbhw.targets.fabric import adder, countdown, counter, incrementer
from fbhw.targets.families import Storage, family_for
from fbhw.targets.memories import place_ram, ram_choice, storages
from fbhw.targets.products import Product
from fbhw.targets.trade import Choice

# From the beat that takes a frame's last word to time 0, and from the last stage to the output port.
_ENTRY_CLOCKS = 2
_FIFO_CLOCKS = 3
# Beats that may still be taken after the count of beats inside has reached its limit.
_OVERSHOOT_BEATS = 3
# The handshakes of the ports and of the FIFO.
_FLAGS = logic(gate_bits=10, register_bits=8)


@dataclass(frozen=True, eq=False)
class PipelineSchedule:
    """`plan` is the one that the stages run: rewritten for the channels and the lanes.

    Where a port has the time, a beat of the stages is two beats of the port, one after the other. `picked`
    has each multiplier of the `shares` as it is built.
    """

    plan: CorePlan
    setup: Setup
    shares: Sequence[Sequence[Sequence[Share]]]
    picked: Mapping[Multiplier, Multiplier]
    stages: tuple[StageSchedule, ...]
    fifo_storage: Storage | None = None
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

    @property
    def products(self) -> list[Product]:
        return [multiplier.product for multiplier in self.multipliers]

    @property
    def constant_adders(self) -> int:
        graphs = (segment.graph for stage in self.stages for segment in stage.segments)
        return sum(len(graph.adders) for graph in graphs if graph)

    @property
    def product_choices(self) -> list[Choice]:
        return [multiplier.choice for multiplier in self.picked.values()]

    def with_products(self, picks: Iterator[int]) -> "PipelineSchedule":
        """Takes a pick for each of the `product_choices`. A change gives new times, and so new memories."""
        picked = {multiplier: multiplier.picking(next(picks)) for multiplier in self.picked}
        if all(new.pick == self.picked[multiplier].pick for multiplier, new in picked.items()):
            return self
        return _scheduled(self.plan, self.setup, self.shares, picked)

    @property
    def memory_choices(self) -> list[Choice]:
        fifo = ram_choice(self.setup.family, self.fifo_beats, self.beat_bits, self.fifo_storage)
        return [fifo, *(choice for stage in self.stages for choice in stage.memory_choices)]

    def with_memories(self, picks: Iterator[int]) -> "PipelineSchedule":
        """Takes a pick for each of the `memory_choices`."""
        fifo = storages(self.setup.family, True)[next(picks)]
        return replace(self, fifo_storage=fifo, stages=tuple(one.with_memories(picks) for one in self.stages))

    @cached_property
    def cost(self) -> Cost:
        setup, plan = self.setup, self.plan
        fifo = place_ram(setup.family, self.fifo_beats, self.beat_bits, self.fifo_storage).cost
        ports = logic(register_bits=self.beat_bits + plan.input_streams * plan.input.bits)
        if self.halves_input:
            ports += logic(0, 2, self.input.fields * plan.input.bits + 1)
        if self.halves_output:
            ports += logic(0, self.beat_bits + 2, self.beat_bits + 2)
        family, frame_clocks = setup.family, setup.phases * setup.clocks
        # The FIFO's two pointers, its level, and the count of beats inside with its limit.
        level_bits = self.fifo_beats.bit_length()
        flow = [counter(family, self.fifo_beats), adder(family, level_bits + 1)] * 2 + [
            incrementer(family, level_bits)
        ]
        flow += [
            _FLAGS,
            counter(family, setup.phases),
            *[countdown(family, setup.clocks - 1)] * (setup.clocks > 1),
        ]
        starts = pulses_cost(family, [0, *(stage.start_time for stage in self.stages)], frame_clocks)
        parts = [part.cost for part in self.stages] + [part.cost for part in self.multipliers]
        return total([fifo, ports, starts, *flow, *parts])


def schedule_pipeline(plan: CorePlan, hardware: HardwareSpec) -> PipelineSchedule:
    """A block of hardware for each stage, which keeps any rate. It is the smallest, whatever the budgets."""
    return min(pipeline_drafts(plan, hardware), key=lambda one: one.cost.area(one.setup.family))


def pipeline_drafts(plan: CorePlan, hardware: HardwareSpec) -> list[PipelineSchedule]:
    """Those from which a budget can start."""
    rate = hardware.clocks_per_sample, hardware.channels, hardware.samples_per_clock
    parts = max(plan.input_parts, plan.output_parts)
    return _drafts(plan, Setup(plan.bands, *rate, family_for(hardware), min(parts, 2)))


# The same plans are tried under one budget after another.
@lru_cache(maxsize=4)
def _drafts(plan: CorePlan, setup: Setup) -> list[PipelineSchedule]:
    plans, drafts = [plan], []
    if len((direct := without_copies(plan)).steps) < len(plan.steps):
        # Where the copies of a word travel in different lanes, each lane still needs its own history.
        plans = [direct] if setup.channels % setup.lanes == 0 else [direct, plan]
    for one in plans:
        rewritten = simplified(unfolded(interleaved(one, setup.channels), setup.lanes))
        shares = share_out(rewritten.steps, setup)
        used = dict.fromkeys(share.multiplier for stage in shares for output in stage for share in output)
        picked = {multiplier: multiplier.picking(multiplier.usual_pick) for multiplier in used if multiplier}
        drafts.append(_scheduled(rewritten, setup, shares, picked))
    return drafts


def _scheduled(
    plan: CorePlan,
    setup: Setup,
    shares: Sequence[Sequence[Sequence[Share]]],
    picked: Mapping[Multiplier, Multiplier],
) -> PipelineSchedule:
    first_beat = 1 - _ENTRY_CLOCKS - (setup.phases - 1) * setup.clocks
    # In a frame of one beat, no word can come before its time.
    inputs = [Source(first_beat, stream, steady=setup.phases == 1) for stream in range(plan.input_streams)]
    stages = []
    for step, outputs in zip(plan.steps, shares, strict=True):
        own = [as_picked(output, picked) for output in outputs]
        stages.append(schedule_stage(step, own, inputs, setup, together=step is plan.steps[-1]))
        inputs = [Source(one.time, stream) for stream, one in enumerate(stages[-1].sums)]
    return PipelineSchedule(plan, setup, shares, picked, tuple(stages))
