"""The figures of a cosine-modulated bank, as the optimiser's terms.

With P[k] the analysis prototype's response at (x + k)·π/M, and W[k] the synthesis prototype's with the
system delay removed, the features at each x are

    response     P[κ]
    straight     Σ_k W[k]·P[k + κ]
    alternating  Σ_k (−1)^k·W[k]·P[k + κ]
    crossed      Σ_k exp(2πj·k·a/M)·W[k]·P[κ − k], where a is the offset of the analysis carrier.
"""

import numpy as np
from scipy import sparse

from fbhw.arrays import Complexes, Ints
from fbhw.bank.layout import Layout
from fbhw.bank.prototype import Shape
from fbhw.modulation.terms import Feature, FigureTerms, Grid, Term, mix_of

_MOST_PAIRED_BANDS = 32
_MOST_RECEIVERS = 8


class CosineTerms(FigureTerms):
    def __init__(self, layout: Layout, shape: Shape, delay: int) -> None:
        super().__init__(layout, shape, delay)
        self._bands, phase = layout.bands, np.arange(layout.period)
        self._twice_offset = layout.carrier("analysis", 0, shape, delay).twice_offset
        # Every odd number of band widths at which the carrier differs.
        self._odd_steps = np.arange(1, layout.period * (1 + self._twice_offset % 2), 2)
        met = {"straight": phase, "alternating": phase + layout.bands, "crossed": -self._twice_offset - phase}
        self.partners = {
            name: (one if self.mirrored else delay - one) % layout.period for name, one in met.items()
        }

    def mixed_entries(self) -> dict[str, int]:
        bands, steps = self._bands, len(self._odd_steps)
        pairs, receivers = steps if self.mirrored else 1, 2 * min(bands, _MOST_RECEIVERS)
        return {
            "distortion": pairs,
            "aliasing_db": pairs * (bands // 2),
            "isi_db": receivers,
            "ici_db": receivers * bands,
            "band_stopband_db": bands * steps if bands <= _MOST_PAIRED_BANDS else 0,
            "band_ripple": steps,
            "overshoot": 4,
        }

    def _bank_term(self, name: str, grid: Grid) -> Term:
        if name == "distortion":
            return self._transfer(np.zeros(1, dtype=np.int64), target=1)
        if name == "aliasing_db":
            return self._transfer(np.arange(1, self._bands // 2 + 1), target=0)
        if name == "isi_db":
            weight = np.sqrt(grid.quadrature(stopband_only=False)[:1])
            return Term(self._links(crosstalk=False), weight, target=1, members=2, integrated=True)
        if name == "ici_db":
            return Term(self._links(crosstalk=True), np.ones((1, 1)), members=self._bands - 1)
        return {"band_stopband_db": self._band_stopband, "band_ripple": self._band_ripple}[name](grid)

    def _turn(self, steps: Ints) -> Complexes:
        """The carrier's phase over this many band widths."""
        turns = steps * self._twice_offset % (4 * self._bands)
        return np.asarray(np.exp(-0.5j * np.pi / self._bands * turns))

    def _turned(self, *parts: tuple[Feature, Ints]) -> dict[Feature, sparse.csr_array]:
        return mix_of(2 * self._bands, [(feature, steps, self._turn(steps)) for feature, steps in parts])

    def _transfer(self, aliases: Ints, target: float) -> Term:
        if not self.mirrored:
            return Term(self._turned(("straight", 2 * aliases)), np.ones((len(aliases), 1)), target)
        own, other = np.meshgrid(2 * aliases, self._odd_steps, indexing="ij")
        return Term(self._turned(("straight", own), ("crossed", other)), np.ones((own.size, 1)), target)

    def _links(self, crosstalk: bool) -> dict[Feature, sparse.csr_array]:
        """The transmultiplexer's responses, as [receiver, half of the frequency axis, sender].

        Bands away from the ends are all alike, so a large bank needs only a few receivers.
        """
        bands = self._bands
        few = [0, 1, bands // 2, bands - 2, bands - 1]
        receivers = np.arange(bands) if bands <= _MOST_RECEIVERS else np.array(few)
        apart = np.arange(1, bands) if crosstalk else np.zeros(1, dtype=np.int64)
        receiver, half, sender = np.meshgrid(receivers, np.arange(2), apart, indexing="ij")
        sender = (receiver + sender) % bands
        parts: list[tuple[Feature, Ints, Complexes]] = []
        for own in (-receiver, receiver + 1):
            for other in (-sender, sender + 1):
                factors = self._turn(own - other) / 2
                parts.append(("straight", own - other, factors))
                parts.append(("alternating", own - other, factors * (1 - 2 * ((half + other) % 2))))
        return mix_of(2 * bands, parts)

    def _band_stopband(self, grid: Grid) -> Term:
        """A band filter's response is the sum of two of the prototype's, an odd number of bands apart."""
        if self._bands > _MOST_PAIRED_BANDS:
            # Two equal sidelobes: in quadrature where the phase is linear, and otherwise at worst in step.
            linear = self.delay == grid.order and not self.mirrored
            return Term(None, grid.stopped.astype(float) * (2**0.5 if linear else 2.0))
        own, other = (steps.ravel() for steps in np.meshgrid(np.arange(0, grid.period, 2), self._odd_steps))
        stopped = grid.stopped[own] & grid.stopped[other % grid.period]
        return Term(self._turned(("response", own), ("response", other)), stopped.astype(float), turning=True)

    def _band_ripple(self, grid: Grid) -> Term:
        other, period = self._odd_steps, grid.period
        outermost = (other % period == period - 1)[:, None] & (grid.offsets >= grid.edge - 1 - 1e-12)
        flat = outermost | (grid.offsets <= 1 - grid.edge + 1e-12)
        mix = self._turned(("response", np.zeros_like(other)), ("response", other))
        return Term(mix, flat.astype(float), target=1, form="ripple")
