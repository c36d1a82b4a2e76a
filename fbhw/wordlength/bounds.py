"""How far the integer model can stray from the floating-point one.

A core is filters on one side of its bins and a transform on the other. Within each, every rounding goes to
the end by its true impulse response. Carrying errors across the bins by their sizes alone loses next to
nothing, since each tap of the prototype falls on one bin.

The error of the transform's constants is that of constants worked out afresh, from the design and the plan's
`transform`. So a wrong one in the plan can never excuse its own error.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike

from fbhw.arrays import Floats
from fbhw.bank.design import Design
from fbhw.datapath.transform.kinds import has_fast_transform
from fbhw.errors import InputError
from fbhw.modulation import modulation_of
from fbhw.modulation.base import TransformBlock
from fbhw.plan.core import CorePlan
from fbhw.plan.linear import LinearMap
from fbhw.plan.rounding import Rounding
from fbhw.wordlength.chain import UnsizedCore
from fbhw.wordlength.low_bits import LowBits, StageRoundOff
from fbhw.wordlength.responses import carried

DOUBLE_ERROR = 2.0**-46
"""The floating-point model is not exact either. This is far above its error, over its largest value."""


def error_bound_lsb(plan: CorePlan, quantized: Design, input_peak: int | None = None) -> float:
    """The most that a core's output can differ from the floating-point model's, while nothing saturates.

    It is a proof, in output LSBs, for any input whose words are at most `input_peak` in size; by default, for
    any input at all. The model is that of `quantized`, with an ideal transform and the plan's `use`; a
    complex word's parts count singly. The bound allows for each rounding and for correctly rounded
    constants, so a plan with a wrong coefficient can exceed it.
    """
    core, peak = _cut(plan, quantized), port_peaks(plan, input_peak)
    return (float(core.error_peaks(peak).max()) + double_error(core.maps, peak)) / plan.output.lsb


def predicted_error_lsb(plan: CorePlan, quantized: Design, words: ArrayLike) -> float:
    """The rms distance, in output LSBs, to expect between a core and the floating-point model of `quantized`.

    `words` is the core's input from rest: at least a frame of integers, as `IntegerModel.process` takes them.
    They must be noise that saturates nothing, since each rounding is taken to add white noise of its own.
    The distance has all of the bias in it, floor's half LSB on the output word included.
    """
    core, flat, size = _cut(plan, quantized), np.asarray(words).ravel(), plan.input_port.frame_fields
    block = inputs = plan.input_port.as_block(flat[: len(flat) - len(flat) % size] * plan.input.lsb)
    signal, low_bits, variances = np.mean(block**2, axis=1), LowBits.of_port(plan.input, size), []
    means = np.zeros(size)
    for step, linear in zip(plan.steps, core.maps, strict=True):
        round_off, block = StageRoundOff(linear, signal), linear.respond(block)
        signal = np.mean(block**2, axis=1)
        errors, low_bits = round_off.apply(low_bits, step, signal)
        means = linear.frame_matrix @ means + errors.mean
        variances.append(errors.variance)

    power, split = np.zeros(size), core.bins_at
    for part in slice(split), slice(split, None):
        power = carried(core.maps[part], [power, *variances[part]], power=2).sum(axis=0)
    if plan.side == "analysis":
        error = core.by_block(lambda one, bins: one.error_of(bins), core.filters.respond(inputs))
    else:
        error = core.filters.respond(core.by_block(lambda one, bands: one.error_of(bands), inputs))
    return float(np.sqrt(power.mean() + np.mean(means**2) + np.mean(error**2))) / plan.output.lsb


@dataclass(frozen=True, eq=False)
class Section:
    """Filters or transforms, with the most that rounding can move each word of each of their stages."""

    maps: list[LinearMap]
    errors: list[Floats]

    def carry(self, input_errors: Floats) -> Floats:
        """The largest error of each word at the end."""
        return np.asarray(carried(self.maps, [input_errors, *self.errors]).sum(axis=0))

    def peaks(self, input_peaks: Floats) -> Floats:
        """The largest value of each word at the end, with no rounding."""
        return np.asarray(carried(self.maps, [input_peaks, *(0 * error for error in self.errors)])[0])

    def respond(self, block: Floats) -> Floats:
        for linear in self.maps:
            block = linear.respond(block)
        return block


class CutPlan:
    """A plan cut at its bins, with what does not depend on its input."""

    def __init__(self, plan: CorePlan, quantized: Design) -> None:
        if plan.transform is None or (plan.transform.kind == "fast" and not has_fast_transform(plan.bands)):
            raise InputError(f"the plan names no transform of {plan.bands} bands, so its error has no bound")
        self.blocks = modulation_of(quantized).transform_blocks(plan.side, plan.transform, plan.use)
        core = UnsizedCore(plan)
        self._side, self.maps, self.bins_at = plan.side, core.maps, core.bins_at
        low_bits, errors = LowBits.of_port(plan.input, core.maps[0].inputs), []
        for step, linear in zip(plan.steps, core.maps, strict=True):
            error, low_bits = StageRoundOff(linear, np.zeros(linear.inputs)).largest(low_bits, step)
            errors.append(error)
        self.filters = Section(core.maps[core.filters], errors[core.filters])
        self.transform = Section(core.maps[core.transform], errors[core.transform])
        first, second = (
            (self.filters, self.transform) if plan.side == "analysis" else (self.transform, self.filters)
        )
        bin_errors = first.carry(np.zeros(core.maps[0].inputs))
        self._rounding_peaks = _within_range(second.carry(bin_errors), core.maps, errors, plan.rounding)
        self._largest_bins = plan.steps[core.bins_at].input.full_scale + bin_errors

    def by_block(self, apply: Callable[[TransformBlock, Floats], Floats], words: Floats) -> Floats:
        """Each block of the transform has its own rows of `words`."""
        return np.concatenate(list(map(apply, self.blocks, np.split(words, len(self.blocks)))))

    def error_peaks(self, input_peaks: Floats) -> Floats:
        """The largest error of each output word."""
        if self._side == "analysis":
            return self._rounding_peaks + self.constants_peaks(self.filters.peaks(input_peaks))
        return self._rounding_peaks + self.filters.peaks(self.constants_peaks(input_peaks))

    def constants_peaks(self, input_peaks: Floats) -> Floats:
        """The largest error that the constants make in each word that the transform puts out."""
        errors = self.by_block(lambda block, peaks: block.largest_error(peaks), input_peaks)
        return errors if self._side == "analysis" else np.minimum(errors, self._unsaturated_peaks)

    @cached_property
    def _unsaturated_peaks(self) -> Floats:
        """In synthesis. Loud words in every band would saturate the bins, so those bound the error too."""
        return self.by_block(_errors_of_bins_within, self._largest_bins)


def _within_range(peaks: Floats, maps: list[LinearMap], errors: list[Floats], rounding: Rounding) -> Floats:
    """Lowers `peaks`, which are for `errors` of either sign, where the errors all have one.

    Any rounding's error is within half an LSB of its limiting mean, and means add with their signs.
    """
    if not rounding.mean():
        return peaks
    centres = np.zeros(maps[0].inputs)
    for linear, error in zip(maps, errors, strict=True):
        centres = linear.frame_matrix @ centres + error * rounding.mean()
    return np.asarray((peaks / 2 + np.abs(centres)) / rounding.largest_error())


def _errors_of_bins_within(block: TransformBlock, largest_bins: Floats) -> Floats:
    feedback = float(block.error_by_bin(np.ones(len(largest_bins))).max())
    if feedback >= 1:
        return np.full(len(largest_bins), np.inf)
    # An ideal bin is at most a true one plus this same error.
    largest = float(block.error_by_bin(largest_bins).max()) / (1 - feedback)
    return block.error_by_bin(largest_bins + largest)


# A verification asks about one core at several levels.
_cut = lru_cache(maxsize=2)(CutPlan)


def port_peaks(plan: CorePlan, peak: int | None) -> Floats:
    port = plan.input_port
    return np.full(
        port.frame_fields, port.word.full_scale if peak is None else abs(int(peak)) * port.word.lsb
    )


def double_error(maps: Sequence[LinearMap], reach: Floats) -> float:
    for linear in maps:
        reach = linear.largest(reach)
    return DOUBLE_ERROR * len(maps) * float(reach.max())
