"""A table as the taps of one filter."""

from contextlib import suppress
from itertools import compress
from pathlib import Path

import numpy as np

from fbhw.arrays import Floats
from fbhw.formats.cells import NOT_FIR, Misread, listed, note, noting, reading
from fbhw.formats.coefficients.writer import Stamp
from fbhw.formats.columns import counts_up
from fbhw.formats.opener import open_table
from fbhw.formats.table import Request, Slab, Table, left_out
from fbhw.formats.words import MAX_TAPS, RADIX_NAMES, if_unsigned, likely_signed, twos_complement
from fbhw.spec.assemble import MAX_PROTOTYPE_BYTES

_FOR_RAW = 'state their type, as in prototype.raw = "float32"'
_EXPECTED = "expected one row or one column of coefficients, with or without an index"


def read_taps(path: Path | str, raw: str | None = None) -> Floats:
    """The one filter in a file. `raw` is the type of a file with no header."""
    values = read_coefficients(path, raw)
    with reading(Path(path)):
        if values.ndim != 1:
            raise Misread(f"the file holds a matrix of {' x '.join(map(str, values.shape))}: {_EXPECTED}")
    return values


def read_coefficients(path: Path | str, raw: str | None = None) -> Floats:
    """One filter, or a filter a row where the file says that it holds a matrix."""
    with reading(path := Path(path)), noting(path.name):
        if path.stat().st_size > MAX_PROTOTYPE_BYTES:
            raise Misread(f"the file is too large: the limit is {MAX_PROTOTYPE_BYTES >> 20} MiB")
        table = open_table(path, Request(raw=raw, for_raw=_FOR_RAW))
        if max(table.shape) > MAX_TAPS or table.size > 8 * MAX_TAPS:
            raise Misread(f"the file holds {table.size} numbers: the limit is {MAX_TAPS} coefficients")
        stamp = Stamp.found_in(table.head)
        return _as_stamped(table, stamp) if stamp else if_unsigned(_series(table))


def _as_stamped(table: Table, stamp: Stamp) -> Floats:
    """Of a file of ours, whose comment says what its words are worth."""
    if table.size != (promised := stamp.filters * stamp.taps):
        raise Misread(f"the file's comment promises {promised} values, but {table.size} follow")
    numbers = table.array().ravel()
    if table.unsigned and stamp.bits:
        numbers = np.array(twos_complement(numbers.tolist(), stamp.bits), object)
    shape = (stamp.filters, -1) if stamp.filters > 1 else -1
    with np.errstate(over="ignore"):
        return _finite(np.ldexp(_finite(numbers), stamp.exponent).reshape(shape))


def _finite(array: Slab) -> Floats:
    if array.size == 0:
        raise Misread("no coefficients were found")
    if np.iscomplexobj(array) and (array.imag != 0).any():
        raise Misread("the coefficients are complex: only real values can be used")
    with np.errstate(all="ignore"):
        values = np.array(array.real if np.iscomplexobj(array) else array, dtype=float)
    for index in np.flatnonzero(~np.isfinite(values))[:1]:
        raise Misread(f"coefficient {index} is {values.flat[index]}: expected a finite number")
    return values


def _values(table: Table) -> Floats:
    array = table.keeping(table.columns).linear().array()
    if table.parts == 2:
        array = np.ascontiguousarray(array, float).view(complex)
    if table.unsigned is not None:
        if table.radix in (2, 16):
            note(f"read the words as {RADIX_NAMES[table.radix]}")
        bits = table.unsigned.bits or (table.unsigned.written if table.radix in (0, 2) else None)
        # Decimals that may as well be positive are so.
        with suppress(*[Misread] * (table.radix == 10 and not bits)):
            array = np.array(likely_signed(array.ravel().tolist(), bits), object).reshape(array.shape)
    return np.atleast_1d(_finite(array).squeeze())


def _series(table: Table) -> Floats:
    """The one sequence of coefficients that a table holds."""
    if len(table.columns) > 1 and table.shape[0] > 2 and not table.unsigned:
        kept = list(compress(table.columns, (not counts_up(line) for line in _finite(table.array()).T)))
        if len(kept) == 1 or (len(kept) == 2 < len(table.columns) and table.shape[0] > 7):
            note("left out the numbers that count up, taking them for an index")
            table = table.keeping(kept)
    values = _values(table)
    if values.ndim == 2 and min(values.shape) <= 3:
        values = _one_of(values if len(values) < values.shape[1] else values.T)
    if values.ndim == 1 and not table.line_width:
        if table.columns and len(values) > 3 and values[0] == len(values) - 1 != values[-1]:
            note(f"took the first number, {len(values) - 1}, for the count of the rest")
            values = values[1:]
        if counts_up(values):
            raise Misread("the numbers only count up, as an index does: the coefficients are missing")
        return values
    if table.layout == "array":
        return _values(table)
    width, flat = table.line_width or table.shape[-1], _values(table).ravel()
    if table.layout == "tracks" or not _reads_across(flat, width):
        raise _ambiguous(table, flat, width)
    note(f"read the table of {width} columns row by row")
    return flat


def _one_of(lines: Floats) -> Floats:
    """Of two or three sequences, the one that is no index, denominator or copy; else all of them."""
    if len(lines) == 2 and len(lines[0]) > 2 and (np.diff(lines[0]) == -1).all():
        note("took the numbers that count down for an index, and put the taps in its order")
        return np.array(lines[1, ::-1])
    series, reasons = [], []
    for index, line in enumerate(lines):
        if counts_up(line):
            reasons.append("the numbers that count up, taking them for an index")
        elif line[0] == 1 and not line[1:].any():
            reasons.append("the denominator, a = 1, 0, 0 ...")
        elif (lines[:index] == line).all(axis=1).any():
            reasons.append("a second column, which equals the first")
        else:
            series.append(line)
    if len(series) == 2 and series[1][0] == 1 and np.abs(series[0]).max() < 1:
        raise Misread(NOT_FIR)
    left_out(reasons * (len(series) == 1))
    return series[0] if len(series) == 1 else lines


def _reads_across(values: Floats, width: int) -> bool:
    """Whether the rows join into one smooth curve, as one long list does that was wrapped into lines."""
    scaled = values / (np.abs(values).max() or 1)
    down = np.concatenate([scaled[column::width] for column in range(width)])
    steps, bends = (np.abs(np.diff(scaled, order)).sum() for order in (1, 2))
    return len(values) > 3 * width and bool(bends < steps < np.abs(np.diff(down)).sum() / 1.5)


def _ambiguous(table: Table, values: Floats, width: int) -> Misread:
    leads = values[::width]
    jumps = np.flatnonzero(np.diff(leads) != 1)
    if 0 < 4 * len(jumps) < len(leads):
        step = f"the index goes from {leads[jumps[0]]:g} to {leads[jumps[0] + 1]:g}"
        return Misread(f"{step}: a coefficient is missing, repeated or out of order")
    names = f", as {listed(table.columns)} differ" if 1 < len(table.columns) < 4 else ""
    return Misread(f"a table of {len(leads)} rows and {width} columns is ambiguous{names}: {_EXPECTED}")
