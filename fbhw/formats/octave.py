"""Octave's text files, which its `save` writes by default, under any suffix."""

import math
import re

import numpy as np

from fbhw.arrays import Floats
from fbhw.formats.cells import Misread, listed, note, number
from fbhw.textfile import shown

_VARIABLE = re.compile(r"(?im)^[#%] name: ([^\n]*+)\n\s*+[#%] type: ([^\n]*+)")
_NUMERIC = re.compile(r"(global )?(float |u?int\d\d? )?(complex )?matrix")


def is_octave(text: str) -> bool:
    return _VARIABLE.search(text) is not None


def read_octave(text: str) -> tuple[Floats, bool]:
    """The one numeric array, and whether its type is an integer's. Fields of a struct count as variables."""
    variables = list(_VARIABLE.finditer(text))
    arrays, others = [], []
    for match, end in zip(variables, [*(match.start() for match in variables[1:]), len(text)], strict=True):
        name, kind = shown(match[1].strip()), match[2].strip().lower()
        if _NUMERIC.fullmatch(kind):
            array = _matrix(text[match.end() : end], text.count("\n", 0, match.end()) + 1, name)
            if array.size > 1:
                arrays.append((name, array, "int" in kind))
                continue
        others.append(name)
    if len(arrays) != 1:
        names = listed([name for name, _, _ in arrays] or others)
        found = f"{len(arrays)} numeric arrays, {names}" if arrays else f"no numeric array, only {names}"
        raise Misread(f"the file holds {found}: save one array alone, as save('h.mat', 'h') does")
    ((name, array, is_integer),) = arrays
    if others:
        note(f"read the array {name}, and left out {listed(others)}")
    return array, is_integer


def _matrix(body: str, first_line: int, name: str) -> Floats:
    """Two dimensions are written row by row; `ndims` of them as their lengths, then column by column."""
    facts = dict(re.findall(r"(?m)^[#%] (rows|columns|ndims): ([0-9]{1,9})\b", body.lower()))
    values = [
        number(
            re.sub(r"^\((.*),-?0\)$", r"\1", cell) if cell.endswith((",0)", ",-0)")) else _real(cell), line
        )
        for line, content in enumerate(body.split("\n"), first_line)
        if not content.startswith(("#", "%"))
        for cell in content.split()
    ]
    dimensions = int(facts.get("ndims", 0))
    shape = [int(value) for value in values[:dimensions]] or [
        int(facts.get(k, -1)) for k in ("rows", "columns")
    ]
    values = values[dimensions:]
    if len(shape) > 8 or not 0 <= min(shape) <= max(shape) < 1 << 31 or math.prod(shape) != len(values):
        raise Misread(
            f"line {first_line}: {name} has {len(values)} values, but its header says {shown(shape)}"
        )
    if not values:
        return np.zeros(0)
    return np.array(values).reshape(shape, order="F" if dimensions else "C")


def _real(cell: str) -> str:
    if cell.startswith("("):
        raise Misread(f"{shown(cell)} is complex: only real values can be used")
    return cell
