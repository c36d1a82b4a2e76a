"""The folder of either `fbhw design` or `fbhw build`, for commands that can do without hardware."""

from pathlib import Path

from fbhw.bank.design import Design
from fbhw.formats.design_file import read_design
from fbhw.store.folder import open_build
from fbhw.store.writing import recover


def has_hardware(folder: Path) -> bool:
    return (folder / "manifest.json").exists()


def stored_design(folder: Path) -> Design:
    """The floating-point design."""
    recover(folder)
    if (folder / "design.json").exists() and not has_hardware(folder):
        return read_design(folder / "design.json")
    return open_build(folder).design
