"""MATLAB's `.mat` files.

SciPy's reader is C that trusts the file, and a damaged one can crash it. So it runs as a program of its own:
this module, which turns the `.mat` file on its standard input into `.npy` on its standard output.
"""

import io
import math
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np

from fbhw.formats.cells import Misread, listed, note
from fbhw.textfile import shown

_NUMERIC = ("double", "single", *(f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)))
_MOST_VALUES = 1 << 23
_STARTED = b"fbhw reads\0"
_REFUSED = 65  # Windows ends a program that aborts with 3, and Python has 1 and 2.
_PATIENCE_SECONDS = 120


def mat_as_npy(content: bytes) -> bytes:
    """The one array in a `.mat` file."""
    if content.startswith((b"MATLAB 7.3", b"\x89HDF")):
        raise Misread("MATLAB's format 7.3 (HDF5) cannot be read; save the file with save(..., '-v7')")
    # The packages of this process, wherever it found them; and no console window on Windows.
    paths = [*filter(None, sys.path), str(Path(__file__).parents[3])]
    try:
        result = subprocess.run(
            [sys.executable, "-P", "-W", "ignore", "-m", "fbhw.formats.coefficients.mat"],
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
    if result.returncode == _REFUSED:
        raise Misread(answer.decode(errors="replace"))
    if result.returncode:
        raise Misread("not a MATLAB .mat file, or a damaged one")
    remark, _, array = answer.partition(b"\n")
    if remark:
        note(remark.decode())
    return array


def _convert(content: bytes) -> bytes:
    from scipy.io import loadmat, whosmat

    file: Any = io.BytesIO(content)  # SciPy's stubs admit only paths.
    variables = whosmat(file)
    arrays = {name: shape for name, shape, kind in variables if kind in _NUMERIC and math.prod(shape) > 1}
    if len(arrays) != 1:
        names = shown(", ".join(arrays or (f"{name} ({kind})" for name, _, kind in variables)))
        found = f"{len(arrays)} numeric arrays, {names}" if arrays else f"no numeric array, only {names}"
        raise Misread(f"the file holds {found}: save the prototype's taps alone, as save('h.mat', 'h') does")
    ((name, shape),) = arrays.items()
    if math.prod(shape) > _MOST_VALUES:
        raise Misread(f"{shown(name)} has {math.prod(shape)} values: the limit is {_MOST_VALUES}")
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
        sys.exit(_REFUSED)
