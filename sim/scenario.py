"""What is simulated: a core, and scenarios to put it through."""

from dataclasses import dataclass
from pathlib import Path

from fbhw.arrays import Ints
from fbhw.bank.design import Design
from fbhw.hdl.ports import Outline
from fbhw.plan.core import CorePlan
from fbhw.spec.tables import Side

FLAG_LAG_CYCLES = 8
"""How long `overflow` and `frame_error` may take to rise, once the frame at fault is out."""


@dataclass(frozen=True, eq=False)
class CoreUnderTest:
    """A Verilog file, and everything that its build claims of it.

    `reset_cycles` is None where the build makes no promise to a source that cannot wait.
    """

    file: Path
    module: str
    outline: Outline
    design: Design
    quantized: Design
    fastest_clocks_per_sample: int
    latency_cycles: int
    reset_cycles: int | None

    @property
    def plan(self) -> CorePlan:
        """That of one channel."""
        return self.outline.plan

    @property
    def side(self) -> Side:
        return self.plan.side

    @property
    def bands(self) -> int:
        return self.plan.bands

    @property
    def clocks_per_sample(self) -> int:
        return self.outline.hardware.clocks_per_sample

    @property
    def frame_cycles(self) -> int:
        """The clocks of a frame, from a source that always has a beat."""
        return self.outline.phases * self.fastest_clocks_per_sample


@dataclass(frozen=True)
class Pace:
    """How the output is taken: in turns of ready and stalled, of random lengths up to about these."""

    ready_cycles: int = 0
    stall_cycles: int = 0
    first_stall_cycles: int = 0
    waits_for_valid: bool = False


@dataclass(frozen=True, eq=False)
class Scenario:
    """A reset, then `words` in: whole beats, flat, in port order. Unless it `drains`, a reset cuts it short.

    `gap_cycles` is the idle time before each beat. With `steady_from_cycle`, the source cannot wait instead:
    its first beat is due that long after the reset, and the others follow at the stated rate. `wrong_last` is
    the index of a beat whose `tlast` is inverted. `linger_cycles` pass at the end, in which nothing more may
    come out of a drained core. `omission` tells the user what was left out to save time.
    """

    name: str
    words: Ints
    gap_cycles: Ints | int = 0
    pace: Pace = Pace()
    in_reset_cycles: int = 1
    wrong_last: int | None = None
    drains: bool = True
    linger_cycles: int = 0
    steady_from_cycle: int | None = None
    omission: str | None = None

    @property
    def at_full_rate(self) -> bool:
        gapless = isinstance(self.gap_cycles, int) and self.gap_cycles == 0
        return gapless and self.pace == Pace() and self.steady_from_cycle is None

    def beats(self, core: CoreUnderTest) -> int:
        return len(self.words) // core.outline.input.fields

    def cycles(self, core: CoreUnderTest) -> int:
        """About how many clocks it takes."""
        samples = self.beats(core) // core.outline.input.sample_beats + self.drains * core.outline.phases
        if self.steady_from_cycle is None:
            playing = samples * core.fastest_clocks_per_sample * (1 if self.at_full_rate else 2)
        else:
            playing = (samples - 1) * core.clocks_per_sample
        start = self.steady_from_cycle or core.reset_cycles or 0
        return start + playing + self.drains * core.latency_cycles + self.linger_cycles
