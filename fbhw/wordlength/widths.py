"""The widths that follow the coefficients': of the transform's constants, and of every word."""

import difflib
import math
from collections.abc import Mapping
from dataclasses import dataclass

from fbhw.bank.use import Use
from fbhw.errors import InputError
from fbhw.plan.linear import LinearMap
from fbhw.quantize.allowance import FEWEST_BITS, fewest_bits, margin_used, relaxed
from fbhw.quantize.quantizers import Quantized
from fbhw.spec.keys import MAX_COEFFICIENT_BITS
from fbhw.spec.tables import FixedSpec, Limits, TransformKind
from fbhw.wordlength.allocate import allocate, widest
from fbhw.wordlength.cascade import SUBBAND
from fbhw.wordlength.cores import Cores, Trial
from fbhw.wordlength.noise import Stimulus
from fbhw.wordlength.sizing import time_port
from fbhw.wordlength.stimulus import Measurement

# The rms of n samples of noise scatters by 1/√(2n). This is three times that, for a test as short as 4096.
NOISE_MARGIN = 3 / math.sqrt(2 * 4096)
# Where the limit on round-off is out of reach, the widths that are left to choose may add half a decibel.
_ADDED_POWER = 10 ** (0.5 / 10)
# The transform's constants first take this part of the budget, and in the end whatever the words leave.
_TRANSFORM_SHARE = 1 / 4
_ATTEMPTS = 4
UNDER_INTERFERENCE_DB = 10
"""How far a transmultiplexer's round-off stays under its interference, at the default `noise_lsb`."""


@dataclass(frozen=True, eq=False)
class ChosenWidths:
    """The cores at the widths chosen, and what was measured there."""

    cores: Cores
    trial: Trial
    measurement: Measurement
    target_lsb: float
    """What the round-off should be under, in output LSBs rms."""
    lossless: bool = False
    """Whether every input is proved to return exactly."""

    @property
    def measured_lsb(self) -> float:
        return self.measurement.noise_lsb

    @property
    def saturations(self) -> int:
        return self.measurement.saturations


