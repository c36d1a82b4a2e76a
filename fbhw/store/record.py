"""A build's record of what its integers were made from, and whether a spec still asks for just that."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import MISSING, fields
from typing import Any

import numpy as np

from fbhw.bank.design import Design
from fbhw.bank.figures.limits import amplitude
from fbhw.bank.figures.merit import MAIN_FIGURES
from fbhw.datapath.coefficients import split
from fbhw.quantize.quantizers import Quantizers
from fbhw.spec import Spec
from fbhw.store.folder import DIGEST_KEY, Build
from fbhw.store.source import first_transform, written_tables

_DESIGN_KEYS = ("bands", "rolloff", "delay", "modulation")


def digests(design: Design, spec: Spec) -> dict[str, str]:
    """A SHA-256 for each thing that decides a build's integers, under the name that a user knows it by.

    They are of values, so no change of spacing or line ends counts. Keys at their defaults are left out, so
    that adding a key to the spec changes no digest.
    """
    prototype = design.prototype
    filters = [prototype.taps] if prototype.structure == "direct" else [prototype.base, *prototype.masks]
    parts = {
        "design.json": [prototype.structure, prototype.order, *(taps.tolist() for taps in filters)],
        "[bank]": _stated(spec.bank) | {key: getattr(design, key) for key in _DESIGN_KEYS},
        "[limits]": spec.limits.given(),
        "[fixed]": _stated(spec.fixed),
        "hardware.architecture": spec.hardware.architecture,
    }
    return {name: _digest(part) for name, part in parts.items()}


def changes(build: Build, design: Design, figures: Mapping[str, float], spec: Spec) -> list[str]:
    """Which of the things in `digests` are not what `build` was made from. `figures` are the design's."""
    if DIGEST_KEY in build.manifest:
        recorded = build.manifest[DIGEST_KEY]
        return [name for name, digest in digests(design, spec).items() if recorded[name] != digest]

    # With no digest, the manifest and the plans tell what the spec must have said.
    manifest = build.manifest
    bank = _stated(spec.bank) | {key: getattr(design, key) for key in _DESIGN_KEYS}
    same = {
        "[bank]": all(manifest.get(key) == value for key, value in bank.items())
        and manifest["reconstruction"] == spec.bank.reconstruction,
        "[limits]": manifest["limits"] == spec.limits.given(),
        "hardware.architecture": manifest["architecture"] == spec.hardware.architecture,
    }
    # The figures depend on [bank] as well, and the quantiser can only be told from the same design.
    same["design.json"] = not same["[bank]"] or _same_design(build, design, figures)
    same["[fixed]"] = _same_widths(build, spec) and (
        not all(same.values()) or _same_quantizer(build, design, spec)
    )
    return [name for name, is_same in same.items() if not is_same]


def _stated(table: Any) -> dict[str, Any]:
    values = {field.name: (getattr(table, field.name), field.default) for field in fields(table)}
    return {key: value for key, (value, default) in values.items() if default is MISSING or value != default}


def _digest(data: object) -> str:
    # Reading the numbers back as floats makes 1 and 1.0 the same.
    plain = json.loads(json.dumps(data, default=lambda number: number.item()), parse_int=float)
    return hashlib.sha256(json.dumps(plain, sort_keys=True).encode()).hexdigest()


def _same_design(build: Build, design: Design, figures: Mapping[str, float]) -> bool:
    """Its figures are the recorded ones, to within what another processor's sums can change."""
    recorded, prototype = build.manifest["floating_point_figures"], design.prototype
    shape = build.manifest["prototype"]
    if (shape["structure"], shape["order"]) != (prototype.structure, prototype.order):
        return False
    for name in MAIN_FIGURES:
        before = 0.0 if recorded[name] is None else amplitude(name, recorded[name])
        if abs(amplitude(name, figures[name]) - before) > 1e-6 * before + 1e-12:
            return False
    # Negating or reversing a prototype need change no figure.
    taps, quantized = prototype.taps, build.quantized.prototype.taps
    return bool(quantized @ taps >= max(float(quantized @ taps[::-1]), 0) * (1 - 1e-6))


def _same_widths(build: Build, spec: Spec) -> bool:
    manifest, fixed = build.manifest, spec.fixed
    analysis, synthesis = build.plans["analysis"], build.plans["synthesis"]
    inner = {stage: bits for core in manifest["cores"].values() for stage, bits in core["data_bits"].items()}
    recorded = {
        "input_bits": analysis.input.bits,
        "output_bits": synthesis.output.bits,
        "subband_bits": analysis.output.bits,
        "coefficient_bits": manifest["coefficient_bits"],
        "transform_bits": manifest["transform_bits"],
        "noise_lsb": manifest["noise"]["target_lsb"],
        "transform": first_transform(analysis.bands),
    }
    newer_keys = _stated(fixed).keys() - {*recorded, "data_bits", "quantizer"}
    if newer_keys or any(getattr(fixed, key) != value for key, value in recorded.items()):
        return False
    if not isinstance(fixed.data_bits, int):
        return dict(fixed.data_bits or {}) == inner
    # Under one width for all, only a word that holds its exact sum is narrower.
    return all(
        step.output.bits == fixed.data_bits or (step.output.bits < fixed.data_bits and step.dropped_bits <= 0)
        for step in (*analysis.steps, *synthesis.steps)
        if step.stage.name in inner
    )


def _same_quantizer(build: Build, design: Design, spec: Spec) -> bool:
    """Nothing names it, but plain rounding leaves a table with one exponent and the nearest integers."""
    architecture, groups = build.manifest["architecture"], build.manifest["coefficients"]
    exact = split(design.prototype, architecture)
    is_rounded = len(groups) == len(exact) and all(
        np.abs(np.ldexp(exact[group["name"]], -group["exponent"]) - group["integers"]).max() <= 0.5 + 1e-6
        for group in groups
    )
    if not is_rounded:
        return spec.fixed.quantizer == "search"
    # A lattice search may end at the rounded values too. Then the folder's spec tells, unless it was edited.
    file = build.folder / "spec.toml"
    if file.is_file() and not build.is_newer(file):
        return bool(written_tables(file).get("fixed", {}).get("quantizer") == spec.fixed.quantizer)
    if spec.fixed.quantizer == "round":
        return True
    quantizers = Quantizers(
        design, spec.limits, architecture, spec.fixed.output_bits, spec.bank.reconstruction
    )
    searched = quantizers.quantize(build.manifest["coefficient_bits"], "search").design
    return np.array_equal(searched.prototype.taps, build.quantized.prototype.taps)
