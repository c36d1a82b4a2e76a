"""The ways in to a checked spec: a TOML file, `--set` overrides, a mapping, or a `Spec` built in Python."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields, is_dataclass
from numbers import Real
from pathlib import Path
from typing import Any

from fbhw.errors import InputError
from fbhw.spec.assemble import DEFAULT_LIMITS, DEFAULT_NAME, KeyValues, assemble, flatten, is_file, limit_key
from fbhw.spec.edges import PASSBAND_KEYS, STOPBAND_KEYS, WIDTH_KEYS
from fbhw.spec.keys import RULES, TABLES, File, Name, Refusal, checked, unknown_key
from fbhw.spec.rates import BEAT_KEYS
from fbhw.spec.tables import OTHER_TABLES, Spec, limit_table
from fbhw.spec.toml_text import load_toml, parse_toml
from fbhw.textfile import shown

_WIDTHS, _PASSBAND, _STOPBAND = (
    {f"bank.{key}" for key in group} for group in (WIDTH_KEYS, PASSBAND_KEYS, STOPBAND_KEYS)
)
_HERTZ = {"hardware.clock_hz", "hardware.sample_rate_hz"}
_SOURCES = {"prototype.file", "prototype.taps"}
_STAGE_WIDTHS = "fixed.data_bits"
_COEFFICIENT_WIDTHS, _RECORDED_WIDTHS = "fixed.coefficient_bits", "fixed.table_bits"


def read_spec(path: Path | str | None, overrides: Sequence[str] = ()) -> Spec:
    """Read and check the spec in the TOML file at `path`. If that is None, `overrides` are the whole spec.

    Each override is a string such as "bank.bands=32", as `--set` takes. Raises InputError for a bad spec.
    """
    path = None if path is None else checked("path", path, File())
    overrides = _strings(overrides)
    if path is None and not overrides:
        raise InputError(
            "there is no spec: give a TOML file (see `fbhw init`), or at least --set bank.bands=8"
        )
    return with_overrides(load_toml(path) if path else {}, overrides, path)


def with_overrides(tables: Mapping[str, object], overrides: Sequence[str], path: Path | None) -> Spec:
    """As `read_spec`, for `tables` that are loaded already: from `path`, or from no file."""
    folder = Path() if path is None else path.parent
    overridden: KeyValues = {}
    try:
        settings = ({"name": path.stem.strip() or DEFAULT_NAME} if path else {}) | flatten(tables)
        for override in overrides:
            key, value = _parse_override(override, settings, folder)
            settings[key] = overridden[key] = value
            if key == _COEFFICIENT_WIDTHS and _RECORDED_WIDTHS not in overridden:
                settings.pop(_RECORDED_WIDTHS, None)
        return assemble(flatten(_without_replaced(settings, overridden)), folder)
    except Refusal as refusal:
        sources = ["--set" if path is None or key in overridden else str(path) for key in refusal.keys]
        hint = " (--set KEY=auto takes a key out of the spec)" if len(set(sources)) > 1 else ""
        raise InputError(f"{' and '.join(dict.fromkeys(sources))}: {refusal}{hint}") from None


def check_override(override: str) -> None:
    """Refuse an override that no spec could take: its key is unknown, or its value out of range."""
    key, value = _parse_override(override, {}, Path())
    if value is not None:
        checked(key, value, RULES[key])


def spec_from_mapping(mapping: Mapping[str, object], folder: Path | str = ".") -> Spec:
    """Make a checked spec of a mapping laid out like the TOML file, such as {"bank": {"bands": 8}}.

    A relative `prototype.file` starts from `folder`. `prototype.taps` may be a list or an array. Raises
    InputError for a bad spec.
    """
    if not isinstance(mapping, Mapping):
        raise InputError(f'mapping = {shown(mapping)}: expected tables such as {{"bank": {{"bands": 8}}}}')
    try:
        start = "." if isinstance(folder, str) and not folder else folder
        return assemble(flatten(mapping), checked("folder", start, File()))
    except Refusal as refusal:
        raise InputError(str(refusal)) from None


def check_spec(spec: Spec) -> Spec:
    """A spec that was constructed or changed in Python, checked, with default limits and a legal name."""
    return spec_from_mapping(spec_mapping(spec))


def spec_mapping(spec: Spec) -> dict[str, Any]:
    """The inverse of `spec_from_mapping`: every key that has a value, but those that hertz give again."""
    if not isinstance(spec, Spec) or not isinstance(spec.filled, Mapping):
        raise InputError(f"spec = {shown(spec)}: expected a Spec, as read_spec and spec_from_mapping give")
    mapping: dict[str, Any] = {"name": spec.name}
    for name in TABLES:
        table = getattr(spec, name)
        if is_dataclass(table) and not isinstance(table, type):
            table = {field.name: getattr(table, field.name) for field in fields(table)}
        if isinstance(table, Mapping):
            table = {key: value for key, value in table.items() if value is not None}
        mapping[name] = table

    hardware = mapping["hardware"]
    if isinstance(hardware, dict) and {"clock_hz", "sample_rate_hz"} <= hardware.keys():
        # Left out, they follow a change to the rates or the channels. A new HardwareSpec has 1 for both.
        for key in BEAT_KEYS:
            value = hardware.get(key)
            if isinstance(value, Real) and value in (spec.filled.get(f"hardware.{key}"), 1):
                del hardware[key]
    for name in spec.default_build_limits:
        table = mapping[limit_table(name)]
        table[name] = mapping.setdefault(DEFAULT_LIMITS, {})[name] = float(table[name])
    return mapping


def _strings(overrides: object) -> list[str]:
    if isinstance(overrides, str):
        return [overrides]
    if isinstance(overrides, Iterable) and not isinstance(overrides, Mapping):
        strings = list(overrides)
        if all(isinstance(override, str) for override in strings):
            return strings
    raise InputError(f'overrides = {shown(overrides)}: expected strings, such as ["bank.bands=32"]')


def _without_replaced(settings: KeyValues, overridden: KeyValues) -> KeyValues:
    """Without the file's keys that say in another form what an override says."""
    replaced = _PASSBAND | _STOPBAND if overridden.keys() & _WIDTHS else set()
    for edge in _PASSBAND, _STOPBAND:
        if overridden.keys() & edge:
            replaced |= edge | _WIDTHS
    given = {key: value for key, value in overridden.items() if value is not None}
    beat = {f"hardware.{key}" for key in BEAT_KEYS}
    # Hertz are never replaced in turn: they are a requirement, and the core would silently fall behind it.
    from_hertz = given.keys() & _HERTZ and all(settings.get(key) is not None for key in _HERTZ)
    if from_hertz or any(given.get(key, 1) != 1 for key in beat):
        replaced |= beat
    if given.keys() & _SOURCES:
        replaced |= _SOURCES
    kept = {key: value for key, value in settings.items() if key in overridden or key not in replaced}
    if isinstance(defaults := kept.get(DEFAULT_LIMITS), Mapping):
        kept[DEFAULT_LIMITS] = {key: limit for key, limit in defaults.items() if limit_key(key) not in given}
    return kept


