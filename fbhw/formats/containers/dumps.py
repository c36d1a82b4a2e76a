"""Words at addresses: `$readmemh` files with `@`, simulators' dumps of a memory, and Intel HEX."""

import re
from contextlib import suppress

from fbhw.formats.cells import Misread, bad_cell, number
from fbhw.formats.containers.raw import numbers_in
from fbhw.formats.table import BitWidths, Request, Table
from fbhw.formats.text.lines import Lines
from fbhw.formats.text.rows import cleaned
from fbhw.formats.words import in_address_order, radix_of, widths_of, word
from fbhw.spec.raw_types import raw_type

INTEL_HEX = re.compile(r"\s*+:[0-9A-Fa-f]{10,}\s")
_RADIXES = {"b": 2, "o": 8, "d": 10, "u": 10, "h": 16}
_ADDRESS = re.compile(r"(?im)^ *+(?:@[0-9a-f]++\s|(\d[0-9a-f]*+:)(?: ++[-+]?[.0-9a-fx][-+.\w]*+)++ *+$)")


def is_dump(head: str) -> bool:
    found = _ADDRESS.findall(cleaned(head).replace("\t", " "))
    return len(found) > 1 or "" in found or "dataradix=" in head.lower()


def read_dump(lines: Lines, request: Request) -> Table:
    """Words after `@1f` or `1f:`, under any titles. ModelSim states both radixes in a comment."""
    stated = dict(re.findall(r"(address|data)radix=(\w)", lines.head.lower()))
    has_colons = any(_ADDRESS.findall(cleaned(lines.head).replace("\t", " ")))
    lines.start = next((line for line, text in lines if re.match(r"(?i)\s*+(@|-?[0-9a-fx_]++\b)", text)), 1)
    groups: list[tuple[str, int, list[tuple[str, int]]]] = [("0", 1, [])]
    for line, text in lines:
        for cell in re.sub(r"^\s*+(\w++):", r"@\1 ", text).replace(",", " ").split():
            groups.append((cell[1:], line, [])) if cell[0] == "@" else groups[-1][2].append((cell, line))
    cells = [cell for *_, group in groups for cell, _ in group]
    if not request.radix and (radix := _RADIXES.get(stated.get("data", ""), 0)):
        unsigned = {"d": None, "u": BitWidths()}.get(stated["data"], widths_of(cells, radix))
    else:
        radix, unsigned = radix_of(cells, lines.named_radix or (None if has_colons else 16), request)
    are_reals = radix == 10 and "." in "".join(cells)
    words = [[number(c, n) if are_reals else word(c, radix, n) for c, n in group] for *_, group in groups]

    def table(address_radix: int) -> Table:
        runs = [
            (word(at, address_radix, n), run) for (at, n, _), run in zip(groups, words, strict=True) if run
        ]
        # Where the lines' addresses fall, so do those along a line, unless that would pass address 0.
        falling = [(address + 1 - len(run), run[::-1]) for address, run in runs]
        falls = (has_colons or stated) and len(runs) > 1 and runs[0][0] > runs[1][0] and min(falling)[0] >= 0
        numbers = in_address_order(falling if falls else runs, not has_colons)
        return Table.of_numbers(numbers, radix=radix, unsigned=unsigned)

    if has_colons and "address" not in stated:
        with suppress(Misread):
            return table(10)
    return table(_RADIXES.get(stated.get("address", "h"), 16) if has_colons else 16)


def _records(lines: Lines) -> list[tuple[int, bytes]]:
    """The data of an Intel HEX file, by rising address."""
    records, base = [], 0
    for line, text in lines:
        digits = re.fullmatch(r"\s*+:((?:[0-9A-Fa-f]{2}){5,}+)", text)
        if not digits or (record := bytes.fromhex(digits[1]))[0] != len(record) - 5 or record[3] > 5:
            raise bad_cell(text, line, "is not a record of Intel HEX")
        if sum(record) % 256:
            raise bad_cell(text, line, f"is damaged: its checksum should be {-sum(record[:-1]) % 256:02X}")
        kind, data = record[3], record[4:-1]
        if kind == 1 and records:
            return sorted(records)
        records += [(base + int.from_bytes(record[1:3]), data)] if kind == 0 and data else []
        base = int.from_bytes(data) << (4 if kind == 2 else 16) if kind in (2, 4) else base
    raise Misread("this Intel HEX file has no data, or no last record: it may have been cut short")


def read_intel_hex(lines: Lines, request: Request) -> Table:
    """The addresses count words, whose width they so show, with the high byte first. Or they count bytes."""
    records = _records(lines)
    (first, data), content = records[0], b"".join(data for _, data in records)
    size = max(len(data) // (records[1][0] - first or 1), 1) if len(records) > 1 else 1
    if any(len(data) % size for _, data in records):
        raise Misread(f"the records of this Intel HEX file are not all of {size}-byte words")
    runs = [(at, [int.from_bytes(d[n : n + size]) for n in range(0, len(d), size)]) for at, d in records]
    words, kind = in_address_order(runs, may_overwrite=False), raw_type(request.raw)
    if kind and len(content) % (kind.size * kind.parts) == 0:
        return Table.of(numbers_in(content, kind))
    if kind or size == 1 < len(data):
        raise Misread(f"these {len(content)} bytes of Intel HEX have no word width: {request.for_raw}")
    return Table.of_numbers(words, radix=16, unsigned=BitWidths(None, 8 * size))
