"""The reports of earlier releases, which hold facts that no other file of their folder does."""

import csv
import json
import re
from collections.abc import Callable
from html import unescape
from pathlib import Path

from fbhw.bank.figures.limits import FIGURES
from fbhw.errors import InputError
from fbhw.results.records import Json
from fbhw.store.reading import MAX_JSON_BYTES
from fbhw.textfile import read_text

NO_HEADING: Json = {"name": "", "limits": {}, "default_limits": [], "sample_rate_hz": None}
_NO_ESTIMATES: Json = dict.fromkeys(["dsp_blocks", "block_rams", "luts", "flip_flops", "area"], 0)


def old_report(folder: Path) -> str:
    file = folder / "report.html"
    return read_text(file, MAX_JSON_BYTES) if file.is_file() else ""


def with_parts(page: str, part: Callable[[str], str]) -> str:
    """A build's report, with its "verdict" and its "results" renewed. The rest stays as it was written."""
    return re.sub(r"<!--(verdict|results)-->.*?<!--/\1-->", lambda old: part(old[1]), page, flags=re.DOTALL)


def is_of_study(page: str) -> bool:
    return re.search(r"<title>\w+: wordlength study</title>", page) is not None


def old_design_heading(page: str) -> Json:
    """The limits and the sample rate of a design. The first release kept only limits, in a table."""
    stored = re.search(r'<meta name="fbhw-settings" content="([^"]*)">', page)
    if stored and isinstance(settings := _cell(unescape(stored[1])), dict):
        return NO_HEADING | settings
    rows = (row for row in _rows(page) if len(row) > 2 and row[0] in FIGURES and row[2] != "-")
    return NO_HEADING | {"limits": {row[0]: _cell(row[2]) for row in rows}}


def first_study(folder: Path) -> Json:
    """A study by the first release, which kept only its table and its report, as a `StudyTable` has it."""
    page = old_report(folder)
    rows = {row[0]: row for row in _rows(page) if len(row) > 1}
    if not is_of_study(page) or not rows.keys() >= {"coefficient_bits", "limit", "floating point", "target"}:
        raise InputError("the study's report.html, which holds its limits, is gone; run it again")

    def by_figure(title: str) -> Json:
        cells = zip(rows["coefficient_bits"], rows[title], strict=False)
        return {name: _cell(cell) for name, cell in cells if name in FIGURES and cell != "-"}

    lines = re.findall(r"^(coefficient_bits|data_bits|quantizer) = (\S+)$", unescape(page), re.MULTILINE)
    try:
        table = list(csv.DictReader(read_text(folder / "study.csv", MAX_JSON_BYTES).splitlines(), restkey=""))
    except csv.Error as error:
        raise InputError(f"study.csv is no table: {error}") from error
    points = [_NO_ESTIMATES | {"refusal": ""} | {key: _cell(str(row[key])) for key in row} for row in table]
    best = (one for one in points if all(one.get(key) == _cell(text) for key, text in lines))
    return NO_HEADING | {
        "limits": by_figure("limit"),
        "figures": by_figure("floating point"),
        "noise_lsb": _cell(rows["target"][1]),
        "best": next(best, None),
        "points": points,
    }


def _rows(page: str) -> list[list[str]]:
    rows = (re.findall(r"<t[dh]\b[^>]*>(.*?)</t[dh]>", row) for row in re.findall(r"<tr\b.*?</tr>", page))
    return [list(map(unescape, row)) for row in rows]


def _cell(text: str) -> object:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return text
