"""What adders, multiplexers, counters and registers take of a family's LUTs, as Yosys maps them.

The constants are read off Yosys's netlists. `benchmarks/budgets.py` checks what comes of them.
"""

from dataclasses import dataclass, replace
from functools import lru_cache

from fbhw.targets.cost import Cost, logic, total
from fbhw.targets.families import Family

# Yosys makes a shift register of this many flip-flops in a row, and a LUT holds so many.
_SHORTEST_SHIFT, _LONGEST_SHIFT = 3, 32
_SHALLOW_CHOICES = 8


@dataclass(frozen=True)
class Fabric:
    """Prices are in LUTs, and averages: ABC spends more on whatever lies on a core's longest path."""

    gate: float
    """A function that one LUT can hold."""
    choice: float
    """One bit of a multiplexer, for each input after the first."""
    leaf: float
    """Sixteen entries in a column of a deep table, with their share of the multiplexer after them."""
    margin: float
    """By what share a whole core's gates may exceed those prices."""
    haste: float = 1.0
    """What a deep multiplexer grows by, where ABC can buy speed by joining LUTs into larger ones."""
    loading: float = 0.4
    """For each bit of a counter that is loaded with a constant."""
    column_entries: int = 64
    """A table is deep if it has more. Up to here, its columns need no multiplexer made of LUTs."""
    cell_bits: int = 1
    """A carry chain comes in cells of so many LUTs."""
    chain_ends: int = 0
    """The LUTs that start and end it."""
    shortest_chain: int = 3
    """A narrower adder is made of gates."""
    inverter: int = 0
    """For each bit that is subtracted, where a carry chain cannot invert it."""
    has_lut_before_carry: bool = False
    """Whether a chain takes any function of a bit's inputs, and no LUT where that is a wire."""
    has_shift_registers: bool = False
    pre_adder_bits: int = 0
    """The widest that Yosys puts in a DSP block."""


_AMD = Fabric(1.0, 0.45, 0.85, 0.16, has_lut_before_carry=True, has_shift_registers=True, pre_adder_bits=25)
_FABRICS = {
    "ecp5": Fabric(1.0, 0.9, 1.7, 0.16, haste=1.45, column_entries=32, cell_bits=2, shortest_chain=5),
    "ice40": Fabric(0.95, 0.88, 1.7, 0.16, loading=0.1, column_entries=16, inverter=1),
    "gowin": Fabric(1.05, 1.5, 1.7, 0.45, column_entries=32, chain_ends=1),
    "xc7": _AMD,
    "ultrascale": replace(_AMD, margin=0.25),
    "intel": Fabric(1.1, 0.45, 0.95, 0.4, chain_ends=1, inverter=1),
}


def fabric_of(family: Family) -> Fabric:
    return _FABRICS[family.mapped_as]


@lru_cache(maxsize=4096)
def gates(family: Family, outputs: int, inputs: int = 2) -> Cost:
    """So many functions of so many inputs each, which can be cut into a tree, as a sum of products can."""
    each = -(-(inputs - 1) // (family.lut_inputs - 1))
    return logic(gate_bits=round(outputs * max(each, 0) * fabric_of(family).gate))


@lru_cache(maxsize=4096)
def multiplexer(family: Family, bits: int, choices: int) -> Cost:
    fabric = fabric_of(family)
    if choices <= 2:
        return gates(family, bits * (choices - 1))
    luts = bits * max(fabric.choice * (choices - 1), fabric.gate)
    return logic(gate_bits=round(luts)) if choices <= _SHALLOW_CHOICES else deep_logic(luts * fabric.haste)


def deep_logic(luts: float) -> Cost:
    """Of so many levels that it may well be a core's longest path."""
    return Cost(luts=round(luts), gate_luts=round(luts), deep_luts=round(luts))


@lru_cache(maxsize=4096)
def adder(family: Family, bits: int, subtracted_bits: int = 0) -> Cost:
    """Without a register."""
    fabric = fabric_of(family)
    if bits < fabric.shortest_chain:
        return gates(family, max(3 * bits // 2 - 1, bits, 0))
    return logic(bits + -bits % fabric.cell_bits + fabric.chain_ends + fabric.inverter * subtracted_bits)


@lru_cache(maxsize=4096)
def adder_or_subtracter(family: Family, bits: int, term_bits: int) -> Cost:
    """One whose term has a sign that changes."""
    flipping = 1 if fabric_of(family).has_lut_before_carry else term_bits
    return adder(family, bits + 1) + gates(family, flipping)


@lru_cache(maxsize=4096)
def incrementer(family: Family, bits: int) -> Cost:
    """An adder of a constant."""
    fabric = fabric_of(family)
    if bits < fabric.shortest_chain:
        return gates(family, max(bits, 0))
    return logic(1) if fabric.has_lut_before_carry else adder(family, bits)


@lru_cache(maxsize=4096)
def offset_adder(family: Family, bits: int, offset: int) -> Cost:
    """An adder of `offset` or of nothing. The bits under the offset's lowest pass by."""
    moved = bits + 1 - (offset & -offset).bit_length()
    return gates(family, moved) if moved < fabric_of(family).shortest_chain else adder(family, moved)


@lru_cache(maxsize=4096)
def counter(family: Family, modulus: int) -> Cost:
    """With its enable, its reset and the test for its last value."""
    bits = (modulus - 1).bit_length()
    if not bits:
        return Cost()
    # In a short one, the bits' own LUTs have room for those.
    control = gates(family, bits > 3, bits + 3 if modulus.bit_count() > 1 else 2)
    return total([incrementer(family, bits), control, logic(register_bits=bits)])


@lru_cache(maxsize=4096)
def countdown(family: Family, steps: int) -> Cost:
    """A counter that is loaded, and then stops by itself."""
    bits = max(steps - 1, 0).bit_length() + 1
    loading = gates(family, round(bits * fabric_of(family).loading) + (bits > 1))
    return total([incrementer(family, bits), loading, logic(register_bits=bits)])


@lru_cache(maxsize=4096)
def delay(family: Family, bits: int, clocks: int) -> Cost:
    """Registers in a row with no reset, of which only the last is read."""
    if clocks >= _SHORTEST_SHIFT and fabric_of(family).has_shift_registers:
        return logic(gate_bits=bits * -(-clocks // _LONGEST_SHIFT))
    return logic(register_bits=bits * clocks)
