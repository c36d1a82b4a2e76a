"""The one table of any file that we know. The content says which kind it is, since names often mislead."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from fbhw.formats.captures.probes import read_probes
from fbhw.formats.cells import NOT_FIR, Misread, listed, note
from fbhw.formats.containers import arrays, designers, memories, sound
from fbhw.formats.containers.json_files import json_content, read_json
from fbhw.formats.containers.raw import read_raw
from fbhw.formats.radio.reader import is_radio_file, read_radio
from fbhw.formats.source.reader import language_of, read_source
from fbhw.formats.table import DENOMINATOR, Request, Table
from fbhw.formats.text.grid import read_grid
from fbhw.formats.text.lines import Lines, NotText
from fbhw.formats.text.lists import read_lists
from fbhw.formats.text.statements import unit_of, unit_of_all
from fbhw.spec.raw_types import raw_type
from fbhw.textfile import shown

_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an Excel workbook",
    b"\x1f\x8b\x08": "compressed with gzip",
    b"Octave-1-": "in Octave's binary format",
}
_WHOLE_TEXTS: dict[Callable[[str], object], Callable[[str], Table]] = {
    memories.MIF.search: memories.read_mif,
    designers.FCF.search: designers.read_fcf,
    designers.FTR.search: designers.read_ftr,
    designers.is_gnuradio: designers.read_gnuradio,
}


def open_table(path: Path, request: Request) -> Table:
    """`request.columns` may name one of several tables, and the table then `is_picked`."""
    if path.exists() and not path.is_file():
        raise Misread("expected a file of numbers, and this is a folder, a pipe or a device")
    tables = _tables(path, request)
    named = [replace(table, is_picked=True) for table in tables if request.names(table.name)]
    table = _the_one(named or tables, request)
    if request.radix not in (None, table.radix) or (request.valid is not None and not table.head):
        raise Misread("--radix and --valid are for a table in a text file that leaves them open")
    unit = unit_of(table.name) or (None if request.is_filter else unit_of_all(table.head))
    return table.in_unit(unit) if unit and not any(column.unit for column in table.columns) else table


def _the_one(tables: list[Table], request: Request) -> Table:
    denominators = [table for table in tables if DENOMINATOR.fullmatch(table.name)]
    if len(tables) == 2 and len(denominators) == 1 and request.width == 1:
        if denominators[0].array().ravel()[1:].any():
            raise Misread(f"{NOT_FIR}, if {shown(denominators[0].name)} is one; else {request.for_choice}")
        note(f"left out the denominator {shown(denominators[0].name)}, as a FIR filter has none")
        tables = [table for table in tables if table is not denominators[0]]
    if len(tables) > 1:
        names = listed([shown(table.name) for table in tables])
        raise Misread(f"the file holds {len(tables)} arrays of numbers, {names}; {request.for_choice}")
    return tables[0]


def _tables(path: Path, request: Request) -> list[Table]:
    if request.raw is None and is_radio_file(path):
        return [read_radio(path)]
    with path.open("rb") as file:
        magic, suffix = file.read(32), path.suffix.lower()
    is_npy, is_sound = magic.startswith(arrays.NPY_MAGIC), magic.startswith(sound.MAGIC)
    if (kind := raw_type(request.raw)) and not memories.INTEL_HEX.match(magic.decode("latin-1") + " "):
        if is_npy or is_sound:
            raise Misread("a type is for a file with no header, and this one has one: leave it out")
        return [read_raw(path, kind)]
    if is_npy or suffix == ".npy":
        return [arrays.array_table(arrays.StoredArray(path))]
    if is_sound or suffix in (".wav", ".mp3"):
        return [sound.read_sound(path)]
    if magic.startswith(arrays.ZIP_MAGIC) or arrays.MAT_MAGIC.match(magic):
        return arrays.read_archive(path, not magic.startswith(arrays.ZIP_MAGIC))
    for start in filter(magic.startswith, _OTHER_FORMATS):
        raise Misread(f"the file is {_OTHER_FORMATS[start]}: save the numbers as CSV, text or .npy")
    try:
        lines = Lines(path)
        return [replace(table, head=lines.head) for table in _text_tables(path, lines, request)]
    except NotText as error:
        if suffix == ".mat":  # Version 4 has no signature.
            return arrays.read_archive(path, True)
        raise Misread(f"{error}. If it holds bare numbers, {request.for_raw}") from None


def _text_tables(path: Path, lines: Lines, request: Request) -> list[Table]:
    head = lines.head
    if re.match(r"\s*+\$(date|version|comment|timescale|scope)\s", head):
        raise Misread("this is a VCD, which only `fbhw compare` reads: export the capture as CSV")
    if capture := read_probes(path, request):
        return [capture]
    if request.valid is not None:
        raise Misread("--valid is for a table of words in a text file, with a column of flags")
    if arrays.OCTAVE.search(head):
        return arrays.read_octave(lines.whole())
    if re.match(r'\s*+(\{\s*+"|\[\s*+[\[{])', head) and (content := json_content(lines.whole())) is not None:
        return read_json(content, request)
    if memories.COE.search(head) or (lines.suffix == ".coe" and re.search(r"(?i)radix\s*+=", head)):
        return [memories.read_coe(lines.whole())]
    for is_kind, read in _WHOLE_TEXTS.items():
        if is_kind(head):
            return [read(lines.whole())]
    if memories.INTEL_HEX.match(head):
        return [memories.read_intel_hex(lines, request)]
    language = language_of(head, lines.suffix)
    if language and (tables := read_source(lines.whole(), language, request)):
        return tables
    if memories.is_dump(head):
        return [memories.read_dump(lines, request)]
    return read_lists(lines, request) or [read_grid(lines, request)]
