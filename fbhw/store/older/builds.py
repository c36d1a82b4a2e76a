"""What the digests of a manifest tell today, found out for a build that has none."""

import math
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np
from msgspec import structs

from fbhw.bank.design import Design
from fbhw.bank.figures.limits import amplitude
from fbhw.bank.use import SPLIT
from fbhw.datapath.coefficients import split
from fbhw.evaluation.designed import DesignedBank
from fbhw.plan.core import CorePlan
from fbhw.plan.linear import linear_maps
from fbhw.quantize.quantizers import Quantizers
from fbhw.realisation.round_trip import measure_round_trip
from fbhw.results.manifest import Manifest, WordRecord
from fbhw.spec import FixedSpec
from fbhw.spec.tables import Side
from fbhw.store.older.specs import first_transform
from fbhw.store.ownership import is_newer, written_tables
from fbhw.store.record import DESIGN_KEYS
from fbhw.targets.families import FAMILIES
from fbhw.wordlength.responses import impulse_responses


def are_of_build(plans: Mapping[Side, CorePlan], manifest: Manifest, quantized: Design) -> bool:
    """Whether the plans have the manifest's words and round-off, and the coefficients of `quantized`."""
    words = [WordRecord.of(word) for word in manifest.words_of(plans, FAMILIES[manifest.target])]
    if not manifest.made_from_sha256:
        words = [structs.replace(word, factor_bits=None) for word in words]
    if words != manifest.words or not all(_has_taps(plan, quantized) for plan in plans.values()):
        return False
    measured = measure_round_trip(quantized, plans)
    tolerance_lsb = 0.1 * measured.noise_lsb + 0.01 + 1e-12 / plans[manifest.use.sides[1]].output.lsb
    is_lossy = manifest.lossless and measured.snr_db < math.inf
    return not is_lossy and abs(measured.noise_lsb - manifest.noise.measured_lsb) <= tolerance_lsb


def _has_taps(plan: CorePlan, quantized: Design) -> bool:
    """Each tap falls on one bin, so the filters' impulse responses hold nothing but taps, with signs."""
    stages = [step.stage for step in plan.steps]
    maps = zip(stages, linear_maps(stages), strict=True)
    filters = [linear for stage, linear in maps if stage.role in ("mask", "fold", "base")]
    if not filters:
        return False
    *_, response = impulse_responses(filters)
    taps, found = np.sort(np.abs(np.r_[0, quantized.prototype.taps])), np.abs(response.data)
    tolerance = 1e-13 * taps[-1]
    nearest = taps[np.searchsorted(taps, found - tolerance).clip(max=len(taps) - 1)]
    return bool((np.abs(nearest - found) <= tolerance).all())


def first_release_changes(
    folder: Path, manifest: Manifest, plans: Mapping[Side, CorePlan], quantized: Design, bank: DesignedBank
) -> list[str]:
    """As `reuse.changes`: the manifest and the plans tell what the spec must have said."""
    spec = bank.spec
    same = {
        "[bank]": all(getattr(manifest, key) == getattr(bank.design, key) for key in DESIGN_KEYS)
        and (manifest.reconstruction, SPLIT) == (spec.bank.reconstruction, bank.use),
        "[limits]": manifest.limits == spec.limits.given(),
        "hardware.architecture": manifest.architecture == spec.hardware.architecture,
    }
    # The figures depend on [bank] as well, and the quantiser can only be told from the same design.
    same["design.json"] = not same["[bank]"] or _same_design(manifest, quantized, bank)
    same["[fixed]"] = _same_widths(manifest, plans, spec.fixed) and (
        not all(same.values()) or _same_quantizer(folder, manifest, quantized, bank)
    )
    return [name for name, is_same in same.items() if not is_same]


def _same_design(manifest: Manifest, quantized: Design, bank: DesignedBank) -> bool:
    """Its figures are the recorded ones, to within what another processor's sums can change."""
    prototype = bank.design.prototype
    if (manifest.prototype.structure, manifest.prototype.order) != (prototype.structure, prototype.order):
        return False
    for name in SPLIT.main_figures:
        before = amplitude(name, manifest.floating_point_figures[name])
        if abs(amplitude(name, bank.figures[name]) - before) > 1e-6 * before + 1e-12:
            return False
    # Negating or reversing a prototype need change no figure.
    taps, built = prototype.taps, quantized.prototype.taps
    return bool(built @ taps >= max(float(built @ taps[::-1]), 0) * (1 - 1e-6))


def _same_widths(manifest: Manifest, plans: Mapping[Side, CorePlan], fixed: FixedSpec) -> bool:
    analysis, synthesis = plans["analysis"], plans["synthesis"]
    inner = {stage: bits for core in manifest.cores.values() for stage, bits in core.data_bits.items()}
    recorded = FixedSpec(
        input_bits=analysis.input.bits,
        output_bits=synthesis.output.bits,
        subband_bits=analysis.output.bits,
        coefficient_bits=manifest.coefficient_bits,
        transform_bits=manifest.transform_bits,
        noise_lsb=manifest.noise.target_lsb,
        transform=first_transform(analysis.bands),
    )
    if replace(fixed, data_bits=None, quantizer=recorded.quantizer) != recorded:
        return False
    if not isinstance(fixed.data_bits, int):
        return dict(fixed.data_bits or {}) == inner
    # Under one width for all, only a word that holds its exact sum is narrower.
    return all(
        step.output.bits == fixed.data_bits or (step.output.bits < fixed.data_bits and step.dropped_bits <= 0)
        for step in (*analysis.steps, *synthesis.steps)
        if step.stage.name in inner
    )


def _same_quantizer(folder: Path, manifest: Manifest, quantized: Design, bank: DesignedBank) -> bool:
    """Nothing names it, but plain rounding leaves a table with one exponent and the nearest integers."""
    spec, groups = bank.spec, manifest.coefficients
    exact = split(bank.design.prototype, manifest.architecture)
    is_rounded = len(groups) == len(exact) and all(
        np.abs(np.ldexp(exact[group.name], -group.exponent) - group.integers).max() <= 0.5 + 1e-6
        for group in groups
    )
    if not is_rounded:
        return spec.fixed.quantizer == "search"
    # A lattice search may end at the rounded values too. Then the folder's spec tells, unless it was edited.
    file = folder / "spec.toml"
    if file.is_file() and not is_newer(file, folder):
        fixed = written_tables(file).get("fixed")
        return isinstance(fixed, dict) and fixed.get("quantizer") == spec.fixed.quantizer
    if spec.fixed.quantizer == "round":
        return True
    quantizers = Quantizers(
        bank.design, spec.limits, manifest.architecture, spec.fixed.output_bits, spec.bank.reconstruction
    )
    searched = quantizers.quantize(manifest.coefficient_bits, "search").design
    return np.array_equal(searched.prototype.taps, quantized.prototype.taps)
