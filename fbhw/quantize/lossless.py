"""Integer coefficients for a bank that must return every input exactly."""

from dataclasses import replace

from fbhw.bank.figures.limits import ROUND_TRIP_FIGURES, amplitude, misses
from fbhw.bank.figures.spectrum import decibels
from fbhw.modulation import modulation_of
from fbhw.quantize.lattice import Precision
from fbhw.quantize.quantizers import Quantized, Quantizers

# So far under what rounding gives that the lattice search never stops short for the sake of another figure.
_AIM = 1 / 64


def reconstruction_error(quantized: Quantized) -> float:
    """The most that its round trip can differ from an input within ±1, in exact arithmetic."""
    return modulation_of(quantized.design).worst_case_error()


class LosslessQuantizers(Quantizers):
    """Its lattice search spends the coefficients' freedom on the worst-case error of a round trip."""

    def _best_at(self, precision: Precision) -> Quantized:
        found, kept = [self._rounded(precision, by_block) for by_block in (False, True)], self.allowance
        if self._lattice_search is not None:
            aims = {}
            for name in ROUND_TRIP_FIGURES & kept.given().keys():
                level = max(amplitude(name, found[1].figures[name]), 1e-16) * _AIM
                aims[name] = decibels(level) if name.endswith("_db") else level
            found += self._finalists(precision, replace(kept, **aims)).values()
        return min(found, key=lambda one: (bool(misses(one.figures, kept)), reconstruction_error(one)))
