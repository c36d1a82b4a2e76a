"""The exact integer model of a core. It has no clock: it gives the words that the hardware gives."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fbhw.arrays import Ints
from fbhw.bank.framing import FEW_CHANNELS, Framer, is_one_line
from fbhw.errors import InputError
from fbhw.plan.core import CorePlan, Step
from fbhw.plan.linear import History, LinearMap
from fbhw.spec.arguments import array_argument, instance_argument

_SAFE_BITS = 62


class IntegerModel:
    """One channel of a core in software: it gives the hardware's output words, bit for bit.

    `plan` is `open_build(folder).plans["analysis"]` or `["synthesis"]`. The model starts as the core does
    after reset, and keeps its state, so a stream may be given to `process` in chunks of any length.
    `saturations` counts the words clipped so far, in any stage.
    """

    def __init__(self, plan: CorePlan) -> None:
        self.plan = instance_argument("plan", plan, CorePlan, "`open_build(folder).plans[side]`")
        self._steps = [StepModel(step) for step in plan.steps]
        frames = min(step.block_frames for step in self._steps)
        self._framer = Framer(plan.input_port.frame_fields, np.int64, frames, plan.output_port.frame_fields)

    @property
    def saturations(self) -> int:
        return sum(step.saturations for step in self._steps)

    def process(self, words: ArrayLike) -> Ints:
        """The output words of every frame that `words` completes, as a flat array of int64.

        `words` are the integers on the input port, from `plan.input.lowest` to `plan.input.highest`; one
        stands for its value times `plan.input.lsb`. Samples are in time order. Subbands are in band order,
        flat or as frames × bands, and a complex one is its real part, then its imaginary part. A word out of
        range, or an array of several channels, raises `InputError`.
        """
        return self._framer.apply(self._process_frames, self._checked(words))

    def _process_frames(self, frames: Ints) -> Ints:
        block, result = self.plan.input_port.as_block(frames), self.plan.output_port
        for step in self._steps:
            block = step.process(block)
        streams = block.reshape(result.parts, result.beat_words, result.frame_beats, -1)
        return streams.transpose(3, 2, 1, 0).reshape(len(frames), -1)

    def _checked(self, words: ArrayLike) -> Ints:
        array, port = array_argument("the words", words), self.plan.input
        if array.size:
            if not _is_one_stream(array.shape, self.plan):
                shapes = "flat" if self.plan.side == "analysis" else f"flat or as frames x {self.plan.bands}"
                raise InputError(
                    f"the words' shape is {array.shape}: expected one channel, {shapes}; "
                    "give each channel an IntegerModel of its own, or use run_array"
                )
            accepted = f"the {self.plan.side} core takes integers from {port.lowest} to {port.highest}"
            if array.dtype.kind not in "iu":
                raise InputError(f"words of type {array.dtype}: {accepted}")
            for extreme in (int(array.min()), int(array.max())):
                if not port.lowest <= extreme <= port.highest:
                    raise InputError(f"word {extreme}: {accepted}")
        return array.ravel().astype(np.int64, copy=False)


def _is_one_stream(shape: tuple[int, ...], plan: CorePlan) -> bool:
    """Whether an array's rows are consecutive pieces of the input stream, and its columns not channels."""
    if is_one_line(shape):
        return True
    lengths = [length for length in shape if length != 1]
    if lengths[-1] in (plan.input_parts, plan.lanes, plan.channels, plan.input_streams):
        return True
    if lengths[-1] == 2:
        # Even in a bank of two bands, pairs of samples are far likelier to be stereo than frames.
        return plan.side == "synthesis" and plan.bands == len(lengths) == 2
    if plan.side == "analysis" and lengths[-1] > FEW_CHANNELS:
        return True
    row = plan.input_port.frame_fields // plan.input_rows
    return lengths[-1] % row == 0 or math.prod(lengths[1:]) in (row, plan.input_port.frame_fields)


class StepModel:
    """One step, on blocks of words × frames. Word w is stream w // phases at phase w % phases.

    Where a sum could pass int64, words and weights are cut into digits whose sums cannot, and only the totals
    are Python integers.
    """

    def __init__(self, step: Step) -> None:
        self.saturations = 0
        self._step, self._dropped_bits = step, step.dropped_bits
        terms = step.stage.terms()
        inputs = int(terms.input_word.max(initial=0)) + 1
        linear = LinearMap(terms, len(step.stage.outputs) * step.stage.phases, inputs)
        self._history, self.block_frames = History(linear), linear.block_frames

        weight = np.ldexp(terms.weight, -step.stage.exponent)
        gain = np.bincount(terms.output_word, np.abs(weight), 1).max()
        sum_bits = step.input.bits + int(gain).bit_length()
        self._wide = max(sum_bits - min(self._dropped_bits, 0), self._dropped_bits) > _SAFE_BITS
        most_terms = int(np.bincount(terms.output_word, minlength=1).max())
        self._digit_bits = (_SAFE_BITS - most_terms.bit_length()) // 2
        digits = [weight]
        while self._wide and np.abs(digits[-1]).max(initial=0) >= 2.0**self._digit_bits:
            high = np.floor(np.ldexp(digits[-1], -self._digit_bits))
            digits[-1:] = [digits[-1] - np.ldexp(high, self._digit_bits), high]
        self._matrices = [linear.matrix_of(digit.astype(np.int64)) for digit in digits]

    def process(self, block: Ints) -> Ints:
        sources = self._history.sources(block)
        sums = self._wide_sums(sources) if self._wide else self._matrices[0] @ sources
        words, output = self._step.rounding.apply(sums, self._dropped_bits), self._step.output
        if words.min() < output.lowest or words.max() > output.highest:
            self.saturations += int(np.count_nonzero((words < output.lowest) | (words > output.highest)))
            words = np.clip(words, output.lowest, output.highest)
        return words.astype(np.int64, copy=False)

    def _wide_sums(self, sources: Ints) -> NDArray[Any]:
        size, sums = self._digit_bits, np.zeros((), object)
        for low in range(0, self._step.input.bits, size):
            digit = sources >> low
            if low + size < self._step.input.bits:
                digit &= (1 << size) - 1
            for place, matrix in enumerate(self._matrices):
                sums = sums + ((matrix @ digit).astype(object) << (low + place * size))
        return sums
