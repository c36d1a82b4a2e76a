"""The C model gives the integer model's words and saturations, under the sanitisers."""

import subprocess
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from builds import small_build
from hypothesis import given, settings
from hypothesis import strategies as st
from random_banks import RandomBank, banks_in_any_use
from random_plans import RandomPlan, any_plans
from tools import need

from fbhw.plan.core import CorePlan, Step
from fbhw.plan.format import Format
from fbhw.plan.model import IntegerModel
from fbhw.plan.rewrites import interleaved, unfolded
from fbhw.plan.rounding import FLOOR, TIES_TO_EVEN, TIES_UP
from fbhw.plan.stage import Stage, Tap
from fbhw.plan.taps import per_phase, read
from fbhw.rtl_templates.c_model import c_model_files
from fbhw.store.writing import write_files

SIDES = ("analysis", "synthesis")
WARNINGS = ["-Wall", "-Wextra", "-pedantic", "-Wconversion", "-Wshadow", "-Werror"]

# Reads frames and writes each one's output and saturations. A state starts dirty, and works in place.
DRIVER = """
#include <stdio.h>
#include <string.h>
#include "bank.h"
#define RUN(side, SIDE) { \\
    static bank_##side##_state state; \\
    int64_t words[bank_##SIDE##_INPUT_WORDS + bank_##SIDE##_OUTPUT_WORDS], saturations; \\
    memset(&state, 0x5a, sizeof state); \\
    bank_##side##_reset(&state); \\
    while (fread(words, 8, bank_##SIDE##_INPUT_WORDS, stdin)) { \\
        saturations = bank_##side##_frame(&state, words, words); \\
        fwrite(words, 8, bank_##SIDE##_OUTPUT_WORDS, stdout); \\
        fwrite(&saturations, 8, 1, stdout); \\
    } \\
}
int main(int count, char **arguments) {
    if (count > 1 && arguments[1][0] == 'a') RUN(analysis, ANALYSIS) else RUN(synthesis, SYNTHESIS)
    return 0;
}
"""


def run(*command, folder, given=None):
    done = subprocess.run(command, cwd=folder, input=given, capture_output=True, timeout=600)
    assert (done.returncode, done.stderr.decode()) == (0, "")
    return done.stdout


def stimulus(plan):
    """Frames of every loudness down to a few LSBs, where ties are common, and then of the two extremes."""
    rng, word = np.random.default_rng(0), plan.input
    shape = (plan.history_frames + 12, plan.phases * plan.input_streams)
    noise = rng.integers(word.lowest, word.highest, (3, *shape), endpoint=True)
    quiet = noise[1] >> rng.integers(0, word.bits, (shape[0], 1))
    extremes = np.where(noise[2] < 0, word.lowest, word.highest)
    return np.concatenate([noise[0], quiet, extremes, np.full(shape, word.lowest)])


def check(analysis, synthesis, padded=False):
    """Returns the saturations. `padded` fills the bits above each input word with noise."""
    need("gcc"), need("g++")
    plans, total = {"analysis": analysis, "synthesis": synthesis}, 0
    with tempfile.TemporaryDirectory() as folder:
        write_files(Path(folder), c_model_files("bank", plans) | {"c/main.c": DRIVER})
        sanitise = ["-fsanitize=undefined,bounds-strict", "-fno-sanitize-recover=all"]
        run("gcc", "-std=c99", *WARNINGS, *sanitise, "c/bank.c", "c/main.c", "-o", "model", folder=folder)
        run("g++", "-xc++", *WARNINGS, "-fsyntax-only", "c/bank.c", folder=folder)
        for side, plan in plans.items():
            frames, model, expected = stimulus(plan), IntegerModel(plan), []
            for frame in frames:
                before = model.saturations
                expected += [*model.process(frame).tolist(), model.saturations - before]
            if padded:
                frames ^= (
                    np.random.default_rng(1).integers(-(1 << 62), 1 << 62, frames.shape) << plan.input.bits
                )
            words = run(f"{folder}/model", side, folder=folder, given=frames.tobytes())
            assert np.frombuffer(words, np.int64).tolist() == expected
            total += model.saturations
    return total


