"""Every key of a spec, and the values that it accepts on its own."""

import difflib
import math
import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral, Real
from pathlib import Path
from typing import Any, Protocol, get_args

from fbhw.errors import InputError
from fbhw.spec import tables, vocabulary
from fbhw.spec.raw_types import RawTypeName
from fbhw.textfile import shown

MAX_BANDS = 4096
MAX_CHANNELS = 1024
MAX_ORDER = 1 << 20
MAX_WORD_BITS = 64
MAX_COEFFICIENT_BITS = 48  # Sums of two coefficients must stay exact in the doubles of quantized.json.
MAX_CLOCKS_PER_SAMPLE = 1 << 24
_NUMERAL = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?(e-?[0-9]+)?")


class Refusal(InputError):
    """What is wrong with some keys, before it is known which file or option they came from."""

    def __init__(self, reason: str, *keys: str) -> None:
        super().__init__(reason)
        self.keys = keys


class Rule(Protocol):
    @property
    def expected(self) -> str:
        """The accepted values, as a message gives them."""

    def accept(self, value: object) -> Any:
        """The value as a spec holds it, or None if it is not acceptable."""


@dataclass(frozen=True)
class Whole:
    lowest: int
    highest: int

    @property
    def expected(self) -> str:
        return f"a whole number from {self.lowest} to {self.highest}"

    def accept(self, value: object) -> int | None:
        if isinstance(value, bool) or not isinstance(value, Integral):
            return None
        return int(value) if self.lowest <= int(value) <= self.highest else None


def _as_float(value: object) -> float:
    """NaN, which lies in no range, for anything but a number."""
    try:
        return float(value) if isinstance(value, Real) and not isinstance(value, bool) else float("nan")
    except OverflowError:
        return float("nan")


@dataclass(frozen=True)
class Number:
    lowest: float
    highest: float
    either_sign: bool = False
    remark: str = ""

    @property
    def expected(self) -> str:
        sign = ", of either sign" if self.either_sign else ""
        return f"a number from {self.lowest:g} to {self.highest:g}{sign}{self.remark}"

    def accept(self, value: object) -> float | None:
        number = _as_float(value)
        size = abs(number) if self.either_sign else number
        return number if self.lowest <= size <= self.highest else None


class Decibels:
    expected = "a level in dB from -400 to -1, or an attenuation from 1 to 400"

    def accept(self, value: object) -> float | None:
        attenuation = abs(_as_float(value))
        return -attenuation if 1 <= attenuation <= 400 else None


@dataclass(frozen=True)
class OneOf:
    options: tuple[str, ...]

    @property
    def expected(self) -> str:
        return "one of " + ", ".join(f'"{option}"' for option in self.options)

    def accept(self, value: object) -> str | None:
        return str(value) if isinstance(value, str) and value in self.options else None


class Flag:
    expected = "true or false"

    def accept(self, value: object) -> bool | None:
        return value if isinstance(value, bool) else None


class Name:
    expected = "a string that is not empty"

    def accept(self, value: object) -> str | None:
        return value if isinstance(value, str) and value.strip() else None


class File:
    expected = "the path of a file, as a string"

    def accept(self, value: object) -> Path | None:
        text = os.fspath(value) if isinstance(value, os.PathLike) else value
        return Path(text) if isinstance(text, str) and text and "\0" not in text else None


def as_list(value: object) -> list[Any] | None:
    """The entries of a list, a tuple or an array, without importing NumPy; None for anything else."""
    if getattr(value, "ndim", 0) and hasattr(value, "tolist"):
        value = value.tolist()
    return list(value) if isinstance(value, Sequence) and not isinstance(value, str | bytes) else None


