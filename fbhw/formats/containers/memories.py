"""Memory images: Xilinx `.coe`, Intel `.mif` and HEX, and words at addresses, as simulators dump them."""

import re
from contextlib import suppress

from fbhw.formats.cells import INTEGER, Misread, bad_cell, number
from fbhw.formats.containers.raw import numbers_in
from fbhw.formats.table import BitWidths, Request, Table, in_address_order
from fbhw.formats.text.lines import Lines
from fbhw.formats.text.rows import check_separators, cleaned, without_comments
from fbhw.formats.words import MAX_BITS, MAX_TAPS, radix_of, twos_complement, widths_of, word
from fbhw.spec.raw_types import raw_type
from fbhw.textfile import shown

COE = re.compile(r"(?im)(^|;)[ \t]*+(coefdata|memory_initialization_vector)\s*+=(?!\s*+[\[{])")
MIF = re.compile(r"(?im)(^|;)[ \t]*+(content\s++begin\b|(address|data)_radix\s*+=)")
_COE_STATEMENT = re.compile(r"[ \t]*+(\w++)[ \t]*+=")
_MIF_COMMENT = re.compile(r"--[^\n]*+|%[^%]*+%")
_MIF_RADIXES = {"BIN": 2, "OCT": 8, "DEC": 10, "UNS": 10, "HEX": 16}
INTEL_HEX = re.compile(r"\s*+:[0-9A-Fa-f]{10,}\s")
_DUMP_RADIXES = {"b": 2, "o": 8, "d": 10, "u": 10, "h": 16}
_ADDRESS = re.compile(r"(?im)^ *+(?:@[0-9a-f]++\s|(\d[0-9a-f]*+:)(?: ++[-+]?[.0-9a-fx][-+.\w]*+)++ *+$)")


def _setting(name: str, text: str, highest: int) -> int:
    if not re.fullmatch(r"[0-9]{1,9}", text.strip()) or not 1 <= int(text) <= highest:
        raise Misread(f"{name} = {shown(text.strip())}: expected a whole number from 1 to {highest}")
    return int(text)


def _coe_statements(text: str) -> dict[str, list[tuple[str, int]]]:
    """Each keyword's cells, with their lines. After a semicolon comes a comment or another statement."""
    statements: dict[str, list[tuple[str, int]]] = {}
    current: list[tuple[str, int]] | None = None
    for line, content in enumerate(text.split("\n"), 1):
        parts = content.split(";")
        if not parts[0].strip() and len(parts) > 1 and (current is None or parts[1].strip()):
            continue
        for index, part in enumerate(parts):
            if start := _COE_STATEMENT.match(part):
                if start[1].lower() in statements:
                    raise Misread(f"line {line}: {shown(start[1])} is given twice")
                current = statements[start[1].lower()] = []
                part = part[start.end() :]
            elif current is None and part.strip():
                if index and not re.fullmatch(r"[-+0-9.,\s]++", part):
                    break
                raise Misread(f"line {line}: {shown(part.strip())} stands outside any statement, after a ';'")
            if current is not None and part.strip(", \t"):
                current += [(cell, line) for cell in re.split(r"\s*+,\s*+|\s++", part.strip(", \t"))]
            if index < len(parts) - 1:
                current = None
    if current is not None and text.rstrip().endswith(","):
        raise Misread("the file ends in the middle of its values, with no ';': it was cut short")
    return statements


def read_coe(text: str) -> Table:
    statements = _coe_statements(text)
    settings = {key: " ".join(cell for cell, _ in cells) for key, cells in statements.items()}
    cells = statements.get("coefdata", statements.get("memory_initialization_vector", []))
    radix = settings.get("radix", settings.get("memory_initialization_radix"))
    if radix not in ("2", "10", "16"):
        found = "radix is missing" if radix is None else f"radix = {shown(radix)}"
        raise Misread(f"{found}: expected 2, 10 or 16")
    if radix == "10":
        check_separators(cells)
        if not all(INTEGER.fullmatch(cell) for cell, _ in cells):
            return Table.of_numbers([number(*cell) for cell in cells], radix=10)
    words = [word(cell, int(radix), line) for cell, line in cells]
    if radix != "10" and "coefficient_width" in settings:
        bits = _setting("Coefficient_Width", settings["coefficient_width"], MAX_BITS)
        return Table.of_numbers(twos_complement(words, bits), radix=int(radix))
    # A memory takes no minus sign, so its decimals may be two's complement.
    is_signed = min(words, default=0) < 0 or (radix == "10" and "coefdata" in statements)
    unsigned = BitWidths() if radix == "10" else widths_of((cell for cell, _ in cells), int(radix))
    return Table.of_numbers(words, radix=int(radix), unsigned=None if is_signed else unsigned)


