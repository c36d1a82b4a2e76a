"""The one cost model: what a piece of hardware takes of a device.

A back end prices its multipliers with `products.py`, its memories with `memories.py`, and the rest with
`fabric.py`, and adds the results. `bound.py` puts a margin on their sum.
"""

from collections.abc import Iterable
from dataclasses import dataclass, fields
from operator import attrgetter

from fbhw.targets.families import Family

# Most LUTs come with a flip-flop that would otherwise lie idle.
_FLIP_FLOP_PRICE = 1 / 4


@dataclass(frozen=True)
class Cost:
    """What the Verilog declares, `multipliers` and `memory_bits`, and what a device gives for them.

    With a target each multiplier is one DSP block. `luts` and `flip_flops` are estimates; LUTs include those
    in carry chains and distributed RAM.
    """

    multipliers: int = 0
    memory_bits: int = 0
    block_rams: int = 0
    luts: int = 0
    flip_flops: int = 0
    split_blocks: int = 0
    """The further DSP blocks of a multiplier that is left for the user's tool to split."""
    gate_luts: int = 0
    """Those of the `luts` that ABC cuts from gates, and that can be foretold least well."""
    deep_luts: int = 0
    """Those of the `gate_luts` in deep tables and wide multiplexers, which vary more still."""

    @property
    def dsp_blocks(self) -> int:
        return self.multipliers + self.split_blocks

    def __add__(self, other: "Cost") -> "Cost":
        return total([self, other])

    def area(self, family: Family) -> float:
        """Everything in LUTs, to say which of two is the smaller."""
        blocks = self.dsp_blocks * family.dsp_price + self.block_rams * family.block_ram_price
        return blocks + self.luts + self.flip_flops * _FLIP_FLOP_PRICE


_COUNTS = attrgetter(*(field.name for field in fields(Cost)))


def total(costs: Iterable[Cost]) -> Cost:
    return Cost(*(int(sum(column)) for column in zip(*map(_COUNTS, costs), strict=True)))


def logic(adder_bits: int = 0, gate_bits: int = 0, register_bits: int = 0) -> Cost:
    """So many LUTs in carry chains, so many others, and so many flip-flops."""
    return Cost(luts=int(adder_bits + gate_bits), flip_flops=int(register_bits), gate_luts=int(gate_bits))
