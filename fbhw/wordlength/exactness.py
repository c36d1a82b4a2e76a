"""The proof that a round trip returns every input exactly.

Before its last rounding, an output is the delayed input plus an error: a linear one, from the coefficients
and the transform's constants, and each earlier rounding through its impulse response. While the sizes of all
those sum to under half an LSB, the last rounding lands on the input's own word, which the port can hold.
The proof reads nothing but the stages, so it also covers whatever is wrong with them.
"""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array, eye_array

from fbhw.arrays import Floats
from fbhw.plan.core import Step
from fbhw.plan.linear import LinearMap
from fbhw.plan.stage import Terms
from fbhw.wordlength.chain import UnsizedCore
from fbhw.wordlength.responses import Sparse, carried, column_responses, impulse_responses

LIMIT_LSB = 0.5

# Of the sums here, for each band and relative to the largest output: some ten times what doubles lose.
_DOUBLE_ERROR = 2.0**-50
_SAFETY = 1 + 2.0**-30


class RoundTripError:
    """How far analysis, then synthesis, can be from the input `delay_samples` earlier, at any word widths."""

    def __init__(self, analysis: UnsizedCore, synthesis: UnsizedCore, delay_samples: int) -> None:
        self._last = synthesis.port_stage
        ahead, behind = analysis.maps[analysis.filters], synthesis.maps[synthesis.filters]
        transforms = analysis.maps[analysis.transform] + synthesis.maps[synthesis.transform]

        bin_peaks: Floats = abs(_response(ahead)).sum(axis=1)
        main, stray = _main_and_stray(transforms, np.c_[bin_peaks, _unit_errors(ahead).T])
        main_sizes = abs(main.frame_matrix)
        spread = _summed_over_ages(_response(behind), behind[0].inputs)

        whole = _response([*ahead, main, *behind])
        self.linear: Floats = _distance_from_delay(whole, delay_samples) + spread @ stray[:, 0]
        """The most that coefficients and constants move each sample of a frame, for input within ±1."""
        self.linear += _DOUBLE_ERROR * (whole.shape[0] + 64) * (spread @ (main_sizes @ bin_peaks))
        at_bins = np.c_[main_sizes @ _unit_errors(ahead).T + stray[:, 1:], _unit_errors(transforms).T]
        gains = [*(spread @ at_bins).T, *_unit_errors(behind)]
        names = [stage.name for stage in analysis.stages + synthesis.stages]
        self.gains: dict[str, Floats] = dict(zip(names, gains, strict=True))
        """The most that each sample of a frame can move, if every word of a stage moves by up to 1."""

    def bound_lsb(self, steps: Sequence[Step]) -> float:
        """For both cores' steps. Under `LIMIT_LSB`, every input returns exactly unless a word saturates."""
        errors = self.linear * steps[0].input.full_scale
        for step in (step for step in steps if step.dropped_bits > 0):
            # The last rounding removes a small error only as far as it goes to the nearest word.
            error = step.rounding.largest_error() - (LIMIT_LSB if step.stage.name == self._last else 0)
            errors += self.gains[step.stage.name] * step.output.lsb * error
        return float(errors.max()) * _SAFETY / steps[-1].output.lsb


def _response(maps: list[LinearMap]) -> Sparse:
    *_, last = impulse_responses(maps)
    return last


def _unit_errors(maps: list[LinearMap]) -> Floats:
    """A row for each map: what errors of up to 1 in all its words can do to each word at the end."""
    return carried(maps, [np.zeros(maps[0].inputs), *(np.ones(linear.outputs) for linear in maps)])[1:]


def _main_and_stray(transforms: list[LinearMap], sizes: Floats) -> tuple[LinearMap, Floats]:
    """Both transforms return each bin in one place. Gives that map, and |all the rest| × `sizes`."""
    count = len(sizes)
    places, weights, stray, done = np.zeros(count, np.int64), np.zeros(count), np.zeros(sizes.shape), 0
    for index, response in column_responses(transforms, eye_array(count, format="csr")):
        if index == len(transforms) - 1:
            own, magnitudes = np.arange(response.shape[1]), np.abs(response)
            rows, bins = magnitudes.argmax(axis=0), done + own
            places[bins], weights[bins] = rows, response[rows, own]
            magnitudes[rows, own] = 0
            stray += magnitudes @ sizes[bins]
            done += len(own)
    return LinearMap(Terms(places, np.arange(count), np.zeros(count, np.int64), weights), count, count), stray


def _summed_over_ages(response: Sparse, inputs: int) -> Sparse:
    terms = response.tocoo()
    return csr_array((np.abs(terms.data), (terms.row, terms.col % inputs)), (response.shape[0], inputs))


def _distance_from_delay(response: Sparse, delay_samples: int) -> Floats:
    """Σ|response − a pure delay| for each sample of a frame."""
    terms, bands = response.tocoo(), response.shape[0]
    age, phase = np.divmod(terms.col, bands)
    on_time = age * bands + terms.row - phase == delay_samples
    gain = np.bincount(terms.row, terms.data * on_time, bands)
    return np.asarray(np.abs(gain - 1) + np.bincount(terms.row, np.abs(terms.data) * ~on_time, bands))
