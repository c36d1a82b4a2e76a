"""A spec's cores, scheduled, and held against its budgets and its limit on latency."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from fbhw.bank.design import Design
from fbhw.bank.figures.limits import Miss
from fbhw.bank.use import Use
from fbhw.errors import InputError
from fbhw.hdl.latency import Latency, wired_cycles
from fbhw.hdl.schedule import CoreSchedule, schedule_cores
from fbhw.plan.core import CorePlan
from fbhw.spec.tables import Side, Spec
from fbhw.targets.budget import Budget
from fbhw.targets.cost import Cost, total
from fbhw.targets.families import FAMILIES

_ADVISED_DIGITS = 3
_MOST_RAISES = 4


@dataclass(frozen=True, eq=False)
class ScheduledCores:
    """Where `hardware.schedule` is too slow, there is a `refusal`, and the schedules are those of "auto"."""

    spec: Spec
    design: Design
    schedules: Mapping[Side, CoreSchedule]
    refusal: str = ""

    @classmethod
    def of(cls, spec: Spec, design: Design, plans: Mapping[Side, CorePlan]) -> "ScheduledCores":
        hardware, limit_ms, latency = spec.hardware, spec.limits.latency_ms, latency_of(spec, design)
        most_cycles = latency.spare_cycles(limit_ms) if latency and limit_ms else None
        plans = {side: plans[side] for side in hardware.sides}
        try:
            return cls(spec, design, schedule_cores(plans, hardware, most_cycles))
        except InputError as error:
            any_schedule = replace(hardware, schedule="auto")
            return cls(spec, design, schedule_cores(plans, any_schedule, most_cycles), str(error))

    def under(self, spec: Spec) -> "ScheduledCores":
        """The same plans, for other budgets or another limit on latency."""
        return self.of(spec, self.design, {side: core.plan for side, core in self.schedules.items()})

    @cached_property
    def cost(self) -> Cost:
        """Of the cores together, on `hardware.target`."""
        return total(schedule.cost for schedule in self.schedules.values())

    @cached_property
    def bound(self) -> Cost:
        """The most that synthesis makes of them."""
        return total(schedule.bound for schedule in self.schedules.values())

    @property
    def area(self) -> float:
        """Their cost, as the LUTs that it is worth."""
        return self.cost.area(FAMILIES[self.spec.hardware.target])

    @property
    def cycles(self) -> int:
        """What both cores add to the latency of a round trip."""
        return wired_cycles(self.schedules.values())

    @property
    def latency_ms(self) -> float | None:
        """Through both cores, wired together; None with one core, or no sample rate."""
        latency = latency_of(self.spec, self.design)
        return latency.milliseconds(self.cycles) if latency else None

    @property
    def lateness(self) -> list[Miss]:
        found_ms, limit_ms = self.latency_ms, self.spec.limits.latency_ms
        return (
            [Miss("latency_ms", found_ms, limit_ms)] if found_ms and limit_ms and found_ms > limit_ms else []
        )

    @property
    def over_budget(self) -> list[Miss]:
        """Each is named as its key in `[hardware]`."""
        budget = Budget.of(self.spec.hardware)
        taken = budget.exceeded(self.bound)
        return [Miss(f"max_{name}", count, budget.given()[name]) for name, count in taken.items()]

    @property
    def excess(self) -> float:
        """By what shares they miss the budgets and the latency, summed: 0 if they are all that was asked."""
        late = sum(miss.ratio - 1 for miss in self.lateness)
        return Budget.of(self.spec.hardware).excess(self.bound) + late + bool(self.refusal)

    def advice(self) -> list[str]:
        """The budgets and the latency that would do, where these are missed. They have been tried."""
        cores, spec = self, self.spec
        settings: dict[str, float] = {}
        for _ in range(_MOST_RAISES):
            budgets: dict[str, Any] = {miss.name: int(_rounded_up(miss.figure)) for miss in cores.over_budget}
            limits = {miss.name: _rounded_up(miss.figure) for miss in cores.lateness}
            if not budgets and not limits:
                break
            settings |= {f"hardware.{key}": most for key, most in budgets.items()}
            settings |= {f"limits.{key}": most for key, most in limits.items()}
            spec = replace(
                spec, hardware=replace(spec.hardware, **budgets), limits=replace(spec.limits, **limits)
            )
            cores = self.under(spec)
        listed = " and ".join(f"{key} = {most:.12g}" for key, most in settings.items())
        return [f"It would fit with {listed}."] if settings else []


def is_constrained(spec: Spec) -> bool:
    """Whether it has a budget or a limit on latency."""
    return bool(Budget.of(spec.hardware)) or spec.limits.latency_ms is not None


def latency_of(spec: Spec, design: Design) -> Latency | None:
    """None with one core, or no sample rate."""
    hardware = spec.hardware
    if hardware.sample_rate_hz is None or hardware.cores != "both":
        return None
    return Latency(hardware, design.bands, Use.of(design, spec).delay_words(design))


def _rounded_up(number: float) -> float:
    unit = 10.0 ** (math.floor(math.log10(number)) + 1 - _ADVISED_DIGITS)
    return float(f"{math.ceil(number / unit - 1e-9) * unit:.{_ADVISED_DIGITS}g}")
