"""Finding alignments: the model runs on a little input from each phase, and its words are looked up.

Channels are alike and apart, so one is enough for that. Short runs of words vote, so an alignment is found
even where some words are wrong.
"""

import logging
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from fbhw.arrays import Bools, Ints
from fbhw.flow.comparing.model import StreamModel
from fbhw.flow.comparing.stretch import SURE_BITS, Alignment, Stretch
from fbhw.flow.comparing.words import PortWords, evidence_bits, size_bits

logger = logging.getLogger(__name__)

_PLACE_BITS = 20
_REGION_WORDS = 1 << _PLACE_BITS
_BATCH_WORDS = 1 << 20
_KEPT_WORDS = 1 << 22
_SLOW_WORDS = 1 << 25
_RUN_BITS, _LONGEST_RUN = 20, 16
_RUNNERS_UP = 4
_MIXER = -0x61C8864680B583EB


@dataclass(frozen=True)
class Sighting:
    """An alignment, under which the best run of equal words has `bits` of evidence and starts at `word`."""

    alignment: Alignment
    bits: float = 0.0
    word: int = 0

    @property
    def is_sure(self) -> bool:
        return self.bits >= SURE_BITS + 8


@dataclass(frozen=True)
class Anchor:
    """Where to look: from the input word `start`, for `words` of each channel's output after the warm-up."""

    start: int
    words: int = 0
    every_phase: bool = True

    def frames(self, model: StreamModel) -> int:
        given = model.result.frame_words // model.channels
        return model.warm_frames + max(self.words, 128) // given + 2

    def phases(self, model: StreamModel) -> int:
        return model.source.frame_words // model.channels if self.every_phase else 1

    def cost(self, model: StreamModel) -> int:
        """In words through the model."""
        return self.phases(model) * self.frames(model) * model.result.frame_words // model.channels


def _run_keys(words: Ints, length: int, stride: int) -> Ints:
    """A hash of each run of `length` words that lie `stride` apart. Its low bits are left for a place."""
    runs = max(words.shape[-2] - (length - 1) * stride, 0)
    keys = np.zeros((*words.shape[:-2], runs), np.int64)
    for step in range(length):
        for part in range(words.shape[-1]):
            keys += words[..., step * stride : step * stride + runs, part]
            keys *= _MIXER
    return keys >> _PLACE_BITS << _PLACE_BITS


