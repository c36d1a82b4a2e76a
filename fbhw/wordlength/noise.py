"""The round-off of a chain, predicted for each stage.

The figure is the rms difference between the cores and the floating-point model of the quantised filters. That
model's transform is ideal, so the error of the transform's constants is a part of it. So is the bias of
roundings that have a mean, but for floor's half LSB on the output word.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fbhw.arrays import Floats
from fbhw.plan.core import Step
from fbhw.plan.linear import LinearMap
from fbhw.plan.rounding import Rounding
from fbhw.spec.tables import FixedSpec
from fbhw.wordlength.chain import CONSTANT_ROLES, UnsizedCore
from fbhw.wordlength.low_bits import LowBits, StageRoundOff
from fbhw.wordlength.stimulus import Bias, Stimulus, uncounted_bias

TRANSFORM = "transform constants"
"""Names their error, among sources of noise that are named by their stages."""

# In bits: how nearly two stages' levels must differ by a power of two, for one to be recovering the other.
_LEVEL_TOLERANCE = 1e-3
# Under this weight a harmonic of the rounding error is not worth a cosine for each word.
_FAINTEST_HARMONIC = 1e-4


@dataclass(frozen=True)
class Noise:
    """The round-off of a round trip, in output LSBs rms: as predicted, and as measured on the integer model.

    `shares` gives each source's fraction of the predicted power. `target_lsb` is the limit that the widths
    were chosen for: `fixed.noise_lsb`, or what a transmultiplexer has in place of its default.
    """

    predicted_lsb: float
    measured_lsb: float
    shares: Mapping[str, float]
    target_lsb: float = FixedSpec.noise_lsb


@dataclass(frozen=True)
class _Recovery:
    """But for small errors, the sums of stage `last` are the words of stage `first` times a power of two.

    Rounding to nearest may then give those very words, and so remove the errors. These are the roundings
    between the two, a share of the error of the transform's constants, and an offset that is no noise, since
    the floating-point model has it too.
    """

    first: int
    last: int
    scale: float
    constants_share: float
    offset_power: float


class _Means:
    """The mean error of each word after the latest stage, with a column for what each stage has added.

    It is kept word by word, since a transform gathers equal means into a few words. It stays empty for a
    rounding that has no mean.
    """

    def __init__(self, stages: int) -> None:
        self._stages, self.by_stage = stages, np.zeros((0, stages))

    def advance(self, linear: LinearMap, number: int, added: Floats) -> None:
        earlier = self.by_stage if len(self.by_stage) else np.zeros((linear.inputs, self._stages))
        self.by_stage = linear.frame_matrix @ earlier
        self.by_stage[:, number] = added

    def at_output(self, port_stage: int, uncounted: float, lsb: float) -> tuple[Floats, Bias]:
        """Each stage's part of the power. Means can cancel, so that is shared by what each makes alone."""
        if not len(self.by_stage):
            return np.zeros(self._stages), Bias()
        counted = self.by_stage - uncounted * (np.arange(self._stages) == port_stage)
        pattern, alone = counted.sum(axis=1), np.mean(counted**2, axis=0)
        power = float(np.mean(pattern**2))
        bias = Bias((float(pattern.mean()) + uncounted) / lsb, math.sqrt(power) / lsb)
        return alone * (power / (alone.sum() or 1)), bias


