"""What the search is handed to tell which of two prototypes is the cheaper. `fbhw.fitting` has the one."""

from dataclasses import dataclass, field, replace
from typing import Protocol

from fbhw.bank.design import Design
from fbhw.bank.prototype import Shape
from fbhw.spec.tables import Architecture, Objective

# By how much an estimate is seldom too high. A fit is worth a look from further off than a small saving is.
_DOUBT = 0.035
_EXCESS_DOUBT = 0.1


@dataclass(frozen=True, order=True)
class Price:
    """What a prototype's cores take, in the `architecture` that suits them best. The lesser is the better.

    `excess` is by what share they are over the budgets and the limit on latency: 0 if they fit. `measure` is
    their cost by the objective, and `area` breaks a tie.
    """

    excess: float
    measure: float
    area: float
    architecture: Architecture = field(compare=False)

    def at_best(self) -> "Price":
        """The least that the cores may turn out to take, if this is an estimate."""
        return replace(self, excess=max(self.excess - _EXCESS_DOUBT, 0), measure=self.measure * (1 - _DOUBT))

    def at_worst(self) -> "Price":
        """The most. Real integers have more digits than likely ones more often than fewer."""
        return replace(self, measure=self.measure * (1 + 2 * _DOUBT))


class Yardstick(Protocol):
    """Three ways to the cost of a prototype, each truer and slower than the one before."""

    @property
    def objective(self) -> Objective: ...

    @property
    def is_constrained(self) -> bool:
        """Whether a price can have an excess."""

    @property
    def pays_by_tap(self) -> bool:
        """Whether each tap of a mask adds to the cost. If not, only each multiplier does."""

    def guide(self, shape: Shape) -> float:
        """A formula that grows with each order, roughly in proportion to the cost."""

    def estimate(self, shape: Shape) -> Price:
        """From the plans and schedules of that shape, at likely widths."""

    def price(self, design: Design) -> Price:
        """From the design's own integers and widths."""
