"""Files that hold an array: NumPy's `.npy`, MATLAB's `.mat`, and the text that Octave saves by default.

A `.npy` header is checked before anything is allocated, and nothing is unpickled. SciPy's reader of `.mat` is
C that trusts the file, and a damaged one can crash it. So it runs as a program of its own: this module, which
turns the `.mat` file on its standard input into `.npy` on its standard output.
"""

import io
import math
import os
import re
import subprocess
import sys
import warnings
from pathlib import Path
from typing import Any

import numpy as np
from numpy.lib import format as npy_format
from numpy.typing import NDArray

from fbhw.arrays import Floats
from fbhw.formats.cells import Misread, listed, note, number
from fbhw.textfile import encoding_of, shown

NPY_MAGIC = b"\x93NUMPY"
OCTAVE = re.compile(r"(?im)^[#%] name: ([^\n]*+)\n\s*+[#%] type: ([^\n]*+)")
_OCTAVE_NUMERIC = re.compile(r"(global )?(float |u?int\d\d? )?(complex )?matrix")
_MAT_NUMERIC = re.compile(r"double|single|u?int\d+")
_OTHER_FORMATS = {
    b"PK\x03\x04": "a zip archive, such as .xlsx or .npz",
    b"\xd0\xcf\x11\xe0": "an Excel workbook",
    b"\x1f\x8b": "compressed with gzip",
    b"RIFF": "a sound file",
    b"Octave-1-": "in Octave's binary format",
}
_MOST_VALUES = 1 << 23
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
        if dtype.kind not in "iufc":
            raise Misread(f"the array's type is {dtype!s:.40}: expected integers or floating-point numbers")
        if not all(0 <= length < 1 << 62 for length in shape) or len(shape) > 32:
            raise Misread("the array's shape is damaged")
        if math.prod(shape) == 0:
            raise Misread("the array is empty")
        if size - self._offset < math.prod(shape) * dtype.itemsize:
            raise Misread(f"the file is too short for its array of shape {shape}: it was cut short")
        self.shape, self.dtype, self._source = tuple(map(int, shape)) or (1,), dtype, source
        self._order: Any = "F" if is_fortran else "C"

    def __getitem__(self, index: Any) -> NDArray[Any]:
        # A lasting map's pages would stay resident, so each slice has its own.
        content = np.memmap(self._source, mode="r") if isinstance(self._source, Path) else self._source
        return np.array(np.ndarray(self.shape, self.dtype, content, self._offset, order=self._order)[index])


def binary_array(content: bytes, suffix: str) -> NDArray[Any] | None:
    """The array of a `.npy` or `.mat` file, without axes of length 1; None for what may be text."""
    for magic, kind in _OTHER_FORMATS.items():
        if content.startswith(magic):
            raise Misread(f"the file is {kind}: save the numbers as CSV, text or .npy")
    if not content.startswith(NPY_MAGIC) and _is_mat(content[:128], suffix):
        content = _mat_as_npy(content)
    return np.atleast_1d(StoredArray(content)[:].squeeze()) if content.startswith(NPY_MAGIC) else None


def _is_mat(start: bytes, suffix: str) -> bool:
    """Version 4 has no signature, and what `save -ascii` or Octave writes under the same suffix is text."""
    is_binary = "\0" in start.decode(encoding_of(start), errors="replace")
    return (is_binary and suffix == ".mat") or re.match(rb"MATLAB \d\.\d MAT-file|\x89HDF", start) is not None


def _check_one_array(count: int, names: str) -> None:
    if count != 1:
        found = f"{count} numeric arrays, {names}" if count else f"no numeric array, only {names}"
        raise Misread(f"the file holds {found}: save one array alone, as save('h.mat', 'h') does")


def read_octave(text: str) -> tuple[Floats, bool]:
    """The one numeric array, and whether its type is an integer's. Fields of a struct count as variables."""
    variables = list(OCTAVE.finditer(text))
    arrays, others = [], []
    for match, end in zip(variables, [*(match.start() for match in variables[1:]), len(text)], strict=True):
        name, kind = shown(match[1].strip()), match[2].strip().lower()
        if _OCTAVE_NUMERIC.fullmatch(kind):
            array = _matrix(text[match.end() : end], text.count("\n", 0, match.end()) + 1, name)
            if array.size > 1:
                arrays.append((name, array, "int" in kind))
                continue
        others.append(name)
    _check_one_array(len(arrays), listed([name for name, _, _ in arrays] or others))
    ((name, array, is_integer),) = arrays
    if others:
        note(f"read the array {name}, and left out {listed(others)}")
    return array, is_integer


def _matrix(body: str, first_line: int, name: str) -> Floats:
    """Two dimensions are written row by row; `ndims` of them as their lengths, then column by column."""
    facts = dict(re.findall(r"(?m)^[#%] (rows|columns|ndims): ([0-9]{1,9})\b", body.lower()))
    values = [
        number(_real(cell), line)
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


def _real(cell: str) -> str:
    """Octave writes a complex number as (real,imaginary)."""
    if cell.endswith((",0)", ",-0)")):
        return re.sub(r"^\((.*),-?0\)$", r"\1", cell)
    if cell.startswith("("):
        raise Misread(f"{shown(cell)} is complex: only real values can be used")
    return cell


def _mat_as_npy(content: bytes) -> bytes:
    """The one array in a `.mat` file."""
    if content.startswith((b"MATLAB 7.3", b"\x89HDF")):
        raise Misread("MATLAB's format 7.3 (HDF5) cannot be read; save the file with save(..., '-v7')")
    # The packages of this process, wherever it found them; and no console window on Windows.
    paths = [*filter(None, sys.path), str(Path(__file__).parents[2])]
    try:
        result = subprocess.run(
            [sys.executable, "-P", "-W", "ignore", "-m", "fbhw.formats.array_files"],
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
        raise Misread("not a MATLAB .mat file, or a damaged one")
    remark, _, array = answer.partition(b"\n")
    if not array:
        raise Misread(remark.decode())
    if remark:
        note(remark.decode())
    return array


def _convert(content: bytes) -> bytes:
    """A line of remarks, then the array as `.npy`."""
    from scipy.io import loadmat, whosmat

    file: Any = io.BytesIO(content)  # SciPy's stubs admit only paths.
    variables = whosmat(file)
    numeric = {name: math.prod(shape) for name, shape, kind in variables if _MAT_NUMERIC.fullmatch(kind)}
    arrays = [name for name, size in numeric.items() if size > 1]
    _check_one_array(len(arrays), shown(", ".join(arrays or (f"{n} ({kind})" for n, _, kind in variables))))
    (name,) = arrays
    if numeric[name] > _MOST_VALUES:
        raise Misread(f"{shown(name)} has {numeric[name]} values: the limit is {_MOST_VALUES}")
    output = io.BytesIO()
    others = [shown(other) for other, _, _ in variables if other != name]
    remark = f"read the array {shown(name)}, and left out {listed(others)}" if others else ""
    output.write(f"{remark}\n".encode())
    np.save(output, loadmat(file, variable_names=[name])[name], allow_pickle=False)
    return output.getvalue()


if __name__ == "__main__":
    sys.stdout.buffer.write(_STARTED)
    sys.stdout.buffer.flush()
    try:
        sys.stdout.buffer.write(_convert(sys.stdin.buffer.read()))
    except Misread as refusal:
        sys.stdout.buffer.write(str(refusal).encode(errors="replace"))
