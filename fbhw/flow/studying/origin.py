"""Where a study's spec comes from: each point's is read from there, as `fbhw build` would read it."""

import shlex
from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from fbhw.results.study_points import Setting, overrides_of
from fbhw.spec.reader import spec_mapping, with_overrides
from fbhw.spec.toml_text import load_toml
from fbhw.store.source import ReadSpec, SpecSource, as_spec, read_file, read_source


class Origin:
    """A file, or tables, under the `overrides` of `--set`. It may lack keys that each point adds."""

    def __init__(
        self, file: Path | None, overrides: Sequence[str] = (), tables: Mapping[str, Any] | None = None
    ) -> None:
        self._file, self._overrides = file, list(overrides)
        # A pipe can be read only once.
        self._tables = load_toml(file) if file and not file.is_file() else tables

    @classmethod
    def of(cls, source: "SpecSource | Origin") -> "Origin":
        if isinstance(source, Origin):
            return source
        if isinstance(source, str | PathLike):
            return cls(Path(source))
        return cls(None, tables=source if isinstance(source, Mapping) else spec_mapping(as_spec(source)))

    def read(self, settings: Mapping[str, Setting]) -> ReadSpec:
        overrides = [*self._overrides, *overrides_of(settings)]
        if self._tables is None:
            return read_file(self._file, overrides)
        if not overrides and not self._file:
            return read_source(self._tables)
        return read_source(with_overrides(self._tables, overrides, self._file))

    def command(self, settings: Mapping[str, Setting]) -> str:
        """That builds a point. SPEC stands for tables that are in no file."""
        file = ["SPEC"] if self._tables is not None else [str(self._file)] if self._file else []
        kept = [one for one in self._overrides if one.partition("=")[0].strip() not in settings]
        options = set_options([*kept, *overrides_of(settings)])
        return f"{shlex.join(['fbhw', 'build', *file])} {options} -o build"


def set_options(overrides: Sequence[str]) -> str:
    return shlex.join(word for override in overrides for word in ("--set", override))
