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
from fbhw.formats.array_files import OCTAVE, binary_array, read_octave
from fbhw.formats.cells import Misread, is_not_finite, note, noting, number, reading
from fbhw.formats.rows import Row, rows_of, split, uses_decimal_commas, without_comments
from fbhw.plan.format import Format
from fbhw.plan.rounding import TIES_TO_EVEN
from fbhw.spec.arguments import array_argument, path_argument
from fbhw.textfile import decode, plain, read_bytes

GAIN = Format(18, 14)
"""A gain's word: from −8 to just under 8."""

GainSource = ArrayLike | str | PathLike[str]
"""A gain for each band, or the path of a file of them."""

_MOST_BYTES = 1 << 20
_LIST = re.compile(r"\s*+(?:\w++\s*+=\s*+)?[\[{]([^\[\]{}]*+)[\]}][\s;']*+")


def linear_gains(gains: GainSource, bands: int, decibels: bool = False) -> Floats:
    """The linear gain of each of `bands` bands, not yet rounded to a word.

    `gains` is an array, or a text, `.npy` or `.mat` file, with one row or one column. Integers are gains like
    any other number. In `decibels`, −inf mutes a band. A gain that does not fit `GAIN` raises `InputError`.
    """
    name = "gains_db" if decibels else "gains"
    path = path_argument(name, gains) if isinstance(gains, str | PathLike) else None
    with reading(path or name), noting(path.name if path else name):
        given = _one_line(_read(path, bands) if path else array_argument(name, gains), bands)
        with np.errstate(over="ignore"):
            linear = 10 ** (given / 20) if decibels else given
            words = np.rint(linear / GAIN.lsb)
        for band in np.flatnonzero(~((words >= GAIN.lowest) & (words <= GAIN.highest)))[:1]:
            raise _unfit(int(band), given[band], decibels)
        for band in np.flatnonzero((words == 0) & (linear != 0))[:1]:
            note(
                f"the gain of band {band} is under half of a gain word's step, {GAIN.lsb:.3g}: its word is 0"
            )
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
        raise Misread(
            f"the number of gains is {found}: expected {bands}, one for each band, in a row or a column"
        )
    return array.astype(float).ravel()


def _read(path: Path, bands: int) -> NDArray[Any]:
    content = read_bytes(path, _MOST_BYTES)
    if (array := binary_array(content, path.suffix.lower())) is not None:
        return array
    text = plain(decode(content, path))
    if OCTAVE.search(text):
        return read_octave(text)[0]
    text = without_comments(text)
    if listed := _LIST.fullmatch(text):
        # One list may be wrapped over lines as its writer likes.
        rows = rows_of(listed[1].split("\n"), first=text.count("\n", 0, listed.start(1)) + 1)
        return np.array([gain for row in rows for gain in _numbers(row)])
    return _from_rows(rows_of(text.split("\n")), bands)


def _from_rows(rows: list[Row], bands: int) -> Floats:
    titles = rows.pop(0).cells if rows and _is_heading(rows[0]) else []
    # A line such as 1,5 is one gain with a decimal comma, or two numbers.
    is_paired = len(rows) == bands and all(re.fullmatch(r"\s*[0-9]+,[0-9]+\s*", row.text) for row in rows)
    if is_paired and _is_index([float(row.cells[0]) for row in rows]) and len(titles) != 2:
        raise Misread(
            f"lines such as {rows[0].text.strip()!r} are ambiguous: they may be a gain with a decimal comma, "
            "or a band's number and its gain; use decimal points, or title both columns"
        )
    are_pairs = (is_paired and len(titles) == 2) or (len(rows) == 1 and len(rows[0].cells) == bands == 2)
    if not are_pairs and uses_decimal_commas([row.text for row in rows]):
        rows = [Row(row.line, split(row.text, decimal_comma=True)) for row in rows]
    table = [_numbers(row) for row in rows]
    for row in rows:
        if len(row.cells) != len(table[0]):
            raise Misread(f"{row.beside(rows[0])}: expected one row or one column of gains")
    gains = np.array(table)
    if gains.shape == (bands, 2) and _is_index(gains[:, 0].tolist()):
        note("left out the first column, taking it for the bands' numbers")
        return gains[:, 1]
    return gains


def _is_heading(row: Row) -> bool:
    return not any(re.match(r"[-+.]*[0-9]", cell) or is_not_finite(cell) for cell in row.cells)


def _is_index(column: list[float]) -> bool:
    return column[0] in (0, 1) and bool((np.diff(column) == 1).all())


def _numbers(row: Row) -> list[float]:
    return [-np.inf if c.lower() in ("-inf", "-infinity") else number(c, row.line) for c in row.cells]
