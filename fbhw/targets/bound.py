"""From the estimate of a core to the most that Yosys makes of it."""

import math
from dataclasses import replace

from fbhw.targets.cost import Cost
from fbhw.targets.families import Family

_MARGIN = 0.12
_SPARE_LUTS = 20


def upper_bound(family: Family, estimate: Cost) -> Cost:
    """Blocks are counted exactly. LUTs depend on how ABC happens to cut the logic, and so get a margin."""
    return replace(estimate, luts=math.ceil(estimate.luts * (1 + _MARGIN)) + _SPARE_LUTS)
