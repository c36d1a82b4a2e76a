"""The words of both cores, as a report lists them."""

import math
from dataclasses import dataclass

from fbhw.plan.format import Format
from fbhw.spec.tables import SIDES, Side
from fbhw.targets.families import Family
from fbhw.wordlength.cores import Cores, Trial


@dataclass(frozen=True)
class Word:
    """What a stage puts out. A core's first is its input port's word, and its last is its output port's."""

    side: Side
    stage: str
    format: Format
    peak: float
    """The largest value that it is sized for."""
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
    def headroom_bits(self) -> float:
        """log₂(full scale / peak). It is negative at the output port, which is not sized for its peak."""
        return math.log2(self.format.full_scale / self.peak) if self.peak else 0.0


def list_words(cores: Cores, trial: Trial, family: Family) -> tuple[Word, ...]:
    """The `Word` of each stage of both cores, but for stages that only move words."""
    words = []
    for side in SIDES:
        core, sized = cores.unsized[side], trial.sized[side]
        for index in sorted({0, *core.computing}):
            step, taps = sized.plan.steps[index], core.multiplying_taps(index)
            share = trial.powers.get(step.stage.name, 0) / (trial.power or 1)
            products = [(step.output.bits + tap.pre_adder_bits, tap.integer_bits) for tap in taps]
            word = Word(
                side,
                step.stage.name,
                step.output,
                sized.peaks[index],
                share,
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
