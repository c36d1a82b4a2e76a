"""A user's own prototype: reading it, and undoing what tables do to one."""

import logging
from dataclasses import replace
from pathlib import Path

import numpy as np

from fbhw.arrays import Floats
from fbhw.bank import window
from fbhw.bank.calibration import Imported, normalised
from fbhw.bank.design import Design
from fbhw.errors import InputError
from fbhw.formats.cells import noting
from fbhw.formats.coefficients.reader import read_taps
from fbhw.formats.containers.json_files import is_design_file
from fbhw.formats.design_file import read_design
from fbhw.formats.words import if_unsigned
from fbhw.modulation import modulation_class
from fbhw.spec import Spec, structures
from fbhw.spec.assemble import MAX_PROTOTYPE_BYTES
from fbhw.spec.contradictions import MASKING_KEYS, setting
from fbhw.spec.modulations import rules_of
from fbhw.textfile import read_text

logger = logging.getLogger(__name__)

_SHORTEST_SET = 5
_MOST_SETS = 1024


def import_prototype(spec: Spec) -> Imported:
    """The bank of `prototype.file` or `prototype.taps`, and what its user should know, also logged."""
    file, taps = spec.prototype.file, spec.prototype.taps
    source, name = (str(file), file.name) if file else ("prototype.taps", "prototype.taps")
    if taps is not None:
        with noting(name):
            values = if_unsigned(np.array(taps))
        imported = _from_taps(values, spec, source)
    elif file is None:
        raise InputError("prototype.file is missing: expected a coefficient file or a design.json")
    elif spec.prototype.from_design_file and is_design_file(read_text(file, MAX_PROTOTYPE_BYTES)):
        imported = _from_design(read_design(file), spec, file)
    else:
        imported = _from_taps(read_taps(file, spec.prototype.raw), spec, source)
    _check_keys(spec, source, imported.design)
    for note in imported.notes:
        logger.info("%s: %s", name, note)
    for warning in imported.warnings:
        logger.warning("%s: %s", name, warning)
    return imported


def _check_keys(spec: Spec, source: str, design: Design) -> None:
    """Raises InputError, naming `source`, if a key is at odds with this prototype or its delay."""
    prototype, structure = design.prototype, design.prototype.structure
    for key in ("structure", "order", *MASKING_KEYS):
        wanted = getattr(spec.prototype, key)
        found = "none" if structure == "direct" and key in MASKING_KEYS else getattr(prototype, key)
        if wanted not in (None, "auto", found):
            clash = f"prototype.{key} = {wanted}, but the file has {found}"
            raise InputError(f"{source}: {clash}; remove the key")
    for key, fault in (
        ("bank.modulation", rules_of(spec.bank).structure_fault(structure)),
        ("bank.modulation", rules_of(spec.bank).delay_fault(spec.bank, design.delay, prototype.order)),
        ("bank.subbands", structures.subbands_fault(spec.bank, structure)),
        ("prototype.max_order", structures.order_budget_fault(spec, prototype.order)),
        ("hardware.architecture", structures.architecture_fault(spec, structure)),
    ):
        if fault:
            raise InputError(f"{source}: {setting(spec, key)} with this prototype: {fault}")


def _from_design(design: Design, spec: Spec, file: Path) -> Imported:
    bank, scale = spec.bank, spec.prototype.scale
    for key, stored in ("bands", design.bands), ("delay", design.delay):
        if (wanted := getattr(bank, key)) not in (None, stored):
            raise InputError(f"{file}: bank.{key} = {wanted}, but the design has {stored}: expected the same")
    warnings = tuple(
        f"the design has {key} = {getattr(design, key)}, and the spec's {getattr(bank, key)} takes its place"
        for key in ("rolloff", "bandwidth", "modulation", "oversampling")
        if getattr(design, key) != getattr(bank, key)
    )
    prototype = design.prototype
    if scale is not None:
        prototype = replace(prototype, masks=tuple(scale * mask for mask in prototype.masks))
    return Imported(Design.of(bank, design.delay, prototype), warnings=warnings)


