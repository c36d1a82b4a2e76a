"""A user's own prototype: reading it, checking it, and finding its gain and delay."""

import logging
import math
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from fbhw.arrays import Floats
from fbhw.bank.design import Design
from fbhw.bank.prototype import Prototype
from fbhw.bank.window import (
    Reconstruction,
    flip_period,
    is_symmetric,
    low_pass_fault,
    suited_bands,
    unflipped,
)
from fbhw.errors import InputError
from fbhw.formats.coefficients.reader import read_taps
from fbhw.formats.design_file import read_design
from fbhw.spec import Spec
from fbhw.spec.assemble import MAX_PROTOTYPE_BYTES
from fbhw.textfile import read_text

logger = logging.getLogger(__name__)

# How far −3 dB may lie from π/2M. A flat round trip earns more room: the sine window's is 19% out.
_SLACK = 0.005
_FLAT_SLACK = 0.22
_FLAT_DISTORTION = 0.05
_UNIT_GAIN_TOLERANCE = 0.01


@dataclass(frozen=True)
class Imported:
    """`notes` say what was found in the file and done to it."""

    design: Design
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def import_design(spec: Spec) -> Design:
    """The bank of `prototype.file`."""
    return import_prototype(spec).design


def import_prototype(spec: Spec) -> Imported:
    """The bank of `prototype.file`, and what its user should know, which is logged as well."""
    file = spec.prototype.file
    if file is None:
        raise InputError("prototype.file is missing: expected a coefficient file or a design.json")
    # json.dump of a list of taps is a coefficient file like any other.
    if spec.prototype.from_design_file and not read_text(file, MAX_PROTOTYPE_BYTES).lstrip().startswith("["):
        imported = _from_design(read_design(file), spec, file)
    else:
        imported = _from_taps(read_taps(file), spec, file)
    _check_modulation(imported.design, file)
    _check_structure(imported.design.prototype, spec, file)
    for note in imported.notes:
        logger.info("%s: %s", file.name, note)
    for warning in imported.warnings:
        logger.warning("%s: %s", file.name, warning)
    return imported


def _from_design(design: Design, spec: Spec, file: Path) -> Imported:
    bank, scale = spec.bank, spec.prototype.scale
    for key, wanted, stored in (("bands", bank.bands, design.bands), ("delay", bank.delay, design.delay)):
        if wanted not in (None, stored):
            raise InputError(f"{file}: bank.{key} = {wanted}, but the design has {stored}: expected the same")
    warnings = tuple(
        f"the design has {key} = {getattr(design, key)}, and the spec's {getattr(bank, key)} takes its place"
        for key in ("rolloff", "modulation")
        if getattr(design, key) != getattr(bank, key)
    )
    prototype = design.prototype
    if scale is not None:
        prototype = replace(prototype, masks=tuple(scale * mask for mask in prototype.masks))
    design = replace(design, rolloff=bank.rolloff, modulation=bank.modulation, prototype=prototype)
    return Imported(design, warnings=warnings)


