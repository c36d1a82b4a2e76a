"""Files that hold arrays: NumPy's `.npy` and `.npz`, MATLAB's `.mat`, and the text that Octave saves.

A `.npy` header is checked before anything is allocated, and nothing is unpickled. SciPy's reader of `.mat` is
C that trusts the file, and a damaged one can crash it. So it runs as a program of its own: this module, which
turns the `.mat` file on its standard input into `.npz` on its standard output.
"""

import io
import math
import os
import re
import subprocess
import sys
import warnings
import zipfile
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.lib import format as npy_format

from fbhw.arrays import Floats
from fbhw.formats.cells import Misread, is_number, listed, note, number
from fbhw.formats.table import Slab, Table
from fbhw.textfile import read_bytes, shown

NPY_MAGIC, ZIP_MAGIC = b"\x93NUMPY", b"PK\x03\x04"
MAT_MAGIC = re.compile(rb"MATLAB \d\.\d MAT-file|\x89HDF")
OCTAVE = re.compile(r"(?im)^[#%] name: ([^\n]*+)\n\s*+[#%] type: ([^\n]*+)")
_OCTAVE_NUMERIC = re.compile(r"(global )?(float |u?int\d\d? )?(complex )?matrix")
_RATE_NAME = re.compile(r"(?i)fs|sr|(sampl(e|ing)_?)?rate")
_MOST_BYTES = 1 << 29
_STARTED = b"fbhw reads\0"
_PATIENCE_SECONDS = 120


class StoredArray:
    """The array of numbers in a file, or in a file's content. Only the slices that are asked for are read."""

    def __init__(self, source: Path | bytes) -> None:
        with source.open("rb") if isinstance(source, Path) else io.BytesIO(source) as file:
            try:
                with warnings.catch_warnings(action="ignore"):
                    old = npy_format.read_magic(file) == (1, 0)
                    read = npy_format.read_array_header_1_0 if old else npy_format.read_array_header_2_0
                    shape, is_fortran, dtype = read(file)
            except Exception as error:  # NumPy evaluates the header, which can fail in any way.
                raise Misread(f"not a NumPy .npy file, or a damaged one ({str(error)[:80]!r})") from None
            self._offset, size = file.tell(), file.seek(0, io.SEEK_END)
        if dtype.kind not in "iufcUS" or dtype.itemsize == 0:
            raise Misread(f"the array's type is {dtype!s:.40}: expected integers or floating-point numbers")
        if not all(0 <= length < 1 << 62 for length in shape) or len(shape) > 32:
            raise Misread("the array's shape is damaged")
        if math.prod(shape) == 0:
            raise Misread("the array is empty")
        if size - self._offset < math.prod(shape) * dtype.itemsize:
            raise Misread(f"the file is too short for its array of shape {shape}: it was cut short")
        self.shape, self.dtype, self._source = tuple(map(int, shape)) or (1,), dtype, source
        self._order: Any = "F" if is_fortran else "C"

    def __getitem__(self, index: Any) -> Slab:
        # A lasting map's pages would stay resident, so each slice has its own.
        content = np.memmap(self._source, mode="r") if isinstance(self._source, Path) else self._source
        return np.array(np.ndarray(self.shape, self.dtype, content, self._offset, order=self._order)[index])


def array_table(array: Any, is_typed: bool = True) -> Table:
    """Numbers may be written as strings. Unless `is_typed`, reals may stand for words."""
    if array.dtype.kind in "US":
        cells = [str(cell).strip() for cell in array[:].astype(str).ravel()]
        for cell in (cell for cell in cells if not is_number(cell)):
            raise Misread(f"the array holds text, such as {shown(cell)}: expected numbers")
        array, is_typed = np.reshape([number(cell, 1) for cell in cells], array.shape), False
    return Table.of(array, layout="array") if is_typed else Table.of_numbers(array[:], layout="array")


def named_tables(variables: dict[str, Table | None]) -> list[Table]:
    """Those with several numbers. None is a variable of another kind. A scalar may be the sample rate."""
    scalars = {name: table.array().item() for name, table in variables.items() if table and table.size == 1}
    rates = (abs(fs) for name, fs in scalars.items() if _RATE_NAME.fullmatch(name) and 2 < abs(fs) < 1e12)
    rate = next(map(float, rates), None)
    arrays = {name: table for name, table in variables.items() if table and table.size > 1}
    others = listed([shown(name) for name in variables if name not in arrays])
    if not arrays:
        raise Misread(f"the file holds no array of numbers{others and ', only '}{others}")
    if others and len(arrays) == 1:
        note(f"read the array {shown(*arrays)}, and left out {others}")
    return [replace(table, name=name, rate=rate) for name, table in arrays.items()]


