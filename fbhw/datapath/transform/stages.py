"""From a transform's layers, or its matrix, to stages with quantised constants."""

from collections import Counter
from dataclasses import replace

import numpy as np

from fbhw.arrays import Floats, Ints
from fbhw.datapath.transform.kinds import stage_name
from fbhw.datapath.transform.layers import Layer, Mix, Radix, Reorder
from fbhw.plan.stage import Read, Stage, Tap
from fbhw.plan.taps import is_signed_shift, read_words, unit_tap, weighted_taps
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
    taker = min(constants, key=lambda index: sum(are_shifts(row) for row in constants[index].weights))
    return [*layers[:taker], constants[taker].scaled(gain), *layers[taker + 1 :]]


def are_shifts(weights: Floats) -> bool:
    """Whether all that are not zero are powers of two, or their negatives."""
    return bool(weights.any() and (np.abs(np.frexp(weights[weights != 0])[0]) == 0.5).all())


def layer_stages(
    layers: list[Layer], side: Side, bits: int, exponent: int, streams: int = 1
) -> tuple[Stage, ...]:
    """The first constants take the gain, 2^exponent. A butterfly ahead of a radix becomes its pre-adders.

    The layers' words are those of `streams` streams, one after another.
    """
    has_constants = any(layer.role not in ("butterfly", "order") for layer in layers)
    counts: Counter[str] = Counter()
    stages = []
    for before, layer, after in zip([None, *layers], layers, [*layers[1:], None], strict=False):
        role = layer.role
        if role == "butterfly" and isinstance(after, Radix):
            continue
        counts[role] += 1
        name = stage_name(side, role, counts[role])
        own = 0 if role == "order" or (role == "butterfly" and has_constants) else exponent
        exponent -= own
        if isinstance(layer, Reorder):
            outputs = [[unit_tap(read_words(words))] for words in np.split(layer.source, streams)]
        else:
            adders = before if isinstance(before, Mix) and before.role == "butterfly" else None
            pieces = zip(
                np.split(layer.sources, streams, 1), np.split(layer.weights, streams, 1), strict=True
            )
            outputs = [
                _radix_taps(Radix(*piece), adders, bits, own)
                if isinstance(layer, Radix)
                else _mix_taps(*piece, None if role == "butterfly" else bits, own + layer.exponent)
                for piece in pieces
            ]
        stages.append(Stage(name, role, len(outputs[0][0].exponent), tuple(map(tuple, outputs))))
    return tuple(stages)


def _mix_taps(sources: Ints, weights: Floats, bits: int | None, exponent: int) -> list[Tap]:
    """With no `bits`, the weights are signs."""
    terms = zip(sources, weights, strict=True)
    if bits is None:
        return [unit_tap(read_words(words, sign=signs.astype(np.int64)), exponent) for words, signs in terms]
    return [tap for words, own in terms for tap in _constant_taps([read_words(words)], own, bits, exponent)]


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
        if not signs.any():
            continue
        reads = [read_words(one, sign=sign) for one, sign in zip(sources, signs, strict=True) if sign.any()]
        if are_shifts(weights):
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
