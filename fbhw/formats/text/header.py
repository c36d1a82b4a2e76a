"""Where the numbers of a text start, under its titles or beside its settings."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain, islice, pairwise

from fbhw.formats.cells import NUMBER, Misread, bad_cell, is_number, not_a_number, note
from fbhw.formats.columns import picked
from fbhw.formats.table import BitWidths, Column, Request
from fbhw.formats.text.lines import Lines
from fbhw.formats.text.rows import Row, cleaned, fields, split
from fbhw.formats.words import HEX_WORD, UNKNOWN_BITS, radix_of
from fbhw.textfile import shown

MOST_TITLE_LINES = 1000
SETTING_LINES = 64
_LABELLED = re.compile(rf"\s*+{NUMBER}(?:,[-+0-9eE]++)?[\s,;]*?(?://|[#%!]|--|\s;)\s*+([^\W\d].*)")
_SETTING = r"(?i)(peak \w+|(\w+ )?(length|offset|rate|interval|period|time)|number of|count|fs|samples$)\b"
_SUMMARY = re.compile(r"(?i)\W*+(total|sum|mean)\b")


def skip_labelled_numbers(lines: Lines, request: Request) -> None:
    """Moves `lines.start` past those that are labelled as settings, as in `120 // Response length`."""
    labels: dict[int, str] = {}
    for line, text in enumerate(lines.head.split("\n")[:MOST_TITLE_LINES], 1):
        if labelled := _LABELLED.fullmatch(text):
            labels[line] = labelled[1]
        elif Row(line, split(cleaned(text))).is_data():
            if labels and 2 * sum(bool(re.match(_SETTING, label)) for label in labels.values()) >= len(
                labels
            ):
                note(f"left out the numbers above line {line}, whose labels say that they are settings")
                lines.start = max(labels) + 1
            elif request.count is None and len({re.sub(r"\d", "", label) for label in labels.values()}) > 1:
                first = f"line {min(labels)}: the numbers labelled {shown(labels[min(labels)])} and so on"
                raise Misread(f"{first} are ambiguous: remove them if they are settings, else their labels")
            return


def cut_settings(lines: Lines) -> None:
    """Tektronix and others put theirs in columns beside the first samples. Further down those are empty."""
    rows = {line: fields(text) for line, text in islice(lines, SETTING_LINES) if re.search("[,;\t]", text)}
    numeric = {n: {p for p, c in enumerate(row) if is_number(c.replace(",", "."))} for n, row in rows.items()}
    clear = [n for n, row in rows.items() if not any(row[:2]) and len(numeric[n]) == sum(map(bool, row))]
    is_tektronix = any(row[0].lower() == "record length" and {3, 4} <= numeric[n] for n, row in rows.items())
    places = {place for line in clear for place in numeric[line]} or ({3, 4} if is_tektronix else set())
    beside = [n for n, row in rows.items() if len(row) > max(places, default=0) and numeric[n] & places]
    if len(places) > 1 and any(re.search(r"[^\W\d]{2}", "".join(rows[n][: min(places)])) for n in beside):
        note(f"read columns {shown([n + 1 for n in sorted(places)])}, taking the others for settings")
        _cut(lines, beside[0], places)
        # A damaged first row would pass for a title, and its sample would be lost.
        start = beside[0] + (not places <= numeric[beside[0]])
        for line, text in enumerate(lines.head.split("\n")[: start - 1], 1):
            is_cut = text.strip() and "record length".startswith(text.lower().lstrip('"'))
            is_emptied = start == 2 and not is_tektronix and fields(text) == [""] * (max(places) + 1)
            if is_cut or is_emptied or re.search(r"(?i)record length|([,;\t].*){2}\d[.,]\d{3}", text[:200]):
                raise bad_cell(text, line, "is either a damaged row of samples or a title: mend or remove it")


def cut_unpicked(lines: Lines, names: Iterable[int | str]) -> None:
    rows = {line: fields(text.rstrip(",; \t")) for line, text in islice(lines, MOST_TITLE_LINES)}
    width = max(map(len, list(rows.values())[-16:]), default=1)
    titles = {n: row for n, row in rows.items() if not any(_starts_data(cell, True) for cell in row)}
    places = {column.place for column in picked(titled(range(width), list(titles.values())[:3]), names)}
    _cut(lines, next((n for n, row in rows.items() if n not in titles and len(row) > min(places)), 1), places)


def _cut(lines: Lines, start: int, places: set[int]) -> None:
    """The other cells are emptied, so that the columns keep their numbers."""

    def edit(text: str) -> str:
        kept = ";".join(cell if place in places else "" for place, cell in enumerate(fields(text)))
        if _SUMMARY.match(text):
            raise Misread(f"{shown(text)} is a row of totals, and no sample: remove it")
        return kept if kept.strip(";") else '""'

    lines.start, lines.edit = start, edit


def _starts_data(text: str, may_be_title: bool) -> bool:
    """In any radix. Some titles are hexadecimal words too. A damaged word is data, and so is refused."""
    cells = [cell for cell in split(text) if cell]
    if not cells or (may_be_title and all(re.fullmatch(r"(?i)[a-f]|(adc|dac)_?\w?", c) for c in cells)):
        return False
    words = (HEX_WORD.fullmatch(cell) or is_number(cell) or cell[0].isdigit() for cell in cells)
    return all(words) or all(len(cell) > 1 and UNKNOWN_BITS.fullmatch(cell) for cell in cells)


def skip_titles(lines: Lines, request: Request) -> tuple[int, BitWidths | None]:
    """Moves `lines.start` to the first row of numbers, and gives their radix, as `radix_of` does."""
    top, named, head = lines.start, lines.named_radix, list(islice(lines, MOST_TITLE_LINES))
    starts = (line for line, text in head if _starts_data(text, line == head[0][0] and not named))
    lines.start = next(starts, top)
    radix = radix_of((cell for _, text in lines for cell in re.findall(r'[^\s,;|"]++', text)), named, request)
    if radix[0] != 10 and head:
        return radix
    title, above = None, list[Row]()
    for (line, text), (_, lead) in pairwise(chain(head, [(0, "")])):
        row, cells = Row(line, split(text), text), fields(text.rstrip(",; \t"))
        # pandas heads unnamed columns 0, 1, 2 ..., after an empty cell for the index.
        is_pandas = cells == ["", *map(str, range(len(cells) - 1))] and lead.strip('"')[:1] == "0"
        if row.is_data() and not is_pandas:
            if above and not above[-1].cells and above[-1].line == line - 1:
                raise not_a_number("", line - 1)
            if title and title.belongs_to(row):
                break
            if any(is_number(cell) for one in above if not one.is_data() for cell in one.cells):
                note(f"took what stands above line {line} for titles")
            lines.start = line
            return radix
        if row.cells and not is_pandas and not (title := row).is_title():
            raise row.fault(request.for_choice)
        above.append(row)
    if title and any(map(is_number, title.cells)):
        raise title.fault(request.for_choice)
    raise Misread("no numbers were found: expected a row, a column or a table of them")


def title_rows(above: str, width: int) -> list[list[str]]:
    """The cells of each line. If all are comments, the last serves, as in what `numpy.savetxt` writes."""
    texts = [text for text in cleaned(above).split("\n") if text.strip(" \t,;|\"'")]
    texts = texts or [text.lstrip("#%/;! \t") for text in above.split("\n") if text.strip()][-1:]
    rows = [(t, fields(t if re.search("[,;|]", t) else re.sub(r"(?<=\S)  +(?=\w)", "\t", t))) for t in texts]
    return [row if re.search(r"[,;\t|]", t) or len(row) == width > 1 else [t.strip(' "')] for t, row in rows]


def titled(places: Sequence[int], rows: Sequence[Sequence[str]]) -> list[Column]:
    """The columns in these places. A line that is too short to title them all is a remark."""
    rows = [row for row in rows if len(row) > places[-1]]
    return [Column(place, tuple(row[place] for row in rows)) for place in places]
