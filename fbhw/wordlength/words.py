"""The words of both cores, as a report lists them."""

import math
from dataclasses import dataclass

from fbhw.bank.design import SIDES, Side
from fbhw.plan.format import Format
from fbhw.wordlength.allocate import MULTIPLIER_BITS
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

    @property
    def headroom_bits(self) -> float:
        """log₂(full scale / peak). It is negative at the output port, which is not sized for its peak."""
        return math.log2(self.format.full_scale / self.peak) if self.peak else 0.0

    @property
    def crosses_multiplier(self) -> bool:
        """Whether its operand is too wide for one 18-bit multiplier."""
        return self.operand_bits is not None and self.operand_bits > MULTIPLIER_BITS


def list_words(cores: Cores, trial: Trial) -> tuple[Word, ...]:
    """Stages that only move words are left out."""
    words = []
    for side in SIDES:
        chain, sized = cores.chains[side], trial.sized[side]
        for index in sorted({0, *chain.computing}):
            step, adder_bits = sized.plan.steps[index], chain.pre_adder_bits(index)
            share = trial.powers.get(step.stage.name, 0) / (trial.power or 1)
            operand_bits = None if adder_bits is None else step.output.bits + adder_bits
            peak = sized.peaks[index]
            words.append(Word(side, step.stage.name, step.output, peak, share, step.saturates, operand_bits))
    return tuple(words)
