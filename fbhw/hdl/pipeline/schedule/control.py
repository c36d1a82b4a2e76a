"""Which control signals are copies of earlier ones, and what the `Timeline` that makes them costs."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import pairwise

from fbhw.hdl.pipeline.schedule.context import Setup
from fbhw.hdl.pipeline.schedule.lookup import Lookup
from fbhw.targets.cost import Cost, logic, total
from fbhw.targets.fabric import countdown, counter, gates
from fbhw.targets.families import Family

# The most by which an operand's control runs ahead of it: merge, read, address, table, counter, strobe.
CONTROL_CLOCKS = 10
# Up to these delays, a few registers are smaller than another counter or table.
LONGEST_BIT_COPY = 12
LONGEST_WORD_COPY = 2


def originals(times: Iterable[int], longest: int) -> list[int]:
    """The times at which a signal is made afresh, and not copied from at most `longest` clocks earlier."""
    ordered = sorted(times)
    return ordered[:1] + [time for before, time in pairwise(ordered) if time - before > longest]


def control_cost(
    setup: Setup, tables: Mapping[Lookup, set[int]], strobes: set[int], pulses: set[int]
) -> Cost:
    """Of the tables, strobes and pulses that are needed at these times, and of the counters behind them."""
    family, parts = setup.family, list[Cost]()
    # By the moduli of the counters of each kind of address, and its lane.
    addresses: dict[tuple[tuple[int, ...], object], set[int]] = defaultdict(set)
    for table, times in tables.items():
        made = originals(times, LONGEST_WORD_COPY)
        parts += [table.cost] * len(made)
        parts.append(logic(register_bits=table.bits * LONGEST_WORD_COPY * (len(times) - len(made))))
        read = [time - table.clocks for time in made]
        if table.index_bits:
            moduli = (setup.phases,) if table.lane is None else (setup.bands, setup.channels)
            addresses[moduli, table.lane].update(read)
        if table.slots > 1:
            addresses[(table.slots,), "slot"].update(read)
        if table.less_phase:
            addresses[(setup.phases,), None].update(time - 1 for time in made)
    for (counted, _), times in addresses.items():
        made = originals(times, LONGEST_WORD_COPY)
        parts += [counter(family, modulus) for modulus in counted] * len(made)
        strobes = strobes | {time - 1 for time in made}

    made = originals(strobes, LONGEST_BIT_COPY)
    beats = [countdown(family, setup.phases - 1), gates(family, 1 + (setup.clocks > 2))]
    parts += [*beats, *[countdown(family, setup.clocks - 1)] * (setup.clocks > 1)] * len(made)
    parts.append(logic(register_bits=sum(b - a for a, b in pairwise(sorted(strobes)) if b not in made)))
    starts = pulses | {time - 1 for time in made}
    return total([*parts, pulses_cost(family, starts, setup.phases * setup.clocks)])


def pulses_cost(family: Family, times: Iterable[int], frame_clocks: int) -> Cost:
    """Each is made from the one before: by registers, after a counter for each frame or part of one."""
    parts = []
    for before, time in pairwise(sorted(times)):
        left = time - before
        while (clocks := min(left, frame_clocks)) > LONGEST_BIT_COPY:
            parts += [countdown(family, clocks - 1), gates(family, 1, clocks.bit_length() + 1)]
            left -= clocks
        parts.append(logic(register_bits=left))
    return total(parts)
