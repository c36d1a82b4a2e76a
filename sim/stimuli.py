"""The scenarios that every core is put through."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from fbhw.arrays import Ints
from fbhw.plan.reference import Reference, interleave
from fbhw.sim.channels import Signal, deal
from fbhw.sim.scenario import FLAG_LAG_CYCLES, CoreUnderTest, Pace, Scenario
from fbhw.sim.signals.generator import Signals
from fbhw.spec.tables import SIDES

NOISE = "noise"
"""The scenario on which the signal-to-noise ratio is measured."""

STEADY = "a source that cannot wait"

STEADY_CYCLES = 4_000_000
"""What the scenarios of such a source may take at an effort of 1, unless the others take longer still."""


def scenarios(core: CoreUnderTest, seed: int, effort: int = 1) -> list[Scenario]:
    """All that a core is tested with: signals, gaps and stalls, faults of the stream, resets and overflows.

    Each follows the last after a reset, so each also shows that the last left no trace. The same `seed` gives
    the same scenarios, and `effort` multiplies their length.
    """
    stimuli = _Stimuli(core, seed, effort)
    hurried = [*stimuli.arithmetic(), *stimuli.stream_faults(), *stimuli.resets(), *stimuli.overflows()]
    return [*hurried, *stimuli.steady_sources(max(effort * STEADY_CYCLES, cycles(core, hurried)))]


def opening(core: CoreUnderTest, seed: int) -> Scenario:
    """Three frames of noise with a gap before each beat: enough to show X, from the core or its input."""
    stimuli = _Stimuli(core, seed, effort=1)
    words = stimuli.beats(stimuli.signals.noise, 3 * core.outline.input.frame_beats)
    return Scenario(NOISE, words, gap_cycles=1, linger_cycles=FLAG_LAG_CYCLES)


def own_scenarios(core: CoreUnderTest, signals: Sequence[Signal], seed: int) -> list[Scenario]:
    """The user's signals, on the core's channels in order. Noise fills the channels that are left."""
    return list(_Stimuli(core, seed, effort=1).dealt(signals))


def cycles(core: CoreUnderTest, played: Sequence[Scenario]) -> int:
    """About how many clocks the scenarios take."""
    return sum(scenario.cycles(core) for scenario in played)


class _Stimuli:
    def __init__(self, core: CoreUnderTest, seed: int, effort: int) -> None:
        self.core, self.rng = core, np.random.default_rng([seed, SIDES.index(core.side)])
        self.signals = Signals(core, self.rng, effort)
        self.channels, self.frame_beats = core.outline.channels, core.outline.input.frame_beats
        self.frames_inside = -(-core.latency_cycles // core.frame_cycles)

    def arithmetic(self) -> Iterator[Scenario]:
        signals = self.signals
        frames = self._share(2 * signals.frames, signals.depth + 2)
        yield self._drained(NOISE, self.beats(signals.noise, frames * self.frame_beats))
        # There is one `overflow` for all channels. Beside a signal that raises it, no other could show it
        # false.
        reference, cases = Reference(self.core.plan), list(signals.hard_cases())
        saturates = [reference.from_rest(case.frames)[1] < len(case.frames) for case in cases]
        # Channels in different lanes have hardware of their own, and each signal must meet all of it.
        pieces = min(self.channels, self.core.outline.lanes)
        for wanted in False, True:
            alike = [case for case, it in zip(cases, saturates, strict=True) if it == wanted]
            yield from self.dealt(alike, pieces)

    def dealt(self, signals: Sequence[Signal], fewest_pieces: int = 1) -> Iterator[Scenario]:
        history = self.core.plan.history_frames
        for name, words in deal(signals, self.channels, history, self.signals.noise, fewest_pieces):
            yield self._drained(name, words)

    def stream_faults(self) -> Iterator[Scenario]:
        core, signals, step = self.core, self.signals, self.core.fastest_clocks_per_sample
        tones = self.beats(signals.tones, self._share(signals.frames, 2) * self.frame_beats)
        yield self._drained("tones", tones, pace=Pace(waits_for_valid=True))

        count = signals.frames * self.frame_beats // self.channels // 2 + 2 * self.frame_beats
        gaps = self.rng.integers(0, 2 * step + 2, count) * (self.rng.random(count) < 0.3)
        gaps[self.rng.integers(count, size=3)] = core.frame_cycles + self.rng.integers(1, 4 * step, 3)
        yield self._drained("gaps", self.beats(signals.full_scale, count), gap_cycles=gaps)
        loud = self.beats(signals.loud_noise, count)
        yield self._drained("gaps and backpressure", loud, gap_cycles=gaps[::-1], pace=Pace(1, step))

        # Long enough to fill every buffer, and to keep them full for a while.
        frames = self._share(2 * self.frames_inside + 6, self.frames_inside + 4)
        stall_cycles = frames * core.frame_cycles + 8 * step + (core.reset_cycles or 0)
        turn_cycles = max(core.frame_cycles // 2, 2)
        beats = (frames + self._share(frames, 2)) * self.frame_beats + 16
        words = self.beats(lambda frames: signals.noise(frames, 0.9), beats)
        yield self._drained("a long stall", words, pace=Pace(turn_cycles, turn_cycles, stall_cycles))

        if any(pin.name == "s_axis_tlast" for pin in core.outline.pins):
            wrong, row_beats = {"a missing tlast": 2 * self.frame_beats - 1}, core.outline.input.row_beats
            if row_beats > 1:
                wrong["a misplaced tlast"] = self.frame_beats + int(self.rng.integers(row_beats - 1))
            for name, beat in wrong.items():
                yield self._drained(name, self.beats(signals.noise, 3 * self.frame_beats), wrong_last=beat)

    def resets(self) -> Iterator[Scenario]:
        core, signals, clearing_cycles = self.core, self.signals, self.core.reset_cycles or 0
        busy_beats = (self.frames_inside + 2) * self.frame_beats
        count = min(max(2 * signals.budget_beats // busy_beats, 2), core.frame_cycles)
        for clock in sorted(self.rng.choice(core.frame_cycles, count, replace=False).tolist()):
            samples, linger = divmod(clock, core.fastest_clocks_per_sample)
            beats = busy_beats + samples * core.outline.input.sample_beats
            yield Scenario(
                f"noise, up to a reset at clock {clock} of a frame",
                self.beats(signals.full_scale, beats) >> int(self.rng.integers(3)),
                drains=False,
                linger_cycles=linger,
            )
        yield Scenario(
            "a stall, up to a reset",
            self.beats(signals.full_scale, self.frame_beats + 1),
            pace=Pace(first_stall_cycles=clearing_cycles + core.latency_cycles + 2 * core.frame_cycles),
            drains=False,
            linger_cycles=core.latency_cycles,
        )
        if clearing_cycles > 1:
            linger = int(self.rng.integers(1, clearing_cycles))
            yield Scenario("a reset while the core clears", np.zeros(0, np.int64), linger_cycles=linger)
        # The part of a frame at the end must never come out.
        beats = self._share(signals.depth + 2, 2) * self.frame_beats - 1
        yield Scenario(
            "silence after a long reset",
            np.zeros(beats * core.outline.input.fields, np.int64),
            in_reset_cycles=5,
            linger_cycles=core.latency_cycles + 2 * core.frame_cycles,
        )

    def overflows(self) -> Iterator[Scenario]:
        """Elsewhere several stages saturate at once, so that any one of them would raise the flag."""
        for stage, frame in self.signals.lone_saturations().items():
            frames = np.stack([self.signals.noise(1, 0.01) for _ in range(self.channels)])
            frames[self.rng.integers(self.channels)] = frame
            yield self._drained(f"a frame that saturates only {stage}", interleave(frames))

    def steady_sources(self, most_cycles: int) -> Iterator[Scenario]:
        """The only scenarios that keep to `clocks_per_sample`, and so may be mostly idle clocks."""
        core, period = self.core, self.core.clocks_per_sample
        if core.reset_cycles is None:
            return
        # Enough that a frame goes in while one is worked on and one comes out.
        beats = (-(-core.latency_cycles // (core.outline.phases * period)) + 2) * self.frame_beats
        prompt = self._drained(
            STEADY, self.beats(self.signals.noise, beats), steady_from_cycle=core.reset_cycles
        )
        if prompt.cycles(core) > most_cycles:
            yield self._cut_short(prompt, most_cycles // period)
            return
        yield prompt
        late = self._drained(
            f"{STEADY}, and starts late",
            self.beats(self.signals.noise, 2 * self.frame_beats),
            steady_from_cycle=core.reset_cycles + 1 + int(self.rng.integers(2 * period)),
        )
        if period > 1 and cycles(core, [prompt, late]) <= most_cycles:
            yield late

    def _cut_short(self, steady: Scenario, periods: int) -> Scenario:
        core, period, phases = self.core, self.core.clocks_per_sample, self.core.outline.phases
        sample_beats = core.outline.input.sample_beats
        if periods > phases + 1:
            beats = min(periods * sample_beats, steady.beats(core))
            linger = core.latency_cycles + (periods - beats // sample_beats) * period
            unchecked = f"the spacing of output beats after the first {periods - phases}"
        else:
            beats, linger = min(periods + 1, 3) * sample_beats, 0
            unchecked = "the spacing of output beats"
        effort = -(-steady.cycles(core) // STEADY_CYCLES)
        return replace(
            steady,
            words=steady.words[: beats * core.outline.input.fields],
            drains=False,
            linger_cycles=linger,
            omission=(
                f"At {period:,} clocks a sample, {STEADY} was played for {beats:,} of "
                f"{steady.beats(core):,} beats, and {unchecked} was not checked. "
                f"All of it takes {steady.cycles(core):,} clocks, and an effort of {effort:,}."
            ),
        )

    def _share(self, frames: int, fewest: int) -> int:
        """Each channel's share of the frames that a lone channel would get."""
        return max(-(-frames // self.channels), fewest)

    def beats(self, signal: Callable[[int], Ints], beats: int) -> Ints:
        """The words of that many beats, with a new signal on each channel."""
        frames = -(-beats // self.frame_beats)
        words = interleave(np.stack([signal(frames) for _ in range(self.channels)]))
        return words[: beats * self.core.outline.input.fields]

    def _drained(self, name: str, words: Ints, **manner: Any) -> Scenario:
        linger = 2 * self.core.fastest_clocks_per_sample + FLAG_LAG_CYCLES
        return Scenario(name, words, linger_cycles=linger, **manner)
