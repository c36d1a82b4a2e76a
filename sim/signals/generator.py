"""The signals for one core, in the terms of its use. Each is for one channel: frames × words × parts."""

import math
from collections.abc import Iterator

import numpy as np

from fbhw.arrays import Floats, Ints
from fbhw.modulation import modulation_of
from fbhw.modulation.model import FloatModel
from fbhw.sim.channels import Signal
from fbhw.sim.scenario import CoreUnderTest
from fbhw.sim.signals.saturations import lone_saturations, telling_saturations
from fbhw.sim.signals.ties import tie_frames
from fbhw.spec.tables import Side
from fbhw.wordlength.worst_case import worst_case_words

# At an effort of 1, each lane of a small core gets about this many words of each signal. A slow core gets
# fewer, to keep to the clocks; neither cuts a signal shorter than the filters.
_WORDS = 512
_CYCLES = 50_000
_SIFTED_WORDS = 1 << 16


class Signals:
    """Makes the signals that test one core.

    `frames` is the usual length of one, and `depth` the frames for which a word affects the output.
    """

    def __init__(self, core: CoreUnderTest, rng: np.random.Generator, effort: int = 1) -> None:
        self.core, self.rng, self.port, self.bands = core, rng, core.outline.input.word, core.bands
        self.shape = core.plan.input_port.frame_shape
        self.use = core.plan.use
        self.sample_parts = core.quantized.layout.sample_parts
        self.sends = core.side == "synthesis" and self.use.takes_symbols
        """Whether its bands are symbols from outside, and not what an analysis core gave."""
        self.depth = core.plan.history_frames + 1
        self.budget_beats = effort * min(_WORDS, _CYCLES // core.fastest_clocks_per_sample)
        self.frames = max(effort * (self.depth + 2), self.budget_beats * core.outline.lanes // core.bands)

    def hard_cases(self) -> Iterator[Signal]:
        core, synthesis = self.core, self.core.side == "synthesis"
        yield Signal("impulses", self._impulses())
        yield Signal("worst-case patterns", self.worst_cases(core.side))
        if synthesis:
            # These fill the inner words while the output, which would hide a fault by saturating, does not.
            loudest = self._words(0.9 * np.sign(self.worst_cases("analysis").ravel()))
            yield Signal("the subbands of worst-case patterns", loudest)

        # White noise has a share of its power in each subband.
        level = 0.5 / np.sqrt(self.bands) if synthesis and not self.sends else 0.5
        peak = min(math.ceil(level / self.port.lsb), self.port.highest)
        ties = tie_frames(core.plan, peak, 4 * self.frames, self.rng, core.outline.lanes)
        yield Signal("rounding ties", np.concatenate([ties, self.noise(self.depth)]))
        yield Signal("rising noise", self._rising_noise())
        if synthesis:
            yield from self._saturations()

    def lone_saturations(self) -> dict[str, Ints]:
        """For some stages, by name, a frame that saturates that stage alone."""
        frames = self.full_scale(_SIFTED_WORDS // self.bands)
        # Few loud words saturate the first stages, and many middling ones the last.
        levels, densities = self.rng.random((2, len(frames), 1, 1))
        sizes = np.sqrt(levels) * (self.rng.random(frames.shape) < densities)
        return lone_saturations(self.core.plan, np.trunc(frames * sizes).astype(np.int64))

    def noise(self, frames: int, level: float = 0.5) -> Ints:
        return self._white(self.rng.uniform(-level, level, self._count(frames)))

    def loud_noise(self, frames: int) -> Ints:
        return self._white(self.rng.choice([-0.9, 0.9], self._count(frames)))

    def full_scale(self, frames: int) -> Ints:
        return self.rng.integers(self.port.lowest, self.port.highest, (frames, *self.shape), endpoint=True)

    def tones(self, frames: int) -> Ints:
        frequencies, offsets = self.rng.random((2, 3, 1))
        angles = np.pi * (frequencies * np.arange(frames * self.bands) + offsets)
        # A quarter turn gives the imaginary part, and every other tone a negative frequency.
        turns = np.pi / 2 * np.outer([1, -1, 1], np.arange(self.sample_parts))[:, None]
        return self._words(0.3 * np.cos(angles[:, :, None] - turns).sum(axis=0).ravel())

    def _count(self, frames: int) -> int:
        """Of the numbers that `_white` takes."""
        return frames * (math.prod(self.shape) if self.sends else self.bands * self.sample_parts)

    def _white(self, values: Floats) -> Ints:
        """Independent values are a sender's symbols as they are."""
        return self._rounded(values) if self.sends else self._words(values)

    def _words(self, samples: Floats) -> Ints:
        """A signal in time, with its parts in turn, as this core takes it: for synthesis, as subbands."""
        if self.core.side == "synthesis" and len(samples):
            samples = samples.view(complex if self.sample_parts > 1 else float)
            samples = FloatModel(self.core.quantized, "analysis", self.use).process(samples).view(float)
        return self._rounded(samples)

    def _rounded(self, values: Floats) -> Ints:
        values = values.reshape(-1, *self.shape)
        highest = np.nextafter(self.port.highest + 1.0, 0)
        return np.asarray(np.clip(np.rint(values / self.port.lsb), self.port.lowest, highest), np.int64)

    def _rising_noise(self) -> Ints:
        """Quiet words show faults in the low bits; loud ones then cross each threshold of saturation."""
        words, highest = self.full_scale(self.frames), self.port.highest
        quiet = words.size // 2
        sizes = np.r_[
            np.geomspace(1, highest / 16 + 1, quiet),
            np.geomspace(highest / 16 + 1, highest, words.size - quiet),
        ]
        return np.asarray(np.trunc(words * (sizes.reshape(words.shape) / (highest + 1))), np.int64)

    def _saturations(self) -> Iterator[Signal]:
        """Full-scale subbands saturate every stage at once, so that each hides the faults of the others."""
        frames = self.depth + 4 + 128 * self.core.outline.lanes // self.bands
        too_loud = self._clicks(frames) if self.sends else self.noise(frames, 1.05)
        yield Signal("subbands that saturate only the output", too_loud)
        yield Signal("lone frames of full scale", self._lone_frames(self.frames))
        sifted = self._lone_frames(_SIFTED_WORDS // self.bands)
        telling = telling_saturations(self.core.plan, sifted, 4 * self.frames)
        if len(telling):
            yield Signal("saturated inner words that show at the output", telling)

    def _clicks(self, frames: int) -> Ints:
        """Symbols cannot make a signal that is loud throughout, but they can make one with peaks."""
        size = frames * self.bands * self.sample_parts
        peaks = self.rng.choice([-1, 1], size) * self.rng.uniform(0.9, 1.3, size)
        return self._words(peaks * (self.rng.random(size) < 0.5 / self.bands))

    def _lone_frames(self, count: int) -> Ints:
        """Full-scale frames amid quiet noise, where small taps show inner words with the output in range."""
        frames = self.noise(count + self.depth, 0.01)
        # At even spacing, one frame's largest taps would always saturate the output that shows another's.
        loud = self.rng.choice(count, -(-count // max(self.depth // 3, 2)), replace=False)
        positive = self.rng.random((len(loud), *self.shape)) < 0.5
        # Signs that follow one bin's wave drive that bin as far past its range as it can go.
        aligned = positive[::2]
        bins = self.rng.integers(self.bands, size=len(aligned))
        for part in range(self.use.parts):
            waves = self.core.quantized.carrier("synthesis", part).matrix(bins=bins).T
            waves = -waves.imag if part and np.iscomplexobj(waves) else waves.real
            aligned[:, :, part] = aligned[:, :1, part] == (np.tile(waves, self.core.plan.input_rows) > 0)
        frames[loud] = np.where(positive, self.port.highest, self.port.lowest)
        return frames

    def worst_cases(self, side: Side, count: int | None = None) -> Ints:
        """Patterns that drive `count` words of a frame to both their peaks; then the most negative word."""
        count = count or int(np.clip(self.frames // self.depth, 1, self.bands))
        patterns, modulation = [], modulation_of(self.core.quantized)
        (parts_in, parts_out), (rows, _) = modulation.parts(side, self.use), modulation.rows(side)
        for index in self.rng.permutation(self.bands)[:count].tolist():
            for part in range(parts_out):
                pattern = worst_case_words(self.core.quantized, side, self.port, index, self.use, part)
                patterns += [pattern, ~pattern]
        patterns.append(np.full(len(patterns[0]), self.port.lowest))
        return np.concatenate(patterns).reshape(-1, rows * self.bands, parts_in)

    def _impulses(self) -> Ints:
        """At one place after another. Powers of two turn some of the products into exact rounding ties."""
        size = math.prod(self.shape)
        words = np.zeros((self.frames + self.depth, size), np.int64)
        count = min(self.frames * size // 2, max(self.port.bits, min(size, 64)))
        turn = np.arange(count)
        places = turn * self.frames // count, self.rng.permutation(size)[turn % size]
        # In synthesis, an impulse near full scale would do nothing but saturate.
        may_be_loud = self.core.side == "analysis" or self.sends
        top_bit = self.port.bits - 2 if may_be_loud else self.port.fraction_bits - 3
        top_bit = int(np.clip(top_bit, 0, self.port.bits - 2))
        words[places] = self.rng.choice([-1, 1], count) << (top_bit - turn % (top_bit + 1))
        return words.reshape(-1, *self.shape)
