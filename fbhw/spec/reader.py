"""The ways in to a checked spec: a TOML file, `--set` overrides, a mapping, or a `Spec` built in Python."""

import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any

from fbhw.errors import InputError
from fbhw.spec.assemble import DEFAULT_NAME, Settings, assemble, flatten, is_file
from fbhw.spec.keys import RULES, TABLES, File, Name, Refusal, unknown_key
from fbhw.spec.rates import beat_from_hertz
from fbhw.spec.tables import HardwareSpec, Spec
from fbhw.textfile import read_text, shown

MAX_SPEC_BYTES = 1 << 20
_LONGEST_LINE = 10_000  # tomllib takes time and memory by the square of a dotted key's length.
_ALTERNATIVES = {"bank.rolloff": "bank.stopband_edge", "bank.stopband_edge": "bank.rolloff"}
_STAGE_WIDTHS = "fixed.data_bits"


def read_spec(path: Path | str | None, overrides: Sequence[str] = ()) -> Spec:
    """The spec in a TOML file, or in none, changed by overrides of the form `table.key=value`."""
    path = None if path is None else Path(path)
    folder = Path() if path is None else path.parent
    if path is None and not overrides:
        raise InputError(
            "there is no spec: give a TOML file (see `fbhw init`), or at least --set bank.bands=8"
        )
    overridden: Settings = {}
    try:
        settings = {} if path is None else {"name": path.stem.strip() or DEFAULT_NAME} | flatten(_load(path))
        for override in [overrides] if isinstance(overrides, str) else overrides:
            key, value = _parse_override(override, settings, folder)
            if key in _ALTERNATIVES and _ALTERNATIVES[key] not in overridden:
                settings.pop(_ALTERNATIVES[key], None)
            settings[key] = overridden[key] = value
        return assemble(flatten(settings), folder)
    except Refusal as refusal:
        sources = ["--set" if path is None or key in overridden else str(path) for key in refusal.keys]
        hint = " (--set KEY=auto takes a key out of the spec)" if len(set(sources)) > 1 else ""
        raise InputError(f"{' and '.join(dict.fromkeys(sources))}: {refusal}{hint}") from None


def spec_from_mapping(mapping: Mapping[str, object], folder: Path | str = ".") -> Spec:
    """The spec in a mapping laid out like the TOML file. A relative `prototype.file` starts from `folder`."""
    try:
        return assemble(flatten(mapping), Path(folder))
    except Refusal as refusal:
        raise InputError(str(refusal)) from None


def check_spec(spec: Spec) -> Spec:
    """A spec that was constructed or changed in Python, checked, with default limits and a legal name."""
    return spec_from_mapping(spec_mapping(spec))


def spec_mapping(spec: Spec) -> dict[str, Any]:
    """The inverse of `spec_from_mapping`: every key that has a value."""
    mapping: dict[str, Any] = {"name": spec.name}
    for name in TABLES:
        table = getattr(spec, name)
        if is_dataclass(table):
            values = {field.name: getattr(table, field.name) for field in fields(table)}
            table = {key: value for key, value in values.items() if value is not None}
        mapping[name] = table
    if isinstance(spec.hardware, HardwareSpec):
        # The rates in hertz give these again, and can then be changed without them.
        for key, value in _beat_from_hertz(spec).items():
            if mapping["hardware"].get(key) in (1, value):
                del mapping["hardware"][key]
    return mapping


def _beat_from_hertz(spec: Spec) -> dict[str, int]:
    try:
        return beat_from_hertz(spec.hardware, spec.bank.bands) or {}
    except (Refusal, ArithmeticError, AttributeError, TypeError, ValueError):
        return {}  # `assemble` says what is wrong.


def _toml(text: str) -> dict[str, Any]:
    """Raises ValueError for anything that is not TOML."""
    if any(len(line) > _LONGEST_LINE for line in text.split("\n")):
        raise ValueError(f"a line is over the limit of {_LONGEST_LINE} characters")
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise ValueError("brackets are nested too deeply") from None


def _load(path: Path) -> dict[str, Any]:
    text = read_text(path, MAX_SPEC_BYTES)
    # Web pages and word processors put in spaces and minus signs that look right and are not ASCII.
    text = re.sub(r"(=\s*)[−–](?=\d)", r"\1-", re.sub("[\u00a0\u202f]", " ", text))
    try:
        return _toml(text)
    except ValueError as error:
        where = re.search(r"at line (\d+)", str(error))
        lines = text.split("\n")
        line = lines[int(where[1]) - 1] if where else lines[-1]
        hint = "; to build a design file, set prototype.file to it" if text.lstrip().startswith("{") else ""
        quote = f": {shown(line.strip())}" if line.strip() else ""
        raise InputError(f"{path}: not valid TOML: {str(error)[:200]}{quote}{hint}") from None


def _parse_override(override: str, settings: Settings, folder: Path) -> tuple[str, object]:
    """The key and its new value. `auto` takes a key out, so its value is None."""
    key, equals, text = (part.strip() for part in override.partition("="))
    if not equals:
        raise InputError(f"--set {shown(override)}: expected table.key=value, such as bank.bands=32")
    value: object
    try:
        (value,) = _toml(f"value = {text}").values()
    except ValueError:
        value = text

    if key.startswith(f"{_STAGE_WIDTHS}."):
        widths = settings.get(_STAGE_WIDTHS) or {}
        if not isinstance(widths, Mapping):
            raise InputError(
                f"--set {shown(override)}: {_STAGE_WIDTHS} is one width for every stage, not a table; "
                f"put --set {_STAGE_WIDTHS}=auto before this"
            )
        widths = {**widths, key.removeprefix(f"{_STAGE_WIDTHS}."): value}
        return _STAGE_WIDTHS, {stage: width for stage, width in widths.items() if width != "auto"}
    if key in TABLES:
        example = next(known for known in RULES if known.startswith(key))
        raise InputError(f"--set {shown(override)}: {key} is a table; set one of its keys, such as {example}")
    if key not in RULES:
        raise InputError(f"--set: {unknown_key(key)}")

    rule = RULES[key]
    if isinstance(rule, Name | File) and not isinstance(value, str):
        value = text
    if text == "auto" and not isinstance(rule, Name):
        return key, None
    # A path typed in a shell is as likely to start from there as from the spec.
    if (
        isinstance(rule, File)
        and (file := rule.accept(value))
        and not is_file(folder / file)
        and is_file(file)
    ):
        return key, file.absolute()
    return key, value
