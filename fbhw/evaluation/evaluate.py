"""The one evaluation: all that is decided and known of a bank before any Verilog is written."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from fbhw.bank.figures.limits import misses
from fbhw.errors import InputError
from fbhw.evaluation.designed import DesignedBank, designed
from fbhw.evaluation.verdict import Verdict, judge
from fbhw.hdl.schedule import CoreSchedule, schedule_core
from fbhw.realisation.realise import Realisation, realise
from fbhw.spec import HardwareSpec, Spec
from fbhw.spec.tables import Side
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
        schedules, refusal = _schedules(realised, spec.hardware), ""
    except InputError as error:
        schedules, refusal = _schedules(realised, replace(spec.hardware, schedule="auto")), str(error)
    figures = realised.figures, realised.ideal_transform_figures
    verdict = replace(
        judge(spec, bank.figures, *figures),
        meets_noise=realised.noise.measured_lsb <= realised.noise.target_lsb,
        keeps_allowance=not any(misses(one, realised.allowance) for one in figures),
        refusal=NOT_LOSSLESS if spec.fixed.lossless and not realised.lossless else refusal,
    )
    return Evaluation(bank, realised, schedules, verdict)


def _schedules(realised: Realisation, hardware: HardwareSpec) -> dict[Side, CoreSchedule]:
    return {side: schedule_core(plan, hardware) for side, plan in realised.plans.items()}
