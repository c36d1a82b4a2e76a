"""Integer coefficients for a bank that must return every input exactly."""

from dataclasses import replace

from fbhw.bank.figures.limits import amplitude, misses
from fbhw.bank.figures.spectrum import decibels
from fbhw.modulation import modulation_of
from fbhw.quantize.quantizers import Quantized, Quantizers
from fbhw.spec.tables import Quantizer

_OF_RECONSTRUCTION = ("distortion", "aliasing_db", "isi_db", "ici_db")
# So far under what rounding gives that the lattice search never stops short for the sake of another figure.
_AIM = 1 / 64


def reconstruction_error(quantized: Quantized) -> float:
    """The most that its round trip can differ from an input within ±1, in exact arithmetic."""
    return modulation_of(quantized.design).worst_case_error()


class LosslessQuantizers(Quantizers):
    """Its lattice search spends the coefficients' freedom on the worst-case error of a round trip."""

    def quantize(self, bits: int, quantizer: Quantizer) -> Quantized:
        if quantizer == "round":
            return super().quantize(bits, quantizer)
        return self._kept(bits, "lossless", self._most_exact)

    def _most_exact(self, bits: int) -> Quantized:
        found = [self._rounded(bits, by_block) for by_block in (False, True)]
        if self._lattice_search is not None:
            levels = {
                name: max(amplitude(name, found[1].figures[name]), 1e-16) * _AIM
                for name in _OF_RECONSTRUCTION
                if name in self.allowance.given()
            }
            aims = {
                name: decibels(level) if name.endswith("_db") else level for name, level in levels.items()
            }
            finalists = self._lattice_search.finalists(bits, replace(self.allowance, **aims))
            found += [self._judged(bits, candidate) for candidate in finalists]
        return min(
            found, key=lambda one: (bool(misses(one.figures, self.allowance)), reconstruction_error(one))
        )
