"""Word allocation: the narrowest words that keep the predicted noise within a budget."""

import math
from collections.abc import Mapping
from itertools import pairwise

from fbhw.quantize.allowance import FEWEST_BITS
from fbhw.spec.keys import MAX_WORD_BITS
from fbhw.targets.families import GENERIC
from fbhw.wordlength.chain import SUBBAND
from fbhw.wordlength.trials import Trial, UnsizedChain

MULTIPLIER_BITS = min(GENERIC.dsp_bits)
"""The widest operand of the generic DSP block. No width may depend on the spec's own target."""

# A bit on the subband ports costs more than one inside: the user's own logic carries it too.
_SUBBAND_COST = 3


def widest(unsized: UnsizedChain, given: Mapping[str, int]) -> dict[str, int]:
    return {name: given.get(name, MAX_WORD_BITS) for name in unsized.adjustable}


def allocate(unsized: UnsizedChain, given: Mapping[str, int], budget: float) -> Trial:
    """Widths for the words not `given`, of which none can lose a bit within `budget`, in LSBs squared.

    Where the budget allows it, no operand of a multiplier passes `MULTIPLIER_BITS`.
    """
    free = [name for name in unsized.adjustable if name not in given]
    most = widest(unsized, given)
    fitting, stages = dict(most), [core.stages[index] for core in unsized.cores for index in core.computing]
    readers = {stage.name: reader for stage, reader in pairwise(stages)}
    for name in free:
        taps = reader.taps if (reader := readers.get(unsized.adjustable[name])) else []
        if adders := [tap.pre_adder_bits for tap in taps if tap.integer is not None]:
            fitting[name] = MULTIPLIER_BITS - max(adders)
    trial = _levelled(unsized, free, fitting if unsized.trial(fitting).power <= budget else most, budget)

    def price(name: str) -> float:
        return trial.powers[unsized.adjustable[name]] / _cost(name)

    before = None
    while trial.widths != before:
        before = trial.widths
        for name in sorted(free, key=price):
            if trial.widths[name] > FEWEST_BITS:
                narrower = unsized.trial({**trial.widths, **given, name: trial.widths[name] - 1})
                if narrower.power <= budget:
                    trial = narrower
    return trial


def _cost(name: str) -> int:
    return _SUBBAND_COST if name == SUBBAND else 1


def _levelled(unsized: UnsizedChain, free: list[str], most: dict[str, int], budget: float) -> Trial:
    """A bit quarters a word's noise, so the cheapest widths give each noise in proportion to its cost."""
    best = unsized.trial(most)
    unit_noise_bits = {}
    for name in free:
        stage = unsized.adjustable[name]
        step = best.sized.steps[stage]
        span = 2 * step.output.full_scale / unsized.lsb
        power = unsized.noise_model.unit_power(stage, step.rounding) * span**2 / _cost(name)
        unit_noise_bits[name] = math.log2(power) / 2 if power else -math.inf

    # The rms noise of each word is 2^level LSBs.
    high = math.log2(budget) / 2 + 1
    low = high - 16
    while free and high - low > 1 / 16:
        level = (low + high) / 2
        wanted = {name: math.ceil(max(bits - level, FEWEST_BITS)) for name, bits in unit_noise_bits.items()}
        trial = unsized.trial(most | {name: min(bits, most[name]) for name, bits in wanted.items()})
        if trial.power <= budget:
            best, low = trial, level
        else:
            high = level
    return best
