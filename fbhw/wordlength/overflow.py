"""The proof that a word cannot overflow. It sizes new plans, and checks what stored ones claim."""

from collections.abc import Sequence

import numpy as np

from fbhw.arrays import Floats
from fbhw.errors import InputError
from fbhw.plan.core import CorePlan, Step
from fbhw.plan.format import Format
from fbhw.wordlength.chain import UnsizedCore
from fbhw.wordlength.peaks import peaks

SAFETY = 1 + 2.0**-36
"""Peaks are sums of doubles; this covers their own round-off."""


class Reach:
    """The most that any input can make each word. `advance` to a stage's sums, then `settle` its word.

    `exact_peaks` are the core's `peaks`. Without them, each sum is taken to have all its terms at their most.
    """

    def __init__(self, core: UnsizedCore, port: Format, exact_peaks: Sequence[Floats] | None = None) -> None:
        self._core, self._exact_peaks, self._scale, self._index = core, exact_peaks, port.full_scale, -1
        self._most = np.full(core.maps[0].inputs, port.full_scale)
        self.drift = np.zeros(core.maps[0].inputs)
        """How far rounding can have moved each word from its exact value."""

    def advance(self) -> float:
        """The most that the next stage's sums can be."""
        self._index += 1
        linear = self._core.maps[self._index]
        self._most, self.drift = linear.largest(self._most), linear.largest(self.drift)
        if self._exact_peaks is not None:
            self._most = np.fmin(self._most, self._scale * self._exact_peaks[self._index] + self.drift)
        return float(self._most.max())

    def settle(self, step: Step) -> bool:
        """Rounds and clips those sums as `step` does. Returns whether any may be clipped."""
        word, most, error = step.output, float(self._most.max()), step.rounding.largest_error()
        if self._core.moves[self._index] and word == step.input:
            clips = self._core.negates[self._index] and most >= word.full_scale
        else:
            clips = most * SAFETY + error * word.lsb >= word.full_scale
            if step.dropped_bits > 0:
                self._most = np.floor(self._most * SAFETY / word.lsb + error) * word.lsb
                self.drift = self.drift + error * word.lsb
            self._most = np.minimum(self._most, word.full_scale)
        if clips:
            # Later words no longer follow their impulse responses.
            self._exact_peaks = None
        return clips


def check_no_overflow(plan: CorePlan) -> None:
    """Raises `InputError` unless it is proved that no input overflows a step whose `saturates` is false.

    The hardware has no saturation logic there, so it would wrap where the models clip.
    """
    core = UnsizedCore(plan)
    # A damaged plan's sums can pass the largest double. Exact peaks cost far more, so they come second.
    with np.errstate(over="ignore", invalid="ignore"):
        step = _unproved(core, None) and _unproved(core, peaks(core))
    if step:
        raise InputError(
            f"the plan is damaged: stage {step.stage.name!r} has saturates = false, but its word of "
            f"{step.output.bits} bits, {step.output.fraction_bits} of them fraction, may overflow"
        )


def _unproved(core: UnsizedCore, exact_peaks: Sequence[Floats] | None) -> Step | None:
    reach = Reach(core, core.draft.input, exact_peaks)
    for step in core.draft.steps:
        reach.advance()
        if reach.settle(step) and not step.saturates:
            return step
    return None
