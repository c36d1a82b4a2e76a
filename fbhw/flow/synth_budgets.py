"""A build's budgets, judged again on what Yosys counts."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

from fbhw.results.manifest import Estimate
from fbhw.results.synthesis import Resources
from fbhw.spec import HardwareSpec
from fbhw.targets.budget import Budget
from fbhw.targets.devices import RESOURCE_NAMES, Device
from fbhw.targets.families import FAMILIES

# What a synthesised core calls each resource of a budget.
_COUNTED_AS = {"dsp_blocks": "dsps", "block_rams": "block_rams", "luts": "luts"}


@dataclass(frozen=True)
class BudgetVerdict:
    """Of the `cores` together. `bound` is the most that the build expected them to take."""

    hardware: HardwareSpec
    device: Device
    cores: Collection[Resources]
    bound: Estimate | None

    @cached_property
    def budgets(self) -> dict[str, int]:
        """Those that are judged, by key. One family's blocks and LUTs say nothing of another's."""
        if self.hardware.target not in ("generic", self.device.target):
            return {}
        return {f"max_{name}": most for name, most in Budget.of(self.hardware).given().items()}

    @cached_property
    def over_budget(self) -> dict[str, int]:
        """The count, for each key that it exceeds."""
        counts = {
            f"max_{name}": sum(core.used[key] for core in self.cores) for name, key in _COUNTED_AS.items()
        }
        return {key: counts[key] for key, most in self.budgets.items() if counts[key] > most}

    @property
    def notes(self) -> tuple[str, ...]:
        if self.budgets or not Budget.of(self.hardware):
            return ()
        return (f'The budgets are not judged: they are of hardware.target = "{self.hardware.target}".',)

    @property
    def misses(self) -> tuple[str, ...]:
        return tuple(
            f"Too many {RESOURCE_NAMES[_COUNTED_AS[key.removeprefix('max_')]]}: Yosys counts {count:,}, "
            f"which is {count - self.budgets[key]:,} over hardware.{key} = {self.budgets[key]}."
            for key, count in self.over_budget.items()
        )

    @property
    def advice(self) -> tuple[str, ...]:
        if not self.over_budget:
            return ()
        lines, family = [], self.device.target
        if family in FAMILIES and FAMILIES[self.hardware.target].mapped_as != family:
            lines.append(f'Build with hardware.target = "{family}", to fit the cores to this family.')
        elif self.device.capacity.get("dsps") == 0 and self.hardware.max_dsp_blocks != 0:
            lines.append("Build with hardware.max_dsp_blocks = 0: this part makes multipliers of LUTs.")
        # A build holds a budget against its bound, so the count alone might be refused there.
        enough = (
            f"hardware.{key} = {max(count, getattr(self.bound, key.removeprefix('max_'), 0))}"
            for key, count in self.over_budget.items()
        )
        return (*lines, f"These would do for this Verilog: {', '.join(enough)}.")
