"""For each example of up to 64 bands: the proven error bound, over the largest error of a long signal.

python benchmarks/error_bound.py [--builds FOLDER] [--samples N] [NAME ...]

Builds are taken from FOLDER/NAME where they exist. The baseline is the bound that multiplies the gains of the
stages. The signal is random signs, as loud as saturates nothing, and synthesis takes its subbands.
"""

import argparse
import math
from collections.abc import Mapping
from pathlib import Path

import numpy as np

import fbhw
from fbhw.arrays import Floats, Ints
from fbhw.bank.design import Design
from fbhw.modulation.model import FloatModel
from fbhw.plan.core import CorePlan
from fbhw.plan.linear import linear_maps
from fbhw.plan.model import IntegerModel
from fbhw.spec import read_spec
from fbhw.spec.tables import SIDES, Side
from fbhw.wordlength.bounds import (
    CutPlan,
    Section,
    double_error,
    error_bound_lsb,
    port_peaks,
    predicted_error_lsb,
)
from fbhw.wordlength.chain import CONSTANT_ROLES

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
MOST_BANDS = 64
COLUMNS = (
    "Spec",
    "Analysis",
    "Synthesis",
    "Synthesis, any input",
    "Round trip",
    "Baseline, analysis",
    "Baseline, synthesis",
    "Rms prediction, dB",
)


def round_trip_bound_lsb(
    plans: Mapping[Side, CorePlan], quantized: Design, input_peak: int | None = None
) -> float:
    """As `error_bound_lsb`, for one core fed by the other, against both sides' model.

    Analysis comes first, or in a transmultiplexer synthesis.
    """
    sending, receiving = (plans[side] for side in plans["analysis"].use.sides)
    first, second = CutPlan(sending, quantized), CutPlan(receiving, quantized)
    peak = port_peaks(sending, input_peak)
    if sending.side == "synthesis":
        moved = second.filters.peaks(first.error_peaks(peak))
        error = second.error_peaks(port_peaks(receiving, None))
        error += second.transform.peaks(moved) + second.constants_peaks(moved)
    else:
        error = second.filters.carry(_bin_errors(first, second, peak))
    return (float(error.max()) + double_error(first.maps + second.maps, peak)) / receiving.output.lsb


def _bin_errors(analysis: CutPlan, synthesis: CutPlan, peak: Floats) -> Floats:
    """In synthesis, after both transforms."""
    first, second = analysis.transform, synthesis.transform
    both = Section(first.maps + second.maps, first.errors + second.errors)
    bin_peaks, added = np.split(analysis.filters.peaks(peak), len(analysis.blocks)), []
    for ahead, back, sizes in zip(analysis.blocks, synthesis.blocks, bin_peaks, strict=True):
        # With A the analysis transform, S the transpose of the other, and errors a and s: Sᵀa + sᵀA + sᵀa.
        first_order = np.abs(back.ideal_bins(ahead.error) + ahead.ideal_bins(back.error).T) @ sizes
        added.append(first_order + np.abs(ahead.error) @ sizes @ np.abs(back.error))
    return np.asarray(both.carry(analysis.filters.carry(0 * peak)) + np.concatenate(added))


def stage_by_stage_lsb(plan: CorePlan) -> float:
    """With an LSB of error in each constant of the transform."""
    error = np.zeros(plan.bands * plan.input_parts)
    reach = error + plan.input.full_scale
    for step, linear in zip(plan.steps, linear_maps([step.stage for step in plan.steps]), strict=True):
        stage = step.stage
        constants = (stage.role in CONSTANT_ROLES) * stage.multiplications * 2.0**stage.exponent * reach.max()
        error = linear.largest(error) + constants + (step.dropped_bits > 0) * step.output.lsb / 2
        reach = np.minimum(linear.largest(reach), step.output.full_scale)
    return float(error.max()) / plan.output.lsb


def loudest(plans: dict[Side, CorePlan], samples: int) -> list[Ints]:
    """The words on the input, between the cores and on the output."""
    sides = plans["analysis"].use.sides
    signs, peak = np.random.default_rng(0).choice([-1, 1], samples), plans[sides[0]].input.highest
    while True:
        peak -= peak // 32 + 1
        # Low bits that vary make the roundings independent.
        words = [signs * (peak - np.random.default_rng(1).integers(0, peak // 64 + 1, samples))]
        models = [IntegerModel(plans[side]) for side in sides]
        for model in models:
            words.append(model.process(words[-1]))
        if not any(model.saturations for model in models):
            return words


def ideal_words(plan: CorePlan, quantized: Design, words: Ints | Floats) -> Floats:
    """Of the floating-point model, in the order and the LSBs of the ports."""
    values = np.asarray(words * plan.input.lsb, float)
    model = FloatModel(quantized, plan.side, plan.use)
    output = model.process(values.view(complex) if plan.input_parts == 2 else values)
    return np.asarray(output.view(float) / plan.output.lsb)


def cells(plans: dict[Side, CorePlan], quantized: Design, samples: int) -> list[str]:
    words, errors, bounds, misses = loudest(plans, samples), {}, {}, []
    ideal: Floats = words[0].astype(float)
    for side, taken, given in zip(plans["analysis"].use.sides, words, words[1:], strict=False):
        plan = plans[side]
        error, ideal = given - ideal_words(plan, quantized, taken), ideal_words(plan, quantized, ideal)
        errors[side] = np.abs(error).max()
        bounds[side] = error_bound_lsb(plan, quantized, np.abs(taken).max())
        predicted = predicted_error_lsb(plan, quantized, taken[: 1 << 16])
        misses.append(20 * math.log10(predicted / np.sqrt(np.mean(error**2))))
    ratios = [
        *(bounds[side] / errors[side] for side in SIDES),
        error_bound_lsb(plans["synthesis"], quantized) / errors["synthesis"],
        round_trip_bound_lsb(plans, quantized, np.abs(words[0]).max()) / np.abs(words[2] - ideal).max(),
        *(stage_by_stage_lsb(plans[side]) / errors[side] for side in SIDES),
    ]
    return [*(f"{ratio:.1f}" for ratio in ratios), f"{max(misses, key=abs):+.2f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=sorted(file.stem for file in EXAMPLES.glob("*.toml")))
    parser.add_argument("--builds", type=Path)
    parser.add_argument("--samples", type=int, default=1 << 20)
    arguments = parser.parse_args()
    print(f"| {' | '.join(COLUMNS)} |\n{'| --- ' * len(COLUMNS)}|")
    for name in arguments.names:
        spec = read_spec(EXAMPLES / f"{name}.toml")
        if spec.bank.bands > MOST_BANDS:
            continue
        if arguments.builds and (arguments.builds / name).is_dir():
            build = fbhw.open_build(arguments.builds / name)
            plans, quantized = build.plans, build.quantized
        else:
            realised = fbhw.realise(fbhw.design_bank(spec).design, spec)
            plans, quantized = realised.plans, realised.quantized
        print(f"| `{name}` | {' | '.join(cells(plans, quantized, arguments.samples))} |", flush=True)


if __name__ == "__main__":
    main()
