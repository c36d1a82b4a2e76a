"""Memories, with the attributes that the target's tools read."""

from collections.abc import Sequence

from amaranth import Shape
from amaranth.lib.memory import Memory

from fbhw.targets.families import Family, Storage
from fbhw.targets.memories import place_ram, place_rom


def ram(family: Family, shape: Shape, depth: int, storage: Storage | None = None) -> Memory:
    """A memory whose user never needs a word in the clock that overwrites it, so it gets no bypass logic.

    The Verilog gives it no initial contents.
    """
    attributes = {**place_ram(family, depth, shape.width, storage).attributes, "no_rw_check": 1}
    return Memory(shape=shape, depth=depth, init=[], attrs=attributes)


def rom(family: Family, shape: Shape, values: Sequence[int], storage: Storage | None = None) -> Memory:
    attributes = dict(place_rom(family, len(values), shape.width, storage).attributes)
    return Memory(shape=shape, depth=len(values), init=values, attrs=attributes)
