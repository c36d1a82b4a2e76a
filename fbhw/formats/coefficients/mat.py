"""MATLAB's `.mat` files.

SciPy's reader is C that trusts the file, and a damaged one can crash it. So it runs as a program of its own:
this module, which turns the `.mat` file on its standard input into `.npy` on its standard output.
"""

import io
import math
import subprocess
import sys
from typing import Any

import numpy as np

from fbhw.formats.cells import Misread
from fbhw.textfile import shown

_NUMERIC = ("double", "single", *(f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)))
_MOST_VALUES = 1 << 23
_REFUSED = 2
_PATIENCE_SECONDS = 120


def mat_as_npy(content: bytes) -> bytes:
    """The one array in a `.mat` file."""
    if content.startswith((b"MATLAB 7.3", b"\x89HDF")):
        raise Misread("MATLAB's format 7.3 (HDF5) cannot be read; save the file with save(..., '-v7')")
    command = [sys.executable, "-P", "-W", "ignore", "-m", "fbhw.formats.coefficients.mat"]
    try:
        result = subprocess.run(command, input=content, capture_output=True, timeout=_PATIENCE_SECONDS)
    except subprocess.TimeoutExpired:
        raise Misread(f"the .mat file could not be read in {_PATIENCE_SECONDS} seconds") from None
    if result.returncode == _REFUSED:
        raise Misread(result.stdout.decode())
    if result.returncode:
        raise Misread("not a MATLAB .mat file, or a damaged one")
    return result.stdout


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
    np.save(output, loadmat(file, variable_names=[name])[name], allow_pickle=False)
    return output.getvalue()


if __name__ == "__main__":
    try:
        sys.stdout.buffer.write(_convert(sys.stdin.buffer.read()))
    except Misread as refusal:
        sys.stdout.buffer.write(str(refusal).encode(errors="replace"))
        sys.exit(_REFUSED)