class WidthChooser:
    """Chooses the widths of the transform's constants and of every word, for one set of coefficients.

    `fixed` gives the ports and `noise_lsb`, which those given to `choose` must share. What is learnt of each
    transform is kept, for a study's next point.
    """

    def __init__(
        self, quantized: Quantized, allowance: Limits, kind: TransformKind, fixed: FixedSpec, use: Use
    ) -> None:
        self._quantized, self._allowance = quantized, relaxed(allowance, quantized.figures)
        self._kind, self._fixed, self._use = kind, fixed, use
        bits = _symbol_bits(fixed) if use.is_transmultiplexer else fixed.input_bits
        # The widths are chosen on one noise and measured on another.
        self._probe, self._test = (Stimulus(quantized.design, bits, seed, use) for seed in (1, 2))
        self._cores: dict[int, Cores] = {}
        self._filter_maps: dict[str, LinearMap] = {}
        self._limit_lsb, self._interference_lsb = fixed.noise_lsb, 0.0
        if use.is_transmultiplexer and fixed.noise_lsb == FixedSpec.noise_lsb:
            self._interference_lsb = math.sqrt(self._test.reconstruction_power) / time_port(bits).lsb
            self._limit_lsb = self._interference_lsb * 10 ** (-UNDER_INTERFERENCE_DB / 20)

    def cores(self, transform_bits: int) -> Cores:
        if transform_bits not in self._cores:
            self._cores[transform_bits] = Cores(
                self._quantized, self._kind, transform_bits, self._probe, self._fixed, self._filter_maps
            )
        return self._cores[transform_bits]

    def choose(self, fixed: FixedSpec) -> ChosenWidths:
        """Both cores, with the widths that `fixed` gives, and for the rest few bits that keep its
        `noise_lsb`.

        If the widths given rule that out, the rest add at most half a decibel to their round-off.
        """
        best = self.cores(fixed.transform_bits or MAX_COEFFICIENT_BITS)
        floor = best.trial(widest(best, given_widths(fixed, best))).power
        if floor < self._limit_lsb**2:
            chosen = self._under_limit(fixed, best, floor)
        else:
            chosen = self.measured(*self._within(fixed, best, floor * _ADDED_POWER))
        check_stages(fixed, chosen.cores)
        return chosen

    def _under_limit(self, fixed: FixedSpec, best: Cores, floor: float) -> ChosenWidths:
        """Where roundings are not quite as independent as the model takes them, measuring corrects it."""
        aim, most = ((self._limit_lsb * (1 - part * NOISE_MARGIN)) ** 2 for part in (1, 0.75))
        budget, least, kept = aim, floor * 1.01, None
        for _ in range(_ATTEMPTS):
            chosen = self.measured(*self._within(fixed, best, max(budget, least)))
            power = self._harm(chosen.measurement)
            corrected = aim * chosen.trial.power / power if power else budget
            if power <= most and self._use.is_transmultiplexer:
                # Symbols of two values can round luckily, which other constellations would not.
                return chosen
            if power <= most:
                settled, kept = kept or corrected < budget * (1 + NOISE_MARGIN), chosen
                if settled:
                    break
                budget = min(corrected, 2 * budget)
            elif kept or chosen.saturations or budget <= least:
                break
            else:
                budget = min(corrected, chosen.trial.power * (1 - NOISE_MARGIN))
        return self._trimmed(fixed, kept, aim) if kept else chosen

    def _harm(self, measured: Measurement) -> float:
        """The round-off's power; or what it adds to the interference, which is more if the two are alike.

        They can be, since rounding a few symbols of two values changes little but their gain.
        """
        added = measured.error_lsb**2 - self._interference_lsb**2 if self._interference_lsb else 0
        return max(measured.noise_lsb**2, added)

    def _trimmed(self, fixed: FixedSpec, chosen: ChosenWidths, aim: float) -> ChosenWidths:
        """A corrected budget can leave a word with a bit that both the model and measurement would spare."""
        cores, given = chosen.cores, given_widths(fixed, chosen.cores)
        for name, bits in chosen.trial.widths.items():
            if name not in given and bits > FEWEST_BITS:
                trial = cores.trial(chosen.trial.widths | given | {name: bits - 1})
                if trial.power <= aim and (narrower := self.measured(cores, trial)).measured_lsb ** 2 <= aim:
                    return self._trimmed(fixed, narrower, aim)
        return chosen

    def measured(self, cores: Cores, trial: Trial) -> ChosenWidths:
        return ChosenWidths(cores, trial, self._test.measure(trial.plans), self._limit_lsb)

    def _within(self, fixed: FixedSpec, best: Cores, budget: float) -> tuple[Cores, Trial]:
        if fixed.transform_bits:
            return best, allocate(best, given_widths(fixed, best), budget)

        given = given_widths(fixed, best)
        widths, share = widest(best, given), _TRANSFORM_SHARE if set(best.adjustable) - set(given) else 1
        floor = best.trial(widths).power

        def used(bits: int) -> float:
            power = best.trial(widths, self.cores(bits).transform_power / share).power
            if power > budget and bits < MAX_COEFFICIENT_BITS:
                return math.sqrt((power - floor) / (budget - floor))
            return self.margin_used(bits)

        cores = self.cores(fewest_bits(used, min(fixed.input_bits, fixed.output_bits) - 2, luck=2))
        trial = allocate(cores, given_widths(fixed, cores), budget)
        while cores.transform_bits > FEWEST_BITS:
            narrower, widths = (
                self.cores(cores.transform_bits - 1),
                trial.widths | given_widths(fixed, cores),
            )
            if cores.trial(widths, narrower.transform_power).power > budget:
                break
            if self.margin_used(narrower.transform_bits) > 1 or set(narrower.adjustable) != set(widths):
                break
            if (attempt := narrower.trial(widths)).power > budget:
                break
            cores, trial = narrower, attempt
        return cores, trial

    def margin_used(self, transform_bits: int) -> float:
        return margin_used(self.cores(transform_bits).figures, self._quantized.figures, self._allowance)


def _symbol_bits(fixed: FixedSpec) -> int:
    return fixed.subband_bits or fixed.input_bits


def given_widths(fixed: FixedSpec, cores: Cores) -> dict[str, int]:
    data = fixed.data_bits
    subband_bits = _symbol_bits(fixed) if cores.stimulus.use.is_transmultiplexer else fixed.subband_bits
    widths = {name: data.get(name) if isinstance(data, Mapping) else data for name in cores.adjustable}
    return {name: bits for name, bits in (widths | {SUBBAND: subband_bits}).items() if bits}


def check_stages(fixed: FixedSpec, cores: Cores) -> None:
    known = [name for name in cores.adjustable if name != SUBBAND]
    for name, bits in fixed.data_bits.items() if isinstance(fixed.data_bits, Mapping) else ():
        if name not in known:
            nearest = difflib.get_close_matches(name, known, 1, 0)
            raise InputError(
                f"fixed.data_bits.{name} = {bits}: this bank has no such word between stages; "
                + (f"the nearest is {nearest[0]}, of {', '.join(known)}" if known else "it has none at all")
                + ". If the table was made for another bank, drop it with --set fixed.data_bits=auto"
            )
