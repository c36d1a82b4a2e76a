"""An evaluation as its manifest, and as the spec that leaves nothing to choose."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np
from msgspec import structs

from fbhw.datapath.coefficients import CoefficientTable
from fbhw.evaluation.evaluate import Evaluation
from fbhw.evaluation.savings import savings
from fbhw.hdl.ports import Outline
from fbhw.hdl.schedule import CoreSchedule
from fbhw.modulation import modulation_of
from fbhw.report.text.uses import with_warnings
from fbhw.results.manifest import (
    CoefficientGroup,
    CoreRecord,
    Estimate,
    Manifest,
    PortRecord,
    WideProduct,
    WordRecord,
)
from fbhw.spec import PrototypeSpec, Spec
from fbhw.spec.contradictions import MASKING_KEYS
from fbhw.spec.tables import Side
from fbhw.targets.budget import Budget
from fbhw.targets.families import FAMILIES


def manifest_of(evaluation: Evaluation, reused: bool = False) -> Manifest:
    """All but what it says of files. `reused` tells that the realisation is an earlier build's."""
    bank, realised, verdict = evaluation.bank, evaluation.realisation, evaluation.verdict
    hardware = bank.spec.hardware
    # What is measured of a lossless bank is only the error of double precision.
    snr_db = math.inf if realised.lossless else realised.round_trip.snr_db
    # Reused advice has the designer's in it already.
    on_design = bank.advice if verdict.misses and not reused else ()
    on_cores = [*savings(evaluation), *evaluation.cores.advice()]
    summary = structs.replace(
        bank.summarised(realised.quantized, verdict, snr_db),
        architecture=realised.architecture,
        latency_ms=evaluation.cores.latency_ms,
        budgets=Budget.of(hardware).by_key(),
        default_limits=list(bank.spec.default_build_limits),
        advice=list(dict.fromkeys([*on_design, *realised.advice, *on_cores])),
    )
    manifest = Manifest(
        **structs.asdict(summary),
        floating_point_figures=dict(bank.figures),
        floating_point_snr_db=bank.snr_db,
        figures_are_bounds=modulation_of(bank.design).only_bounded,
        crest_db=realised.crest_db,
        lossless=realised.lossless,
        coefficient_bits=realised.coefficient_bits,
        table_bits=realised.table_bits,
        max_digits=realised.fixed.max_digits,
        transform_bits=realised.transform_bits,
        noise=realised.noise,
        rounding=realised.fixed.rounding,
        bias=realised.round_trip.bias,
        predicted_bias=realised.predicted_bias,
        clock_hz=hardware.clock_hz,
        target=hardware.target,
        dsp_bits=FAMILIES[hardware.target].dsp_bits,
        cores={side: _core(evaluation, side) for side in evaluation.schedules},
        bound=Estimate.of(evaluation.cores.bound),
        words=[WordRecord.of(word) for word in realised.words],
        coefficients=_groups(realised.tables),
        reused_integers=reused,
        advice_on_cores=on_cores,
    )
    return with_warnings(manifest)


def filled_spec(evaluation: Evaluation) -> Spec:
    """With every choice made that can change a word, and `design.json` as its prototype.

    `schedule` stays as given: "auto" picks the same again, for each core, and follows a new rate.
    """
    spec, design, realised = evaluation.bank.spec, evaluation.bank.design, evaluation.realisation
    structure = design.prototype.structure
    keys = ["order"] if structure == "direct" else MASKING_KEYS
    orders = {key: getattr(design.prototype, key) for key in keys}
    return replace(
        spec,
        bank=replace(spec.bank, rolloff=design.rolloff, delay=design.delay),
        prototype=PrototypeSpec(structure, method=spec.prototype.method, file=Path("design.json"), **orders),
        fixed=realised.fixed,
        hardware=replace(spec.hardware, architecture=realised.architecture),
    )


def _groups(tables: Mapping[str, CoefficientTable]) -> list[CoefficientGroup]:
    """A group for each exponent of each table."""
    return [
        CoefficientGroup(name, exponent, table.integers[places].tolist(), places.tolist())
        for name, table in tables.items()
        for exponent in dict.fromkeys(table.exponents.tolist())
        for places in [np.flatnonzero(table.exponents == exponent)]
    ]


def _core(evaluation: Evaluation, side: Side) -> CoreRecord:
    realised, schedule = evaluation.realisation, evaluation.schedules[side]
    hardware, cost, module = schedule.hardware, schedule.cost, f"{evaluation.bank.spec.name}_{side}"
    outline = Outline("", schedule.plan, hardware)
    inner_words = [word for word in realised.words if word.side == side][1:-1]
    return CoreRecord(
        module=module,
        file=f"rtl/{module}.v",
        architecture=realised.architecture,
        input=PortRecord.of(outline.input),
        output=PortRecord.of(outline.output),
        data_bits={word.stage: word.format.bits for word in inner_words},
        clocks_per_sample=hardware.clocks_per_sample,
        channels=hardware.channels,
        samples_per_clock=hardware.samples_per_clock,
        schedule=schedule.name,
        schedule_reason=schedule.reason,
        fastest_clocks_per_sample=schedule.fastest_clocks_per_sample,
        latency_cycles=schedule.latency_cycles,
        reset_cycles=schedule.reset_cycles,
        multipliers=cost.multipliers,
        memory_bits=cost.memory_bits,
        dsp_blocks=cost.dsp_blocks if schedule.family.is_known else None,
        estimated=Estimate.of(cost),
        wide_products=_wide_products(schedule),
    )


def _wide_products(schedule: CoreSchedule) -> list[WideProduct]:
    counts = Counter(
        one.bits for one in schedule.products if one.blocks and (one.rows or one.cost.dsp_blocks > 1)
    )
    return [WideProduct(*widths, counts[widths]) for widths in sorted(counts)]
