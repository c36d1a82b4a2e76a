"""Word allocation: the narrowest words that keep the predicted noise within a budget."""

import math
from collections.abc import Mapping

from fbhw.quantize.allowance import FEWEST_BITS
from fbhw.spec.keys import MAX_WORD_BITS
from fbhw.targets.families import GENERIC
from fbhw.wordlength.cascade import SUBBAND
from fbhw.wordlength.cores import Cores, Trial

MULTIPLIER_BITS = min(GENERIC.dsp_bits)
"""The widest operand of the generic DSP block. No width may depend on the spec's own target."""

# A bit on the subband ports costs more than one inside: the user's own logic carries it too.
_SUBBAND_COST = 3


def widest(cores: Cores, given: Mapping[str, int]) -> dict[str, int]:
    return {name: given.get(name, MAX_WORD_BITS) for name in cores.adjustable}


def allocate(cores: Cores, given: Mapping[str, int], budget: float) -> Trial:
    """Widths for the words not `given`, of which none can lose a bit within `budget`, in output LSBs squared.

    Where the budget allows it, no operand of a multiplier passes `MULTIPLIER_BITS`.
    """
    free = [name for name in cores.adjustable if name not in given]
    most = widest(cores, given)
    adders = {name: bits for name in free if (bits := cores.pre_adder_bits(name)) is not None}
    fitting = most | {name: MULTIPLIER_BITS - bits for name, bits in adders.items()}
    trial = _levelled(cores, free, fitting if cores.trial(fitting).power <= budget else most, budget)

    def price(name: str) -> float:
        side, index = cores.adjustable[name]
        return trial.powers[cores.unsized[side].stages[index].name] / _cost(name)

    before = None
    while trial.widths != before:
        before = trial.widths
        for name in sorted(free, key=price):
            if trial.widths[name] > FEWEST_BITS:
                narrower = cores.trial({**trial.widths, **given, name: trial.widths[name] - 1})
                if narrower.power <= budget:
                    trial = narrower
    return trial


def _cost(name: str) -> int:
    return _SUBBAND_COST if name == SUBBAND else 1


def _levelled(cores: Cores, free: list[str], most: dict[str, int], budget: float) -> Trial:
    """A bit quarters a word's noise, so the cheapest widths give each noise in proportion to its cost."""
    best = cores.trial(most)
    output_lsb = best.plans[cores.stimulus.use.sides[1]].output.lsb
    unit_noise_bits = {}
    for name in free:
        side, index = cores.adjustable[name]
        span = 2 * best.plans[side].steps[index].output.full_scale / output_lsb
        power = cores.noise_model.gain(side, index) * span**2 / 12 / _cost(name)
        unit_noise_bits[name] = math.log2(power) / 2 if power else -math.inf

    # The rms noise of each word is 2^level LSBs.
    high = math.log2(budget) / 2 + 1
    low = high - 16
    while free and high - low > 1 / 16:
        level = (low + high) / 2
        wanted = {name: math.ceil(max(bits - level, FEWEST_BITS)) for name, bits in unit_noise_bits.items()}
        trial = cores.trial(most | {name: min(bits, most[name]) for name, bits in wanted.items()})
        if trial.power <= budget:
            best, low = trial, level
        else:
            high = level
    return best
