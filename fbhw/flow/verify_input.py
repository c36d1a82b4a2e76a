"""The user's own file, as signals for `fbhw verify` to play."""

import logging
from pathlib import Path

import numpy as np

from fbhw.arrays import Ints
from fbhw.errors import InputError
from fbhw.formats.samples.reader import open_samples
from fbhw.formats.samples.stream import BankInput, Samples, to_words
from fbhw.formats.table import Stated
from fbhw.plan.format import Format
from fbhw.plan.reference import Reference
from fbhw.sim.channels import Signal
from fbhw.spec.tables import Side
from fbhw.store.folder import Build

logger = logging.getLogger(__name__)

MAX_INPUT_WORDS = 1 << 25


def user_signals(build: Build, file: Path, stated: Stated) -> dict[Side, list[Signal]]:
    """Each channel of a file for the side that takes it, and what that side gives for any after it."""
    side, samples = _opened(build, file, stated)
    plan, sides = build.plans[side], build.use.sides[build.use.sides.index(side) :]
    channels, model = _channels(samples, plan.input, file), Reference(plan)
    signals: dict[Side, list[Signal]] = {side: [] for side in sides}
    for number, words in enumerate(channels, 1):
        if (count := len(words) // plan.input_parts) < (frame := plan.input_port.frame_words):
            raise InputError(f"{file}: {count} samples; one frame takes at least {frame}")
        name = file.name + (f", channel {number}" if len(channels) > build.record.channels else "")
        frames = model.inputs(words, channels=1)[0]
        for side, taken in zip(sides, (frames, model.from_rest(frames)[0]), strict=False):
            signals[side].append(Signal(name, taken))
    return signals


def _opened(build: Build, file: Path, stated: Stated) -> tuple[Side, Samples]:
    """A file is for the first side of a round trip. With the second core alone, it may be for either."""
    first, second = build.use.sides

    def opened(side: Side) -> Samples:
        plan = build.plans[side]
        bands = plan.bands if side == "synthesis" else None
        expected = BankInput(bands, plan.input, build.record.channels, parts=plan.input_parts)
        return open_samples(file, expected, stated)

    if first in build.record.cores:
        return first, opened(first)
    found, faults = {}, {}
    for side in first, second:
        try:
            found[side] = opened(side)
        except InputError as fault:
            faults[side] = fault
    if not found:
        raise faults[second]
    # One stream of numbers reads both ways, and so does a column for each band.
    is_stream = "analysis" in found and found["analysis"].channels == (stated.channels or 1)
    side = "analysis" if is_stream or "synthesis" not in found else "synthesis"
    kind = "a signal" if side == "analysis" else build.use.band_words
    way = "as it is" if side == second else f"through the model of {first}"
    logger.info("Taking %s for %s: the %s core gets it %s", file.name, kind, second, way)
    return side, found[side]


def _channels(samples: Samples, port: Format, file: Path) -> Ints:
    """Channels × words."""
    chunks, room, clipped = [], MAX_INPUT_WORDS, 0
    for chunk in samples.chunks(port):
        words, clips = to_words(chunk[:room], port)
        chunks.append(words)
        room, clipped = room - len(words), clipped + clips
        if not room:
            break
    if samples.words > MAX_INPUT_WORDS:
        logger.warning("%s: only the first %d words of each channel are played", file.name, MAX_INPUT_WORDS)
    if clipped:
        logger.warning("%s: %d values lie outside the port's range, and are clipped", file.name, clipped)
    return np.concatenate(chunks).T
