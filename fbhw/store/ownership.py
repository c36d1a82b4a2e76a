"""Which files of a folder are ours, so that those are replaced and no others."""

import re
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from fbhw.errors import InputError
from fbhw.results.records import Json
from fbhw.spec.tables import SIDES
from fbhw.spec.toml_text import load_toml
from fbhw.store.reading import LaterFormat, read_json
from fbhw.store.writing import Content, check_folder, is_inside, recover, write_files
from fbhw.targets.devices import DEVICES

SPEC_MARK = "# Written by fbhw build."
"""How a build's `spec.toml` starts, which tells it from one that the user wrote."""
COPYING_SECONDS = 1
"""Files whose times are closer than this may have been copied together, in any order."""
STUDY_MARK = ".fbhw-study/reported"
"""Is there while `report.html` is a study's, and not that of a design in the same folder."""

# What later commands add to a build, and what is out of date once the build is replaced.
WAVE_FILES = tuple(f"waves/{side}.{suffix}" for side in SIDES for suffix in ("fst", "vcd"))
SYNTHESIS_FILES: dict[str, str] = {target: f"synth-{target}.json" for target in DEVICES}
RESULT_FILES = ("verify.json", *SYNTHESIS_FILES.values(), *WAVE_FILES)


def check_output(folder: Path, names: Collection[str]) -> None:
    """Refuse a folder in which writing these files would overwrite one that is not ours."""
    check_folder(folder)
    recover(folder)
    ours = _listed(folder)
    check_folder(folder, names, ours)
    # With its manifest gone, a build is still known by its spec, and may be built over.
    if not ours and is_our_spec(folder / "spec.toml"):
        return
    for name in names:
        file = folder / name
        if file.exists() and not _is_listed(folder, name, ours) and not is_recognised(file):
            raise InputError(
                f"{file}: fbhw did not write this, and will not overwrite it; "
                "move it, or choose another folder with -o"
            )


def replace_contents(folder: Path, files: Mapping[str, Content], keep: Iterable[str] = ()) -> None:
    """Put `files` in place of whatever an earlier build or design left, but for `keep`. Other files stay."""
    check_output(folder, files)
    stale = _listed(folder) or set(RESULT_FILES if is_our_spec(folder / "spec.toml") else ())
    write_files(folder, files, remove={*stale, STUDY_MARK} - set(keep))


def holds_build(folder: Path) -> bool:
    return bool(_listed(folder))


def _listed(folder: Path) -> set[str]:
    """The files that belong to the build in `folder`, if there is one."""
    try:
        manifest = read_json(folder / "manifest.json")
    except InputError as error:
        # Which files a later version's build has is unknown, so writing over it would leave a mixture.
        if isinstance(error, LaterFormat) and is_our_spec(folder / "spec.toml"):
            raise
        return set()
    names = manifest.get("files")
    if "cores" not in manifest or not isinstance(names, list):
        return set()
    return {*filter(is_inside, names), *RESULT_FILES}


def _is_listed(folder: Path, name: str, listed: set[str]) -> bool:
    """Windows and macOS find a listed file under a name in another case."""
    alike = [folder / other for other in listed if other.casefold() == name.casefold()]
    return any(file.exists() and file.samefile(folder / name) for file in alike)


def is_our_spec(file: Path) -> bool:
    """Whether a build wrote this spec, however it has been edited since."""
    return starts_with(file, re.escape(SPEC_MARK))


def is_recognised(file: Path) -> bool:
    """Whether a file is one of those that `fbhw design` and `fbhw study` write, with no manifest."""
    marks = {
        "report.html": r'.*<meta name="generator" content="fbhw">',
        "design.json": r'\s*\{\s*"format":.*"bands":',
    }
    return file.name in marks and starts_with(file, marks[file.name])


def starts_with(file: Path, pattern: str) -> bool:
    """Whether there is such a file, whose text starts as the regular expression says."""
    if not file.is_file():
        return False
    with file.open(encoding="utf-8-sig", errors="replace") as text:
        return re.match(pattern, text.read(1000), re.DOTALL) is not None


def is_newer(file: Path, folder: Path) -> bool:
    """Whether a file was changed after the build in `folder`, as far as the times can tell."""
    return file.stat().st_mtime > (folder / "manifest.json").stat().st_mtime + COPYING_SECONDS


def written_tables(file: Path) -> Json:
    """Nothing for a file that cannot be read twice or at all: `read_spec` says what is wrong with one."""
    with suppress(InputError, OSError):
        if file.is_file():
            return load_toml(file)
    return {}
