"""A build folder: opening one, and knowing which of its files are ours."""

import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any, get_args

from fbhw.bank.design import Design
from fbhw.bank.use import SPLIT, Use
from fbhw.errors import InputError
from fbhw.formats.use_keys import use_from_data
from fbhw.plan.core import CorePlan
from fbhw.spec import Spec
from fbhw.spec.arguments import path_argument
from fbhw.spec.keys import OneOf, checked
from fbhw.spec.tables import SIDES, Side, Target
from fbhw.store.writing import Content, check_folder, is_inside, recover, write_files
from fbhw.version import FORMAT, USES_FORMAT

MAX_JSON_BYTES = 1 << 28
SPEC_MARK = "# Written by fbhw build."
"""How a build's `spec.toml` starts, which tells it from one that the user wrote."""
COPYING_SECONDS = 1
"""Files whose times are closer than this may have been copied together, in any order."""
DIGEST_KEY = "made_from_sha256"
"""The manifest's record of what decided the integers. The first release wrote none."""

# What later commands add to a build, and what is out of date once the build is replaced.
WAVE_FILES = tuple(f"waves/{side}.{suffix}" for side in SIDES for suffix in ("fst", "vcd"))
SYNTHESIS_TARGETS = (*(target for target in get_args(Target) if target != "generic"), "gatemate", "efinix")
SYNTHESIS_FILES = tuple(f"synth-{target}.json" for target in SYNTHESIS_TARGETS)
RESULT_FILES = ("verify.json", *SYNTHESIS_FILES, *WAVE_FILES)


@dataclass(frozen=True, eq=False)
class Build:
    """A folder that `fbhw build` wrote, as `open_build` returns it. Each file is read when first needed.

    `manifest` is `manifest.json`: the figures, formats and costs. `design` is the bank in floating point,
    `quantized` the same with the hardware's coefficients, and `plans` what each core computes.
    """

    folder: Path
    manifest: Mapping[str, Any]

    def __init_subclass__(cls) -> None:
        # Or `dataclass` would give a subclass a repr of every field, with the whole manifest in it.
        cls.__repr__ = Build.__repr__  # type: ignore[method-assign]

    def __repr__(self) -> str:
        from fbhw.report.notebook import bank_repr

        return bank_repr(f"Build in {self.folder}", self.manifest)

    def _repr_html_(self) -> str:
        from fbhw.report.notebook import build_html

        return build_html(self.folder, self.manifest, self.design, self.quantized)

    @property
    def name(self) -> str:
        return str(self.manifest["name"])

    @property
    def meets_limits(self) -> bool:
        return self.manifest.get("meets_limits") is True

    @property
    def use(self) -> Use:
        """What the cores are for. With it, `FloatModel` and the functions beside it compute what they do."""
        return use_from_data(self.manifest)

    def module(self, side: Side) -> str:
        """The name of a core's top module."""
        return str(self._core(side)["module"])

    def rtl(self, side: Side) -> Path:
        """A core's Verilog file."""
        file: Path = self.folder / self._core(side)["file"]
        if not file.is_file():
            raise InputError(f"{file}: no such file; `fbhw build` writes it")
        return file

    def _core(self, side: Side) -> Any:
        return self.manifest["cores"][checked("side", side, OneOf(SIDES))]

    def is_newer(self, file: Path) -> bool:
        """Whether a file was changed after the build, as far as the times can tell."""
        return file.stat().st_mtime > (self.folder / "manifest.json").stat().st_mtime + COPYING_SECONDS

    @cached_property
    def spec(self) -> Spec:
        """The build's own spec: building it gives the same ports and words."""
        from fbhw.store.source import as_spec

        return as_spec(self.folder / "spec.toml")

    @cached_property
    def design(self) -> Design:
        """The floating-point design."""
        from fbhw.formats.design_file import read_design

        return read_design(self.folder / "design.json")

    @cached_property
    def quantized(self) -> Design:
        """The exact values that the hardware's filters multiply by."""
        from fbhw.formats.design_file import read_design

        return read_design(self.folder / "quantized.json")

    @cached_property
    def plans(self) -> dict[Side, CorePlan]:
        """What the "analysis" and the "synthesis" core compute. Give one to `IntegerModel` or `Core`."""
        from fbhw.plan.storing import plan_from_data

        file = self.folder / "plan.json"
        data = read_json(file)
        try:
            plans = {side: plan_from_data(data.get(side)) for side in SIDES}
        except InputError as error:
            raise InputError(f"{file}: {error}") from error
        if any(plan.use != self.use for plan in plans.values()):
            raise InputError(f"{file}: damaged, or another build's: its use is not that of manifest.json")
        return plans


def build_format(use: Use) -> int:
    return FORMAT if use == SPLIT else USES_FORMAT


