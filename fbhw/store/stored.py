"""The folder of either `fbhw design` or `fbhw build`, for commands that can do without hardware."""

from pathlib import Path

from fbhw.bank.design import Design
from fbhw.bank.use import Use
from fbhw.formats.design_file import read_design_and_use
from fbhw.results.bank import Heading
from fbhw.results.records import typed
from fbhw.store.folder import Build, open_build
from fbhw.store.older.files import has_no_version
from fbhw.store.older.pages import NO_HEADING, is_of_study, old_design_heading, old_report
from fbhw.store.ownership import STUDY_MARK
from fbhw.store.reading import blaming, read_json
from fbhw.store.writing import recover


def design_heading(folder: Path) -> Heading | None:
    """The limits and the rate of the design in `folder`. None if a study has since reported there."""
    file = folder / "design.json"
    data = read_json(file)
    with blaming(file):
        if has_no_version(data):
            page = old_report(folder)
            return None if is_of_study(page) else typed(old_design_heading(page), Heading)
        heading = data.get("designed_for", NO_HEADING)  # A design that was taken out of a build has none.
        return None if (folder / STUDY_MARK).exists() else typed(heading, Heading, "designed_for")


def stored_bank(folder: Path) -> tuple[Design, Use, Build | None]:
    """The floating-point design, what it is used for, and its build if it has one."""
    recover(folder)
    if (folder / "design.json").exists() and not (folder / "manifest.json").exists():
        return *read_design_and_use(folder / "design.json"), None
    build = open_build(folder)
    return build.design, build.use, build
