"""What a back end is: from a plan and the `[hardware]` keys to a schedule, with its costs.

A back end is a function `(plan, hardware) -> Schedule`, listed in `schedule.py`. It is given the plan of one
channel, and raises `TooSlow` if it cannot keep the rate. `core.py` lists the `Engine` that builds its logic.
"""

from typing import Protocol

from fbhw.errors import InputError
from fbhw.targets.cost import Cost


class TooSlow(InputError):
    """The message says what the back end would need, as in "needs 35 clocks a sample"."""


class Schedule(Protocol):
    """Everything that a back end has decided. Making one builds no logic and does not import Amaranth."""

    @property
    def latency_cycles(self) -> int:
        """From the beat that takes a frame's last word to the beat that offers that frame's first."""

    @property
    def reset_cycles(self) -> int:
        """From the end of a reset until the core keeps up with a source that cannot wait."""

    @property
    def fastest_clocks_per_sample(self) -> int:
        """The clocks that a sample takes, from a source that always has a beat."""

    @property
    def multiplier_widths(self) -> list[tuple[int, int]]:
        """The bits of the data and of the coefficient of each product, before it is cut to fit DSP blocks."""

    @property
    def cost(self) -> Cost:
        """On the family of `hardware.target`. Its multipliers and memory bits are exactly the Verilog's."""
