"""The DCT-IV and DCT-III of a power of two, as layers of rotations, butterflies and reorderings.

Both rest on a complex radix-2² FFT of M/2 points. A complex number is two neighbouring words of a frame.
"""

from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Ints
from fbhw.datapath.transform.fft import ComplexFrame, digit_reversed, rotations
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


def _dct4(bands: int) -> tuple[Ints, list[Layer], Ints]:
    """A twiddle, the FFT and a twiddle, on u[2n] + j·u[M − 1 − 2n]."""
    frame = ComplexFrame(bands // 2)
    points = frame.points
    frame.apply(rotations(np.exp(-1j * np.pi * (points + 1 / 8) / bands)))
    sign = frame.power_of_two(-1, len(points))
    output = digit_reversed(len(frame.points), 2)
    frame.apply(sign * rotations(np.exp(-1j * np.pi * (output + 1 / 8) / bands)) * [[1], [-1]])
    band_words = np.empty(bands, dtype=np.int64)
    band_words[2 * output], band_words[bands - 1 - 2 * output] = frame.real, frame.imag
    return np.stack([2 * points, bands - 1 - 2 * points], axis=1).ravel(), frame.layers, band_words


def _dct3(bands: int) -> tuple[Ints, list[Layer], Ints]:
    """V[k] = ½·exp(jπk/2M)·(u[k] − j·u[M − k]) is the spectrum of the reordered bands.

    It is Hermitian, so V[k] and V[N − k] combine into two points of an inverse FFT of N = M/2 points. They
    travel as a group of four words. The first group holds the real V[0] and V[N], and V[N/2].
    """
    half = bands // 2
    frame = ComplexFrame(half)
    low = np.arange(half // 2)
    index = np.stack([low, np.where(low == 0, half // 2, half - low)], axis=1).ravel()
    bins = np.stack([index, np.where(index == 0, half, bands - index)], axis=1).ravel()

    spectrum = rotations(np.exp(1j * np.pi * index / (2 * bands))) * [1, -1]
    spectrum[0] = np.diag([1, np.sqrt(0.5)])
    frame.apply(-spectrum, exponent=-1)

    tops = np.flatnonzero(np.arange(bands) & 2 == 0)[2:]
    conjugating = np.where(tops % 2, -1.0, 1.0)
    split = butterflies(bands, tops, tops + 2, conjugating)
    split.other[:4] = 1  # The first group has no partners, and doubles itself to keep the same scale.
    frame.layers.append(split)

    twiddles = np.ones(half, dtype=complex)
    twiddles[1::2] = 1j * np.exp(2j * np.pi * low / bands)
    matrices = rotations(twiddles)
    matrices[:2] = [[1, 1], [1, -1]], [[1, 0], [0, -1]]
    frame.apply(-matrices)

    if len(tops):
        gains = np.ones(bands)
        gains[tops + 2] = conjugating
        frame.layers.append(butterflies(bands, tops, tops + 2, np.ones(len(tops))).scaled(gains))
        frame.layers.append(Reorder(np.argsort(index).repeat(2) * 2 + np.arange(bands) % 2))

    sign = frame.power_of_two(1, half)
    last = frame.layers.pop()
    assert isinstance(last, Mix)
    output = digit_reversed(len(frame.points), 2)
    words = np.empty(bands, dtype=np.int64)
    words[2 * output], words[2 * output + 1] = frame.real, frame.imag
    band_words = np.stack([words[:half], words[::-1][:half]], axis=1).ravel()
    return bins, [*frame.layers, last.scaled(sign)], band_words
