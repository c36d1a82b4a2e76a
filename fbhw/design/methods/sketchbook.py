"""The probes and designs made for one spec, so that searches under other budgets or delays can share them."""

import logging
from dataclasses import dataclass, replace

from fbhw.bank.design import Design
from fbhw.bank.figures.limits import worst_ratio
from fbhw.bank.prototype import Prototype, Shape
from fbhw.design.methods.dispatch import optimise, probe
from fbhw.design.optimiser.goal import WORST_DISTORTION, Draft, Goal
from fbhw.modulation.merit import figures
from fbhw.spec.tables import Spec

log = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class Attempt:
    """A finished design of a `shape`, with all its figures of merit."""

    shape: Shape
    design: Design
    figures: dict[str, float]

    @classmethod
    def of(cls, goal: Goal, prototype: Prototype) -> "Attempt":
        design = goal.design(prototype)
        return cls(goal.shape, design, figures(design))

    def ratio(self, spec: Spec) -> float:
        return worst_ratio(self.figures, spec.limits)


class Sketchbook:
    def __init__(self) -> None:
        self._drafts: dict[Goal, Draft] = {}
        self._attempts: dict[tuple[Goal, bool], Attempt] = {}

    def probe(self, goal: Goal, aimed_ratio: float) -> Draft:
        """About the score that a design would reach. One that is far from `aimed_ratio` is only rough."""
        if goal not in self._drafts:
            self._drafts[goal] = probe(goal, aimed_ratio)
        return self._drafts[goal]

    def design(self, goal: Goal, from_probe: bool = False) -> Attempt:
        """The best design of the goal. To go on `from_probe` is quicker, but tries fewer starting points."""
        if (goal, from_probe) not in self._attempts:
            log.info("Designing the prototype: %s", goal.shape)
            attempt = Attempt.of(goal, optimise(goal, self.probe(goal, 0) if from_probe else None))
            worst = 2 * max(WORST_DISTORTION, goal.limits.distortion or 1)
            if attempt.figures["distortion"] > worst and not goal.is_plain_low_pass:
                # Limits far out of reach drag the distortion up with them, until it is no bank at all.
                attempt = Attempt.of(goal, optimise(replace(goal, guarded=True)))
            self._attempts[goal, from_probe] = attempt
        return self._attempts[goal, from_probe]
