"""Rewrites of a plan that change no output word. A back end applies those that it needs."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from fbhw.arrays import Ints
from fbhw.plan.core import CorePlan, Step
from fbhw.plan.stage import Read, Stage, Tap
from fbhw.plan.taps import per_phase


def interleaved(plan: CorePlan, channels: int) -> CorePlan:
    """`channels` independent signals, word by word: each phase becomes one for each channel."""
    if channels == 1:
        return plan
    assert plan.channels == plan.lanes == 1, "interleave first, then unfold"

    def repeated(values: Ints) -> Ints:
        return values.repeat(channels) if np.ptp(values) else per_phase(values[0], len(values) * channels)

    def rewritten(tap: Tap) -> Tap:
        reads = (Read(*map(repeated, (one.stream, one.delay * channels, one.sign))) for one in tap.reads)
        return Tap(
            tuple(reads), None if tap.integer is None else repeated(tap.integer), repeated(tap.exponent)
        )

    def stage_of(stage: Stage) -> Stage:
        outputs = tuple(tuple(map(rewritten, output)) for output in stage.outputs)
        return replace(stage, phases=stage.phases * channels, outputs=outputs)

    return replace(plan, steps=_steps(plan, stage_of), channels=channels)


def unfolded(plan: CorePlan, lanes: int) -> CorePlan:
    """`lanes` consecutive words at once: stream s becomes the streams s·lanes + l, one for each lane l."""
    if lanes == 1:
        return plan
    assert plan.lanes == 1 and plan.phases % lanes == 0, "the lanes must divide the frame"

    def rewritten(tap: Tap, lane: int) -> Tap:
        reads = []
        for one in tap.reads:
            ticks, source = np.divmod(lane - one.delay[lane::lanes], lanes)
            reads.append(Read(one.stream[lane::lanes] * lanes + source, -ticks, one.sign[lane::lanes]))
        integer = None if tap.integer is None else tap.integer[lane::lanes]
        return Tap(tuple(reads), integer, tap.exponent[lane::lanes])

    def stage_of(stage: Stage) -> Stage:
        outputs = tuple(
            tuple(rewritten(tap, lane) for tap in output) for output in stage.outputs for lane in range(lanes)
        )
        return replace(stage, phases=stage.phases // lanes, outputs=outputs)

    return replace(plan, steps=_steps(plan, stage_of), lanes=lanes)


def simplified(plan: CorePlan) -> CorePlan:
    """The plan in the form that a multiplier with a pre-adder can run, with nothing that is never used.

    A tap with an integer has one or two reads, the first never negated, and is no mere shift. Any other tap
    has one read. An output that the next stage does not read has no taps, unless it can saturate.
    """
    steps: list[Step] = []
    needed = set(range(plan.output_streams))
    for step in reversed(plan.steps):
        outputs = tuple(
            tuple(simple for tap in output for simple in _simple_taps(tap))
            if stream in needed or step.saturates
            else ()
            for stream, output in enumerate(step.stage.outputs)
        )
        stage = replace(step.stage, outputs=outputs)
        needed = {int(stream) for one in stage.reads for stream in np.unique(one.stream[one.sign != 0])}
        steps.insert(0, replace(step, stage=stage))
    return replace(plan, steps=tuple(steps))


def _simple_taps(tap: Tap) -> Iterator[Tap]:
    integer = np.ones_like(tap.exponent) if tap.integer is None else tap.integer
    reads = [one for one in tap.reads if (one.sign * integer).any()]
    sizes = np.unique(np.abs(integer[integer != 0]))
    if len(sizes) == 1 and int(sizes[0]).bit_count() == 1:
        exponent = tap.exponent + (int(sizes[0]).bit_length() - 1)
        for one in reads:
            yield Tap((replace(one, sign=one.sign * np.sign(integer)),), None, exponent)
        return
    for start in range(0, len(reads), 2):
        lead = np.where(reads[start].sign < 0, -1, 1)
        pair = tuple(replace(one, sign=one.sign * lead) for one in reads[start : start + 2])
        yield Tap(pair, integer * lead, tap.exponent)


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
    copies = [
        output[0].reads[0] if output else Read(0 * phase, 0 * phase, 0 * phase) for output in copier.outputs
    ]
    streams, delays, signs = (
        np.stack([getattr(one, key) for one in copies]) for key in ("stream", "delay", "sign")
    )

    def through(read: Read) -> Read:
        place = np.where(read.sign != 0, read.stream, 0), (phase - read.delay) % stage.phases
        return Read(streams[place], read.delay + delays[place], read.sign * signs[place])

    outputs = tuple(
        tuple(replace(tap, reads=tuple(map(through, tap.reads))) for tap in output)
        for output in stage.outputs
    )
    return replace(stage, outputs=outputs)


def _steps(plan: CorePlan, stage_of: Callable[[Stage], Stage]) -> tuple[Step, ...]:
    return tuple(replace(step, stage=stage_of(step.stage)) for step in plan.steps)
