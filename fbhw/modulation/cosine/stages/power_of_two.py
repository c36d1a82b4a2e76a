"""The DCT-IV and DCT-III of a power of two, as layers of rotations, butterflies and reorderings.

Both rest on a complex radix-2² FFT of M/2 points. A complex number is two neighbouring words of a frame.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fbhw.arrays import Floats, Ints
from fbhw.datapath.transform.layers import Layer, Mix, Reorder, butterflies


@dataclass(frozen=True, eq=False)
class Factorisation:
    """A DCT as layers. Word i goes in as bin_signs[i] times bin bins[i].

    Band m is then word band_words[m] of the last layer, times band_signs[m] and `gain`.
    """

    bins: Ints
    bin_signs: Ints
    layers: list[Layer]
    band_words: Ints
    band_signs: Ints
    gain: float = 1.0


def power_of_two_dct(bands: int, half_integer: bool) -> Factorisation:
    """The DCT-IV if the bins are `half_integer`, or else the DCT-III."""
    natural, ones = np.arange(bands), np.ones(bands, np.int64)
    if bands == 1:
        return Factorisation(natural, ones, [], natural, ones, np.sqrt(0.5) if half_integer else 1.0)
    if bands == 2:
        return Factorisation(natural, ones, _two_points(half_integer), natural, -ones)
    bins, layers, band_words = (_dct4 if half_integer else _dct3)(bands)
    return Factorisation(bins, ones, layers, band_words, ones)


def _two_points(half_integer: bool) -> list[Layer]:
    """Negated, so that no constant is 1."""
    swap = np.array([1, 0])
    if half_integer:
        return [Mix("rotate", swap, np.cos(np.pi / 8) * np.array([-1, 1]), np.full(2, -np.sin(np.pi / 8)))]
    return [
        Mix("rotate", swap, -np.sqrt([1, 0.5]), np.zeros(2)),
        butterflies(2, swap[1:], swap[:1], np.ones(1)),
    ]


class _Frame:
    """Collects layers, and tracks which complex numbers a butterfly has left imaginary part first."""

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

    def butterfly(self, distance: int, quarter_turns: Ints) -> None:
        """(a, b) → (a + b′, a − b′) with b′ = j^turns·b, for b `distance` points after a. Turns: 0, ±1."""
        first = self.points[self.points & distance == 0]
        second, turns = first + distance, quarter_turns[first]
        real = np.where(turns == 0, self.real[second], self.imag[second])
        imag = np.where(turns == 0, self.imag[second], self.real[second])
        tops, bottoms = np.r_[self.real[first], self.imag[first]], np.r_[real, imag]
        signs = np.r_[np.where(turns == 1, -1.0, 1.0), np.where(turns == -1, -1.0, 1.0)]
        self.layers.append(butterflies(2 * len(self.points), tops, bottoms, signs))
        self.real[second], self.imag[second] = real, imag

    def fft(self, direction: int) -> float:
        """Σ z[n]·exp(direction·2πj·nk/N), left in bit-reversed order and times the sign that is returned."""
        block, sign = len(self.points), 1.0
        while block > 1:
            self.butterfly(block // 2, np.zeros_like(self.points))
            if block > 2:
                self.butterfly(block // 4, direction * (self.points // (block // 2) % 2))
            if block > 4:
                quarter, offset = np.divmod(self.points % block, block // 4)
                turns = offset * np.array([0, 2, 1, 3])[quarter] / block
                # Many twiddles are 1, which two's complement cannot hold; it can hold −1.
                self.apply(-_rotations(np.exp(direction * 2j * np.pi * turns)))
                sign = -sign
            block //= 4
        return sign

    def bit_reversed(self) -> Ints:
        bits = len(self.points).bit_length() - 1
        return np.array([int(f"{point:0{bits}b}"[::-1], 2) for point in self.points])


def _rotations(factors: NDArray[np.complex128]) -> Floats:
    return np.stack([factors.real, -factors.imag, factors.imag, factors.real], axis=1).reshape(-1, 2, 2)


def _dct4(bands: int) -> tuple[Ints, list[Layer], Ints]:
    """A twiddle, the FFT and a twiddle, on u[2n] + j·u[M − 1 − 2n]."""
    frame = _Frame(bands // 2)
    points = frame.points
    frame.apply(_rotations(np.exp(-1j * np.pi * (points + 1 / 8) / bands)))
    sign = frame.fft(-1)
    output = frame.bit_reversed()
    frame.apply(sign * _rotations(np.exp(-1j * np.pi * (output + 1 / 8) / bands)) * [[1], [-1]])
    band_words = np.empty(bands, dtype=np.int64)
    band_words[2 * output], band_words[bands - 1 - 2 * output] = frame.real, frame.imag
    return np.stack([2 * points, bands - 1 - 2 * points], axis=1).ravel(), frame.layers, band_words


def _dct3(bands: int) -> tuple[Ints, list[Layer], Ints]:
    """V[k] = ½·exp(jπk/2M)·(u[k] − j·u[M − k]) is the spectrum of the reordered bands.

    It is Hermitian, so V[k] and V[N − k] combine into two points of an inverse FFT of N = M/2 points. They
    travel as a group of four words. The first group holds the real V[0] and V[N], and V[N/2].
    """
    half = bands // 2
    frame = _Frame(half)
    low = np.arange(half // 2)
    index = np.stack([low, np.where(low == 0, half // 2, half - low)], axis=1).ravel()
    bins = np.stack([index, np.where(index == 0, half, bands - index)], axis=1).ravel()

    spectrum = _rotations(np.exp(1j * np.pi * index / (2 * bands))) * [1, -1]
    spectrum[0] = np.diag([1, np.sqrt(0.5)])
    frame.apply(-spectrum, exponent=-1)

    tops = np.flatnonzero(np.arange(bands) & 2 == 0)[2:]
    conjugating = np.where(tops % 2, -1.0, 1.0)
    split = butterflies(bands, tops, tops + 2, conjugating)
    split.other[:4] = 1  # The first group has no partners, and doubles itself to keep the same scale.
    frame.layers.append(split)

    twiddles = np.ones(half, dtype=complex)
    twiddles[1::2] = 1j * np.exp(2j * np.pi * low / bands)
    matrices = _rotations(twiddles)
    matrices[:2] = [[1, 1], [1, -1]], [[1, 0], [0, -1]]
    frame.apply(-matrices)

    if len(tops):
        gains = np.ones(bands)
        gains[tops + 2] = conjugating
        frame.layers.append(butterflies(bands, tops, tops + 2, np.ones(len(tops))).scaled(gains))
        frame.layers.append(Reorder(np.argsort(index).repeat(2) * 2 + np.arange(bands) % 2))

    sign = frame.fft(1)
    last = frame.layers.pop()
    assert isinstance(last, Mix)
    output = frame.bit_reversed()
    words = np.empty(bands, dtype=np.int64)
    words[2 * output], words[2 * output + 1] = frame.real, frame.imag
    band_words = np.stack([words[:half], words[::-1][:half]], axis=1).ravel()
    return bins, [*frame.layers, last.scaled(sign)], band_words
