"""Where a memory is best put on a family, and what it costs there."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce
from operator import and_, or_

from fbhw.targets.cost import Cost
from fbhw.targets.families import Family, Storage
from fbhw.targets.mapping import mapped
from fbhw.targets.trade import Choice, cheapest

# A table in LUTs that is deeper than this would set the clock rate.
_DEEPEST_LOGIC_ROM = 2048
_ICE40_ROW_BITS = 16
# The most words in such a row.
_ICE40_ROW_WORDS = 8
# Left to itself, Yosys makes a block RAM of a table from this size on an iCE40, and past twice it on an ECP5.
SMALLEST_BLOCK_ROM_BITS = 1 << 10


@dataclass(frozen=True)
class Placement:
    """`attributes` ask the family's tools for this `storage`. `order` is None if Yosys heeds none of them."""

    storage: Storage
    cost: Cost
    attributes: Mapping[str, str]
    order: Storage | None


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
    if wanted:
        return _put(family, depth, width, writable, wanted)
    is_small = family.is_known or depth * width <= 2 * SMALLEST_BLOCK_ROM_BITS
    if not writable and not (is_small and depth <= _DEEPEST_LOGIC_ROM):
        return _put(family, depth, width, writable, "block")
    options = [_put(family, depth, width, writable, one) for one in storages(family, writable)]
    # Where no order is heeded, both cost what Yosys makes of the memory by itself.
    options.sort(key=lambda one: (one.storage == "block") != bool(one.cost.block_rams))
    return options[cheapest([one.cost for one in options], family)]


def _put(family: Family, depth: int, width: int, writable: bool, storage: Storage) -> Placement:
    by_storage = family.ram_attributes if writable else family.rom_attributes
    if not family.is_known and not writable and depth * width >= SMALLEST_BLOCK_ROM_BITS:
        # An order that every family can meet, and that keeps Yosys from a block that it would corrupt.
        by_storage = {"logic": {"syn_romstyle": "logic"}}
    attributes = by_storage.get(storage, {})
    if family.name == "generic" and storage == "distributed":
        # Families with no distributed RAM cannot meet an order for it, so it is given only where needed.
        attributes = attributes if mapped(family, depth, width, True, None).storage == "block" else {}
    is_heeded = "mem2reg" in attributes if family.name == "intel" else bool(attributes)
    order = storage if is_heeded else None
    return Placement(storage, mapped(family, depth, width, writable, order).cost, attributes, order)
