"""`manifest.json`: the record of an evaluation, and of the files that were generated from it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Annotated

import msgspec
import numpy as np
from msgspec import Meta, Struct, structs

from fbhw.bank.figures.limits import FIGURES
from fbhw.datapath.coefficients import CoefficientTable
from fbhw.errors import InputError
from fbhw.formats.design_file import use_from_data
from fbhw.plan.core import CorePlan
from fbhw.plan.format import Format
from fbhw.plan.port import Port
from fbhw.results.bank import BankSummary
from fbhw.results.records import Json, typed, with_infinities
from fbhw.results.synthesis import Synthesis
from fbhw.results.verification import Verification
from fbhw.spec.tables import SIDES, Architecture, RoundingName, ScheduleName, Side, Target
from fbhw.targets.cost import Cost
from fbhw.targets.families import Family
from fbhw.textfile import shown
from fbhw.wordlength.noise import Noise
from fbhw.wordlength.stimulus import Bias
from fbhw.wordlength.words import Word, list_words

_Count = Annotated[int, Meta(ge=0, le=1 << 40)]
_Positive = Annotated[int, Meta(ge=1, le=1 << 40)]


class WordRecord(Struct, frozen=True, kw_only=True):
    """What a stage puts out: a `Word`, with its format spelt out."""

    stage: str
    bits: int
    fraction_bits: int
    headroom_bits: float
    noise_share: float
    saturates: bool
    operand_bits: int | None
    crosses_multiplier: bool
    factor_bits: int | None = None

    @classmethod
    def of(cls, word: Word) -> "WordRecord":
        entries = vars(word) | vars(word.format)
        return cls(**{key: entries[key] for key in cls.__struct_fields__})


class CoefficientGroup(Struct, frozen=True):
    """Entry `indices[n]` of the table `name` is `integers[n]`·2^`exponent`."""

    name: str
    exponent: Annotated[int, Meta(ge=-1000, le=900)]
    integers: list[Annotated[int, Meta(ge=-(1 << 53), le=1 << 53)]]
    indices: list[_Count]


class Estimate(Struct, frozen=True, kw_only=True):
    """What some hardware takes of the target."""

    dsp_blocks: int | None = None
    block_rams: int
    luts: int
    flip_flops: int

    @classmethod
    def of(cls, cost: Cost) -> "Estimate":
        return cls(**{key: getattr(cost, key) for key in cls.__struct_fields__})


class WideProduct(Struct, frozen=True):
    """So many products of these widths take a DSP block and more besides."""

    data_bits: int
    coefficient_bits: int
    count: int


class PortRecord(Struct, frozen=True):
    """A beat holds `words` words, and a word `parts` numbers of this format."""

    bits: int
    fraction_bits: int
    words: _Positive
    parts: _Positive

    @classmethod
    def of(cls, port: Port) -> "PortRecord":
        return cls(port.word.bits, port.word.fraction_bits, port.beat_words, port.parts)

    @property
    def word(self) -> Format:
        return Format(self.bits, self.fraction_bits)


class CoreRecord(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """One core. Only the first release left out `reset_cycles` and `estimated`."""

    module: str
    file: str
    architecture: Architecture
    input: PortRecord
    output: PortRecord
    data_bits: dict[str, int]
    clocks_per_sample: _Positive
    channels: _Positive
    samples_per_clock: _Positive
    schedule: ScheduleName
    schedule_reason: str
    fastest_clocks_per_sample: _Positive
    latency_cycles: _Positive
    reset_cycles: _Count | None = None
    multipliers: int
    memory_bits: int
    dsp_blocks: int | None = None
    estimated: Estimate | None = None
    wide_products: list[WideProduct]

    def __post_init__(self) -> None:
        _check_identifier("module", self.module)


class GainBlockRecord(Struct, frozen=True, kw_only=True):
    """The equaliser's gain block. `latency_cycles` run from taking a beat to offering it."""

    module: str
    file: str
    clocks_per_beat: _Positive
    latency_cycles: _Positive
    multipliers: int
    dsp_blocks: int
    estimated: Estimate


