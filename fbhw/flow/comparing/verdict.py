"""From the stretches of a capture to one result."""

from collections.abc import Iterator
from dataclasses import replace

from fbhw.errors import InputError
from fbhw.flow.comparing.aligning import Aligned, aligned
from fbhw.flow.comparing.causes import Diagnosis, fault_from_rest
from fbhw.flow.comparing.events import Explanation
from fbhw.flow.comparing.result import CauseKind, ComparedPart, CompareResult, StartKind, WrongWord
from fbhw.flow.comparing.sources import Recorded
from fbhw.flow.comparing.stretch import AT_REST, FEWEST_WORDS, SURE_BITS, Alignment, Stretch
from fbhw.formats.captures.beats import UNKNOWN
from fbhw.sim.words import WordPlace, number_text, wrong_word_text

# What a stall looks like where it cannot be seen, on the input and on the output.
_LIKE_A_STALL = [(own, "ignored tready", "slip", "unknown") for own in ("dropped input", "doubled output")]
_MOST_WARM_UP = 1 << 20
_OFF_THE_LAST_BAND = "is not on the last band by the core's own count, so the bands are mixed up"
_MISPLACED = {
    "s_axis_tlast": _OFF_THE_LAST_BAND,
    "m_axis_tlast": _OFF_THE_LAST_BAND,
    "m_axis_tid": "is not the channel that the words show: are channels swapped, and is one of them silent?",
}


class Judged:
    """A stretch, with its final alignment. If there is too little of it to tell anything, that is None."""

    def __init__(self, stretch: Stretch, seeks_cause: bool) -> None:
        self.stretch, guess = stretch, aligned(stretch)
        self.cause: Explanation | None = None
        if not guess.passes and seeks_cause:
            self.cause = Diagnosis(stretch, guess).explanation()
        elif seeks_cause and not guess.alignment.at_rest and guess.tally.lead_bits < SURE_BITS:
            self.cause = fault_from_rest(stretch)
        self.is_known = guess.is_known or bool(self.cause and self.cause.is_proof)
        self.aligned: Aligned | None = guess
        if self.cause or not guess.passes:
            alignment = self._from_rest(self.cause.alignment if self.cause else guess.alignment)
            self.aligned = replace(guess, alignment=alignment, tally=stretch.tally(alignment, whole=True))
            if not (self.aligned.tally.mismatches and self._can_fail(alignment, guess)):
                self.aligned = None

    def _can_fail(self, final: Alignment, guess: Aligned) -> bool:
        """In a short stretch, the right alignment may be one that leaves too little to compare."""
        stretch, few = self.stretch, max(FEWEST_WORDS, 2 * self.stretch.model.result.frame_words)
        if stretch.is_long_enough or stretch.imbalance:
            return True
        shown = final if self.cause and self.cause.is_proof else guess.alignment
        is_possible = stretch.handshakes is None or stretch.is_plausible(shown)
        return self.is_known and (shown.at_rest or (is_possible and len(stretch.span(shown)) >= few))

    def _from_rest(self, alignment: Alignment) -> Alignment:
        """The warm-up counts too if it is that of a core at rest."""
        warm_up = self.stretch.span(alignment).start
        is_rest = alignment == Alignment(0, 0) and not self.stretch.excerpt(AT_REST, 0, warm_up).wrong.any()
        return AT_REST if is_rest else alignment

    @property
    def part(self) -> ComparedPart:
        stretch, counts = self.stretch, (self.stretch.inputs.count, self.stretch.outputs.count)
        if self.aligned is None:
            return ComparedPart("unknown", 0, *counts, counts[1], 0, 0)
        alignment, tally = self.aligned.alignment, self.aligned.tally
        start: StartKind = "rest" if alignment.at_rest else "mid-stream" if self.is_known else "unknown"
        phase, warm_up = alignment.pad % stretch.model.source.frame_words, stretch.span(alignment).start
        start = "reset" if stretch.from_reset else start
        return ComparedPart(start, phase, *counts, warm_up, tally.compared, tally.mismatches)

    @property
    def has_evidence(self) -> bool:
        return bool(self.aligned and self.aligned.tally.lead_bits)

    @property
    def hides_signal(self) -> bool:
        """Whether the warm-up holds any."""
        return bool(self.stretch.outputs.read(0, min(self.part.warm_up, _MOST_WARM_UP)).any())

    def notes(self) -> list[str]:
        """What is amiss in one that passes."""
        stretch, part, notes = self.stretch, self.part, []
        if self.aligned is None or part.mismatches or not part.compared:
            return []
        if self.aligned.tally.lead_bits >= SURE_BITS:
            notes += [
                f"{port} {_MISPLACED[port]}" for port in stretch.misplaced_marks(self.aligned.alignment)
            ]
        if stretch.handshakes and (self.aligned.alignment.at_rest or stretch.imbalance):
            notes += _unmatched_ends(stretch, self.aligned.alignment)
        return notes


def _unmatched_ends(stretch: Stretch, alignment: Alignment) -> Iterator[str]:
    """A steady signal fits many lags, so in mid-stream these need the numbers of words to bear them out."""
    model, given = stretch.model, stretch.span(alignment).stop
    unanswered = stretch.inputs.count - stretch.input_near(alignment, given)
    if model.given_for(unanswered) > model.capacity + model.result.frame_words:
        yield f"the last {unanswered} input words have no output, which is more than the core holds"
    if (uncaused := stretch.outputs.count - given) > model.result.frame_words:
        yield f"the last {uncaused} output words came with no input to cause them"


