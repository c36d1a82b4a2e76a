"""The plan of a core: the only input to both the integer model and the hardware."""

from dataclasses import dataclass

from fbhw.bank.design import Side
from fbhw.plan.format import Format
from fbhw.plan.stage import Stage


@dataclass(frozen=True, eq=False)
class Step:
    """A stage and its words. Exact sums are rounded once to `output`, ties to even, and then saturated.

    `saturates` is false only where no input of the core can overflow `output`; the hardware then has no
    saturation logic.
    """

    stage: Stage
    input: Format
    output: Format
    saturates: bool

    @property
    def dropped_bits(self) -> int:
        """Fraction bits that rounding removes from the exact sum; negative where zeros are appended."""
        return self.input.fraction_bits - self.stage.exponent - self.output.fraction_bits


@dataclass(frozen=True, eq=False)
class CorePlan:
    """One stream in and one out: samples in time order, subbands in band order."""

    side: Side
    steps: tuple[Step, ...]

    @property
    def bands(self) -> int:
        return self.steps[0].stage.bands

    @property
    def input(self) -> Format:
        return self.steps[0].input

    @property
    def output(self) -> Format:
        return self.steps[-1].output
