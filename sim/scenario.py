"""What is simulated: a core, and scenarios to put it through."""

from dataclasses import dataclass
from pathlib import Path

from fbhw.arrays import Ints
from fbhw.bank.design import Design, Side
from fbhw.plan.core import CorePlan

FLAG_LAG_CYCLES = 8
"""How long `overflow` and `frame_error` may take to rise, once the frame at fault is out."""


@dataclass(frozen=True, eq=False)
class CoreUnderTest:
    """A Verilog file, and everything that its build claims of it."""

    file: Path
    module: str
    plan: CorePlan
    design: Design
    quantized: Design
    clocks_per_sample: int
    latency_cycles: int

    @property
    def side(self) -> Side:
        return self.plan.side

    @property
    def bands(self) -> int:
        return self.plan.bands

    @property
    def frame_cycles(self) -> int:
        return self.bands * self.clocks_per_sample

    @property
    def memory_frames(self) -> int:
        """How many frames an input word goes on affecting the output."""
        return self.quantized.prototype.order // self.bands + 1


@dataclass(frozen=True)
class Pace:
    """How the output is taken: in turns of ready and stalled, of random lengths up to about these."""

    ready_cycles: int = 0
    stall_cycles: int = 0
    first_stall_cycles: int = 0
    waits_for_valid: bool = False


@dataclass(frozen=True, eq=False)
class Scenario:
    """A reset, then `words` in. Unless it `drains`, the next reset cuts it short.

    `gap_cycles` is the idle time before each word. `wrong_last` is the index of a word whose `tlast` is
    inverted. `linger_cycles` pass at the end, in which nothing more may come out of a drained core.
    """

    name: str
    words: Ints
    gap_cycles: Ints | int = 0
    pace: Pace = Pace()
    reset_cycles: int = 1
    wrong_last: int | None = None
    drains: bool = True
    linger_cycles: int = 0

    @property
    def at_full_rate(self) -> bool:
        return self.pace == Pace() and isinstance(self.gap_cycles, int) and self.gap_cycles == 0
