"""The plan of a core: the only input to every model and every hardware back end."""

from dataclasses import dataclass

from fbhw.bank.use import SPLIT, Use
from fbhw.plan.format import Format
from fbhw.plan.rules import check_plan
from fbhw.plan.stage import Stage
from fbhw.spec.tables import Side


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
    """What a core computes: samples in time order, subbands in band order. Illegal plans are refused.

    A word on the input port has `input_parts` parts, and one on the output port `output_parts`. Only a
    rewrite has more than one of `channels` or of `lanes`, the words in a beat. Part p of lane l is stream
    p·lanes + l. `use` says which floating-point model the steps stand for, and changes no word.
    """

    side: Side
    steps: tuple[Step, ...]
    input_parts: int = 1
    output_parts: int = 1
    channels: int = 1
    lanes: int = 1
    use: Use = SPLIT

    def __post_init__(self) -> None:
        check_plan(self)

    @property
    def phases(self) -> int:
        """The beats of a frame."""
        return self.steps[0].stage.phases

    @property
    def bands(self) -> int:
        return self.phases * self.lanes // self.channels

    @property
    def input_streams(self) -> int:
        return self.input_parts * self.lanes

    @property
    def output_streams(self) -> int:
        return self.output_parts * self.lanes

    @property
    def history_frames(self) -> int:
        """No input word affects the output for longer than its own frame and this many more."""
        return sum(step.stage.history_frames for step in self.steps)

    @property
    def input(self) -> Format:
        return self.steps[0].input

    @property
    def output(self) -> Format:
        return self.steps[-1].output