def open_build(folder: str | PathLike[str]) -> Build:
    """Open a folder that `fbhw build` wrote, in this version or any earlier one.

    The result gives its `manifest`, `spec`, `use`, floating-point `design`, `quantized` design and the
    `plans` of both cores. A folder that holds no build, or a damaged one, raises `InputError`.
    """
    folder = path_argument("folder", folder)
    if not folder.is_dir():
        raise InputError(f"{folder}: no such folder; give one that `fbhw build` wrote")
    recover(folder)
    file = folder / "manifest.json"
    if not file.exists():
        raise InputError(
            f"{folder}: not a build folder, since it has no manifest.json; `fbhw build` makes one"
        )
    manifest = read_json(file)
    _check_manifest(file, manifest)
    return Build(folder, manifest)


class _OtherFormat(InputError):
    """A file that a later version wrote."""


def read_json(file: Path) -> dict[str, Any]:
    """One of our JSON files, unless it is damaged or of a newer format."""
    try:
        if file.stat().st_size > MAX_JSON_BYTES or not file.is_file():
            raise InputError(f"{file}: must be a file of at most {MAX_JSON_BYTES >> 20} MiB")
        content = file.read_bytes()
    except OSError as error:
        raise InputError(f"{file}: {error.strerror}") from error
    try:
        data = json.loads(content)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{file}: damaged, not valid JSON: {error}") from error
    if not isinstance(data, dict):
        raise InputError(f"{file}: damaged, not a JSON object")
    if data.get("format", FORMAT) not in (FORMAT, USES_FORMAT):
        raise _OtherFormat(
            f"{file}: format = {data['format']!r:.60}, but this fbhw reads only formats {FORMAT} and "
            f"{USES_FORMAT}; upgrade it"
        )
    return data


def _check_manifest(file: Path, manifest: dict[str, Any]) -> None:
    def is_identifier(value: object) -> bool:
        return isinstance(value, str) and re.fullmatch(r"[A-Za-z_]\w*", value, re.ASCII) is not None

    def is_count(value: object) -> bool:
        return type(value) is int and 0 < value < 1 << 62

    rules = {"name": (is_identifier, "an identifier"), "bands": (is_count, "a whole number from 1 up")}
    for side in SIDES:
        rules[f"cores.{side}.module"] = rules["name"]
        rules[f"cores.{side}.file"] = (lambda value: is_inside(value), "a path within the folder")
        rules[f"cores.{side}.clocks_per_sample"] = rules[f"cores.{side}.latency_cycles"] = rules["bands"]
    for key, (accepts, accepted) in rules.items():
        value: Any = manifest
        for part in key.split("."):
            value = value.get(part) if isinstance(value, dict) else None
        if not accepts(value):
            found = "is missing" if value is None else f"= {value!r:.60}"
            raise InputError(f"{file}: damaged: {key} {found}; it must be {accepted}")
    try:
        use_from_data(manifest)
    except InputError as error:
        raise InputError(f"{file}: damaged: {error}") from None


def check_output(folder: Path, names: Iterable[str]) -> None:
    """Refuse a folder in which writing these files would overwrite one that is not ours."""
    check_folder(folder)
    recover(folder)
    ours = _listed(folder)
    # With its manifest gone, a build is still known by its spec, and may be built over.
    if not ours and is_our_spec(folder / "spec.toml"):
        return
    for name in names:
        if (folder / name).exists() and not _is_listed(folder, name, ours) and not _recognised(folder / name):
            raise InputError(
                f"{folder / name}: fbhw did not write this, and will not overwrite it; "
                "move it, or choose another folder with -o"
            )


def replace_contents(folder: Path, files: Mapping[str, Content], keep: Iterable[str] = ()) -> None:
    """Put `files` in place of whatever an earlier build or design left, but for `keep`. Other files stay."""
    check_output(folder, files)
    stale = _listed(folder) or set(RESULT_FILES if is_our_spec(folder / "spec.toml") else ())
    write_files(folder, files, remove=stale - set(keep))


def holds_build(folder: Path) -> bool:
    return bool(_listed(folder))


def _listed(folder: Path) -> set[str]:
    """The files that belong to the build in `folder`, if there is one."""
    try:
        manifest = read_json(folder / "manifest.json")
    except InputError as error:
        # Which files a later version's build has is unknown, so writing over it would leave a mixture.
        if isinstance(error, _OtherFormat) and is_our_spec(folder / "spec.toml"):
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
    return _starts(file, re.escape(SPEC_MARK))


def _recognised(file: Path) -> bool:
    """Whether a file is one of those that `fbhw design` and `fbhw study` write, with no manifest."""
    marks = {
        "report.html": r'.*<meta name="generator" content="fbhw">',
        "design.json": r'\s*\{\s*"format":.*"bands":',
    }
    return file.name in marks and _starts(file, marks[file.name])


def _starts(file: Path, pattern: str) -> bool:
    if not file.is_file():
        return False
    with file.open(encoding="utf-8-sig", errors="replace") as text:
        return re.match(pattern, text.read(1000), re.DOTALL) is not None
