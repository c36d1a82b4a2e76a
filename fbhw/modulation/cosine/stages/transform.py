"""The DCT that turns bins into bands, or bands into bins, with its constants quantised."""

import math

import numpy as np
from scipy.fft import dct

from fbhw.arrays import Floats
from fbhw.bank.layout import Carrier
from fbhw.datapath.transform.layers import Mix, Reorder
from fbhw.datapath.transform.stages import layer_stages, matrix_stage, with_gain
from fbhw.modulation.base import TransformBlock
from fbhw.modulation.cosine.stages.odd_radix import factorised_dct
from fbhw.spec.tables import Side, TransformKind


class Dct(TransformBlock):
    def ideal_bins(self, bands: Floats) -> Floats:
        carrier = self.carrier
        bins = dct(bands * carrier.signs[:, None], 4 if carrier.half_integer else 2, axis=0, overwrite_x=True)
        return np.asarray(bins[self.bins] * (self.signs * self.gain / 2)[:, None])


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
