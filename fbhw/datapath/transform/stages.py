"""The stages that turn bins into bands, or bands into bins, with their constants quantised."""

import math
from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from fbhw.arrays import Floats, Ints
from fbhw.bank.design import Carrier
from fbhw.datapath.transform.kinds import transform_kind
from fbhw.datapath.transform.layers import Layer, Mix, Radix, Reorder
from fbhw.datapath.transform.odd_radix import factorised_dct
from fbhw.plan.linear import linear_maps
from fbhw.plan.stage import Read, Role, Stage, Tap
from fbhw.plan.taps import is_signed_shift, read_words, reordering, unit_tap, weighted_taps
from fbhw.spec.tables import FixedSpec, Side, TransformKind


@dataclass(frozen=True, eq=False)
class Transform:
    """Stages that apply gain·`Carrier.matrix()`, or in synthesis its transpose.

    Phase r of the stream of bins carries signs[r] times bin bins[r]. The gain is `scale` times 2 in
    analysis, and times 2M in synthesis.
    """

    side: Side
    carrier: Carrier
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


def transform(
    carrier: Carrier, side: Side, bits: int, kind: TransformKind | None = None, scale: float = 1.0
) -> Transform:
    """One side's transform, with constants of `bits` bits. The `kind` is by default the cheaper."""
    bands = carrier.bands
    gain = scale * _gain(side, bands)
    exponent = math.ceil(math.log2(gain))
    if (kind or transform_kind(bands, FixedSpec())) == "matrix":
        matrix = carrier.matrix() * gain / 2**exponent
        columns = matrix.T if side == "analysis" else matrix
        taps = [
            tap
            for word, column in enumerate(columns)
            for tap in _constant_taps([read_words(np.full(bands, word))], column, bits, exponent)
        ]
        stage = Stage(f"{side}_matrix", "matrix", bands, (tuple(taps),))
        return Transform(side, carrier, np.arange(bands), np.ones(bands, np.int64), (stage,), scale)

    dct = factorised_dct(bands, carrier.half_integer, side)
    *layers, last = dct.layers
    assert isinstance(last, Mix)
    # The last arithmetic takes the bands' signs, so that reordering never negates a word.
    signs = (carrier.signs * dct.band_signs)[np.argsort(dct.band_words)]
    layers += [last.scaled(signs.astype(float)), Reorder(dct.band_words)]
    if side == "synthesis":
        layers = [layer.transposed() for layer in reversed(layers)]
    layers = _with_gain(layers, dct.gain * gain / 2**exponent)
    return Transform(
        side, carrier, dct.bins, dct.bin_signs, _layer_stages(layers, side, bits, exponent), scale
    )


def _gain(side: Side, bands: int) -> int:
    return 2 if side == "analysis" else 2 * bands


def _with_gain(layers: list[Layer], gain: float) -> list[Layer]:
    """A gain of at most 1 goes to the first constants where it takes the fewest new multipliers."""
    constants = {
        index: layer
        for index, layer in enumerate(layers)
        if not isinstance(layer, Reorder) and _role(layer) != "butterfly"
    }
    taker = min(constants, key=lambda index: sum(_are_shifts(row) for row in constants[index].weights))
    return [*layers[:taker], constants[taker].scaled(gain), *layers[taker + 1 :]]


def _are_shifts(weights: Floats) -> bool:
    return bool(weights.any() and (np.abs(np.frexp(weights[weights != 0])[0]) == 0.5).all())


def _role(layer: Layer) -> Role:
    return layer.kind if isinstance(layer, Mix) else "radix" if isinstance(layer, Radix) else "order"


def _layer_stages(layers: list[Layer], side: Side, bits: int, exponent: int) -> tuple[Stage, ...]:
    """The first constants take the gain, 2^exponent. A butterfly ahead of a radix becomes its pre-adders."""
    counts: Counter[str] = Counter()
    stages = []
    for before, layer, after in zip([None, *layers], layers, [*layers[1:], None], strict=False):
        role = _role(layer)
        if role == "butterfly" and isinstance(after, Radix):
            continue
        counts[role] += 1
        name = f"{side}_{role}{counts[role]}"
        if isinstance(layer, Reorder):
            stages.append(reordering(name, role, layer.source))
            continue
        if isinstance(layer, Radix):
            adders = before if isinstance(before, Mix) and before.kind == "butterfly" else None
            taps = _radix_taps(layer, adders, bits, exponent)
        else:
            taps = _mix_taps(layer, bits, exponent)
        stages.append(Stage(name, role, layer.sources.shape[1], (tuple(taps),)))
        if role != "butterfly":
            exponent = 0
    return tuple(stages)


def _mix_taps(mix: Mix, bits: int, exponent: int) -> list[Tap]:
    terms = zip(mix.sources, mix.weights, strict=True)
    if mix.kind == "butterfly":
        return [unit_tap(read_words(words, sign=signs.astype(np.int64))) for words, signs in terms]
    return [
        tap
        for words, weights in terms
        for tap in _constant_taps([read_words(words)], weights, bits, exponent + mix.exponent)
    ]


def _radix_taps(radix: Radix, adders: Mix | None, bits: int, exponent: int) -> list[Tap]:
    taps = []
    for words, weights in zip(radix.sources, radix.weights, strict=True):
        sources, signs = words[None], np.ones((1, len(words)), np.int64)
        if adders:
            # The earlier word first: it is the one that a butterfly does not negate.
            order = np.argsort(adders.sources, axis=0, kind="stable")
            sources = np.take_along_axis(adders.sources, order, 0)[:, words]
            signs = np.take_along_axis(adders.weights, order, 0)[:, words].astype(np.int64)
        signs = signs * (weights != 0)
        reads = [read_words(one, sign=sign) for one, sign in zip(sources, signs, strict=True) if sign.any()]
        if _are_shifts(weights):
            shifts = np.frexp(np.where(weights == 0, np.abs(weights).max(), weights))[1] - 1 + exponent
            direction = np.sign(weights).astype(np.int64)
            taps += [unit_tap(replace(one, sign=one.sign * direction), shifts) for one in reads]
        else:
            taps += _constant_taps(reads, weights, bits, exponent)
    return taps


def _constant_taps(reads: list[Read], weights: Floats, bits: int, exponent: int) -> list[Tap]:
    """Σ reads × weights·2^exponent, with the weights, which lie in [−1, 1], rounded to `bits` bits."""
    one = 1 << (bits - 1)
    integers = np.rint(weights * one).astype(np.int64)
    if not is_signed_shift(integers):
        # The multiplier's constant takes the first read's sign.
        lead = np.where(reads[0].sign < 0, -1, 1)
        integers = np.minimum(integers * lead, one - 1) * lead
    return weighted_taps(reads, integers, exponent + 1 - bits)
