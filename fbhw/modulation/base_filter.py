"""The base filter of a masked prototype, which runs in each bin, whatever the modulation."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from fbhw.arrays import Ints
from fbhw.datapath.coefficients import CoefficientTable
from fbhw.plan.stage import Read, Stage, Tap
from fbhw.plan.taps import read, read_words, unit_tap, weighted_taps


@dataclass(frozen=True)
class Branch:
    """A stream, `frames` frames late, with a sign. Those under the base filter are outputs of the masks.

    In analysis, phase p takes that frame's word at phase p + `turn`, counted round the frame.
    """

    stream: int
    frames: int
    sign: int = 1
    turn: int = 0


@dataclass(frozen=True)
class BranchSum:
    """The prototype is Σ base[i]·weighted[i], plus `bypass` with weight 1."""

    weighted: tuple[Branch, ...]
    bypass: Branch | None


@dataclass(frozen=True, eq=False)
class BaseFilter:
    """Its taps are `base`·2^`base_exponent`; a flattened prototype has none.

    `sums` has one entry for each stream of bins that the transform takes or gives.
    """

    bands: int
    base: Ints
    base_exponent: int
    sums: tuple[BranchSum, ...]


def base_integers(tables: Mapping[str, CoefficientTable]) -> tuple[Ints, int]:
    """The base filter's taps as integers, and the one exponent that they then share."""
    if "base" not in tables:
        return np.zeros(0, dtype=np.int64), 0
    exponent = int(tables["base"].exponents.min())
    return tables["base"].integers << (tables["base"].exponents - exponent), exponent


def mask_tables(tables: Mapping[str, CoefficientTable]) -> list[CoefficientTable]:
    """In the order that they are numbered in."""
    return [
        tables[name] for name in ("taps", "mask", "even_mask", "odd_mask", "bypass_mask") if name in tables
    ]


def analysis_base(branches: BaseFilter) -> Stage:
    """From the masks' streams to those of the bins."""
    bands = branches.bands

    def delayed(branch: Branch) -> Read:
        phases = (np.arange(bands) + branch.turn) % bands
        return read_words(branch.stream * bands + phases, branch.frames, branch.sign)

    outputs = []
    for summed in branches.sums:
        taps = _mirrored_taps(list(map(delayed, summed.weighted)), branches.base, branches.base_exponent)
        # Neighbours then share a delay line and the sign of their pre-adder, when they share a multiplier.
        taps.sort(key=lambda tap: int(tap.reads[0].stream[0]))
        outputs.append((*taps, unit_tap(delayed(summed.bypass))) if summed.bypass else tuple(taps))
    return Stage("analysis_base", "base", bands, tuple(outputs))


def synthesis_base(branches: BaseFilter) -> tuple[Stage, dict[int, list[Branch]]]:
    """The transpose; and for each stream that a mask takes, the stage's outputs that add up to it."""
    outputs: list[list[Tap]] = []
    terms: dict[int, list[Branch]] = {}
    for source in range(len(branches.sums)):
        for stream, own in _transposed(branches, source, outputs).items():
            terms.setdefault(stream, []).extend(own)
    return Stage("synthesis_base", "base", branches.bands, tuple(map(tuple, outputs))), terms


def _transposed(branches: BaseFilter, source: int, outputs: list[list[Tap]]) -> dict[int, list[Branch]]:
    """Adds to `outputs` a filter for each stream that one input feeds, on one delay line. Gives their terms.

    In a symmetric base filter each of them is its own mirror image or another's. Two that mirror each other
    are replaced by half their sum and half their difference, which mirror themselves and so keep their
    pre-adders. The transposed form would need a full-width delay line for each stream.
    """
    bands, base = branches.bands, branches.base
    weighted, bypass = branches.sums[source].weighted, branches.sums[source].bypass
    members: dict[int, list[int]] = {}
    for index, branch in enumerate(weighted):
        members.setdefault(branch.stream, []).append(index)
    signed = base * np.array([branch.sign for branch in weighted], dtype=np.int64)
    symmetric = np.array_equal(base, base[::-1])
    limit = 1 << int(np.abs(base).max()).bit_length()

    terms: dict[int, list[Branch]] = {}
    for stream, own in members.items():
        if stream in terms:
            continue
        reads = [read(bands, source, weighted[index].frames * bands) for index in own]
        mirror = weighted[len(weighted) - 1 - own[0]].stream
        if mirror == stream or not symmetric:
            terms[stream] = [Branch(len(outputs), 0, 1)]
            outputs.append(_mirrored_taps(reads, signed[own], branches.base_exponent))
            continue
        other = members[mirror]
        lag = weighted[other[0]].frames - weighted[own[0]].frames
        terms[stream], terms[mirror] = [], []
        for sign in (1, -1):
            doubled = signed[own] + sign * signed[other]
            taps = _mirrored_taps(reads, doubled, branches.base_exponent - 1, limit)
            if taps or (sign == -1 and not terms[stream]):
                terms[stream].append(Branch(len(outputs), 0, 1))
                terms[mirror].append(Branch(len(outputs), lag, sign))
                outputs.append(taps)
    if bypass:
        terms[bypass.stream] = [Branch(len(outputs), 0, bypass.sign)]
        outputs.append([unit_tap(read(bands, source, bypass.frames * bands))])
    return terms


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
