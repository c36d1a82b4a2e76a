"""The error that rounding the transform's constants makes, for a plan whose constants are as they should be.

The plan gives only the kind of transform, its signs, its use and the width of its constants. The constants
themselves are worked out afresh, so that a wrong one in the plan can never excuse its own error.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.fft import dct

from fbhw.arrays import Floats
from fbhw.bank.design import Carrier
from fbhw.datapath.transform.stages import Transform, transform
from fbhw.plan.linear import linear_maps
from fbhw.plan.stage import Stage
from fbhw.spec.keys import MAX_COEFFICIENT_BITS
from fbhw.spec.tables import Side, TransformKind

# Constants that are all shifts do not show their width, but only very narrow ones are.
_WIDTHS_OF_SHIFTS = (2, 3, 4)
_PROBES = 8


@dataclass(frozen=True, eq=False)
class ConstantsError:
    """Of one side's transform. Bins are in the order of their stream, with its signs."""

    intended: Transform

    @cached_property
    def matrix(self) -> Floats:
        """The quantised transform less the ideal one, as bands × bins, with the side's gain."""
        intended = self.intended
        error = intended.matrix()
        error -= intended.carrier.matrix()
        return np.asarray(error[:, intended.bins] * (intended.signs * intended.gain))

    def ideal_bins(self, bands: Floats) -> Floats:
        """The transpose of the ideal transform, with the side's gain, on each column of `bands`."""
        intended, carrier = self.intended, self.intended.carrier
        bins = dct(bands * carrier.signs[:, None], 4 if carrier.half_integer else 2, axis=0, overwrite_x=True)
        return np.asarray(bins[intended.bins] * (intended.signs * intended.gain / 2)[:, None])

    @property
    def bin_energies(self) -> Floats:
        """The ideal transform's columns are orthogonal, with these sums of squares."""
        intended = self.intended
        doubled = (intended.bins == 0) & (not intended.carrier.half_integer)
        return np.asarray(intended.gain**2 * len(doubled) / 2 * (1 + doubled))


def constants_error(stages: Sequence[Stage], side: Side, scale: float = 1.0) -> ConstantsError:
    """For the `stages` between a core's bins and one part of its subbands. `scale` is `Use.scale`."""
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
    return ConstantsError(min(candidates, key=distance))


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
