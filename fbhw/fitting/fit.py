"""A design for a spec, with the cores that a build would make of it."""

from dataclasses import dataclass
from functools import cached_property

from fbhw.bank.figures.limits import EXACT, misses
from fbhw.design.designer import DesignResult, design_prototype
from fbhw.design.methods.sketchbook import Sketchbook
from fbhw.fitting.cores import ScheduledCores
from fbhw.fitting.words import fitted_cores, realiser_for
from fbhw.fitting.yardstick import CoreYardstick
from fbhw.spec.tables import Spec


@dataclass(frozen=True, eq=False)
class Fit:
    result: DesignResult

    @classmethod
    def cheapest(cls, spec: Spec, book: Sketchbook, for_report: bool = False) -> "Fit":
        return cls(design_prototype(spec, CoreYardstick.of(spec), book, for_report))

    @property
    def meets_limits(self) -> bool:
        """In floating point."""
        spec, figures = self.result.spec, self.result.figures
        return not misses(figures, spec.limits) and not misses(figures, EXACT[spec.bank.reconstruction])

    @cached_property
    def cores(self) -> ScheduledCores:
        return fitted_cores(self.result.design, self.result.spec)

    @property
    def fits(self) -> bool:
        """Whether a build meets every limit and budget. Widths that the spec fixes may rule that out."""
        if not self.meets_limits or self.cores.excess:
            return False
        realised = realiser_for(self.result.design, self.result.spec).realise(explain=False)
        both = realised.figures, realised.ideal_transform_figures
        return not any(misses(figures, self.result.spec.limits) for figures in both)