def _coefficient_widths(settings: KeyValues) -> object:
    """What `settings` say of the coefficients' widths, by name, so that one of them can be changed."""
    bits, recorded = (
        settings.get(_COEFFICIENT_WIDTHS),
        RULES[_RECORDED_WIDTHS].accept(settings.get(_RECORDED_WIDTHS)),
    )
    if not isinstance(bits, int):
        return bits
    return recorded if recorded and max(recorded.values()) == bits else {OTHER_TABLES: bits}


def _parse_override(override: str, settings: KeyValues, folder: Path) -> tuple[str, object]:
    """The key and its new value. `auto` takes a key out, so its value is None."""
    key, equals, text = (part.strip() for part in override.partition("="))
    if not equals:
        raise InputError(f"--set {shown(override)}: expected table.key=value, such as bank.bands=32")
    leaf = key.rpartition(".")[2]
    value: object
    try:
        (value,) = parse_toml(f"value = {text}").values()
    except ValueError:
        value = text

    for table, each in (_STAGE_WIDTHS, "stage"), (_COEFFICIENT_WIDTHS, "filter"):
        if key.startswith(f"{table}."):
            widths = (settings.get(table) if table == _STAGE_WIDTHS else _coefficient_widths(settings)) or {}
            if not isinstance(widths, Mapping) or (
                value == "auto" and OTHER_TABLES in widths.keys() - {leaf}
            ):
                raise InputError(
                    f"--set {shown(override)}: {table} is one width for every {each}, not a table; "
                    f"put --set {table}=auto before this"
                )
            widths = {**widths, key.removeprefix(f"{table}."): value}
            return table, {name: width for name, width in widths.items() if width != "auto"}
    if key.startswith(f"{_RECORDED_WIDTHS}."):
        raise InputError(f"--set {shown(override)}: the key for that is {_COEFFICIENT_WIDTHS}.{leaf}")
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
    file = rule.accept(value) if isinstance(rule, File) else None
    if file and not is_file(folder / file) and is_file(file):
        return key, file.absolute()
    return key, value