def read_archive(path: Path, is_mat: bool) -> list[Table]:
    """The arrays of a `.npz` or `.mat` file."""
    content = _mat_as_npz(read_bytes(path, _MOST_BYTES)) if is_mat else read_bytes(path, _MOST_BYTES)
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = [member for member in archive.infolist() if member.filename.endswith(".npy")]
            is_small = sum(member.file_size for member in members) <= _MOST_BYTES
            contents = {member.filename[:-4]: archive.read(member) for member in members if is_small}
    except Exception as error:  # Each decompressor fails in its own way.
        raise Misread(f"this is a zip archive, and a damaged one ({str(error)[:80]!r})") from None
    if not is_small or not (contents or is_mat):
        kind = "a zip archive, such as .xlsx" if is_small else f"over {_MOST_BYTES >> 20} MiB once unpacked"
        raise Misread(f"the file is {kind}: save the numbers as CSV, text or .npy")
    variables: dict[str, Table | None] = dict.fromkeys(contents)
    for name, member_bytes in contents.items():
        with suppress(Misread):
            variables[name] = array_table(StoredArray(member_bytes), not is_mat)
    return named_tables(variables)


def read_octave(text: str) -> list[Table]:
    """Fields of a struct count as variables."""
    matches, variables = list(OCTAVE.finditer(text)), dict[str, Table | None]()
    for match, end in zip(matches, [*(match.start() for match in matches[1:]), len(text)], strict=True):
        name, kind, body = match[1].strip(), match[2].strip().lower(), text[match.end() : end]
        name += "'" * (name in variables)
        variables[name] = Table.of_numbers([number(body.strip(), 1)]) if is_number(body.strip()) else None
        if _OCTAVE_NUMERIC.fullmatch(kind):
            array = _matrix(body, text.count("\n", 0, match.end()) + 1, shown(name))
            if "int" in kind and ((array % 1).any() or np.abs(array).max(initial=0) >= 2**53):
                raise Misread("the array's type is an integer's: expected whole numbers, of up to 53 bits")
            variables[name] = array_table(array.squeeze().astype(np.int64 if "int" in kind else float), False)
    return named_tables(variables)


def _matrix(body: str, first_line: int, name: str) -> Floats:
    """Two dimensions are written row by row; `ndims` of them as their lengths, then column by column."""
    facts = dict(re.findall(r"(?m)^[#%] (rows|columns|ndims): ([0-9]{1,9})\b", body.lower()))
    values = [
        number(re.sub(r"^\((.*),-?0\)$", r"\1", cell).replace(")", "j)"), line)
        for line, content in enumerate(body.split("\n"), first_line)
        if not content.startswith(("#", "%"))
        for cell in content.split()
    ]
    dimensions, sides = int(facts.get("ndims", 0)), [facts.get("rows", -1), facts.get("columns", -1)]
    shape = [int(length) for length in values[:dimensions] or sides]
    values = values[dimensions:]
    if len(shape) > 8 or not 0 <= min(shape) <= max(shape) < 1 << 31 or math.prod(shape) != len(values):
        found = f"{name} has {len(values)} values"
        raise Misread(f"line {first_line}: {found}, but its header says {shown(shape)}")
    return np.array(values).reshape(shape, order="F" if dimensions else "C") if values else np.zeros(0)


def _mat_as_npz(content: bytes) -> bytes:
    """The variables of a `.mat` file."""
    if content.startswith((b"MATLAB 7.3", b"\x89HDF")):
        raise Misread("MATLAB's format 7.3 (HDF5) cannot be read; save the file with save(..., '-v7')")
    # The packages of this process, wherever it found them; and no console window on Windows.
    paths = [*filter(None, sys.path), str(Path(__file__).parents[3])]
    try:
        result = subprocess.run(
            [sys.executable, "-P", "-W", "ignore", "-m", "fbhw.formats.containers.arrays"],
            input=content,
            capture_output=True,
            timeout=_PATIENCE_SECONDS,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(paths)},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except subprocess.TimeoutExpired:
        raise Misread(f"the .mat file could not be read in {_PATIENCE_SECONDS} seconds") from None
    except OSError as error:
        raise Misread(f"the program that reads .mat files did not start: {error.strerror}") from None
    # A crash has no one exit status across systems, so the mark tells it from a failure to start.
    _, started, answer = result.stdout.partition(_STARTED)
    if not started:
        cause = result.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise Misread(f"the program that reads .mat files did not start: {shown(cause)}")
    if result.returncode:
        raise Misread("not a MATLAB .mat file, or a damaged or huge one")
    return answer


def _convert(content: bytes) -> bytes:
    """What is no array of numbers or of text is left empty."""
    from scipy.io import loadmat, whosmat

    file: Any = io.BytesIO(content)  # SciPy's stubs admit only paths.
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for name, shape, kind in whosmat(file):
            if math.prod(shape) > _MOST_BYTES // 8:
                raise MemoryError
            is_plain = re.fullmatch(r"double|single|u?int\d+|char", kind)
            array = loadmat(file, variable_names=[name])[name].squeeze() if is_plain else np.zeros(0)
            # MATLAB stores whole doubles as narrow integers.
            array = array + 0.0 if kind == "double" else array
            with archive.open(f"{name}.npy", "w") as member:
                np.save(member, array, allow_pickle=False)
    return output.getvalue()


if __name__ == "__main__":
    sys.stdout.buffer.write(_STARTED)
    sys.stdout.buffer.flush()
    sys.stdout.buffer.write(_convert(sys.stdin.buffer.read()))
