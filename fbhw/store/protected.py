"""The files of a build, a design or a study, which no output that a user names may replace."""

import glob
import os
from fnmatch import fnmatchcase
from pathlib import Path

from fbhw.errors import InputError
from fbhw.store.ownership import RESULT_FILES, holds_build, is_our_spec, is_recognised
from fbhw.store.writing import HIDDEN

BUILD_FILES = ("spec.toml", "design.json", "quantized.json", "plan.json", "manifest.json", "report.html")
"""Those that every build has, whatever its name."""
_OTHERS = ("study.csv", f"{HIDDEN}*", "*.core", "rtl/*.v", "tb/*.v", "templates/*.v", "templates/*.vhd")


def check_not_protected(file: Path, folder: Path) -> None:
    """Refuse `file` if a command keeps that name in `folder`, or in any other folder that fbhw wrote."""
    # A folder may lie on the way as it was named, or on the way that its links take.
    around = dict.fromkeys([*file.absolute().parents, *Path(os.path.realpath(file)).parents])
    for owner in (folder, *filter(_is_ours, around)):
        patterns = _patterns(owner)
        if any(is_same_file(file, own) for pattern in patterns for own in owner.glob(pattern)):
            raise InputError(f"{file}: this file is part of {owner}, and would be lost; choose another name")
        if any(_clashes(file, owner / pattern) for pattern in patterns):
            raise InputError(f"{file}: in {owner}, fbhw keeps this name for its own; choose another")


def is_same_file(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except OSError:  # One is not there, or out of reach.
        return False


def _clashes(file: Path, pattern: Path) -> bool:
    """In any case of letters. Nor may `file` take the place of the folder, or make a folder of the name."""
    path, folder = (Path(os.path.realpath(one).casefold()) for one in (file, pattern.parent))
    return path == folder or (
        path.is_relative_to(folder)
        and fnmatchcase(path.relative_to(folder).parts[0], pattern.name.casefold())
    )


def _is_ours(folder: Path) -> bool:
    marks = {"spec.toml": is_our_spec, "design.json": is_recognised, "report.html": is_recognised}
    try:
        return (
            any(os.access(folder / name, os.R_OK) and says(folder / name) for name, says in marks.items())
            or (folder / f"{HIDDEN}study").is_dir()
            or holds_build(folder)
        )
    except OSError:  # A folder far above, which is someone else's.
        return False


def _patterns(folder: Path) -> list[str]:
    """Of all that is there, and of all that a later command may add."""
    # Exported headers may lie beside the C model, once its name is known. The FuseSoC file has that name.
    names = [glob.escape(file.stem) for file in folder.glob("*.core")] or ["*"]
    return [*BUILD_FILES, *RESULT_FILES, *_OTHERS, *(f"c/{name}.[ch]" for name in names)]
