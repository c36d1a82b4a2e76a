"""From a transform's layers, or its matrix, to stages with quantised constants."""

from collections import Counter
from dataclasses import replace

import numpy as np

from fbhw.arrays import Floats
from fbhw.datapath.transform.kinds import stage_name
from fbhw.datapath.transform.layers import Layer, Mix, Radix, Reorder
from fbhw.plan.stage import Read, Stage, Tap
from fbhw.plan.taps import is_signed_shift, read_words, reordering, unit_tap, weighted_taps
from fbhw.spec.tables import Side


def matrix_stage(matrix: Floats, side: Side, bits: int, exponent: int) -> Stage:
    """Applies matrix·2^exponent, as bands × bins, or in synthesis its transpose."""
    bands = len(matrix)
    taps = [
        tap
        for word, column in enumerate(matrix.T if side == "analysis" else matrix)
        for tap in _constant_taps([read_words(np.full(bands, word))], column, bits, exponent)
    ]
    return Stage(stage_name(side, "matrix"), "matrix", bands, (tuple(taps),))


def with_gain(layers: list[Layer], gain: float) -> list[Layer]:
    """A gain of at most 1 goes to the first constants where it takes the fewest new multipliers."""
    sums = {index: layer for index, layer in enumerate(layers) if not isinstance(layer, Reorder)}
    constants = {index: layer for index, layer in sums.items() if layer.role != "butterfly"}
    taker = min(constants, key=lambda index: sum(_are_shifts(row) for row in constants[index].weights))
    return [*layers[:taker], constants[taker].scaled(gain), *layers[taker + 1 :]]


def _are_shifts(weights: Floats) -> bool:
    return bool(weights.any() and (np.abs(np.frexp(weights[weights != 0])[0]) == 0.5).all())


def layer_stages(layers: list[Layer], side: Side, bits: int, exponent: int) -> tuple[Stage, ...]:
    """The first constants take the gain, 2^exponent. A butterfly ahead of a radix becomes its pre-adders."""
    counts: Counter[str] = Counter()
    stages = []
    for before, layer, after in zip([None, *layers], layers, [*layers[1:], None], strict=False):
        role = layer.role
        if role == "butterfly" and isinstance(after, Radix):
            continue
        counts[role] += 1
        name = stage_name(side, role, counts[role])
        if isinstance(layer, Reorder):
            stages.append(reordering(name, role, layer.source))
            continue
        if isinstance(layer, Radix):
            adders = before if isinstance(before, Mix) and before.role == "butterfly" else None
            taps = _radix_taps(layer, adders, bits, exponent)
        else:
            taps = _mix_taps(layer, bits, exponent)
        stages.append(Stage(name, role, layer.sources.shape[1], (tuple(taps),)))
        if role != "butterfly":
            exponent = 0
    return tuple(stages)


def _mix_taps(mix: Mix, bits: int, exponent: int) -> list[Tap]:
    terms = zip(mix.sources, mix.weights, strict=True)
    if mix.role == "butterfly":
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
