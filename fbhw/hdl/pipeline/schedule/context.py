"""What every part of a pipeline's schedule needs to know of its core."""

from dataclasses import dataclass

from fbhw.targets.families import GENERIC, Family


@dataclass(frozen=True)
class Setup:
    """The stages work on `lanes` phases at once, every `clocks` clocks. Complex words have two `parts`."""

    bands: int
    clocks: int = 1
    channels: int = 1
    lanes: int = 1
    family: Family = GENERIC
    parts: int = 1

    @property
    def phases(self) -> int:
        return self.bands * self.channels // self.lanes

    @property
    def spreads_out(self) -> bool:
        """Whether multipliers whose coefficients have bits in common may lie at far ends of the device.

        Lanes read their tables at the same time, so synthesis merges equal bits. On an ECP5 their DSP blocks
        fill whole rows. Each table then has its own address, each coefficient a register more, and each
        product is `spread_out`.
        """
        return self.lanes > 1 and self.family.name in ("generic", "ecp5")
