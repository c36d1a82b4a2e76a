"""What a chain is sized on and for: noise, what should come of it, and the round-off that is allowed."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fbhw.arrays import Floats, Ints
from fbhw.plan.core import CorePlan, Step
from fbhw.plan.linear import LinearMap
from fbhw.plan.model import IntegerModel
from fbhw.wordlength.chain import UnsizedCore


@dataclass(frozen=True)
class NoiseTarget:
    """The rms round-off of the output must not pass `limit_lsb` times the value `lsb`."""

    limit_lsb: float
    lsb: float
    interference_lsb: float = 0.0
    """If the limit is set by the bank's own error, that error. What round-off adds to it is then held too."""
    is_typical: bool = True
    """Whether all input rounds like the stimulus, so that a low measurement may save bits."""


@dataclass(frozen=True)
class Bias:
    """The part of the round-off that does not average out, in the unit of `noise_lsb`.

    `mean_lsb` is the mean error of all output words. Each word of a frame has a mean of its own, so the bias
    is a pattern that repeats with the frames: a constant, and tones. `rms_lsb` is the rms of that pattern,
    less the half LSB that "floor" takes from the output word itself. So much of it counts in `noise_lsb`.
    """

    mean_lsb: float = 0.0
    rms_lsb: float = 0.0


def uncounted_bias(last: Step) -> float:
    """The value that `noise_lsb` leaves out of each error of a chain's last step: floor's half LSB."""
    return last.rounding.mean() * last.output.lsb


@dataclass(frozen=True)
class Measurement:
    """What the integer model makes of a stimulus."""

    noise_lsb: float
    """The round-off, in output LSBs rms. This and the next leave out the `uncounted_bias`."""
    error_lsb: float
    """All that the output differs from the delayed input by."""
    saturations: int
    snr_db: float
    """The input over that error. Of symbols, it is the modulation error ratio."""
    crest_db: float
    """How far the rms of the first core's output lies under its full scale."""
    bias: Bias


@dataclass(frozen=True, eq=False)
class Stimulus:
    """White noise for a chain's input, and the `reference` values that the floating-point model makes of it.

    Both have a row for each frame, in the order of their ports. Figures leave out the `settling_frames`.
    """

    words: Ints
    lsb: float
    reference: Floats
    settling_frames: int
    delay_words: int | None = None
    """How late the chain gives its input back. If it never does, the reference is all that it should give."""

    @cached_property
    def values(self) -> Floats:
        return np.asarray(self.words * self.lsb, float)

    @cached_property
    def wanted(self) -> Floats:
        """What a perfect bank would put out."""
        return self.reference if self.delay_words is None else np.roll(self.values, self.delay_words)

    @cached_property
    def reconstruction_power(self) -> float:
        """Of the bank's own error, with no round-off."""
        return self._power(self.reference - self.wanted)

    def snr_db(self, output: Floats) -> float:
        return ratio_db(float(np.mean(self.wanted**2)), self._power(output - self.wanted))

    def through(self, maps: Iterable[LinearMap], block: Floats) -> Iterator[Floats]:
        """The settled part of `block`, as words × frames, and then of what each of the maps makes of it."""
        yield block[:, self.settling_frames :]
        for linear in maps:
            block = linear.respond(block)
            yield block[:, self.settling_frames :]

    def transform_power(self, cores: Sequence[UnsizedCore]) -> float:
        """Of the error that the cores would make if they never rounded a word."""
        block = cores[0].draft.input_port.as_block(self.values)
        for linear in (linear for core in cores for linear in core.maps):
            block = linear.respond(block)
        return self._power((block - cores[-1].draft.output_port.as_block(self.reference)).T)

    def measure(self, plans: Sequence[CorePlan], lsb: float) -> Measurement:
        """Of the plans in turn, with errors counted in units of `lsb`."""
        words, saturations, outputs = self.words, 0, []
        for model in map(IntegerModel, plans):
            words = model.process(words.ravel()).reshape(len(words), -1)
            saturations += model.saturations
            outputs.append(words.astype(float) * model.plan.output.lsb)
        uncounted = uncounted_bias(plans[-1].steps[-1])
        round_off = outputs[-1] - self.reference - uncounted
        return Measurement(
            math.sqrt(self._power(round_off)) / lsb,
            math.sqrt(self._power(outputs[-1] - self.wanted - uncounted)) / lsb,
            saturations,
            self.snr_db(outputs[-1]),
            ratio_db(plans[0].output.full_scale ** 2, self._power(outputs[0])),
            _bias_of(round_off[self.settling_frames :] / lsb, uncounted / lsb),
        )

    def _power(self, frames: Floats) -> float:
        return float(np.mean(frames[self.settling_frames :] ** 2))


def _bias_of(errors: Floats, uncounted: float) -> Bias:
    """Of frames × words. The means of so few frames keep some of the noise, whose power is taken off."""
    means = errors.mean(axis=0)
    power = float(np.mean(means**2))
    noise = (float(np.mean(errors**2)) - power) / max(len(errors) - 1, 1)
    return Bias(float(means.mean()) + uncounted, math.sqrt(max(power - noise, 0)))


def ratio_db(power: float, other: float) -> float:
    return 10 * math.log10(power / other) if other else math.inf
