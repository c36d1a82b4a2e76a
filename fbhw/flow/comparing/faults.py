"""Faults in the wiring around a core, which spoil every word alike."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from fbhw.arrays import Ints
from fbhw.flow.comparing.result import CauseKind
from fbhw.flow.comparing.stretch import Stretch
from fbhw.flow.comparing.words import Rewrite, wrapped
from fbhw.formats.captures.beats import UNKNOWN
from fbhw.hdl.ports import Bus
from fbhw.report.text.wording import counted

_MOST_SHIFT = 8
_MOST_UNEXTENDED = 16


@dataclass(frozen=True)
class Fault:
    """`stretch` is as it would be with the fault: if that is the cause, its words all agree."""

    kind: CauseKind
    text: str
    stretch: Stretch


def wiring_faults(stretch: Stretch, found: Ints) -> Iterator[Fault]:
    """The output's first, since they cost less to try. `found` are output words, from a wrong one on."""
    source, result = stretch.model.source, stretch.model.result
    # The width at which negative words were cut off shows in the largest word.
    width = int(found[found != UNKNOWN].max(initial=0)).bit_length()
    for kind, text, rewrite in _of_words(result, [width] if 1 < width < 63 else [], result.word.bus_bits):
        yield Fault(kind, text.format("output"), replace(stretch, spoil=rewrite))
    for kind, text, rewrite in _of_beats(result):
        outputs = stretch.outputs.rewritten(rewrite, result.beat_words)
        yield Fault(kind, text.format("output"), replace(stretch, outputs=outputs))
    widths = range(source.word.bits - 1, max(source.word.bits - _MOST_UNEXTENDED, 3), -1)
    for kind, text, rewrite in (*_of_beats(source), *_of_words(source, list(widths), source.word.bits)):
        inputs = stretch.inputs.rewritten(rewrite, source.beat_words)
        yield Fault(kind, text.format("input"), replace(stretch, inputs=inputs))


def _of_words(bus: Bus, widths: list[int], bits_read: int) -> Iterator[tuple[CauseKind, str, Rewrite]]:
    """Each text has a place for the port."""
    bits, padded = bus.word.bits, bus.word.bus_bits
    if bus.parts == 2:
        text = "the real and imaginary parts of each {} word are swapped"
        yield "swapped parts", text + ": they are its two bytes" * (padded == 8), _parts_swapped
    # A DMA widens a word to a power of two.
    for size in sorted({padded, 1 << (padded - 1).bit_length()} - {8}):
        yield "swapped bytes", "the bytes of each {} word are swapped", partial(_bytes_swapped, bits=size)
    for width in widths:
        text = f"a missing sign extension: each {{}} word has zeros above its low {width} bits"
        yield "sign extension", text, partial(_unextended, bits=width)
    top_flipped = partial(_top_flipped, bits=bits)
    yield "offset binary", "the sign bit of each {} word is inverted, as in offset binary", top_flipped
    for shift in range(1, min(_MOST_SHIFT, bits - 1) + 1):
        text = f"each {{}} word is shifted %s by {counted(shift, 'bit')}"
        for size in sorted({bits, bits_read}):
            yield "shift", text % "left", partial(_shifted, left=shift, bits=size)
        yield "shift", text % "right", partial(_shifted, left=-shift, bits=64)
        if padded - shift < bits_read:
            logical = partial(_shifted_in_zeros, right=shift, bits=padded)
            yield "shift", text % "right" + ", with no sign extension", logical


def _of_beats(bus: Bus) -> Iterator[tuple[CauseKind, str, Rewrite]]:
    """Each undoes itself."""

    def words_reversed(words: Ints) -> Ints:
        return words.reshape(-1, bus.beat_words, bus.parts)[:, ::-1].reshape(words.shape)

    def bytes_reversed(words: Ints) -> Ints:
        return _bytes_swapped(_parts_swapped(words_reversed(words)), bus.word.bus_bits)

    if bus.beat_words > 1:
        text = "the words of each {} beat are swapped: the earliest belongs in the lowest bits"
        yield "swapped words", text, words_reversed
    if bus.fields > 1 and bus.bus_bits > 16:  # of two bytes, each is a part or a word
        yield "swapped bytes", "the bytes of each whole {} beat are swapped", bytes_reversed


def _parts_swapped(words: Ints) -> Ints:
    return words[..., ::-1]


def _bytes_swapped(words: Ints, bits: int) -> Ints:
    return words.byteswap() >> 64 - bits


def _unextended(words: Ints, bits: int) -> Ints:
    return words & (1 << bits) - 1


def _top_flipped(words: Ints, bits: int) -> Ints:
    return wrapped(words ^ np.int64(-1 << bits - 1), bits)


def _shifted(words: Ints, left: int, bits: int) -> Ints:
    return wrapped(words << left, bits) if left > 0 else words >> -left


def _shifted_in_zeros(words: Ints, right: int, bits: int) -> Ints:
    return _unextended(words >> right, bits - right)
