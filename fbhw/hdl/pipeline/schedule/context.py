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
