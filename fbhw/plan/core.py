"""The plan of a core: the only input to every model and every hardware back end."""

from dataclasses import dataclass

from fbhw.bank.use import SPLIT, Use
from fbhw.plan.format import Format
from fbhw.plan.port import Port
from fbhw.plan.rounding import TIES_TO_EVEN, Rounding
from fbhw.plan.rules import CONSTANT_BITS, EXPONENT, PARTS, ROWS, WORD_BITS, PlanError, check_number
from fbhw.plan.stage import Stage
from fbhw.spec.tables import Side, TransformKind
from fbhw.version import FORMAT, USES_FORMAT, VARIANTS_FORMAT


@dataclass(frozen=True, eq=False)
class Step:
    """A stage and its words. Exact sums are rounded once to `output`, and then saturated.

    `saturates` is false only where no input of the core can overflow `output`; the hardware then has no
    saturation logic.
    """

    stage: Stage
    input: Format
    output: Format
    saturates: bool
    rounding: Rounding = TIES_TO_EVEN

    @property
    def dropped_bits(self) -> int:
        """Fraction bits that rounding removes from the exact sum; negative where zeros are appended."""
        return self.input.fraction_bits - self.stage.exponent - self.output.fraction_bits

    @property
    def evens_ties(self) -> bool:
        """Whether a word depends on the bits that are dropped, once the rounding's offset is in the sum."""
        return self.rounding.evens_ties and self.dropped_bits > 0


@dataclass(frozen=True)
class TransformRecipe:
    """How a bank's transform was made into stages: its algorithm, and the width of its constants."""

    kind: TransformKind
    constant_bits: int

    def __post_init__(self) -> None:
        check_number("transform.constant_bits", self.constant_bits, CONSTANT_BITS)


@dataclass(frozen=True, eq=False)
class CorePlan:
    """What a core computes: samples in time order, subbands in band order. Illegal plans are refused.

    `input_port` and `output_port` say what goes in and what comes out. A *row* is `bands` words of each
    channel. A frame is `input_rows` rows in and `output_rows` out, so a bank oversampled by two has two rows
    of subbands for one of samples. Only a rewrite has more than one of `channels` or of `lanes`, the phases
    that it does at once.

    `use` and `transform` say which floating-point model the steps stand for, and change no word. `transform`
    is None where that is not known, as in a plan that is no bank's.
    """

    side: Side
    steps: tuple[Step, ...]
    input_parts: int = 1
    output_parts: int = 1
    channels: int = 1
    lanes: int = 1
    use: Use = SPLIT
    input_rows: int = 1
    output_rows: int = 1
    transform: TransformRecipe | None = None

    def __post_init__(self) -> None:
        if not self.steps:
            raise PlanError("a plan must have a step")
        if min(self.channels, self.lanes) < 1 or self.phases * self.lanes % self.channels:
            raise PlanError(
                f"{self.phases} phases of {self.lanes} lanes cannot hold {self.channels} channels"
            )
        for way in "input", "output":
            check_number(f"{way}_parts", getattr(self, f"{way}_parts"), PARTS)
            check_number(f"{way}_rows", getattr(self, f"{way}_rows"), ROWS)
        _check_steps(self)

    @property
    def phases(self) -> int:
        """The beats of a frame."""
        return self.steps[0].stage.phases

    @property
    def bands(self) -> int:
        return self.phases * self.lanes // self.channels

    @property
    def input_port(self) -> Port:
        return self._port(self.input, self.input_parts, self.input_rows)

    @property
    def output_port(self) -> Port:
        return self._port(self.output, self.output_parts, self.output_rows)

    def _port(self, word: Format, parts: int, rows: int) -> Port:
        return Port(word, parts, rows * self.lanes, rows * self.lanes * self.phases)

    @property
    def input_streams(self) -> int:
        return self.input_port.fields

    @property
    def output_streams(self) -> int:
        return self.output_port.fields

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

    @property
    def rounding(self) -> Rounding:
        """That of every step."""
        return self.steps[0].rounding

    @property
    def file_format(self) -> int:
        """The oldest format of a build whose readers understand this plan."""
        parts = max(self.input_parts, self.output_parts)
        if max(self.input_rows, self.output_rows) > 1 or parts > 2 or self.rounding != TIES_TO_EVEN:
            return VARIANTS_FORMAT
        return max(self.use.file_format, FORMAT if parts == 1 else USES_FORMAT)


def _check_steps(plan: CorePlan) -> None:
    """Each step must take the format, phases and streams that the one before gives."""
    streams, word, names = plan.input_streams, plan.input, set()
    _check_format("the input", word)
    for step in plan.steps:
        stage, where = step.stage, f"stage {step.stage.name!r}"
        _check_format(where, step.output)
        if stage.name in names:
            raise PlanError(f"{where}: an earlier stage has the same name")
        if stage.phases != plan.phases:
            raise PlanError(f"{where}: it has {stage.phases} phases, and the first stage {plan.phases}")
        if step.rounding != plan.rounding:
            raise PlanError(f"{where}: its rounding is not that of the first stage")
        if step.input != word:
            raise PlanError(f"{where}: it takes {step.input}, but is given {word}")
        if stage.streams_read > streams:
            raise PlanError(f"{where}: a tap reads stream {stage.streams_read - 1}, of {streams}")
        streams, word = len(stage.outputs), step.output
        names.add(stage.name)
    if streams != plan.output_streams:
        raise PlanError(f"the last stage has {streams} outputs, and the port takes {plan.output_streams}")


def _check_format(where: str, word: Format) -> None:
    check_number(f"{where}: bits", word.bits, WORD_BITS)
    check_number(f"{where}: fraction_bits", word.fraction_bits, EXPONENT)
