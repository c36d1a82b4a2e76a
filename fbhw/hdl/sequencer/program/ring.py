"""Where each word lies in the one RAM.

The RAM is a ring. An address is a constant of the program plus a base, which moves up by one for each channel
and has moved by a frame's words after the last. Words lie in the order of the ports, so what a stream held a
frame ago lies a frame's words below, and nothing is ever moved.
"""

from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Ints
from fbhw.hdl.sequencer.program.sums import Sums


@dataclass(frozen=True, eq=False)
class Ring:
    """`origins` has the address of each stream's first word: for the input, then for each stage's output."""

    bands: int
    channels: int
    words: int
    origins: tuple[Ints, ...]

    @property
    def frame_words(self) -> int:
        return self.bands * self.channels

    @property
    def address_bits(self) -> int:
        return (self.words - 1).bit_length()

    def addresses(self, stages_done: int, word: Ints, age: Ints | int = 0) -> Ints:
        stream, phase = np.divmod(word, self.bands)
        return np.asarray(self.origins[stages_done][stream] + phase * self.channels - age * self.frame_words)


def place_words(sums: Sums, channels: int) -> Ring:
    frame_words, frames = sums.bands * channels, 0
    # The output port reads one frame while the next is computed.
    histories = [*(stage.history for stage in sums.stages), np.ones(len(sums.stages[-1].streams), int)]
    origins = [np.zeros(len(history), np.int64) for history in histories]
    scratch = []
    for index, history in enumerate(histories):
        for stream, age in enumerate(history.tolist()):
            if index and not age:
                scratch.append((index, stream))
                continue
            origins[index][stream] = (frames + age) * frame_words
            # And the input port writes one while the last is read.
            frames += age + 1 + (index == 0)

    # A stream with no history is dead once the next stage has read it: stages use the two ends of the scratch
    # space in turn. It is dead between channels too, so `channels` such streams share one frame's words.
    counts = np.bincount([index for index, _ in scratch], minlength=len(histories))
    places, taken = int((counts[1:] + counts[:-1]).max()), [0] * len(histories)
    for index, stream in scratch:
        place = places - 1 - taken[index] if index % 2 else taken[index]
        taken[index] += 1
        # The base carries a frame's later streams a few words into the next, so the last holds only one.
        frame, offset = divmod(place, channels) if place < places - 1 else (-(-place // channels), 0)
        origins[index][stream] = (frames + frame) * frame_words + offset
    frames += -(-(places - 1) // channels) + 1 if places else 0
    return Ring(sums.bands, channels, frames * frame_words, tuple(origins))
