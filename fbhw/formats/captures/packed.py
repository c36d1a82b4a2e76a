"""A probe on a core's own input port, where each beat holds several numbers."""

import math
from collections.abc import Callable, Iterable, Iterator
from itertools import islice

import numpy as np

from fbhw.formats.captures.analysers import Probe
from fbhw.formats.cells import note
from fbhw.formats.table import Column, Request, Slab, Table
from fbhw.plan.format import Format


def is_packed(probe: Probe, request: Request, beats: Iterable[int]) -> bool:
    """It has the port's name and width. A real bus of that width may yet hold one word, sign-extended."""
    fields, bits, width = math.prod(request.beat), request.bits or 1, probe.bits or 0
    padded = Format(bits, 0).bus_bits
    unprobed = fields * padded - width
    if fields == 1 or "tdata" not in probe.short_name.lower() or not 0 <= unprobed <= padded - bits:
        return False
    return request.beat[1] > 1 or any((beat + (1 << bits - 1)) % (1 << width) >> bits for beat in beats)


def unpacked(column: Column, request: Request, count: int, beats: Callable[[], Iterator[int]]) -> Table:
    """The numbers of `count` beats, in the order of the port. Their padding is ignored, as by the core."""
    (words, parts), bits = request.beat, request.bits or 1
    fields, sign = words * parts, 1 << bits - 1
    shifts = np.array([field * Format(bits, 0).bus_bits for field in range(fields)], object)

    def blocks(numbers: int) -> Iterator[Slab]:
        rows = beats()
        while block := list(islice(rows, max(numbers // fields, 1))):
            yield (((np.array(block, object)[:, None] >> shifts) + sign) % (2 * sign) - sign).ravel()

    order = "the earliest" if parts == 1 else "the real part" if words == 1 else "the earliest real part"
    note(f"read {column} as beats of {fields} numbers of {bits} bits, {order} in the lowest bits")
    return Table((count * fields,), "i", blocks, parts=parts, is_picked=True)
