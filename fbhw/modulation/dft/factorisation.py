"""A DFT of M points as layers: by prime powers with no twiddles between them (Good and Thomas), each by FFT.

The frame is an array with an axis for each prime power N. Its place (i₀, i₁ …) takes bin Σ i·M/N modulo M,
and ends with the band that is k modulo each N, where k is i with its digits reversed. The power of two comes
first, so that an odd radix reads words that lie close together.
"""

from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Ints
from fbhw.datapath.transform.fft import ComplexFrame, digit_reversed
from fbhw.datapath.transform.kinds import odd_radices
from fbhw.datapath.transform.layers import Layer
from fbhw.spec.tables import TransformKind


@dataclass(frozen=True, eq=False)
class FactorisedDft:
    """Point i goes in as bin bins[i]. Band k is then point band_points[k] of the last layer, times `sign`."""

    bins: Ints
    layers: list[Layer]
    band_points: Ints
    sign: int


def factorised_dft(bands: int, kind: TransformKind) -> FactorisedDft:
    """Σ v[b]·exp(−2πj·kb/M). The matrix is one step whose radix is M itself."""
    odd = odd_radices(bands)
    sizes = {2: bands & -bands} | {radix: radix ** odd.count(radix) for radix in odd}
    frame, sign, stride = ComplexFrame(bands), 1.0, bands
    bins, band = np.zeros((2, bands), np.int64)
    for radix, size in ({bands: bands} if kind == "matrix" else sizes).items():
        stride //= size
        index, rest = frame.points // stride % size, bands // size
        if radix == 2 and kind == "fast":
            sign *= frame.power_of_two(-1, size, stride)
        else:
            sign *= frame.power_of(radix, -1, size, stride)
        bins += index * rest
        band += digit_reversed(size, radix)[index] * rest * pow(rest, -1, size)
    # That takes a multiplexer, where gathering a part from both streams would take a second memory.
    frame.straighten()
    return FactorisedDft(bins % bands, frame.layers, np.argsort(band % bands), int(sign))
