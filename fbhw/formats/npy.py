"""NumPy's `.npy` files. The header is checked before anything is allocated, and nothing is unpickled."""

import math
import warnings
from dataclasses import dataclass
from typing import Any, BinaryIO

import numpy as np
from numpy.lib import format as npy_format

from fbhw.formats.cells import Misread

MAGIC = b"\x93NUMPY"


@dataclass(frozen=True)
class Header:
    shape: tuple[int, ...]
    fortran_order: bool
    dtype: np.dtype[Any]
    offset: int


def read_header(file: BinaryIO) -> Header:
    """Of an array of numbers that is all there."""
    try:
        with warnings.catch_warnings(action="ignore"):
            old = npy_format.read_magic(file) == (1, 0)
            read = npy_format.read_array_header_1_0 if old else npy_format.read_array_header_2_0
            shape, fortran_order, dtype = read(file)
    except Exception as error:  # NumPy evaluates the header, which can fail in any way that Python can.
        raise Misread(f"not a NumPy .npy file, or a damaged one ({str(error)[:80]!r})") from None
    offset = file.tell()
    if dtype.kind not in "iufc":
        raise Misread(f"the array's type is {str(dtype)[:40]}: expected integers or floating-point numbers")
    if not all(0 <= length < 1 << 62 for length in shape) or len(shape) > 32:
        raise Misread("the array's shape is damaged")
    if math.prod(shape) == 0:
        raise Misread("the array is empty")
    if file.seek(0, 2) - offset < math.prod(shape) * dtype.itemsize:
        raise Misread(f"the file is too short for its array of shape {shape}: it was cut short")
    return Header(tuple(map(int, shape)), fortran_order, dtype, offset)
