"""The models' speed at 32 bands, beside `scipy.signal.upfirdn` and the Verilog under Verilator and cocotb.

python benchmarks/model_speed.py [float] [integer] [scaling]
"""

import os
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path

import numpy as np
from cocotb_tools.runner import get_runner
from scipy.signal import upfirdn

import fbhw
from fbhw import FloatModel
from fbhw.plan.model import IntegerModel
from fbhw.sim import verilator
from fbhw.spec.tables import SIDES
from fbhw.store.folder import Build

SPEC = Path(__file__).resolve().parents[1] / "examples" / "audio32.toml"
SAMPLES = 1 << 21
SIMULATED_SAMPLES = 1 << 16
CHUNK = 1 << 16

# The plainest bench there is: a word in and a word out at every clock, with no bus model in between.
BENCH = """
import time, cocotb, numpy
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, RisingEdge

@cocotb.test()
async def stream(core):
    words, outputs, sent = numpy.load("in.npy").tolist(), [], 0
    Clock(core.aclk, 2, "step").start()
    core.aresetn.value, core.s_axis_tvalid.value, core.m_axis_tready.value = 0, 0, 1
    await ClockCycles(core.aclk, 2)
    core.aresetn.value, core.s_axis_tvalid.value, core.s_axis_tdata.value = 1, 1, words[0]
    start, edge = time.process_time(), RisingEdge(core.aclk)
    while len(outputs) < len(words):
        await edge
        if core.s_axis_tready.value:
            sent += 1
            core.s_axis_tdata.value = words[sent % len(words)]
        if core.m_axis_tvalid.value:
            outputs.append(core.m_axis_tdata.value.to_signed())
    numpy.savez("out.npz", words=outputs, seconds=time.process_time() - start)
"""


def seconds(work: Callable[[], object]) -> float:
    """The least CPU time of three runs."""
    times = []
    for _ in range(3):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def noise_words(count: int) -> np.ndarray:
    return np.random.default_rng(0).integers(-(1 << 14), 1 << 14, count)


def row(model: str, rate: float, baseline: str, baseline_rate: float) -> None:
    rates = f"{rate / 1e6:.3g} | {baseline} | {baseline_rate / 1e6:.3g}"
    print(f"| {model} | {rates} | {rate / baseline_rate:.0f} |", flush=True)


def compare_float(build: Build) -> None:
    design, bands = build.design, build.design.bands
    values = noise_words(SAMPLES) / 2.0**15
    analysis, synthesis = (design.filters(side) for side in SIDES)

    def analyse() -> np.ndarray:
        # One more sample of delay puts upfirdn's outputs at the ends of frames.
        return np.array([upfirdn(np.r_[0, taps], values, 1, bands)[1:] for taps in analysis]).T.ravel()

    def synthesise() -> np.ndarray:
        return sum(upfirdn(bands * taps, values[band::bands], bands) for band, taps in enumerate(synthesis))

    for side, baseline in zip(SIDES, (analyse, synthesise), strict=True):

        def model(side: str = side) -> np.ndarray:
            return FloatModel(design, side).process(values)

        np.testing.assert_allclose(model(), baseline()[:SAMPLES], atol=1e-11)
        row(
            f"Floating point, {side}",
            SAMPLES / seconds(model),
            "`upfirdn`, band by band",
            SAMPLES / seconds(baseline),
        )


def compare_integer(build: Build) -> None:
    plan, words, folder = build.plans["analysis"], noise_words(SAMPLES), build.folder / "simulation"
    folder.mkdir()
    (folder / "speed_bench.py").write_bytes(BENCH.encode())
    np.save(folder / "in.npy", words[:SIMULATED_SAMPLES])
    if wheel := verilator.root():
        os.environ["PATH"] = f"{wheel / 'bin'}{os.pathsep}{os.environ['PATH']}"
    os.environ["MAKEFLAGS"] = f"CFG_CXXFLAGS_PCH_I=-include PYTHON3={sys.executable}"
    runner, top, log = get_runner("verilator"), build.module("analysis"), folder / "log"
    runner.build(
        sources=[build.rtl("analysis")],
        hdl_toplevel=top,
        build_dir=folder,
        build_args=["-Wno-fatal"],
        log_file=log,
    )
    runner.test(test_module="speed_bench", hdl_toplevel=top, build_dir=folder, log_file=log)
    simulated = np.load(folder / "out.npz")
    np.testing.assert_array_equal(simulated["words"], IntegerModel(plan).process(words[:SIMULATED_SAMPLES]))
    rate = SAMPLES / seconds(lambda: IntegerModel(plan).process(words))
    row(
        "Integer, analysis",
        rate,
        "Verilator and cocotb, a word a clock",
        SIMULATED_SAMPLES / simulated["seconds"],
    )


def scaling(build: Build) -> None:
    print("\n| Round trip, streamed | Samples | CPU s | Peak MB |\n| --- | --- | --- | --- |")
    chunk = noise_words(CHUNK)
    makers = {
        "Floating point": lambda side: FloatModel(build.design, side),
        "Integer": lambda side: IntegerModel(build.plans[side]),
    }
    for name, make in makers.items():
        for count in (SAMPLES, 10 * SAMPLES):

            def stream(make: Callable = make, count: int = count) -> None:
                analysis, synthesis = map(make, SIDES)
                for _ in range(count // CHUNK):
                    synthesis.process(analysis.process(chunk))

            taken = seconds(stream)
            tracemalloc.start()
            stream()
            peak = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            print(f"| {name} | {count:,} | {taken:.2f} | {peak / 1e6:.1f} |", flush=True)


def main() -> None:
    cases = {"float": compare_float, "integer": compare_integer, "scaling": scaling}
    chosen = sys.argv[1:] or list(cases)
    with tempfile.TemporaryDirectory() as folder:
        build = fbhw.build(SPEC, folder, verify=False)
        if chosen != ["scaling"]:
            print("| Model | Msamples/s | Baseline | Msamples/s | Times as fast |\n" + "| --- " * 5 + "|")
        for name in chosen:
            cases[name](build)


if __name__ == "__main__":
    main()
