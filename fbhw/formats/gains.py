"""A gain for each band: reading them, their words, and the exact arithmetic of the gain block.

Gains are no smooth curve and may well be 1, 2, 3, 4, so none of the guesses about coefficients is made here.
"""

import re
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fbhw.arrays import Floats, Ints
from fbhw.bank.framing import is_one_line
from fbhw.formats.cells import Misread, note, noting, reading
from fbhw.formats.opener import open_table
from fbhw.formats.table import Request
from fbhw.plan.format import Format
from fbhw.plan.rounding import TIES_TO_EVEN
from fbhw.spec.arguments import array_argument, path_argument
from fbhw.textfile import shown

GAIN = Format(18, 14)
"""A gain's word: from −8 to just under 8."""

GainSource = ArrayLike | str | PathLike[str]
"""A gain for each band, or the path of a file of them."""


def linear_gains(gains: GainSource, bands: int, decibels: bool = False) -> Floats:
    """The linear gain of each of `bands` bands, not yet rounded to a word.

    `gains` is an array, or any file of numbers, with one row or one column. Integers are gains like
    any other number. In `decibels`, −inf mutes a band. A gain that does not fit `GAIN` raises `InputError`.
    """
    name = "gains_db" if decibels else "gains"
    path = path_argument(name, gains) if isinstance(gains, str | PathLike) else None
    with reading(path or name), noting(path.name if path else name):
        given = _one_line(_read(path, bands, decibels) if path else array_argument(name, gains), bands)
        with np.errstate(over="ignore"):
            linear = 10 ** (given / 20) if decibels else given
            words = np.rint(linear / GAIN.lsb)
        for band in np.flatnonzero(~((words >= GAIN.lowest) & (words <= GAIN.highest)))[:1]:
            raise _unfit(int(band), given[band], decibels)
        for band in np.flatnonzero((words == 0) & (linear != 0))[:1]:
            note(f"the gain of band {band} is under half of a word's step, {GAIN.lsb:.3g}: its word is 0")
    return linear


def nearest_words(linear: Floats) -> Ints:
    """The words that the gain block holds: the nearest in `GAIN`, ties to even."""
    return np.rint(linear / GAIN.lsb).astype(np.int64)


def saturated_products(words: ArrayLike, gain_words: ArrayLike, subband_format: Format) -> tuple[Ints, int]:
    """What the gain block makes of subband words, in their shape, and how many of them saturated.

    Each is its band's gain times the word, ties to even. `words` are frames × bands, and any further axes, of
    channels or of a complex word's parts, share the band's gain. A flat array is one channel of real words.
    """
    array, gains = np.asarray(words), np.asarray(gain_words)
    frames = array.reshape(-1, len(gains)) if array.ndim == 1 else array
    exact = np.int64 if subband_format.bits + GAIN.bits < 64 else object
    products = frames.astype(exact) * gains.astype(exact).reshape(-1, *[1] * (frames.ndim - 2))
    rounded = TIES_TO_EVEN.apply(products, GAIN.fraction_bits)
    clipped = np.clip(rounded, subband_format.lowest, subband_format.highest)
    return clipped.astype(np.int64).reshape(array.shape), int(np.count_nonzero(clipped != rounded))


def _unfit(band: int, gain: float, decibels: bool) -> Misread:
    highest = GAIN.highest * GAIN.lsb
    accepted = f"at most {20 * np.log10(highest):.4f} dB"
    if not decibels:
        accepted = f"one from {-GAIN.full_scale:g} to {highest:.5f} (--gains-db takes decibels)"
    return Misread(
        f"the gain of band {band} is {gain:g}{' dB' if decibels else ''}: expected {accepted}, "
        f"since a gain is a word of {GAIN.bits} bits with {GAIN.fraction_bits} fraction bits"
    )


def _one_line(array: NDArray[Any], bands: int) -> Floats:
    if np.iscomplexobj(array):
        raise Misread("the gains are complex: expected real ones")
    if not is_one_line(array.shape) or array.size != bands:
        found = array.size if is_one_line(array.shape) else " x ".join(map(str, array.shape))
        raise Misread(f"the number of gains is {found}: expected {bands}, one a band, in a row or a column")
    return array.astype(float).ravel()


def _read(path: Path, bands: int, decibels: bool) -> NDArray[Any]:
    table = open_table(path, Request(count=bands))
    if table.size > 4 * bands:
        raise Misread(f"the number of gains is {table.size}: expected {bands}, one for each band")
    if (table.unsigned and table.radix != 10) or table.line_width:
        raise Misread("expected the gains as decimals, in one row or one column")
    numberings = [list(range(first, bands + first)) for first in (0, 1)]
    for place in (0, 1) if table.columns and table.shape == (bands, 2) else ():
        if table.shape[1] == 2 and table.array()[:, place].tolist() in numberings:
            note(f"left out {table.columns[place]}, taking it for the bands' numbers")
            table = table.keeping([table.columns[1 - place]])
    # A gain of -6 is legal, so any word of decibels counts, unless it is of a quantity.
    said = re.search(r"(?i).{0,30}(?<![\d.])(?<![\d.] )(?<![^\W_n])(db\b|decibel)\S*", table.head)
    words = table.decibels or (said and "linear" not in table.head.lower() and shown(said[0]))
    if words and not decibels:
        raise Misread(f"by {words} these gains are decibels: give them with --gains-db")
    for column in table.columns if decibels and not words else ():
        if column.unit or re.search(r"(?i)linear|factor", " ".join(column.titles[-1:])):
            raise Misread(f"by its title {column} holds linear gains: give them with --gains")
    return table.keeping(table.columns).array()
