"""A bank's coefficients, for other tools."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Literal, get_args

import numpy as np

from fbhw.arrays import Floats
from fbhw.bank.design import Design
from fbhw.bank.layout import EVERY
from fbhw.bank.use import Use
from fbhw.datapath.coefficients import split
from fbhw.errors import InputError
from fbhw.formats.coefficients import writer
from fbhw.formats.coefficients.writer import WORD_FORMATS, Coefficients, FileFormat
from fbhw.formats.words import MAX_BITS
from fbhw.spec.arguments import flag_argument, path_argument
from fbhw.spec.assemble import DEFAULT_NAME
from fbhw.spec.keys import MAX_WORD_BITS, OneOf, Whole, checked
from fbhw.spec.names import identifier
from fbhw.spec.tables import SIDES, Side
from fbhw.store.protected import check_not_protected
from fbhw.store.stored import stored_bank
from fbhw.store.writing import replacing
from fbhw.targets.adders import signed_digits
from fbhw.textfile import shown
from fbhw.version import GENERATOR

ComplexPart = Literal["real", "imaginary"]

DEFAULT_BITS = 32
_MOST_VALUES = 1 << 23
_FORMAT_OF_SUFFIX: dict[str, FileFormat] = {
    **{f".{name}": name for name in get_args(FileFormat) if name.isalpha()},
    ".h": "c",
    ".mem": "hex",
    ".memh": "hex",
    ".txt": "csv",
}


@dataclass(frozen=True)
class ExportResult:
    """What `export` wrote to `file`: so many `filters` of so many `taps`, `quantized` or in floating point.

    Where the file holds words, they have `bits` bits and each is worth 2^exponent. `largest_error` is what
    rounding for this file changed a coefficient by: 0 where the file is exact. `notes` say what the cores do
    beyond the band filters in the file, and how many signed digits a "csd" file has.
    """

    file: Path
    format: FileFormat
    filter: str
    quantized: bool
    filters: int
    taps: int
    bits: int | None
    exponent: int | None
    largest_error: float
    notes: tuple[str, ...] = ()


def export(
    folder: str | PathLike[str],
    file: str | PathLike[str],
    format: FileFormat | None = None,
    *,
    filter: str = "prototype",
    band: int | None = None,
    part: ComplexPart | None = None,
    floating: bool = False,
    bits: int | None = None,
    integers: bool = False,
) -> ExportResult:
    """Write the prototype, a subfilter or the band filters of a build or a design.

    `format` is "coe" (for a FIR compiler), "coe-memory" (for a memory generator), "mif", "hex", "csv", "npy",
    "mat", "c" or "csd" (signed digits), and defaults to what the suffix of `file` says. `filter` is
    "prototype", a subfilter such as "base" or "mask", or "analysis" or "synthesis" for band filters: all of
    them, or that of one `band`. The values are those of the hardware, or with `floating` those of the
    floating-point design. `bits` rounds them to words of that width. `integers` writes words to csv, npy and
    mat, which otherwise get values.

    The band filters of complex subbands are complex, and `part` picks their "real" parts, the default, or
    their "imaginary" ones. A transmultiplexer's are those of the plain bank, without its gain and offset.

    The result says how many `taps` were written and, of words, their `bits` and their `exponent` of two.
    """
    folder, file = path_argument("folder", folder), path_argument("file", file)
    floating, integers = flag_argument("floating", floating), flag_argument("integers", integers)
    bits = None if bits is None else checked("bits", bits, Whole(2, MAX_WORD_BITS))
    file_format = _format_of(file, format)
    design, use, build = stored_bank(folder)
    name, quantized = identifier(build.name) if build else DEFAULT_NAME, bool(build) and not floating
    if build and quantized:
        design = build.quantized
    check_not_protected(file, folder)

    is_imaginary = part is not None and checked("part", part, OneOf(get_args(ComplexPart))) == "imaginary"
    values = _values(design, filter, band, quantized, is_imaginary)
    if is_imaginary and (use.parts == 1 or filter not in SIDES):
        raise InputError(
            'part = "imaginary": only the band filters of bank.subbands = "complex" have one; '
            f"the {filter} coefficients of {folder} are real"
        )
    what = filter if band is None else f"{filter}_band{band}"
    what += "_imaginary" if is_imaginary else ""
    kind = "quantised" if quantized else "floating-point"
    title = f"The {kind} {what} coefficients of {name}, from {GENERATOR}."
    table = Coefficients(f"{name}_{what}", title, values)
    # A band filter is a product with a cosine, so even a quantised bank's is no whole number of anything.
    is_exact = quantized and filter not in SIDES
    table, error = _as_stored(table, file_format, bits, integers, is_exact)
    with replacing(file) as draft:
        draft.write_bytes(writer.file_content(table, file_format))
    stamp, exponent = table.stamp, None if table.bits is None else table.exponent
    notes = _notes(use, filter, is_imaginary) if filter in SIDES else ()
    if file_format == "csd":
        notes += _digit_notes(table, build.tables if build and quantized and filter == "prototype" else ())
    return ExportResult(
        file, file_format, filter, quantized, stamp.filters, stamp.taps, table.bits, exponent, error, notes
    )


def _notes(use: Use, side: Side, is_imaginary: bool) -> tuple[str, ...]:
    if use.parts > 1:
        given, other = ("imaginary", "real") if is_imaginary else ("real", "imaginary")
        return (f"These are the {given} parts of complex filters; --part {other} gives the others.",)
    if "gain" not in use.stored_keys:
        return ()
    does = f"divides by {use.gain!r}, and delays its input by {use.offset_samples} samples"
    if side == "synthesis":
        does = f"multiplies by its gain, {use.gain!r}"
    return (f"The {use.core_titles[side]} also {does}.",)


def _digit_notes(table: Coefficients, subfilters: Collection[str]) -> tuple[str, ...]:
    counts = [len(signed_digits(word)) for word in table.flat]
    found = f"They have {sum(counts)} signed digits in all, and at most {max(counts)} each."
    if len(subfilters) < 2:
        return (found,)
    return found, f"The cores multiply by its subfilters instead: give --filter {' or '.join(subfilters)}."


def _format_of(file: Path, given: FileFormat | None) -> FileFormat:
    rule = OneOf(get_args(FileFormat))
    if given is not None:
        checked("format", given, rule)
        return given
    if file.suffix.lower() not in _FORMAT_OF_SUFFIX:
        reason = "the name does not say which format to write"
        raise InputError(f"{file}: {reason}; give --format, {rule.expected}")
    return _FORMAT_OF_SUFFIX[file.suffix.lower()]


def _values(design: Design, name: str, band: int | None, quantized: bool, is_imaginary: bool) -> Floats:
    prototype = design.prototype
    filters = {"prototype": prototype.taps}
    if prototype.structure != "direct":
        filters |= split(prototype, "frm")
    if len(prototype.masks) == 2:
        filters |= {"mask1": prototype.masks[0], "mask2": prototype.masks[1]}
    rule = OneOf((*filters, *SIDES))
    if rule.accept(name) is None:
        flat = quantized and prototype.structure == "direct"
        hint = "; this hardware has no subfilters, but --float gives any that the design has" if flat else ""
        raise InputError(f"filter = {shown(name)}: expected {rule.expected}{hint}")
    if name in filters:
        if band is not None:
            expected = "--filter analysis or synthesis with it"
            raise InputError(f"band = {shown(band)} picks a band filter: expected {expected}")
        return filters[name]

    side = SIDES[name == "synthesis"]
    if band is not None:
        band = checked("band", band, Whole(0, design.bands - 1))
    elif (count := design.bands * len(prototype.taps)) > _MOST_VALUES:
        raise InputError(
            f"the band filters have {count} taps in all: the limit is {_MOST_VALUES}; use --band"
        )
    values = design.filters(side, EVERY if band is None else [band], part=int(is_imaginary))
    if np.iscomplexobj(values):
        values = values.imag if is_imaginary else values.real
    elif is_imaginary and side == "synthesis":
        values = -values  # Synthesis takes the real part of a product, so its twin is negated.
    return np.asarray(values if band is None else values[0])


def _as_stored(
    table: Coefficients, file_format: FileFormat, bits: int | None, integers: bool, is_exact: bool
) -> tuple[Coefficients, float]:
    """As words or as values, and the largest change that this makes."""
    values = table.numbers
    for_hardware = file_format in ("coe", "c") and (is_exact or bits is not None)
    as_words = integers or for_hardware or file_format in WORD_FORMATS
    if bits is None and not as_words:
        return table, 0.0
    if bits is None and is_exact:
        words, width, exponent = writer.exact_words(values)
        widest = MAX_WORD_BITS if file_format in ("npy", "mat", "c") else MAX_BITS
        if width <= widest:
            return replace(table, numbers=words, bits=width, exponent=exponent), 0.0
        if integers or file_format in WORD_FORMATS:
            raise InputError(f"exact words need {width} bits, and {file_format} takes {widest}; give --bits")
        return table, 0.0
    width = bits or DEFAULT_BITS
    words, exponent = writer.rounded(values, width)
    nearest = words * 2.0**exponent
    error = float(abs(nearest - values).max())
    if as_words:
        return replace(table, numbers=words.astype(np.int64), bits=width, exponent=exponent), error
    return replace(table, numbers=nearest), error
