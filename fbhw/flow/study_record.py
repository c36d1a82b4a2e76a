"""What a study keeps beside its table and its report, so that its plots can be drawn again."""

import csv
import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fbhw.bank.design import Design
from fbhw.errors import InputError
from fbhw.formats.design_file import design_text, read_design
from fbhw.report.reading import is_of_study, released_study_settings
from fbhw.store.folder import MAX_JSON_BYTES, read_json
from fbhw.store.writing import json_text
from fbhw.textfile import read_text
from fbhw.version import FORMAT

_RESULT_FILE = ".fbhw-study/result.json"
_DESIGN_FILE = ".fbhw-study/plotted-{}.json"
_RELEASED_DESIGN_FILE = ".fbhw-study/design.json"


def study_record(study: Mapping[str, Any], design: Design, overlaid: Mapping[int, Design]) -> dict[str, str]:
    """The files' texts by name. The journal's design will not do: an interrupted study may replace it."""
    kept = {key: value for key, value in study.items() if key not in ("folder", "resumed")}
    files = {_RESULT_FILE: json_text({"format": FORMAT, **kept, "overlaid": list(overlaid)})}
    for index, one in enumerate((design, *overlaid.values())):
        files[_DESIGN_FILE.format(index)] = design_text(one, {})
    return files


@dataclass(frozen=True)
class StoredStudy:
    """`data` has the `limits`, `figures`, `noise_lsb`, `best` and `points` of `fbhw study --json`."""

    folder: Path
    data: Mapping[str, Any]

    def designs(self) -> tuple[Design, dict[int, Design]]:
        """The floating-point design, and quantised ones by coefficient bits. The first release kept none."""
        if "overlaid" not in self.data:
            return read_design(self.folder / _RELEASED_DESIGN_FILE), {}
        widths = self.data["overlaid"]
        design, *others = (read_design(self.folder / _DESIGN_FILE.format(n)) for n in range(len(widths) + 1))
        return design, dict(zip(widths, others, strict=True))


def holds_study(folder: Path) -> bool:
    return (folder / _RESULT_FILE).is_file() or (folder / "study.csv").is_file()


def read_study(folder: Path, page: str) -> StoredStudy:
    """The study in a folder whose report is `page`. The first release's is read from table and report."""
    if (folder / _RESULT_FILE).is_file():
        return StoredStudy(folder, read_json(folder / _RESULT_FILE))
    if not is_of_study(page):
        raise InputError(f"{folder}: the study's report.html, which holds its limits, is gone; run it again")
    settings = released_study_settings(page)
    rows = csv.DictReader(read_text(folder / "study.csv", MAX_JSON_BYTES).splitlines())
    points = [{name: _cell(text) for name, text in row.items()} for row in rows]
    (best,) = (point for point in points if settings["best"].items() <= point.items())
    return StoredStudy(folder, settings | {"best": best, "points": points})


def _cell(text: str) -> object:
    try:
        return json.loads(text)
    except ValueError:
        return text