def _from_taps(taps: Floats, spec: Spec, file: Path) -> Imported:
    bank, notes, warnings = spec.bank, [f"read {len(taps)} coefficients"], []
    if not taps.any():
        raise InputError(f"{file}: every coefficient is zero: expected a low-pass prototype")
    # A power of two loses no bit, and keeps squares of the taps in range whatever their scale.
    exponent = math.frexp(np.abs(taps).max())[1]
    taps = np.ldexp(taps, -exponent)
    if abs(exponent) > 300:
        raise InputError(f"{file}: the coefficients are of size 2^{exponent}: expected 2^-300 to 2^300")

    if period := flip_period(taps):
        taps = unflipped(taps, period)
        notes.append(f"this is a codec's window, whose sign flips every {period} taps; the flips are undone")
    if fault := low_pass_fault(taps):
        raise InputError(f"{file}: this filter of {len(taps)} taps is not a low-pass: {fault}")
    if spec.prototype.order != len(taps) - 1:
        taps = _balanced(taps, notes)

    if not is_symmetric(taps):
        notes.append("it is not symmetric, so its phase is not linear")
        for end, rest in (("first", taps[:-1]), ("last", taps[1:])):
            if len(rest) > 2 and is_symmetric(rest):
                warnings.append(f"it would be symmetric with one more coefficient: is the {end} one missing?")

    suits = suited_bands(taps)
    count = f"{suits:.2f}" if round(suits) in (0, bank.bands) else round(suits)
    unsuited = f"its -3 dB point, at {0.5 / suits:.4g} pi, suits {count} bands, not bank.bands = {bank.bands}"
    if len(taps) < bank.bands:
        raise InputError(f"{file}: {len(taps)} taps are fewer than the bands; {unsuited}")

    best = Reconstruction.best(taps, bank.bands)
    chosen = best if bank.delay is None else Reconstruction.at(taps, bank.bands, bank.delay)
    if chosen.distortion > 2 * best.distortion + 1e-9 or chosen.gain <= 0:
        raise InputError(f"{file}: bank.delay = {chosen.delay}, but this prototype's delay is {best.delay}")
    slack = _FLAT_SLACK if chosen.distortion < _FLAT_DISTORTION else _SLACK
    if abs(math.log(suits / bank.bands)) > slack:
        warnings.append(unsuited)

    unit = math.copysign(chosen.gain**-0.5, taps.sum())
    scale = unit if spec.prototype.scale is None else math.ldexp(spec.prototype.scale, exponent)
    notes.append(f"the delay is {chosen.delay}; scale = {math.ldexp(unit, -exponent):.9g} gives unit gain")
    if abs((scale / unit) ** 2 - 1) > _UNIT_GAIN_TOLERANCE:
        gain = f"{(scale / unit) ** 2:.4g}"
        warnings.append(
            f"prototype.scale = {spec.prototype.scale:g} gives a round trip a gain of {gain}, not 1"
        )
    design = Design(
        bank.bands, bank.rolloff, chosen.delay, bank.modulation, Prototype.direct(scale * taps + 0.0)
    )
    return Imported(design, tuple(notes), tuple(warnings))


def _balanced(taps: Floats, notes: list[str]) -> Floats:
    """A symmetric filter with as many zeros after it as before."""
    first, last = np.flatnonzero(taps)[[0, -1]]
    surplus = int(len(taps) - 1 - last - first)
    if surplus == 0 or not is_symmetric(taps[first : last + 1]):
        return taps
    if surplus > 0:
        notes.append(f"dropped {surplus} zeros of padding from the end, which leaves it symmetric")
    else:
        zeros = "the missing last zero" if surplus == -1 else f"{-surplus} missing zeros at the end"
        notes.append(f"added {zeros}, which makes it symmetric")
    return np.concatenate([taps[: last + 1], np.zeros(first)])


def _check_modulation(design: Design, file: Path) -> None:
    if design.modulation != "mpeg":
        return
    if design.prototype.structure == "frm-nonlinear":
        raise InputError(
            f'{file}: bank.modulation = "mpeg", but frm-nonlinear has its own: expected "standard"'
        )
    if design.delay % (2 * design.bands):
        raise InputError(
            f'{file}: bank.modulation = "mpeg" needs a delay that is a multiple of {2 * design.bands} '
            f'(2 x bands), and this prototype\'s is {design.delay}: expected "standard"'
        )


def _check_structure(prototype: Prototype, spec: Spec, file: Path) -> None:
    """Keys that describe a prototype may stand beside a file only if they are true of it."""
    direct = prototype.structure == "direct"
    for key in ("structure", "order", "interpolation", "base_order", "mask_order"):
        wanted = getattr(spec.prototype, key)
        found = "none" if direct and key not in ("structure", "order") else getattr(prototype, key)
        if wanted not in (None, "auto", found):
            raise InputError(f"{file}: prototype.{key} = {wanted}, but the file has {found}; remove the key")
    if spec.prototype.max_order is not None and prototype.order > spec.prototype.max_order:
        raise InputError(
            f"{file}: prototype.max_order = {spec.prototype.max_order}, but the order is {prototype.order}"
        )
    unusable = {"direct": "frm", "frm-nonlinear": "polyphase"}.get(prototype.structure)
    if spec.hardware.architecture == unusable:
        raise InputError(
            f'{file}: hardware.architecture = "{unusable}" cannot run this {prototype.structure} prototype: '
            'expected "auto"'
        )
