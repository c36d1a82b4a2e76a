"""What to tell the user about a realisation: what quantising missed or cost, and what to change."""

import math
from dataclasses import replace

from fbhw.bank.figures.limits import measured_as, misses, ratio
from fbhw.modulation.merit import figures
from fbhw.quantize.choice import CoefficientChooser, stated_widths
from fbhw.quantize.quantizers import Quantizers
from fbhw.spec.keys import MAX_COEFFICIENT_BITS
from fbhw.spec.tables import FixedSpec, Spec
from fbhw.wordlength.noise import TRANSFORM
from fbhw.wordlength.widths import ChosenWidths

# A figure past its allowance is worth a note once it has doubled.
_NOTABLE_GROWTH = 2
# Sums that are spread evenly between two words round with an error of 0.29 LSB rms.
_NOTABLY_OVER_UNIFORM_LSB = 0.33


def advise(spec: Spec, quantizers: Quantizers, chosen: ChosenWidths, on_noise: str | None) -> tuple[str, ...]:
    lines = [_on_limits(spec, quantizers, chosen), on_noise]
    lines += [_on_allowance(name, spec, quantizers, chosen) for name in quantizers.allowance.given()]
    return tuple(filter(None, [*lines, _on_leakage(spec, chosen)]))


def _on_limits(spec: Spec, quantizers: Quantizers, chosen: ChosenWidths) -> str | None:
    """Only for limits that the floating-point design meets: the others are the designer's to explain."""
    fixed, unsized = spec.fixed, chosen.unsized
    before = {miss.name for miss in misses(quantizers.figures, spec.limits)}
    by_filters, realised = (
        [miss.name for miss in misses(found, spec.limits) if miss.name not in before]
        for found in (unsized.quantized.figures, unsized.figures)
    )
    if by_filters and (cure := _coefficient_cure(fixed, quantizers)):
        widths = unsized.quantized.table_bits
        searched = quantizers.quantize(widths, "search", fixed.max_digits).figures
        by_table = " and ".join(f"{bits} bits in {name}" for name, bits in widths.items())
        size = by_table if len(set(widths.values())) > 1 else f"{unsized.quantized.bits} bits"
        digits = f" with fixed.max_digits = {fixed.max_digits}" if fixed.max_digits else ""
        return f"Coefficients of {size}{digits} miss {', '.join(by_filters)}: {cure}" + (
            "." if misses(searched, quantizers.met_limits) else ', or try fixed.quantizer = "search".'
        )
    if realised and not by_filters and fixed.transform_bits:
        return (
            f"Transform constants of {fixed.transform_bits} bits miss {', '.join(realised)}: raise "
            "fixed.transform_bits, or leave it out."
        )
    if by_filters or realised:
        return (
            f"The design leaves no margin for quantisation in {', '.join(by_filters or realised)}: "
            "raise its orders or loosen the limit."
        )
    return None


def _coefficient_cure(fixed: FixedSpec, quantizers: Quantizers) -> str | None:
    """Keys with which the filters keep their limits. They have been tried."""

    def cured(other: FixedSpec) -> int | None:
        coefficients = CoefficientChooser(quantizers, other)
        bits = coefficients.fewest_bits()
        kept = quantizers.allowance if coefficients.is_free else quantizers.met_limits
        return None if misses(coefficients.at(bits).figures, kept) else bits

    is_stated, free = stated_widths(fixed, quantizers.table_names), replace(fixed, coefficient_bits=None)
    if is_stated and (bits := cured(free)):
        return f"set fixed.coefficient_bits = {bits}, or leave it out"
    if not fixed.max_digits or not (bits := cured(replace(free, max_digits=None))):
        return None
    # At half as many digits as bits, the limit on digits holds nothing back.
    counts = range(fixed.max_digits + 1, bits + 1)
    digits = next((count for count in counts if cured(replace(free, max_digits=count))), bits)
    return f"set fixed.max_digits = {digits}" + (" and leave fixed.coefficient_bits out" if is_stated else "")


def _on_leakage(spec: Spec, chosen: ChosenWidths) -> str | None:
    """For constants that the spec makes too short, unless a limit on that figure speaks for it."""
    name, design = "band_stopband_db", chosen.unsized.quantized.design
    held_by = {measured_as(one, design.prototype.structure) for one in spec.limits.given()}
    if not spec.fixed.transform_bits or name in held_by:
        return None
    before, after = (figures(design, [name], one)[name] for one in (None, chosen.unsized.transforms()))
    if ratio(name, after, before) < _NOTABLE_GROWTH:
        return None
    return (
        f"Transform constants of {spec.fixed.transform_bits} bits take {name} from {before:.4g} to "
        f"{after:.4g}: raise fixed.transform_bits, or leave it out."
    )


def largest_source(chosen: ChosenWidths) -> str:
    """A sentence on where most of the round-off comes from, and which key cures it."""
    trial, unsized, source = chosen.trial, chosen.unsized, chosen.trial.loudest
    keys = dict.fromkeys(unsized.adjustable.values(), "fixed.data_bits") | {TRANSFORM: "fixed.transform_bits"}
    keys |= {core.port_stage: "fixed.subband_bits" for core in unsized.cores if core.draft.side == "analysis"}
    if source not in keys:
        floor = math.sqrt(trial.powers[source])
        found = f"Rounding to the output's own word makes {floor:.2g} LSB; no width cures that."
        if unsized.chain.rounding.adds_half or floor < _NOTABLY_OVER_UNIFORM_LSB:
            return found
        return (
            f"{found} This bank gives its input back so nearly that a sum often lies just under a word, and "
            'dropping its bits then loses a whole LSB: set fixed.rounding = "up".'
        )
    if source == TRANSFORM and unsized.transform_bits == MAX_COEFFICIENT_BITS:
        return (
            f"The transform's constants are at their widest, {MAX_COEFFICIENT_BITS} bits: "
            "lower fixed.output_bits, or raise fixed.noise_lsb."
        )
    return f"The largest part comes from {source}, whose width is {keys[source]}."


def _on_allowance(name: str, spec: Spec, quantizers: Quantizers, chosen: ChosenWidths) -> str | None:
    """For a figure that keeps its limit, or has none, but which default widths would have kept lower."""
    allowed, limit = quantizers.allowance.given()[name], spec.limits.given().get(name)
    before, after = quantizers.figures[name], chosen.unsized.figures[name]
    if (
        after <= allowed
        or (limit is not None and after > limit)
        or ratio(name, after, before) < _NOTABLE_GROWTH
    ):
        return None
    by_filters = chosen.unsized.quantized.figures[name] > allowed
    keys = ["coefficient_bits", "max_digits"] if by_filters else ["transform_bits"]
    stated = " or ".join(f"fixed.{key}" for key in keys if getattr(spec.fixed, key))
    cure = f": raise {stated}, or leave it out" if stated else ""
    return f"Quantising takes {name} from {before:.4g} to {after:.4g}{cure}."
