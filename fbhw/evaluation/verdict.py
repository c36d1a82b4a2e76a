"""The one verdict of `design`, `build` and `study`."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from fbhw.bank.figures.limits import EXACT, Miss, misses
from fbhw.fitting.cores import ScheduledCores
from fbhw.report.text.wording import miss_text
from fbhw.results.bank import MissedLimit
from fbhw.spec import Spec


@dataclass(frozen=True)
class Verdict:
    """The figures to print, and the limits that they miss.

    `inexactness` is how far the floating-point design is from the `reconstruction` that was asked for.
    `defaults` names the limits that the spec did not set itself. The rest are of a bank in fixed point.
    """

    figures: dict[str, float]
    over_limits: list[Miss]
    inexactness: list[Miss]
    defaults: tuple[str, ...]
    meets_noise: bool = True
    keeps_allowance: bool = True
    """Whether quantising spoils no figure that has no limit."""
    refusal: str = ""
    """Why the cores cannot be built as the spec asks, if so."""
    over_budget: list[Miss] = field(default_factory=list)
    """Each is named as its key in `[hardware]`."""

    @property
    def misses(self) -> list[Miss]:
        return self.over_limits + self.inexactness + self.over_budget

    @property
    def passes(self) -> bool:
        return not self.misses and self.meets_noise and self.keeps_allowance and not self.refusal

    def with_cores(self, cores: ScheduledCores) -> "Verdict":
        return replace(self, over_limits=self.over_limits + cores.lateness, over_budget=cores.over_budget)

    def missed_limits(self) -> list[MissedLimit]:
        key, fault = "bank.reconstruction", "is not exact in floating point"
        over = [(one, "limits", miss_text(one, one.name in self.defaults)) for one in self.over_limits]
        inexact = [(one, key, f"{key} {fault}: {miss_text(one)}") for one in self.inexactness]
        large = [(one, "hardware", _over_budget_text(one)) for one in self.over_budget]
        missed = over + inexact + large
        return [MissedLimit(**vars(one), cause=cause, message=text) for one, cause, text in missed]


def _over_budget_text(miss: Miss) -> str:
    return f"hardware.{miss.name} = {miss.limit:.0f} is too few: this takes up to {miss.figure:.0f}"


def judge(spec: Spec, floating: Mapping[str, float], *realised: Mapping[str, float]) -> Verdict:
    """Hold figures against the limits of `spec`.

    `floating` are the design's figures. `realised` are those of the bank in fixed point, and then those of
    `quantized.json`, whose transform is exact. A limit must hold for both, so its figure is the worse.
    """
    judged = realised or (floating,)
    worse = {name: max(figures[name] for figures in judged) for name in spec.limits.given()}
    inexactness = misses(floating, EXACT[spec.bank.reconstruction])
    return Verdict({**judged[0], **worse}, misses(worse, spec.limits), inexactness, spec.default_limits)
