"""Xilinx `.coe`, Intel `.mif` and Verilog `$readmem` files."""

import re
from collections.abc import Iterator
from contextlib import suppress

from fbhw.formats.cells import INTEGER, RADIX_NAMES, Misread, note, number
from fbhw.formats.coefficients.signs import MAX_BITS, MAX_TAPS, likely_signed, twos_complement, word
from fbhw.formats.rows import Row, check_separators, without_comments
from fbhw.textfile import shown

COE = re.compile(r"(?im)(^|;)[ \t]*+(coefdata|memory_initialization_vector)\s*+=(?!\s*+[\[{])")
MIF = re.compile(r"(?im)(^|;)[ \t]*+(content\s++begin\b|(address|data)_radix\s*+=)")
_COE_STATEMENT = re.compile(r"[ \t]*+(\w++)[ \t]*+=")
_MIF_COMMENT = re.compile(r"--[^\n]*+|%[^%]*+%")
_MIF_RADIXES = {"BIN": 2, "OCT": 8, "DEC": 10, "UNS": 10, "HEX": 16}
_READMEM_COMMENT = re.compile(r"/\*(?s:.*?)(?:\*/|\Z)|(?://|#|--)[^\n]*+")
_READMEM_RADIXES = {".hex": 16, ".memh": 16, ".memb": 2, ".bin": 2, ".mem": None, ".vmem": None, ".mif": None}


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


def read_coe(text: str, bits: int | None) -> list[int] | list[float]:
    """`bits` is the width of a two's-complement word, for a file that does not state one."""
    statements = _coe_statements(text)
    settings = {key: " ".join(c for row in rows for c in row.cells) for key, rows in statements.items()}
    rows = statements.get("coefdata", statements.get("memory_initialization_vector", []))
    radix = settings.get("radix", settings.get("memory_initialization_radix"))
    if radix not in ("2", "10", "16"):
        found = "radix is missing" if radix is None else f"radix = {shown(radix)}"
        raise Misread(f"{found}: expected 2, 10 or 16")
    if "coefficient_width" in settings:
        bits = _setting("Coefficient_Width", settings["coefficient_width"], MAX_BITS)
    cells = [(cell, row.line) for row in rows for cell in row.cells]
    if radix == "10":
        check_separators(rows)
        if not all(INTEGER.fullmatch(cell) for cell, _ in cells):
            return [number(*cell) for cell in cells]
    try:
        words = [word(cell, int(radix), line) for cell, line in cells]
    except Misread as error:
        has_fractions = radix == "16" and "full" in str(error) and any("." in cell for cell, _ in cells)
        also = ", and radix = 16 cannot hold decimal fractions" if has_fractions else ""
        raise Misread(f"{error}{also}") from None
    if radix == "10":
        # A memory takes no minus sign, so its decimals may be two's complement; if in doubt, they are not.
        with suppress(Misread):
            return words if "coefdata" in statements else likely_signed(words)
        return words
    if bits is not None:
        return twos_complement(words, bits)
    return likely_signed(words, _common_length([cell for cell, _ in cells]) if radix == "2" else None)


def _common_length(cells: list[str]) -> int | None:
    lengths = {len(cell.replace("_", "")) for cell in cells}
    return lengths.pop() if len(lengths) == 1 else None


def read_mif(text: str) -> list[int]:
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

    memory: dict[int, int] = {}
    written = 0
    for line, place, cells in _mif_entries(text, content.end(), end.start()):
        values = [word(cell, data_radix, line) for cell in cells]
        ends = [word(cell.strip(), address_radix, line) for cell in place.strip("[]").split("..", 1)]
        first, last = (min(ends), max(ends)) if len(ends) == 2 else (ends[0], ends[0] + len(values) - 1)
        if first < 0 or last >= depth:
            raise Misread(f"line {line}: the address {shown(place)} lies outside DEPTH = {depth}")
        written += last + 1 - first
        if written > 4 * MAX_TAPS:
            raise Misread(f"line {line}: the ranges so far set over {4 * MAX_TAPS} words, which is the limit")
        memory |= {first + offset: values[offset % len(values)] for offset in range(last + 1 - first)}
    words = _in_address_order(memory)
    return likely_signed(words, bits) if radixes["DATA_RADIX"] == "UNS" else twos_complement(words, bits)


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


def _in_address_order(memory: dict[int, int]) -> list[int]:
    first = min(memory, default=0)
    for address in range(first, first + len(memory)):
        if address not in memory:
            raise Misread(f"the address {address} ({address:#x}) has no value, though later ones do")
    return [memory[first + offset] for offset in range(len(memory))]


def readmem_radix(text: str, suffix: str) -> int | None:
    """2 or 16 for a `$readmemb` or `$readmemh` file, which does not say what it is. None for other text."""
    bare = without_comments(text, _READMEM_COMMENT).lower()
    cells = [cell for cell in bare.replace(",", " ").split() if cell[0] != "@"]
    if len(cells) < 2 or not all(re.fullmatch(r"(0x)?[0-9a-f][0-9a-f_]*+", cell) for cell in cells):
        return None
    digits, length, named = set("".join(cells)), _common_length(cells), _READMEM_RADIXES.get(suffix)
    # Commas also part decimals, so with them only words of one length that cannot be decimal will do.
    if "," in bare and not (length and (digits & set("abcdf") or (digits <= set("01_") and length > 6))):
        return None
    if digits <= set("01_") and max(map(len, cells)) > (8 if named == 16 else 3 if length else 6):
        return 2
    if named is not None:
        return named
    # A lone word such as `b` or `feed` is a title, and 1e5 is a decimal.
    if any(re.search("[a-dfx]|^e|e$|e.*e", cell) for cell in cells[0 if length else 1 :]):
        return 16
    padded = length is not None and any(re.match("0.", cell) for cell in cells)
    if padded or suffix in _READMEM_RADIXES:
        raise Misread(
            f"words such as {shown(max(cells))} are ambiguous: they may be decimal or hexadecimal; "
            "name the file .hex if they are hexadecimal, or save them as .txt without leading zeros"
        )
    return None


def read_readmem(text: str, radix: int, bits: int | None = None) -> list[int]:
    """`bits` is the width of a two's-complement word, where that is known."""
    memory: dict[int, int] = {}
    address, cells = 0, []
    for line, content in enumerate(without_comments(text, _READMEM_COMMENT).split("\n"), 1):
        for cell in content.replace(",", " ").split():
            if cell.startswith("@"):
                address = word(cell[1:], 16, line)
            else:
                memory[address] = word(cell, radix, line)
                address += 1
                cells.append(cell)
    words = _in_address_order(memory)
    if bits is not None:
        return twos_complement(words, bits)
    note(f"read the words as {RADIX_NAMES[radix]}")
    return likely_signed(words, _common_length(cells) if radix == 2 else None)
