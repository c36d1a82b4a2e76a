"""The steps of a complex FFT by decimation in frequency, as layers.

A complex number, or *point*, is two neighbouring words of a frame. A transform of `size` points that lie
`stride` apart is made of every such group at once.
"""

import numpy as np

from fbhw.arrays import Complexes, Floats, Ints
from fbhw.datapath.transform.layers import Layer, Mix, Radix, Reorder, butterflies


class ComplexFrame:
    """Collects layers, and tracks which points a butterfly has left imaginary part first.

    Many constants are 1, which two's complement cannot hold, though it can hold −1. So each layer of
    constants in a transform is negated, and the transform returns the sign that this leaves.
    """

    def __init__(self, points: int) -> None:
        self.points = np.arange(points)
        self.real, self.imag = 2 * self.points, 2 * self.points + 1
        self.layers: list[Layer] = []

    def apply(self, matrices: Floats, exponent: int = 0) -> None:
        """A 2 × 2 matrix on each (real, imaginary) pair, leaving the real part first."""
        matrices = np.where((self.real > self.imag)[:, None, None], matrices[:, :, ::-1], matrices)
        own, other = matrices[:, [0, 1], [0, 1]].ravel(), matrices[:, [0, 1], [1, 0]].ravel()
        self.layers.append(Mix("rotate", np.arange(len(own)) ^ 1, own, other, exponent))
        self.real, self.imag = 2 * self.points, 2 * self.points + 1

    def straighten(self) -> None:
        """Puts every real part first again."""
        if (self.real > self.imag).any():
            self.layers.append(Reorder(np.stack([self.real, self.imag], axis=1).ravel()))
            self.real, self.imag = 2 * self.points, 2 * self.points + 1

    def butterfly(self, first: Ints, second: Ints, quarter_turns: Ints) -> None:
        """For these pairs of points, (a, b) → (a + b′, a − b′) with b′ = j^turns·b. Turns: 0, ±1."""
        real = np.where(quarter_turns == 0, self.real[second], self.imag[second])
        imag = np.where(quarter_turns == 0, self.imag[second], self.real[second])
        tops, bottoms = np.r_[self.real[first], self.imag[first]], np.r_[real, imag]
        signs = np.r_[np.where(quarter_turns == 1, -1.0, 1.0), np.where(quarter_turns == -1, -1.0, 1.0)]
        self.layers.append(butterflies(2 * len(self.points), tops, bottoms, signs))
        self.real[second], self.imag[second] = real, imag

    def power_of_two(self, direction: int, size: int, stride: int = 1) -> float:
        """Σ z[n]·exp(direction·2πj·nk/size) by radix 2², left in bit-reversed order."""
        index, block, sign = self.points // stride % size, size, 1.0
        while block > 1:
            for distance in filter(None, (block // 2, block // 4)):
                first = self.points[index & distance == 0]
                turns = direction * (index[first] // (2 * distance) % 2) * (distance < block // 2)
                self.butterfly(first, first + distance * stride, turns)
            if block > 4:
                quarter, offset = np.divmod(index % block, block // 4)
                self._twiddle(direction * offset * np.array([0, 2, 1, 3])[quarter] / block)
                sign = -sign
            block //= 4
        return sign

    def power_of(self, radix: int, direction: int, size: int, stride: int = 1) -> float:
        """As `power_of_two`, for any other `radix`, and left in digit-reversed order."""
        index, block, sign = self.points // stride % size, size, 1.0
        while block > 1:
            digit, offset = np.divmod(index % block, block // radix)
            self._radix(radix, direction, digit, block // radix * stride)
            if block > radix:
                self._twiddle(direction * offset * digit / block)
            else:
                sign = -sign
            block //= radix
        return sign

    def _twiddle(self, turns: Floats) -> None:
        self.apply(-rotations(np.exp(2j * np.pi * turns)))

    def _radix(self, radix: int, direction: int, digit: Ints, stride: int) -> None:
        """A real DFT of each part, on the sums and differences of mirrored points; then a butterfly of both.

        Digit k then has the cosines' sum, and digit radix − k that of the sines.
        """
        start, is_sine = self.points - digit * stride, 2 * digit > radix
        upper = self.points[is_sine]
        lower = start[upper] + (radix - digit[upper]) * stride
        if len(upper):
            self.butterfly(lower, upper, np.zeros_like(upper))

        term = np.arange(radix // 2 + 1)[:, None]
        angles = 2 * np.pi * (term * np.minimum(digit, radix - digit) % radix) / radix
        places = start + np.where(is_sine, -term % radix, term) * stride
        shape = len(term), 2 * len(self.points)
        sources, weights = np.empty(shape, np.int64), np.empty(shape)
        for part in self.real, self.imag:
            sources[:, part] = part[places]
            weights[:, part] = -np.where(is_sine, np.sin(angles), np.cos(angles))
        # A half, a one or a zero must be exact to need no multiplier.
        halves = np.rint(2 * weights) / 2
        self.layers.append(Radix(sources, np.where(np.abs(weights - halves) < 1e-14, halves, weights)))
        if len(upper):
            self.butterfly(lower, upper, np.full_like(upper, direction))


def rotations(factors: Complexes) -> Floats:
    """The 2 × 2 matrix that multiplies by each."""
    return np.stack([factors.real, -factors.imag, factors.imag, factors.real], axis=1).reshape(-1, 2, 2)


def digit_reversed(size: int, radix: int) -> Ints:
    """The output that each point holds after a transform of `size` points, a power of `radix`."""
    order = np.zeros(1, np.int64)
    while len(order) < size:
        order = np.concatenate([radix * order + digit for digit in range(radix)])
    return order
