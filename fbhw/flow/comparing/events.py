"""Things that happen once, or now and then: words that are lost or doubled, and resets."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from fbhw.arrays import Floats, Ints
from fbhw.flow.comparing.result import CauseKind
from fbhw.flow.comparing.search import AlignmentSearch, Anchor
from fbhw.flow.comparing.stalls import INPUT, NEVER_LOW, OUTPUT, has_stalled, never_holds_back
from fbhw.flow.comparing.stretch import AT_REST, FEWEST_WORDS, SURE_BITS, Alignment, Excerpt, Stretch
from fbhw.flow.comparing.words import evidence_bits, size_bits
from fbhw.report.text.wording import counted

LIKELY_BITS = 12
"""Enough for a cause, if it explains every word that was looked at."""
_GRID_WORDS = 1 << 18
_WALKED_WORDS, _MOST_LOST_WORDS, _RUN_WORDS = 512, 1 << 13, 8
_RESET_WORDS = 1 << 22


@dataclass(frozen=True)
class Explanation:
    """`alignment` is the one that held before the fault.

    `{taken}` in the text stands for the stretch's input word `input_word`, as the user would count it.
    It `is_proof` if it made so many loud words agree that the alignment must be right. `next_wrong` is the
    first output word that still differs once it is allowed for, if that is known.
    """

    kind: CauseKind
    text: str
    alignment: Alignment
    input_word: int | None = None
    is_proof: bool = False
    next_wrong: int | None = None


def surprise_bits(excerpt: Excerpt) -> Floats:
    """For each wrong word, how unlikely a trial is to hit it by chance."""
    return np.asarray((1 + size_bits(excerpt.found - excerpt.expected)) * excerpt.wrong)


def slipped_output(stretch: Stretch, alignment: Alignment, wrong: int) -> Explanation | None:
    """Follows the output through the model's, stepping over words that are missing or that come again."""
    beat, ahead = stretch.model.result.beat_words, max(stretch.model.capacity, _MOST_LOST_WORDS)
    count = min(_WALKED_WORDS + 4 * beat, stretch.outputs.count - wrong)
    known = max(stretch.known_words(alignment).stop, wrong)
    expected = stretch.expected(alignment, wrong, min(wrong + 4 * count + 2 * ahead, known))
    found = stretch.outputs.read(wrong - beat, wrong + count)
    # A value counts once, since a saturated or steady one is found again anywhere.
    worth, firsts = np.zeros(len(found)), np.unique(found, axis=0, return_index=True)[1]
    worth[firsts] = evidence_bits(found[firsts])
    slips, at, bits = list[int](), 0, 0.0
    for n in range(beat, len(found)):
        if at >= len(expected):
            break
        if (found[n] == expected[at]).all():
            at, bits = at + 1, bits + worth[n]
        elif (found[n] == found[n - beat]).all() or (found[n] == found[n - 1]).all():
            slips.append(-1)
        elif gap := _likeliest_gap(found[n : n + _RUN_WORDS], expected[at : at + ahead]):
            slips.append(gap)
            at, bits = at + gap + 1, bits + worth[n] - _gap_bits(gap)
        else:
            break
    # Where it cannot be followed to the end, there may be a second fault, or a loss too long to look past.
    if not slips or bits < SURE_BITS or bits < worth[beat : n + 1].sum() / 4:
        return None
    lost, repeated = sum(slip for slip in slips if slip > 0), slips.count(-1)
    if repeated > lost:
        text = f"{counted(repeated, 'output word')} came twice, of the next {n + 1 - beat}"
        return Explanation(
            "doubled output", f"{text}, as if a stalled beat were taken: is tready ignored?", alignment
        )
    text = f"{counted(lost, 'output word')} of the model's next {at} got lost"
    if has_stalled(stretch, OUTPUT, wrong):
        return Explanation("ignored tready", f"an ignored m_axis_tready: {text}, while it was low", alignment)
    return Explanation("dropped output", f"{text}, as if dropped in a stall: is tready ignored?", alignment)


def _gap_bits(gap: Ints | int) -> Floats:
    """How much of a word's evidence is spent on looking so far ahead for it."""
    return np.asarray(np.log2(2 * np.maximum(gap, 1)))


def _likeliest_gap(run: Ints, expected: Ints) -> int:
    """The place of a run's first word, or 0. A narrow word has twins by chance, so those after it vote."""
    gaps = np.flatnonzero((expected == run[0]).all(axis=1))
    places = np.minimum(gaps[:, None] + np.arange(len(run)), len(expected) - 1)
    unbroken = (expected[places] == run).all(axis=2).cumprod(axis=1)
    return int(gaps[(unbroken @ evidence_bits(run) - _gap_bits(gaps)).argmax()]) if len(gaps) else 0


