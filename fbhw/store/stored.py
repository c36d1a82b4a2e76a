"""The folder of either `fbhw design` or `fbhw build`, for commands that can do without hardware."""

from pathlib import Path

from fbhw.bank.design import Design
from fbhw.bank.use import Use
from fbhw.formats.design_file import read_design_and_use
from fbhw.store.folder import open_build
from fbhw.store.writing import recover


def has_hardware(folder: Path) -> bool:
    return (folder / "manifest.json").exists()


def stored_design(folder: Path) -> Design:
    """The floating-point design."""
    return stored_bank(folder)[0]


def stored_bank(folder: Path) -> tuple[Design, Use]:
    """The floating-point design, and what it is used for."""
    recover(folder)
    if (folder / "design.json").exists() and not has_hardware(folder):
        return read_design_and_use(folder / "design.json")
    build = open_build(folder)
    return build.design, build.use
