"""Where a stretch starts in its frame, and how far its output lags: the alignment that explains it best."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

from fbhw.flow.comparing.exhaustive import fitting_around
from fbhw.flow.comparing.search import AlignmentSearch, Anchor, Sighting
from fbhw.flow.comparing.stretch import AT_REST, FEWEST_WORDS, SURE_BITS, Alignment, Stretch, Tally
from fbhw.flow.comparing.words import evidence_bits, size_bits

_SECOND_LOOKS, _LAST_LOOKS = 4, 8
_SPREAD_ANCHORS = 8
_SPREAD_WORDS = 1 << 25
_SCANNED_WORDS = 1 << 18
_LOUD_BITS = 4
_STRAY_WORDS = 2


@dataclass(frozen=True)
class Aligned:
    """An alignment and how it fared. It `is_known` to be right somewhere, and maybe `from_the_start`.

    If not, it was seen to hold at the output word `seen_at`. Its `twins`, in other channels, fare as well.
    """

    alignment: Alignment
    tally: Tally
    is_known: bool
    from_the_start: bool
    seen_at: int = 0
    twins: tuple[Alignment, ...] = ()

    @property
    def passes(self) -> bool:
        return self.is_known and self.tally.first_wrong is None


def aligned(stretch: Stretch) -> Aligned:
    """One under which every word is equal, if there is one. Otherwise the one that is right for longest."""
    at_rest = stretch.tally(AT_REST)
    if stretch.from_reset or _is_proof(stretch, AT_REST, at_rest) or shows_rest(stretch):
        return Aligned(AT_REST, at_rest, True, True)
    contest = _Contest(stretch)
    for anchor in contest.anchors():
        if winner := contest.look(anchor):
            return winner
    best = contest.best()
    for one in _easily_missed(stretch, best):
        if _is_proof(stretch, one, tally := stretch.tally(one)):
            return Aligned(one, tally, True, True)
    return _with_twins(stretch, best) if best.from_the_start else best


def _with_twins(stretch: Stretch, best: Aligned) -> Aligned:
    """Where the words leave the channels open, `tlast` and `tid` settle them, or else the cause may."""
    same = (
        one
        for one in stretch.regrouped(best.alignment)
        if stretch.tally(one).first_wrong == best.tally.first_wrong
    )
    oddness = {one: len(stretch.misplaced_marks(one)) for one in (best.alignment, *same)}
    first, *twins = (one for one, odd in oddness.items() if odd == min(oddness.values()))
    return replace(best, alignment=first, tally=stretch.tally(first), twins=tuple(twins))


def _easily_missed(stretch: Stretch, best: Aligned) -> Iterator[Alignment]:
    """The search goes by runs of words in one channel, so a sparse or a brief signal can escape it."""
    if not best.is_known:  # the signal may have ended before the warm-up did
        yield Alignment(0, stretch.model.capacity)
    if (wrong := best.tally.first_wrong) is not None:
        fitting = fitting_around(stretch, wrong)
        allowed = (one for one in fitting if not best.from_the_start or wrong in stretch.span(one))
        yield from islice(allowed, _LAST_LOOKS)


def shows_rest(stretch: Stretch) -> bool:
    """Whether the first words are those of a core just out of reset, though no reset was recorded.

    A loud signal in mid-stream has a loud past, which would spoil nearly all of the warm-up. A faint one
    might spoil only a few words, so it never counts.
    """
    model = stretch.model
    if size_bits(stretch.inputs.read(0, model.source.frame_words)).max() < _LOUD_BITS * model.source.parts:
        return False
    excerpt = stretch.excerpt(AT_REST, 0, model.memory + FEWEST_WORDS)
    right, bits = excerpt.right_at_first, evidence_bits(excerpt.found) * ~excerpt.wrong
    early = bits[excerpt.wrong.cumsum() <= _STRAY_WORDS][: model.given_for(model.reach) // 2]
    return right >= model.result.frame_words and max(bits[:right].sum(), early.sum()) >= SURE_BITS


def lively_anchor(stretch: Stretch) -> Anchor:
    """Where the input first changes, with all that comes of that."""
    model, start = stretch.model, 0
    for first in range(0, stretch.inputs.count, _SCANNED_WORDS):
        words = stretch.inputs.read(first, min(first + _SCANNED_WORDS + model.channels, stretch.inputs.count))
        if (changes := (words[model.channels :] != words[: -model.channels]).any(axis=1)).any():
            start = max(first + int(changes.argmax()) - model.reach, 0)
            break
    return Anchor(start, min(model.given_for(start), model.memory) // model.channels * 2)


def _is_proof(stretch: Stretch, alignment: Alignment, tally: Tally) -> bool:
    """Equal words that are few or faint prove nothing, unless no possible lag would have shown more."""
    if tally.first_wrong is not None or tally.compared < stretch.model.result.frame_words:
        return False
    is_all = stretch.is_plausible(alignment) and stretch.is_long_enough and tally.compared >= FEWEST_WORDS
    return is_all or tally.lead_bits >= SURE_BITS


class _Contest:
    """The alignments that have been seen, each with its tally."""

    def __init__(self, stretch: Stretch) -> None:
        self._stretch, self._search = stretch, AlignmentSearch()
        self._seen = {Alignment(0, 0): Sighting(Alignment(0, 0))}
        self._tallies = {one: stretch.tally(one) for one in self._seen}

    def anchors(self) -> Iterator[Anchor]:
        """Each is chosen once those before it have been looked at."""
        stretch, model = self._stretch, self._stretch.model
        if min(stretch.inputs.count - model.reach, stretch.outputs.count) <= 0:
            return
        yield from dict.fromkeys([Anchor(0), lively_anchor(stretch)])
        if not self.best().is_known:
            yield from self._everywhere()
        # A steady signal fits many alignments, and where one of them fails, the signal may have changed.
        last = -1
        for _ in range(_SECOND_LOOKS):
            wrong, alignment = self._furthest()
            if wrong <= last:
                break
            start = stretch.input_near(alignment, wrong) - model.taken_for(model.capacity) - model.reach
            yield Anchor(max(start, 0), (2 * model.capacity + model.memory) // model.channels)
            last = wrong

    def _everywhere(self) -> Iterator[Anchor]:
        """The start may be spoilt, and one of two files may hold far more than the other."""
        stretch, model = self._stretch, self._stretch.model
        last = stretch.inputs.count - model.reach - 3 * model.source.frame_words - FEWEST_WORDS
        count = min(_SPREAD_ANCHORS, _SPREAD_WORDS // Anchor(0).cost(model) + 1) if last > 0 else 0
        anchors = [Anchor(last * (n + 1) // count) for n in range(count)]
        if model.given_for(stretch.inputs.count) > 2 * stretch.outputs.count:
            step = (_SCANNED_WORDS // model.source.frame_words + 1) * model.source.frame_words
            words = model.given_for(min(step, stretch.inputs.count)) // model.channels
            anchors += [Anchor(start, words, False) for start in range(0, stretch.inputs.count, step)]
        for anchor in anchors:
            if self.best().is_known:
                break
            yield anchor

    def _furthest(self) -> tuple[int, Alignment]:
        """The latest first wrong word, of the alignments that start well."""
        ends = [
            (tally.first_wrong, one)
            for one, tally in self._tallies.items()
            if tally.first_wrong is not None and tally.first_wrong > self._stretch.span(one).start
        ]
        return max(ends, key=lambda end: end[0], default=(-1, AT_REST))

    def look(self, anchor: Anchor) -> Aligned | None:
        """An alignment that passes, if there now is one."""
        stretch = self._stretch
        for sighting in self._search.sightings(stretch, anchor):
            one = sighting.alignment
            if one not in self._tallies:
                self._tallies[one] = stretch.tally(one)
            if one not in self._seen or not self._seen[one].is_sure:
                self._seen[one] = sighting
            if stretch.is_plausible(one) and _is_proof(stretch, one, self._tallies[one]):
                return Aligned(one, self._tallies[one], True, True)
        # Any lag is allowed, but not one that merely steps over a word that has been found wrong.
        rival = self.best()
        for one, tally in self._tallies.items():
            covers = not rival.from_the_start or rival.tally.first_wrong in stretch.span(one)
            if covers and _is_proof(stretch, one, tally):
                return Aligned(one, tally, True, True)
        return None

    def best(self) -> Aligned:
        """Of those with a wrong word. If none is known to be right anywhere, it is only a guess."""

        def merit(one: Alignment) -> tuple[bool, bool, int, int]:
            sighting, tally = self._seen[one], self._tallies[one]
            right = (tally.first_wrong or 0) - self._stretch.span(one).start
            is_known = sighting.is_sure or tally.lead_bits >= SURE_BITS
            starts_well = tally.lead_bits >= SURE_BITS or (is_known and right >= self._stretch.model.memory)
            if starts_well or (right >= FEWEST_WORDS and self._stretch.is_plausible(one)):
                return starts_well, is_known, tally.holds_until, right
            return False, is_known, -1, -sighting.word * is_known

        failed = [one for one, tally in self._tallies.items() if tally.first_wrong is not None]
        if not failed:
            return Aligned(Alignment(0, 0), self._tallies[Alignment(0, 0)], False, False)
        best = max(failed, key=merit)
        from_the_start, is_known, *_ = merit(best)
        return Aligned(best, self._tallies[best], is_known, from_the_start, self._seen[best].word)
