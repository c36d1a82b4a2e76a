"""The round-off of a chain, predicted for each stage.

The figure is the rms difference between the cores and the floating-point model of the quantised filters. That
model's transform is ideal, so the error of the transform's constants is a part of it.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Floats
from fbhw.plan.core import Step
from fbhw.spec.tables import FixedSpec
from fbhw.wordlength.chain import CONSTANT_ROLES, UnsizedCore
from fbhw.wordlength.low_bits import LowBits, StageRoundOff
from fbhw.wordlength.stimulus import Stimulus

TRANSFORM = "transform constants"
"""Names their error, among sources of noise that are named by their stages."""

# In bits: how nearly two stages' levels must differ by a power of two, for one to be recovering the other.
_LEVEL_TOLERANCE = 1e-3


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

    Rounding them may then give those very words, and so remove the errors. These are the roundings between
    the two, a share of the error of the transform's constants, and an offset that is no noise, since the
    floating-point model has it too.
    """

    first: int
    last: int
    scale: float
    constants_share: float
    offset_power: float


class NoiseModel:
    """Each rounding is a source of white noise, which reaches the output with a gain of its own.

    A word's power gain to the output is the power that it takes when white noise goes backwards through the
    transposed stages. So one pass gives the gains of all words, through any datapath. Stages are numbered
    here through the whole chain.
    """

    def __init__(self, cores: Sequence[UnsizedCore], stimulus: Stimulus) -> None:
        self._stages = [stage for core in cores for stage in core.stages]
        self._computing = {core.stages[index].name for core in cores for index in core.computing}
        maps = [linear for core in cores for linear in core.maps]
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
        if stimulus.delay_words is not None:
            last = len(maps) - len(cores[-1].maps) + cores[-1].computing[-1]
            self._recoveries.append(_Recovery(0, last, 1, 1, stimulus.reconstruction_power))

    def powers(self, steps: list[Step], transform_power: float, lsb: float) -> dict[str, float]:
        """What each source adds at the output, in units of `lsb` squared."""
        low_bits, powers = LowBits.of_port(steps[0].input, self._input_words), np.zeros(len(steps))
        for number, step in enumerate(steps):
            error_powers, low_bits = self._round_offs[number].apply(low_bits, step)
            # A word can lose no more than itself.
            powers[number] = self._gains[number] @ np.minimum(error_powers, self._signals[number])
        for recovery in self._recoveries:
            if powers[recovery.last] and steps[recovery.last].rounding.adds_half:
                transform_power -= self._recover(recovery, steps, powers, transform_power)
        return {TRANSFORM: transform_power * lsb**-2} | {
            step.stage.name: float(power) * lsb**-2
            for step, power in zip(steps, powers, strict=True)
            if step.stage.name in self._computing
        }

    def _recover(self, recovery: _Recovery, steps: list[Step], powers: Floats, of_constants: float) -> float:
        """Lowers `powers` by what the recovery removes. Returns the same for the power `of_constants`."""
        last, between = steps[recovery.last], slice(recovery.first + 1, recovery.last + 1)
        own, constants = powers[recovery.last], recovery.constants_share * of_constants
        earlier = powers[between].sum() - own + constants
        spread = (earlier + recovery.offset_power) / (self.gains[last.stage.name] * last.output.lsb**2)
        coarser = max(last.output.lsb / (recovery.scale * steps[recovery.first].output.lsb), 1)
        if last.dropped_bits == 1:
            # Errors are then whole half LSBs, which no rounding undoes; but only an odd one makes a tie.
            powers[recovery.last] *= -np.expm1(-8 * spread) if coarser == 1 else 1
            return 0
        remaining = _remaining_fraction(own, earlier, spread, coarser)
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
                    share = (multiplying[last] - multiplying[first]) / multiplying[-1]
                    yield _Recovery(first, last, 2 ** np.rint(bits), share, 0)


def _remaining_fraction(own: float, earlier: float, spread: float, coarser: float) -> float:
    """Of the noise of a recovery: the `own` power of its last rounding, and that of the `earlier` errors.

    The sum is the earlier word plus a Gaussian error whose variance is `spread` LSBs squared, and the LSB is
    `coarser` times that word's. This is the Fourier series of the rounding error, averaged over the Gaussian.
    """
    if spread > 1:
        return 1
    harmonic = np.arange(1.0, 500.0) * coarser
    weight = np.cos(np.pi * harmonic) * np.exp(-2 * np.pi**2 * harmonic**2 * max(spread, 1e-5))
    return max(1 + float(weight @ (12 * own / (np.pi * harmonic) ** 2 + 4 * earlier)) / (own + earlier), 0)
