"""The way back from the grid of `fbhw.modulation.terms` to the parameters."""

from collections.abc import Sequence
from itertools import combinations_with_replacement

import numpy as np
from numpy.lib.stride_tricks import as_strided
from scipy import fft

from fbhw.arrays import Complexes, Floats, Ints
from fbhw.design.optimiser.parametrisation import Contribution
from fbhw.modulation.terms import Grid

_LONGEST_DENSE_TOEPLITZ = 400


class Derivative:
    """The derivative of the grid's values by the parameters, at one prototype."""

    def __init__(self, grid: Grid, contributions: Sequence[Contribution], size: int) -> None:
        self.grid, self.contributions, self.size = grid, contributions, size
        self.direct = len(contributions) == 1
        self.spectra = [np.ones((1, 1), dtype=complex)]
        if not self.direct:
            self.spectra = [fft.fft(grid.components(one.cofactor), axis=0) for one in contributions]

    def rows(self, columns: Ints, cotangents: Complexes) -> Floats:
        """A row of the Jacobian for each cotangent [r, row], which lives at x[columns[row]] alone."""
        period, offsets = self.grid.period, self.grid.offsets[columns]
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
        subfilters = zip(self.contributions, self.spectra, strict=True)
        for (left, first), (right, second) in combinations_with_replacement(subfilters, 2):
            block = self._block(plain * (first * second.conj()), left, right, -1)
            if squared is not None:
                block = block + self._block(squared * (first * second), left, right, 1)
            matrix[left.parameters, right.parameters] += block
            if left is not right:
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
        from_corner = lags[corners[0, 0] - first :]
        by_row = as_strided(from_corner, (left.basis.length, length), strides, writeable=False)
        return left.basis.reduce(right.basis.reduce(by_row).T).T
