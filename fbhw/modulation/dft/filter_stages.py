"""The stages between samples and bins. The real and the imaginary part go through the same filters.

Each product goes to the bin of its sample's index, counted from reset, so the bands need no rotator. A mask
runs once for each *pass*: each place in the frame at which a row or a tap of the base filter needs its
output. Synthesis is the transpose.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from fbhw.arrays import Ints
from fbhw.bank.design import Design
from fbhw.datapath.coefficients import CoefficientTable
from fbhw.modulation.base_filter import (
    BaseFilter,
    Branch,
    BranchSum,
    analysis_base,
    base_integers,
    mask_tables,
    synthesis_base,
)
from fbhw.modulation.dft.transform import Fft
from fbhw.plan.stage import Read, Stage, Tap
from fbhw.plan.taps import read, read_words, unit_tap, weighted_taps
from fbhw.spec.tables import Side


class Pass(NamedTuple):
    """Mask number `mask` on one part, `offset` samples late, which is under M."""

    part: int
    mask: int
    offset: int


@dataclass(frozen=True, eq=False)
class _Passes(BaseFilter):
    """Pass n is stream n of the branches. Without a base filter, it is the one that sum n has alone."""

    masks: list[CoefficientTable]
    passes: list[Pass]


def row_offsets(design: Design, side: Side) -> list[int]:
    """For each row, the samples by which it ends before its frame does; in synthesis, starts after."""
    starts = list(range(0, design.bands, design.layout.hop))
    return starts[::-1] if side == "analysis" else starts


def _passes(design: Design, tables: Mapping[str, CoefficientTable], side: Side) -> _Passes:
    step, (base, exponent) = design.prototype.interpolation, base_integers(tables)
    passes: dict[Pass, int] = {}

    def branch(part: int, mask: int, delay: int) -> Branch:
        frames, offset = divmod(delay, design.bands)
        return Branch(passes.setdefault(Pass(part, mask, offset), len(passes)), frames, turn=offset)

    def summed(part: int, late: int) -> BranchSum:
        if not len(base):
            return BranchSum((), branch(part, 0, late))
        weighted = tuple(branch(part, 0, late + index * step) for index in range(len(base)))
        middle = late + (len(base) - 1) // 2 * step
        return BranchSum(weighted, branch(part, 1, middle) if "bypass_mask" in tables else None)

    sums = tuple(summed(part, late) for part in range(2) for late in row_offsets(design, side))
    return _Passes(design.bands, base, exponent, sums, mask_tables(tables), list(passes))


def analysis_filter(design: Design, tables: Mapping[str, CoefficientTable], transform: Fft) -> list[Stage]:
    """From the two streams of a sample's parts to the streams of bins."""
    found, bands, outputs = _passes(design, tables, "analysis"), design.bands, []
    for part, mask, offset in found.passes:
        newest = read(bands, part, offset)
        outputs.append(tuple(_mask_taps(found.masks[mask], newest, np.arange(bands)[::-1], transform.sign)))
    stage = Stage("analysis_mask", "mask", bands, tuple(outputs))
    return [stage, analysis_base(found)] if len(found.base) else [stage]


def synthesis_filter(design: Design, tables: Mapping[str, CoefficientTable], transform: Fft) -> list[Stage]:
    """From the streams of bins to the two streams of a sample's parts."""
    found, bands, rows = _passes(design, tables, "synthesis"), design.bands, design.layout.rows
    stages, terms = [], {stream: [Branch(stream, 0)] for stream in range(len(found.passes))}
    if len(found.base):
        base, terms = synthesis_base(found)
        stages.append(base)
    if any(len(own) > 1 for own in terms.values()):
        sums = (
            tuple(unit_tap(read(bands, one.stream, one.frames * bands, one.sign)) for one in terms[stream])
            for stream in range(len(found.passes))
        )
        stages.append(Stage("synthesis_fold", "fold", bands, tuple(sums)))
        terms = {stream: [Branch(stream, 0)] for stream in terms}

    phase = np.arange(bands)
    outputs: tuple[list[Tap], list[Tap]] = [], []
    for stream, (part, mask, offset) in enumerate(found.passes):
        # Under a base filter no row is turned.
        (term,), phases = terms[stream], transform.bin_phases(stream % rows)
        words = term.stream * bands + phases[(phase - design.delay_samples) % bands]
        newest = read_words(words, term.frames + (phase < offset))
        outputs[part].extend(
            _mask_taps(found.masks[mask], newest, (phase - offset) % bands, term.sign * transform.sign)
        )
    return [*stages, Stage("synthesis_mask", "mask", bands, tuple(map(tuple, outputs)))]


def _mask_taps(mask: CoefficientTable, newest: Read, first: Ints, sign: int) -> list[Tap]:
    """At each phase, `sign` × Σ mask[first + Ml] × the word l frames before `newest`."""
    bands, length, taps = len(first), len(mask.integers), []
    for start in range(0, length, bands):
        index = np.minimum(first + start, length - 1)
        integers = np.where(index == first + start, sign * mask.integers[index], 0)
        taps += weighted_taps([replace(newest, delay=newest.delay + start)], integers, mask.exponents[index])
    return taps