class Manifest(BankSummary, frozen=True, kw_only=True):
    """A bank as it is built. docs/commands.md explains each field under its key.

    `figures` are those that are judged. The first release measured no SNR, and none before 0.3.0 a `bias`.
    """

    floating_point_figures: dict[str, float]
    floating_point_snr_db: float | None
    figures_are_bounds: bool
    crest_db: float | None = None
    lossless: bool
    coefficient_bits: int
    table_bits: dict[str, int] = msgspec.field(default_factory=dict)
    """Earlier releases left it out: each of their tables has `coefficient_bits`."""
    max_digits: int | None = None
    transform_bits: int
    noise: Noise
    rounding: RoundingName = "even"
    bias: Bias | None = None
    predicted_bias: Bias = Bias()
    clock_hz: float | None
    target: Target
    dsp_bits: tuple[int, int]
    cores: dict[Side, CoreRecord]
    bound: Estimate | None = None
    gain_block: GainBlockRecord | None = None
    words: list[WordRecord]
    coefficients: list[CoefficientGroup]
    reused_integers: bool
    advice_on_cores: list[str] = msgspec.field(default_factory=list)
    """The part of `advice` that may not hold for other `[hardware]` keys."""
    made_from_sha256: dict[str, str] = msgspec.field(default_factory=dict)
    plan_sha256: str = ""
    files: list[str] = msgspec.field(default_factory=list)

    def __post_init__(self) -> None:
        super().__post_init__()
        _check_identifier("name", self.name)
        if not self.cores:
            raise InputError("cores is empty: expected an analysis core, a synthesis core or both")
        if not self.figures.keys() == self.floating_point_figures.keys() == set(FIGURES):
            raise InputError("figures and floating_point_figures must each have every figure, and no other")

    @property
    def channels(self) -> int:
        """Those that share each core."""
        return next(iter(self.cores.values())).channels

    def tables(self) -> dict[str, CoefficientTable]:
        """`coefficients`, by table."""
        entries: dict[str, list[tuple[int, int, int]]] = {}
        for group in self.coefficients:
            rows = zip(group.indices, group.integers, strict=False)
            entries.setdefault(group.name, []).extend((*row, group.exponent) for row in rows)
        tables = {}
        for name, entry in entries.items():
            indices, integers, exponents = np.array(sorted(entry), np.int64).reshape(-1, 3).T
            if not np.array_equal(indices, np.arange(len(entry))):
                raise InputError(f"coefficients: the table {shown(name)} must have each index once")
            tables[name] = CoefficientTable(integers, exponents)
        return tables

    def words_of(self, plans: Mapping[Side, CorePlan], family: Family) -> tuple[Word, ...]:
        """`words`, as the build's plans have them, with their products held against a family's DSP block."""
        headroom_bits = {word.stage: word.headroom_bits for word in self.words}
        return list_words(plans, headroom_bits, {word.stage: word.noise_share for word in self.words}, family)

    @classmethod
    def from_json(cls, data: Json) -> "Manifest":
        """The inverse of `as_json`. Raises `InputError`, naming the key, for anything else."""
        use, levels = use_from_data(data), with_infinities(data)
        if isinstance(cores := data.get("cores"), dict):  # so that a message names the side
            for side in cores.keys() & SIDES:
                typed(cores[side], CoreRecord, f"cores.{side}")
        entries = {key: value for key, value in levels.items() if key != "use"} | {
            "snr_db": _level(levels, use.quality_key),
            "floating_point_snr_db": _level(levels, use.floating_quality_key),
            **{key: with_infinities(data.get(key), key) for key in ("figures", "floating_point_figures")},
        }
        return structs.replace(typed(entries, cls), use=use)


@dataclass(frozen=True)
class Checks:
    """What has been shown of a build's Verilog, as it stands. Syntheses are by target."""

    verification: Verification | None = None
    syntheses: Mapping[str, Synthesis] = field(default_factory=dict)
    outdated_targets: Sequence[str] = ()
    """Those that were synthesised before the Verilog last changed."""


def _level(levels: Json, key: str) -> float | None:
    return None if levels.get(key) is None else typed(levels[key], float, key)


def _check_identifier(key: str, name: str) -> None:
    if not re.fullmatch(r"[A-Za-z_]\w*", name, re.ASCII):
        raise InputError(f"{key} = {shown(name)}: expected an identifier")
