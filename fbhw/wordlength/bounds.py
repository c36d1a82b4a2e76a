"""How far the integer model can stray from the floating-point one, and the hardest inputs.

A core is filters on one side of its bins and a transform on the other. Within each, every rounding goes to
the end by its true impulse response. Carrying errors across the bins by their sizes alone loses next to
nothing, since each tap of the prototype falls on one bin.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike

from fbhw.arrays import Floats, Ints
from fbhw.bank.design import Design
from fbhw.bank.use import SPLIT, Use
from fbhw.plan.core import CorePlan, Step
from fbhw.plan.format import Format
from fbhw.plan.linear import LinearMap
from fbhw.plan.taps import one_stream
from fbhw.spec.tables import Side
from fbhw.wordlength.chain import UnsizedCore
from fbhw.wordlength.constants_error import ConstantsError, constants_error
from fbhw.wordlength.low_bits import LowBits, StageRoundOff
from fbhw.wordlength.responses import carried

# The floating-point model is not exact either. This is far above its error, relative to its largest value.
_DOUBLE_ERROR = 2.0**-46


def error_bound_lsb(plan: CorePlan, input_peak: int | None = None) -> float:
    """The most that a core's output can differ from the floating-point model's, while nothing saturates.

    It is a proof, in output LSBs, for any input whose words are at most `input_peak` in size; by default, for
    any input at all. The model is that of the quantised filters, with an ideal transform and the plan's
    `use`; a complex word's parts count singly. The bound allows for each rounding and for correctly rounded
    constants, so a plan with a wrong coefficient can exceed it.
    """
    core = _cut(plan)
    peak = _peaks(plan.input, core.maps[0].inputs, input_peak)
    return (float(core.error_peaks(peak).max()) + _double_error(core.maps, peak)) / plan.output.lsb


def round_trip_bound_lsb(plans: Mapping[Side, CorePlan], input_peak: int | None = None) -> float:
    """As `error_bound_lsb`, for one core fed by the other, against both sides' model.

    Analysis comes first, or in a transmultiplexer synthesis.
    """
    use = plans["analysis"].use
    sending, receiving = (plans[side] for side in use.sides)
    first, second = _cut(sending), _cut(receiving)
    peak = _peaks(sending.input, sending.bands, input_peak)
    if use.is_transmultiplexer:
        moved = second.filters.peaks(first.error_peaks(peak))
        error = second.error_peaks(_peaks(receiving.input, receiving.bands, None))
        error += second.transform.peaks(moved) + second.constants_peaks(moved)
    else:
        error = second.filters.carry(_bin_errors(first, second, peak))
    return (float(error.max()) + _double_error(first.maps + second.maps, peak)) / receiving.output.lsb


def _bin_errors(analysis: "_CutPlan", synthesis: "_CutPlan", peak: Floats) -> Floats:
    """In synthesis, after both transforms."""
    first, second = analysis.transform, synthesis.transform
    bins = _Section(first.maps + second.maps, first.errors + second.errors).carry(
        analysis.filters.carry(0 * peak)
    )
    bin_peaks = np.split(analysis.filters.peaks(peak), len(analysis.constants))
    added = []
    for ahead, back, sizes in zip(analysis.constants, synthesis.constants, bin_peaks, strict=True):
        # With A the analysis transform, S the transpose of the other, and errors a and s: Sᵀa + sᵀA + sᵀa.
        first_order = np.abs(back.ideal_bins(ahead.matrix) + ahead.ideal_bins(back.matrix).T) @ sizes
        added.append(first_order + np.abs(ahead.matrix) @ sizes @ np.abs(back.matrix))
    return np.asarray(bins + np.concatenate(added))


def predicted_error_lsb(plan: CorePlan, words: ArrayLike) -> float:
    """The rms distance, in output LSBs, to expect between a core and the floating-point model.

    `words` is the core's input from rest: at least a frame of integers, as `IntegerModel.process` takes them.
    They must be noise that saturates nothing, since each rounding is taken to add white noise of its own.
    """
    core, flat, size = _cut(plan), np.asarray(words).ravel(), plan.bands * plan.input_parts
    frames = flat[: len(flat) - len(flat) % size].reshape(-1, plan.bands, plan.input_parts)
    block = inputs = frames.T.reshape(size, -1).astype(float) * plan.input.lsb
    signal, low_bits, variances = np.mean(block**2, axis=1), LowBits.of_port(plan.input, size), []
    for step, linear in zip(plan.steps, core.maps, strict=True):
        variance, low_bits = StageRoundOff(linear, signal).apply(low_bits, step)
        block = linear.respond(block)
        signal = np.mean(block**2, axis=1)
        variances.append(np.minimum(variance, signal))

    power, split = np.zeros(size), core.bins_at
    for part in slice(split), slice(split, None):
        power = carried(core.maps[part], [power, *variances[part]], power=2)
    if plan.side == "analysis":
        error = core.by_part(lambda constants, bins: constants.matrix @ bins, core.filters.respond(inputs))
    else:
        error = core.filters.respond(
            core.by_part(lambda constants, bands: constants.matrix.T @ bands, inputs)
        )
    return float(np.sqrt(power.mean() + np.mean(error**2))) / plan.output.lsb


@dataclass(frozen=True, eq=False)
class _Section:
    """Filters or transforms, with the most that rounding can move each word of each of their stages."""

    maps: list[LinearMap]
    errors: list[Floats]

    def carry(self, input_errors: Floats) -> Floats:
        """The largest error of each word at the end."""
        return carried(self.maps, [input_errors, *self.errors])

    def peaks(self, input_peaks: Floats) -> Floats:
        """The largest value of each word at the end, with no rounding."""
        return carried(self.maps, [input_peaks, *(0 * error for error in self.errors)])

    def respond(self, block: Floats) -> Floats:
        for linear in self.maps:
            block = linear.respond(block)
        return block


class _CutPlan:
    """A plan cut at its bins, with what does not depend on its input."""

    def __init__(self, plan: CorePlan) -> None:
        core = UnsizedCore(plan)
        self._side, self.maps, self.bins_at = plan.side, core.maps, core.bins_at
        errors = list(_rounding_errors(plan.steps, core.maps))
        halves = slice(core.bins_at), slice(core.bins_at, None)
        first, second = (_Section(core.maps[half], errors[half]) for half in halves)
        self.filters, self.transform = (first, second) if plan.side == "analysis" else (second, first)
        stages = core.stages[halves[plan.side == "analysis"]]
        self.constants = [
            constants_error(
                [one_stream(stage, part) for stage in stages], plan.side, plan.use.scale(plan.side)
            )
            for part in range(plan.use.parts)
        ]
        bin_errors = first.carry(np.zeros(core.maps[0].inputs))
        self._rounding_peaks = second.carry(bin_errors)
        self._largest_bins = plan.steps[core.bins_at].input.full_scale + bin_errors

    def by_part(self, apply: Callable[[ConstantsError, Floats], Floats], words: Floats) -> Floats:
        """Each part of a complex subband has a transform of its own, and its own rows of `words`."""
        return np.concatenate(list(map(apply, self.constants, np.split(words, len(self.constants)))))

    def error_peaks(self, input_peaks: Floats) -> Floats:
        """The largest error of each output word."""
        if self._side == "analysis":
            return self._rounding_peaks + self.constants_peaks(self.filters.peaks(input_peaks))
        return self._rounding_peaks + self.filters.peaks(self.constants_peaks(input_peaks))

    def constants_peaks(self, input_peaks: Floats) -> Floats:
        """The largest error that the constants make in each word that the transform puts out."""
        if self._side == "analysis":
            return self.by_part(lambda constants, bins: np.abs(constants.matrix) @ bins, input_peaks)
        errors = self.by_part(lambda constants, bands: bands @ np.abs(constants.matrix), input_peaks)
        return np.minimum(errors, self._unsaturated_peaks)

    @cached_property
    def _unsaturated_peaks(self) -> Floats:
        """In synthesis. Loud words in every band would saturate the bins, so those bound the error too."""
        return self.by_part(_errors_of_bins_within, self._largest_bins)


def _errors_of_bins_within(constants: ConstantsError, largest_bins: Floats) -> Floats:
    by_bin = np.abs(constants.ideal_bins(constants.matrix)).T / constants.bin_energies
    feedback = float(by_bin.sum(axis=1).max())
    if feedback >= 1:
        return np.full(len(by_bin), np.inf)
    # An ideal bin is at most a true one plus this same error.
    largest = float((by_bin @ largest_bins).max()) / (1 - feedback)
    return np.asarray(by_bin @ (largest_bins + largest))


# A verification asks about one core at several levels.
_cut = lru_cache(maxsize=2)(_CutPlan)


def _rounding_errors(steps: Sequence[Step], maps: Sequence[LinearMap]) -> Iterator[Floats]:
    """The largest of each word of each step: none where its exact sums never need rounding."""
    low_bits = LowBits.of_port(steps[0].input, maps[0].inputs)
    for step, linear in zip(steps, maps, strict=True):
        errors, low_bits = StageRoundOff(linear, np.zeros(linear.inputs)).largest(low_bits, step)
        yield errors


def _peaks(port: Format, words: int, peak: int | None) -> Floats:
    return np.full(words, port.full_scale if peak is None else abs(int(peak)) * port.lsb)


def _double_error(maps: Sequence[LinearMap], reach: Floats) -> float:
    for linear in maps:
        reach = linear.largest(reach)
    return _DOUBLE_ERROR * len(maps) * float(reach.max())


def worst_case_words(
    quantized: Design, side: Side, port: Format, index: int, use: Use = SPLIT, part: int = 0
) -> Ints:
    """Whole frames of full-scale words that drive one word of the last output frame to its positive peak.

    That word is `part` of band `index` in analysis, and sample `index` of the frame in synthesis. The words
    are flat, as `IntegerModel.process` takes them. Inverting every bit of them gives the negative peak.
    """
    bands = quantized.bands
    if side == "analysis":
        response = np.pad(quantized.filters(side, bands=[index], part=part)[0], (use.offset_samples, 0))
        weights = np.pad(response, (0, -len(response) % bands))[::-1]
    else:
        taps, frames = slice(index, None, bands), -(-len(quantized.taps(side)) // bands)
        component = np.array([quantized.filters(side, taps=taps, part=one) for one in range(use.parts)])
        weights = np.pad(component, ((0, 0), (0, 0), (0, frames - component.shape[2]))).T[::-1]
    return np.where(weights < 0, port.lowest, port.highest).ravel()
