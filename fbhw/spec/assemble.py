"""From settings, each under its dotted key, to a checked spec with its defaults."""

import json
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from fbhw.spec.contradictions import contradictions
from fbhw.spec.keys import RULES, TABLES, Refusal, accepted, as_list, unknown_key
from fbhw.spec.names import identifier
from fbhw.spec.rates import BEAT_KEYS, hardware_spec
from fbhw.spec.tables import (
    DEFAULT_CREST_DB,
    BankSpec,
    FixedSpec,
    Limits,
    PrototypeSpec,
    Spec,
    build_limits,
    limit_table,
    with_default_limits,
)
from fbhw.textfile import read_text, shown

MAX_PROTOTYPE_BYTES = 64 << 20
DEFAULT_NAME = "bank"
DEFAULT_DISTORTION = 1e-3
DEFAULT_STOPBAND_DB = -80.0
TRANSMULTIPLEXER_LIMITS = Limits(stopband_db=-40.0, isi_db=-60.0, ici_db=-60.0)

DEFAULT_LIMITS = "default_limits"
"""The table in which a written spec records which of its limits were defaults. It sets nothing."""

KeyValues = dict[str, Any]
"""Values as TOML gives them, by key, on their way into the tables of a `Spec`."""


def flatten(tables: Mapping[str, object]) -> KeyValues:
    """Tables of keys as dotted keys. None stands for a key that is left out."""
    settings: KeyValues = {}
    for table, content in tables.items():
        if table in TABLES and isinstance(content, Mapping):
            settings |= {f"{table}.{key}": value for key, value in content.items()}
        elif table in TABLES:
            raise Refusal(f"{table} = {shown(content)}: expected a table, [{table}]", table)
        elif table in RULES or table == DEFAULT_LIMITS:
            settings[table] = content
        else:
            raise unknown_key(str(table))
    return {key: value for key, value in settings.items() if value is not None}


def assemble(settings: KeyValues, folder: Path) -> Spec:
    """The `Spec` for dotted keys and their values. A relative `prototype.file` starts from `folder`."""
    settings = dict(settings)
    recorded = _recorded_defaults(settings.pop(DEFAULT_LIMITS, {}))
    if as_list(settings.get("prototype.file")) is not None and "prototype.taps" not in settings:
        settings["prototype.taps"] = settings.pop("prototype.file")
    values = {key: accepted(key, value) for key, value in settings.items()}
    tables: dict[str, KeyValues] = {table: {} for table in TABLES}
    for key, value in values.items():
        table, _, name = key.partition(".")
        if name:
            tables[table][name] = value

    prototype = _prototype(tables["prototype"], folder)
    bank = _bank(tables["bank"], _stored_bank(prototype))
    spec = Spec(
        name=identifier(values.get("name", DEFAULT_NAME)),
        bank=bank,
        limits=_with_defaults(Limits(**tables["limits"]), bank, prototype),
        prototype=prototype,
        fixed=_fixed(tables["fixed"], bank),
        hardware=hardware_spec(tables["hardware"], bank.bands),
    )
    for refusal in contradictions(spec):
        raise refusal
    defaults = {
        name: float(limit)
        for name, limit in build_limits(spec).items()
        if limit_key(name) not in values or recorded.get(name) == limit
    }
    filled = {limit_key(name): limit for name, limit in defaults.items()}
    if spec.hardware.clock_hz and spec.hardware.sample_rate_hz:
        filled |= {f"hardware.{key}": getattr(spec.hardware, key) for key in BEAT_KEYS}
    return replace(with_default_limits(spec, defaults), filled=filled)


def limit_key(name: str) -> str:
    """The dotted key that sets the limit on a figure, or on the round-off."""
    return f"{limit_table(name)}.{name}"


def _recorded_defaults(table: object) -> KeyValues:
    if not isinstance(table, Mapping):
        raise Refusal(f"{DEFAULT_LIMITS} = {shown(table)}: expected a table like [limits]", DEFAULT_LIMITS)
    try:
        return {name: accepted(limit_key(name), limit) for name, limit in table.items()}
    except Refusal as refusal:
        raise Refusal(f"in [{DEFAULT_LIMITS}], {refusal}", DEFAULT_LIMITS) from None