class Taps:
    expected = (
        f"one row or column of 2 to {MAX_ORDER + 1} finite real numbers; "
        f"for a length, set {vocabulary.ORDER_HINT}"
    )

    def accept(self, value: object) -> tuple[float, ...] | None:
        entries = as_list(value) or []
        if len(entries) == 1:
            entries = as_list(entries[0]) or []
        elif entries and all(len(as_list(entry) or ()) == 1 for entry in entries):
            entries = [entry[0] for entry in entries]
        taps = tuple(map(_as_float, entries))
        return taps if 2 <= len(taps) <= MAX_ORDER + 1 and all(map(math.isfinite, taps)) else None


@dataclass(frozen=True)
class OneOrEach:
    """One width for all, or a table of them by name. Which names exist depends on the design."""

    width: Whole
    each: str
    example: str

    @property
    def expected(self) -> str:
        return f"{self.width.expected}, or a table of such numbers by {self.each}, such as {self.example}"

    def accept(self, value: object) -> int | dict[str, int] | None:
        if not isinstance(value, Mapping):
            return self.width.accept(value)
        widths = {}
        for stage, given in value.items():
            width = self.width.accept(given)
            if width is None or not isinstance(stage, str) or not re.fullmatch(r"\w{1,64}", stage, re.ASCII):
                return None
            widths[stage] = width
        return widths


@dataclass(frozen=True)
class Each(OneOrEach):
    """Only the table."""

    @property
    def expected(self) -> str:
        return f"a table by {self.each}, such as {self.example}, with each {self.width.expected}"

    def accept(self, value: object) -> int | dict[str, int] | None:
        return super().accept(value) if isinstance(value, Mapping) else None


_ORDER = Whole(1, MAX_ORDER)
_WORD = Whole(2, MAX_WORD_BITS)
_COEFFICIENT = Whole(2, MAX_COEFFICIENT_BITS)
_BUDGET = Whole(0, 10**9)
_ERROR = Number(1e-40, 1)
_HERTZ = Number(1e-3, 1e13, remark=", in hertz, such as 100e6")