class _Region:
    """Output words from `start` on, indexed by the runs in each channel."""

    def __init__(self, outputs: PortWords, start: int, channels: int) -> None:
        self.start, self.words = start, outputs.read(start, min(start + _REGION_WORDS, outputs.count))
        bits = evidence_bits(self.words[:: len(self.words) // 4096 | 1])
        usual = bits.sum() / max(np.count_nonzero(bits), 1)
        self.run = int(np.clip(np.ceil(_RUN_BITS / max(usual, 1)), 2, _LONGEST_RUN))
        keys = _run_keys(self.words, self.run, channels)
        self._entries = np.sort(keys + np.arange(len(keys)))

    def matches(self, keys: Ints, earliest: Ints, slack: int) -> tuple[Ints, Ints]:
        """Which key, and where: each within `slack` from its `earliest`, or failing that the nearest few."""

        def entry(place: Ints | int) -> Ints:
            entries: Ints = keys + np.clip(place - self.start, 0, _REGION_WORDS - 1)
            return np.searchsorted(self._entries, entries)

        first, last = entry(self.start), entry(self.start + _REGION_WORDS)
        low, high = entry(earliest), entry(earliest + slack + 1)
        is_far = low == high
        low = np.where(is_far, np.maximum(low - 2, first), low)
        counts = np.where(is_far, np.minimum(high + 2, last), high) - low
        which = np.arange(len(keys)).repeat(counts)
        entries = np.arange(len(which)) + (low - counts.cumsum() + counts)[which]
        return which, self.start + (self._entries[entries] & _REGION_WORDS - 1)


class AlignmentSearch:
    """Keeps its latest work, since most faults that are tried change only one port's words."""

    def __init__(self) -> None:
        self._region: tuple[PortWords, _Region] | None = None
        self._runs: tuple[PortWords | None, Anchor | None, list[tuple[int, int, Ints]]] = None, None, []

    def sightings(self, stretch: Stretch, anchor: Anchor) -> Iterator[Sighting]:
        """The likeliest first, of each batch of phases."""
        model, channels = stretch.model, stretch.model.channels
        region = self._region_for(stretch, anchor)
        skipped = model.reach // model.source.frame_words * model.result.frame_words // channels
        for word, first_phase, outputs in self._outputs(stretch, anchor):
            words = outputs[:, skipped:]
            words = stretch.spoil(words) if stretch.spoil else words
            # Where each phase's first word would be, in a core that held nothing.
            starts = (anchor.start - (first_phase + n) * channels for n in range(len(words)))
            earliest = skipped * channels + np.array([model.given_for(start) for start in starts])
            for phase, place in _voted(region, words, earliest, model):
                places = place - region.start + channels * np.arange(words.shape[1])
                inside = (places >= 0) & (places < len(region.words))
                found = region.words[places[inside]]
                equal = (found == words[phase, inside]).all(axis=1)
                bits, at = _best_run(found, equal)
                if bits >= SURE_BITS or 2 * equal.sum() > len(equal):
                    pad, lag = (first_phase + phase) * channels - word, place - skipped * channels
                    alignment = _with_channel(stretch, pad, lag, anchor)
                    yield Sighting(alignment, bits, region.start + int(places[inside][at]))

    def _region_for(self, stretch: Stretch, anchor: Anchor) -> _Region:
        start = stretch.model.given_for(anchor.start) - _REGION_WORDS // 2
        start = max(min(start, stretch.outputs.count - _REGION_WORDS), 0)
        if not (self._region and self._region[0] is stretch.outputs and self._region[1].start == start):
            self._region = stretch.outputs, _Region(stretch.outputs, start, stretch.model.channels)
        return self._region[1]

    def cost(self, stretch: Stretch, anchor: Anchor) -> int:
        """In words through the model, or about their worth in looking up."""
        cost = anchor.cost(stretch.model)
        return cost // 4 if self._has_runs(stretch, anchor) else cost

    def _has_runs(self, stretch: Stretch, anchor: Anchor) -> bool:
        return self._runs[:2] == (stretch.inputs, anchor)

    def _outputs(self, stretch: Stretch, anchor: Anchor) -> Iterator[tuple[int, int, Ints]]:
        if anchor.cost(stretch.model) > _KEPT_WORDS:
            return _phase_outputs(stretch, anchor)
        if not self._has_runs(stretch, anchor):
            self._runs = stretch.inputs, anchor, list(_phase_outputs(stretch, anchor))
        return iter(self._runs[2])


def _phase_outputs(stretch: Stretch, anchor: Anchor) -> Iterator[tuple[int, int, Ints]]:
    """The input word at which the liveliest channel starts; a first phase; and phases × words × parts."""
    model, phases = stretch.model, anchor.phases(stretch.model)
    if anchor.cost(model) > _SLOW_WORDS:
        logger.info("Trying %d phases, from input word %d", phases, anchor.start)
    length = anchor.frames(model) * model.source.frame_words
    words = stretch.inputs.read(anchor.start, anchor.start + length).reshape(
        -1, model.channels, model.source.parts
    )
    channel = int(size_bits(np.diff(words, axis=0)).sum(axis=0).argmax())
    line = np.pad(words[:, channel], ((phases - 1, 0), (0, 0)))
    signals = sliding_window_view(line, len(words), axis=0)[::-1].swapaxes(1, 2)
    step = max(_BATCH_WORDS // len(words), 1)
    for phase in range(0, phases, step):
        yield anchor.start + channel, phase, model.run(signals[phase : phase + step])


def _voted(region: _Region, words: Ints, earliest: Ints, model: StreamModel) -> list[tuple[int, int]]:
    """A few phases, each with the output word that is its first."""
    keys = _run_keys(words, region.run, 1)
    # A run votes once, so that silence and a steady tone do not drown what tells their alignments apart.
    _, firsts = np.unique(keys + np.arange(len(keys))[:, None], return_index=True)
    phases, steps = np.divmod(firsts, max(keys.shape[1], 1))
    steps *= model.channels
    slack = model.capacity + 2 * model.channels * model.result.rows
    which, places = region.matches(keys.ravel()[firsts], earliest[phases] + steps, slack)
    held = places - steps[which] - earliest[phases[which]]
    ballots, votes = np.unique(held * len(keys) + phases[which], return_counts=True)
    held, phases = np.divmod(ballots, len(keys))
    is_near = (held >= 0) & (held <= model.capacity)
    order = np.lexsort((np.abs(held), ~is_near, -votes))
    # Of equals, the least lag compares the most, and the greatest best avoids an earlier signal.
    tied = order[(votes[order] == votes.max(initial=0)) & is_near[order]]
    picks = [*order[:_RUNNERS_UP], *tied[len(tied) // 2 :][:1], *tied[-1:]]
    return [(int(phases[n]), int(earliest[phases[n]] + held[n])) for n in dict.fromkeys(picks)]


def _best_run(found: Ints, equal: Bools) -> tuple[float, int]:
    runs = np.cumsum(~equal)
    bits = np.bincount(runs, evidence_bits(found) * equal)
    return float(bits.max()), int(np.searchsorted(runs, bits.argmax()))


def _with_channel(stretch: Stretch, pad: int, lag: int, anchor: Anchor) -> Alignment:
    """`pad` and `lag` hold if the channel that was found is channel 0. Its neighbours show which it is."""
    model, channels = stretch.model, stretch.model.channels
    if channels == 1:
        return stretch.alignment(pad, lag)
    start = lag + model.given_for(anchor.start + pad + model.reach + channels) // channels * channels
    words = (anchor.frames(model) - model.warm_frames) * model.result.frame_words
    # Past the end of either port's words, a wrong guess would match by chance.
    end = stretch.span(stretch.alignment(pad, lag - channels)).stop
    words = max(min(words, end - start) // channels, 1) * channels

    def equal_words(channel: int) -> Ints:
        """In each channel, if the one that was found is this."""
        expected = stretch.expected(
            stretch.alignment(pad + channel, lag - channel), start - channel, start - channel + words
        )
        found = stretch.outputs.read(start - channel, start - channel + words)
        return np.asarray((found == expected).all(axis=1).reshape(-1, channels).sum(axis=0))

    later, earlier = equal_words(0).cumsum(), np.r_[0, equal_words(channels - 1)[-2::-1].cumsum()]
    scores = later[::-1] + earlier
    best = (stretch.alignment(pad + n, lag - n) for n in np.flatnonzero(scores == scores.max()).tolist())

    def oddness(one: Alignment) -> tuple[int, ...]:
        cuts_beats = bool(one.pad % model.source.beat_words or one.lag % model.result.beat_words)
        return len(stretch.misplaced_marks(one)), not stretch.is_plausible(one), cuts_beats, one.pad != 0

    return min(best, key=oddness)
