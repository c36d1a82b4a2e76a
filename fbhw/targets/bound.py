"""From the estimate of a core to the most that Yosys makes of it."""

import math
from dataclasses import replace

from fbhw.targets.cost import Cost
from fbhw.targets.fabric import fabric_of
from fbhw.targets.families import Family

# Carry chains and distributed RAM are counted nearly cell by cell.
_CELL_MARGIN = 0.02
# Deep tables and wide multiplexers of one size differ by this much more than other gates.
_DEEP_MARGIN = 0.12
# In a small core, a few gates that are cut badly do not average out.
_SPARE_LUTS = 6


def upper_bound(family: Family, estimate: Cost) -> Cost:
    """Blocks are foretold exactly. LUTs depend on how ABC happens to cut the gates, and so get a margin."""
    cells, gates = estimate.luts - estimate.gate_luts, estimate.gate_luts
    margin = cells * _CELL_MARGIN + gates * fabric_of(family).margin + estimate.deep_luts * _DEEP_MARGIN
    return replace(estimate, luts=estimate.luts + math.ceil(margin) + _SPARE_LUTS)
