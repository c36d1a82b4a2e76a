"""What is to be sized: cores in a row, each with its ports and the input that it must have room for."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

import numpy as np

from fbhw.bank.use import Use
from fbhw.plan.core import CorePlan, Step, TransformRecipe
from fbhw.plan.format import Format
from fbhw.plan.linear import LinearMap, linear_maps
from fbhw.plan.rounding import TIES_TO_EVEN, Rounding
from fbhw.quantize.quantizers import Quantized
from fbhw.spec.tables import Side, TransformKind

SUBBAND = "subband_bits"
"""Names the width of an output port that is left to choose, among widths that are named by their stages."""

FILTER_ROLES = ("mask", "fold", "base")
CONSTANT_ROLES = ("rotate", "radix", "matrix")
"""Of the stages that hold the transform's constants."""


class Room(Enum):
    """What a core's words must hold. An output port of a given format saturates where it must."""

    ANY_INPUT = auto()
    EVERY_TERM = auto()
    """Any input too, by a bound that is looser and far quicker: each sum with all its terms at their most."""
    SUBBANDS = auto()
    """Whatever the analysis core before it gives, or any one band alone."""
    ROUNDED_SUBBANDS = auto()
    """As `SUBBANDS`, with the worst rounding errors of both cores on top."""


@dataclass(frozen=True)
class Duty:
    """What is asked of one core.

    With no `input`, it takes the word of the core before it. With no `output`, that word's width is chosen.
    An output that `grows` gains integer bits until nothing can overflow it.
    """

    side: Side
    input: Format | None
    output: Format | None
    room: Room = Room.ANY_INPUT
    grows: bool = False


@dataclass(frozen=True)
class Chain:
    """One core or two, in the order that words pass through them. The other fields go into their plans."""

    duties: tuple[Duty, ...]
    use: Use
    transform_kind: TransformKind
    rounding: Rounding = TIES_TO_EVEN

    @property
    def input(self) -> Format:
        assert self.duties[0].input, "only a later core can take the word of the one before"
        return self.duties[0].input

    def draft(self, quantized: Quantized, side: Side, transform_bits: int) -> CorePlan:
        """A core's plan, right in all but the formats of its words."""
        modulation, word = quantized.modulation, Format(2, 1)
        recipe = TransformRecipe(self.transform_kind, transform_bits)
        stages = modulation.stages(quantized.tables, side, recipe, self.use)
        steps = [Step(stage, word, word, True, self.rounding) for stage in stages]
        return modulation.plan(side, steps, recipe, self.use)


class UnsizedCore:
    """The stages of a plan with their linear maps. Nothing here depends on the formats of its words.

    Cores that differ only in their transforms can share one `filter_maps`, which the first of them fills.
    """

    def __init__(self, draft: CorePlan, filter_maps: dict[str, LinearMap] | None = None) -> None:
        self.draft = draft
        self.stages = stages = [step.stage for step in draft.steps]
        self.maps = linear_maps(stages, filter_maps, draft.input_streams)
        filters = [i for i, stage in enumerate(stages) if stage.role in FILTER_ROLES or self.maps[i].depth]
        if filter_maps is not None:
            filter_maps |= {stages[index].name: self.maps[index] for index in filters}
        is_analysis, count = draft.side == "analysis", len(stages)
        self.bins_at = max(filters, default=-1) + 1 if is_analysis else min(filters, default=count)
        """The index of the stage that reads the bins. From them to the bands, no stage has memory."""
        halves = slice(0, self.bins_at), slice(self.bins_at, count)
        self.filters, self.transform = halves if is_analysis else halves[::-1]

    @cached_property
    def negates(self) -> list[bool]:
        return [bool((linear.terms.weight < 0).any()) for linear in self.maps]

    @cached_property
    def moves(self) -> list[bool]:
        """Whether each stage only copies or negates words."""
        return [
            stage.only_moves_words and bool((np.abs(linear.terms.weight) == 1).all())
            for stage, linear in zip(self.stages, self.maps, strict=True)
        ]

    @cached_property
    def computing(self) -> list[int]:
        """The stages whose words need a format of their own. The last of them makes the port's word."""
        indices: list[int] = []
        for index, moves in enumerate(self.moves):
            # Only a port carries the most negative word, which needs a wider one once it is negated.
            if not moves or (self.negates[index] and not indices):
                indices.append(index)
        return indices or [len(self.stages) - 1]

    @property
    def port_stage(self) -> str:
        """The name of the stage that makes the output port's word."""
        return self.stages[self.computing[-1]].name
