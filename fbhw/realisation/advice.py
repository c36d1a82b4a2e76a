"""What to tell the user about a realisation: what quantising missed or cost, and what to change."""

import math

from fbhw.bank.figures.limits import misses, ratio
from fbhw.quantize.quantizers import Quantizers
from fbhw.spec.keys import MAX_COEFFICIENT_BITS
from fbhw.spec.tables import FixedSpec, Spec
from fbhw.wordlength.cascade import SUBBAND
from fbhw.wordlength.noise import TRANSFORM
from fbhw.wordlength.widths import UNDER_INTERFERENCE_DB, ChosenWidths

# A figure past its allowance is worth a note once it has doubled.
_NOTABLE_GROWTH = 2


def advise(spec: Spec, quantizers: Quantizers, chosen: ChosenWidths) -> tuple[str, ...]:
    on_noise = _on_symbols if spec.bank.use == "transmultiplexer" else _on_noise
    lines = [_on_limits(spec, quantizers, chosen), on_noise(spec, chosen)]
    lines += [_on_allowance(name, spec, quantizers, chosen) for name in quantizers.allowance.given()]
    return tuple(filter(None, lines))


def _on_limits(spec: Spec, quantizers: Quantizers, chosen: ChosenWidths) -> str | None:
    """Only for limits that the floating-point design meets: the others are the designer's to explain."""
    fixed, cores = spec.fixed, chosen.cores
    before = {miss.name for miss in misses(quantizers.figures, spec.limits)}
    by_filters, realised = (
        [miss.name for miss in misses(figures, spec.limits) if miss.name not in before]
        for figures in (cores.quantized.figures, cores.figures)
    )
    if by_filters and fixed.coefficient_bits:
        enough = quantizers.fewest_bits(fixed.quantizer)
        if not misses(quantizers.quantize(enough, fixed.quantizer).figures, quantizers.allowance):
            return (
                f"Coefficients of {fixed.coefficient_bits} bits miss {', '.join(by_filters)}: set "
                f"fixed.coefficient_bits = {enough}, or leave it out"
                + (', or try fixed.quantizer = "search".' if fixed.quantizer == "round" else ".")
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


def _on_noise(spec: Spec, chosen: ChosenWidths) -> str | None:
    fixed = spec.fixed
    if chosen.measured_lsb <= fixed.noise_lsb:
        return None
    found = f"The round-off is {chosen.measured_lsb:.3g} LSB rms, over fixed.noise_lsb = {fixed.noise_lsb:g}"
    if chosen.saturations:
        return f"{found}: noise of half the full scale saturates the output. Check the bank's gain."
    return f"{found}. {_largest_source(chosen)}"


def _on_symbols(spec: Spec, chosen: ChosenWidths) -> str | None:
    fixed, measured = spec.fixed, chosen.measurement
    if chosen.saturations:
        return (
            f"Random full-scale symbols saturate {chosen.saturations} of the sender's samples in the test, "
            f"for a modulation error ratio of {measured.snr_db:.1f} dB: raise fixed.crest_db."
        )
    if chosen.measured_lsb <= chosen.target_lsb:
        return None
    limit = f"fixed.noise_lsb = {fixed.noise_lsb:g}"
    if fixed.noise_lsb == FixedSpec.noise_lsb:
        limit = f"the {chosen.target_lsb:.3g} that lies {UNDER_INTERFERENCE_DB} dB under the interference"
    found = f"The received symbols' round-off is {chosen.measured_lsb:.3g} LSB rms, over {limit}."
    sender = chosen.cores.unsized["synthesis"]
    if (
        max(chosen.trial.powers, key=chosen.trial.powers.__getitem__)
        == sender.stages[sender.computing[-1]].name
    ):
        return f"{found} The converters make the largest part: raise fixed.input_bits."
    return f"{found} {_largest_source(chosen)}"


def _largest_source(chosen: ChosenWidths) -> str:
    trial, cores = chosen.trial, chosen.cores
    keys = {TRANSFORM: "fixed.transform_bits"} | {
        cores.unsized[side].stages[index].name: f"fixed.{name}" if name == SUBBAND else "fixed.data_bits"
        for name, (side, index) in cores.adjustable.items()
    }
    source = max(trial.powers, key=trial.powers.__getitem__)
    if source not in keys:
        floor = math.sqrt(trial.powers[source])
        return f"Rounding to the output's own word makes {floor:.2g} LSB; no width cures that."
    if source == TRANSFORM and cores.transform_bits == MAX_COEFFICIENT_BITS:
        return (
            f"The transform's constants are at their widest, {MAX_COEFFICIENT_BITS} bits: "
            "lower fixed.output_bits, or raise fixed.noise_lsb."
        )
    return f"The largest part comes from {source}, whose width is {keys[source]}."


def _on_allowance(name: str, spec: Spec, quantizers: Quantizers, chosen: ChosenWidths) -> str | None:
    """For a figure that keeps its limit, or has none, but which default widths would have kept lower."""
    cores, allowed, limit = chosen.cores, quantizers.allowance.given()[name], spec.limits.given().get(name)
    before, after = quantizers.figures[name], cores.figures[name]
    if (
        after <= allowed
        or (limit is not None and after > limit)
        or ratio(name, after, before) < _NOTABLE_GROWTH
    ):
        return None
    key = "coefficient_bits" if cores.quantized.figures[name] > allowed else "transform_bits"
    cure = f": raise fixed.{key}, or leave it out" if getattr(spec.fixed, key) else ""
    return f"Quantising takes {name} from {before:.4g} to {after:.4g}{cure}."
