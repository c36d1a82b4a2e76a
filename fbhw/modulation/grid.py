"""The one frequency grid on which every figure is optimised.

With K the layout's period, frequencies are (x + k)·2π/K, for offsets x in [0, ½] and k = 0 … K − 1, which by
symmetry is all of them. At each x the prototype has K *components* E[r, x] = Σ p[n]·exp(−2πj·xn/K) over
n ≡ r. A *cotangent* γ of the components stands for the differential Re Σ γ·dE.
"""

import numpy as np
from scipy import fft

from fbhw.arrays import Floats
from fbhw.bank.figures.spectrum import Complexes, polyphase
from fbhw.bank.layout import Layout

_EDGE_LOBES = 1.5


class Grid:
    """`density` points for each sidelobe, and more beside the stopband edge, where the lobes are narrow."""

    def __init__(self, layout: Layout, order: int, density: int) -> None:
        self.period, self.order, self.edge = layout.period, order, layout.stopband_widths
        lobe = self.period / (order + 1)
        self.size = 2 * fft.next_fast_len(max(4, int(np.ceil(density / lobe / 2))), real=True)
        self.uniform = self.size // 2 + 1
        beside_edge = self.edge + _EDGE_LOBES * lobe * np.linspace(0, 1, density, endpoint=False) ** 2
        self.offsets = np.r_[np.arange(self.uniform) / self.size, np.abs((beside_edge + 0.5) % 1 - 0.5)]
        self.ascending = np.argsort(self.offsets, kind="stable")
        self.twiddles = np.exp(-2j * np.pi / self.period * np.outer(np.arange(self.period), self.offsets))
        self._rows = order // self.period + 1
        lags = np.arange(-self._rows, 2 * self._rows)
        self._edge_waves = np.exp(-2j * np.pi * np.outer(lags, self.offsets[self.uniform :]))
        self.stopped = self.distance(self.offsets) >= self.edge - 1e-12

    def distance(self, offsets: Floats) -> Floats:
        """From DC, in band widths, as [k, x]."""
        half = self.period / 2
        return np.abs((np.arange(self.period)[:, None] + offsets + half) % self.period - half)

    def quadrature(self, stopband_only: bool) -> Floats:
        """The trapezium rule's weights over x, as [k, x]."""
        offsets = self.offsets[self.ascending]
        inside = self.distance((offsets[1:] + offsets[:-1]) / 2) >= (self.edge if stopband_only else 0)
        halves = np.pad(inside * np.diff(offsets) / 2, ((0, 0), (1, 1)))
        return np.asarray((halves[:, 1:] + halves[:, :-1])[:, np.argsort(self.ascending)])

    def components(self, taps: Floats) -> Complexes:
        by_row = polyphase(taps, self.period).T
        values = np.empty(self.twiddles.shape, dtype=complex)
        values[:, : self.uniform] = fft.rfft(by_row, self.size, axis=1)
        values[:, self.uniform :] = by_row @ self._edge_waves[self._rows : self._rows + by_row.shape[1]]
        values *= self.twiddles
        return values

    def to_taps(self, cotangent: Complexes, first: int, last: int) -> Floats:
        """The differential's slope for a tap at each position from `first` to `last`."""
        period = self.period
        lags = np.arange(first // period, last // period + 1)
        turned = cotangent * self.twiddles
        turned[:, [0, self.uniform - 1]] *= 2
        by_row = fft.irfft(turned[:, : self.uniform], self.size, axis=1)[:, -lags % self.size]
        by_row *= self.size / 2
        by_row += (turned[:, self.uniform :] @ self._edge_waves[lags + self._rows].T).real
        return np.asarray(by_row.T.ravel()[first % period : first % period + last - first + 1])
