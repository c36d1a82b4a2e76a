"""The widths that follow the coefficients': of the transform's constants, and of every word."""

import difflib
import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, partial

from fbhw.errors import InputError
from fbhw.plan.core import TransformRecipe
from fbhw.plan.linear import LinearMap
from fbhw.quantize.allowance import FEWEST_BITS, fewest_bits, margin_used, relaxed
from fbhw.quantize.quantizers import Quantized
from fbhw.spec.keys import MAX_COEFFICIENT_BITS
from fbhw.spec.tables import FixedSpec, Limits
from fbhw.wordlength.allocate import allocate, widest
from fbhw.wordlength.chain import SUBBAND, Chain
from fbhw.wordlength.stimulus import Measurement, NoiseTarget, Stimulus
from fbhw.wordlength.trials import Trial, UnsizedChain

# The rms of n samples of noise scatters by 1/√(2n). This is three times that, for a test as short as 4096.
NOISE_MARGIN = 3 / math.sqrt(2 * 4096)
# Where the limit on round-off is out of reach, the widths that are left to choose may add half a decibel.
_ADDED_POWER = 10 ** (0.5 / 10)
# The transform's constants first take this part of the budget, and in the end whatever the words leave.
_TRANSFORM_SHARE = 1 / 4
_ATTEMPTS = 4
# The transform's constants may cost the bands' stopband a decibel. This leaves 1% of that for other grids.
_MOST_LEAKAGE = 10 ** (0.99 / 20)
GIVE_UP_RATIO = 2
"""The search for fewer bits ends at a width that takes this many times its room: none below will pass."""


@dataclass(frozen=True, eq=False)
class ChosenWidths:
    """A chain at the widths chosen, and what was measured there."""

    unsized: UnsizedChain
    trial: Trial
    measurement: Measurement
    target_lsb: float
    """What the round-off should be under, in LSBs rms."""
    lossless: bool = False
    """Whether every input is proved to return exactly."""