def _from_taps(taps: Floats, spec: Spec, source: str) -> Imported:
    notes = [f"read {len(taps)} coefficients"]
    warnings: list[str] = []
    taps, exponent = normalised(taps, source)
    if window.is_half(taps) and spec.prototype.order != len(taps) - 1:
        taps = _whole(taps, spec, source, warnings)
    if spec.prototype.order != len(taps) - 1:
        if sets := _equal_sets(taps):
            raise InputError(
                f"{source}: these {len(taps)} coefficients seem to be {'two' if sets == 2 else sets} sets of "
                f"{len(taps) // sets}, one after another: expected one filter. Save one set alone, or set "
                f"prototype.order = {len(taps) - 1} if they are one"
            )
        taps = _without_silence(taps, spec, warnings)
    if period := window.flip_period(taps):
        taps = window.unflipped(taps, period)
        warnings.append(
            f"this is a codec's window, whose sign flips every {period} taps; the flips are undone"
        )
    if fault := window.low_pass_fault(taps):
        raise InputError(f"{source}: this filter of {len(taps)} taps is not a low-pass: {fault}")
    if spec.prototype.order != len(taps) - 1:
        taps = _balanced(taps, warnings)

    if not window.is_symmetric(taps):
        notes.append("it is not symmetric, so its phase is not linear")
        for end, rest in (("first", taps[:-1]), ("last", taps[1:])):
            if len(rest) > 2 and window.is_symmetric(rest):
                warnings.append(f"it would be symmetric with one more coefficient: is the {end} one missing?")

    found = modulation_class(spec.bank).calibrated(taps, exponent, spec.bank, spec.prototype.scale, source)
    return Imported(found.design, (*notes, *found.notes), (*warnings, *found.warnings))


def _whole(half: Floats, spec: Spec, source: str, warnings: list[str]) -> Floats:
    """The symmetric filter of which a table holds the first half or the second."""
    end, flips = "first" if abs(half[-1]) > abs(half[0]) else "second", ""
    first = half if end == "first" else half[::-1]
    if period := window.half_flip_period(first):
        first = window.unflipped(first, period)
        flips = f", with a sign that flips every {period} taps, which is undone"
    odd, even = 2 * len(half) - 1, 2 * len(half)
    if window.low_pass_fault(window.mirrored(first, odd)):
        return half
    orders = spec.prototype.order, spec.bank.delay
    stated = [order + 1 for order in orders if order and order + 1 in (odd, even)]
    length = stated[0] if stated else modulation_class(spec.bank).mirrored_length(first, spec.bank.bands)
    if length is None:
        raise InputError(
            f"{source}: these {len(half)} coefficients are half of a symmetric filter, but it is ambiguous "
            f"whether its centre tap stands once or twice: set prototype.order = {odd - 1} or {even - 1}"
        )
    other = "" if stated else f" (prototype.order = {odd + even - length - 1} gives the other length)"
    warnings.append(
        f"these {len(half)} coefficients are the {end} half of a symmetric filter{flips}; "
        f"mirrored them to {length} taps{other}"
    )
    return window.mirrored(first, length)


def _equal_sets(taps: Floats) -> int | None:
    """How many filters of one length these seem to be, if several. A `.coe` file does not say."""

    def is_filter(part: Floats) -> bool:
        peak = np.abs(part).max()
        if np.ptp(part) <= peak / 4:
            return False
        is_linear_phase = window.is_symmetric(part) or bool(np.abs(part + part[::-1]).max() < peak / 1000)
        is_bump = np.abs(part[[0, -1]]).max() < peak / 4 and part.sum() > np.abs(part).sum() / 4
        return is_linear_phase or (
            is_bump and peak > np.abs(taps).max() / 8 and not window.is_symmetric(taps)
        )

    counts = (
        count for count in range(2, min(len(taps) // _SHORTEST_SET, _MOST_SETS) + 1) if len(taps) % count == 0
    )
    return next((count for count in counts if all(map(is_filter, np.split(taps, count)))), None)


def _without_silence(taps: Floats, spec: Spec, warnings: list[str]) -> Floats:
    """Without long runs of zeros at the ends, as a measurement has. A codec's window needs its few."""
    first, last = map(int, np.flatnonzero(taps)[[0, -1]])
    before, after = (run * (run > 2 * spec.bank.bands) for run in (first, len(taps) - 1 - last))
    # A bank's delay is about twice that of its prototype's peak.
    delay, peak = spec.bank.delay, int(np.abs(taps).argmax())
    is_counted = delay is not None and before > 0 and delay > 2 * peak - before
    if (
        first == len(taps) - 1 - last
        or before + after == 0
        or is_counted
        or spec.prototype.order == first + last
    ):
        return taps
    ends = [f"{run} zeros from the {end}" for run, end in ((before, "start"), (after, "end")) if run]
    warnings.append(
        f"dropped {' and '.join(ends)}, taking them for padding; prototype.order = {len(taps) - 1} keeps them"
    )
    return taps[before : len(taps) - after]


def _balanced(taps: Floats, warnings: list[str]) -> Floats:
    """A symmetric filter with as many zeros after it as before."""
    first, last = np.flatnonzero(taps)[[0, -1]]
    surplus = int(len(taps) - 1 - last - first)
    if surplus == 0 or not window.is_symmetric(taps[first : last + 1]):
        return taps
    if surplus > 0:
        warnings.append(f"dropped {surplus} zeros of padding from the end, which leaves it symmetric")
    else:
        zeros = "the missing last zero" if surplus == -1 else f"{-surplus} missing zeros at the end"
        warnings.append(f"added {zeros}, which makes it symmetric")
    return np.concatenate([taps[: last + 1], np.zeros(first)])
