"""The largest value that each word of a bank can take, in exact arithmetic."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array, eye_array

from fbhw.arrays import Floats
from fbhw.plan.linear import LinearMap
from fbhw.wordlength.cascade import UnsizedCore

_COLUMNS = 32


@dataclass(frozen=True, eq=False)
class Peaks:
    """For each stage, a peak for each of its words."""

    analysis: list[Floats]
    """Reached by the worst input within ±1."""
    round_trip: list[Floats]
    """In synthesis, for whatever subbands analysis makes of input within ±1."""
    one_band: list[Floats]
    """In synthesis, for any one band within ±1 and the others silent."""


def peaks(analysis: UnsizedCore, synthesis: UnsizedCore) -> Peaks:
    """A word's peak is the sum of the sizes of its response to every input sample.

    The bins draw on disjoint input samples, so past them the sum need only run over bins.
    """
    filter_peaks = list(_impulse_sums(analysis.maps[: analysis.bins_at]))
    bins = filter_peaks[-1]
    forward, backward = analysis.maps[analysis.bins_at :], synthesis.maps[: synthesis.bins_at]
    through_both = _column_norms([*forward, *backward], bins, np.add)
    round_trip, one_band = (
        through_both[len(forward) :],
        _column_norms(backward, np.ones(len(bins)), np.maximum),
    )
    for linear in synthesis.maps[synthesis.bins_at :]:
        round_trip.append(linear.largest(round_trip[-1]))
        one_band.append(linear.largest(one_band[-1]))
    return Peaks(filter_peaks + through_both[: len(forward)], round_trip, one_band)


def _impulse_sums(maps: Sequence[LinearMap]) -> Iterator[Floats]:
    """After each map, Σ|response| of each word. Column age·M + phase is an input sample."""
    bands = maps[0].inputs
    response = eye_array(bands, format="csr")
    for linear in maps:
        rows = response[linear.source_word]
        columns = rows.indices + np.repeat(linear.source_age * bands, np.diff(rows.indptr))
        shape = rows.shape[0], rows.shape[1] + linear.depth * bands
        response = linear.matrix @ csr_array((rows.data, columns, rows.indptr), shape)
        yield np.asarray(abs(response).sum(axis=1))


def _column_norms(maps: Sequence[LinearMap], sizes: Floats, combine: np.ufunc) -> list[Floats]:
    """After each memoryless map, the sizes of each word's responses to inputs of `sizes`, combined."""
    norms = [np.zeros(linear.outputs) for linear in maps]
    for start in range(0, len(sizes), _COLUMNS):
        response = np.eye(len(sizes), min(_COLUMNS, len(sizes) - start), -start) * sizes[:, None]
        for linear, norm in zip(maps, norms, strict=True):
            response = linear.matrix @ response[linear.source_word]
            combine(norm, combine.reduce(np.abs(response), axis=1), out=norm)
    return norms
