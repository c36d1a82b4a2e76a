"""The types of the public functions' arguments, checked so that a wrong one raises `InputError`.

Whole numbers and named options go through `keys.checked`, as the keys of a spec do.
"""

import os
from numbers import Real
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from fbhw.errors import InputError
from fbhw.spec.keys import Number
from fbhw.textfile import shown

Kind = TypeVar("Kind")
_ANY_NUMBER = Number(-1e300, 1e300)


def _wrong(name: str, value: object, expected: str) -> InputError:
    is_plain = value is None or isinstance(value, str | bytes | Real | list | tuple | dict)
    found = f"= {shown(value)}" if is_plain else f"is of type {type(value).__name__}"
    return InputError(f"{name} {found}: expected {expected}")


def instance_argument(name: str, value: object, kind: type[Kind], source: str) -> Kind:
    """`value`, if it is a `kind`. `source` tells the user where to get one, such as "`read_spec`"."""
    if not isinstance(value, kind):
        raise _wrong(name, value, f"a {kind.__name__}, such as {source} gives")
    return value


def path_argument(name: str, value: object) -> Path:
    text = os.fspath(value) if isinstance(value, os.PathLike) else value
    if not isinstance(text, str) or "\0" in text:
        raise _wrong(name, value, "a path, as a string or a Path")
    return Path(text)


def flag_argument(name: str, value: object) -> bool:
    """`value` as a bool. 0, 1 and None serve too; a string does not, for "no" would be true."""
    if value is not None and not (isinstance(value, int | np.integer | np.bool_) and value in (0, 1)):
        raise _wrong(name, value, "True or False")
    return bool(value)


def array_argument(name: str, value: object, may_be_complex: bool = False) -> NDArray[Any]:
    """An array of integers or floating-point numbers, of any shape."""
    try:
        array = np.asarray(value)
    except (ValueError, TypeError):
        raise InputError(f"{name}: its rows differ in length") from None
    if array.dtype.kind == "c":
        if may_be_complex:
            return array
        raise InputError(f"{name}: the type is complex: give the real and imaginary parts as two channels")
    if array.dtype.kind == "O" and all(_ANY_NUMBER.accept(item) is not None for item in array.flat):
        is_words = all(isinstance(item, int) and abs(item) < 1 << 63 for item in array.flat)
        return array.astype(np.int64 if is_words else float)
    if array.dtype.kind not in "biuf":
        raise _wrong(name, value, "an array of integers or real numbers")
    return array
