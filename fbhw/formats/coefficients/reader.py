"""Coefficients from any file that we know. The content says which kind it is, since names often mislead."""

import re
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fbhw.arrays import Floats
from fbhw.formats.array_files import OCTAVE, binary_array, read_octave
from fbhw.formats.cells import Misread, noting, reading
from fbhw.formats.coefficients.designer_files import FCF, is_gnuradio, read_fcf, read_gnuradio
from fbhw.formats.coefficients.json_files import json_object, read_json
from fbhw.formats.coefficients.memory_files import COE, MIF, read_coe, read_mif, read_readmem, readmem_radix
from fbhw.formats.coefficients.plain_text import read_plain
from fbhw.formats.coefficients.signs import MAX_TAPS, if_unsigned
from fbhw.formats.coefficients.source.reader import language_of, read_source
from fbhw.formats.coefficients.writer import Stamp
from fbhw.spec.assemble import MAX_PROTOTYPE_BYTES
from fbhw.textfile import decode, plain, read_bytes

_MOST_TITLE_CELLS = 4096
_CELLS_A_LINE = 8


def read_taps(path: Path | str) -> Floats:
    """The one filter in a file."""
    values = read_coefficients(path)
    with reading(Path(path)):
        if values.ndim != 1:
            shape = " x ".join(map(str, values.shape))
            raise Misread(f"the file holds a matrix of {shape}: expected one filter, the prototype")
        if len(values) > MAX_TAPS:
            raise Misread(f"the file holds {len(values)} coefficients: the limit is {MAX_TAPS}")
    return values


def read_coefficients(path: Path | str) -> Floats:
    """One filter, or a filter a row where the file says that it holds a matrix."""
    path = Path(path)
    content = read_bytes(path, MAX_PROTOTYPE_BYTES)
    suffix = path.suffix.lower()
    with reading(path), noting(path.name):
        if (array := binary_array(content, suffix)) is not None:
            return if_unsigned(_real(array))
        return _from_text(plain(decode(content, path)), suffix)


def _check_size(text: str) -> None:
    """Parsing takes far more time and memory than counting, so a text that is too long is never parsed."""

    def count(pattern: str, most: int) -> int:
        return sum(1 for _ in islice(re.finditer(pattern, text), most + 1))

    most = MAX_TAPS + _MOST_TITLE_CELLS
    lines = count(r"\S[^\n]*+", most)
    # A coefficient on a line of its own may have an address, punctuation and a comment beside it.
    most_cells = max(most, _CELLS_A_LINE * lines)
    marks = max(map(text.count, "\n,;([{"))
    if lines > most or marks > 3 * most or count(r"[^\s,;]++", most_cells) > most_cells:
        raise Misread(f"the file holds too many lines or values: the limit is {MAX_TAPS} coefficients")


def _from_text(text: str, suffix: str) -> Floats:
    _check_size(text)
    if re.match(r"\s*+:[0-9A-Fa-f]{10,}\s", text):
        raise Misread(
            "this is an Intel HEX file, which gives no word width; save it as .mif or for $readmemh"
        )
    stamp = Stamp.found_in(text)
    values: ArrayLike
    if OCTAVE.search(text):
        values = read_octave(text)[0].squeeze()
    elif (content := json_object(text)) is not None:
        values = read_json(content)
    elif COE.search(text) or (suffix == ".coe" and re.search(r"(?i)radix\s*+=", text)):
        values = read_coe(text, stamp.bits if stamp else None)
    elif MIF.search(text):
        values = read_mif(text)
    elif FCF.search(text):
        values = read_fcf(text)
    elif is_gnuradio(text):
        values = read_gnuradio(text)
    elif stamp is not None and "$readmemh" in text:
        values = read_readmem(text, 16, stamp.bits)
    elif radix := readmem_radix(text, suffix):
        values = read_readmem(text, radix)
    else:
        language = language_of(text, suffix)
        values = (language and read_source(text, language)) or read_plain(text)
    array = _real(np.array(values, dtype=float))
    if stamp is None:
        return if_unsigned(array)
    if array.size != (promised := stamp.filters * stamp.taps):
        raise Misread(f"the file's comment promises {promised} values, but {array.size} follow")
    shape = (stamp.filters, -1) if stamp.filters > 1 else -1
    with np.errstate(over="ignore"):
        return _real(np.ldexp(array, stamp.exponent).reshape(shape))


def _real(array: NDArray[Any]) -> Floats:
    if array.size == 0:
        raise Misread("no coefficients were found")
    if np.iscomplexobj(array) and (array.imag != 0).any():
        raise Misread("the coefficients are complex: only real values can be used")
    with np.errstate(all="ignore"):
        values = np.array(array.real, dtype=float)
    for index in np.flatnonzero(~np.isfinite(values))[:1]:
        raise Misread(f"coefficient {index} is {values.flat[index]}: expected a finite number")
    return values
