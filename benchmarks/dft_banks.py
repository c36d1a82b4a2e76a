"""Channelisers: their size and clock rate, the time that large ones take, and where masking pays.

    python benchmarks/dft_banks.py cores [CASE ...] [--no-route]
    python benchmarks/dft_banks.py large [CASE ...]
    python benchmarks/dft_banks.py masking [--bands 64] [--rolloffs 0.5 0.25 ...]

`cores` maps and routes each case on an ECP5, beside a lone registered multiplier in the same run. `large`
times `fbhw build` with its verification, beside that of 64 bands. `masking` gives fbhw's own estimates of the
best direct prototype and the best masked one. Every key that a case does not name is at its default.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import replace

import fbhw
from fbhw.evaluation.evaluate import evaluate
from fbhw.flow.synth import lone_multiplier_mhz
from fbhw.hdl.verilog import scheduled_verilog
from fbhw.targets.devices import DEVICES
from fbhw.tools.fpga import implement

CORES = {
    "64": "bank.bands=64",
    "64-transmitter": "bank.bands=64 hardware.cores=synthesis",
    "64-oversampled": "bank.bands=64 bank.oversampling=2 bank.bandwidth=2 bank.rolloff=1",
    "60": "bank.bands=60",
    "64-sharp": "bank.bands=64 bank.rolloff=0.1",
    "16-slow": "bank.bands=16 hardware.clocks_per_sample=27",
    "16-four-samples": "bank.bands=16 hardware.samples_per_clock=4",
}
LARGE = {
    "64": "bank.bands=64",
    "1024-four-samples": "bank.bands=1024 hardware.samples_per_clock=4",
    "4096": "bank.bands=4096",
}


def settings(keys):
    return ["bank.modulation=dft", *keys.split()]


def row(*cells):
    print(f"| {' | '.join(f'{cell:,}' if isinstance(cell, int) else cell for cell in cells)} |", flush=True)


def header(titles, text_columns=1):
    row(*titles)
    row(*["---"] * text_columns, *["--:"] * (len(titles) - text_columns))


def prototype_text(design):
    one = design.prototype
    if one.structure == "direct":
        return f"{(one.order + 1) / design.bands:.3g} taps a band"
    masks = "one mask" if len(one.masks) == 1 else "two masks"
    return f"L = {one.interpolation}, {one.base_order + 1} base taps, {masks} of {one.mask_order + 1}"


def on_ecp5(keys):
    evaluation = evaluate(fbhw.read_spec(None, [*settings(keys), "hardware.target=ecp5"]))
    if not evaluation.verdict.passes:
        sys.exit(f"{keys} misses a limit")
    return evaluation


def cores(options):
    device = replace(DEVICES["ecp5"][0], router=None) if options.no_route else DEVICES["ecp5"][0]
    header(["Case", "Prototype", "DSP blocks", "LUTs", "Flip-flops", "Block RAMs", "MHz"], 2)
    ceiling = None if options.no_route else lone_multiplier_mhz(device, seed=1)
    if ceiling:
        row("lone multiplier", "", 1, "", "", "", f"{ceiling:.0f}")
    for name in options.cases or CORES:
        evaluation = on_ecp5(CORES[name])
        (schedule,) = evaluation.schedules.values()
        used = implement(scheduled_verilog(schedule, "core").encode(), "core", device)
        rate = f"{used.fmax_mhz:.0f} ({used.fmax_mhz / ceiling:.0%})" if used.fmax_mhz and ceiling else "–"
        row(
            name,
            prototype_text(evaluation.bank.design),
            used.dsps,
            used.luts,
            used.flip_flops,
            used.block_rams,
            rate,
        )


def large(options):
    header(["Case", "Seconds", "Seconds of processor", "Largest process, MB"])
    for name in options.cases or LARGE:
        with tempfile.TemporaryDirectory() as folder:
            keys = [word for key in settings(LARGE[name]) for word in ("--set", key)]
            start = time.monotonic()
            command = [sys.executable, "-m", "fbhw", "build", *keys, "-o", folder]
            with subprocess.Popen(command, stdout=subprocess.DEVNULL) as build:
                _, status, usage = os.wait4(build.pid, 0)
        if status:
            sys.exit(f"{name} missed a limit or failed its simulation")
        seconds = time.monotonic() - start, usage.ru_utime + usage.ru_stime
        row(name, *map(round, seconds), usage.ru_maxrss >> 10)


def masking(options):
    header(["Roll-off", "Prototype", "DSP blocks", "LUTs", "Block RAMs", "Area", "Of direct's"], 2)
    for rolloff in options.rolloffs:
        areas = []
        for structure in "prototype.structure=direct", "prototype.structure=frm hardware.architecture=frm":
            evaluation = on_ecp5(f"bank.bands={options.bands} bank.rolloff={rolloff} {structure}")
            cost = evaluation.cores.cost
            areas.append(round(evaluation.cores.area))
            counts = cost.dsp_blocks, cost.luts, cost.block_rams, areas[-1]
            row(
                f"{rolloff:g}", prototype_text(evaluation.bank.design), *counts, f"{areas[-1] / areas[0]:.2f}"
            )


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    tables = parser.add_subparsers(required=True)
    parsers = {table: tables.add_parser(table.__name__) for table in (cores, large, masking)}
    for table, own in parsers.items():
        own.set_defaults(table=table)
    for table, cases in (cores, CORES), (large, LARGE):
        parsers[table].add_argument("cases", nargs="*", metavar="CASE", help=", ".join(cases))
    parsers[cores].add_argument("--no-route", action="store_true", help="count resources only")
    parsers[masking].add_argument("--bands", type=int, default=64)
    parsers[masking].add_argument("--rolloffs", type=float, nargs="+", default=[0.5, 0.25, 0.15, 0.1, 0.05])
    options = parser.parse_args()
    options.table(options)


if __name__ == "__main__":
    main()
