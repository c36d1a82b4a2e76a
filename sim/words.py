"""Holding a core's output against the model's, and saying where they differ. `verify` and `compare` share it.

A *number* is a word, or a part of a complex one. Numbers are counted from a reset, in the order of the port.
"""

from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Bools, Ints
from fbhw.hdl.ports import Outline


def differing(found: Ints, expected: Ints, unknown: Bools) -> Bools:
    """`found` is read at its padded width, so that a wrong sign extension differs. So does any X."""
    return np.asarray((found != expected) | unknown)


def number_text(numbers: Ints, index: int, unknown: Bools | None = None) -> str:
    if index >= len(numbers):
        return "nothing"
    return "X" if unknown is not None and unknown[index] else str(numbers[index])


def wrong_word_text(place: str, giver: str, found: str, expected: str) -> str:
    return f"first wrong word at {place}: {giver} gave {found}, the model {expected}"


@dataclass(frozen=True)
class WordPlace:
    """Of a number on the output port. For a sample, `band` is its place in the frame."""

    frame: int
    band: int
    channel: int
    text: str

    @classmethod
    def of(cls, outline: Outline, index: int) -> "WordPlace":
        result, bands = outline.output, outline.plan.bands
        word, part = divmod(index, result.parts)
        sample, channel = divmod(word, result.channels)
        frame, band = word // result.frame_words, sample % bands
        place = f"frame {frame}, band {band}"
        if outline.side == "synthesis":
            place = f"frame {frame}, sample {sample} (in the place of band {band})"
        part_name = f"{('real', 'imaginary')[part]} part" if result.parts == 2 else f"part {part}"
        details = (
            (result.rows, f"row {sample // bands % result.rows}"),
            (result.channels, f"channel {channel}"),
            (result.beat_words, f"lane {word % result.beat_words}"),
            (result.parts, part_name),
        )
        text = ", ".join([place, *(detail for count, detail in details if count > 1)])
        return cls(frame, band, channel, text)
