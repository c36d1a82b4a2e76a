"""The DCT that turns bins into bands, or bands into bins, with its constants quantised."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.fft import dct

from fbhw.arrays import Floats, Ints
from fbhw.bank.cosine import CosineCarrier
from fbhw.datapath.transform.kinds import odd_radices
from fbhw.datapath.transform.layers import Mix, Reorder
from fbhw.datapath.transform.stages import layer_stages, matrix_stage, with_gain
from fbhw.modulation.cosine.stages.odd_radix import factorised_dct
from fbhw.plan.linear import linear_maps
from fbhw.plan.stage import Stage
from fbhw.spec.tables import Side, TransformKind


@dataclass(frozen=True, eq=False)
class Transform:
    """Stages that apply gain·`Carrier.matrix()`, or in synthesis its transpose.

    Phase r of the stream of bins carries signs[r] times bin bins[r]. The gain is `scale` times 2 in
    analysis, and times 2M in synthesis.
    """

    side: Side
    carrier: CosineCarrier
    bins: Ints
    signs: Ints
    stages: tuple[Stage, ...]
    scale: float

    @property
    def gain(self) -> float:
        return self.scale * _gain(self.side, len(self.bins))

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
        error = self.matrix()
        error -= self.carrier.matrix()
        return np.asarray(error[:, self.bins] * (self.signs * self.gain))

    def ideal_bins(self, bands: Floats) -> Floats:
        carrier = self.carrier
        bins = dct(bands * carrier.signs[:, None], 4 if carrier.half_integer else 2, axis=0, overwrite_x=True)
        return np.asarray(bins[self.bins] * (self.signs * self.gain / 2)[:, None])

    @property
    def bin_energies(self) -> Floats:
        return np.asarray(self.gain**2 * self.carrier.bin_energies[self.bins])


def transform(
    carrier: CosineCarrier, side: Side, bits: int, kind: TransformKind, scale: float = 1.0
) -> Transform:
    """One side's transform, with constants of `bits` bits."""
    bands = carrier.bands
    gain = scale * _gain(side, bands)
    exponent = math.ceil(math.log2(gain))
    if kind == "matrix":
        stage = matrix_stage(carrier.matrix() * gain / 2**exponent, side, bits, exponent)
        return Transform(side, carrier, np.arange(bands), np.ones(bands, np.int64), (stage,), scale)

    factors = factorised_dct(bands, carrier.half_integer, side)
    *layers, last = factors.layers
    assert isinstance(last, Mix)
    # The last arithmetic takes the bands' signs, so that reordering never negates a word.
    signs = (carrier.signs * factors.band_signs)[np.argsort(factors.band_words)]
    layers += [last.scaled(signs.astype(float)), Reorder(factors.band_words)]
    if side == "synthesis":
        layers = [layer.transposed() for layer in reversed(layers)]
    layers = with_gain(layers, factors.gain * gain / 2**exponent)
    return Transform(
        side, carrier, factors.bins, factors.bin_signs, layer_stages(layers, side, bits, exponent), scale
    )


def _gain(side: Side, bands: int) -> int:
    return 2 if side == "analysis" else 2 * bands


def transform_terms(bands: int, kind: TransformKind) -> float:
    if kind == "matrix":
        return bands + 6
    # A butterfly of radix p has up to about p + 2 terms an output, with its twiddle.
    terms = 6 + 3 * math.log2(bands) + sum(radix - 1 for radix in odd_radices(bands))
    # With no power of two under its radices, a transform never has more terms than the matrix.
    return min(terms, bands + 6) if bands % 2 else terms
