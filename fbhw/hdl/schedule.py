"""Which back end runs a plan, and what that core costs. No logic is built here."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

from fbhw.errors import InputError
from fbhw.hdl.backend import Schedule, TooSlow
from fbhw.hdl.pipeline.schedule import schedule_pipeline
from fbhw.hdl.ports import Outline
from fbhw.hdl.sequencer.program.fitting import schedule_sequencer
from fbhw.plan.core import CorePlan
from fbhw.spec.tables import HardwareSpec, ScheduleName
from fbhw.targets.cost import Cost, counter
from fbhw.targets.families import FAMILIES, Family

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
        outline = Outline("", self.plan, self.hardware)
        marks = counter(outline.band_bits + outline.channel_bits)
        return self.back_end.cost + marks

    @property
    def multipliers(self) -> int:
        return self.cost.multipliers

    @property
    def memory_bits(self) -> int:
        return self.cost.memory_bits

    @property
    def multiplier_widths(self) -> list[tuple[int, int]]:
        return self.back_end.multiplier_widths

    @property
    def clocks_per_sample(self) -> int:
        return self.hardware.clocks_per_sample

    @property
    def fastest_clocks_per_sample(self) -> int:
        return int(self.back_end.fastest_clocks_per_sample)

    @property
    def latency_cycles(self) -> int:
        return int(self.back_end.latency_cycles)

    @property
    def reset_cycles(self) -> int:
        return int(self.back_end.reset_cycles)


# A build asks for the same core several times.
@lru_cache(maxsize=2)
def schedule_core(plan: CorePlan, hardware: HardwareSpec) -> CoreSchedule:
    """The core that `hardware.schedule` names; for "auto", the smallest of those that keep the rate."""
    _check_beats(Outline("", plan, hardware))
    if hardware.schedule != "auto":
        try:
            chosen = BACK_ENDS[hardware.schedule](plan, hardware)
        except TooSlow as lack:
            raise InputError(
                f'hardware.schedule = "{hardware.schedule}" with {_rate(hardware)}: '
                f'for the {plan.side} core it {lack}; give it those, or use "auto"'
            ) from None
        return CoreSchedule(plan, hardware, hardware.schedule, "The spec asks for it.", chosen)

    cores, verdicts = [], []
    for name, back_end in BACK_ENDS.items():
        try:
            cores.append(CoreSchedule(plan, hardware, name, "", back_end(plan, hardware)))
        except TooSlow as lack:
            verdicts.append(f"A {name} would be too slow: it {lack}, and has {hardware.clocks_per_sample}.")
    best, *larger = sorted(cores, key=_area)
    verdicts += [
        f"A {other.name} would be {_area(other) / _area(best):.2f} times as large: "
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


def _area(core: CoreSchedule) -> float:
    return core.cost.area(core.family)


def _rate(hardware: HardwareSpec) -> str:
    rate = f"hardware.clocks_per_sample = {hardware.clocks_per_sample}"
    if hardware.clock_hz and hardware.sample_rate_hz:
        return f"{rate}, from hardware.clock_hz and hardware.sample_rate_hz"
    return rate


def _size(cost: Cost) -> str:
    multipliers, rams = (
        f"{number or 'no'} {noun}{'s' if number > 1 else ''}"
        for number, noun in ((cost.multipliers, "multiplier"), (cost.block_rams, "block RAM"))
    )
    return f"about {cost.luts:,} LUTs, {multipliers} and {rams}"
