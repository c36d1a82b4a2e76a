"""What stands above the numbers of a text, or beside them: where it ends, and what it states."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from fbhw.formats.cells import NUMBER, Misread, is_number, not_a_number, note, number
from fbhw.formats.table import Column, Request, Unit
from fbhw.formats.text.lines import Lines
from fbhw.formats.text.rows import Row, cleaned, fields, split
from fbhw.formats.words import HEX_WORD, UNKNOWN_BITS
from fbhw.textfile import shown

MOST_TITLE_LINES = 1000
_LABELLED = re.compile(rf"\s*+{NUMBER}(?:,[-+0-9eE]++)?[\s,;]*?(?://|[#%;!]|--)\s*+([^\W\d].*)")
_SETTING = re.compile(
    r"(?i)(peak (value|index|level)|(\w+ )?(length|offset|rate|interval|period)"
    r"|start time|number of|count|fs)\b"
)
_UNIT = (
    r"(dB(?:fs|[uµμ]?v|[mu]| ?spl)?|decibels?|(?:milli|micro)?volts?|[mµμun]V(?:olts?)?|(?-i:[mµμun]A)"
    r"|percent|(?<=[(\[])(?:%|V|[mµμun]A)(?=[)\]]))(?![\w/])"
)
_TITLE_UNIT = re.compile(rf"(?i)(?<![^\W_]){_UNIT}(?:[)\]]|\s*+$)")
_UNIT_OF_ALL = re.compile(
    rf"(?i)\b(?:(?:values|samples|data|gains|amplitudes|levels)(?: are| is)? "
    rf"(?:in|on) {_UNIT}(?: scale)?|(dB) scale)"
)
_DIVISORS = {
    "mi": 1e3,
    "m": 1e3,
    "micro": 1e6,
    "u": 1e6,
    "µ": 1e6,
    "μ": 1e6,
    "n": 1e9,
    "%": 100,
    "p": 100,
    "v": 1,
}
_RATE = re.compile(
    rf"(?i)sampl\w*[ _]?(?:rate|frequency)\W{{0,4}}?(?:hz\W{{1,4}}?)?"
    rf"({NUMBER})(?![,.][0-9])[ ,]*([kmg](?=hz|s))?"
)
_INTERVAL = re.compile(
    rf"(?im)sample interval\W{{1,4}}?({NUMBER})(?=[ ,;\t]*+(?:s\b|[-,;]|$))"
    rf"|^({NUMBER})\W++sample interval \(s"
)


def starts_data(text: str, may_be_title: bool) -> bool:
    """In any radix. Some titles are hexadecimal words too. A damaged word is data, and so is refused."""
    cells = [cell for cell in split(text) if cell]
    if may_be_title and all(re.fullmatch(r"(?i)[a-f]|(adc|dac)_?[0-9a-f]?", cell) for cell in cells):
        return False
    is_damaged = len(cells) == 1 and cells[0][0].isdigit()
    words = (HEX_WORD.fullmatch(c) or is_number(c) for c in cells)
    return is_damaged or all(words) or all(len(cell) > 1 and UNKNOWN_BITS.fullmatch(cell) for cell in cells)


def skip_settings(lines: Lines, request: Request) -> list[int] | None:
    """Moves `lines.start` past numbers that are labelled as settings, as in `120 // Response length`.

    Tektronix and others put theirs in columns beside the first samples. The samples' columns are then given.
    """
    labels: dict[int, str] = {}
    for line, text in enumerate(lines.head.split("\n")[:MOST_TITLE_LINES], 1):
        if labelled := _LABELLED.fullmatch(text):
            labels[line] = labelled[1]
        elif Row(line, split(cleaned(text))).is_data():
            if labels and 2 * sum(bool(_SETTING.match(label)) for label in labels.values()) >= len(labels):
                note(f"left out the numbers above line {line}, whose labels say that they are settings")
                lines.start = max(labels) + 1
            elif request.count is None and len({re.sub(r"\d", "", label) for label in labels.values()}) > 1:
                first = f"line {min(labels)}: the numbers labelled {shown(labels[min(labels)])} and so on"
                raise Misread(
                    f"{first} are ambiguous: remove them if they are settings, or else their labels"
                )
            break

    rows = {line: fields(text) for line, text in islice(lines, 64) if re.search("[,;\t]", text)}
    numbers = {
        line: {n for n, c in enumerate(row) if is_number(c.replace(",", "."))} for line, row in rows.items()
    }
    clear = [
        numbers[line]
        for line, row in rows.items()
        if not any(row[:2]) and len(numbers[line]) == sum(map(bool, row))
    ]
    is_tektronix = any(row[0].lower() == "record length" and {3, 4} <= numbers[n] for n, row in rows.items())
    places = set[int]().union(*clear) or ({3, 4} if is_tektronix else set())
    beside = [line for line in rows if places <= numbers[line]]
    if len(places) < 2 or not any(rows[line][0] and 0 not in numbers[line] for line in beside):
        return None
    note(f"read columns {', '.join(str(n + 1) for n in sorted(places)[:8])}, taking the others for settings")
    lines.start = beside[0]
    return sorted(places)


def skip_titles(lines: Lines, request: Request) -> None:
    """Moves `lines.start` to the first row of decimals."""
    title, empty_line, has_numbers = None, None, False
    for count, (line, text) in enumerate(lines):
        row = Row(line, split(text), text)
        if not row.cells:
            empty_line = line
        # pandas heads unnamed columns 0, 1, 2 ..., after an empty cell for the index.
        elif line == 1 and row.cells == ["", *map(str, range(len(row.cells) - 1))]:
            continue
        elif row.is_data():
            if empty_line == line - 1:
                raise not_a_number("", line - 1)
            if title is not None and title.belongs_to(row):
                raise title.fault(request.for_choice)
            if has_numbers:
                note(f"took what stands above line {line} for titles")
            lines.start = line
            return
        elif not row.is_title() or count == MOST_TITLE_LINES:
            raise row.fault(request.for_choice)
        else:
            title, has_numbers = row, has_numbers or any(map(is_number, row.cells))
    if title is not None and any(map(is_number, title.cells)):
        raise title.fault(request.for_choice)
    raise Misread("no numbers were found: expected a row, a column or a table of them")


def title_rows(above: str, width: int) -> list[list[str]]:
    """The cells of each line. If all are comments, the last serves, as in what `numpy.savetxt` writes."""
    texts = [text for text in cleaned(above).split("\n") if text.strip(" \t,;|\"'")]
    texts = texts or [text.lstrip("#%/;! \t") for text in above.split("\n") if text.strip()][-1:]
    return [
        fields(t) if re.search(r"[,;\t|]", t) or len(fields(t)) == width > 1 else [t.strip(' "')]
        for t in texts
    ]


def titled(places: Sequence[int], rows: Sequence[Sequence[str]]) -> list[Column]:
    """The columns in these places. A line that is too short to title them all is a remark."""
    return [Column(place, tuple(row[place] for row in rows if len(row) > places[-1])) for place in places]


def _unit(words: str, name: str) -> Unit:
    name = name.lower()
    prefix = max((prefix for prefix in _DIVISORS if name.startswith(prefix)), key=len, default=None)
    return Unit(words.strip(), _DIVISORS[prefix] if prefix else None)


def unit_of(title: str) -> Unit | None:
    """As in `CH1 (mV)` or `gain_dB`. A title with a number in it, or many words, is about something else."""
    bare = re.sub(r"(?i)\bch(annel)? ?\d+", "ch", title)
    found = (
        None if re.search(r"(?<!\w)\d|\binf\b", bare) or len(bare.split()) > 4 else _TITLE_UNIT.search(bare)
    )
    return found and _unit(title, found[1])


def with_units(columns: list[Column], rows: list[list[str]], header: str) -> list[Column]:
    """A title states its own column's. A line such as `Vertical Units,mV` states those from its place on."""
    found = _UNIT_OF_ALL.search(header)
    stated = {0: _unit(found[0], found[1] or found[2])} if found else {}
    for text in re.findall(
        r"(?im)^[^\n]{0,999}?\bunits?\b.*", re.sub(r"(?i)(?<=_)(?=unit)|(?<=[a-z])(?=unit)", " ", header)
    ):
        for place, cell in enumerate(cells := fields(text) if re.search("[,;\t]", text) else [text]):
            names = re.findall(rf"(?i)(?<![^\W_])(?<![0-9] )(?:{_UNIT}|(V)\b)", cell)
            if len({"".join(name).lower() for name in names}) > 1:
                raise Misread(f"{shown(text)} states several units, and not which column has which")
            if names and re.search("(?i)unit", " ".join(cells[: place + 1])):
                stated[place] = _unit(cell, "".join(names[0]))
    titles = [row for row in rows[-2:] if len(row) > columns[-1].place]
    titles = [row for row in titles if not any(is_number(row[column.place]) for column in columns)]

    def unit(place: int) -> Unit | None:
        # In a row of settings, such as `Gain (dB),20`, only a unit alone is a column's.
        own = [row[place] for row in titles if row[place].isalpha() or not any(map(is_number, row))]
        nearest = max((start for start in stated if start <= place), default=min(stated, default=0))
        return next(filter(None, map(unit_of, own[::-1])), stated.get(nearest))

    return [replace(column, unit=unit(column.place)) for column in columns]


def rate_in(header: str) -> float | None:
    """In hertz."""
    rate = 0.0
    if found := _RATE.search(header):
        rate = number(found[1], 1) * 1000 ** " kmg".index((found[2] or " ").lower())
    elif found := _INTERVAL.search(header):
        rate = 1 / (number(found[1] or found[2], 1) or -1)
    return rate if 1 <= rate <= 1e12 else None
