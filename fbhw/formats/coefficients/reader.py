"""Coefficients from any file that we know. The content says which kind it is, since names often mislead."""

import io
import math
import re
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fbhw.arrays import Floats
from fbhw.formats import npy
from fbhw.formats.cells import Misread, noting, reading
from fbhw.formats.coefficients.designer_files import is_fcf, is_gnuradio, read_fcf, read_gnuradio
from fbhw.formats.coefficients.json_files import json_object, read_json
from fbhw.formats.coefficients.mat import mat_as_npy
from fbhw.formats.coefficients.memory_files import (
    is_coe,
    is_mif,
    read_coe,
    read_mif,
    read_readmem,
    readmem_radix,
)
from fbhw.formats.coefficients.plain_text import read_plain
from fbhw.formats.coefficients.signs import if_unsigned
from fbhw.formats.coefficients.source.reader import language_of, read_source
from fbhw.formats.coefficients.writer import Stamp
from fbhw.formats.octave import is_octave, read_octave
from fbhw.spec.assemble import MAX_PROTOTYPE_BYTES
from fbhw.spec.keys import MAX_ORDER
from fbhw.textfile import decode, encoding_of, plain, read_bytes

_MOST_TAPS = MAX_ORDER + 1
_MOST_TITLE_CELLS = 4096
_CELLS_A_LINE = 8
_OTHER_FORMATS = {
    b"PK\x03\x04": "a zip archive, such as .xlsx or .npz",
    b"\xd0\xcf\x11\xe0": "an Excel workbook",
    b"\x1f\x8b": "compressed with gzip",
    b"RIFF": "a sound file",
    b"Octave-1-": "in Octave's binary format",
}


def read_taps(path: Path | str) -> Floats:
    """The one filter in a file."""
    values = read_coefficients(path)
    with reading(Path(path)):
        if values.ndim != 1:
            shape = " x ".join(map(str, values.shape))
            raise Misread(f"the file holds a matrix of {shape}: expected one filter, the prototype")
        if len(values) > _MOST_TAPS:
            raise Misread(f"the file holds {len(values)} coefficients: the limit is {_MOST_TAPS}")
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


def binary_array(content: bytes, suffix: str) -> NDArray[Any] | None:
    """The array of a `.npy` or `.mat` file, without axes of length 1; None for what may be text."""
    for magic, kind in _OTHER_FORMATS.items():
        if content.startswith(magic):
            raise Misread(f"the file is {kind}: save the numbers as CSV, text or .npy")
    if content.startswith(npy.MAGIC):
        return _from_npy(content)
    return _from_npy(mat_as_npy(content)) if _is_mat(content[:128], suffix) else None


def _is_mat(start: bytes, suffix: str) -> bool:
    """Version 4 has no signature, and what `save -ascii` or Octave writes under the same suffix is text."""
    is_binary = "\0" in start.decode(encoding_of(start), errors="replace")
    return (is_binary and suffix == ".mat") or re.match(rb"MATLAB \d\.\d MAT-file|\x89HDF", start) is not None


def _from_npy(content: bytes) -> NDArray[Any]:
    header = npy.read_header(io.BytesIO(content))
    flat = np.frombuffer(content, header.dtype, math.prod(header.shape), header.offset)
    return np.atleast_1d(flat.reshape(header.shape, order="F" if header.fortran_order else "C").squeeze())


def _check_size(text: str) -> None:
    """Parsing takes far more time and memory than counting, so a text that is too long is never parsed."""

    def count(pattern: str, most: int) -> int:
        return sum(1 for _ in islice(re.finditer(pattern, text), most + 1))

    most = _MOST_TAPS + _MOST_TITLE_CELLS
    lines = count(r"\S[^\n]*+", most)
    # A coefficient on a line of its own may have an address, punctuation and a comment beside it.
    most_cells = max(most, _CELLS_A_LINE * lines)
    marks = max(map(text.count, "\n,;([{"))
    if lines > most or marks > 3 * most or count(r"[^\s,;]++", most_cells) > most_cells:
        raise Misread(f"the file holds too many lines or values: the limit is {_MOST_TAPS} coefficients")


def _from_text(text: str, suffix: str) -> Floats:
    _check_size(text)
    if re.match(r"\s*+:[0-9A-Fa-f]{10,}\s", text):
        raise Misread(
            "this is an Intel HEX file, which gives no word width; save it as .mif or for $readmemh"
        )
    stamp = Stamp.found_in(text)
    values: ArrayLike
    if is_octave(text):
        values = np.atleast_1d(read_octave(text)[0].squeeze())
    elif (content := json_object(text)) is not None:
        values = read_json(content)
    elif is_coe(text) or (suffix == ".coe" and re.search(r"(?i)radix\s*+=", text)):
        values = read_coe(text, stamp.bits if stamp else None)
    elif is_mif(text):
        values = read_mif(text)
    elif is_fcf(text):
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
    if array.size != stamp.filters * stamp.taps:
        raise Misread(
            f"the file's comment promises {stamp.filters * stamp.taps} values, but {array.size} follow"
        )
    with np.errstate(over="ignore"):
        return _real(
            np.ldexp(array, stamp.exponent).reshape((stamp.filters, -1) if stamp.filters > 1 else -1)
        )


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
