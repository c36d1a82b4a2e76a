"""The stages between samples and bins.

Analysis applies the masks, folds their partial sums onto the bins, and applies the base filter in each bin.
Synthesis is its transpose. At each of its offsets a mask g has 2M partial sums: number ρ is over the taps
g[ρ + 2Ml], with signs that alternate with l.

This is Furtado 2003, equation (28), widened from one mask to every structure and interpolation.
"""

from collections.abc import Sequence
from dataclasses import replace
from math import gcd

import numpy as np

from fbhw.arrays import Ints
from fbhw.datapath.coefficients import CoefficientTable
from fbhw.modulation.base import TransformBlock
from fbhw.modulation.cosine.stages.branches import Branch, Branches, BranchSum
from fbhw.plan.stage import Read, Stage, Tap
from fbhw.plan.taps import read, read_words, unit_tap, weighted_taps


def analysis_filter(branches: Branches, transform: TransformBlock) -> list[Stage]:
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
        outputs = tuple(_analysis_base(branches, one) for one in branches.sums)
        stages.append(Stage("analysis_base", "base", bands, outputs))
    return stages


def _analysis_base(branches: Branches, summed: BranchSum) -> tuple[Tap, ...]:
    def delayed(branch: Branch) -> Read:
        return read(branches.bands, branch.stream, branch.frames * branches.bands, branch.sign)

    reads = [delayed(branch) for branch in summed.weighted]
    taps = _mirrored_taps(reads, branches.base, branches.base_exponent)
    # Neighbours then share a delay line and the sign of their pre-adder, when they share a multiplier.
    taps.sort(key=lambda tap: int(tap.reads[0].stream[0]))
    if summed.bypass:
        taps.append(unit_tap(delayed(summed.bypass)))
    return tuple(taps)


def _mirrored_taps(
    reads: Sequence[Read], integers: Ints, exponent: int, limit: int | None = None
) -> list[Tap]:
    """Σ reads × integers, where a tap and its mirror image share a multiplier if their sizes are equal.

    A coefficient of `limit` or more, a power of two, gives that much to a shift and keeps the rest.
    """
    taps = []
    for index in range((len(reads) + 1) // 2):
        mirror = len(reads) - 1 - index
        first, second = int(integers[index]), int(integers[mirror])
        groups = [([reads[index]], first)]
        if mirror != index and abs(first) == abs(second):
            sign = 1 if first == second else -1
            groups[0][0].append(replace(reads[mirror], sign=reads[mirror].sign * sign))
        elif mirror != index:
            groups.append(([reads[mirror]], second))
        for group, integer in groups:
            excess = int(np.sign(integer)) * limit if limit and abs(integer) >= limit else 0
            taps += weighted_taps(group, excess, exponent) + weighted_taps(group, integer - excess, exponent)
    return taps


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


def synthesis_filter(branches: Branches, transform: TransformBlock) -> list[Stage]:
    """From the stream of bins, as `transform` orders them, to a stream of samples."""
    bands = branches.bands
    stages, terms = [], {part: [Branch(part, 0, 1)] for part in range(len(branches.sums))}
    if len(branches.base):
        outputs: list[list[Tap]] = []
        found = [_synthesis_base(branches, part, outputs) for part in range(len(branches.sums))]
        terms = {
            folding: [term for one in found for term in one.get(folding, [])]
            for folding in range(len(branches.foldings))
        }
        stages.append(Stage("synthesis_base", "base", bands, tuple(map(tuple, outputs))))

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


def _synthesis_base(branches: Branches, part: int, outputs: list[list[Tap]]) -> dict[int, list[Branch]]:
    """Adds to `outputs` a filter for each folding of one part, all on one delay line. Gives their terms.

    In a symmetric base filter each of them is its own mirror image or another's. Two that mirror each other
    are replaced by half their sum and half their difference, which mirror themselves and so keep their
    pre-adders. The transposed form would need a full-width delay line for each folding.
    """
    bands, base = branches.bands, branches.base
    weighted, bypass = branches.sums[part].weighted, branches.sums[part].bypass
    members: dict[int, list[int]] = {}
    for index, branch in enumerate(weighted):
        members.setdefault(branch.stream, []).append(index)
    signed = base * np.array([branch.sign for branch in weighted], dtype=np.int64)
    symmetric = np.array_equal(base, base[::-1])
    limit = 1 << int(np.abs(base).max()).bit_length()

    terms: dict[int, list[Branch]] = {}
    for folding, own in members.items():
        if folding in terms:
            continue
        reads = [read(bands, part, weighted[index].frames * bands) for index in own]
        mirror = weighted[len(weighted) - 1 - own[0]].stream
        if mirror == folding or not symmetric:
            terms[folding] = [Branch(len(outputs), 0, 1)]
            outputs.append(_mirrored_taps(reads, signed[own], branches.base_exponent))
            continue
        other = members[mirror]
        lag = weighted[other[0]].frames - weighted[own[0]].frames
        terms[folding], terms[mirror] = [], []
        for sign in (1, -1):
            doubled = signed[own] + sign * signed[other]
            taps = _mirrored_taps(reads, doubled, branches.base_exponent - 1, limit)
            if taps or (sign == -1 and not terms[folding]):
                terms[folding].append(Branch(len(outputs), 0, 1))
                terms[mirror].append(Branch(len(outputs), lag, sign))
                outputs.append(taps)
    if bypass:
        terms[bypass.stream] = [Branch(len(outputs), 0, bypass.sign)]
        outputs.append([unit_tap(read(bands, part, bypass.frames * bands))])
    return terms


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