def read_mif(text: str) -> Table:
    text = without_comments(text, _MIF_COMMENT)
    content = re.search(r"(?i)\bcontent\s++begin\b", text)
    end = re.search(r"(?i)\bend\s*+;?\s*+\Z", text)
    if content is None or end is None:
        raise Misread("expected the words between CONTENT BEGIN and END; the file may have been cut short")
    header = dict(re.findall(r"\b(\w++)\s*+=\s*+(\w++)", text[: content.start()].upper()))
    bits = _setting("WIDTH", header.get("WIDTH", ""), MAX_BITS)
    depth = _setting("DEPTH", header.get("DEPTH", ""), MAX_TAPS)
    radixes = {key: header.get(key, "HEX") for key in ("ADDRESS_RADIX", "DATA_RADIX")}
    for key, radix in radixes.items():
        if radix not in _MIF_RADIXES:
            raise Misread(f"{key} = {shown(radix)}: expected one of {', '.join(_MIF_RADIXES)}")
    address_radix, data_radix = (_MIF_RADIXES[radix] for radix in radixes.values())

    runs, written, line, at = [], 0, 1, 0
    for entry in re.compile(r"[^;\s][^;]*+").finditer(text, content.end(), end.start()):
        line, at = line + text.count("\n", at, entry.start()), entry.start()
        place, _, listed = map(str.strip, entry[0].partition(":"))
        if ":" in listed or not (cells := listed.replace(",", " ").split()):
            raise Misread(f"line {line}: {shown(entry[0].strip())}: expected ADDRESS : VALUE;")
        values = [word(cell, data_radix, line) for cell in cells]
        ends = [word(cell.strip(), address_radix, line) for cell in place.strip("[]").split("..", 1)]
        first, last = (min(ends), max(ends)) if len(ends) == 2 else (ends[0], ends[0] + len(values) - 1)
        if first < 0 or last >= depth:
            raise Misread(f"line {line}: the address {shown(place)} lies outside DEPTH = {depth}")
        written += last + 1 - first
        if written > 4 * MAX_TAPS:
            raise Misread(f"line {line}: the ranges so far set over {4 * MAX_TAPS} words, which is the limit")
        values = values if radixes["DATA_RADIX"] == "UNS" else twos_complement(values, bits)
        runs.append((first, [values[offset % len(values)] for offset in range(last + 1 - first)]))
    unsigned = BitWidths(bits) if radixes["DATA_RADIX"] == "UNS" else None
    return Table.of_numbers(in_address_order(runs), radix=data_radix, unsigned=unsigned)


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
    if not request.radix and (radix := _DUMP_RADIXES.get(stated.get("data", ""), 0)):
        unsigned = {"d": None, "u": BitWidths()}.get(stated["data"], widths_of(cells, radix))
    else:
        radix, unsigned = radix_of(cells, lines.named_radix or (None if has_colons else 16), request)
    are_reals = radix == 10 and "." in "".join(cells)
    words = [[number(c, n) if are_reals else word(c, radix, n) for c, n in group] for *_, group in groups]

    def table(base: int) -> Table:
        runs = [(word(at, base, line), run) for (at, line, _), run in zip(groups, words, strict=True) if run]
        # Where the lines' addresses fall, so do those along a line, unless that would pass address 0.
        falling = [(address + 1 - len(run), run[::-1]) for address, run in runs]
        falls = (has_colons or stated) and len(runs) > 1 and runs[0][0] > runs[1][0] and min(falling)[0] >= 0
        numbers = in_address_order(falling if falls else runs, not has_colons)
        return Table.of_numbers(numbers, radix=radix, unsigned=unsigned)

    if has_colons and "address" not in stated:
        with suppress(Misread):
            return table(10)
    return table(_DUMP_RADIXES.get(stated.get("address", "h"), 16) if has_colons else 16)


def _records(lines: Lines) -> list[tuple[int, bytes]]:
    """The data of an Intel HEX file, by rising address."""
    records, base = list[tuple[int, bytes]](), 0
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
