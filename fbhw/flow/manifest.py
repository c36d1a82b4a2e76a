"""What a build records of itself: `manifest.json` and `spec.toml`."""

from collections.abc import Mapping
from dataclasses import asdict, replace
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np

from fbhw.bank.design import SIDES, Side
from fbhw.bank.figures import merit
from fbhw.bank.figures.limits import Miss, misses
from fbhw.datapath.coefficients import Table
from fbhw.flow.design import DesignedBank, miss_data
from fbhw.hdl.schedule import schedule_core
from fbhw.realisation.realise import Realisation
from fbhw.spec import PrototypeSpec, spec_text
from fbhw.store.folder import FORMAT, SPEC_MARK


def manifest_data(bank: DesignedBank, realised: Realisation) -> dict[str, Any]:
    """Everything but the list of files. `figures` are those of the bank as realised."""
    missed = _misses(bank, realised)
    advice = (*(bank.advice if missed else ()), *realised.advice)
    return {
        "format": FORMAT,
        "generator": f"fbhw {version('fbhw')}",
        **bank.as_json(),
        "figures": dict(realised.figures),
        "figures_are_bounds": merit.only_bounded(bank.design),
        "floating_point_figures": dict(bank.figures),
        "meets_limits": not missed,
        "misses": miss_data(missed),
        "advice": list(dict.fromkeys(advice)),
        "architecture": realised.architecture,
        "coefficient_bits": realised.coefficient_bits,
        "transform_bits": realised.transform_bits,
        "noise": {
            "target_lsb": bank.spec.fixed.noise_lsb,
            "predicted_lsb": realised.noise.predicted_lsb,
            "measured_lsb": realised.noise.measured_lsb,
            "shares": dict(realised.noise.shares),
        },
        "cores": {side: _core_data(bank, realised, side) for side in SIDES},
        "words": [
            {
                "stage": word.stage,
                **asdict(word.format),
                "headroom_bits": word.headroom_bits,
                "noise_share": word.noise_share,
                "saturates": word.saturates,
                "operand_bits": word.operand_bits,
                "crosses_multiplier": word.crosses_multiplier,
            }
            for word in realised.words
        ],
        "coefficients": _coefficient_groups(realised.tables),
    }


def filled_spec_text(bank: DesignedBank, realised: Realisation) -> str:
    """The spec with every choice made, and the `design.json` beside it as its prototype."""
    spec, prototype = bank.spec, bank.design.prototype
    orders: dict[str, Any] = {"order": prototype.order}
    if prototype.structure != "direct":
        orders = {key: getattr(prototype, key) for key in ("interpolation", "base_order", "mask_order")}
    filled = replace(
        spec,
        bank=replace(spec.bank, rolloff=bank.design.rolloff, delay=bank.design.delay),
        prototype=replace(
            PrototypeSpec(prototype.structure, method=spec.prototype.method, file=Path("design.json")),
            **orders,
        ),
        fixed=realised.fixed,
        hardware=replace(spec.hardware, architecture=realised.architecture),
    )
    return (
        f"{SPEC_MARK} Building it again gives the same Verilog.\n"
        "# To design a new prototype, remove prototype.file.\n\n" + spec_text(filled)
    )


def _misses(bank: DesignedBank, realised: Realisation) -> list[Miss]:
    """A limit must hold for the bank as realised, and for `quantized.json`, whose transform is exact."""
    limits = bank.spec.limits
    worse = {
        name: max(realised.figures[name], realised.ideal_transform_figures[name]) for name in limits.given()
    }
    return misses(worse, limits) + bank.inexactness


def _core_data(bank: DesignedBank, realised: Realisation, side: Side) -> dict[str, Any]:
    plan, hardware = realised.plans[side], bank.spec.hardware
    schedule, module = schedule_core(plan, hardware), f"{bank.spec.name}_{side}"
    inner_words = [word for word in realised.words if word.side == side][1:-1]
    return {
        "module": module,
        "file": f"rtl/{module}.v",
        "architecture": realised.architecture,
        "input": asdict(plan.input),
        "output": asdict(plan.output),
        "data_bits": {word.stage: word.format.bits for word in inner_words},
        "clocks_per_sample": hardware.clocks_per_sample,
        "channels": hardware.channels,
        "samples_per_clock": hardware.samples_per_clock,
        "schedule": schedule.name,
        "fastest_clocks_per_sample": schedule.fastest_clocks_per_sample,
        "latency_cycles": schedule.latency_cycles,
        "reset_cycles": schedule.reset_cycles,
        "multipliers": schedule.multipliers,
        "memory_bits": schedule.memory_bits,
    }


def _coefficient_groups(tables: Mapping[str, Table]) -> list[dict[str, Any]]:
    """A group for each exponent of each table. `indices` are the places of its integers in the table."""
    return [
        {
            "name": name,
            "exponent": exponent,
            "integers": table.integers[table.exponents == exponent].tolist(),
            "indices": np.flatnonzero(table.exponents == exponent).tolist(),
        }
        for name, table in tables.items()
        for exponent in dict.fromkeys(table.exponents.tolist())
    ]
