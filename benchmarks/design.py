"""Every example's figures beside its limits, with time and peak memory; and SciPy's SLSQP as a baseline.

    python benchmarks/design.py [--no-baseline | --only-baseline] [EXAMPLE ...]

Each design runs in a process of its own, on one thread. Times are CPU seconds, without Python's start-up.
"""

import argparse
import multiprocessing
import resource
import time
from pathlib import Path

import numpy as np
from scipy.optimize import minimize
from threadpoolctl import threadpool_limits

from fbhw.bank.cost import filter_cost
from fbhw.bank.figures.limits import MAIN_FIGURES, amplitude, worst_ratio
from fbhw.bank.prototype import Shape
from fbhw.design.methods.windows import starting_points
from fbhw.design.optimiser.parametrisation import ParameterSpace, flattened
from fbhw.design.orders.shapes import given_shape, goal_for
from fbhw.fitting.prototype import choose_prototype
from fbhw.fitting.words import architecture_for
from fbhw.modulation.merit import figures
from fbhw.spec import read_spec

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
BASELINES = ("sharp8", "audio32", "furtado2005-1-direct-minimax")
POINTS_PER_LOBE = 8
SLSQP_STEPS = 200


def timed(function, *arguments):
    start = time.process_time()
    return function(*arguments), time.process_time() - start


def figure_cell(name, found, limits):
    style = ".1f" if name.endswith("_db") else ".2g"
    return f"{found[name]:{style}}" + (f" ({limits[name]:g})" if name in limits else "")


def design_row(example):
    spec = read_spec(EXAMPLES / f"{example}.toml")
    result, seconds = timed(choose_prototype, spec)
    layout, architecture = result.design.layout, architecture_for(result.design, spec)
    shape, limits = Shape.of(result.design.prototype), spec.limits.given()
    others = [
        f"{name} {figure_cell(name, result.figures, limits)}" for name in limits if name not in MAIN_FIGURES
    ]
    return (
        example,
        f"{shape.structure} {shape.order}",
        f"{filter_cost(shape, layout, architecture).multiplications:.3g}",
        *(figure_cell(name, result.figures, limits) for name in MAIN_FIGURES),
        ", ".join(others),
        f"{worst_ratio(result.figures, spec.limits):.3f}",
        f"{seconds:.1f}",
        resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10,
    )


def slsqp(spec):
    """Minimises t with each residual within ±t times its limit: our start and unknowns, exact slopes."""
    goal = goal_for(spec, given_shape(spec))
    space, bands, order = ParameterSpace.full(goal.shape), goal.bands, goal.shape.order
    stopband, distortion, aliasing = (amplitude(name, spec.limits.given()[name]) for name in MAIN_FIGURES)
    tap, lobe, edge = np.arange(order + 1), 2 * np.pi / order, np.pi * spec.bank.stopband_edge
    near_edge = edge + lobe * np.linspace(0, 1, POINTS_PER_LOBE, endpoint=False) ** 2
    waves = np.cos(
        np.outer(np.r_[near_edge, np.arange(edge + lobe, np.pi, lobe / POINTS_PER_LOBE)], tap - order / 2)
    )
    lags = np.arange(order // (2 * bands) + 1)
    mixes = 2 * bands * np.cos(2 * np.pi / bands * np.outer(np.arange(bands // 2 + 1), tap - order / 2))
    ripples = np.cos(np.outer(np.linspace(0, np.pi, POINTS_PER_LOBE * len(lags)), lags)) * np.where(
        lags, 2, 1
    )
    targets = np.repeat(np.arange(len(mixes)) == 0, len(ripples))
    scales = np.where(targets, distortion, aliasing)

    def residuals(parameters, slopes):
        prototype = space.prototype(parameters)
        taps = flattened(prototype)
        partners = np.array([np.pad(taps[::-1], (2 * bands * lag, 0))[: order + 1] for lag in lags])
        level = waves @ taps / taps.sum()
        if not slopes:
            transfer = (mixes @ (partners * taps).T @ ripples.T).ravel()
            return np.r_[level / stopband, (transfer - targets) / scales]
        transfer = (2 * mixes[:, None] * (ripples @ partners)).reshape(-1, order + 1)
        by_taps = np.r_[(waves - level[:, None]) / (taps.sum() * stopband), transfer / scales[:, None]]
        return space.pull_back(space.contributions(prototype), by_taps)

    # SLSQP stalls on badly scaled unknowns, so they count from the start in steps of about one limit.
    start = space.parameters(next(starting_points(goal)))
    unit = 1 / np.abs(residuals(start, True)).max(axis=0)

    def margins(x):
        values = residuals(start + unit * x[:-1], False)
        return np.r_[x[-1] - values, x[-1] + values]

    def margin_slopes(x):
        slopes = residuals(start + unit * x[:-1], True) * unit
        return np.c_[np.r_[-slopes, slopes], np.ones(2 * len(slopes))]

    last = np.eye(len(start) + 1)[-1]
    solution = minimize(
        lambda x: x[-1],
        last * np.abs(residuals(start, False)).max(),
        jac=lambda x: last,
        method="SLSQP",
        constraints={"type": "ineq", "fun": margins, "jac": margin_slopes},
        options={"maxiter": SLSQP_STEPS, "ftol": 1e-5},
    )
    return figures(goal.design(space.prototype(start + unit * solution.x[:-1]))), solution.nit


def baseline_row(example):
    spec = read_spec(EXAMPLES / f"{example}.toml")
    ours, our_seconds = timed(choose_prototype, spec)
    with threadpool_limits(1):
        (theirs, steps), their_seconds = timed(slsqp, spec)
    ratios = [f"{worst_ratio(found, spec.limits):.3f}" for found in (ours.figures, theirs)]
    speed_up = f"{their_seconds / our_seconds:.0f}×"
    return example, ratios[0], f"{our_seconds:.1f}", ratios[1], f"{their_seconds:.1f}", steps, speed_up


def print_table(header, row, examples):
    print("|", " | ".join(header), "|\n|" + " --- |" * len(header))
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        for cells in pool.imap(row, examples):
            print("|", " | ".join(map(str, cells)), "|", flush=True)
    print()


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("examples", nargs="*", help="names of files in examples/; by default all")
    parser.add_argument("--no-baseline", action="store_true")
    parser.add_argument("--only-baseline", action="store_true")
    arguments = parser.parse_args()
    designed = [
        path.stem for path in sorted(EXAMPLES.glob("*.toml")) if read_spec(path).prototype.file is None
    ]
    examples = arguments.examples or designed
    if not arguments.only_baseline:
        header = ("Example", "Prototype, order", "Mult.", "Stopband, dB", "Distortion", "Aliasing, dB")
        print_table((*header, "Other limits", "Ratio", "s", "MB"), design_row, examples)
    compared = [example for example in examples if example in BASELINES]
    if compared and not arguments.no_baseline:
        header = ("Example", "Our ratio", "Our s", "SLSQP ratio", "SLSQP s", "SLSQP steps", "Speed-up")
        print_table(header, baseline_row, compared)


if __name__ == "__main__":
    main()