@settings(max_examples=3)
@given(banks_in_any_use(), st.sampled_from([(12, 10), (24, 18), (33, 30), (64, 48)]))
def test_any_bank(bank, widths):
    check(*(bank.plan(side, *widths) for side in SIDES))


@settings(max_examples=5)
@given(any_plans, any_plans)
def test_any_plan(first, second):
    check(first.plan("analysis"), replace(second, rounding=first.rounding).plan("synthesis"))


@pytest.mark.parametrize("rounding", [TIES_TO_EVEN, TIES_UP, FLOOR], ids=lambda rounding: rounding.name)
def test_unequal_ports_and_each_rounding_in_narrow_sums_and_wide(rounding):
    narrow = RandomPlan(parts=(2, 4), rows=(1, 2), coefficient_bits=3, rounding=rounding)
    wide = replace(narrow, parts=(4, 2), rows=(2, 1), bits=64)
    check(narrow.busy_plan("analysis"), wide.busy_plan("synthesis"))


def scaling(side, bits, integer, exponents, output_bits):
    """One stream, each word the sum of the last few times integer·2^exponent."""
    taps = tuple(
        Tap((read(2, 0, delay),), np.array([integer, -integer]), per_phase(exponent, 2))
        for delay, exponent in enumerate(exponents)
    )
    stage = Stage("int", "mask", 2, (taps,))
    return CorePlan(side, (Step(stage, Format(bits, 0), Format(output_bits, 0), saturates=True),))


@pytest.mark.parametrize(
    ("analysis", "synthesis"),
    [
        ((64, 1 << 53, [-54], 64), (64, (1 << 48) - 1, [-48, -400, -47], 64)),  # ties, and what breaks them
        ((64, 1, [0], 64), (64, 3, [-1, 400, 400], 5)),
        ((62, 1, [-1, -1], 61), (2, 1, [-62], 2)),  # the edges of an int64_t sum
        ((63, 1, [-1, -1], 63), (2, 1, [61], 62)),
    ],
)
def test_the_widest_words_and_shifts(analysis, synthesis):
    assert check(scaling("analysis", *analysis), scaling("synthesis", *synthesis))


def test_rewritten_plans_and_input_beyond_the_ports_range():
    plans = (
        RandomPlan(parts=(2, 2), rows=(2, 1 + n), seed=n).busy_plan(side) for n, side in enumerate(SIDES)
    )
    check(*(unfolded(interleaved(plan, 3), 2) for plan in plans), padded=True)


def test_stages_with_nothing_to_sum():
    plan = RandomPlan(stages=1).plan("analysis")
    empty = replace(plan.steps[0], stage=Stage("empty", "mask", 4, ((),)))
    check(replace(plan, steps=(empty,)), replace(plan, side="synthesis", steps=(empty,)))


def test_arrays_grow_with_the_coefficients_and_not_with_the_work():
    bank = RandomBank(1024, interpolation=1024, base_order=60, mask_order=4095)
    plans = {side: bank.plan(side) for side in SIDES}
    terms = sum(len(step.stage.terms().weight) for plan in plans.values() for step in plan.steps)
    assert c_model_files("bank", plans)["c/bank.c"].count(",") < terms / 3


def test_a_build_has_a_model_that_needs_no_library_and_no_variable(tmp_path):
    need("gcc"), need("nm")
    built = small_build()
    assert {"c/small.c", "c/small.h"} <= set(built.manifest["files"])
    run(
        "gcc",
        "-std=c99",
        "-O2",
        *WARNINGS,
        "-ffreestanding",
        "-c",
        built.folder / "c/small.c",
        folder=tmp_path,
    )
    symbols = [line.split()[-2:] for line in run("nm", "small.o", folder=tmp_path).decode().splitlines()]
    assert {name.lstrip("_") for kind, name in symbols if kind not in "trs"} == {
        f"small_{side}_{function}" for side in SIDES for function in ("reset", "frame")
    }
