"""The one cost model: what a piece of hardware takes of a device.

A back end prices its multipliers with `products.py`, its memories with `memories.py`, and the rest with
`logic`, and adds the results.
"""

from collections.abc import Iterable
from dataclasses import dataclass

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

    @property
    def dsp_blocks(self) -> int:
        return self.multipliers + self.split_blocks

    def __add__(self, other: "Cost") -> "Cost":
        return total([self, other])

    def area(self, family: Family) -> float:
        """Everything in LUTs, to say which of two is the smaller."""
        blocks = self.dsp_blocks * family.dsp_price + self.block_rams * family.block_ram_price
        return blocks + self.luts + self.flip_flops * _FLIP_FLOP_PRICE


def total(costs: Iterable[Cost]) -> Cost:
    rows = [(c.multipliers, c.memory_bits, c.block_rams, c.luts, c.flip_flops, c.split_blocks) for c in costs]
    return Cost(*(int(sum(column)) for column in zip(*rows, strict=True)))


def logic(adder_bits: int = 0, gate_bits: int = 0, register_bits: int = 0) -> Cost:
    """`gate_bits` counts the outputs of small functions, such as a multiplexer's. An adder's bit is a LUT."""
    return Cost(luts=int(adder_bits + gate_bits), flip_flops=int(register_bits))


def counter(bits: int) -> Cost:
    """With its enable and the test for its last value."""
    return logic(adder_bits=bits + 1, gate_bits=1 + bits // 3, register_bits=bits)
