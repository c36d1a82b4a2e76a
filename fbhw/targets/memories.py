"""Where a memory is best put on a family, and what it costs there."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce
from operator import and_, or_

from fbhw.targets.cost import Cost
from fbhw.targets.families import Family, Storage
from fbhw.targets.trade import Choice, cheapest

# A table in LUTs that is deeper than this would set the clock rate.
_DEEPEST_LOGIC_ROM = 2048
_ICE40_ROW_BITS = 16
# The most words in such a row.
_ICE40_ROW_WORDS = 8
# Left to itself, Yosys makes a block RAM of a table from this size on an iCE40, and past twice it on an ECP5.
SMALLEST_BLOCK_ROM_BITS = 1 << 10
# Left to itself, Yosys gives a RAM of up to so many LUTs no block on an ECP5.
_SURELY_DISTRIBUTED_LUTS = 120


@dataclass(frozen=True)
class Placement:
    """`attributes` ask the family's tools for this `storage`."""

    storage: Storage
    cost: Cost
    attributes: Mapping[str, str]


def place_ram(family: Family, depth: int, width: int, storage: Storage | None = None) -> Placement:
    """A memory with one port to write and one, registered, to read: in `storage`, or where it is smallest."""
    return _place(family, int(depth), int(width), True, storage)


def place_rom(family: Family, depth: int, width: int, storage: Storage | None = None) -> Placement:
    """A table with one registered port to read: in `storage`, or where it is smallest."""
    return _place(family, int(depth), int(width), False, storage)


def storages(family: Family, writable: bool) -> tuple[Storage, Storage]:
    """Where a budget can put a memory: in LUTs or in blocks."""
    return "distributed" if writable and family.ram_cells else "logic", "block"


def ram_choice(family: Family, depth: int, width: int, storage: Storage | None) -> Choice:
    """Between the `storages`, for a RAM that is now placed by `storage`."""
    options = [place_ram(family, depth, width, one).cost for one in storages(family, True)]
    return Choice(options, place_ram(family, depth, width, storage).storage == "block")


def in_whole_rows(words: Sequence[int], width: int) -> tuple[list[int], int]:
    """A table of unsigned words, and its width, padded to leave no bit of an iCE40 block RAM's row undefined.

    Yosys 0.71 spreads such a bit over its neighbours. It also drops columns that are constant, so none is.
    """
    row_bits = width + -width % _ICE40_ROW_BITS
    ones = (1 << row_bits) - 1
    filled = [words[0] | ones >> width << width, *words[1:]]
    filled += [word for word, merge in ((ones, or_), (0, and_)) if reduce(merge, filled) != word]
    return filled + [0] * (-len(filled) % _ICE40_ROW_WORDS), row_bits


@lru_cache(maxsize=4096)
def _place(family: Family, depth: int, width: int, writable: bool, wanted: Storage | None) -> Placement:
    bits = depth * width
    blocks, banks = min(
        _in_blocks(family, shape, depth, width, writable) for shape in family.block_ram_shapes
    )
    options: list[tuple[Storage, Cost]] = [
        ("block", Cost(0, bits, blocks, _selecting(family, banks) * width))
    ]
    if writable:
        for cell in family.ram_cells:
            banks = _cover(depth, cell.depth)
            luts = banks * _cover(width, cell.width) * cell.luts + _selecting(family, banks) * width
            options.append(("distributed", Cost(0, bits, 0, luts, width)))
        if not family.ram_cells:
            # Here a flip-flop takes a logic cell to itself.
            options.append(
                ("logic", Cost(0, bits, 0, _selecting(family, depth) * width + depth, bits + width))
            )
    elif wanted or (depth <= _DEEPEST_LOGIC_ROM and (family.is_known or bits <= 2 * SMALLEST_BLOCK_ROM_BITS)):
        options.append(("logic", Cost(0, bits, 0, _cover(depth, 1 << family.lut_inputs) * width, width)))
    if bits < family.least_block_ram_share * blocks * math.prod(family.block_ram_shapes[0]):
        options = options[1:]
    options = [option for option in options if option[0] == wanted] or options
    storage, cost = options[cheapest([cost for _, cost in options], family)]
    attributes = family.ram_attributes if writable else family.rom_attributes
    if not family.is_known and not writable and bits >= SMALLEST_BLOCK_ROM_BITS:
        # An order that every family can meet, and that keeps Yosys from a block that it would corrupt.
        attributes = {"logic": {"syn_romstyle": "logic"}}
    if family.name == "generic" and storage == "distributed" and cost.luts <= _SURELY_DISTRIBUTED_LUTS:
        # Families with no distributed RAM cannot meet an order for it.
        attributes = {}
    return Placement(storage, cost, attributes.get(storage, {}))


def _in_blocks(
    family: Family, shape: tuple[int, int], depth: int, width: int, writable: bool
) -> tuple[int, int]:
    """The block RAMs of this shape, and the banks. Banks lie side by side where each can be written alone."""
    rows, columns = shape
    banks, byte = _cover(depth, rows), family.block_ram_byte
    if byte and not writable:
        byte = 1
    elif not byte or columns % byte:
        byte = columns
    return _cover(banks * _cover(width, byte) * byte, columns), banks


def _selecting(family: Family, choices: int) -> int:
    """The LUTs of one bit of a multiplexer."""
    return _cover(choices - 1, 3) if family.lut_inputs >= 6 else _cover(2 * (choices - 1), 3)


def _cover(size: int, piece: int) -> int:
    return -(-size // piece)
