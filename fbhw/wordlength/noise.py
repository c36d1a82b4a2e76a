"""The round-off of a round trip: predicted for each stage, and measured.

The figure is the rms difference, in output LSBs, between the cores and the floating-point model of the
quantised filters, on uniform white noise of half the full scale. That model's transform is ideal, so the
error of the transform's constants is a part of it. A transmultiplexer's round trip is sender, then receiver,
on random symbols of ± full scale.
"""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fbhw.arrays import Floats, Ints
from fbhw.bank.design import Design
from fbhw.bank.model import FloatModel
from fbhw.bank.use import SPLIT, Use
from fbhw.plan.core import CorePlan
from fbhw.plan.linear import LinearMap
from fbhw.plan.model import IntegerModel
from fbhw.spec.tables import FixedSpec, Side
from fbhw.wordlength.cascade import CONSTANT_ROLES, UnsizedCore
from fbhw.wordlength.rounding import LowBits, Rounding
from fbhw.wordlength.sizing import time_port
from fbhw.wordlength.stimulus import Measurement as Measurement  # SHIM

TRANSFORM = "transform constants"
"""Names their error, among sources of noise that are named by their stages."""

_SAMPLES = 1 << 16
_ECHO_TOLERANCE = 1e-3


@dataclass(frozen=True)
class Noise:
    """The round-off of a round trip, in output LSBs rms: as predicted, and as measured on the integer model.

    `shares` gives each source's fraction of the predicted power. `target_lsb` is the limit that the widths
    were chosen for: `fixed.noise_lsb`, or what a transmultiplexer has in its place.
    """

    predicted_lsb: float
    measured_lsb: float
    shares: Mapping[str, float]
    target_lsb: float = FixedSpec.noise_lsb


