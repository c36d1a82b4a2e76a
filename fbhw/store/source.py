"""Taking a spec from wherever a command is given one, with the rules for a build's own `spec.toml`."""

import logging
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from fbhw.errors import InputError
from fbhw.results.records import Json
from fbhw.spec import Spec, check_spec, read_spec, spec_from_mapping
from fbhw.spec.rates import BEAT_KEYS
from fbhw.store.older.specs import as_built
from fbhw.store.ownership import is_our_spec, written_tables

logger = logging.getLogger(__name__)

_HERTZ_KEYS = ("sample_rate_hz", "clock_hz")


@dataclass(frozen=True)
class ReadSpec:
    """A spec as a command is to take it, and the tables that its file spells out, if it has one."""

    spec: Spec
    written: Json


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
        found = type(source).__name__
        raise InputError(f"spec has the type {found}: expected a Spec, a dictionary or the path of a file")
    spec = check_spec(source) if isinstance(source, Spec) else spec_from_mapping(source)
    return ReadSpec(_as_built(spec, {}), {})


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
    return ReadSpec(_as_built(spec, written, settings), written)


def build_folder(spec: Spec) -> Path | None:
    """The folder of the `design.json` that the spec takes as its prototype, which may be a build's."""
    file = spec.prototype.file
    return file.parent if isinstance(file, Path) and file.name == "design.json" else None


def _as_built(spec: Spec, written: Json, overridden: Collection[str] = ()) -> Spec:
    """The spec of an earlier release's build keeps the meaning that it had."""
    folder = build_folder(spec)
    if folder is None or spec.prototype.structure == "auto" or not spec.prototype.orders_given:
        return spec
    tables = [*written.items(), *written_tables(folder / "spec.toml").items()]
    stated = [f"{name}.{key}" for name, table in tables if isinstance(table, dict) for key in table]
    return as_built(spec, folder, [*overridden, *stated], overridden)


def _displaced_rates(written: Json, settings: Mapping[str, str]) -> list[str]:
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
