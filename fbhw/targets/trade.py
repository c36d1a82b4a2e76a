"""The one place that trades DSP blocks and block RAMs for LUTs.

A back end lists the ways to build each product and each memory. Picking one of each under a budget is a
multiple-choice knapsack, solved here exactly for each count of blocks.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from fbhw.targets.budget import Budget
from fbhw.targets.cost import Cost, total
from fbhw.targets.families import Family

# Small enough that area only settles a tie of LUTs.
_TIE = 1e-9


class Choice(NamedTuple):
    """The ways to build one part, and which it has now. They take DSP blocks or block RAMs, never both."""

    options: Sequence[Cost]
    taken: int


def cheapest(options: Sequence[Cost], family: Family) -> int:
    """The way that a part is built when there is no budget."""
    return min(range(len(options)), key=lambda number: options[number].area(family))


def traded(choices: Sequence[Choice], whole: Cost, budget: Budget, family: Family) -> list[int]:
    """An option of each choice: together the least area that keeps the budget, where `whole` is the cost now.

    A budget of blocks that cannot be kept gets the fewest blocks. One of LUTs gets the fewest LUTs that the
    budgets of blocks allow.
    """

    def room(resource: str) -> float:
        """What the budget leaves for the choices."""
        most: int | None = getattr(budget, resource)
        taken: int = sum(getattr(choice.options[choice.taken], resource) for choice in choices)
        return np.inf if most is None else most - int(getattr(whole, resource)) + taken

    is_memory = [any(option.block_rams for option in choice.options) for choice in choices]
    products, memories = (
        [choice.options for choice, kind in zip(choices, is_memory, strict=True) if kind == wanted]
        for wanted in (False, True)
    )
    measures: list[Callable[[Cost], float]] = [lambda cost: cost.area(family)]
    if budget.luts is not None:
        measures.append(lambda cost: cost.luts + _TIE * cost.area(family))
    found = []
    for measure in measures:
        dsps = _Ladder(products, "dsp_blocks", room("dsp_blocks"), measure, family)
        rams = _Ladder(memories, "block_rams", room("block_rams"), measure, family)
        # Beside each rung of one ladder, the first of the other that leaves LUTs enough.
        beside = np.searchsorted(-rams.luts, dsps.luts - room("luts")).clip(max=len(rams.luts) - 1)
        over, area = (dsps.luts + rams.luts[beside] - room("luts")).clip(min=0), dsps.area + rams.area[beside]
        best = int(np.lexsort((area, over))[0])
        found.append(((over[best], area[best]), dsps.picks(best), rams.picks(int(beside[best]))))
    picks = [iter(some) for some in min(found)[1:]]
    return [next(picks[kind]) for kind in is_memory]


def after(choices: Sequence[Choice], picks: Sequence[int], whole: Cost) -> Cost:
    """What becomes of the cost `whole` with these picks."""
    old = total(choice.options[choice.taken] for choice in choices)
    new = total([whole, *(choice.options[pick] for choice, pick in zip(choices, picks, strict=True))])
    return Cost(**{name: count - getattr(old, name) for name, count in vars(new).items()})


class _Ladder:
    """The best picks by `measure` at each count of blocks. Up its rungs, `area` rises and `luts` fall."""

    def __init__(
        self,
        parts: Sequence[Sequence[Cost]],
        resource: str,
        room: float,
        measure: Callable[[Cost], float],
        family: Family,
    ) -> None:
        counts = [[getattr(option, resource) for option in options] for options in parts]
        self._extras = [[count - min(own) for count in own] for own in counts]
        most = int(min(max(room - sum(map(min, counts)), 0), sum(map(max, self._extras))))
        # For each count of blocks above the fewest: the measure, the area and the LUTs of the parts so far.
        totals, self._picked = np.zeros((1, 3)), []
        for options, extras in zip(parts, self._extras, strict=True):
            size = min(len(totals) + max(extras), most + 1)
            tried = np.full((len(options), size, 3), np.inf)
            for row, option, extra in zip(tried, options, extras, strict=True):
                kept = totals[: max(size - extra, 0)]
                row[extra : extra + len(kept)] = kept + np.array(
                    [measure(option), option.area(family), option.luts]
                )
            picked = tried[:, :, 0].argmin(axis=0)
            totals = tried[picked, np.arange(size)]
            self._picked.append(picked.astype(np.uint8))
        _, area, luts = totals.T
        order = np.lexsort((luts, area))
        self._blocks = order[np.r_[True, luts[order][1:] < np.minimum.accumulate(luts[order])[:-1]]]
        self.area, self.luts = area[self._blocks], luts[self._blocks]

    def picks(self, rung: int) -> list[int]:
        blocks, picks = int(self._blocks[rung]), []
        for picked, extras in zip(reversed(self._picked), reversed(self._extras), strict=True):
            picks.append(int(picked[blocks]))
            blocks -= extras[picks[-1]]
        return picks[::-1]
