"""The integers of a build: quantised afresh, or taken from the build whose own spec is being built.

Quantising can come out differently on another processor or in another version. Reusing the plans is what
makes a build's own spec give the same words for ever.
"""

import logging
import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from fbhw.bank.design import Design
from fbhw.bank.use import Use
from fbhw.datapath.coefficients import CoefficientTable
from fbhw.errors import InputError
from fbhw.flow.building.round_trip import round_trip
from fbhw.flow.design import DesignedBank
from fbhw.plan.core import CorePlan
from fbhw.realisation.realise import realise
from fbhw.spec import FixedSpec
from fbhw.spec.tables import SIDES, Side
from fbhw.store.folder import Build, is_our_spec, open_build, read_json
from fbhw.store.record import changes
from fbhw.store.source import build_folder
from fbhw.targets.families import FAMILIES, Family
from fbhw.wordlength.noise import Measurement

logger = logging.getLogger(__name__)

_FACTS = ("architecture", "coefficient_bits", "transform_bits", "noise", "words", "coefficients", "advice")


@dataclass(frozen=True, eq=False)
class Integers:
    """A bank in fixed point, with all that a build says of it whatever its `[hardware]` keys."""

    plans: Mapping[Side, CorePlan]
    quantized: Design
    fixed: FixedSpec
    """With every choice filled in."""
    figures: Mapping[str, float]
    ideal_transform_figures: Mapping[str, float]
    round_trip: Measurement
    facts: Mapping[str, Any]
    """The manifest's entries under the keys in `_FACTS`, and `lossless`."""
    reused: bool

    @property
    def use(self) -> Use:
        return self.plans["analysis"].use


def integers_of(bank: DesignedBank, requantize: bool = False) -> Integers:
    """Those of the build that the spec is the own spec of, unless it has changed or `requantize` is set."""
    return (None if requantize else _reused(bank)) or _quantised(bank)


def _quantised(bank: DesignedBank) -> Integers:
    realised = realise(bank.design, bank.spec)
    facts: dict[str, Any] = {
        "architecture": realised.architecture,
        "coefficient_bits": realised.coefficient_bits,
        "transform_bits": realised.transform_bits,
        "noise": {
            "target_lsb": realised.noise.target_lsb,
            "predicted_lsb": realised.noise.predicted_lsb,
            "measured_lsb": realised.noise.measured_lsb,
            "shares": dict(realised.noise.shares),
        },
        "words": [
            {
                "stage": word.stage,
                **asdict(word.format),
                "headroom_bits": word.headroom_bits,
                "noise_share": word.noise_share,
                "saturates": word.saturates,
                "operand_bits": word.operand_bits,
                "crosses_multiplier": word.crosses_multiplier,
                "factor_bits": word.factor_bits,
            }
            for word in realised.words
        ],
        "coefficients": _coefficient_groups(realised.tables),
        "advice": list(realised.advice),
        "lossless": realised.lossless,
    }
    figures = realised.figures, realised.ideal_transform_figures
    measured = round_trip(realised.quantized, realised.plans)
    return Integers(
        realised.plans, realised.quantized, realised.fixed, *figures, measured, facts, reused=False
    )


def _coefficient_groups(tables: Mapping[str, CoefficientTable]) -> list[dict[str, Any]]:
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


def _reused(bank: DesignedBank) -> Integers | None:
    folder = build_folder(bank.spec)
    if folder is None or not ((folder / "manifest.json").exists() or is_our_spec(folder / "spec.toml")):
        return None
    try:
        build = open_build(folder)
        if changed := changes(build, bank.design, bank.figures, bank.spec):
            logger.info("Quantising afresh: the build in %s had another %s", folder, " and ".join(changed))
            return None
        integers = _stored(build, bank)
    except (LookupError, TypeError, ValueError, AttributeError) as error:
        cause = error if isinstance(error, InputError) else f"{folder / 'manifest.json'} is damaged"
        logger.warning("quantising afresh, so the words may not be those of the earlier build: %s", cause)
        return None
    logger.info("Reusing the integers of %s; --requantize quantises afresh", folder / "plan.json")
    return integers


def _stored(build: Build, bank: DesignedBank) -> Integers:
    facts, plans = {key: build.manifest[key] for key in _FACTS}, build.plans
    # The plans run once, so that figures are never carried over to a plan or a table that they are not of.
    measured = round_trip(build.quantized, plans)
    tolerance_lsb = 0.1 * measured.noise_lsb + 0.01 + 1e-12 / plans[build.use.sides[1]].output.lsb
    is_lossy = bank.spec.fixed.lossless and measured.snr_db < math.inf
    if is_lossy or not abs(measured.noise_lsb - facts["noise"]["measured_lsb"]) <= tolerance_lsb:
        raise InputError(f"{build.folder}: plan.json, quantized.json and manifest.json are not of one build")
    facts["lossless"] = build.manifest.get("lossless") is True
    family = FAMILIES[bank.spec.hardware.target]
    facts["words"] = [word for side in SIDES for word in _words_on(family, plans[side], facts["words"])]

    def figures(stored: Mapping[str, float | None]) -> dict[str, float]:
        """JSON has no number for the level of nothing at all."""
        return {name: -math.inf if (value := stored.get(name)) is None else value for name in bank.figures}

    both = figures(build.manifest["figures"]), figures(read_json(build.folder / "quantized.json")["figures"])
    return Integers(plans, build.quantized, bank.spec.fixed, *both, measured, facts, reused=True)


def _words_on(family: Family, plan: CorePlan, words: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """A core's stored words, with their products held against the DSP block of this build's target."""
    stored, (wide, narrow) = {word["stage"]: word for word in words}, family.dsp_bits
    steps = [step for step in plan.steps if step.stage.name in stored]
    renewed = []
    for step, reader in pairwise([*steps, None]):
        assert step is not None
        taps = [tap for tap in reader.stage.taps if tap.integer is not None] if reader else []
        products = [(step.output.bits + tap.pre_adder_bits, tap.integer_bits) for tap in taps]
        crosses = any(max(product) > wide or min(product) > narrow for product in products)
        factor_bits = max((factor for _, factor in products), default=None)
        renewed.append(stored[step.stage.name] | {"crosses_multiplier": crosses, "factor_bits": factor_bits})
    return renewed