class Stimulus:
    """The noise that the figure is defined on, and what the floating-point model makes of it.

    `input_bits` are those of the round trip's first port: in a transmultiplexer, the symbols'.
    """

    def __init__(self, quantized: Design, input_bits: int, seed: int, use: Use = SPLIT) -> None:
        self.bands, self.use = quantized.bands, use
        # The prototype's span, not a plan's history: every candidate plan must be judged on the same noise.
        self._settling_frames = 2 * (quantized.prototype.order // self.bands + 1)
        size = (self._settling_frames + -(-_SAMPLES // self.bands)) * self.bands
        rng, port, half_scale = np.random.default_rng(seed), time_port(input_bits), 1 << (input_bits - 2)
        if use.is_transmultiplexer:
            self.words: Ints = rng.choice([-port.highest, port.highest], size)
            self._delay_samples = use.delay_frames * self.bands
        else:
            self.words = rng.integers(-half_scale, half_scale, size, endpoint=True)
            self._delay_samples = quantized.delay_samples
        self.samples: Floats = self.words.astype(float) * port.lsb
        first, second = (FloatModel(quantized, side, use) for side in use.sides)
        self.reference: Floats = second.process(first.process(self.samples))

    def error_power(self, output: Floats) -> float:
        return self._settled_power(output - self.reference)

    def _settled_power(self, signal: Floats) -> float:
        return float(np.mean(signal[self._settling_frames * self.bands :] ** 2))

    @cached_property
    def reconstruction_power(self) -> float:
        """Of the bank's own error: how far the reference is from the delayed input."""
        return self.error_power(np.roll(self.samples, self._delay_samples))

    def through(self, maps: Iterable[LinearMap]) -> Iterator[Floats]:
        """The settled words × frames after each of the maps in turn."""
        block = self.samples.reshape(-1, self.bands).T
        for linear in maps:
            block = linear.respond(block)
            yield block[:, self._settling_frames :]

    def transform_power(self, unsized: Mapping[Side, UnsizedCore]) -> float:
        """Of the error that the cores would make if they never rounded a word."""
        for block in self.through(linear for side in self.use.sides for linear in unsized[side].maps):
            output = block
        return float(np.mean((output.T.ravel() - self.reference[-output.size :]) ** 2))

    def measure(self, plans: Mapping[Side, CorePlan]) -> Measurement:
        first, second = (IntegerModel(plans[side]) for side in self.use.sides)
        between, lsb = first.process(self.words), second.plan.output.lsb
        output = second.process(between).astype(float) * lsb
        error = self._settled_power(output - np.roll(self.samples, self._delay_samples))
        level = between[self._settling_frames * self.bands * self.use.parts :] / float(
            first.plan.output.lowest
        )
        return Measurement(
            float(np.sqrt(self.error_power(output))) / lsb,
            math.sqrt(error) / lsb,
            first.saturations + second.saturations,
            _ratio_db(float(np.mean(self.samples**2)), error),
            _ratio_db(1, float(np.mean(level**2))),
        )


def _ratio_db(power: float, other: float) -> float:
    return 10 * math.log10(power / other) if other else math.inf


class NoiseModel:
    """Each rounding is a source of white noise, which reaches the output with a gain of its own.

    A word's power gain to the output is the power that it takes when white noise goes backwards through the
    transposed stages. So one pass gives the gains of all words, through any datapath. Stages are numbered
    here through both cores, in the order of a round trip.
    """

    def __init__(self, unsized: Mapping[Side, UnsizedCore], stimulus: Stimulus) -> None:
        self._unsized, self._stimulus = unsized, stimulus
        first, second = self._sides = stimulus.use.sides
        self._first_of = {first: 0, second: len(unsized[first].maps)}
        maps = [linear for side in self._sides for linear in unsized[side].maps]
        self._signals = [np.mean(block**2, axis=1) for block in stimulus.through(maps)]
        self._roundings = list(map(Rounding, maps, [self._signals[0], *self._signals]))
        backwards = stimulus.through(linear.transposed() for linear in reversed(maps[1:]))
        powers = [np.mean(block**2, axis=1) / np.mean(stimulus.samples**2) for block in backwards]
        self._gains = [gain / stimulus.bands for gain in (*reversed(powers), np.ones(stimulus.bands))]
        self._echoes = list(self._find_echoes())

    def gain(self, side: Side, index: int) -> float:
        """The power at the output, for unit noise on every word of one stage."""
        return float(self._gains[self._first_of[side] + index].sum())

    def powers(self, plans: Mapping[Side, CorePlan], transform_power: float) -> dict[str, float]:
        """What each source adds at the output, in LSBs squared."""
        steps = [step for side in self._sides for step in plans[side].steps]
        places = [
            (self._unsized[side], index) for side in self._sides for index in range(len(plans[side].steps))
        ]
        low_bits, powers = LowBits.of_port(steps[0].input, self._stimulus.bands), np.zeros(len(steps))
        for number, step in enumerate(steps):
            variance, low_bits = self._roundings[number].apply(low_bits, step.output)
            # A word can lose no more than itself.
            powers[number] = self._gains[number] @ np.minimum(variance, self._signals[number])

        for echo in self._echoes:
            if powers[echo.last]:
                lsb, between = steps[echo.last].output.lsb, slice(echo.first + 1, echo.last + 1)
                unit = float(self._gains[echo.last].sum()) * lsb**2
                own, noise = powers[echo.last], powers[between].sum() - powers[echo.last]
                constants = echo.constants_share * transform_power
                spread = (noise + constants + echo.offset_power) / unit
                coarser = max(lsb / (echo.scale * steps[echo.first].output.lsb), 1)
                if steps[echo.last].dropped_bits == 1:
                    # Errors are then whole half LSBs, which no rounding undoes; but only an odd one makes a
                    # tie.
                    powers[echo.last] *= -np.expm1(-8 * spread) if coarser == 1 else 1
                    continue
                left = _left_by_snapping(own, noise + constants, spread, coarser)
                powers[between] *= left
                transform_power -= constants * (1 - left)

        scale = steps[-1].output.lsb ** -2
        return {TRANSFORM: transform_power * scale} | {
            step.stage.name: float(power) * scale
            for step, power, (core, index) in zip(steps, powers, places, strict=True)
            if index in core.computing
        }

    def _find_echoes(self) -> Iterator["_Echo"]:
        """Innermost first: synthesis undoes the transform stage by stage, and in the end the whole bank."""
        if not self._stimulus.use.is_transmultiplexer:
            yield from self._transform_echoes()
        second = self._sides[1]
        last = self._first_of[second] + self._unsized[second].computing[-1]
        yield _Echo(0, last, 1, 1, self._stimulus.reconstruction_power)

    def _transform_echoes(self) -> Iterator["_Echo"]:
        analysis, synthesis = (self._unsized[side] for side in self._sides)
        stages = analysis.stages + synthesis.stages
        multiplying = np.cumsum([stage.role in CONSTANT_ROLES for stage in stages])
        subbands = analysis.computing[-1]
        for index in range(min(synthesis.bins_at, subbands - analysis.bins_at + 2)):
            first, last = subbands - index, self._first_of["synthesis"] + index
            before, after = self._signals[first], self._signals[last]
            bits = np.median(np.log2(after / before)) / 2 if before.all() and after.all() else np.nan
            if abs(bits - np.rint(bits)) < _ECHO_TOLERANCE:
                share = (multiplying[last] - multiplying[first]) / multiplying[-1]
                yield _Echo(first, last, 2 ** np.rint(bits), share, 0)


@dataclass(frozen=True)
class _Echo:
    """But for small errors, the sums of stage `last` are the words of stage `first` times a power of two.

    The errors are the roundings between the two, a share of the error of the transform's constants, and an
    offset that is no noise, since the floating-point model has it too.
    """

    first: int
    last: int
    scale: float
    constants_share: float
    offset_power: float


def _left_by_snapping(own: float, earlier: float, spread: float, coarser: float) -> float:
    """The part of the noise left when a rounding tends to land on an earlier word, undoing its errors.

    The sum is that word plus a Gaussian error whose variance is `spread` LSBs squared, and the LSB is
    `coarser` times the earlier word's. This is the Fourier series of the rounding error, averaged over the
    Gaussian.
    """
    if spread > 1:
        return 1
    harmonic = np.arange(1.0, 500.0) * coarser
    weight = np.cos(np.pi * harmonic) * np.exp(-2 * np.pi**2 * harmonic**2 * max(spread, 1e-5))
    return max(1 + float(weight @ (12 * own / (np.pi * harmonic) ** 2 + 4 * earlier)) / (own + earlier), 0)
