"""The stages that turn bins into bands, or bands into bins, with their constants quantised."""

from collections import Counter
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from fbhw.arrays import Floats, Ints
from fbhw.bank.design import Carrier, Side
from fbhw.datapath.transform.layers import Layer, Mix, Reorder, fast_transform
from fbhw.errors import InputError
from fbhw.plan.stage import Read, Role, Stage, Tap
from fbhw.plan.taps import is_signed_shift, read_words, reordering, unit_tap, weighted_taps

MAX_MATRIX_BANDS = 512


@dataclass(frozen=True, eq=False)
class Transform:
    """Stages that apply gain·`Carrier.matrix()`, or in synthesis its transpose.

    Phase r of the stream of bins carries bin bins[r]. The gain is 2 in analysis and 2M in synthesis.
    """

    side: Side
    bins: Ints
    stages: tuple[Stage, ...]

    def matrix(self) -> Floats:
        """What the quantised constants make of `Carrier.matrix()`, as bands × bins."""
        bands = len(self.bins)
        product: Floats = np.eye(bands)
        for stage in self.stages:
            terms = stage.terms()
            words = terms.output_word, terms.input_word
            product = np.asarray(sparse.csr_array((terms.weight, words), shape=(bands, bands)) @ product)
        by_phase = product if self.side == "analysis" else product.T
        return by_phase[:, np.argsort(self.bins)] / _gain(self.side, bands)


def has_fast_transform(bands: int) -> bool:
    """Two bands need a single rotation, which is their matrix."""
    return bands > 2 and bands.bit_count() == 1


def check_bands(bands: int) -> None:
    """Refuse a number of bands for which there is no hardware."""
    if bands > MAX_MATRIX_BANDS and not has_fast_transform(bands):
        raise InputError(
            f"bank.bands = {bands}: hardware takes any number of bands up to {MAX_MATRIX_BANDS}, "
            "and only powers of two above that"
        )


def transform(carrier: Carrier, side: Side, bits: int) -> Transform:
    bands = carrier.bands
    check_bands(bands)
    gain = _gain(side, bands)
    exponent = (gain - 1).bit_length()
    if not has_fast_transform(bands):
        matrix = carrier.matrix() * gain / 2**exponent
        columns = matrix.T if side == "analysis" else matrix
        taps = [
            tap
            for word, column in enumerate(columns)
            for tap in _constant_taps(read_words(np.full(bands, word)), column, bits, exponent)
        ]
        return Transform(side, np.arange(bands), (Stage(f"{side}_matrix", "matrix", bands, (tuple(taps),)),))

    bins, layers = fast_transform(carrier)
    if side == "synthesis":
        layers = [layer.transposed() for layer in reversed(layers)]
    return Transform(side, bins, _layer_stages(layers, side, bits, exponent))


def _gain(side: Side, bands: int) -> int:
    return 2 if side == "analysis" else 2 * bands


def _layer_stages(layers: list[Layer], side: Side, bits: int, exponent: int) -> tuple[Stage, ...]:
    """The first rotation takes the gain, 2^exponent."""
    counts: Counter[str] = Counter()
    stages = []
    for layer in layers:
        kind: Role = "order" if isinstance(layer, Reorder) else layer.kind
        counts[kind] += 1
        name = f"{side}_{kind}{counts[kind]}"
        if isinstance(layer, Reorder):
            stages.append(reordering(name, kind, layer.source))
        else:
            gain_exponent = exponent if (kind, counts[kind]) == ("rotate", 1) else 0
            stages.append(Stage(name, kind, len(layer.own), (_mix_taps(layer, bits, gain_exponent),)))
    return tuple(stages)


def _mix_taps(mix: Mix, bits: int, exponent: int) -> tuple[Tap, ...]:
    sources = (np.arange(len(mix.own)), mix.own), (mix.partner, mix.other)
    if mix.kind == "butterfly":
        return tuple(unit_tap(read_words(words, sign=signs.astype(np.int64))) for words, signs in sources)
    exponent += mix.exponent
    return tuple(
        tap
        for words, weights in sources
        for tap in _constant_taps(read_words(words), weights, bits, exponent)
    )


def _constant_taps(source: Read, weights: Floats, bits: int, exponent: int) -> list[Tap]:
    """Weights in [−1, 1], rounded to words of `bits` bits, times 2^exponent."""
    one = 1 << (bits - 1)
    integers = np.rint(weights * one).astype(np.int64)
    if not is_signed_shift(integers):
        integers = np.minimum(integers, one - 1)
    return weighted_taps([source], integers, exponent + 1 - bits)
