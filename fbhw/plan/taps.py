"""Makes the reads and taps of a stage, in the cheapest form that computes the same."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from fbhw.arrays import Ints
from fbhw.plan.stage import Read, Role, Stage, Tap


def per_phase(value: int | Ints, phases: int) -> Ints:
    return np.broadcast_to(np.asarray(value, dtype=np.int64), (phases,))


def read(phases: int, stream: int | Ints, delay: int | Ints, sign: int | Ints = 1) -> Read:
    return Read(per_phase(stream, phases), per_phase(delay, phases), per_phase(sign, phases))


def read_words(words: Ints, frames_ago: int | Ints = 0, sign: int | Ints = 1) -> Read:
    """At phase r, word words[r] of an input frame: stream words[r] // phases at phase words[r] % phases."""
    phases = len(words)
    stream, phase = np.divmod(words, phases)
    return read(phases, stream, np.arange(phases) - phase + frames_ago * phases, sign)


def unit_tap(source: Read, exponent: int | Ints = 0) -> Tap:
    return Tap((source,), None, per_phase(exponent, len(source.sign)))


def is_signed_shift(integer: Ints) -> bool:
    """Whether every entry is zero or ± one and the same power of two."""
    largest = int((sizes := np.abs(integer)).max())
    return largest.bit_count() == 1 and bool(((sizes == largest) | (sizes == 0)).all())


def weighted_taps(reads: Sequence[Read], integer: int | Ints, exponent: int | Ints) -> list[Tap]:
    """Taps that sum to Σ reads × integer·2^exponent: none for zero, and no multiplier for a mere shift."""
    phases = len(reads[0].sign)
    integer, exponent = per_phase(integer, phases), per_phase(exponent, phases)
    if not integer.any():
        return []
    # An idle phase must not make a constant exponent look like a varying one.
    exponent = np.where(integer == 0, exponent[integer != 0].min(), exponent)
    return cheapest_taps(reads, integer, exponent)


def cheapest_taps(reads: Sequence[Read], integer: Ints, exponent: Ints) -> list[Tap]:
    """One tap with a multiplier, or for a mere shift one without for each read. `integer` is not all zero."""
    if is_signed_shift(integer):
        shift = int(np.abs(integer).max()).bit_length() - 1
        return [unit_tap(replace(one, sign=one.sign * np.sign(integer)), exponent + shift) for one in reads]
    # The coefficient takes the first read's sign, so that the hardware never negates an operand.
    lead = np.where(reads[0].sign < 0, -1, 1)
    return [Tap(tuple(replace(one, sign=one.sign * lead) for one in reads), integer * lead, exponent)]


def reordering(name: str, role: Role, words: Ints) -> Stage:
    """Phase r of the output is phase words[r] of the input."""
    return Stage(name, role, len(words), ((unit_tap(read_words(words)),),))


def with_reads(stage: Stage, change: Callable[[Read], Read]) -> Stage:
    outputs = tuple(
        tuple(replace(tap, reads=tuple(map(change, tap.reads))) for tap in output) for output in stage.outputs
    )
    return replace(stage, outputs=outputs)


def side_by_side(stages: Sequence[Stage]) -> Stage:
    """Stages of one stream each as one stage, under the first's name: stage p takes and gives stream p."""

    def reading(stage: Stage, stream: int) -> Stage:
        return with_reads(stage, lambda one: replace(one, stream=per_phase(stream, stage.phases)))

    return replace(stages[0], outputs=tuple(reading(stage, n).outputs[0] for n, stage in enumerate(stages)))
