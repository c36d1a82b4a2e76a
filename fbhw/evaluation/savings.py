"""What a build could save, by trying it: each figure that is advised is one of the build that it gives."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from fbhw.errors import InputError
from fbhw.evaluation.evaluate import Evaluation, evaluate
from fbhw.fitting.words import realiser_for
from fbhw.fitting.yardstick import priced_spec
from fbhw.realisation.round_trip import UNDER_INTERFERENCE_DB, RoundTrip
from fbhw.report.text.wording import counted
from fbhw.targets.families import FAMILIES
from fbhw.targets.products import shape_product

# A target that is this many times looser takes about two bits from each word.
_LEAST_LOOSENING = 4
# Of the area. Less is lost in the estimates' own error.
_LEAST_SAVING = 0.05


def savings(evaluation: Evaluation) -> list[str]:
    """A sentence on narrower words, if they keep every limit and make the cores smaller; else none.

    A lossless bank has the fewest bits that its proof allows, and where a bank is fitted to a budget or a
    latency, other widths could give another prototype.
    """
    spec = evaluation.bank.spec
    if spec.fixed.lossless or priced_spec(spec) is spec or evaluation.verdict.misses:
        return []
    for reason, keys in (*_looser_noise(evaluation), *_narrower_products(evaluation)):
        other = _with_keys(evaluation, keys)
        if (
            other
            and not other.verdict.misses
            and other.cores.area <= (1 - _LEAST_SAVING) * evaluation.cores.area
        ):
            return [f"{reason} {_comparison(keys, evaluation, other)}"]
    return []


def _looser_noise(evaluation: Evaluation) -> Iterator[tuple[str, dict[str, float]]]:
    """A round-off that lies as far under the bank's own error as a transmultiplexer's does by default."""
    fixed, realised = evaluation.bank.spec.fixed, evaluation.realisation
    if fixed.data_bits or (fixed.subband_bits and not RoundTrip.of(realised.use).carries_symbols):
        return
    trip = realised.round_trip
    own_lsb = math.sqrt(max(trip.error_lsb**2 - trip.noise_lsb**2, 0))
    looser = own_lsb * 10 ** (-UNDER_INTERFERENCE_DB / 20)
    if looser >= _LEAST_LOOSENING * max(realised.noise.target_lsb, trip.noise_lsb) and not trip.saturations:
        under_db = 20 * math.log10(own_lsb / realised.noise.target_lsb)
        reason = f"The target for the round-off lies {under_db:.0f} dB under the bank's own error."
        yield reason, {"noise_lsb": float(f"{looser:.2g}")}


def _narrower_products(evaluation: Evaluation) -> Iterator[tuple[str, dict[str, float]]]:
    """Widths that fit a DSP block, where the products that pass it take a share of the area worth a trial."""
    spec, realised = evaluation.bank.spec, evaluation.realisation
    family = FAMILIES[spec.hardware.target]
    wide, narrow = family.dsp_bits
    products = [widths for core in evaluation.schedules.values() for widths in core.multiplier_widths]
    whole, fitting = (
        sum(shape_product(family, *widths).cost.area(family) for widths in each)
        for each in (products, [(min(data, wide), min(factor, narrow)) for data, factor in products])
    )
    if whole - fitting < _LEAST_SAVING * evaluation.cores.area:
        return
    keys: dict[str, float] = {}
    if any(data > wide for data, _ in products):
        # A pre-adder takes one bit of the port.
        widths = realised.fixed.data_bits or 0
        inner = max(widths.values(), default=0) if isinstance(widths, Mapping) else widths
        words = {"data_bits": inner, "subband_bits": realised.fixed.subband_bits or 0}
        keys |= {key: wide - 1 for key, bits in words.items() if bits >= wide}
    # Coefficients that were left to choose are the fewest that keep the figures.
    factors = {
        "coefficient_bits": realised.coefficient_bits if spec.fixed.coefficient_bits else 0,
        "transform_bits": realised.transform_bits,
    }
    if keys := keys | {key: narrow for key, bits in factors.items() if bits > narrow}:
        yield "Narrower words would fit the DSP blocks better.", keys


def _with_keys(evaluation: Evaluation, keys: Mapping[str, Any]) -> Evaluation | None:
    """With these keys of `[fixed]` set. None if the cores cannot then be built."""
    bank = evaluation.bank
    spec = replace(bank.spec, fixed=replace(bank.spec.fixed, **keys))
    realiser = realiser_for(bank.design, spec, evaluation.realisation.architecture)
    try:
        other = evaluate(replace(bank, spec=spec), realiser.realise(explain=False))
    except InputError:
        return None
    return None if other.verdict.refusal else other


def _comparison(keys: Mapping[str, float], before: Evaluation, after: Evaluation) -> str:
    settings = " and ".join(f"fixed.{key} = {value:.15g}" for key, value in keys.items())
    old, new = before.cores.cost, after.cores.cost
    change = "fewer" if new.luts <= old.luts else "more"
    costs = [f"{new.luts:,} LUTs instead of {old.luts:,} ({abs(1 - new.luts / old.luts):.0%} {change})"]
    for name, noun in ("dsp_blocks", "DSP block"), ("block_rams", "block RAM"):
        if getattr(new, name) != getattr(old, name):
            costs.append(f"{counted(getattr(new, name), noun)} instead of {getattr(old, name)}")
    was, trip = before.realisation.round_trip, after.realisation.round_trip
    return (
        f"With {settings}, the estimate is {', '.join(costs)}. Every limit is still met, the round-off is "
        f"{trip.noise_lsb:.3g} LSB, and the {after.realisation.use.quality} goes from {was.snr_db:.1f} to "
        f"{trip.snr_db:.1f} dB."
    )