class WidthChooser:
    """Chooses the widths of a chain's transform constants and words, for one set of coefficients.

    The noise is predicted on `probe` and measured on `test`, and the bank's figures must keep `allowance`.
    The constants cost the bands' stopband at most 1 dB. What is learnt of each transform is kept, for a
    study's next point.
    """

    def __init__(
        self,
        chain: Chain,
        quantized: Quantized,
        allowance: Limits,
        probe: Stimulus,
        test: Stimulus,
        target: NoiseTarget,
    ) -> None:
        self.quantized, self._allowance = quantized, relaxed(allowance, quantized.figures)
        self._chain, self._test, self._target = chain, test, target
        self.measured = cache(self._measured)
        """Gives what the integer model makes of a trial."""
        self.leakage_used = cache(self._leakage_used)
        """How much of their decibel constants of so many bits take from the bands' stopband."""
        filter_maps: dict[str, LinearMap] = {}
        self.unsized = cache(partial(UnsizedChain, chain, quantized, probe, target.lsb, filter_maps))
        """Gives the chain with constants of so many bits."""

    def choose(self, fixed: FixedSpec) -> ChosenWidths:
        """The widths that `fixed` gives, and for the rest few bits that keep the target.

        If the widths given rule that out, the rest add at most half a decibel to their round-off.
        """
        best = self.unsized(fixed.transform_bits or MAX_COEFFICIENT_BITS)
        floor = best.trial(widest(best, given_widths(fixed, best))).power
        if floor < self._target.limit_lsb**2:
            chosen = self._under_limit(fixed, best, floor)
        else:
            chosen = self.measured(*self._within(fixed, best, floor * _ADDED_POWER))
        check_stages(fixed, chosen.unsized)
        return chosen

    def _under_limit(self, fixed: FixedSpec, best: UnsizedChain, floor: float) -> ChosenWidths:
        """Where roundings are not quite as independent as the model takes them, measuring corrects it."""
        aim, most = ((self._target.limit_lsb * (1 - part * NOISE_MARGIN)) ** 2 for part in (1, 0.75))
        budget, least, kept = aim, floor * 1.01, None
        for _ in range(_ATTEMPTS):
            chosen = self.measured(*self._within(fixed, best, max(budget, least)))
            power = self._judged_power(chosen.measurement)
            corrected = aim * chosen.trial.power / power if power else budget
            if power <= most and not self._target.is_typical:
                return chosen
            if power <= most:
                settled, kept = kept or corrected < budget * (1 + NOISE_MARGIN), chosen
                if settled:
                    break
                budget = min(corrected, 2 * budget)
            elif kept or chosen.measurement.saturations or budget <= least:
                break
            else:
                budget = min(corrected, chosen.trial.power * (1 - NOISE_MARGIN))
        return self._trimmed(fixed, kept, aim) if kept else chosen

    def _judged_power(self, measured: Measurement) -> float:
        """The round-off's own power, or if it is more, the power that it adds to the interference.

        The two errors can be correlated: rounding sums of a few two-valued symbols mostly changes their gain.
        """
        interference = self._target.interference_lsb
        return max(measured.noise_lsb**2, measured.error_lsb**2 - interference**2 if interference else 0)

    def _trimmed(self, fixed: FixedSpec, chosen: ChosenWidths, aim: float) -> ChosenWidths:
        """A corrected budget can leave a word with a bit that both the model and measurement would spare."""
        unsized, given = chosen.unsized, given_widths(fixed, chosen.unsized)
        for name, bits in chosen.trial.widths.items():
            if name not in given and bits > FEWEST_BITS:
                trial = unsized.trial(chosen.trial.widths | given | {name: bits - 1})
                narrower = self.measured(unsized, trial) if trial.power <= aim else None
                if narrower and narrower.measurement.noise_lsb**2 <= aim:
                    return self._trimmed(fixed, narrower, aim)
        return chosen

    def _measured(self, unsized: UnsizedChain, trial: Trial) -> ChosenWidths:
        measurement = self._test.measure(trial.sized.plans, self._target.lsb)
        return ChosenWidths(unsized, trial, measurement, self._target.limit_lsb)

    def _within(self, fixed: FixedSpec, best: UnsizedChain, budget: float) -> tuple[UnsizedChain, Trial]:
        given = given_widths(fixed, best)
        if fixed.transform_bits:
            return best, allocate(best, given, budget)
        widths, share = widest(best, given), _TRANSFORM_SHARE if set(best.adjustable) - set(given) else 1
        floor = best.trial(widths).power

        def used(bits: int) -> float:
            power = best.trial(widths, self.unsized(bits).transform_power / share).power
            if power > budget and bits < MAX_COEFFICIENT_BITS:
                return math.sqrt((power - floor) / (budget - floor))
            return self.margin_used(bits)

        unsized = self.unsized(fewest_bits(used, min(fixed.input_bits, fixed.output_bits) - 2, GIVE_UP_RATIO))
        trial = allocate(unsized, given_widths(fixed, unsized), budget)
        while unsized.transform_bits > FEWEST_BITS:
            narrower = self.unsized(unsized.transform_bits - 1)
            widths = trial.widths | given_widths(fixed, unsized)
            if unsized.trial(widths, narrower.transform_power).power > budget:
                break
            if self.margin_used(narrower.transform_bits) > 1 or set(narrower.adjustable) != set(widths):
                break
            if (attempt := narrower.trial(widths)).power > budget:
                break
            unsized, trial = narrower, attempt
        return unsized, trial

    def margin_used(self, transform_bits: int) -> float:
        """Over 1 only if constants of so many bits leak, or miss the allowance."""
        if (leakage := self.leakage_used(transform_bits)) > 1:
            return leakage
        return margin_used(self.unsized(transform_bits).figures, self.quantized.figures, self._allowance)

    def _leakage_used(self, transform_bits: int) -> float:
        recipe = TransformRecipe(self._chain.transform_kind, transform_bits)
        growth = self.quantized.modulation.leakage_growth(recipe, self._chain.use, _MOST_LEAKAGE)
        return (growth - 1) / (_MOST_LEAKAGE - 1)


def given_widths(fixed: FixedSpec, unsized: UnsizedChain) -> dict[str, int]:
    data = fixed.data_bits
    widths = {name: data.get(name) if isinstance(data, Mapping) else data for name in unsized.adjustable}
    if SUBBAND in widths:
        widths[SUBBAND] = fixed.subband_bits
    return {name: bits for name, bits in widths.items() if bits}


def check_stages(fixed: FixedSpec, unsized: UnsizedChain) -> None:
    known = [name for name in unsized.adjustable if name != SUBBAND]
    for name, bits in fixed.data_bits.items() if isinstance(fixed.data_bits, Mapping) else ():
        if name not in known:
            nearest = difflib.get_close_matches(name, known, 1, 0)
            raise InputError(
                f"fixed.data_bits.{name} = {bits}: this bank has no such word between stages; "
                + (f"the nearest is {nearest[0]}, of {', '.join(known)}" if known else "it has none at all")
                + ". If the table was made for another bank, drop it with --set fixed.data_bits=auto"
            )
