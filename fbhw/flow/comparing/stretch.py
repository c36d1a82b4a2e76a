"""The words that went into a core and came out of it, held against the model."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fbhw.arrays import Bools, Ints
from fbhw.flow.comparing.model import StreamModel
from fbhw.flow.comparing.words import PortWords, Rewrite, evidence_bits
from fbhw.formats.captures.beats import UNKNOWN
from fbhw.sim.words import differing

SURE_BITS = 36
"""So much evidence does not come by chance, among all the alignments that are tried."""
FEWEST_WORDS = 32
MOST_REGROUPED = 8
"""Channels, where each place at which a sample may start is tried."""
_CHUNK_WORDS = 1 << 17


@dataclass(frozen=True)
class Alignment:
    """The stretch's first input word is word `pad` of a frame, whose first output word is its word `lag`.

    If the core was `at_rest`, all earlier input is known: it is silence. Output words before `since` are
    of some other alignment, which cannot be found, and are not compared.
    """

    pad: int
    lag: int
    at_rest: bool = False
    since: int = 0


AT_REST = Alignment(0, 0, at_rest=True)


class Excerpt(NamedTuple):
    """Output words from `start` on, as words × parts."""

    start: int
    found: Ints
    expected: Ints

    @property
    def wrong_parts(self) -> Bools:
        return differing(self.found, self.expected, self.found == UNKNOWN)

    @property
    def wrong(self) -> Bools:
        return np.asarray(self.wrong_parts.any(axis=1))

    @property
    def right_at_first(self) -> int:
        return int(np.r_[self.wrong, True].argmax())


@dataclass(frozen=True)
class Tally:
    """`lead_bits` is the evidence of the equal words before the first wrong one.

    With one stray word allowed, the words are known to agree up to `holds_until`.
    """

    compared: int
    mismatches: int
    first_wrong: int | None
    lead_bits: float
    holds_until: int


@dataclass(frozen=True)
class Handshakes:
    """What a capture has beside the words of one port, a number for each beat. See `BeatLog`."""

    stalls: PortWords
    lasts: PortWords
    channels: PortWords


@dataclass(frozen=True)
class Stretch:
    """Words with none missing between them, and no reset that is known of.

    To try a fault, the words are replaced, or the model's are put through `spoil`. Files of words have no
    `handshakes`; a capture has those of the input, then of the output.
    """

    model: StreamModel
    inputs: PortWords
    outputs: PortWords
    from_reset: bool = False
    handshakes: tuple[Handshakes, Handshakes] | None = None
    spoil: Rewrite | None = None

    @property
    def needed_words(self) -> tuple[int, int]:
        """Of input and of output: with so many, any start in mid-stream leaves enough to compare."""
        model = self.model
        taken = model.reach + 2 * model.source.frame_words + FEWEST_WORDS
        return taken, model.given_for(taken) + model.capacity

    @property
    def is_long_enough(self) -> bool:
        taken, given = self.needed_words
        return self.inputs.count >= taken and self.outputs.count >= given

    @property
    def imbalance(self) -> str | None:
        """What the numbers of words on a capture's two ports show, if no sound core could give them."""
        due, given = self.model.given_for(self.inputs.count), self.outputs.count
        if self.handshakes is None or abs(due - given) <= self.model.capacity:
            return None
        fate = "dropped" if due > given else "doubled"
        return (
            f"the input calls for {due} words, and {given} came: beats are {fate}, as if tready were ignored"
        )

    def alignment(self, pad: int, lag: int) -> Alignment:
        """From those of any frame."""
        frames, pad = divmod(pad, self.model.source.frame_words)
        return Alignment(pad, lag + frames * self.model.result.frame_words)

    def held(self, alignment: Alignment) -> int:
        """How many output words were still to come, of input from before the stretch."""
        return alignment.lag + self.model.given_for(alignment.pad)

    def is_plausible(self, alignment: Alignment) -> bool:
        """Whether both ports could have been recorded from the same moment."""
        return 0 <= self.held(alignment) <= self.model.capacity

    def input_near(self, alignment: Alignment, output_word: int) -> int:
        """The first input word of its frame."""
        frame = (output_word - alignment.lag) // self.model.result.frame_words
        return frame * self.model.source.frame_words - alignment.pad

    def known_words(self, alignment: Alignment) -> range:
        """The output words that depend only on input that is known, whether they were recorded or not."""
        model, taken = self.model, self.model.source.frame_words
        first = 0 if alignment.at_rest else -(-(alignment.pad + model.reach) // taken)
        last = (alignment.pad + self.inputs.count) // taken
        return range(*(alignment.lag + frame * model.result.frame_words for frame in (first, last)))

    def span(self, alignment: Alignment) -> range:
        """The output words that can be compared."""
        known = self.known_words(alignment)
        start = min(max(known.start, alignment.since), self.outputs.count)
        return range(start, max(min(known.stop, self.outputs.count), start))

    def expected(self, alignment: Alignment, start: int, stop: int) -> Ints:
        words = self.model.output(self.inputs, alignment.pad, start - alignment.lag, stop - alignment.lag)
        return self.spoil(words) if self.spoil else words

    def excerpt(self, alignment: Alignment, start: int, words: int) -> Excerpt:
        """As much of it as can be compared."""
        span = self.span(alignment)
        start, stop = max(start, span.start), min(start + words, span.stop)
        found = self.outputs.read(start, max(stop, start))
        return Excerpt(start, found, self.expected(alignment, start, stop) if len(found) else found)

    def tally(self, alignment: Alignment, whole: bool = False) -> Tally:
        """Unless it is to be `whole`, it ends soon after the first wrong word."""
        span, memory = self.span(alignment), self.model.memory
        compared, mismatches, lead_bits, words = 0, 0, 0.0, max(memory, 256)
        earliest: list[int] = []
        while compared < len(span) and (whole or not earliest):
            excerpt = self.excerpt(alignment, span.start + compared, words)
            if not earliest:
                lead_bits += float(evidence_bits(excerpt.found[: excerpt.right_at_first]).sum())
            wrong = excerpt.start + np.flatnonzero(excerpt.wrong)
            earliest = [*earliest, *wrong[:2].tolist()][:2]
            compared, mismatches = compared + len(excerpt.found), mismatches + len(wrong)
            words = min(4 * words, max(_CHUNK_WORDS, 4 * memory))
        holds_until = earliest[1] if earliest[1:] else span.start + compared
        return Tally(compared, mismatches, earliest[0] if earliest else None, lead_bits, holds_until)

    def regrouped(self, alignment: Alignment) -> list[Alignment]:
        """The same words in neighbouring channels, the nearest first. Beside a silent one, those fit too."""
        shifts = (sign * n for n in range(1, min(self.model.channels, MOST_REGROUPED)) for sign in (1, -1))
        return [self.alignment(alignment.pad + shift, alignment.lag - shift) for shift in shifts]

    def misplaced_marks(self, alignment: Alignment) -> list[str]:
        """The ports, of `tlast` and `tid`, whose first beats are at odds with the alignment."""
        if self.handshakes is None:
            return []
        model, is_analysis, ports = self.model, self.model.outline.side == "analysis", []
        bus, before = (model.result, -alignment.lag) if is_analysis else (model.source, alignment.pad)
        marked = np.flatnonzero(self.handshakes[is_analysis].lasts.read(0, bus.row_beats) == 1)
        if len(marked) and (before + (marked[0] + 1) * bus.beat_words) % (bus.frame_words // bus.rows):
            ports.append("m_axis_tlast" if is_analysis else "s_axis_tlast")
        if self.handshakes[1].channels.read(0, 1).item() not in (-1, -alignment.lag % model.channels):
            ports.append("m_axis_tid")
        return ports
