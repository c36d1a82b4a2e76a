"""How close a core's words lie to the floating-point model, beside what its formats promise.

Verilog that equals its integer model may still be the wrong bank: these checks are of the plan itself.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fbhw.arrays import Floats, Ints
from fbhw.bank.design import Design
from fbhw.modulation.model import FloatModel
from fbhw.plan.core import CorePlan
from fbhw.plan.reference import interleave
from fbhw.sim.scenario import CoreUnderTest
from fbhw.wordlength.bounds import DOUBLE_ERROR, error_bound_lsb, predicted_error_lsb

# The prediction takes roundings to be independent, which is true to a fraction of this.
_RMS_MARGIN_DB = 3
_STANDARD_ERRORS = 5
# An error that is not this far under the signal follows the signal, and is no longer noise.
_LEAST_SNR_DB = 20
_PREDICTED_CHANNELS = 8


def ideal_output(design: Design, plan: CorePlan, inputs: Ints) -> Floats:
    """By the floating-point model, in output LSBs. It and `inputs` are channels × frames × words × parts."""
    outputs = np.zeros((*inputs.shape[:2], *plan.output_port.frame_shape))
    for signal, output in zip(inputs, outputs, strict=True):
        values = (signal.ravel() * plan.input.lsb).view(complex if plan.input_parts > 1 else float)
        output.flat = FloatModel(design, plan.side, plan.use).process(values).view(float) / plan.output.lsb
    return outputs


@dataclass(frozen=True, eq=False)
class Accuracy:
    """`inputs` has a signal for each channel, and `clean_frames` counts its frames before any saturation.

    `words` are the first of those that they should give, in port order. Errors are in output LSBs.
    """

    core: CoreUnderTest
    inputs: Ints
    clean_frames: Ints
    words: Ints

    @cached_property
    def largest_error(self) -> float:
        return float(np.abs(self._errors).max(initial=0))

    @cached_property
    def rms_error(self) -> float:
        return _rms(self._errors)

    @cached_property
    def predicted_rms_error(self) -> float | None:
        """For noise. It is None if that saturates or is shorter than the filters, or the words are coarse."""
        frames = self.inputs.shape[1]
        if self.clean_frames.min() < frames or frames <= self.core.plan.history_frames:
            return None
        plan, quantized, some = self.core.plan, self.core.quantized, self.inputs[:_PREDICTED_CHANNELS]
        predicted = _rms(np.array([predicted_error_lsb(plan, quantized, signal) for signal in some]))
        signal = _rms(self._ideal(quantized))
        if predicted * 10 ** (_LEAST_SNR_DB / 20) > signal:
            return None
        return predicted + DOUBLE_ERROR * signal

    def snr_db(self, design: Design) -> float:
        ideal = self._ideal(design)
        # The floor keeps the figure finite where the words are wide enough to equal the doubles.
        signal = max(float(ideal @ ideal), 1e-200)
        return float(10 * np.log10(signal / max(np.sum((self.words - ideal) ** 2), signal * 1e-32)))

    def beyond_bound(self) -> Iterator[str]:
        peak = max(int(self.inputs.max(initial=0)), -int(self.inputs.min(initial=0)))
        if self.largest_error > (bound := error_bound_lsb(self.core.plan, self.core.quantized, peak)):
            yield (
                f"the output is {self.largest_error:.3g} LSB from the floating-point model of "
                f"quantized.json, where the formats allow {bound:.3g}"
            )

    def beyond_prediction(self) -> Iterator[str]:
        predicted, count = self.predicted_rms_error, self.inputs[:_PREDICTED_CHANNELS].size
        if predicted is None:
            return
        most = predicted * 10 ** (_RMS_MARGIN_DB / 20) * (1 + _STANDARD_ERRORS / np.sqrt(2 * count))
        if self.rms_error > most:
            yield (
                f"the rms error against the floating-point model of quantized.json is {self.rms_error:.3g} "
                f"LSB, where the formats predict {predicted:.3g} and allow {most:.3g}"
            )

    @cached_property
    def _errors(self) -> Floats:
        count = len(self.words)
        clean = np.arange(self.inputs.shape[1]) < self.clean_frames[:, None]
        shape = (*clean.shape, *self.core.plan.output_port.frame_shape)
        counted = interleave(np.broadcast_to(clean[:, :, None, None], shape))[:count]
        return np.asarray((self.words - self._ideal(self.core.quantized)[:count])[counted])

    def _ideal(self, design: Design) -> Floats:
        return interleave(ideal_output(design, self.core.plan, self.inputs))


def _rms(values: Floats) -> float:
    return float(np.sqrt(values @ values / max(len(values), 1)))
