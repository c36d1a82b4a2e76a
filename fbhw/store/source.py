"""Taking a spec from wherever a command is given one, with the rules for a build's own `spec.toml`."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any

from fbhw.errors import InputError
from fbhw.spec import Spec, check_spec, read_spec, spec_from_mapping
from fbhw.spec.rates import BEAT_KEYS
from fbhw.spec.reader import load_toml
from fbhw.spec.tables import TransformKind
from fbhw.store.folder import DIGEST_KEY, is_our_spec, read_json

logger = logging.getLogger(__name__)

_HERTZ_KEYS = ("sample_rate_hz", "clock_hz")


@dataclass(frozen=True)
class ReadSpec:
    """A spec as a command is to take it, and the tables that its file spells out, if it has one."""

    spec: Spec
    written: Mapping[str, Any]


SpecSource = Spec | ReadSpec | Mapping[str, Any] | str | PathLike[str]
"""A spec, its tables as a dictionary, or the path of its file."""


def as_spec(source: SpecSource) -> Spec:
    return read_source(source).spec


def read_source(source: SpecSource) -> ReadSpec:
    """The checked spec. Anything that is no `SpecSource` is refused."""
    if isinstance(source, ReadSpec):
        return source
    if isinstance(source, str | PathLike):
        return read_file(Path(source))
    if not isinstance(source, Spec | Mapping):
        raise InputError(
            f"spec has the type {type(source).__name__}: expected a Spec, a dictionary or the path of a file"
        )
    spec = check_spec(source) if isinstance(source, Spec) else spec_from_mapping(source)
    return ReadSpec(_as_first_built(spec, ()), {})


def read_file(file: Path | None, overrides: Sequence[str] = ()) -> ReadSpec:
    """As `read_spec`. In a build's own spec, a new rate replaces the stored one, whichever way it is put."""
    written = written_tables(file) if file else {}
    settings = {key.strip(): value.strip() for key, _, value in (one.partition("=") for one in overrides)}
    displaced = _displaced_rates(written, settings) if file and is_our_spec(file) else []
    spec = read_spec(file, [*(f"hardware.{key}=auto" for key in displaced), *overrides])
    if "clock_hz" in displaced:
        logger.warning(
            "%s: the rate given with --set replaces hardware.clock_hz, so it may not keep up", file
        )
    return ReadSpec(_as_first_built(spec, [*settings, *_dotted(written)]), written)


def build_folder(spec: Spec) -> Path | None:
    """The folder of the `design.json` that the spec takes as its prototype, which may be a build's."""
    file = spec.prototype.file
    return file.parent if isinstance(file, Path) and file.name == "design.json" else None


def first_transform(bands: int) -> TransformKind:
    """The transform that a build has if its spec has no `fixed.transform`."""
    return "fast" if bands > 2 and bands.bit_count() == 1 else "matrix"


def _as_first_built(spec: Spec, stated: Sequence[str]) -> Spec:
    """A spec that a build wrote before there was a choice keeps that build's transform and back end."""
    folder = build_folder(spec)
    is_filled_in = spec.prototype.structure != "auto" and spec.prototype.orders_given
    if folder is None or not is_filled_in or not _predates_the_keys(folder):
        return spec
    stated = [*stated, *_dotted(written_tables(folder / "spec.toml"))]
    if spec.fixed.transform == "auto" and "fixed.transform" not in stated:
        spec = replace(spec, fixed=replace(spec.fixed, transform=first_transform(spec.bank.bands)))
    if spec.hardware.schedule == "auto" and "hardware.schedule" not in stated:
        if spec.hardware.clocks_per_sample > 1:
            logger.info("Keeping the pipeline of %s; --set hardware.schedule=auto frees the choice", folder)
        spec = replace(spec, hardware=replace(spec.hardware, schedule="pipeline"))
    return spec


def _predates_the_keys(folder: Path) -> bool:
    try:
        manifest = read_json(folder / "manifest.json")
    except InputError:
        return is_our_spec(folder / "spec.toml")
    return "cores" in manifest and DIGEST_KEY not in manifest


def _displaced_rates(written: Mapping[str, Any], settings: Mapping[str, str]) -> list[str]:
    """The stored keys that would contradict a new rate. `read_spec` sees to hertz that are overrides."""
    hardware = written.get("hardware")
    if not isinstance(hardware, dict) or not hardware.keys() >= set(_HERTZ_KEYS):
        return []
    if any(f"hardware.{key}" in settings for key in _HERTZ_KEYS):
        return []
    if any(settings.get(f"hardware.{key}", "auto") != "auto" for key in BEAT_KEYS):
        return ["clock_hz"]
    # Rates in hertz may have been written into the file, beside the defaults that the build spelt out.
    return [key for key in BEAT_KEYS if hardware.get(key) == 1]


def written_tables(file: Path) -> dict[str, Any]:
    """Nothing for a file that cannot be read twice or at all: `read_spec` says what is wrong with one."""
    try:
        if file.is_file():
            return load_toml(file)
    except (InputError, OSError):
        pass
    return {}


def _dotted(tables: Mapping[str, Any]) -> list[str]:
    return [f"{name}.{key}" for name, table in tables.items() if isinstance(table, dict) for key in table]
