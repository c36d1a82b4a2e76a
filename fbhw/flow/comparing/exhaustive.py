"""Trying every phase and every plausible lag, on the words near one."""

import numpy as np

from fbhw.arrays import Ints
from fbhw.flow.comparing.stretch import Alignment, Stretch
from fbhw.flow.comparing.words import size_bits

_NEAR_WORDS = 256
_MOST_WORDS = 1 << 22
_SIEVE_WORDS, _MOST_SIEVED = 32, 64


def fitting_around(stretch: Stretch, word: int) -> list[Alignment]:
    """Those under which the output near this word is right, the one that compares most of it first.

    There are none for a core so large that the model would run too long.
    """
    model, most = stretch.model, stretch.model.capacity
    start, stop = max(word - _NEAR_WORDS, 0), min(word + most + _NEAR_WORDS, stretch.outputs.count)
    if model.source.frame_words * (model.memory + most + stop - start) > _MOST_WORDS:
        return []
    found, every = stretch.outputs.read(start, stop), np.arange(stop - start)
    # The loudest word of each part rules out most lags at little cost.
    sizes, parts = size_bits(found), np.array_split(every, min(_SIEVE_WORDS, len(every)))
    sieve = np.array([part[sizes[part].argmax()] for part in parts])
    fits = []
    for pad in range(model.source.frame_words):
        least = Alignment(pad, -model.given_for(pad))
        expected, known = stretch.expected(least, start - most, stop), stretch.known_words(least)
        helds = np.arange(most + 1)
        for places in sieve, every:
            words = start + places - helds[:, None]
            counts = _equal_counts(found[places], expected[words - (start - most)], words, known)
            best = np.argsort(-counts, kind="stable")[: min(np.count_nonzero(counts), _MOST_SIEVED)]
            helds, counts = helds[best], counts[best]
        fits += [(-count, held, pad) for count, held in zip(counts.tolist(), helds.tolist(), strict=True)]
    return [Alignment(pad, held - model.given_for(pad)) for _, held, pad in sorted(fits)]


def _equal_counts(found: Ints, expected: Ints, words: Ints, known: range) -> Ints:
    """For each lag, how many of the model's `words` are known, or 0 if one of those differs."""
    is_compared = (known.start <= words) & (words < known.stop)
    is_right = ((expected == found).all(axis=2) | ~is_compared).all(axis=1)
    return np.asarray(is_compared.sum(axis=1) * is_right)
