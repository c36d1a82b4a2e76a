"""Which control signals are copies of earlier ones, and what a stage's control costs."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from itertools import pairwise

from fbhw.hdl.pipeline.schedule.context import Setup
from fbhw.hdl.pipeline.schedule.lookup import Lookup, Timed
from fbhw.targets.cost import Cost, counter, logic, total

# The most by which an operand's control runs ahead of it: merge, read, address, table, counter, strobe.
CONTROL_CLOCKS = 10
# Up to these delays, a few registers are smaller than another counter or table.
LONGEST_BIT_COPY = 12
LONGEST_WORD_COPY = 2


def originals(times: Iterable[int], longest: int) -> list[int]:
    """The times at which a signal is made afresh, and not copied from at most `longest` clocks earlier."""
    ordered = sorted(times)
    return ordered[:1] + [time for before, time in pairwise(ordered) if time - before > longest]


def control_cost(setup: Setup, lookups: Iterable[Timed], strobe_times: set[int]) -> Cost:
    """Its memory is exact, and its logic an estimate."""
    needed: dict[Lookup, set[int]] = defaultdict(set)
    for table, time in lookups:
        if table.constant is None:
            needed[table].add(time)
    parts: list[Cost] = []
    addressed: dict[Hashable, set[int]] = defaultdict(set)
    for table, times in needed.items():
        made = originals(times, LONGEST_WORD_COPY)
        parts += [table.cost] * len(made)
        parts.append(logic(register_bits=table.bits * LONGEST_WORD_COPY * (len(times) - len(made))))
        addressed[table.lane] |= {time - table.clocks for time in made}
    for times in addressed.values():
        parts += [counter((setup.phases - 1).bit_length())] * len(originals(times, LONGEST_WORD_COPY))
    strobes = counter(setup.phases.bit_length()) + counter((setup.clocks - 1).bit_length())
    parts += [strobes, strobes] * len(originals(strobe_times, LONGEST_BIT_COPY))
    return total([*parts, logic(register_bits=CONTROL_CLOCKS + len(strobe_times))])
