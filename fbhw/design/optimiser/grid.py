"""The one frequency grid on which every figure is optimised, and the ways back from it to the parameters.

Frequencies are (x + k)·π/M, for offsets x in [0, ½] and k = 0 … 2M − 1, which by symmetry is all of them.
At each x the prototype has 2M *components* E[r, x] = Σ p[n]·exp(−jπxn/M) over n ≡ r, whose DFT is its
response. A *cotangent* γ of the components stands for the differential Re Σ γ·dE.
"""

from collections.abc import Sequence
from itertools import combinations_with_replacement

import numpy as np
from numpy.lib.stride_tricks import as_strided
from scipy import fft

from fbhw.arrays import Floats, Ints
from fbhw.bank.figures.spectrum import Complexes, polyphase
from fbhw.design.optimiser.parametrisation import Contribution

_EDGE_LOBES = 1.5
_LONGEST_DENSE_TOEPLITZ = 400


class Grid:
    """`density` points for each sidelobe, and more beside the stopband edge, where the lobes are narrow."""

    def __init__(self, bands: int, order: int, rolloff: float, density: int) -> None:
        self.bands, self.order = bands, order
        self.edge = (1 + rolloff) / 2
        lobe = 2 * bands / (order + 1)
        self.size = 2 * fft.next_fast_len(max(4, int(np.ceil(density / lobe / 2))), real=True)
        self.uniform = self.size // 2 + 1
        beside_edge = self.edge + _EDGE_LOBES * lobe * np.linspace(0, 1, density, endpoint=False) ** 2
        self.offsets = np.r_[np.arange(self.uniform) / self.size, np.abs((beside_edge + 0.5) % 1 - 0.5)]
        self.ascending = np.argsort(self.offsets, kind="stable")
        self.twiddles = np.exp(-1j * np.pi / bands * np.outer(np.arange(2 * bands), self.offsets))
        self._rows = order // (2 * bands) + 1
        lags = np.arange(-self._rows, 2 * self._rows)
        self._edge_waves = np.exp(-2j * np.pi * np.outer(lags, self.offsets[self.uniform :]))
        self.stopped = self.distance(self.offsets) >= self.edge - 1e-12

    def distance(self, offsets: Floats) -> Floats:
        """From DC, in band widths, as [k, x]."""
        bands = self.bands
        return np.abs((np.arange(2 * bands)[:, None] + offsets + bands) % (2 * bands) - bands)

    def quadrature(self, stopband_only: bool) -> Floats:
        """The trapezium rule's weights over x, as [k, x]."""
        offsets = self.offsets[self.ascending]
        inside = self.distance((offsets[1:] + offsets[:-1]) / 2) >= (self.edge if stopband_only else 0)
        halves = np.pad(inside * np.diff(offsets) / 2, ((0, 0), (1, 1)))
        return np.asarray((halves[:, 1:] + halves[:, :-1])[:, np.argsort(self.ascending)])

    def components(self, taps: Floats) -> Complexes:
        by_row = polyphase(taps, 2 * self.bands).T
        values = np.empty(self.twiddles.shape, dtype=complex)
        values[:, : self.uniform] = fft.rfft(by_row, self.size, axis=1)
        values[:, self.uniform :] = by_row @ self._edge_waves[self._rows : self._rows + by_row.shape[1]]
        values *= self.twiddles
        return values

    def to_taps(self, cotangent: Complexes, first: int, last: int) -> Floats:
        """The differential's slope for a tap at each position from `first` to `last`."""
        period = 2 * self.bands
        lags = np.arange(first // period, last // period + 1)
        turned = cotangent * self.twiddles
        turned[:, [0, self.uniform - 1]] *= 2
        by_row = fft.irfft(turned[:, : self.uniform], self.size, axis=1)[:, -lags % self.size] * (
            self.size / 2
        )
        by_row += (turned[:, self.uniform :] @ self._edge_waves[lags + self._rows].T).real
        return np.asarray(by_row.T.ravel()[first % period : first % period + last - first + 1])


class Derivative:
    """The derivative of the grid's values by the parameters, at one prototype."""

    def __init__(self, grid: Grid, contributions: Sequence[Contribution], size: int) -> None:
        self.grid, self.contributions, self.size = grid, contributions, size
        self.direct = len(contributions) == 1
        self.spectra = [
            np.ones((1, 1), dtype=complex)
            if self.direct
            else fft.fft(grid.components(contribution.cofactor), axis=0)
            for contribution in contributions
        ]

    def rows(self, columns: Ints, cotangents: Complexes) -> Floats:
        """A row of the Jacobian for each cotangent [r, row], which lives at x[columns[row]] alone."""
        period, offsets = 2 * self.grid.bands, self.grid.offsets[columns]
        rows = np.zeros((len(columns), self.size))
        combs = cotangents if self.direct else fft.ifft(cotangents, axis=0)
        for contribution, spectrum in zip(self.contributions, self.spectra, strict=True):
            phases = cotangents if self.direct else fft.fft(combs * spectrum[:, columns], axis=0)
            length = contribution.basis.length
            if contribution.stride == 1:
                turned = (phases[:length] * self.grid.twiddles[:length, columns]).T
                angles = 2 * np.pi * np.outer(offsets, np.arange(-(-length // period)))
                waves = np.stack([np.cos(angles), np.sin(angles)], axis=2)
                slopes = (waves @ np.stack([turned.real, turned.imag], axis=1)).reshape(len(columns), -1)
            else:
                distinct, which = np.unique(offsets, return_inverse=True)
                turns = np.exp(-2j * np.pi / period * np.outer(contribution.positions, distinct))
                slopes = (phases[contribution.positions % period] * turns[:, which]).real.T
            rows[:, contribution.parameters] += contribution.basis.reduce(slopes[:, :length])
        return rows

    def normal_matrix(self, plain: Floats, squared: Complexes | None) -> Floats:
        """The form Σ plain·|dP|² + Re Σ squared·dP² over the whole grid, with no Jacobian.

        For each pair of subfilters the first is a Toeplitz matrix and the second a Hankel matrix.
        """
        matrix = np.zeros((self.size, self.size))
        for one, other in combinations_with_replacement(range(len(self.contributions)), 2):
            left, right = self.contributions[one], self.contributions[other]
            block = self._block(plain * (self.spectra[one] * self.spectra[other].conj()), left, right, -1)
            if squared is not None:
                block = block + self._block(
                    squared * (self.spectra[one] * self.spectra[other]), left, right, 1
                )
            matrix[left.parameters, right.parameters] += block
            if one != other:
                matrix[right.parameters, left.parameters] += block.T
        return matrix

    def _block(self, weights: Complexes, left: Contribution, right: Contribution, sign: int) -> Floats:
        """Re Σ weights·exp(−jω(m + sign·n)) over the two contributions' positions m and n, in their bases."""
        corners = np.add.outer(left.positions[[0, -1]], sign * right.positions[[0, -1]])
        first, last = int(corners.min()), int(corners.max())
        lags = self.grid.to_taps(fft.fft(weights, axis=0), first, last)
        length = right.basis.length
        long = min(left.basis.length, length) > _LONGEST_DENSE_TOEPLITZ
        if long and right.basis.harmonics is not None and left.stride == right.stride:
            kernel = lags[:: left.stride]
            size = fft.next_fast_len(len(kernel), real=True)
            product = fft.rfft(right.basis.cosines.T[:, ::-sign], size) * fft.rfft(kernel, size)
            return left.basis.reduce(fft.irfft(product, size)[:, length - 1 : len(kernel)]).T
        strides = left.stride * lags.strides[0], sign * right.stride * lags.strides[0]
        by_row = as_strided(
            lags[corners[0, 0] - first :], (left.basis.length, length), strides, writeable=False
        )
        return left.basis.reduce(right.basis.reduce(by_row).T).T
