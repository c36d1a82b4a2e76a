"""Memory images: Xilinx `.coe`, Intel `.mif` and HEX, and words at addresses, as simulators dump them."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain, dropwhile, islice, pairwise

import numpy as np

from fbhw.formats.cells import INTEGER, Misread, bad_cell, number
from fbhw.formats.containers.raw import numbers_in
from fbhw.formats.table import BitWidths, Request, Slab, Table
from fbhw.formats.text.lines import Lines
from fbhw.formats.text.rows import Row, check_separators, cleaned, without_comments
from fbhw.formats.words import (
    MAX_BITS,
    MAX_TAPS,
    RADIX_OF_SUFFIX,
    pattern_of,
    radix_of,
    twos_complement,
    word,
)
from fbhw.spec.raw_types import raw_type
from fbhw.textfile import shown

COE = re.compile(r"(?im)(^|;)[ \t]*+(coefdata|memory_initialization_vector)\s*+=(?!\s*+[\[{])")
MIF = re.compile(r"(?im)(^|;)[ \t]*+(content\s++begin\b|(address|data)_radix\s*+=)")
INTEL_HEX = re.compile(r"\A\s*+:[0-9A-Fa-f]{10,}\s")
_COE_STATEMENT = re.compile(r"[ \t]*+(\w++)[ \t]*+=")
_MIF_COMMENT = re.compile(r"--[^\n]*+|%[^%]*+%")
_MIF_RADIXES = {"BIN": 2, "OCT": 8, "DEC": 10, "UNS": 10, "HEX": 16}
_DUMP_RADIXES = {"b": 2, "o": 8, "d": 10, "u": 10, "h": 16}
_ADDRESSED = re.compile(
    r"(?im)^[ \t]*+(@[0-9a-f]++(?=\s)|[0-9][0-9a-f]*+:(?=(?: ++[-+]?[.0-9a-fx][-+.\w]*+)++ *+$))"
)

_Run = tuple[int, Sequence[float]]


def _in_address_order(
    runs: Callable[[], Iterable[_Run]], may_overwrite: bool = True, **facts: object
) -> Table:
    """Of runs of words, each with its address. They are streamed if they come in turn."""
    following, count = None, 0
    for address, words in runs():
        if following not in (None, address):
            break
        following, count = address + len(words), count + len(words)
    else:

        def blocks(numbers: int) -> Iterator[Slab]:
            stream = chain.from_iterable(words for _, words in runs())
            while block := list(islice(stream, numbers)):
                yield np.array(block, object)

        return replace(Table((count,), "i", blocks), **facts)  # type: ignore[arg-type]
    memory: dict[int, float] = {}
    for address, words in runs():
        if not may_overwrite and not memory.keys().isdisjoint(range(address, address + len(words))):
            raise Misread(f"the words from the address {address} ({address:#x}) on are given twice")
        memory.update(enumerate(words, address))
    for before, after in pairwise(addresses := sorted(memory)):
        if after != before + 1:
            raise Misread(f"the address {before + 1} ({before + 1:#x}) has no value, though later ones do")
    return Table.of_numbers([memory[address] for address in addresses], **facts)


def _setting(name: str, text: str, highest: int) -> int:
    if not re.fullmatch(r"[0-9]{1,9}", text.strip()) or not 1 <= int(text) <= highest:
        raise Misread(f"{name} = {shown(text.strip())}: expected a whole number from 1 to {highest}")
    return int(text)


def _coe_statements(text: str) -> dict[str, list[Row]]:
    """Each keyword's values. A semicolon ends a statement, and a comment or another one may follow."""
    statements: dict[str, list[Row]] = {}
    current: list[Row] | None = None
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
                current.append(Row(line, re.split(r"\s*+,\s*+|\s++", part.strip(", \t"))))
            if index < len(parts) - 1:
                current = None
    if current is not None and text.rstrip().endswith(","):
        raise Misread("the file ends in the middle of its values, with no ';': it was cut short")
    return statements


def read_coe(text: str) -> Table:
    statements = _coe_statements(text)
    settings = {key: " ".join(c for row in rows for c in row.cells) for key, rows in statements.items()}
    rows = statements.get("coefdata", statements.get("memory_initialization_vector", []))
    radix = settings.get("radix", settings.get("memory_initialization_radix"))
    if radix not in ("2", "10", "16"):
        found = "radix is missing" if radix is None else f"radix = {shown(radix)}"
        raise Misread(f"{found}: expected 2, 10 or 16")
    cells = [(cell, row.line) for row in rows for cell in row.cells]
    if radix == "10":
        check_separators(rows)
        if not all(INTEGER.fullmatch(cell) for cell, _ in cells):
            return Table.of_numbers([number(*cell) for cell in cells], radix=10)
    words = [word(cell, int(radix), line) for cell, line in cells]
    if radix != "10" and "coefficient_width" in settings:
        bits = _setting("Coefficient_Width", settings["coefficient_width"], MAX_BITS)
        return Table.of_numbers(twos_complement(words, bits), radix=int(radix))
    # A memory takes no minus sign, so its decimals may be two's complement.
    is_signed = min(words, default=0) < 0 or (radix == "10" and "coefdata" in statements)
    pattern = BitWidths() if radix == "10" else pattern_of((cell for cell, _ in cells), int(radix))
    return Table.of_numbers(words, radix=int(radix), pattern=None if is_signed else pattern)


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

    runs, written = list[_Run](), 0
    for line, place, cells in _mif_entries(text, content.end(), end.start()):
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
    pattern = BitWidths(bits) if radixes["DATA_RADIX"] == "UNS" else None
    return _in_address_order(lambda: runs, radix=data_radix, pattern=pattern)