def verdict(recorded: Recorded) -> CompareResult:
    """Raises `InputError` where there is too little to tell."""
    judged, failed = list[Judged](), None
    for stretch in recorded.stretches:
        judged.append(Judged(stretch, seeks_cause=failed is None))
        if failed is None and judged[-1].part.mismatches:
            failed = len(judged) - 1
    parts, model = tuple(one.part for one in judged), recorded.stretches[0].model
    if failed is None and max(part.compared for part in parts) < model.result.frame_words:
        raise _too_little(recorded)
    notes = list(dict.fromkeys(note for one in judged for note in one.notes()))
    if failed is None and not any(one.has_evidence for one in judged):
        if any(one.hides_signal for one in judged):
            raise InputError(
                f"{recorded.name}: too little to compare: the output is silent after its first "
                f"{max(part.warm_up for part in parts)} words, which may depend on earlier input. "
                "Use a longer signal, or record the reset before it"
            )
        notes.insert(0, "the words that were compared are all zero, which proves little: use a louder signal")
    result = CompareResult(
        passed=failed is None,
        side=model.outline.side,
        compared=sum(part.compared for part in parts),
        mismatches=sum(part.mismatches for part in parts),
        first_mismatch=None,
        wrong_word=None,
        cause=None,
        explanation=None,
        input_words=sum(part.input_words for part in parts),
        output_words=sum(part.output_words for part in parts),
        parts=parts,
        source=recorded.source,
        notes=(*recorded.notes, *notes),
    )
    return result if failed is None else _with_failure(result, recorded, judged[failed], parts[:failed])


def _with_failure(
    result: CompareResult, recorded: Recorded, failed: Judged, before: tuple[ComparedPart, ...]
) -> CompareResult:
    assert failed.aligned and failed.aligned.tally.first_wrong is not None
    stretch, alignment, wrong = failed.stretch, failed.aligned.alignment, failed.aligned.tally.first_wrong
    words_after = stretch.span(alignment).stop - wrong - 1
    kind, explanation = _cause(recorded, failed, sum(part.input_words for part in before), words_after)
    if unprobed := [name for port, name in recorded.unprobed.items() if kind in _LIKE_A_STALL[port]]:
        raise InputError(
            f"{recorded.name}: the words differ, but without {' and '.join(unprobed)} "
            "a stalled beat cannot be told from a new one: capture that too"
        )
    first, excerpt = sum(part.output_words for part in before) + wrong, stretch.excerpt(alignment, wrong, 1)
    found, expected, part = excerpt.found[0], excerpt.expected[0], int(excerpt.wrong_parts[0].argmax())
    place = WordPlace.of(stretch.model.outline, (wrong - alignment.lag) * len(found) + part)
    time = recorded.when(1, first) if recorded.when else None
    where = ", ".join(filter(None, [f"output word {first}", time, place.text]))
    numbers = number_text(found, part, found == UNKNOWN), number_text(expected, part)
    wrong_word = WrongWord(
        time,
        place.frame,
        place.band,
        place.channel,
        tuple(None if number == UNKNOWN else number for number in found.tolist()),
        tuple(expected.tolist()),
        wrong_word_text(where, "the core", *numbers),
    )
    return replace(result, first_mismatch=first, wrong_word=wrong_word, cause=kind, explanation=explanation)


def _cause(recorded: Recorded, failed: Judged, inputs_before: int, words_after: int) -> tuple[CauseKind, str]:
    if cause := failed.cause:
        word = inputs_before + min(cause.input_word or 0, failed.stretch.inputs.count - 1)
        time = f" ({recorded.when(0, word)})" if recorded.when and cause.input_word is not None else ""
        return cause.kind, cause.text.format(taken=f"input word {word}{time}")
    model = failed.stretch.model
    needed = model.memory + 2 * model.result.frame_words + FEWEST_WORDS
    if failed.is_known and words_after < needed:
        text = f"{words_after} words follow that one, and up to {needed} are needed"
        return "unknown", f"the capture ends too soon to tell: {text}"
    if failed.is_known:
        return "unknown", "no fault that was tried explains the words; is the core's Verilog of this build?"
    return "unknown", (
        "the output fits the input at no phase and no lag, so the word's band is a guess; is the core "
        "of this build, and were both ports recorded together? A capture from a reset would tell more"
    )


def _too_little(recorded: Recorded) -> InputError:
    longest = max(recorded.stretches, key=lambda one: one.outputs.count + one.inputs.count)
    model, (taken, given) = longest.model, longest.needed_words
    holder = "its longest part has" if len(recorded.stretches) > 1 else "there are"
    frame = f"{model.source.frame_words} and {model.result.frame_words}"
    doubt = f". But {longest.imbalance}" if longest.imbalance else ""
    return InputError(
        f"{recorded.name}: too little to compare a frame: {holder} {longest.inputs.count} words in and "
        f"{longest.outputs.count} out. In mid-stream this core needs up to {taken} in and {given} out, for "
        f"its filters to fill; from a recorded reset, {frame}{doubt}"
    )
