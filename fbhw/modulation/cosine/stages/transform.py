"""The DCT that turns bins into bands, or bands into bins, with its constants quantised."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.fft import dct

from fbhw.arrays import Floats, Ints
from fbhw.bank.layout import Carrier
from fbhw.datapath.transform.layers import Mix, Reorder
from fbhw.datapath.transform.stages import layer_stages, matrix_stage, with_gain
from fbhw.modulation.base import TransformBlock
from fbhw.modulation.cosine.stages.odd_radix import factorised_dct
from fbhw.plan.linear import linear_maps
from fbhw.plan.stage import Stage
from fbhw.spec.tables import Side, TransformKind


@dataclass(frozen=True, eq=False)
class Dct(TransformBlock):
    """Its `stages` apply `gain`·`Carrier.matrix()`, or in synthesis its transpose.

    Phase r of the stream of bins carries signs[r] times bin bins[r]. But for `matrix`, its members have that
    gain, and the bins that way.
    """

    side: Side
    carrier: Carrier
    bins: Ints
    signs: Ints
    stages: tuple[Stage, ...]
    gain: float

    def fold(self, taps: Ints) -> tuple[Ints, Ints]:
        """The phase of the stream of bins that each tap index falls on, and its sign there."""
        bins, signs = self.carrier.fold(taps)
        phases = np.argsort(self.bins)[bins]
        return phases, signs * self.signs[phases]

    def matrix(self) -> Floats:
        """What the quantised constants make of `Carrier.matrix()`, as bands × bins."""
        bands = len(self.bins)
        product: Floats = np.eye(bands)
        for linear in linear_maps(self.stages):
            product = np.asarray(linear.frame_matrix @ product)
        by_phase = product if self.side == "analysis" else product.T
        by_phase *= self.signs
        return by_phase[:, np.argsort(self.bins)] / self.gain

    @cached_property
    def error(self) -> Floats:
        """The quantised transform less the ideal one, as bands × bins."""
        error = self.matrix()
        error -= self.carrier.matrix()
        return np.asarray(error[:, self.bins] * (self.signs * self.gain))

    def error_of(self, words: Floats) -> Floats:
        return np.asarray(self._applied_error @ words)

    def largest_error(self, input_peaks: Floats) -> Floats:
        return np.asarray(np.abs(self._applied_error) @ input_peaks)

    def error_by_bin(self, ideal_peaks: Floats) -> Floats:
        return np.asarray(self._errors_by_bin @ ideal_peaks)

    @property
    def _applied_error(self) -> Floats:
        return self.error if self.side == "analysis" else self.error.T

    @cached_property
    def _errors_by_bin(self) -> Floats:
        return np.asarray(np.abs(self.ideal_bins(self.error)).T / self.bin_energies)

    def ideal_bins(self, bands: Floats) -> Floats:
        """The transpose of the ideal transform, on each column of `bands`."""
        carrier = self.carrier
        bins = dct(bands * carrier.signs[:, None], 4 if carrier.half_integer else 2, axis=0, overwrite_x=True)
        return np.asarray(bins[self.bins] * (self.signs * self.gain / 2)[:, None])

    @property
    def bin_energies(self) -> Floats:
        """The ideal transform's columns are orthogonal, with these sums of squares."""
        return np.asarray(self.gain**2 * self.carrier.bin_energies[self.bins])


def transform(carrier: Carrier, side: Side, bits: int, kind: TransformKind, scale: float = 1.0) -> Dct:
    """With constants of `bits` bits. Its gain is `scale` times 2, and in synthesis M times that."""
    bands = carrier.bands
    gain = scale * (2 if side == "analysis" else 2 * bands)
    exponent = math.ceil(math.log2(gain))
    if kind == "matrix":
        stage = matrix_stage(carrier.matrix() * gain / 2**exponent, side, bits, exponent)
        return Dct(side, carrier, np.arange(bands), np.ones(bands, np.int64), (stage,), gain)

    factors = factorised_dct(bands, carrier.half_integer, side)
    *layers, last = factors.layers
    assert isinstance(last, Mix)
    # The last arithmetic takes the bands' signs, so that reordering never negates a word.
    signs = (carrier.signs * factors.band_signs)[np.argsort(factors.band_words)]
    layers += [last.scaled(signs.astype(float)), Reorder(factors.band_words)]
    if side == "synthesis":
        layers = [layer.transposed() for layer in reversed(layers)]
    stages = layer_stages(with_gain(layers, factors.gain * gain / 2**exponent), side, bits, exponent)
    return Dct(side, carrier, factors.bins, factors.bin_signs, stages, gain)