def _mif_entries(text: str, start: int, end: int) -> Iterator[tuple[int, str, list[str]]]:
    """The line, address and values of each entry."""
    line = text.count("\n", 0, start) + 1
    for entry in text[start:end].split(";"):
        first_line = line + entry.count("\n", 0, len(entry) - len(entry.lstrip()))
        line += entry.count("\n")
        if entry.strip():
            place, _, values = entry.partition(":")
            if not values.split() or ":" in values:
                raise Misread(f"line {first_line}: {shown(entry.strip())}: expected ADDRESS : VALUE;")
            yield first_line, place.strip(), values.replace(",", " ").split() or [""]


def is_dump(head: str) -> bool:
    found = _ADDRESSED.findall(cleaned(head).replace("\t", " "))
    return len(found) > 1 or "@" in "".join(found) or "dataradix=" in head.lower()


def read_dump(lines: Lines, request: Request) -> Table:
    """Words after `@1f`, as for `$readmemh`, or after `1f:`. ModelSim states both radixes in a comment."""
    stated = dict(re.findall(r"(address|data)radix=(\w)", lines.head.lower()))
    has_colons = re.search(r"(?m)^\s*+\w++:", cleaned(lines.head)) is not None and "@" not in cleaned(
        lines.head
    )
    lines.start = next(
        dropwhile(lambda line: not re.match(r"(?i)\s*+(@|-?[0-9a-fx_]++\b)", line[1]), lines), (1, "")
    )[0]

    def cells() -> Iterator[tuple[int, list[str]]]:
        return (
            (line, re.sub(r"^\s*+(\w++):", r"@\1 ", text).replace(",", " ").split()) for line, text in lines
        )

    data = (cell for _, row in cells() for cell in row if cell[0] != "@")
    if not request.radix and (radix := _DUMP_RADIXES.get(stated.get("data", ""), 0)):
        pattern = {"d": None, "u": BitWidths()}.get(stated["data"], pattern_of(islice(data, 4096), radix))
    else:
        radix, pattern = radix_of(
            data, RADIX_OF_SUFFIX.get(lines.suffix, None if has_colons else 16), request
        )
    are_reals = radix == 10 and any("." in text for _, text in lines)

    def runs(address_radix: int) -> Iterator[_Run]:
        address = 0
        for line, row in cells():
            words: list[float] = []
            for cell in row:
                if cell[0] != "@":
                    words.append(number(cell, line) if are_reals else word(cell, radix, line))
                    continue
                yield from [(address, words)] if words else []
                address, words = word(cell[1:], address_radix, line), []
            yield from [(address, words)] if words else []
            address += len(words)

    def table(address_radix: int) -> Table:
        source: Callable[[], Iterable[_Run]] = lambda: runs(address_radix)  # noqa: E731
        leads = [address for address, _ in islice(source(), 2)]
        if (has_colons or stated) and leads > sorted(leads):
            # Where the lines' addresses fall, so do those along a line, unless that would pass address 0.
            falling = [(address + 1 - len(words), words[::-1]) for address, words in source()]
            source = falling.copy if min(falling)[0] >= 0 else source
        kind = {"kind": "f"} if are_reals else {}
        return replace(_in_address_order(source, not has_colons, radix=radix, pattern=pattern), **kind)  # type: ignore[arg-type]

    if has_colons and "address" not in stated:
        with suppress(Misread):
            return table(10)
    return table(_DUMP_RADIXES.get(stated.get("address", "h") if has_colons else "h", 16))


def read_intel_hex(lines: Lines, request: Request) -> Table:
    """The addresses count words, whose width they so show, with the high byte first. Or they count bytes."""
    records, base, is_ended = dict[int, bytes](), 0, False
    for line, text in lines:
        is_record = re.fullmatch(r"\s*+:((?:[0-9A-Fa-f]{2}){5,}+)", text)
        record = bytes.fromhex(is_record[1]) if is_record else b""
        if not record or record[0] != len(record) - 5 or record[3] > 5 or is_ended:
            raise bad_cell(
                text, line, "follows the last record" if is_ended else "is not a record of Intel HEX"
            )
        if sum(record) % 256:
            raise bad_cell(text, line, f"is damaged: its checksum should be {-sum(record[:-1]) % 256:02X}")
        address, data = base + int.from_bytes(record[1:3]), record[4:-1]
        if record[3] == 0 and data and records.setdefault(address, data) is not data:
            raise Misread(f"line {line}: the address {address:#x} is given twice")
        base = int.from_bytes(data) << (4 if record[3] == 2 else 16) if record[3] in (2, 4) else base
        is_ended = record[3] == 1
    if not is_ended or not records:
        raise Misread("this Intel HEX file has no data, or no last record: it may have been cut short")
    first, second, *_ = [*sorted(records), None]
    size = max(len(records[first]) // (second - first), 1) if second else 1
    if any(len(data) % size for data in records.values()):
        raise Misread(f"the records of this Intel HEX file are not all of {size}-byte words")
    runs = [
        (at, [int.from_bytes(d[n : n + size]) for n in range(0, len(d), size)]) for at, d in records.items()
    ]
    table = _in_address_order(lambda: runs, False, radix=16, pattern=BitWidths(None, 8 * size))
    if (kind := raw_type(request.raw)) and not (size * table.size) % (kind.size * kind.parts):
        return Table.of(numbers_in(b"".join(records[at] for at in sorted(records)), kind))
    if kind or (size == 1 and len(records[first]) > 1):
        raise Misread(
            f"this Intel HEX file holds {size * table.size} bytes, and gives no word width: {request.for_raw}"
        )
    return table
