"""What every part of a pipeline's schedule needs to know of its core."""

from dataclasses import dataclass

from fbhw.targets.families import GENERIC, Family


@dataclass(frozen=True)
class Setup:
    """A beat of `lanes` words comes every `clocks` clocks."""

    bands: int
    clocks: int = 1
    channels: int = 1
    lanes: int = 1
    family: Family = GENERIC

    @property
    def phases(self) -> int:
        return self.bands * self.channels // self.lanes

    @property
    def enables_products(self) -> bool:
        """Whether enables keep the input registers of multipliers apart, which lets a DSP block take them in.

        Lanes crowd an ECP5's rows of blocks, and there nextpnr strands flip-flops that have an enable of
        their own.
        """
        return self.lanes == 1 or self.family.name not in ("generic", "ecp5")
