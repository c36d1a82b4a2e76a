"""A logic analyser's CSV, as named buses: Vivado's ILA, Signal Tap, or any table that is titled so."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Literal, NamedTuple

from fbhw.formats.cells import Misread, bad_cell
from fbhw.formats.table import Request
from fbhw.formats.text.lines import Lines
from fbhw.formats.text.rows import fields
from fbhw.formats.words import HEX_WORD, UNKNOWN_BITS, radix_of, word
from fbhw.textfile import shown

_RADIX_OF_LABEL = {"hex": 16, "bin": 2, "oct": 8, "uns": 10, "sig": 10, "dec": 10, "two": 10}
_RANGE = re.compile(r"(.*?)\s*\[([0-9]{1,4})(?:(?::|\.\.)([0-9]{1,4}))?\]")
_COUNTER = re.compile(r"(?i)sample in (buffer|window)|time unit.*")
_BOOKKEEPING = re.compile(f"{_COUNTER.pattern}|trigger|_?(gap|window)|time(stamp)?(\\W.*)?")
_DATA = re.compile(rf"{HEX_WORD.pattern}|[-+.0-9e]*|[0-9a-fxz]+")
_MOST_TITLE_LINES = 5000
_SNIFFED_ROWS, _MOST_SCANNED_ROWS = 64, 1 << 14
_ENDS = ',; \t"'
_MOST_BITS = 1 << 14
_FOR_RADIX = "say which with --radix decimal or --radix hex"


@dataclass(frozen=True)
class Probe:
    """A signal in a capture. `name` has its path but no range, and `title` is as in the file.

    `places` are its columns, counted from 0: one, or one for each bit, the lowest first.
    `bits` is None where the file gives no range. `label` is the radix as the file names it, if it does.
    """

    name: str
    title: str
    places: tuple[int, ...]
    bits: int | None = None
    lowest_bit: int = 0
    label: str = ""

    @property
    def short_name(self) -> str:
        """Without its path."""
        return re.split(r"[/|.:\\]", self.name)[-1]


class ProbedRow(NamedTuple):
    """A word is as written, so negative only in a signed radix, and None if it has unknown bits.

    `follows` says that samples are missing before this row: it starts another window, or comes after a gap.
    """

    line: int
    time: str
    words: tuple[int | None, ...]
    follows: Literal["window", "gap"] | None


class AnalyserCsv:
    """`probes` are its signals, with the columns of a bus's bits joined. `columns` are all, each alone.

    `is_analysers` is false for a table that no analyser wrote. Reading raises `Misread`.
    """

    def __init__(self, lines: Lines, header: list[str], labels: dict[str, str], radix: int | None) -> None:
        self._lines, self._radix = lines, radix
        self.columns = [_probe(title, place, labels.get(title, "")) for place, title in enumerate(header)]
        self.is_analysers = bool(labels) or any(map(_COUNTER.fullmatch, header))
        self._window, self._time = (
            next((place for place, title in enumerate(header) if re.match(pattern, title.lower())), None)
            for pattern in ("sample in window", "sample in buffer|time")
        )
        head = [fields(text) for _, text in islice(lines, _SNIFFED_ROWS)]
        signals = [column for column in self.columns if not _BOOKKEEPING.fullmatch(column.title)]
        self.probes = _joined(signals, head)
        self.gap_rows = 0

    def radix(self, probe: Probe) -> int:
        """In which a probe is written: as the user states, the file states, or its digits show."""
        if len(probe.places) > 1 or probe.bits == 1:
            return 2
        radix = self._radix or _RADIX_OF_LABEL.get(probe.label[:3])
        if probe.label and (radix is None or "mag" in probe.label):
            cause = f"is in the radix {shown(probe.label)}: export it as signed or hexadecimal"
            raise Misread(f"{shown(probe.title)} {cause}")
        if radix is None and probe in self._hexadecimal:
            return 16
        named = self._lines.named_radix
        cells = (cell for _, text in self._lines for cell in fields(text.lower())[probe.places[0] :][:1])
        return (
            radix
            or radix_of(filter(None, cells), named, Request(bits=probe.bits or 64, for_radix=_FOR_RADIX))[0]
        )

    @cached_property
    def _hexadecimal(self) -> list[Probe]:
        """An analyser pads such a bus to its full digits. If one has a letter, all that are padded are so."""
        digits = {
            probe: re.compile(f"(?i)[0-9a-fx]{{{-(-(probe.bits or 0) // 4)}}}")
            for probe in self.probes
            if self.is_analysers and not probe.label and len(probe.places) == 1 and (probe.bits or 0) > 4
        }
        has_letter = False
        for _, text in islice(self._lines, _MOST_SCANNED_ROWS if digits else 0):
            if len(cells := fields(text.rstrip(_ENDS))) == len(self.columns):
                digits = {one: form for one, form in digits.items() if form.fullmatch(cells[one.places[0]])}
                has_letter |= any(re.search("(?i)[a-f]", cells[one.places[0]]) for one in digits)
        return list(digits) if has_letter else []

    def rows(self, probes: Sequence[Probe]) -> Iterator[ProbedRow]:
        """Streams the words of these probes. Rows that are unknown throughout are counted in `gap_rows`."""
        for probe in probes:
            if len(probe.places) > 1 and len(probe.places) != probe.bits:
                raise Misread(f"the bus {shown(probe.title)} has columns for only {len(probe.places)} bits")
        readers = [(probe.places[::-1], self.radix(probe)) for probe in probes]
        signals = [place for probe in self.probes for place in probe.places]
        self.gap_rows, count, is_after_gap, last = 0, 0, False, -1.0
        for line, text in self._lines:
            cells = fields(text.rstrip(_ENDS))
            if len(cells) != len(self.columns):
                cut = ": was the file cut short?" if len(cells) < len(self.columns) else ""
                raise Misread(f"line {line} has {len(cells)} values: expected {len(self.columns)}{cut}")
            if not any(cells[place].strip("xXh") or not cells[place] for place in signals):
                self.gap_rows, is_after_gap = self.gap_rows + 1, count > 0
                continue
            follows: Literal["window", "gap"] | None = "gap" if is_after_gap else None
            if self._window is not None:
                if not re.fullmatch(r"[0-9]{1,15}(\.0*)?", cells[self._window]):
                    raise bad_cell(cells[self._window], line, "is not the number of a sample")
                follows, last = (
                    "window" if float(cells[self._window]) <= last else follows,
                    float(cells[self._window]),
                )
            words = tuple(_word([cells[place] for place in places], how, line) for places, how in readers)
            yield ProbedRow(line, str(count) if self._time is None else cells[self._time], words, follows)
            count, is_after_gap = count + 1, False


def open_analyser(path: Path, radix: int | None = None, any_titles: bool = False) -> AnalyserCsv | None:
    """None for other text. With `any_titles`, a table that no analyser wrote needs no bus among its titles.

    `radix` overrides the file's. Vivado states each probe's in a second line, and Signal Tap in a group's.
    """
    lines, labels, header = Lines(path), dict[str, str](), list[str]()
    for line, text in islice(lines, _MOST_TITLE_LINES):
        cells = fields(text.rstrip(_ENDS))
        if cells[0].endswith("="):
            labels[cells[0].rstrip(" =")] = cells[-1].lower()
        elif any(cell.lower().startswith("radix") for cell in cells):
            labels = dict(zip(header, (cell.rpartition("- ")[2].lower() for cell in cells), strict=False))
        elif any(map(_COUNTER.fullmatch, header)) or all(map(_DATA.fullmatch, cells)):
            lines.start, header = line, header or ([""] * len(cells) if any_titles else [])
            is_titled = any_titles or (any(map(_RANGE.fullmatch, header)) and "=" not in "".join(header))
            is_capture = any(map(_COUNTER.fullmatch, header)) or (is_titled and len(header) == len(cells))
            return AnalyserCsv(lines, header, labels, radix) if is_capture else None
        else:
            header = cells
    return None


def _probe(title: str, place: int, label: str) -> Probe:
    if (ranged := _RANGE.fullmatch(title)) is None:
        return Probe(title, title, (place,), label=label)
    low, high = sorted((int(ranged[2]), int(ranged[3] or ranged[2])))
    return Probe(ranged[1], title, (place,), high - low + 1, low, label)


def _joined(columns: list[Probe], head: list[list[str]]) -> list[Probe]:
    """The columns `d[0]`, `d[1]` … as one bus, if they hold bits and the bus has no column of its own."""
    probes, groups = [], defaultdict[str, dict[int, int]](dict)
    for column in columns:
        (place,) = column.places
        holds_bits = all(re.fullmatch("[01xzuXZU]?", "".join(row[place : place + 1])) for row in head)
        if column.bits == 1 and holds_bits:
            groups[column.name].setdefault(column.lowest_bit, place)
        else:
            probes.append(column if column.bits != 1 else Probe(column.title, column.title, column.places))
    for name in groups.keys() - {probe.name for probe in probes}:
        low, high = min(places := groups[name]), max(places)
        title = f"{name}[{high}:{low}]" if high > low else f"{name}[{low}]"
        probes.append(Probe(name, title, tuple(places[bit] for bit in sorted(places)), high - low + 1, low))
    return sorted(probes, key=lambda probe: min(probe.places))


def _word(cells: list[str], radix: int, line: int) -> int | None:
    """Of one cell, or of a cell for each bit."""
    for cell in cells:
        if not cell:
            raise Misread(f"line {line}: a value is missing: the cell is empty")
        if len(cells) > 1 and len(cell) > 1:
            raise bad_cell(cell, line, "is not a bit")
    digits = "".join(cells)
    if any(map(UNKNOWN_BITS.fullmatch, cells)):
        return None
    return word(digits, radix, line, _MOST_BITS)
