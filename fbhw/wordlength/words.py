"""The words of the cores, as a report lists them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import zip_longest

from fbhw.plan.core import CorePlan
from fbhw.plan.format import Format
from fbhw.spec.tables import SIDES, Side
from fbhw.targets.families import Family


@dataclass(frozen=True)
class Word:
    """What a stage puts out. A core's first is its input port's word, and its last is its output port's."""

    side: Side
    stage: str
    format: Format
    headroom_bits: float
    """log₂(full scale / peak). It is negative at the output port, which is not sized for its peak."""
    noise_share: float
    """Its rounding's fraction of the predicted noise power."""
    saturates: bool
    operand_bits: int | None
    """Of the widest multiplier operand that it makes, pre-adder included."""
    factor_bits: int | None
    """Of the widest coefficient that multiplies it. Both are None where it enters no multiplier."""
    crosses_multiplier: bool
    """Whether one of its products is too wide, in either operand, for one DSP block of the target."""

    @property
    def peak(self) -> float:
        """The largest value that it is sized for."""
        return self.format.full_scale * math.exp2(-self.headroom_bits)


def list_words(
    plans: Mapping[Side, CorePlan],
    headroom_bits: Mapping[str, float],
    noise_shares: Mapping[str, float],
    family: Family,
) -> tuple[Word, ...]:
    """A `Word` for each stage that `headroom_bits` names, held against the DSP block of `family`.

    Those are each core's first stage, and all that do more than move words.
    """
    words = []
    for side in filter(plans.__contains__, SIDES):
        steps = [step for step in plans[side].steps if step.stage.name in headroom_bits]
        for step, reader in zip_longest(steps, steps[1:]):
            taps = [tap for tap in reader.stage.taps if tap.integer is not None] if reader else []
            products = [(step.output.bits + tap.pre_adder_bits, tap.integer_bits) for tap in taps]
            word = Word(
                side,
                step.stage.name,
                step.output,
                headroom_bits[step.stage.name],
                noise_shares.get(step.stage.name, 0.0),
                step.saturates,
                operand_bits=max((operand for operand, _ in products), default=None),
                factor_bits=max((factor for _, factor in products), default=None),
                crosses_multiplier=not all(_fits(product, family) for product in products),
            )
            words.append(word)
    return tuple(words)


def _fits(product: tuple[int, int], family: Family) -> bool:
    """With the wider operand on the wider port."""
    return max(product) <= max(family.dsp_bits) and min(product) <= min(family.dsp_bits)
