"""What Yosys makes of a memory: under an order, or left to itself.

It weighs each cell that could hold the memory, in each shape, and takes the lightest. That need not be the
one of the fewest blocks, so a budget is safe only with the same weights.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, reduce
from operator import and_, or_
from typing import NamedTuple

import numpy as np

from fbhw.targets.cost import Cost, logic, total
from fbhw.targets.fabric import deep_logic, fabric_of, gates, multiplexer
from fbhw.targets.families import Family, Storage

# Yosys's weights. A bit of a RAM in flip-flops is 1.
_BLOCK_WEIGHTS = {"ice40": 64, "xc7": 129, "ultrascale": 129}
_USUAL_BLOCK_WEIGHT = 128
_ROM_BIT_WEIGHT = 1 / 16
_PORT_WEIGHT = 2
_MULTIPLEXER_WEIGHT = 1 / 2
# Its flow for Intel takes a block for whatever fills so many per cent of one.
_LEAST_INTEL_FILLING = 5
_MLAB_WORDS = 32


class Mapped(NamedTuple):
    storage: Storage
    cost: Cost


class _Layout(NamedTuple):
    """`cells` are block RAMs, or the LUTs of a distributed RAM."""

    weight: float
    storage: Storage
    cells: int
    banks: int


@lru_cache(maxsize=8192)
def mapped(family: Family, depth: int, width: int, writable: bool, order: Storage | None) -> Mapped:
    """A table's words are taken to be random."""
    bits = depth * width
    layouts = [_Layout(bits * (1 if writable else _ROM_BIT_WEIGHT), "logic", 0, depth)]
    if family.name == "intel":
        layouts += _on_intel(family, depth, width, writable)
    else:
        layouts += [*_in_luts(family, depth, width)] * writable + [
            *_in_blocks(family, depth, width, writable)
        ]
    _, storage, cells, banks = min(
        (one for one in layouts if order in (None, one.storage)), key=lambda one: one.weight
    )
    if storage == "logic" and not writable:
        parts = [_of_leaves(family, depth, width * _cover(depth, _leaf_entries(family, depth)))]
    else:
        enables = gates(family, banks * writable * (banks > 1), (banks - 1).bit_length() + 1)
        parts = [multiplexer(family, width, banks), enables]
    if storage == "block":
        parts.append(Cost(block_rams=cells))
    else:
        parts.append(Cost(luts=cells, flip_flops=width + bits * (storage == "logic" and writable)))
    return Mapped(storage, total([Cost(memory_bits=bits), *parts]))


def table_cost(
    family: Family, words: Sequence[int], width: int, order: Storage | None, spare_bits: int
) -> Cost:
    """Of a table of these unsigned words, whose top `spare_bits` nothing reads."""
    depth, read_bits = len(words), width - spare_bits
    # Yosys drops the columns that are constant before it places a table, and the spare ones after.
    varying = reduce(or_, words) ^ reduce(and_, words)
    storage, cost = mapped(family, depth, max(varying.bit_count(), 1), False, order)
    if storage == "logic":
        leaves = _leaves(words, read_bits, _leaf_entries(family, depth))
        cost = _of_leaves(family, depth, leaves) + logic(register_bits=read_bits)
    elif spare_bits and not cost.luts:
        read = mapped(family, depth, max(varying.bit_count() - spare_bits, 1), False, "block").cost
        cost = cost if read.luts else read
    return replace(cost, memory_bits=depth * width)


def _leaves(words: Sequence[int], width: int, entries: int) -> int:
    """The runs of so many `entries` that are not constant, in the columns that differ."""
    size = _cover(max(words).bit_length() + 1, 8)
    octets = np.frombuffer(b"".join(word.to_bytes(size, "little") for word in words), np.uint8)
    bits = np.unpackbits(octets.reshape(-1, size), axis=1, bitorder="little")[:, :width]
    columns = np.array(list({column.tobytes(): column for column in bits.T}.values()))
    starts = np.arange(0, len(words), entries)
    return int((np.maximum.reduceat(columns, starts, 1) > np.minimum.reduceat(columns, starts, 1)).sum())


def _leaf_entries(family: Family, depth: int) -> int:
    """The length of the runs by which a table's columns are priced."""
    return 1 << family.lut_inputs if depth <= fabric_of(family).column_entries else 16


def _of_leaves(family: Family, depth: int, leaves: int) -> Cost:
    fabric = fabric_of(family)
    if depth <= fabric.column_entries:
        return gates(family, leaves)
    return deep_logic(leaves * fabric.leaf)


def _in_luts(family: Family, depth: int, width: int) -> Iterator[_Layout]:
    for cell in family.ram_cells:
        banks, across = _cover(depth, cell.depth), _cover(width, cell.width)
        # Only on an ECP5 does a cell weigh the same however few of its bits are used.
        weight = banks * cell.weight * (across if family.mapped_as == "ecp5" else width / cell.width)
        yield _Layout(weight + _around(banks, width, True), "distributed", banks * across * cell.luts, banks)


def _in_blocks(family: Family, depth: int, width: int, writable: bool) -> Iterator[_Layout]:
    """Banks lie side by side in a block where each can be written alone."""
    weight = _BLOCK_WEIGHTS.get(family.name, _USUAL_BLOCK_WEIGHT)
    shapes = [(rows, columns, 1) for rows, columns in reversed(family.block_ram_shapes)]
    if family.name in ("xc7", "ultrascale"):
        # Two blocks make one of twice the depth or, at their widest, of twice the width.
        rows, columns = family.block_ram_shapes[0]
        shapes += [(2 * rows, columns, 2) for rows, columns, _ in shapes] + [(rows, 2 * columns, 2)]
    if family.name == "xc7":
        shapes.append((4 * family.block_ram_shapes[-1][0], 1, 4))
    for rows, columns, blocks in shapes:
        byte = 1 if not writable else columns if columns % family.block_ram_byte else family.block_ram_byte
        banks = _cover(depth, rows)
        cells = _cover(banks * _cover(width, byte) * byte, columns)
        each = weight + (blocks - 1) * _USUAL_BLOCK_WEIGHT
        yield _Layout(cells * each + _around(banks, width, writable), "block", cells * blocks, banks)


def _on_intel(family: Family, depth: int, width: int, writable: bool) -> Iterator[_Layout]:
    """This flow has rules for weights: the fullest blocks if they are full enough, else MLABs, else logic."""
    if writable:
        banks = _cover(depth, _MLAB_WORDS)
        yield _Layout(0, "distributed", banks * width, banks)
    for rows, columns in family.block_ram_shapes:
        banks = _cover(depth, rows)
        cells = banks * _cover(width, columns)
        filling = 100 * depth * width // (cells * rows * columns)
        weight = -filling - 1 / (cells + 1 - 1 / (banks + 1)) if filling >= _LEAST_INTEL_FILLING else np.inf
        yield _Layout(weight, "block", cells, banks)


def _around(banks: int, width: int, writable: bool) -> float:
    """The weight of the logic that reads and writes the banks."""
    return _PORT_WEIGHT + _MULTIPLEXER_WEIGHT * ((banks - 1) * width + banks * writable * (banks > 1))


def _cover(size: int, piece: int) -> int:
    return -(-size // piece)
