"""Rewrites of a plan that change no output word. A back end applies those that it needs."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from fbhw.arrays import Ints
from fbhw.plan.core import CorePlan, Step
from fbhw.plan.format import Format
from fbhw.plan.stage import Read, Stage, Tap
from fbhw.plan.taps import cheapest_taps, per_phase, read, read_words, unit_tap, with_reads


def interleaved(plan: CorePlan, channels: int) -> CorePlan:
    """`channels` independent signals, word by word: each phase becomes one for each channel.

    A port of two rows gains a stage, since there a phase has two words of one channel, and a beat two of
    neighbouring channels.
    """
    if channels == 1:
        return plan
    assert plan.channels == plan.lanes == 1, "interleave first, then unfold"
    phases = plan.phases * channels

    def repeated(values: Ints) -> Ints:
        return values.repeat(channels) if np.ptp(values) else per_phase(values[0], phases)

    def rewritten(tap: Tap) -> Tap:
        reads = (Read(*map(repeated, (one.stream, one.delay * channels, one.sign))) for one in tap.reads)
        integer = None if tap.integer is None else repeated(tap.integer)
        return Tap(tuple(reads), integer, repeated(tap.exponent))

    steps = []
    for step in plan.steps:
        outputs = tuple(tuple(map(rewritten, output)) for output in step.stage.outputs)
        steps.append(replace(step, stage=replace(step.stage, phases=phases, outputs=outputs)))
    if plan.input_rows > 1:
        places = _places_on_port(plan.input_parts, plan.input_rows, plan.phases, channels)
        steps.insert(0, _reordering(plan, "input_order", plan.input, places.reshape(-1, phases)))
    if plan.output_rows > 1:
        places = _places_on_port(plan.output_parts, plan.output_rows, plan.phases, channels)
        steps.append(_reordering(plan, "output_order", plan.output, places.argsort().reshape(-1, phases)))
    return replace(plan, steps=tuple(steps), channels=channels)


def _places_on_port(parts: int, rows: int, bands: int, channels: int) -> Ints:
    """For each word of a frame of the interleaved stages, the word that it is of the port's frame."""
    part, word, phase, channel = np.indices((parts, rows, bands, channels)).reshape(4, -1)
    beat, place = np.divmod((phase * rows + word) * channels + channel, rows)
    return np.asarray((part * rows + place) * bands * channels + beat)


def _reordering(plan: CorePlan, name: str, word: Format, sources: Ints) -> Step:
    while any(step.stage.name == name for step in plan.steps):
        name += "0"
    outputs = tuple((unit_tap(read_words(words)),) for words in sources)
    return Step(Stage(name, "order", sources.shape[1], outputs), word, word, False, plan.rounding)


def unfolded(plan: CorePlan, lanes: int) -> CorePlan:
    """`lanes` consecutive phases at once: each stream becomes one for each lane."""
    if lanes == 1:
        return plan
    assert plan.lanes == 1 and plan.phases % lanes == 0, "the lanes must divide the frame"

    def rewritten(tap: Tap, lane: int, rows: int) -> Tap:
        reads = []
        for one in tap.reads:
            ticks, source = np.divmod(lane - one.delay[lane::lanes], lanes)
            group, word = np.divmod(one.stream[lane::lanes], rows)
            reads.append(Read((group * lanes + source) * rows + word, -ticks, one.sign[lane::lanes]))
        integer = None if tap.integer is None else tap.integer[lane::lanes]
        return Tap(tuple(reads), integer, tap.exponent[lane::lanes])

    # On a port, the words of one phase stay side by side.
    steps, rows = [], [plan.input_rows, *(1 for _ in plan.steps[1:]), plan.output_rows]
    for step, (taken, given) in zip(plan.steps, pairwise(rows), strict=True):
        outputs = tuple(
            tuple(rewritten(tap, lane, taken) for tap in output)
            for first in range(0, len(step.stage.outputs), given)
            for lane in range(lanes)
            for output in step.stage.outputs[first : first + given]
        )
        steps.append(replace(step, stage=replace(step.stage, phases=plan.phases // lanes, outputs=outputs)))
    return replace(plan, steps=tuple(steps), lanes=lanes)


def simplified(plan: CorePlan) -> CorePlan:
    """The plan in the form that a multiplier with a pre-adder can run, with nothing that is never used.

    A tap with an integer has one or two reads, the first never negated, and is no mere shift. Any other tap
    has one read. An output that the next stage does not read has no taps, unless it can saturate.
    """
    steps: list[Step] = []
    needed = set(range(plan.output_streams))
    for step in reversed(plan.steps):
        outputs = tuple(
            tuple(simple for tap in output for simple in _in_pairs(tap))
            if stream in needed or step.saturates
            else ()
            for stream, output in enumerate(step.stage.outputs)
        )
        stage = replace(step.stage, outputs=outputs)
        needed = {int(stream) for one in stage.reads for stream in np.unique(one.stream[one.sign != 0])}
        steps.insert(0, replace(step, stage=stage))
    return replace(plan, steps=tuple(steps))


def _in_pairs(tap: Tap) -> Iterator[Tap]:
    reads = [one for one in tap.reads if (one.sign * tap.factor).any()]
    for start in range(0, len(reads), 2):
        yield from cheapest_taps(reads[start : start + 2], tap.factor, tap.exponent)


def without_copies(plan: CorePlan) -> CorePlan:
    """Leaves out each stage that only makes more copies of its input's words: the next reads the originals.

    Whatever history the next stage keeps is then of each word once.
    """
    steps: list[Step] = []
    streams = [plan.input_streams, *(len(step.stage.outputs) for step in plan.steps)]
    for index, step in enumerate(plan.steps):
        before = steps[-1] if index > 1 else None
        if before and streams[index] > streams[index - 1] and _only_copies(before):
            steps[-1] = replace(step, stage=_reading_through(step.stage, before.stage))
        else:
            steps.append(step)
    return replace(plan, steps=tuple(steps))


def _only_copies(step: Step) -> bool:
    stage = step.stage
    plain = all(not tap.exponent.any() and tap.reads[0].sign.min() >= 0 for tap in stage.taps)
    return stage.only_moves_words and plain and step.input == step.output


def _reading_through(stage: Stage, copier: Stage) -> Stage:
    phase = np.arange(stage.phases)
    copies = [output[0].reads[0] if output else read(stage.phases, 0, 0, 0) for output in copier.outputs]
    streams, delays, signs = np.stack([(one.stream, one.delay, one.sign) for one in copies], axis=1)

    def through(one: Read) -> Read:
        place = np.where(one.sign != 0, one.stream, 0), (phase - one.delay) % stage.phases
        return Read(streams[place], one.delay + delays[place], one.sign * signs[place])

    return with_reads(stage, through)
