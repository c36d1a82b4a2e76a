"""The one evaluation: all that is decided and known of a bank before any Verilog is written."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from fbhw.bank.figures.limits import misses
from fbhw.evaluation.designed import DesignedBank, designed
from fbhw.evaluation.verdict import Verdict, judge
from fbhw.fitting.cores import ScheduledCores
from fbhw.hdl.schedule import CoreSchedule
from fbhw.realisation.realise import Realisation
from fbhw.spec import Spec
from fbhw.spec.tables import Side

NOT_LOSSLESS = "fixed.lossless cannot be proved at these widths"


@dataclass(frozen=True, eq=False)
class Evaluation:
    """A bank in floating point, its `realisation` in fixed point, its `cores`, and the verdict."""

    bank: DesignedBank
    realisation: Realisation
    cores: ScheduledCores
    verdict: Verdict

    @property
    def schedules(self) -> Mapping[Side, CoreSchedule]:
        return self.cores.schedules

    @property
    def multiplier_area(self) -> int:
        """The product of a multiplier's two widths, summed over them all."""
        return sum(int(a * b) for core in self.schedules.values() for a, b in core.multiplier_widths)

    @property
    def adders(self) -> int:
        """Of the constants that became adders."""
        return sum(core.constant_adders for core in self.schedules.values())


def evaluate(bank: Spec | DesignedBank, realisation: Realisation | None = None) -> Evaluation:
    """Design, quantise, schedule and judge a checked spec. It writes nothing and builds no logic.

    A step that is done already can be handed in: the designed bank in place of its spec, and a `realisation`
    of it, such as a stored build's or one at other widths.
    """
    if isinstance(bank, Spec):
        bank = designed(bank)
    spec, realised = bank.spec, realisation or bank.realiser().realise()
    cores = ScheduledCores.of(spec, bank.design, realised.plans)
    figures = realised.figures, realised.ideal_transform_figures
    verdict = replace(
        judge(spec, bank.figures, *figures).with_cores(cores),
        meets_noise=realised.noise.measured_lsb <= realised.noise.target_lsb,
        keeps_allowance=not any(misses(one, realised.allowance) for one in figures),
        refusal=NOT_LOSSLESS if spec.fixed.lossless and not realised.lossless else cores.refusal,
    )
    return Evaluation(bank, realised, cores, verdict)
