"""What a build records of itself: `manifest.json` and `spec.toml`."""

import math
from collections import Counter
from dataclasses import asdict, replace
from importlib.metadata import version
from pathlib import Path
from typing import Any

from fbhw.bank.figures import merit
from fbhw.flow.building.integers import Integers
from fbhw.flow.design import DesignedBank, judge, round_trip_data
from fbhw.formats.use_keys import use_data
from fbhw.hdl.schedule import CoreSchedule, schedule_core
from fbhw.report.wording import stopband_warnings
from fbhw.spec import PrototypeSpec, Spec, spec_text
from fbhw.spec.tables import SIDES, Side
from fbhw.store.folder import DIGEST_KEY, SPEC_MARK, build_format
from fbhw.store.record import digests
from fbhw.targets.families import FAMILIES
from fbhw.targets.products import shape_product


def manifest_data(bank: DesignedBank, integers: Integers) -> dict[str, Any]:
    """Everything but the list of files. A core that its back end cannot run at the rate is refused."""
    spec, facts, use = bank.spec, integers.facts, integers.use
    judged = judge(spec, bank.figures, integers.figures, integers.ideal_transform_figures)
    # Reused advice has the designer's in it already.
    on_design = bank.advice if judged.misses and not integers.reused else ()
    # What is measured of a lossless bank is only the error of double precision.
    snr_db = math.inf if facts.get("lossless") else integers.round_trip.snr_db
    return {
        "format": build_format(use),
        "generator": f"fbhw {version('fbhw')}",
        **bank.description(),
        **use_data(use),
        **facts,
        "default_limits": list(spec.default_build_limits),
        "figures": judged.figures,
        "figures_are_bounds": merit.only_bounded(bank.design),
        "floating_point_figures": dict(bank.figures),
        **round_trip_data(integers.quantized, use, snr_db),
        **({"crest_db": integers.round_trip.crest_db} if use.is_transmultiplexer else {}),
        "floating_point_mer_db" if use.is_transmultiplexer else "floating_point_snr_db": bank.snr_db,
        "meets_limits": not judged.misses,
        "misses": judged.miss_data(),
        "warnings": stopband_warnings(judged.figures),
        "advice": list(dict.fromkeys([*on_design, *facts["advice"]])),
        "reused_integers": integers.reused,
        DIGEST_KEY: digests(bank.design, _filled_spec(bank, integers)),
        "clock_hz": spec.hardware.clock_hz,
        "target": spec.hardware.target,
        "dsp_bits": FAMILIES[spec.hardware.target].dsp_bits,
        "cores": {side: _core_data(spec, integers, side) for side in SIDES},
    }


def filled_spec_text(bank: DesignedBank, integers: Integers) -> str:
    """The spec with every choice made that can change a word, and `design.json` as its prototype."""
    return (
        f"{SPEC_MARK} Building it again gives the same Verilog.\n"
        "# It reuses the integers of plan.json, unless [bank], [limits], [fixed], the architecture or\n"
        "# design.json have changed. To design a new prototype, remove prototype.file.\n\n"
    ) + spec_text(_filled_spec(bank, integers))


def _filled_spec(bank: DesignedBank, integers: Integers) -> Spec:
    """`schedule` stays as given: "auto" picks the same again, for each core, and follows a new rate."""
    spec, prototype = bank.spec, bank.design.prototype
    orders: dict[str, Any] = {"order": prototype.order}
    if prototype.structure != "direct":
        orders = {key: getattr(prototype, key) for key in ("interpolation", "base_order", "mask_order")}
    return replace(
        spec,
        bank=replace(spec.bank, rolloff=bank.design.rolloff, delay=bank.design.delay),
        prototype=replace(
            PrototypeSpec(prototype.structure, method=spec.prototype.method, file=Path("design.json")),
            **orders,
        ),
        fixed=integers.fixed,
        hardware=replace(spec.hardware, architecture=integers.facts["architecture"]),
    )


def _core_data(spec: Spec, integers: Integers, side: Side) -> dict[str, Any]:
    plan, hardware = integers.plans[side], spec.hardware
    schedule, module = schedule_core(plan, hardware), f"{spec.name}_{side}"
    stages, cost = {step.stage.name for step in plan.steps}, schedule.cost
    inner_words = [word for word in integers.facts["words"] if word["stage"] in stages][1:-1]
    return {
        "module": module,
        "file": f"rtl/{module}.v",
        "architecture": integers.facts["architecture"],
        "input": asdict(plan.input),
        "output": asdict(plan.output),
        "data_bits": {word["stage"]: word["bits"] for word in inner_words},
        "clocks_per_sample": hardware.clocks_per_sample,
        "channels": hardware.channels,
        "samples_per_clock": hardware.samples_per_clock,
        "schedule": schedule.name,
        "schedule_reason": schedule.reason,
        "fastest_clocks_per_sample": schedule.fastest_clocks_per_sample,
        "latency_cycles": schedule.latency_cycles,
        "reset_cycles": schedule.reset_cycles,
        "multipliers": cost.multipliers,
        "memory_bits": cost.memory_bits,
        **({"dsp_blocks": cost.dsp_blocks} if schedule.family.is_known else {}),
        "estimated": {
            "dsp_blocks": cost.dsp_blocks,
            "block_rams": cost.block_rams,
            "luts": cost.luts,
            "flip_flops": cost.flip_flops,
        },
        "wide_products": _wide_products(schedule),
    }


def _wide_products(schedule: CoreSchedule) -> list[dict[str, int]]:
    """Those that take a DSP block and more besides, by the widths of their operands."""
    wide = []
    for (data_bits, coefficient_bits), count in sorted(Counter(schedule.multiplier_widths).items()):
        shape = shape_product(schedule.family, data_bits, coefficient_bits)
        if shape.blocks and not shape.is_one_block:
            wide.append({"data_bits": data_bits, "coefficient_bits": coefficient_bits, "count": count})
    return wide
