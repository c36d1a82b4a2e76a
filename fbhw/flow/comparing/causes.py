"""The likely cause of a difference. Each is tried on the model, and named only if it explains the words."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fbhw.arrays import Ints
from fbhw.flow.comparing import events, stalls
from fbhw.flow.comparing.aligning import Aligned, lively_anchor, shows_rest
from fbhw.flow.comparing.events import LIKELY_BITS, Explanation, surprise_bits
from fbhw.flow.comparing.faults import Fault, wiring_faults
from fbhw.flow.comparing.search import AlignmentSearch
from fbhw.flow.comparing.stretch import (
    AT_REST,
    FEWEST_WORDS,
    MOST_REGROUPED,
    SURE_BITS,
    Alignment,
    Excerpt,
    Stretch,
)
from fbhw.flow.comparing.words import evidence_bits
from fbhw.formats.captures.beats import UNKNOWN
from fbhw.formats.cells import listed

# Of model runs, in finding an alignment for the faults that leave no word right.
_SEARCHED_WORDS = 1 << 27
_SAMPLED_WORDS = 1 << 16
_MOST_ONSETS = 24


def fault_from_rest(stretch: Stretch) -> Explanation | None:
    """Of one that passes on silence: a short signal, such as an impulse, may lie wholly in its warm-up."""
    diagnosis = Diagnosis(stretch, Aligned(AT_REST, stretch.tally(AT_REST), False, False))
    return next((one for one in diagnosis.faults_of_every_word() if one.is_proof), None)


class Diagnosis:
    """Of a stretch that has failed. Where its alignment is in doubt, a cause may bring a better one."""

    def __init__(self, stretch: Stretch, guess: Aligned) -> None:
        self._stretch, self._model, self._guess = stretch, stretch.model, guess
        self._words = 2 * self._model.memory + 8 * FEWEST_WORDS
        self._search, self._searched = AlignmentSearch(), 0
        self._excerpts: dict[Alignment, Excerpt | None] = {}
        is_rest_open = not (guess.from_the_start or guess.alignment.at_rest)
        self._alignments = [AT_REST] * is_rest_open + [guess.alignment, *guess.twins]

    def explanation(self) -> Explanation | None:
        trials = [self._unknown_bits, self.faults_of_every_word, self._ignored_ready, self._slips]
        if not self._guess.from_the_start:
            trials += [self._wiring_anywhere, self._early_reset]
        trials += [
            self._after_effects,
            self._distant_onset,
            self._further_on,
            self._counts,
            self._first_stall,
        ]
        return next((one for trial in trials for one in trial() if one), None)

    def faults_of_every_word(self) -> Iterator[Explanation]:
        yield from self._channels()
        yield from self._wiring()

    def _from_wrong(self, alignment: Alignment) -> Excerpt | None:
        """The words from the first wrong one on."""
        if alignment not in self._excerpts:
            wrong = self._stretch.tally(alignment).first_wrong
            self._excerpts[alignment] = (
                None if wrong is None else self._stretch.excerpt(alignment, wrong, self._words)
            )
        return self._excerpts[alignment]

    def _failed(self, alignments: list[Alignment]) -> Iterator[tuple[Alignment, Excerpt]]:
        return ((one, excerpt) for one in alignments if (excerpt := self._from_wrong(one)))

    def _may_hold(self, trial: Stretch, alignment: Alignment) -> bool:
        """A start at rest that is in doubt must show itself, once the fault is allowed for."""
        if not alignment.at_rest or (self._guess.from_the_start and self._guess.alignment.at_rest):
            return True
        return shows_rest(trial) or not trial.excerpt(alignment, 0, self._words).wrong.any()

    def _unknown_bits(self) -> Iterator[Explanation]:
        for alignment, excerpt in self._failed([self._guess.alignment]):
            stop = self._stretch.input_near(alignment, excerpt.start) + self._model.source.frame_words
            start = stop - self._model.source.frame_words - self._model.reach
            if (unknown := (self._stretch.inputs.read(start, stop) == UNKNOWN).any(axis=1)).any():
                text = "{taken} has X or Z bits, though it is valid"
                yield Explanation("unknown bits", text, alignment, start + int(unknown.argmax()))
            elif (excerpt.found[0] == UNKNOWN).any():
                text = "the word has X or Z bits: was the core reset, and is every input driven?"
                yield Explanation("unknown bits", text, alignment)

    def _channels(self) -> Iterator[Explanation]:
        """A swap acts alike on either port. It hides where a sample starts, so each place is tried."""
        stretch, channels, alignments = self._stretch, self._model.channels, self._alignments
        is_open = not (self._guess.from_the_start or self._guess.alignment.at_rest)
        if is_open and channels <= MOST_REGROUPED:
            pad, lag, near = (
                self._guess.alignment.pad,
                self._guess.alignment.lag,
                range(1 - channels, channels),
            )
            others = [stretch.alignment(pad + more, lag + later) for more in near for later in near]
            alignments = alignments + sorted(others, key=lambda one: len(stretch.misplaced_marks(one)))
        for alignment, excerpt in self._failed(alignments if channels > 1 else []):
            for skipped in 0, self._model.memory:
                first = skipped + (alignment.lag - excerpt.start) % channels
                if (order := _channel_order(excerpt, first, channels)) and (
                    self._guess.from_the_start or not (skipped and alignment.at_rest)
                ):
                    moves = [f"{found} has the words of {n}" for found, n in enumerate(order) if n != found]
                    text = f"swapped channels, on either port: channel {listed(moves)}"
                    # A slip moves every channel on by one, which is just a swap if the last is silent.
                    if skipped and self._guess.from_the_start:
                        slips = (one for one in self._slips() if one and one.input_word is not None)
                        yield from (one for one in slips if one.next_wrong is None)
                    is_proof = _are_loud(excerpt.found[first:][excerpt.wrong[first:]])
                    yield Explanation("swapped channels", text, alignment, is_proof=is_proof)

    def _wiring(self) -> Iterator[Explanation]:
        """The fault may have hidden a start at rest, even if it spares the first words after the warm-up."""
        hidden = [AT_REST] * (self._guess.from_the_start and self._guess.alignment == Alignment(0, 0))
        for alignment, excerpt in self._failed(hidden + self._alignments):
            for fault in wiring_faults(self._stretch, excerpt.found):
                mended = self._mended(excerpt, fault, alignment)
                if mended is not None and self._may_hold(fault.stretch, alignment):
                    yield Explanation(fault.kind, fault.text, alignment, is_proof=_are_loud(mended))

    def _mended(self, excerpt: Excerpt, fault: Fault, alignment: Alignment) -> Ints | None:
        """The wrong words, if the fault explains them. One on the input may have only just set in, and then
        takes a while to fill the filters.
        """
        left = fault.stretch.excerpt(alignment, excerpt.start, len(excerpt.found)).wrong & excerpt.wrong
        first = self._model.memory if fault.stretch.inputs is not self._stretch.inputs and left.any() else 0
        is_mended = not left[first:].any() and surprise_bits(excerpt)[first:].sum() >= LIKELY_BITS
        return excerpt.found[excerpt.wrong & ~left] if is_mended else None

    def _wiring_anywhere(self) -> Iterator[Explanation]:
        found = self._stretch.outputs.read(0, min(self._stretch.outputs.count, _SAMPLED_WORDS))
        for fault in wiring_faults(self._stretch, found):
            if (alignment := self._sought(fault.stretch)) and (excerpt := self._from_wrong(alignment)):
                is_proof = _are_loud(excerpt.found[excerpt.wrong])
                yield Explanation(fault.kind, fault.text, alignment, is_proof=is_proof)

    def _sought(self, trial: Stretch) -> Alignment | None:
        """An alignment under which the words agree."""
        anchor = lively_anchor(self._stretch)
        self._searched += self._search.cost(trial, anchor)
        if self._searched > _SEARCHED_WORDS:
            return None
        for sighting in self._search.sightings(trial, anchor):
            if _agrees(trial.excerpt(sighting.alignment, sighting.word, self._words)):
                return sighting.alignment
        return None

    def _ignored_ready(self) -> Iterator[Explanation]:
        """From the start; or only from the first wrong word, as when a FIFO before it has filled."""
        # In a short capture, doubled silence may only stand in for input from before it.
        stretch, is_proof = self._stretch, self._stretch.is_long_enough
        for port in stalls.INPUT, stalls.OUTPUT:
            for alignment, excerpt in self._failed(self._alignments):
                for onset in 0, *stalls.suspects(stretch, port, alignment, excerpt.start)[:_MOST_ONSETS]:
                    fault = stalls.IgnoredReady.since(stretch, port, onset)
                    if fault and self._agrees_past(fault, alignment, excerpt.start):
                        yield Explanation("ignored tready", fault.text, alignment, is_proof=is_proof)
            always = None if self._guess.from_the_start else stalls.IgnoredReady.since(stretch, port, 0)
            if always and (found := self._sought(always.trial)):
                for alignment, _ in self._failed([always.as_recorded(found)]):
                    yield Explanation("ignored tready", always.text, alignment, is_proof=is_proof)

    def _agrees_past(self, fault: stalls.IgnoredReady, alignment: Alignment, wrong: int) -> bool:
        """Before the word at which the stretch itself goes wrong, and well past it."""
        trial, words = fault.trial, fault.output_place(wrong + self._words) - wrong
        if wrong not in trial.span(alignment) or not _agrees(trial.excerpt(alignment, wrong, words)):
            return False
        return _agrees(trial.excerpt(alignment, wrong - self._words, self._words), least_bits=0)

    def _slips(self) -> Iterator[Explanation | None]:
        stretch, guess = self._stretch, self._guess
        if not guess.is_known:
            return
        for alignment, excerpt in self._failed([*self._alignments, *self._other_lags()]):
            if guess.from_the_start or excerpt.start > stretch.span(alignment).start:
                yield events.slipped_output(stretch, alignment, excerpt.start)
        # Of those that leave later words wrong, a short run may fit by chance.
        partial = []
        for size in events.slip_sizes(stretch):
            # A slip in the warm-up leaves only the alignment after it to be found.
            before = stretch.alignment(guess.alignment.pad + size, guess.alignment.lag)
            for alignment, excerpt in self._failed(self._alignments + [before] * (not guess.from_the_start)):
                found = events.slipped_input(stretch, alignment, excerpt.start, size)
                if found and found.next_wrong is not None and found.next_wrong < excerpt.start + self._words:
                    partial.append(found)
                else:
                    yield found
        yield max(partial, key=lambda one: one.next_wrong or 0, default=None)

    def _other_lags(self) -> list[Alignment]:
        """Those under which the first word that can be compared is right."""
        stretch, alignment, far = self._stretch, self._guess.alignment, self._model.capacity
        if self._guess.from_the_start:
            return []
        start = stretch.span(alignment).start
        equal = stretch.outputs.read(start - far, start + far) == stretch.expected(
            alignment, start, start + 1
        )
        laters = sorted((np.flatnonzero(equal.all(axis=1)) - far).tolist(), key=abs)[:4]
        return [replace(alignment, lag=alignment.lag + later) for later in laters]

    def _after_effects(self) -> Iterator[Explanation | None]:
        stretch = self._stretch
        for alignment, excerpt in self._failed([self._guess.alignment] if self._guess.is_known else []):
            flips = np.bitwise_or.reduce(excerpt.found ^ excerpt.expected, axis=None)
            bit = (int(flips) & -int(flips)).bit_length() - 1
            is_sign = bit == self._model.result.word.bus_bits - 1
            if flips == 1 << bit or is_sign:
                text = f"a stuck or glitching wire: nearby words are wrong only in bit {bit}"
                yield Explanation("wrong bit", text, alignment)
            later = events.later_alignment(stretch, alignment, excerpt.start)
            yield events.hidden_reset(stretch, alignment, excerpt.start, later)
            if later and (size := events.slip_between(stretch, alignment, later)):
                yield events.slipped_input(stretch, alignment, excerpt.start, size)
            wrong = np.flatnonzero(excerpt.wrong)
            if later and (stretch.held(later) != stretch.held(alignment) or wrong[-1] < self._model.memory):
                yield events.resumption(stretch, alignment, later, wrong)

    def _distant_onset(self) -> Iterator[Explanation]:
        """Of too many stalls to try, all are taken to double a beat. Later words show how many did not."""
        stretch = self._stretch
        for alignment, excerpt in self._failed([self._guess.alignment] * self._guess.from_the_start):
            beats = stalls.suspects(stretch, stalls.INPUT, alignment, excerpt.start)
            every = beats[_MOST_ONSETS:] and stalls.IgnoredReady.since(stretch, stalls.INPUT, beats[-1])
            past = excerpt.start + self._model.memory
            if every and (later := events.later_alignment(every.trial, alignment, past)):
                onset = every.beat_after(events.slip_between(every.trial, alignment, later))
                fault = stalls.IgnoredReady.since(stretch, stalls.INPUT, onset)
                if fault and self._agrees_past(fault, alignment, excerpt.start):
                    yield Explanation("ignored tready", fault.text, alignment)

    def _early_reset(self) -> Iterator[Explanation | None]:
        """One in the warm-up leaves only the alignment after it, which holds once the filters have filled."""
        stretch, later, filled = self._stretch, self._guess.alignment, self._guess.seen_at
        if self._guess.is_known and (found := events.restart(stretch, later, filled)):
            taken, given = found
            yield events.reset_at(replace(later, since=given), taken)

    def _further_on(self) -> Iterator[Explanation]:
        """Where the first slips cannot be told apart, one that follows a run of right words may be."""
        stretch, guess = self._stretch, self._guess
        since = replace(guess.alignment, since=guess.seen_at)
        if not guess.is_known or guess.from_the_start:
            return
        if stalls.never_holds_back(stretch):
            text = f"the words agree only in places, as if input were dropped. {stalls.NEVER_LOW}"
            yield Explanation("ignored tready", text, guess.alignment)
        if self._from_wrong(since):
            later = Diagnosis(stretch, Aligned(since, stretch.tally(since), True, True)).explanation()
            if later and later.kind in ("dropped input", "doubled input", "ignored tready"):
                yield replace(later, text=f"further on, {later.text}", alignment=guess.alignment)

    def _first_stall(self) -> Iterator[Explanation]:
        for alignment, excerpt in self._failed([self._guess.alignment] * self._guess.from_the_start):
            for port, name in (stalls.INPUT, "s"), (stalls.OUTPUT, "m"):
                if stalls.first_stall(self._stretch, port) in stalls.suspects(
                    self._stretch, port, alignment, excerpt.start
                ):
                    text = f"the words go wrong at the first stall: is {name}_axis_tready ignored, or late?"
                    yield Explanation("ignored tready", text, alignment)

    def _counts(self) -> Iterator[Explanation]:
        """Slips that come too thick to be followed still show in the numbers of words."""
        if text := self._stretch.imbalance:
            yield Explanation("ignored tready", text, self._guess.alignment)


def _are_loud(mended: Ints) -> bool:
    """Faint words are matched by any fault that all but silences the model."""
    words = np.unique(mended, axis=0)
    return len(words) >= FEWEST_WORDS // 4 and bool(evidence_bits(words).sum() >= SURE_BITS)


def _agrees(excerpt: Excerpt, least_bits: int = SURE_BITS) -> bool:
    """In the words that are known."""
    present = (excerpt.found != UNKNOWN).all(axis=1)
    return not excerpt.wrong[present].any() and evidence_bits(excerpt.found[present]).sum() >= least_bits


def _channel_order(excerpt: Excerpt, first: int, channels: int) -> list[int] | None:
    """For each channel of the output, the model's that it equals, if it has them all in another order."""
    samples = max(len(excerpt.found) - first, 0) // channels
    found, expected = (
        [
            line.tobytes()
            for line in words[first:][: samples * channels]
            .reshape(samples, channels, words.shape[1])
            .swapaxes(0, 1)
        ]
        for words in (excerpt.found, excerpt.expected)
    )
    if (
        sorted(found) != sorted(expected)
        or surprise_bits(excerpt)[first:][: samples * channels].sum() < LIKELY_BITS
    ):
        return None
    place = {line: channel for channel, line in enumerate(expected)}
    return [channel if line == expected[channel] else place[line] for channel, line in enumerate(found)]
