"""From settings, each under its dotted key, to a checked spec with its defaults."""

import json
import math
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from fbhw.spec import edges
from fbhw.spec.contradictions import contradictions
from fbhw.spec.keys import RULES, TABLES, Refusal, accepted, as_list, checked, unknown_key
from fbhw.spec.names import identifier
from fbhw.spec.rates import BEAT_KEYS, hardware_spec
from fbhw.spec.tables import (
    DEFAULT_CREST_DB,
    MODULATIONS,
    SENDING_USES,
    BankSpec,
    FixedSpec,
    Limits,
    ModulationName,
    PrototypeSpec,
    Spec,
    UseKind,
    build_limits,
    limit_table,
    use_kind,
    with_default_limits,
)
from fbhw.textfile import read_text, shown

MAX_PROTOTYPE_BYTES = 64 << 20
DEFAULT_NAME = "bank"
DEFAULT_DISTORTION = 1e-3
DEFAULT_STOPBAND_DB = -80.0
DEFAULT_BAND_RIPPLE = 0.01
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
    bank = _bank(tables["bank"], _stored_bank(prototype), tables["hardware"].get("sample_rate_hz"))
    hardware_keys = _defaults(bank.modulation, "hardware") | tables["hardware"]
    hardware = hardware_spec(hardware_keys, bank.bands, bank.oversampling if bank.bands % 2 == 0 else 1)
    use = use_kind(bank, hardware)
    spec = Spec(
        name=identifier(values.get("name", DEFAULT_NAME)),
        bank=bank,
        limits=_with_defaults(Limits(**tables["limits"]), use, prototype),
        prototype=prototype,
        fixed=_fixed(tables["fixed"], use),
        hardware=hardware,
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
        return stored_bank(stored) if isinstance(stored, dict) else {}
    except (ValueError, RecursionError):
        return {}


def stored_bank(stored: Mapping[str, Any]) -> KeyValues:
    """The keys of `[bank]` that a design file holds. Where it has edges, its widths must agree with them."""
    has_edges = "passband_edge" in stored or "stopband_edge" in stored
    for key in ("bands", "modulation", *(("passband_edge", "stopband_edge") if has_edges else ("rolloff",))):
        if key not in stored:
            raise Refusal(f"not a whole design file: {key} is missing")
    keys = "bands", "modulation", "oversampling", *edges.WIDTH_KEYS
    table = {key: checked(key, stored[key], RULES[f"bank.{key}"]) for key in keys if key in stored}
    if not has_edges:
        return table
    given = {
        key: checked(key, stored[key], RULES[f"bank.{key}"]) for key in ("passband_edge", "stopband_edge")
    }
    for key, width in edges.widths(given, BankSpec(**table).period, None).items():
        if not math.isclose(table.setdefault(key, width), width, abs_tol=1e-9):
            raise Refusal(f"{key} = {table[key]}, but passband_edge and stopband_edge make it {width}")
    return table


def _bank(table: KeyValues, stored: KeyValues, sample_rate_hz: float | None) -> BankSpec:
    """`stored` has the keys of a design file, which stand in for those that `table` lacks."""
    keys = stored | table
    if "bands" not in keys:
        raise Refusal(f"bank.bands is missing: expected {RULES['bank.bands'].expected}", "bank.bands")
    keys = _defaults(keys.get("modulation", BankSpec.modulation), "bank") | keys
    edge_keys = *edges.PASSBAND_KEYS, *edges.STOPBAND_KEYS
    bank = BankSpec(**{key: value for key, value in keys.items() if key not in edge_keys})
    widths: KeyValues = edges.widths(table, bank.period, sample_rate_hz)
    return replace(bank, **widths)


def _defaults(modulation: ModulationName, table: str) -> KeyValues:
    """Those that a modulation gives a table."""
    defaults, start = MODULATIONS[modulation].defaults, f"{table}."
    return {key.removeprefix(start): value for key, value in defaults.items() if key.startswith(start)}


def default_fixed(spec: Spec) -> FixedSpec:
    """The `[fixed]` table that the spec would have if it stated none."""
    return _fixed({}, spec.use_kind)


def _fixed(table: KeyValues, use: UseKind) -> FixedSpec:
    input_bits = table.get("input_bits", FixedSpec.input_bits)
    defaults: KeyValues = {"output_bits": input_bits}
    if use in SENDING_USES:
        defaults |= {"subband_bits": input_bits, "crest_db": DEFAULT_CREST_DB}
    return FixedSpec(**defaults | table)


def _with_defaults(limits: Limits, use: UseKind, prototype: PrototypeSpec) -> Limits:
    if prototype.imported:
        return limits
    if use == "transmultiplexer":
        unset = {"stopband_db": None} if limits.holds_stopband else {}
        return replace(limits, **TRANSMULTIPLEXER_LIMITS.given() | unset | limits.given())
    is_round_trip = use == "split"
    if not is_round_trip and limits.band_ripple is None:
        limits = replace(limits, band_ripple=DEFAULT_BAND_RIPPLE)
    if is_round_trip and limits.distortion is None and prototype.method in ("minimax", "least-squares"):
        limits = replace(limits, distortion=DEFAULT_DISTORTION)
    if prototype.orders_given:
        return limits
    if not limits.holds_stopband:
        limits = replace(limits, stopband_db=DEFAULT_STOPBAND_DB)
    if is_round_trip and limits.aliasing_db is None:
        limits = replace(limits, aliasing_db=limits.stopband_db or limits.band_stopband_db)
    return limits
