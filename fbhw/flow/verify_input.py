"""The user's own file, as signals for `fbhw verify` to play."""

import logging
from pathlib import Path

import numpy as np

from fbhw.arrays import Ints
from fbhw.errors import InputError
from fbhw.formats.samples.reader import open_samples
from fbhw.formats.samples.stream import BankInput, Stated, to_words
from fbhw.plan.reference import Reference
from fbhw.sim.channels import Signal
from fbhw.sim.scenario import CoreUnderTest
from fbhw.spec.tables import Side

logger = logging.getLogger(__name__)

MAX_INPUT_WORDS = 1 << 25


def user_signals(first: CoreUnderTest, file: Path, stated: Stated) -> dict[Side, list[Signal]]:
    """Each channel of a file for the `first` core of a round trip, and that core's output for the second."""
    channels, model, sides = _channels(first, file, stated), Reference(first.plan), first.plan.use.sides
    signals: dict[Side, list[Signal]] = {side: [] for side in sides}
    for number, words in enumerate(channels, 1):
        if len(words) < first.bands:
            raise InputError(f"{file}: {len(words)} samples; one frame takes at least {first.bands}")
        name = file.name + (f", channel {number}" if len(channels) > first.outline.channels else "")
        frames = model.inputs(words, channels=1)[0]
        for side, taken in zip(sides, (frames, model.from_rest(frames)[0]), strict=True):
            signals[side].append(Signal(name, taken))
    return signals


def _channels(core: CoreUnderTest, file: Path, stated: Stated) -> Ints:
    """Channels × words."""
    port, bands = core.plan.input, core.bands if core.side == "synthesis" else None
    samples = open_samples(file, BankInput(bands, port, core.outline.channels), stated)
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
