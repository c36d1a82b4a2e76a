"""The largest value that each word of a bank can take, in exact arithmetic."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Floats
from fbhw.plan.linear import LinearMap
from fbhw.wordlength.cascade import UnsizedCore
from fbhw.wordlength.responses import column_responses, impulse_responses


@dataclass(frozen=True, eq=False)
class Peaks:
    """For each stage, a peak for each of its words."""

    analysis: list[Floats]
    """Reached by the worst input within ±1."""
    synthesis: list[Floats]
    """For whatever subbands analysis makes of input within ±1; in a sender, for any symbols within ±1."""
    one_band: list[Floats]
    """In synthesis, for any one band within ±1 and the others silent."""


def peaks(analysis: UnsizedCore, synthesis: UnsizedCore) -> Peaks:
    """A word's peak is the sum of the sizes of its response to every input sample.

    The bins of one transform draw on disjoint input samples, so past them the sum need only run over bins.
    """
    responses = impulse_responses(analysis.maps[: analysis.bins_at])
    filter_peaks: list[Floats] = [np.asarray(abs(response).sum(axis=1)) for response in responses]
    bins, ones = filter_peaks[-1], np.ones(len(filter_peaks[-1]))
    forward, backward = analysis.maps[analysis.bins_at :], synthesis.maps[: synthesis.bins_at]
    if analysis.use.is_transmultiplexer:
        both = _column_norms(forward, bins, np.add) + _column_norms(backward, ones, np.add)
    else:
        both = _column_norms([*forward, *backward], bins, np.add)
    every_band, one_band = both[len(forward) :], _column_norms(backward, ones, np.maximum)
    for linear in synthesis.maps[synthesis.bins_at :]:
        every_band.append(linear.largest(every_band[-1]))
        one_band.append(linear.largest(one_band[-1]))
    return Peaks(filter_peaks + both[: len(forward)], every_band, one_band)


def _column_norms(maps: Sequence[LinearMap], sizes: Floats, combine: np.ufunc) -> list[Floats]:
    """After each memoryless map, the sizes of each word's responses to inputs of `sizes`, combined."""
    norms = [np.zeros(linear.outputs) for linear in maps]
    for index, response in column_responses(maps, sizes):
        combine(norms[index], combine.reduce(np.abs(response), axis=1), out=norms[index])
    return norms
