"""The search by area, against a sweep of every structure and interpolation, and against a release's time.

    python benchmarks/search.py [--release PYTHON] [--no-sweep] [CASE ...]

PYTHON is an interpreter that has another release of fbhw. Each search runs in a process of its own, on one
thread. Times are the CPU seconds of `design_bank`, and then with `realise`, which reuses its work.
"""

import argparse
import json
import math
import os
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import fbhw
from fbhw.bank.design import layout_of
from fbhw.design.methods.windows import Images
from fbhw.evaluation.evaluate import evaluate

SHARP = "limits.stopband_db=-60 limits.distortion=0.01"
AUDIO = "hardware.sample_rate_hz=48000 hardware.clock_hz"
CASES = {
    "3-sharp": "bank.bands=3 bank.rolloff=0.3 limits.stopband_db=-50 limits.distortion=0.01 "
    "hardware.target=xc7",
    "4-wide": "bank.bands=4 limits.stopband_db=-60 hardware.target=ice40",
    "5-half": "bank.bands=5 bank.rolloff=0.5 limits.stopband_db=-70 hardware.target=ecp5",
    "6-sharp": f"bank.bands=6 bank.rolloff=0.14 {SHARP} hardware.target=ecp5",
    "8-sharp": f"bank.bands=8 bank.rolloff=0.1 {SHARP} limits.aliasing_db=-55 hardware.target=ecp5",
    "12-audio": f"bank.bands=12 bank.rolloff=0.3 {SHARP} {AUDIO}=768e3 hardware.target=ecp5",
    "16-wide": "bank.bands=16 hardware.target=xc7",
    "16-audio": f"bank.bands=16 bank.rolloff=0.3 {SHARP} {AUDIO}=50e6 hardware.target=xc7",
    "32-audio": f"bank.bands=32 limits.stopband_db=-90 {AUDIO}=24e6 hardware.channels=2 "
    "hardware.target=ice40",
    "64-half": "bank.bands=64 bank.rolloff=0.5 limits.stopband_db=-70 hardware.target=ecp5",
}
# A mask runs M / gcd(L, M) times a frame. These are the most that are swept, for one mask and for two.
MOST_PASSES = {1: 5, 2: 2}
TIMED = """
import json, sys, time, fbhw
design_bank, realise = fbhw.design_bank, fbhw.realise
design_bank({"bank": {"bands": 2}, "prototype": {"order": 3}})  # so that no import is timed
spec, start = fbhw.read_spec(None, sys.argv[1:]), time.process_time()
design = design_bank(spec).design
designed = time.process_time()
realise(design, spec)
print(json.dumps([designed - start, time.process_time() - start]))
"""


def seconds(python, settings):
    """Of the search, and of the search and the realisation."""
    threads = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    command = [python, "-P", "-c", TIMED, *settings]
    return json.loads(
        subprocess.run(command, env=os.environ | threads, capture_output=True, check=True).stdout
    )


def built(settings):
    """The area of the cores, infinite if a limit is missed, and the prototype's sizes."""
    evaluation = evaluate(fbhw.read_spec(None, settings))
    prototype = evaluation.bank.design.prototype
    sizes = f"L = {prototype.interpolation}, {prototype.base_order} and {prototype.mask_order}"
    area = math.inf if evaluation.verdict.misses else evaluation.cores.area
    return area, f"direct, {prototype.order}" if prototype.structure == "direct" else sizes


def structures(settings):
    """Direct, and each interpolation whose masks have few passes, and room for a transition band."""
    layout = layout_of(fbhw.read_spec(None, settings).bank)
    yield "prototype.structure=direct"
    for step in range(2, int(layout.hop * max(1 / layout.rolloff, 1.5)) + 1):
        masks = 1 if step < layout.period else 2
        passes = layout.hop // math.gcd(step, layout.hop)
        has_room = step <= layout.hop or min(Images.of(layout, step).mask_transitions[:masks]) > 0
        if passes <= MOST_PASSES[masks] and has_room:
            yield f"prototype.interpolation={step}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", default=list(CASES))
    parser.add_argument("--release")
    parser.add_argument("--no-sweep", action="store_true")
    arguments = parser.parse_args()
    print("| Case | Chosen | Area | Swept | The sweep's best | Ratio | Seconds | The release's |")
    print("| --- | --- | ---: | ---: | --- | ---: | ---: | ---: |")
    for name in arguments.cases:
        settings, cells = CASES[name].split(), ["–"] * 5
        if arguments.no_sweep:
            area, chosen = built(settings)
            cells[:2] = chosen, f"{area:,.0f}"
        else:
            with ProcessPoolExecutor() as pool:
                specs = [settings, *([*settings, forced] for forced in structures(settings))]
                (area, chosen), *swept = pool.map(built, specs)
            print(name, *(f"{sizes}: {size:.0f}" for size, sizes in swept), sep="; ", file=sys.stderr)
            least, best = min(swept)
            cells = [chosen, f"{area:,.0f}", len(swept), best, f"{area / least:.3f}"]
        times = ["–"] * 2
        if arguments.release:
            with ThreadPoolExecutor() as pool:  # side by side, so that both meet the same load
                both = pool.map(seconds, [sys.executable, arguments.release], [settings] * 2)
            times = ["{:.1f} / {:.1f}".format(*one) for one in both]
        print("|", " | ".join(map(str, [name, *cells, *times])), "|", flush=True)


if __name__ == "__main__":
    main()
