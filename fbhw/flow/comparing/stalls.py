"""What a stretch would be, had the core counted a beat in every clock of `tvalid`, whatever `tready` was."""

from dataclasses import dataclass, replace

import numpy as np

from fbhw.arrays import Ints
from fbhw.flow.comparing.stretch import Alignment, Stretch
from fbhw.flow.comparing.words import PortWords
from fbhw.formats.captures.beats import UNKNOWN

INPUT, OUTPUT = 0, 1
NEVER_LOW = "The recorded s_axis_tready is never low, so the core's own seems to be ignored"
_MOST_BEATS = 1 << 16
_MOST_WORDS = 1 << 20


def _beat_words(stretch: Stretch, port: int) -> int:
    return (stretch.model.source, stretch.model.result)[port].beat_words


def _stalls(stretch: Stretch, port: int, start: int, stop: int) -> Ints:
    """The clocks that each of these beats had to wait. Files of words have none."""
    if stretch.handshakes is None:
        return np.zeros(0, np.int64)
    stalls = stretch.handshakes[port].stalls
    return stalls.read(start, max(min(stop, stalls.count), start))[:, 0]


def has_stalled(stretch: Stretch, port: int, word: int) -> bool:
    """Whether the beat of this word, or the next, had to wait for `tready`."""
    beat = word // _beat_words(stretch, port)
    return bool(_stalls(stretch, port, beat, beat + 2).any())


def first_stall(stretch: Stretch, port: int) -> int | None:
    """The first beat that had to wait, if one did early on."""
    stalls = _stalls(stretch, port, 0, _MOST_WORDS)
    return int((stalls > 0).argmax()) if stalls.any() else None


def never_holds_back(stretch: Stretch) -> bool:
    """Whether the input was always taken at once, even though the core could not keep up."""
    is_pressed = stretch.imbalance is not None or first_stall(stretch, OUTPUT) is not None
    # The first beat may have waited for the end of a reset.
    return is_pressed and not _stalls(stretch, INPUT, 1, _MOST_WORDS).any()


def suspects(stretch: Stretch, port: int, alignment: Alignment, wrong: int) -> list[int]:
    """The stalled beats that could have spoilt this output word, the latest first."""
    model, size = stretch.model, _beat_words(stretch, port)
    start, stop = wrong - model.result.frame_words, wrong + 1
    if port == INPUT:
        frame = stretch.input_near(alignment, wrong)
        start, stop = frame - model.reach, frame + model.source.frame_words + size
    first = max(start // size, 0)
    stalled = first + np.flatnonzero(_stalls(stretch, port, first, -(-stop // size)))
    return [int(beat) for beat in stalled[::-1]]


@dataclass(frozen=True)
class IgnoredReady:
    """`trial` has a beat for each clock of a stall, too. `places` are those in it of the recorded beats,
    from the beat `onset` on.
    """

    port: int
    onset: int
    trial: Stretch
    places: Ints

    @classmethod
    def since(cls, stretch: Stretch, port: int, onset: int) -> "IgnoredReady | None":
        """None if too few stalls follow."""
        size, words = _beat_words(stretch, port), (stretch.inputs, stretch.outputs)[port]
        stalls = _stalls(stretch, port, onset, onset + _MOST_BEATS)
        places = np.cumsum(stalls + 1) - 1
        places = places[places < _MOST_WORDS // size]
        stalls = stalls[: len(places)]
        # One stall on the input is better named as the one doubled beat that it is.
        if stalls.sum() < (2 if port == INPUT else 1):
            return None
        beats = words.read(onset * size, (onset + len(places)) * size).reshape(len(places), -1)
        offered = beats.repeat(stalls + 1, axis=0)
        if port == OUTPUT:  # what was offered during a stall is lost
            offered[np.setdiff1d(np.arange(len(offered)), places)] = UNKNOWN
        every = words.continued(onset * size, PortWords.of_array(offered.reshape(-1, words.parts)))
        trial = replace(stretch, inputs=every) if port == INPUT else replace(stretch, outputs=every)
        return cls(port, onset, trial, onset + places)

    def output_place(self, word: int) -> int:
        """About where the trial has a recorded output word that lies past the onset."""
        if self.port == INPUT:
            return word
        size = _beat_words(self.trial, OUTPUT)
        return int(self.places[min(word // size - self.onset, len(self.places) - 1)] + 1) * size

    def beat_after(self, added_words: int) -> int:
        """The first recorded beat that follows stalls which added so many words to the trial."""
        added = (self.places - self.onset - np.arange(len(self.places))) * _beat_words(self.trial, self.port)
        return self.onset + int(np.searchsorted(added, added_words, "right"))

    def as_recorded(self, alignment: Alignment) -> Alignment:
        """One of a trial from the first beat, for the recorded words where their comparison starts."""
        if self.port == INPUT:
            return alignment
        size = _beat_words(self.trial, OUTPUT)
        first = self.trial.span(alignment).start // size
        beat = min(int(np.searchsorted(self.places, first)), len(self.places) - 1)
        return replace(alignment, lag=alignment.lag - int(self.places[beat] - beat) * size)

    @property
    def text(self) -> str:
        name, effect = ("s", "doubled") if self.port == INPUT else ("m", "dropped")
        return f"an ignored {name}_axis_tready: in each clock in which it is low, a beat is {effect}"
