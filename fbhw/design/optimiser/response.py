"""What every residual is a fixed mixture of: the prototype's response, and its correlations with itself.

With P[k] the analysis prototype's response at (x + k)·π/M, and W[k] the synthesis prototype's with the
system delay removed, the *features* at each x are

    response     P[κ]
    straight     Σ_k W[k]·P[k + κ]
    alternating  Σ_k (−1)^k·W[k]·P[k + κ]
    crossed      Σ_k exp(2πj·k·a/M)·W[k]·P[κ − k], where a is the offset of the analysis carrier.

Each sum is the DFT of a product of two components.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy import fft

from fbhw.arrays import Floats, Ints
from fbhw.bank.figures.spectrum import Complexes
from fbhw.design.optimiser.grid import Grid

Feature = Literal["response", "straight", "alternating", "crossed"]


@dataclass(frozen=True)
class Modulator:
    """`mirrored` is true where synthesis applies the prototype back to front."""

    bands: int
    delay: int
    twice_offset: int
    mirrored: bool

    def partners(self, feature: Feature) -> Ints:
        """The component that each component is multiplied by."""
        phase = np.arange(2 * self.bands)
        if feature != "straight":
            phase = phase + self.bands if feature == "alternating" else -self.twice_offset - phase
        return (phase if self.mirrored else self.delay - phase) % (2 * self.bands)

    def turn(self, steps: Ints) -> Complexes:
        """The carrier's phase over this many band widths."""
        return np.asarray(np.exp(-0.5j * np.pi / self.bands * (steps * self.twice_offset % (4 * self.bands))))


class Response:
    """The features of one prototype, each as [κ, x], worked out when first asked for."""

    def __init__(self, grid: Grid, modulator: Modulator, taps: Floats) -> None:
        self.modulator = modulator
        self.components = grid.components(taps)
        self.at_dc = float(taps.sum())
        advance = 0 if modulator.mirrored else modulator.delay
        self._gain = 2 * grid.bands * np.exp(1j * np.pi / grid.bands * advance * grid.offsets)
        self._features: dict[Feature, Complexes] = {}

    def __getitem__(self, feature: Feature) -> Complexes:
        if feature not in self._features:
            values = self.components
            if feature != "response":
                values = values * self._partners(values, feature) * self._gain
            self._features[feature] = fft.fft(values, axis=0)
        return self._features[feature]

    def _partners(self, components: Complexes, feature: Feature) -> Complexes:
        partners = components[self.modulator.partners(feature)]
        return partners.conj() if self.modulator.mirrored else partners

    def cotangent(self, weights: Mapping[Feature, Complexes], columns: Ints | None = None) -> Complexes:
        """Re Σ weights·d(feature) as a cotangent of the components, at every x or at x[columns]."""
        chosen = slice(None) if columns is None else columns
        components = self.components[:, chosen]
        total = np.zeros_like(components)
        for feature, weight in weights.items():
            spread = fft.fft(weight, axis=0)
            if feature == "response":
                total += spread
                continue
            spread *= self._gain[chosen]
            total += spread * self._partners(components, feature)
            spread *= components
            total[self.modulator.partners(feature)] += spread.conj() if self.modulator.mirrored else spread
        return total
