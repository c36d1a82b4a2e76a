"""The words on one port, read only where they are needed."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Floats, Ints
from fbhw.formats.captures.beats import UNKNOWN, BeatLog

Rewrite = Callable[[Ints], Ints]
"""From words × parts to the same shape."""


@dataclass(frozen=True, eq=False)
class PortWords:
    """`fetch` gives words × parts, from a start to a stop that both lie within `count`."""

    count: int
    parts: int
    fetch: Callable[[int, int], Ints]

    @classmethod
    def of_array(cls, words: Ints) -> "PortWords":
        return cls(len(words), words.shape[1], lambda start, stop: words[start:stop])

    @classmethod
    def of_log(cls, log: BeatLog, beats: range, parts: int) -> "PortWords":
        size = log.fields // parts

        def fetch(start: int, stop: int) -> Ints:
            records = log.read(beats.start + start // size, beats.start - (-stop // size))
            words: Ints = records["fields"].reshape(-1, parts)[start % size :][: stop - start]
            return words

        return cls(len(beats) * size, parts, fetch)

    def read(self, start: int, stop: int) -> Ints:
        """With zeros before the first word and after the last."""
        words, first, last = (
            np.zeros((stop - start, self.parts), np.int64),
            max(start, 0),
            min(stop, self.count),
        )
        if first < last:
            words[first - start : last - start] = self.fetch(first, last)
        return words

    def rewritten(self, rewrite: Rewrite, beat_words: int) -> "PortWords":
        """`rewrite` is given whole beats."""

        def fetch(start: int, stop: int) -> Ints:
            early = start % beat_words
            return rewrite(self.read(start - early, stop + -stop % beat_words))[early:][: stop - start]

        return PortWords(self.count, self.parts, fetch)

    def continued(self, at: int, rest: "PortWords") -> "PortWords":
        """Those before `at`, and then `rest`."""

        def fetch(start: int, stop: int) -> Ints:
            cut = min(max(at, start), stop)
            return np.concatenate([self.read(start, cut), rest.read(cut - at, stop - at)])

        return PortWords(at + rest.count, self.parts, fetch)

    def skipping(self, at: int, words: int) -> "PortWords":
        """Without so many words from `at` on. With a negative number, those before `at` come twice."""

        def fetch(start: int, stop: int) -> Ints:
            cut = min(max(at, start), stop)
            return np.concatenate([self.read(start, cut), self.read(cut + words, stop + words)])

        return PortWords(max(self.count - words, 0), self.parts, fetch)


def wrapped(numbers: Ints, bits: int) -> Ints:
    """The low bits, as two's complement."""
    return numbers << 64 - bits >> 64 - bits


def size_bits(words: Ints) -> Floats:
    """For each word, the bits that its parts need. Silence needs none."""
    sizes = np.where(words == UNKNOWN, 0, np.abs(words.astype(float)))
    return np.asarray(np.log2(1 + sizes).sum(axis=-1))


def evidence_bits(words: Ints) -> Floats:
    """For each output word, about how unlikely it is to be hit by chance.

    A number at the end of a word's range, at any width, may have saturated, and then tells only its sign.
    """
    ones = words ^ words >> 63
    return size_bits(np.where(ones & ones + 1, words, np.sign(words)))