def slip_sizes(stretch: Stretch) -> list[int]:
    """How many input words may have been dropped at once, or if negative doubled. The likeliest first."""
    source = stretch.model.source
    sizes = (
        source.beat_words,
        1,
        2 * source.beat_words,
        source.channels,
        3 * source.beat_words,
        source.frame_words,
    )
    return [sign * size for size in dict.fromkeys(sizes) for sign in (1, -1)]


def slipped_input(stretch: Stretch, alignment: Alignment, wrong: int, size: int) -> Explanation | None:
    """Looks for where to drop `size` input words, or to double them, so that the output agrees."""
    model = stretch.model
    plain = stretch.excerpt(alignment, wrong - model.memory, 2 * model.memory + FEWEST_WORDS)
    stop = min(plain.start + len(plain.found), _slipped(stretch, 0, size).span(alignment).stop)
    frame = stretch.input_near(alignment, wrong)
    places = range(max(frame - model.reach, -size, 0), frame + model.source.frame_words)
    if stop <= wrong or not places or surprise_bits(plain).sum() < LIKELY_BITS:
        return None
    tried: dict[int, tuple[int, float]] = {}

    def error(at: int) -> float:
        """It grows with the distance from the right place, since each word between is out of its own."""
        if at not in tried:
            expected = _slipped(stretch, at, size).expected(alignment, plain.start, stop)
            excerpt = Excerpt(plain.start, plain.found[: len(expected)], expected)
            tried[at] = excerpt.right_at_first, float(np.sum((excerpt.found * 1.0 - expected) ** 2))
        return tried[at][1]

    points = int(np.clip(_GRID_WORDS // (3 * model.memory), 6, 16))
    # Where more slips follow, the error misleads. The first then most likely lies just before the wrong word.
    if _least(error, places, points):
        for at in places[-2 * points :]:
            error(at)
    at = max(tried, key=lambda at: (tried[at][0], -tried[at][1], at))
    if surprise_bits(plain)[: tried[at][0]].sum() < (SURE_BITS if error(at) else LIKELY_BITS):
        return None
    next_wrong = _slipped(stretch, at, size).tally(alignment).first_wrong
    return replace(_slip(stretch, alignment, at, size, next_wrong is None), next_wrong=next_wrong)


def _slipped(stretch: Stretch, at: int, size: int) -> Stretch:
    return replace(stretch, inputs=stretch.inputs.skipping(at, size))


def _least(error: Callable[[int], float], places: range, points: int) -> float:
    """Of an error with one valley, on ever finer grids of so many points."""
    while True:
        step = -(-len(places) // points)
        best = min(places[::-step], key=error)
        if step == 1 or not error(best):
            return error(best)
        places = range(max(best - step, places.start), min(best + step + 1, places.stop))


def _slip(stretch: Stretch, alignment: Alignment, at: int, size: int, is_alone: bool) -> Explanation:
    words = "{taken}" if abs(size) == 1 else f"{abs(size)} words, from {{taken}},"
    rest = "; that explains every later word" if is_alone else "; later words go wrong again"
    if size > 0:
        is_one_beat = is_alone and size <= stretch.model.source.beat_words
        text = f"dropped input: {words} never reached the core{rest}"
        if not is_alone and never_holds_back(stretch):
            return Explanation("ignored tready", f"{text}. {NEVER_LOW}", alignment, at)
        question = "" if is_one_beat else ". Is the core's s_axis_tready ignored?"
        return Explanation("dropped input", text + question, alignment, at)
    text = f"the core took {words} twice{rest}"
    if not is_alone and has_stalled(stretch, INPUT, at + size):
        return Explanation("ignored tready", f"an ignored s_axis_tready: {text}", alignment, at + size)
    return Explanation("doubled input", f"doubled input: {text}", alignment, at + size)


def later_alignment(stretch: Stretch, alignment: Alignment, wrong: int) -> Alignment | None:
    """One that holds once whatever happened at the wrong word has left the filters."""
    model, search = stretch.model, AlignmentSearch()
    start = stretch.input_near(alignment, wrong) + model.source.frame_words
    for further in 0, model.capacity, 8 * model.capacity:
        for sighting in search.sightings(stretch, Anchor(max(start, 0) + model.taken_for(further))):
            after = stretch.excerpt(sighting.alignment, sighting.word + model.channels, FEWEST_WORDS // 2)
            if sighting.is_sure and not after.wrong.any():
                return sighting.alignment
    return None


def hidden_reset(
    stretch: Stretch, alignment: Alignment, wrong: int, later: Alignment | None
) -> Explanation | None:
    """Looks for an input word and an output word from which the core behaved as new."""
    model = stretch.model
    if later:
        found = restart(stretch, later, wrong)
        return reset_at(alignment, found[0]) if found else None
    if 4 * model.capacity * model.memory <= _RESET_WORDS:
        first = max(stretch.input_near(alignment, wrong), 0)
        for taken in range(first, first + model.taken_for(model.capacity), model.source.beat_words):
            if any(_is_as_new(stretch, taken, given, wrong) for given in (wrong, wrong - 1) if given >= 0):
                return reset_at(alignment, taken)
    return None


def restart(stretch: Stretch, later: Alignment, word: int) -> tuple[int, int] | None:
    """The input and output word of a reset that led to this alignment, at most the filters' memory before
    an output word. The first words after one may equal the model's by chance.
    """
    model, size = stretch.model, stretch.model.result.frame_words
    for one in later, *_twins_from(stretch, later, word + model.memory + model.capacity):
        for frame in range((word - one.lag) // size, (word - one.lag - model.memory) // size - 1, -1):
            taken, given = frame * model.source.frame_words - one.pad, frame * size + one.lag
            if min(taken, given) >= 0 and _is_as_new(stretch, taken, given, word):
                return taken, given
    return None


def _twins_from(stretch: Stretch, alignment: Alignment, word: int) -> list[Alignment]:
    """In other channels, where a silent one lets them fit as well."""
    words = FEWEST_WORDS * stretch.model.channels
    return [one for one in stretch.regrouped(alignment) if not stretch.excerpt(one, word, words).wrong.any()]


def _is_as_new(stretch: Stretch, taken: int, given: int, word: int) -> bool:
    """From these words on, and until well past the output word `word`."""
    inputs, outputs = stretch.inputs.skipping(0, taken), stretch.outputs.skipping(0, given)
    anew = replace(stretch, inputs=inputs, outputs=outputs)
    excerpt = anew.excerpt(AT_REST, 0, word - given + stretch.model.memory + 8 * FEWEST_WORDS)
    right = excerpt.right_at_first
    is_filled = right >= min(stretch.model.memory + FEWEST_WORDS, len(excerpt.found))
    return is_filled and evidence_bits(excerpt.found[word - given : right]).sum() >= SURE_BITS


def reset_at(alignment: Alignment, taken: int) -> Explanation:
    text = "a reset that the capture does not show: from {taken} on, the core behaves as new"
    return Explanation("reset", text, alignment, taken)


def slip_between(stretch: Stretch, alignment: Alignment, later: Alignment) -> int:
    """The input words that were dropped, if that is all that lies between two alignments. Otherwise 0."""
    frames, rest = divmod(alignment.lag - later.lag, stretch.model.result.frame_words)
    return 0 if rest else alignment.pad - later.pad + frames * stretch.model.source.frame_words


def resumption(stretch: Stretch, alignment: Alignment, later: Alignment, wrong: Ints) -> Explanation:
    """What two alignments say of what lies between them. `wrong` are words that differ under the first."""
    if (size := slip_between(stretch, alignment, later)) > 0:
        text = f"dropped input: later words agree again if {counted(size, 'word')} never reached the core"
        if never_holds_back(stretch):
            return Explanation("ignored tready", f"{text}. {NEVER_LOW}", alignment)
        return Explanation("dropped input", f"{text}. Is its s_axis_tready ignored?", alignment)
    model, half = stretch.model, stretch.model.source.frame_words // 2
    dropped = (alignment.pad - later.pad + half) % model.source.frame_words - half
    extra = later.lag - alignment.lag + model.given_for(later.pad - alignment.pad + dropped)
    if dropped or extra:
        changes = [
            f"{verb} {counted(abs(count), f'{port} word')} {'more' if count > 0 else 'fewer'}"
            for verb, port, count in (("taken", "input", -dropped), ("given", "output", extra))
            if count
        ]
        text = (
            f"a slip: later words agree again, as if the core had {' and '.join(changes)} than were recorded"
        )
        return Explanation("slip", text, alignment)
    text = f"the words agree again after {counted(int(wrong[-1] - wrong[0]) + 1, 'word')}"
    return Explanation(
        "glitch", f"{text}: a glitch in one word on either port, or inside the core", alignment
    )
