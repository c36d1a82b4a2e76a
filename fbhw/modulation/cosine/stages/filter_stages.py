"""The stages between samples and bins.

Analysis applies the masks, folds their partial sums onto the bins, and applies the base filter in each bin.
Synthesis is its transpose. At each of its offsets a mask g has 2M partial sums: number ρ is over the taps
g[ρ + 2Ml], with signs that alternate with l.

This is Furtado 2003, equation (28), widened from one mask to every structure and interpolation.
"""

from dataclasses import replace
from math import gcd

import numpy as np

from fbhw.arrays import Ints
from fbhw.datapath.coefficients import CoefficientTable
from fbhw.modulation.base_filter import Branch, analysis_base, synthesis_base
from fbhw.modulation.cosine.stages.branches import Branches
from fbhw.modulation.cosine.stages.transform import Dct
from fbhw.plan.stage import Read, Stage, Tap
from fbhw.plan.taps import read, read_words, unit_tap, weighted_taps


def analysis_filter(branches: Branches, transform: Dct) -> list[Stage]:
    """From a stream of samples to the stream of bins, as `transform` orders them."""
    bands = branches.bands
    mask, words = _analysis_mask(branches)
    folds = []
    for folding in branches.foldings:
        sums = words[folding.mask, folding.shift % bands]
        fallen, signs = transform.fold(folding.shift + np.arange(len(sums)))
        folds.append(_gathering(bands, fallen, sums, signs))
    stages = [mask, Stage("analysis_fold", "fold", bands, tuple(folds))]
    if len(branches.base):
        stages.append(analysis_base(branches))
    return stages


def _mask_taps(mask: CoefficientTable, source: Read, index: Ints, signs: Ints) -> list[Tap]:
    """At each phase, `source` times tap `index` of the mask as its partial sum has it; zero past the end."""
    inside = np.minimum(index, len(mask.integers) - 1)
    alternation = 1 - 2 * (index // (2 * len(index)) % 2)
    integer = np.where(index == inside, mask.integers[inside] * alternation * signs, 0)
    return weighted_taps([source], integer, mask.exponents[inside])


def _analysis_mask(branches: Branches) -> tuple[Stage, dict[tuple[int, int], Ints]]:
    """The stage that makes all partial sums, and for each mask and offset the words that hold them.

    A stream has as many multipliers as its longest sum has taps, so the longer sums are packed together.
    """
    bands = branches.bands
    outputs: list[tuple[Tap, ...]] = []
    words: dict[tuple[int, int], Ints] = {}
    for number, mask in enumerate(branches.masks):
        length, offsets = len(mask.integers), branches.offsets(number)
        count = min(length, 2 * bands)
        offset, first_tap = np.repeat(offsets, count), np.tile(np.arange(count), len(offsets))
        packed = np.argsort(first_tap >= length % (2 * bands), kind="stable")
        word = np.empty(len(packed), dtype=np.int64)
        for start in range(0, len(packed), bands):
            # Later taps meet older samples, so counting down makes each multiplier read a plain delay line.
            sums = packed[start : start + bands]
            word[sums] = (len(outputs) + 1) * bands - 1 - np.arange(len(sums))
            spare = np.arange(1, bands - len(sums) + 1)
            index = np.r_[first_tap[sums], first_tap[sums[-1]] + spare][::-1]
            age = np.r_[offset[sums], np.full(len(spare), offset[sums[-1]])][::-1] + index
            delay = np.arange(bands) - (bands - 1) + age
            taps = []
            for block in range(0, length, 2 * bands):
                source = read(bands, 0, delay + block)
                taps += _mask_taps(mask, source, index + block, np.ones_like(index))
            outputs.append(tuple(taps))
        words |= {(number, one): row for one, row in zip(offsets, word.reshape(-1, count), strict=True)}
    return Stage("analysis_mask", "mask", bands, tuple(outputs)), words


def _gathering(bands: int, phases: Ints, words: Ints, signs: Ints) -> tuple[Tap, ...]:
    """Taps that add each of the input's `words`, with its sign, into the output's word at its phase."""
    taps = []
    left = np.flatnonzero(signs)
    while len(left):
        chosen = left[np.unique(phases[left], return_index=True)[1]]
        source, sign = np.zeros(bands, dtype=np.int64), np.zeros(bands, dtype=np.int64)
        source[phases[chosen]], sign[phases[chosen]] = words[chosen], signs[chosen]
        taps.append(unit_tap(read_words(source, sign=sign)))
        left = np.setdiff1d(left, chosen)
    return tuple(taps)


def synthesis_filter(branches: Branches, transform: Dct) -> list[Stage]:
    """From the stream of bins, as `transform` orders them, to a stream of samples."""
    bands = branches.bands
    stages, terms = [], {part: [Branch(part, 0, 1)] for part in range(len(branches.sums))}
    if len(branches.base):
        stage, terms = synthesis_base(branches)
        stages.append(stage)

    spread: list[tuple[Tap, ...]] = []
    taps = []
    for number, mask in enumerate(branches.masks):
        words, signs = {}, {}
        for offset in branches.offsets(number):
            words[offset], signs[offset] = len(spread) * bands, np.zeros(0, dtype=np.int64)
            for start in range(0, min(len(mask.integers), 2 * bands), bands):
                index = start + np.arange(bands)
                reads = []
                for position, folding in enumerate(branches.foldings):
                    if (folding.mask, folding.shift % bands) == (number, offset):
                        source, sign = transform.fold(folding.shift + index)
                        sign = sign * (index < len(mask.integers))
                        reads += [
                            read_words(term.stream * bands + source, term.frames, term.sign * sign)
                            for term in terms[position]
                        ]
                # The mask's coefficients take the first term's sign, so that a lone term is a plain copy.
                lead = np.where(reads[0].sign < 0, -1, 1)
                spread.append(tuple(unit_tap(replace(one, sign=one.sign * lead)) for one in reads))
                signs[offset] = np.r_[signs[offset], lead]
        taps += _synthesis_mask(bands, mask, words, signs)
    fold = Stage("synthesis_fold", "fold", bands, tuple(spread))
    return [*stages, fold, Stage("synthesis_mask", "mask", bands, (tuple(taps),))]


def _synthesis_mask(
    bands: int, mask: CoefficientTable, words: dict[int, int], signs: dict[int, Ints]
) -> list[Tap]:
    """The taps of one mask. At offset φ its inputs start at word words[φ], and are still to be × signs[φ].

    A block of n taps at offset φ serves the n output samples from φ on. Where n < M, the blocks of several
    offsets take turns on one multiplier.
    """
    if not words:
        return []
    first = min(words)
    step = gcd(bands, *(offset - first for offset in words))
    taps = []
    for start in range(0, len(mask.integers), bands):
        length = min(bands, len(mask.integers) - start)
        multipliers = -(-length // step)
        for multiplier in range(multipliers):
            index = np.full(bands, len(mask.integers))
            stream, delay, sign = np.zeros((3, bands), dtype=np.int64)
            for turn in range(multiplier - 2 * multipliers, bands // step, multipliers):
                begin = first + turn * step
                offset = begin % bands
                served = np.arange(max(begin, 0), min(begin + length, bands))
                if offset in words:
                    index[served] = start + served - begin
                    stream[served] = (words[offset] + start % (2 * bands)) // bands
                    delay[served] = offset + start
                    sign[served] = signs[offset][index[served] % (2 * bands)]
            taps += _mask_taps(mask, read(bands, stream, delay, np.abs(sign)), index, sign)
    return taps
