"""A core's stages before its words have formats, and the part that each stage plays."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from fbhw.bank.use import SPLIT, Use
from fbhw.plan.linear import LinearMap, linear_maps
from fbhw.plan.stage import Stage, Tap
from fbhw.spec.tables import Side

SUBBAND = "subband_bits"
"""Names the width of the synthesis core's input, among widths that are named by their stages."""

FILTER_ROLES = ("mask", "fold", "base")
CONSTANT_ROLES = ("rotate", "radix", "matrix")
"""Of the stages that hold the transform's constants."""


class UnsizedCore:
    """The stages of one core, with their linear maps.

    Cores that differ only in their transforms can share one `filter_maps`, which the first of them fills.
    """

    def __init__(
        self,
        side: Side,
        stages: Sequence[Stage],
        filter_maps: dict[str, LinearMap] | None = None,
        use: Use = SPLIT,
    ) -> None:
        self.side, self.stages, self.use = side, tuple(stages), use
        self.maps = linear_maps(stages, filter_maps)
        filters = [index for index, stage in enumerate(stages) if stage.role in FILTER_ROLES]
        if filter_maps is not None:
            filter_maps |= {stages[index].name: self.maps[index] for index in filters}
        self.bins_at = filters[-1] + 1 if side == "analysis" else filters[0]
        """The index of the stage that reads the bins: the transform's first, or the filter's."""

    @cached_property
    def negates(self) -> list[bool]:
        return [bool((linear.terms.weight < 0).any()) for linear in self.maps]

    @cached_property
    def computing(self) -> list[int]:
        """The stages whose words need a format of their own. The last of them makes the port's word."""
        indices: list[int] = []
        for index, stage in enumerate(self.stages):
            moves = stage.only_moves_words and bool((np.abs(self.maps[index].terms.weight) == 1).all())
            # Only a port carries the most negative word, which needs a wider one once it is negated.
            if not moves or (self.negates[index] and not indices):
                indices.append(index)
        return indices or [len(self.stages) - 1]

    @cached_property
    def width_names(self) -> dict[int, str]:
        """For each stage whose width can be chosen, the name of that width."""
        *inner, last = self.computing
        names = {index: self.stages[index].name for index in inner}
        return names | {last: SUBBAND} if self.side == "analysis" else names

    def multiplying_taps(self, index: int) -> list[Tap]:
        """The taps that multiply this stage's words."""
        reader = next((self.stages[later] for later in self.computing if later > index), None)
        return [tap for tap in reader.taps if tap.integer is not None] if reader else []

    def pre_adder_bits(self, index: int) -> int | None:
        """What adding words ahead of a multiplier adds to this stage's; None if they enter no multiplier."""
        return max((tap.pre_adder_bits for tap in self.multiplying_taps(index)), default=None)
