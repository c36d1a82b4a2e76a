"""Things that happen once, or now and then: words that are lost or doubled, and resets."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from fbhw.arrays import Floats, Ints
from fbhw.flow.comparing.result import CauseKind
from fbhw.flow.comparing.search import AlignmentSearch, Anchor
from fbhw.flow.comparing.stretch import AT_REST, FEWEST_WORDS, SURE_BITS, Alignment, Excerpt, Stretch
from fbhw.flow.comparing.words import evidence_bits
from fbhw.report.text.wording import counted

LIKELY_BITS = 12
"""Enough for a cause, if it explains every word that was looked at."""
_GRID_WORDS = 1 << 18
_WALKED_WORDS = 512
_RESET_WORDS = 1 << 22


@dataclass(frozen=True)
class Explanation:
    """`alignment` is the one that held before the fault.

    `{taken}` in the text stands for the stretch's input word `input_word`, as the user would count it.
    One that `is_tried` made the words agree; another was only seen.
    """

    kind: CauseKind
    text: str
    alignment: Alignment
    input_word: int | None = None
    is_tried: bool = True


def surprise_bits(excerpt: Excerpt) -> Floats:
    """For each wrong word, how unlikely a trial is to hit it by chance."""
    return np.asarray((1 + evidence_bits(excerpt.found - excerpt.expected)) * excerpt.wrong)


def _has_stalled(stretch: Stretch, port: int, word: int) -> bool:
    """Whether the beat of this word, or the next, had to wait for `tready`."""
    beat = word // (stretch.model.source, stretch.model.result)[port].beat_words
    return bool(stretch.handshakes and stretch.handshakes[port].stalls.read(beat, beat + 2).any())


def slipped_output(stretch: Stretch, alignment: Alignment, wrong: int) -> Explanation | None:
    """Follows the output through the model's, stepping over words that are missing or that come again."""
    model, beat = stretch.model, stretch.model.result.beat_words
    ahead, count = (
        max(model.capacity, 64 * beat),
        min(_WALKED_WORDS + 4 * beat, stretch.outputs.count - wrong),
    )
    known = replace(stretch, outputs=replace(stretch.outputs, count=1 << 60)).span(alignment).stop
    expected = stretch.expected(alignment, wrong, min(wrong + 4 * count + ahead, known))
    found = stretch.outputs.read(wrong - beat, wrong + count)
    worth = evidence_bits(found)
    slips, at, bits = list[int](), 0, 0.0
    for n in range(beat, len(found)):
        if at >= len(expected):
            break
        later = np.flatnonzero((expected[at : at + ahead] == found[n]).all(axis=1))
        if len(later) and later[0] == 0:
            at, bits = at + 1, bits + worth[n]
        elif (found[n] == found[n - beat]).all() or (found[n] == found[n - 1]).all():
            slips.append(-1)
        elif len(later):
            slips.append(int(later[0]))
            at, bits = at + slips[-1] + 1, bits + worth[n] - np.log2(2 * slips[-1])
        elif at + ahead > len(expected):
            break
        else:
            return None
    if bits < SURE_BITS or not slips:
        return None
    lost, repeated = sum(slip for slip in slips if slip > 0), slips.count(-1)
    if repeated > lost:
        text = f"{counted(repeated, 'output word')} came twice, of the next {n + 1 - beat}"
        return Explanation(
            "doubled output", f"{text}, as if a stalled beat were taken: is tready ignored?", alignment
        )
    text = f"{counted(lost, 'output word')} of the model's next {at} got lost"
    if _has_stalled(stretch, 1, wrong):
        return Explanation("ignored tready", f"an ignored m_axis_tready: {text}, while it was low", alignment)
    return Explanation("dropped output", f"{text}, as if dropped in a stall: is tready ignored?", alignment)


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
    tried: dict[int, tuple[int, float]] = {}

    def score(at: int) -> tuple[int, float]:
        """The error grows with the distance from the right word, since each one between is out of place."""
        if at not in tried:
            slipped = replace(stretch, inputs=stretch.inputs.skipping(at, size))
            excerpt = plain._replace(expected=slipped.expected(alignment, plain.start, plain.start + known))
            excerpt = excerpt._replace(found=plain.found[:known])
            tried[at] = excerpt.right_at_first, -float(np.sum((excerpt.found * 1.0 - excerpt.expected) ** 2))
        return tried[at]

    shorter = replace(stretch, inputs=stretch.inputs.skipping(0, size)).span(alignment).stop
    known = min(len(plain.found), shorter - plain.start)
    frame = stretch.input_near(alignment, wrong)
    low, high = max(frame - model.reach, -min(size, 0)), frame + model.source.frame_words - 1
    if plain.start + known <= wrong or low > high:
        return None
    points = int(np.clip(_GRID_WORDS // (3 * model.memory), 6, 24))
    at, step = max(range(high, max(high - points, low - 1), -1), key=score), high - low + 1
    while step > 1 and score(at)[0] < known:
        step = -(-(high - low + 1) // points)
        at = max([at, *range(high, low - 1, -step)], key=score)
        low, high = max(at - step, low), min(at + step, high)
    right = score(at)[0]
    if surprise_bits(plain)[:right].sum() < (LIKELY_BITS if right == known else SURE_BITS):
        return None
    slipped = replace(stretch, inputs=stretch.inputs.skipping(at, size))
    return _slip(stretch, alignment, at, size, is_alone=slipped.tally(alignment).first_wrong is None)


def _slip(stretch: Stretch, alignment: Alignment, at: int, size: int, is_alone: bool) -> Explanation:
    words = "{taken}" if abs(size) == 1 else f"{abs(size)} words, from {{taken}},"
    rest = "; that explains every later word" if is_alone else "; later words go wrong again"
    if size > 0:
        rest += "" if is_alone else ", as they do if the core's s_axis_tready is ignored"
        return Explanation(
            "dropped input", f"dropped input: {words} never reached the core{rest}", alignment, at
        )
    text = f"the core took {words} twice{rest}"
    if not is_alone and _has_stalled(stretch, 0, at + size):
        return Explanation("ignored tready", f"an ignored s_axis_tready: {text}", alignment, at + size)
    return Explanation("doubled input", f"doubled input: {text}", alignment, at + size)


def later_alignment(stretch: Stretch, alignment: Alignment, wrong: int) -> Alignment | None:
    """One that holds once whatever happened at the wrong word has left the filters."""
    model, search = stretch.model, AlignmentSearch()
    start = stretch.input_near(alignment, wrong) + model.source.frame_words
    for anchor in Anchor(max(start, 0)), Anchor(max(start, 0) + model.taken_for(model.capacity)):
        for sighting in search.sightings(stretch, anchor):
            after = stretch.excerpt(sighting.alignment, sighting.word + 2 * model.channels, 2 * FEWEST_WORDS)
            if sighting.is_sure and not after.wrong.any():
                return sighting.alignment
    return None


def hidden_reset(
    stretch: Stretch, alignment: Alignment, wrong: int, later: Alignment | None
) -> Explanation | None:
    """Looks for an input word and an output word from which the core behaved as new."""
    for taken, given in _restarts(stretch, alignment, wrong, later):
        anew = replace(
            stretch, inputs=stretch.inputs.skipping(0, taken), outputs=stretch.outputs.skipping(0, given)
        )
        excerpt = anew.excerpt(AT_REST, 0, stretch.model.memory + FEWEST_WORDS)
        if not excerpt.wrong.any() and evidence_bits(excerpt.found[wrong - given :]).sum() >= SURE_BITS:
            text = "a reset that the capture does not show: from {taken} on, the core behaves as new"
            return Explanation("reset", text, alignment, taken)
    return None


def _restarts(
    stretch: Stretch, alignment: Alignment, wrong: int, later: Alignment | None
) -> Iterator[tuple[int, int]]:
    """The first words after a reset may equal the model's by chance, so it may lie before the wrong one."""
    model = stretch.model
    if later:
        given = model.result.frame_words
        for frame in range((wrong - later.lag) // given, (wrong - later.lag - model.memory) // given - 1, -1):
            if min(start := (frame * model.source.frame_words - later.pad, frame * given + later.lag)) >= 0:
                yield start
    elif 4 * model.capacity * model.memory <= _RESET_WORDS:
        first = max(stretch.input_near(alignment, wrong), 0)
        for taken in range(first, first + model.taken_for(model.capacity), model.source.beat_words):
            yield from ((taken, given) for given in (wrong, wrong - 1) if given >= 0)


def resumption(stretch: Stretch, alignment: Alignment, later: Alignment, wrong: Ints) -> Explanation:
    """What two alignments say of what lies between them. `wrong` are words that differ under the first."""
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
