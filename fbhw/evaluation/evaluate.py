"""The one evaluation: all that is decided and known of a bank before any Verilog is written."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from fbhw.bank.figures.limits import Miss, misses
from fbhw.errors import InputError
from fbhw.evaluation.designed import DesignedBank, designed
from fbhw.evaluation.verdict import Verdict, judge
from fbhw.hdl.latency import Latency, wired_cycles
from fbhw.hdl.schedule import CoreSchedule, schedule_cores
from fbhw.realisation.realise import Realisation, realise
from fbhw.spec import Spec
from fbhw.spec.tables import ScheduleName, Side
from fbhw.targets.budget import Budget
from fbhw.targets.cost import Cost, total
from fbhw.targets.families import FAMILIES

NOT_LOSSLESS = "fixed.lossless cannot be proved at these widths"


@dataclass(frozen=True, eq=False)
class Evaluation:
    """A bank in floating point, its `realisation` in fixed point, its cores' `schedules`, and the verdict.

    Where `hardware.schedule` is too slow, the verdict has a `refusal`, and the schedules are those of "auto".
    """

    bank: DesignedBank
    realisation: Realisation
    schedules: Mapping[Side, CoreSchedule]
    verdict: Verdict

    @cached_property
    def cost(self) -> Cost:
        """Of the cores together, on `hardware.target`."""
        return total(schedule.cost for schedule in self.schedules.values())

    @cached_property
    def bound(self) -> Cost:
        """The most that synthesis makes of them."""
        return total(schedule.bound for schedule in self.schedules.values())

    @property
    def latency_ms(self) -> float | None:
        """Through both cores, wired together; None with one core, or no sample rate."""
        latency = _latency(self.bank)
        return latency.milliseconds(wired_cycles(self.schedules.values())) if latency else None

    @property
    def area(self) -> float:
        """That cost, as the LUTs that it is worth."""
        return self.cost.area(FAMILIES[self.bank.spec.hardware.target])

    @property
    def multiplier_area(self) -> int:
        """The product of a multiplier's two widths, summed over them all."""
        return sum(int(a * b) for core in self.schedules.values() for a, b in core.multiplier_widths)


def evaluate(bank: Spec | DesignedBank, realisation: Realisation | None = None) -> Evaluation:
    """Design, quantise, schedule and judge a checked spec. It writes nothing and builds no logic.

    A step that is done already can be handed in: the designed bank in place of its spec, and a `realisation`
    of it, such as a stored build's or one at other widths.
    """
    if isinstance(bank, Spec):
        bank = designed(bank)
    spec, realised = bank.spec, realisation or realise(bank.design, bank.spec)
    try:
        schedules, refusal = _schedules(bank, realised, spec.hardware.schedule), ""
    except InputError as error:
        schedules, refusal = _schedules(bank, realised, "auto"), str(error)
    figures = realised.figures, realised.ideal_transform_figures
    verdict = replace(
        judge(spec, bank.figures, *figures),
        meets_noise=realised.noise.measured_lsb <= realised.noise.target_lsb,
        keeps_allowance=not any(misses(one, realised.allowance) for one in figures),
        refusal=NOT_LOSSLESS if spec.fixed.lossless and not realised.lossless else refusal,
    )
    return _with_hardware_judged(Evaluation(bank, realised, schedules, verdict))


def _latency(bank: DesignedBank) -> Latency | None:
    hardware = bank.spec.hardware
    if hardware.sample_rate_hz is None or hardware.cores != "both":
        return None
    return Latency(hardware, bank.design.layout.hop, bank.use.delay_words(bank.design))


def _schedules(
    bank: DesignedBank, realised: Realisation, schedule: ScheduleName | Literal["auto"]
) -> dict[Side, CoreSchedule]:
    hardware, limit_ms, latency = bank.spec.hardware, bank.spec.limits.latency_ms, _latency(bank)
    most_cycles = latency.spare_cycles(limit_ms) if latency and limit_ms else None
    plans = {side: realised.plans[side] for side in hardware.sides}
    return schedule_cores(plans, replace(hardware, schedule=schedule), most_cycles)


def _with_hardware_judged(evaluation: Evaluation) -> Evaluation:
    spec, verdict, latency_ms = evaluation.bank.spec, evaluation.verdict, evaluation.latency_ms
    budget, limit_ms = Budget.of(spec.hardware), spec.limits.latency_ms
    taken = budget.exceeded(evaluation.bound)
    large = [Miss(f"max_{name}", count, budget.given()[name]) for name, count in taken.items()]
    is_late = limit_ms and latency_ms and latency_ms > limit_ms
    late = [Miss("latency_ms", latency_ms or 0, limit_ms or 0)] if is_late else []
    verdict = replace(verdict, over_limits=verdict.over_limits + late, over_budget=large)
    return replace(evaluation, verdict=verdict)
