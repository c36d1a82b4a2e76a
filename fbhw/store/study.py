"""What a study keeps beside its table and its report, so that its plots can be drawn again."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated

from msgspec import Meta

from fbhw.bank.design import Design
from fbhw.formats.design_file import design_text, read_design
from fbhw.results.records import json_text, typed
from fbhw.results.study import StudySummary, StudyTable
from fbhw.store.older.pages import first_study
from fbhw.store.ownership import STUDY_MARK
from fbhw.store.reading import blaming, read_record
from fbhw.store.writing import write_files
from fbhw.version import stamp

JOURNAL_FILE = ".fbhw-study/points.json"
_FIRST_RELEASES_DESIGN = ".fbhw-study/design.json"
_RESULT_FILE = ".fbhw-study/result.json"
_DESIGN_FILE = ".fbhw-study/plotted-{}.json"
OVERLAID_WIDTHS = 4
_Widths = Annotated[list[int], Meta(max_length=OVERLAID_WIDTHS)]


def write_study(
    folder: Path,
    shown: Mapping[str, str],
    study: StudySummary,
    design: Design,
    overlaid: Mapping[int, Design],
) -> None:
    """The files that are `shown`, and the record. An interrupted study may replace the journal's designs."""
    kept = {key: value for key, value in study.as_json().items() if key not in ("folder", "resumed")}
    files = {_RESULT_FILE: json_text({**stamp(), **kept, "overlaid": list(overlaid)}), STUDY_MARK: ""}
    for index, one in enumerate((design, *overlaid.values())):
        files[_DESIGN_FILE.format(index)] = design_text(one, {})
    write_files(folder, {**shown, **files}, [_FIRST_RELEASES_DESIGN])


def holds_study(folder: Path) -> bool:
    return (folder / _RESULT_FILE).is_file() or (folder / "study.csv").is_file()


def read_study(folder: Path) -> StudyTable:
    if (folder / _RESULT_FILE).is_file():
        return read_record(folder / _RESULT_FILE, StudyTable.from_json)
    with blaming(folder):
        return StudyTable.from_json(first_study(folder))


def study_designs(folder: Path) -> tuple[Design, dict[int, Design]]:
    """The floating-point design, and quantised ones by coefficient bits. The first release kept none."""
    if not (file := folder / _RESULT_FILE).is_file():
        return read_design(folder / _FIRST_RELEASES_DESIGN), {}
    widths = read_record(file, lambda data: typed(data.get("overlaid"), _Widths, "overlaid"))
    design, *others = (read_design(folder / _DESIGN_FILE.format(n)) for n in range(len(widths) + 1))
    return design, dict(zip(widths, others, strict=True))