class NoiseModel:
    """Each rounding is a source of white noise, which reaches the output with a gain of its own, and a mean.

    A word's power gain to the output is the power that it takes when white noise goes backwards through the
    transposed stages. So one pass gives the gains of all words, through any datapath. Stages are numbered
    here through the whole chain.
    """

    def __init__(self, cores: Sequence[UnsizedCore], stimulus: Stimulus) -> None:
        self._stages = [stage for core in cores for stage in core.stages]
        self._computing = {core.stages[index].name for core in cores for index in core.computing}
        self._maps = maps = [linear for core in cores for linear in core.maps]
        forwards = stimulus.through(maps, cores[0].draft.input_port.as_block(stimulus.values))
        signals = [np.mean(block**2, axis=1) for block in forwards]
        self._round_offs, self._signals = list(map(StageRoundOff, maps, signals)), signals[1:]
        self._input_words, outputs = maps[0].inputs, maps[-1].outputs
        white = np.resize(stimulus.values, (len(stimulus.values), outputs)).T
        _, *powers = (
            np.mean(block**2, axis=1)
            for block in stimulus.through((linear.transposed() for linear in reversed(maps[1:])), white)
        )
        level = np.mean(stimulus.values**2)
        self._gains = [power / level / outputs for power in reversed(powers)] + [np.ones(outputs) / outputs]
        self.gains = {it.name: float(gain.sum()) for it, gain in zip(self._stages, self._gains, strict=True)}
        """By stage, the power at the output for unit noise on every word."""

        # Innermost first: synthesis undoes the transform stage by stage, and in the end the whole bank.
        sides = [core.draft.side for core in cores]
        self._recoveries = list(self._in_transforms(*cores)) if sides == ["analysis", "synthesis"] else []
        self._port_stage = len(maps) - len(cores[-1].maps) + cores[-1].computing[-1]
        if stimulus.delay_words is not None:
            self._recoveries.append(_Recovery(0, self._port_stage, 1, 1, stimulus.reconstruction_power))

    def unit_power(self, stage: str, rounding: Rounding) -> float:
        """About what a stage adds at the output, if it drops many bits and its word's LSB is 1."""
        of_mean = rounding.mean() ** 2 * self._mean_gains[stage] if rounding.mean() else 0
        return self.gains[stage] * rounding.variance() + of_mean

    @cached_property
    def _mean_gains(self) -> dict[str, float]:
        """By stage, the power at the output for a mean of 1 on every word."""
        means = _Means(len(self._maps))
        for number, linear in enumerate(self._maps):
            means.advance(linear, number, np.ones(linear.outputs))
        powers = np.mean(means.by_stage**2, axis=0)
        return {stage.name: float(power) for stage, power in zip(self._stages, powers, strict=True)}

    def predict(self, steps: list[Step], transform_power: float, lsb: float) -> tuple[dict[str, float], Bias]:
        """What each source adds at the output, in units of `lsb` squared, and the bias that is part of it."""
        low_bits, powers = LowBits.of_port(steps[0].input, self._input_words), np.zeros(len(steps))
        means = _Means(len(steps))
        for number, step in enumerate(steps):
            errors, low_bits = self._round_offs[number].apply(low_bits, step, self._signals[number])
            powers[number] = self._gains[number] @ errors.variance
            if step.rounding.is_biased:
                means.advance(self._maps[number], number, errors.mean)
            for recovery in self._recoveries:
                if recovery.last == number and powers[number]:
                    transform_power -= self._recover(recovery, steps, powers, means.by_stage, transform_power)
        of_means, bias = means.at_output(self._port_stage, uncounted_bias(steps[-1]), lsb)
        by_source = {TRANSFORM: transform_power * lsb**-2} | {
            step.stage.name: float(power) * lsb**-2
            for step, power in zip(steps, powers + of_means, strict=True)
            if step.stage.name in self._computing
        }
        return by_source, bias

    def _recover(
        self, recovery: _Recovery, steps: list[Step], powers: Floats, means: Floats, of_constants: float
    ) -> float:
        """Changes `powers` and `means` by what the recovery does. Returns what it takes `of_constants`."""
        last, between = steps[recovery.last], slice(recovery.first + 1, recovery.last + 1)
        own, constants, lsb = powers[recovery.last], recovery.constants_share * of_constants, last.output.lsb
        earlier, lsb_power = powers[between].sum() - own + constants, self.gains[last.stage.name] * lsb**2
        spread = (earlier + recovery.offset_power) / lsb_power
        coarser = max(lsb / (recovery.scale * steps[recovery.first].output.lsb), 1)
        if last.dropped_bits == 1:
            # Errors are then whole half LSBs, which no rounding undoes; but only an odd one makes a tie.
            ties = -np.expm1(-8 * spread) if coarser == 1 else 1
            powers[recovery.last] *= ties * (2 - ties) if last.rounding.is_biased else ties
            means[:, recovery.last] *= ties
            return 0
        if spread > 1:
            return 0
        harmonic, weight = _harmonics(last.rounding, spread, coarser)
        as_bias = 0.0
        if len(means):
            # Rounding a sum of few bits is like rounding one of many, moved by the difference of their means.
            offsets = means[:, between].sum(axis=1) / lsb - last.rounding.mean()
            harmonic, weight = (values[np.abs(weight) > _FAINTEST_HARMONIC] for values in (harmonic, weight))
            turns = np.exp(2j * np.pi * np.outer(offsets, harmonic))
            pull = turns.imag @ (weight / (np.pi * harmonic))
            means[:, recovery.last] += pull * lsb
            weight, as_bias = weight * turns.real.mean(axis=0), float(np.mean(pull**2)) * lsb_power
        change = float(weight @ (12 * own / (np.pi * harmonic) ** 2 + 4 * earlier)) - as_bias
        remaining = max(1 + change / (own + earlier), 0)
        powers[between] *= remaining
        return float(constants * (1 - remaining))

    def _in_transforms(self, analysis: UnsizedCore, synthesis: UnsizedCore) -> Iterator[_Recovery]:
        multiplying = np.cumsum([stage.role in CONSTANT_ROLES for stage in self._stages])
        subbands = analysis.computing[-1]
        for index in range(min(synthesis.bins_at, subbands - analysis.bins_at + 2)):
            first, last = subbands - index, len(analysis.maps) + index
            before, after = self._signals[first], self._signals[last]
            if before.shape == after.shape and before.all() and after.all():
                bits = np.median(np.log2(after / before)) / 2
                if abs(bits - np.rint(bits)) < _LEVEL_TOLERANCE:
                    share = (multiplying[last] - multiplying[first]) / max(multiplying[-1], 1)
                    yield _Recovery(first, last, 2 ** np.rint(bits), share, 0)


def _harmonics(rounding: Rounding, spread: float, coarser: float) -> tuple[Floats, Floats]:
    """Each n and w of a recovery, whose last rounding adds its mean + Σ w·sin(2πnx)/πn, for a bias x.

    The sum is the earlier word, plus x, plus a Gaussian error whose variance is `spread` LSBs squared; the
    LSB is `coarser` times that word's. This is the Fourier series of the rounding error, averaged over the
    Gaussian. To nearest, it pulls a sum back to the word. Dropping bits pushes it away.
    """
    harmonic = np.arange(1.0, 500.0) * coarser
    sign = np.cos(np.pi * harmonic) if rounding.adds_half else 1
    return harmonic, sign * np.exp(-2 * np.pi**2 * harmonic**2 * max(spread, 1e-5))
