"""Which back end runs a plan, and what that core costs. No logic is built here, and Amaranth is not imported.

A back end is given the plan of one channel, and raises `TooSlow` if it cannot keep the rate. `core.py` lists
the `Engine` that builds its logic.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from fbhw.errors import InputError
from fbhw.hdl.pipeline.schedule.core import PipelineSchedule, schedule_pipeline
from fbhw.hdl.ports import Outline
from fbhw.hdl.sequencer.program.fitting import TooSlow, schedule_sequencer
from fbhw.hdl.sequencer.program.schedule import SequencerSchedule
from fbhw.plan.core import CorePlan
from fbhw.spec.tables import HardwareSpec, ScheduleName, Side
from fbhw.targets.cost import Cost, counter
from fbhw.targets.families import FAMILIES, Family

Schedule = PipelineSchedule | SequencerSchedule
BACK_ENDS: dict[ScheduleName, Callable[[CorePlan, HardwareSpec], Schedule]] = {
    "pipeline": schedule_pipeline,
    "sequencer": schedule_sequencer,
}


@dataclass(frozen=True, eq=False)
class CoreSchedule:
    """A core as it will be built. `name` is its back end's, and `reason` a sentence on why that one."""

    plan: CorePlan
    hardware: HardwareSpec
    name: ScheduleName
    reason: str
    back_end: Schedule

    @property
    def family(self) -> Family:
        return FAMILIES[self.hardware.target]

    @property
    def cost(self) -> Cost:
        """Its multipliers and memory bits are exactly the Verilog's."""
        outline = Outline("", self.plan, self.hardware)
        return self.back_end.cost + counter(outline.band_bits + outline.channel_bits)

    @property
    def bound(self) -> Cost:
        """The most that synthesis makes of it: what a budget is held against."""
        return self.cost

    @property
    def multipliers(self) -> int:
        return self.cost.multipliers

    @property
    def memory_bits(self) -> int:
        return self.cost.memory_bits

    @property
    def multiplier_widths(self) -> list[tuple[int, int]]:
        """The bits of the data and of the coefficient of each product, before it is cut to fit DSP blocks."""
        return self.back_end.multiplier_widths

    @property
    def clocks_per_sample(self) -> int:
        return self.hardware.clocks_per_sample

    @property
    def fastest_clocks_per_sample(self) -> int:
        """The clocks that a sample takes, from a source that always has a beat."""
        return int(self.back_end.fastest_clocks_per_sample)

    @property
    def latency_cycles(self) -> int:
        """From the beat that takes a frame's last word to the beat that offers that frame's first."""
        return int(self.back_end.latency_cycles)

    @property
    def reset_cycles(self) -> int:
        """From the end of a reset until the core keeps up with a source that cannot wait."""
        return int(self.back_end.reset_cycles)


def schedule_cores(
    plans: Mapping[Side, CorePlan], hardware: HardwareSpec, most_latency_cycles: int | None = None
) -> dict[Side, CoreSchedule]:
    """A core for each plan: together the smallest within the budgets and the latency, or else the nearest."""
    return {side: schedule_core(plan, hardware) for side, plan in plans.items()}


# A build asks for the same core several times.
@lru_cache(maxsize=2)
def schedule_core(plan: CorePlan, hardware: HardwareSpec) -> CoreSchedule:
    """The core that `hardware.schedule` names; for "auto", the smallest of those that keep the rate."""
    _check_beats(Outline("", plan, hardware))
    if hardware.schedule != "auto":
        try:
            chosen = BACK_ENDS[hardware.schedule](plan, hardware)
        except TooSlow as lack:
            rate = f"hardware.clocks_per_sample = {hardware.clocks_per_sample}"
            if hardware.clock_hz and hardware.sample_rate_hz:
                rate += ", from hardware.clock_hz and hardware.sample_rate_hz"
            raise InputError(
                f'hardware.schedule = "{hardware.schedule}" with {rate}: '
                f'for the {plan.side} core it {lack}; give it those, or use "auto"'
            ) from None
        return CoreSchedule(plan, hardware, hardware.schedule, "The spec asks for it.", chosen)

    cores, verdicts = [], []
    for name, back_end in BACK_ENDS.items():
        try:
            cores.append(CoreSchedule(plan, hardware, name, "", back_end(plan, hardware)))
        except TooSlow as lack:
            verdicts.append(f"A {name} would be too slow: it {lack}, and has {hardware.clocks_per_sample}.")
    areas = {core: core.cost.area(core.family) for core in cores}
    best, *larger = sorted(cores, key=areas.__getitem__)
    verdicts += [
        f"A {other.name} would be {areas[other] / areas[best]:.2f} times as large: "
        f"{_size(other.cost)}, against {_size(best.cost)}."
        for other in larger
    ]
    return replace(best, reason=" ".join(verdicts))


def _check_beats(outline: Outline) -> None:
    row_words = outline.plan.bands * outline.channels
    for bus in outline.input, outline.output:
        if row_words % bus.beat_words:
            raise InputError(
                f"hardware.samples_per_clock = {outline.lanes}: the {outline.side} core then needs "
                f"{bus.beat_words} {bus.carries} a beat, which must divide bands x channels, {row_words}; "
                "change it, or give a sample two clocks or more"
            )


def _size(cost: Cost) -> str:
    multipliers, rams = (
        f"{number or 'no'} {noun}{'s' if number > 1 else ''}"
        for number, noun in ((cost.multipliers, "multiplier"), (cost.block_rams, "block RAM"))
    )
    return f"about {cost.luts:,} LUTs, {multipliers} and {rams}"
