"""Where a memory is best put on a family, and what it costs there."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from fbhw.spec.tables import Target
from fbhw.targets.cost import Cost
from fbhw.targets.families import FAMILIES, Family, Storage

# A table in LUTs that is deeper than this would set the clock rate.
_DEEPEST_LOGIC_ROM = 2048


@dataclass(frozen=True)
class Placement:
    """`attributes` ask the family's tools for this `storage`."""

    storage: Storage
    cost: Cost
    attributes: Mapping[str, str]


def place_ram(family: Family, depth: int, width: int) -> Placement:
    """A memory with one port to write and one, registered, to read."""
    return _place(family.name, int(depth), int(width), True)


def place_rom(family: Family, depth: int, width: int) -> Placement:
    """A table with one registered port to read."""
    return _place(family.name, int(depth), int(width), False)


@lru_cache(maxsize=4096)
def _place(target: Target, depth: int, width: int, writable: bool) -> Placement:
    family, bits = FAMILIES[target], depth * width
    # The banks of a table can lie side by side in a block, since none is written.
    blocks, banks = min(
        (banks * _cover(width, columns) if writable else _cover(banks * width, columns), banks)
        for banks, columns in ((_cover(depth, rows), columns) for rows, columns in family.block_ram_shapes)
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
    elif depth <= _DEEPEST_LOGIC_ROM:
        options.append(("logic", Cost(0, bits, 0, _cover(depth, 1 << family.lut_inputs) * width, width)))
    storage, cost = min(options, key=lambda option: option[1].area(family))
    attributes = family.ram_attributes if writable else family.rom_attributes
    return Placement(storage, cost, attributes.get(storage, {}))


def _selecting(family: Family, choices: int) -> int:
    """The LUTs of one bit of a multiplexer."""
    return _cover(choices - 1, 3) if family.lut_inputs >= 6 else _cover(2 * (choices - 1), 3)


def _cover(size: int, piece: int) -> int:
    return -(-size // piece)