def is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # A name that is too long, or a folder that may not be searched.
        return False


def _prototype(table: KeyValues, folder: Path) -> PrototypeSpec:
    prototype = PrototypeSpec(**table)
    if prototype.structure == "auto" and prototype.order is not None:
        prototype = replace(prototype, structure="direct")
    if prototype.file is None:
        return prototype
    if prototype.taps is not None:
        keys = "prototype.file", "prototype.taps"
        raise Refusal(f"{' and '.join(keys)} are two prototypes: give only one", *keys)
    file = folder / prototype.file
    if not is_file(file):
        reason = f"prototype.file = {shown(str(prototype.file))}: there is no file {str(file)[:300]!r}"
        raise Refusal(reason, "prototype.file")
    return replace(prototype, file=file.absolute())


def _stored_bank(prototype: PrototypeSpec) -> KeyValues:
    """The defaults that a design file gives [bank]. Damage is reported when the file is read whole."""
    if prototype.file is None or not prototype.from_design_file:
        return {}
    text = read_text(prototype.file, MAX_PROTOTYPE_BYTES)
    try:
        stored = json.loads(text)
        keys = ("bands", "rolloff", "modulation") if isinstance(stored, dict) else ()
        return {key: accepted(f"bank.{key}", stored.get(key)) for key in keys}
    except (ValueError, RecursionError):
        return {}


def _bank(table: KeyValues, defaults: KeyValues) -> BankSpec:
    if "rolloff" in table and "stopband_edge" in table:
        keys = "bank.rolloff", "bank.stopband_edge"
        raise Refusal(f"{' and '.join(keys)} are two ways to say one thing: give only one", *keys)
    table = defaults | table
    if "bands" not in table:
        raise Refusal(f"bank.bands is missing: expected {RULES['bank.bands'].expected}", "bank.bands")
    if "stopband_edge" in table:
        edge, bands = table.pop("stopband_edge"), table["bands"]
        # Rounding keeps 0.12 at 8 bands a roll-off of 0.92 and not 0.9199999999999999.
        table["rolloff"] = round(2 * bands * edge - 1, 14)
        if edge >= 1 or RULES["bank.rolloff"].accept(table["rolloff"]) is None:
            raise Refusal(
                f"bank.stopband_edge = {edge}: expected an edge, in units of pi, above {1 / (2 * bands):g} "
                f"(where neighbours cross, with {bands} bands) and below {min(2 / bands, 1):g}",
                "bank.stopband_edge",
            )
    return BankSpec(**table)


def default_fixed(bank: BankSpec) -> FixedSpec:
    """The `[fixed]` table of a spec that has none."""
    return _fixed({}, bank)


def _fixed(table: KeyValues, bank: BankSpec) -> FixedSpec:
    input_bits = table.get("input_bits", FixedSpec.input_bits)
    defaults: KeyValues = {"output_bits": input_bits}
    if bank.use == "transmultiplexer":
        defaults |= {"subband_bits": input_bits, "crest_db": DEFAULT_CREST_DB}
    return FixedSpec(**defaults | table)


def _with_defaults(limits: Limits, bank: BankSpec, prototype: PrototypeSpec) -> Limits:
    if prototype.imported:
        return limits
    if bank.use == "transmultiplexer":
        unset = {"stopband_db": None} if limits.holds_stopband else {}
        return replace(limits, **TRANSMULTIPLEXER_LIMITS.given() | unset | limits.given())
    if limits.distortion is None and prototype.method in ("minimax", "least-squares"):
        limits = replace(limits, distortion=DEFAULT_DISTORTION)
    if prototype.orders_given:
        return limits
    if not limits.holds_stopband:
        limits = replace(limits, stopband_db=DEFAULT_STOPBAND_DB)
    if limits.aliasing_db is None:
        limits = replace(limits, aliasing_db=limits.stopband_db or limits.band_stopband_db)
    return limits