RULES: dict[str, Rule] = {
    "name": Name(),
    "bank.bands": Whole(2, MAX_BANDS),
    "bank.rolloff": Number(1e-4, 3),
    "bank.bandwidth": Number(1e-4, 4, remark=", in band widths"),
    "bank.passband_edge": Number(0, 1, remark=", in units of pi"),
    "bank.stopband_edge": Number(0, 1),
    "bank.passband_hz": Number(0, 1e13, remark=", in hertz from a band's centre"),
    "bank.stopband_hz": Number(0, 1e13, remark=", in hertz from a band's centre"),
    "bank.oversampling": Whole(1, 2),
    "bank.delay": Whole(1, 2 * MAX_ORDER),
    "bank.modulation": OneOf(get_args(tables.ModulationName)),
    "bank.reconstruction": OneOf(get_args(tables.Reconstruction)),
    "bank.use": OneOf(get_args(tables.UseName)),
    "bank.subbands": OneOf(get_args(tables.Subbands)),
    "limits.stopband_db": Decibels(),
    "limits.distortion": _ERROR,
    "limits.aliasing_db": Decibels(),
    "limits.stopband_energy": _ERROR,
    "limits.isi_db": Decibels(),
    "limits.ici_db": Decibels(),
    "limits.band_stopband_db": Decibels(),
    "limits.band_ripple": _ERROR,
    "limits.overshoot": Number(1e-40, 10),
    "limits.latency_ms": Number(1e-9, 1e9, remark=", in milliseconds"),
    "prototype.structure": OneOf(("auto", *get_args(tables.Structure))),
    "prototype.interpolation": _ORDER,
    "prototype.base_order": _ORDER,
    "prototype.mask_order": _ORDER,
    "prototype.order": _ORDER,
    "prototype.max_order": _ORDER,
    "prototype.max_coefficients": _ORDER,
    "prototype.method": OneOf(get_args(tables.Method)),
    "prototype.file": File(),
    "prototype.scale": Number(1e-30, 1e30, either_sign=True),
    "prototype.objective": OneOf(("auto", *get_args(tables.Objective))),
    "prototype.taps": Taps(),
    "prototype.raw": RawTypeName(),
    "fixed.input_bits": _WORD,
    "fixed.output_bits": _WORD,
    "fixed.coefficient_bits": OneOrEach(_COEFFICIENT, "name", "{base = 12, mask = 14}"),
    "fixed.table_bits": Each(_COEFFICIENT, "name", "{base = 12, mask = 14}"),
    "fixed.max_digits": Whole(1, MAX_COEFFICIENT_BITS),
    "fixed.subband_bits": _WORD,
    "fixed.data_bits": OneOrEach(_WORD, "stage", "{analysis_mask = 18}"),
    "fixed.transform_bits": _COEFFICIENT,
    "fixed.noise_lsb": Number(1e-3, 1e12),
    "fixed.quantizer": OneOf(get_args(tables.Quantizer)),
    "fixed.transform": OneOf(("auto", *get_args(tables.TransformKind))),
    "fixed.crest_db": Number(1, 100),
    "fixed.lossless": Flag(),
    "fixed.rounding": OneOf(get_args(tables.RoundingName)),
    "hardware.architecture": OneOf(("auto", *get_args(tables.Architecture))),
    "hardware.clocks_per_sample": Whole(1, MAX_CLOCKS_PER_SAMPLE),
    "hardware.channels": Whole(1, MAX_CHANNELS),
    "hardware.samples_per_clock": Whole(1, MAX_BANDS * MAX_CHANNELS),
    "hardware.sample_rate_hz": _HERTZ,
    "hardware.clock_hz": _HERTZ,
    "hardware.schedule": OneOf(("auto", *get_args(tables.ScheduleName))),
    "hardware.target": OneOf(get_args(tables.Target)),
    "hardware.cores": OneOf(get_args(tables.CoresName)),
    "hardware.max_dsp_blocks": _BUDGET,
    "hardware.max_block_rams": _BUDGET,
    "hardware.max_luts": _BUDGET,
}
TABLES = tuple(dict.fromkeys(key.partition(".")[0] for key in RULES if "." in key))


def _likeness(first: str, second: str) -> float:
    return difflib.SequenceMatcher(None, first[:100].lower(), second).ratio()


def unknown_key(key: str) -> Refusal:
    leaf = key.rpartition(".")[2]
    if meaning := vocabulary.meaning(leaf):
        return Refusal(f"unknown key {shown(key)}: the key for that is {meaning}", key)
    # The last part counts for most, so that a key in the wrong table is pointed to the right one.
    nearest = max(
        (*RULES, *TABLES),
        key=lambda known: 2 * _likeness(leaf, known.rpartition(".")[2]) + _likeness(key, known),
    )
    return Refusal(f"unknown key {shown(key)}: the nearest known one is {nearest}", key)


def checked(key: str, value: object, rule: Rule) -> Any:
    """The value as `rule` accepts it, or an InputError that names `key`, the value and what is expected."""
    result = rule.accept(value)
    if result is None:
        raise Refusal(f"{key} = {shown(value)}: expected {rule.expected}{_hint(key, value, rule)}", key)
    return result


def _hint(key: str, value: object, rule: Rule) -> str:
    is_numeric = isinstance(rule, Whole | Number | Decibels | OneOrEach) and not isinstance(rule, Each)
    if is_numeric and isinstance(value, str) and _NUMERAL.fullmatch(value):
        return ", without quotes"
    if key == "bank.subbands" and isinstance(value, Integral):
        return "; their number is bank.bands"
    is_target = key in ("hardware.target", "target")
    if is_target and isinstance(value, str) and (family := vocabulary.family(value)):
        return f'; for that device, use "{family}"'
    return ""


def accepted(key: str, value: object) -> Any:
    """The value of a key of the spec, as a spec holds it."""
    if key not in RULES:
        raise unknown_key(key)
    return checked(key, value, RULES[key])
