"""A plan as the sums that a sequencer must compute. A stage that only copies words becomes a renaming."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from fbhw.arrays import Bools, Floats, Ints
from fbhw.plan.core import CorePlan, Step


@dataclass(frozen=True, eq=False)
class StreamSums:
    """One output stream of a stage, as arrays of terms × phases.

    A term is word `source` of the last stage that was computed, `age` frames ago, times `weight`, in output
    LSBs for each input LSB. A term that is `read` may have a weight of zero, which keeps a loop whole.
    """

    source: Ints
    age: Ints
    weight: Floats
    read: Bools
    plain: Bools
    """For each term, whether it has no coefficients of its own, but only a sign and an exponent."""
    phases: Ints
    """Those whose words are needed."""


@dataclass(frozen=True, eq=False)
class StageSums:
    """`history` has, for each input stream, the age in frames of the oldest word that is read."""

    streams: tuple[StreamSums, ...]
    input_bits: int
    output_bits: int
    saturates: bool
    history: Ints


@dataclass(frozen=True, eq=False)
class Sums:
    """Word w of the last stage is word `port_words[w]` of the output port."""

    bands: int
    stages: tuple[StageSums, ...]
    port_words: Ints

    @property
    def fewest_clocks(self) -> int:
        """For a frame of one channel: one for each term, and one to store each sum."""
        streams = (stream for stage in self.stages for stream in stage.streams)
        return sum(int(np.count_nonzero(one.weight[:, one.phases])) + len(one.phases) for one in streams)

    @property
    def word_bits(self) -> int:
        return max(max(stage.input_bits, stage.output_bits) for stage in self.stages)


class _Renaming(NamedTuple):
    """What each word of a frame is, in words that the RAM holds. A sign of 0 stands for zero."""

    source: Ints
    age: Ints
    sign: Floats

    @classmethod
    def none(cls, words: int) -> "_Renaming":
        return cls(np.arange(words), np.zeros(words, np.int64), np.ones(words))


def plan_sums(plan: CorePlan) -> Sums:
    bands, stages = plan.bands, list[StageSums]()
    bits, streams_held = plan.input.bits, plan.input_streams
    names, port_words = _Renaming.none(streams_held * bands), np.arange(plan.output_streams * bands)
    for step in plan.steps:
        streams = _streams(step, names)
        if (copies := _as_renaming(step, streams, bits)) is not None:
            names = copies
            if step is not plan.steps[-1]:
                continue
            has_each_word = np.array_equal(np.sort(names.source), np.arange(streams_held * bands))
            if stages and has_each_word and not names.age.any() and (names.sign == 1).all():
                port_words = np.argsort(names.source)
                break
        stages.append(StageSums(streams, bits, step.output.bits, step.saturates, np.zeros(streams_held, int)))
        bits, streams_held = step.output.bits, len(streams)
        names = _Renaming.none(streams_held * bands)

    needed = np.ones(len(port_words), bool)
    for index in reversed(range(len(stages))):
        stages[index], needed = _trimmed(stages[index], needed, bands)
    return Sums(bands, tuple(stages), port_words)


def _streams(step: Step, names: _Renaming) -> tuple[StreamSums, ...]:
    bands, streams = step.stage.phases, []
    phase, scale = np.arange(bands), step.output.fraction_bits - step.input.fraction_bits
    for output in step.stage.outputs:
        terms = [(tap, read) for tap in output for read in tap.reads]
        source, age = np.zeros((2, len(terms), bands), np.int64)
        sign, gain = np.zeros((2, len(terms), bands))
        for row, (tap, read) in enumerate(terms):
            frame, place = np.divmod(phase - read.delay, bands)
            word = np.where(read.sign != 0, read.stream * bands + place, 0)
            source[row], age[row] = names.source[word], names.age[word] - frame
            sign[row] = read.sign * names.sign[word]
            gain[row] = np.ldexp(tap.factor, tap.exponent + scale)
        plain = np.array([tap.integer is None for tap, _ in terms], bool)
        streams.append(StreamSums(source, age, sign * gain, sign != 0, plain, phase))
    return tuple(streams)


def _as_renaming(step: Step, streams: tuple[StreamSums, ...], bits: int) -> _Renaming | None:
    """The step's words, unless it computes, rounds or clips any."""
    parts = []
    for stream in streams:
        counts = stream.weight != 0
        if counts.sum(axis=0).max() > 1 or (np.abs(stream.weight[counts]) != 1).any():
            return None
        parts.append([(field * counts).sum(axis=0) for field in (stream.source, stream.age, stream.weight)])
    copies = _Renaming(*map(np.concatenate, zip(*parts, strict=True)))
    # The negative of the lowest word takes one more bit.
    return None if step.saturates and step.output.bits < bits + (copies.sign < 0).any() else copies


def _trimmed(stage: StageSums, needed: Bools, bands: int) -> tuple[StageSums, Bools]:
    """Without the words that nothing reads, unless they can saturate; and the input words that it needs."""
    history, sources = stage.history.copy(), np.zeros(len(stage.history) * bands, bool)
    kept = needed.reshape(-1, bands) | stage.saturates
    for stream, wanted in zip(stage.streams, kept, strict=True):
        counts = (stream.weight != 0) & wanted
        sources[stream.source[counts]] = True
        np.maximum.at(history, stream.source[counts] // bands, stream.age[counts])
    streams = tuple(
        replace(one, read=one.read & (one.age <= history[one.source // bands]), phases=np.flatnonzero(wanted))
        for one, wanted in zip(stage.streams, kept, strict=True)
    )
    return replace(stage, streams=streams, history=history), sources
