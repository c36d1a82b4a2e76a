"""The scenarios that every core is put through."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fbhw.arrays import Floats, Ints
from fbhw.bank.design import SIDES, Side
from fbhw.bank.model import FloatModel
from fbhw.sim.saturations import telling_saturations
from fbhw.sim.scenario import FLAG_LAG_CYCLES, CoreUnderTest, Pace, Scenario
from fbhw.sim.ties import tie_words
from fbhw.wordlength.bounds import worst_case_words

NOISE = "noise"
"""The scenario on which the signal-to-noise ratio is measured."""

# At an effort of 1, a small core gets about this many words in each kind of scenario. A deeply folded one
# gets fewer, to keep to the clocks; neither cuts a scenario shorter than the filters.
_WORDS = 512
_CYCLES = 50_000
_SEARCHED_WORDS = 1 << 16


def scenarios(core: CoreUnderTest, seed: int, effort: int = 1) -> list[Scenario]:
    """Each follows the last after a reset, so each also shows that the last left no trace."""
    stimuli = _Stimuli(core, np.random.default_rng([seed, SIDES.index(core.side)]), effort)
    kinds = stimuli.signals, stimuli.extremes, stimuli.stream_faults, stimuli.resets, stimuli.saturations
    return [scenario for kind in kinds for scenario in kind()]


def cycles(core: CoreUnderTest, played: list[Scenario]) -> int:
    """About how many clocks the scenarios take."""
    return sum(
        len(scenario.words) * core.clocks_per_sample * (1 if scenario.at_full_rate else 2)
        + scenario.drains * core.latency_cycles
        + scenario.linger_cycles
        for scenario in played
    )


class _Stimuli:
    def __init__(self, core: CoreUnderTest, rng: np.random.Generator, effort: int) -> None:
        self.core, self.rng, self.port, self.bands = core, rng, core.plan.input, core.bands
        self.budget_words = effort * min(_WORDS, _CYCLES // core.clocks_per_sample)
        self.frames = max(effort * (core.memory_frames + 2), self.budget_words // core.bands)
        self.length = self.frames * core.bands
        self.pipeline_frames = -(-core.latency_cycles // core.frame_cycles)

    def signals(self) -> Iterator[Scenario]:
        yield self._drained(NOISE, self._noise(2 * self.length, 0.5))
        yield self._drained("impulses", self._impulses())
        time = np.arange(self.length)
        tones = sum(0.3 * np.cos(np.pi * (self.rng.random() * time + self.rng.random())) for _ in range(3))
        yield self._drained("tones", self._words(np.asarray(tones)), pace=Pace(waits_for_valid=True))

    def extremes(self) -> Iterator[Scenario]:
        yield self._drained("worst-case patterns", self._worst_cases(self.core.side))
        if self.core.side == "synthesis":
            # These fill the inner words while the output, which would hide a fault by saturating, does not.
            loudest = self._words(0.9 * np.sign(self._worst_cases("analysis")))
            yield self._drained("the subbands of worst-case patterns", loudest)

        # White noise has a share of its power in each subband.
        level = 0.5 if self.core.side == "analysis" else 0.5 / np.sqrt(self.bands)
        peak = min(math.ceil(level / self.port.lsb), self.port.highest)
        ties = tie_words(self.core.plan, peak, 4 * self.length, self.rng)
        yield self._drained(
            "rounding ties", np.r_[ties, self._noise(self.core.memory_frames * self.bands, 0.5)]
        )

        # Quiet words show faults in the low bits; loud ones then cross each threshold of saturation in turn.
        sizes = np.r_[
            np.geomspace(1, self.port.highest / 16 + 1, self.length // 2),
            np.geomspace(self.port.highest / 16 + 1, self.port.highest, self.length - self.length // 2),
        ]
        words = np.trunc(self._full_scale(self.length) * (sizes / (self.port.highest + 1))).astype(np.int64)
        yield self._drained("rising noise", words)

    def stream_faults(self) -> Iterator[Scenario]:
        core, step = self.core, self.core.clocks_per_sample
        count = self.length // 2 + self.bands * 2
        gaps = self.rng.integers(0, 2 * step + 2, count) * (self.rng.random(count) < 0.3)
        gaps[self.rng.integers(count, size=3)] = core.frame_cycles + self.rng.integers(1, 4 * step, 3)
        yield self._drained("gaps", self._full_scale(count), gap_cycles=gaps)
        loud = self._words(self.rng.choice([-0.9, 0.9], count))
        yield self._drained("gaps and backpressure", loud, gap_cycles=gaps[::-1], pace=Pace(1, step))

        # Long enough to fill every buffer, and to keep them full for a while.
        frames = 2 * self.pipeline_frames + 6
        stall = Pace(core.frame_cycles // 2, core.frame_cycles // 2, frames * core.frame_cycles)
        yield self._drained("a long stall", self._noise(2 * frames * self.bands, 0.9), pace=stall)

        if core.side == "synthesis":
            misplaced = self.bands + int(self.rng.integers(self.bands - 1))
            for name, index in ("a missing tlast", 2 * self.bands - 1), ("a misplaced tlast", misplaced):
                yield self._drained(name, self._noise(3 * self.bands, 0.5), wrong_last=index)

    def resets(self) -> Iterator[Scenario]:
        core = self.core
        busy_words = (self.pipeline_frames + 2) * self.bands
        count = min(max(2 * self.budget_words // busy_words, 2), core.frame_cycles)
        for phase in sorted(self.rng.choice(core.frame_cycles, count, replace=False).tolist()):
            extra_words, linger = divmod(phase, core.clocks_per_sample)
            yield Scenario(
                f"noise, up to a reset at clock {phase} of a frame",
                self._full_scale(busy_words + extra_words) >> int(self.rng.integers(3)),
                drains=False,
                linger_cycles=linger,
            )
        yield Scenario(
            "a stall, up to a reset",
            self._full_scale(self.bands + 1),
            pace=Pace(first_stall_cycles=core.latency_cycles + 2 * core.frame_cycles),
            drains=False,
            linger_cycles=core.latency_cycles,
        )
        # The part of a frame at the end must never come out.
        zeros = np.zeros((core.memory_frames + 2) * self.bands - 1, np.int64)
        silence = self._drained("silence after a long reset", zeros, reset_cycles=5)
        yield replace(silence, linger_cycles=core.latency_cycles + 2 * core.frame_cycles)

    def saturations(self) -> Iterator[Scenario]:
        """Full-scale subbands saturate every stage at once, so that each hides the faults of the others."""
        if self.core.side == "analysis":
            return
        depth = self.core.memory_frames
        too_loud = self._noise((depth + 4) * self.bands + 128, 1.05)
        yield self._drained("subbands that saturate only the output", too_loud)

        yield self._drained("lone frames of full scale", self._lone_frames(self.frames).ravel())

        searched = self._lone_frames(_SEARCHED_WORDS // self.bands)
        telling = telling_saturations(self.core.plan, searched, 4 * self.length)
        if len(telling):
            yield self._drained("saturated inner words that show at the output", telling)

    def _lone_frames(self, count: int) -> Ints:
        """Full-scale frames amid quiet noise, where small taps show inner words with the output in range."""
        depth, carrier = self.core.memory_frames, self.core.quantized.carrier("synthesis")
        frames = self._noise((count + depth) * self.bands, 0.01).reshape(-1, self.bands)
        # At even spacing, one frame's largest taps would always saturate the output that shows another's.
        loud = self.rng.choice(count, -(-count // max(depth // 3, 2)), replace=False)
        positive = self.rng.random((len(loud), self.bands)) < 0.5
        # Signs that follow one bin's cosine drive that bin as far past its range as it can go.
        aligned = positive[::2]
        twice_bins = 2 * self.rng.integers(self.bands, size=(len(aligned), 1)) + carrier.half_integer
        cosines = np.cos((2 * np.arange(self.bands) + 1) * twice_bins * np.pi / (4 * self.bands))
        aligned[:] = aligned[:, :1] == (carrier.signs * cosines > 0)
        frames[loud] = np.where(positive, self.port.highest, self.port.lowest)
        return frames

    def _drained(
        self,
        name: str,
        words: Ints,
        gap_cycles: Ints | int = 0,
        pace: Pace | None = None,
        reset_cycles: int = 1,
        wrong_last: int | None = None,
    ) -> Scenario:
        linger = 2 * self.core.clocks_per_sample + FLAG_LAG_CYCLES
        return Scenario(name, words, gap_cycles, pace or Pace(), reset_cycles, wrong_last, True, linger)

    def _words(self, signal: Floats) -> Ints:
        """A signal in time as this core takes it: for synthesis, split into its subbands."""
        if self.core.side == "synthesis":
            padded = np.pad(signal, (0, -len(signal) % self.bands))
            signal = FloatModel(self.core.quantized, "analysis").process(padded)[: len(signal)]
        highest = np.nextafter(self.port.highest + 1.0, 0)
        return np.clip(np.rint(signal / self.port.lsb), self.port.lowest, highest).astype(np.int64)

    def _noise(self, count: int, level: float) -> Ints:
        return self._words(self.rng.uniform(-level, level, count))

    def _full_scale(self, count: int) -> Ints:
        return self.rng.integers(self.port.lowest, self.port.highest, count, endpoint=True)

    def _worst_cases(self, side: Side) -> Ints:
        """The patterns that drive some words of a frame to both their peaks; then the most negative word."""
        count = int(np.clip(self.frames // self.core.memory_frames, 1, self.bands))
        patterns = []
        for index in self.rng.permutation(self.bands)[:count]:
            pattern = worst_case_words(self.core.quantized, side, self.port, int(index))
            patterns += [pattern, ~pattern]
        return np.concatenate([*patterns, np.full(len(patterns[0]), self.port.lowest)])

    def _impulses(self) -> Ints:
        """At one phase after another. Powers of two turn some of the products into exact rounding ties."""
        words = np.zeros(self.length + self.core.memory_frames * self.bands, np.int64)
        count = min(self.length // 2, max(self.port.bits, min(self.bands, 64)))
        turn = np.arange(count)
        places = (turn * self.frames // count) * self.bands + self.rng.permutation(self.bands)[
            turn % self.bands
        ]
        # In synthesis, an impulse near full scale would do nothing but saturate.
        top_bit = self.port.bits - 2 if self.core.side == "analysis" else self.port.fraction_bits - 3
        top_bit = int(np.clip(top_bit, 0, self.port.bits - 2))
        words[places] = self.rng.choice([-1, 1], count) << (top_bit - turn % (top_bit + 1))
        return words
