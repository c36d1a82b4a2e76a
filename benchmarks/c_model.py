"""The C model's speed, size and compile time, beside the speed of the integer model in Python.

python benchmarks/c_model.py [SPEC or BUILD_FOLDER ...]

With no argument: audio32, and audio32 with words too wide for a sum in 64 bits.
"""

import ctypes
import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from model_speed import seconds

import fbhw
from fbhw.plan.model import IntegerModel
from fbhw.rtl_templates.c_model import c_model_files
from fbhw.spec import read_spec
from fbhw.spec.tables import SIDES
from fbhw.store.folder import Build
from fbhw.store.writing import write_files

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
WIDE = ["name=audio32_wide", "fixed.input_bits=32", "fixed.data_bits=48", "fixed.quantizer=round"]
SAMPLES = 1 << 18

LOOP = """
#include "bank.h"
#define LOOP(side, SIDE) void side(const int64_t *in, int64_t *out, long frames) { \\
    static bank_##side##_state state; \\
    bank_##side##_reset(&state); \\
    for (; frames--; in += bank_##SIDE##_INPUT_WORDS, out += bank_##SIDE##_OUTPUT_WORDS) \\
        bank_##side##_frame(&state, in, out); \\
}
LOOP(analysis, ANALYSIS)
LOOP(synthesis, SYNTHESIS)
"""


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(build: Build, folder: Path) -> None:
    write_files(folder, c_model_files("bank", build.plans) | {"c/loop.c": LOOP})
    start = children_seconds()
    command = [os.environ.get("CC", "cc"), "-std=c99", "-O2", "-shared", "-fPIC", "-o", "bank.so"]
    subprocess.run([*command, "c/bank.c", "c/loop.c"], cwd=folder, check=True)
    cells = [f"{(folder / 'c/bank.c').stat().st_size / 1e3:,.0f}", f"{children_seconds() - start:.1f}"]

    library, port = ctypes.CDLL(str(folder / "bank.so")), build.plans["analysis"].input
    frames = SAMPLES // build.design.bands
    words = np.random.default_rng(0).integers(
        port.lowest // 2, port.highest // 2, frames * build.design.bands
    )
    for side in SIDES:
        plan = build.plans[side]
        expected = IntegerModel(plan).process(words)
        given = np.zeros_like(expected)
        arguments = words.ctypes, given.ctypes, ctypes.c_long(frames)
        in_c = seconds(lambda side=side, arguments=arguments: library[side](*arguments))
        np.testing.assert_array_equal(given, expected)
        in_python = seconds(lambda plan=plan, words=words: IntegerModel(plan).process(words))
        cells += [f"{frames * plan.bands / taken / 1e6:.3g}" for taken in (in_c, in_python)]
        words = expected
    print(f"| {build.name} | {build.design.bands} | {' | '.join(cells)} |", flush=True)


def main() -> None:
    cases = [(Path(argument), []) for argument in sys.argv[1:]]
    audio32 = EXAMPLES / "audio32.toml"
    print("Speeds are in Msamples/s of CPU time.\n")
    print("| Bank | Bands | kB of C | Compile, s | Analysis, C | Python | Synthesis, C | Python |")
    print("| --- " * 8 + "|")
    for source, settings in cases or [(audio32, []), (audio32, WIDE)]:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            if source.is_dir():
                measure(fbhw.open_build(source), folder)
            else:
                measure(fbhw.build(read_spec(source, settings), folder / "build", verify=False), folder)


if __name__ == "__main__":
    main()
