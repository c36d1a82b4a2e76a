"""The share of a device that a build's cores may take."""

from dataclasses import dataclass

from fbhw.spec.tables import HardwareSpec
from fbhw.targets.cost import Cost

RESOURCES = ("dsp_blocks", "block_rams", "luts")
"""As `Cost` names them. The key of each one's budget is `hardware.max_` and that name."""


@dataclass(frozen=True)
class Budget:
    """The most of each resource; None for as much as is best. With no number at all it is false."""

    dsp_blocks: int | None = None
    block_rams: int | None = None
    luts: int | None = None

    @classmethod
    def of(cls, hardware: HardwareSpec) -> "Budget":
        return cls(hardware.max_dsp_blocks, hardware.max_block_rams, hardware.max_luts)

    def __bool__(self) -> bool:
        return bool(self.given())

    def given(self) -> dict[str, int]:
        return {name: most for name in RESOURCES if (most := getattr(self, name)) is not None}

    def by_key(self) -> dict[str, int]:
        """Those that are `given`, under their keys in `[hardware]`."""
        return {f"max_{name}": most for name, most in self.given().items()}

    def exceeded(self, cost: Cost) -> dict[str, int]:
        """What `cost` takes of each resource of which that is too much."""
        return {name: taken for name, most in self.given().items() if (taken := getattr(cost, name)) > most}

    def excess(self, cost: Cost) -> float:
        """By what share of each budget `cost` is over it, summed: 0 if it fits."""
        return sum((taken + 1) / (self.given()[name] + 1) - 1 for name, taken in self.exceeded(cost).items())
