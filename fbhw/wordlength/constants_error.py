"""SHIM: guesses the transform of a plan that does not say."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fbhw.arrays import Floats
from fbhw.bank.cosine import CosineCarrier as Carrier
from fbhw.modulation.base import TransformBlock
from fbhw.modulation.cosine.stages.transform import Transform, transform
from fbhw.plan.core import CorePlan
from fbhw.plan.linear import linear_maps
from fbhw.plan.stage import Stage
from fbhw.plan.taps import one_stream
from fbhw.spec.keys import MAX_COEFFICIENT_BITS
from fbhw.spec.tables import Side, TransformKind
from fbhw.wordlength.chain import UnsizedCore

# Constants that are all shifts do not show their width, but only very narrow ones are.
_WIDTHS_OF_SHIFTS = (2, 3, 4)
_PROBES = 8


def guessed_blocks(plan: CorePlan) -> Sequence[TransformBlock]:
    core = UnsizedCore(plan)
    parts = (
        [one_stream(stage, part) for stage in core.stages[core.transform]] for part in range(plan.use.parts)
    )
    return [_guessed(stages, plan.side, plan.use.scale(plan.side)) for stages in parts]


def _guessed(stages: Sequence[Stage], side: Side, scale: float) -> Transform:
    bands = stages[0].phases
    kind: TransformKind = "matrix" if any(stage.role == "matrix" for stage in stages) else "fast"
    probe = np.random.default_rng(0).standard_normal((bands, _PROBES))
    found = _bands_of(stages, side, probe)

    def distance(candidate: Transform) -> float:
        return float(np.linalg.norm(_bands_of(candidate.stages, side, probe) - found))

    candidates = []
    for twice_offset in (0, 1):
        carrier = Carrier(twice_offset, np.ones(bands, np.int64))
        widest = transform(carrier, side, MAX_COEFFICIENT_BITS, kind, scale)
        for bits in _widths(stages, widest):
            unsigned = _bands_of(transform(carrier, side, bits, kind, scale).stages, side, probe)
            signs = np.where((unsigned * found).sum(axis=1) < 0, -1, 1)
            candidates.append(transform(replace(carrier, signs=signs), side, bits, kind, scale))
    return min(candidates, key=distance)


def _bands_of(stages: Sequence[Stage], side: Side, bins: Floats) -> Floats:
    """What the stages make of each column of `bins`; in synthesis, what their transpose does."""
    matrices = [linear.frame_matrix for linear in linear_maps(stages)]
    for matrix in matrices if side == "analysis" else [matrix.T for matrix in reversed(matrices)]:
        bins = matrix @ bins
    return bins


def _widths(stages: Sequence[Stage], widest: Transform) -> set[int]:
    """Each bit less doubles the LSB of a stage's constants."""
    own, finest = _constant_exponents(stages), _constant_exponents(widest.stages)
    widths = {MAX_COEFFICIENT_BITS + finest[name] - own[name] for name in own.keys() & finest.keys()}
    return {bits for bits in widths if 2 <= bits <= MAX_COEFFICIENT_BITS} or set(_WIDTHS_OF_SHIFTS)


def _constant_exponents(stages: Sequence[Stage]) -> dict[str, int]:
    return {
        stage.name: int(tap.exponent.min())
        for stage in stages
        for tap in stage.taps
        if tap.integer is not None
    }
