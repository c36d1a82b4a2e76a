"""Resources and clock rate of cores, beside a lone registered multiplier routed in the same run.

    python benchmarks/hardware.py [GROUP_OR_CASE ...] [--side SIDE] [--placer heap] [--no-route] [--jobs N]

The groups are `devices`, `rates`, `channels` and `bands`. Widths are the defaults, but for the cases that end
in `-narrow`: those have 12-bit input, 17-bit data and subbands, and 18-bit constants, so that no product
needs rows. A case runs on its target's default part, or on an ECP5 if it has no target.
"""

import argparse
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import fbhw
from fbhw.flow.synth import lone_multiplier_mhz
from fbhw.hdl.schedule import schedule_core
from fbhw.hdl.verilog import core_verilog
from fbhw.targets.devices import DEVICES
from fbhw.tools.fpga import implement

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
WIDTHS = {"input": 12, "data": 17, "subband": 17, "coefficient": 18, "transform": 18}
NARROW = tuple(f"fixed.{word}_bits={bits}" for word, bits in WIDTHS.items())
BOTH = ("analysis", "synthesis")
COLUMNS = "Case|Core|Schedule|Multipliers|DSPs|LUTs|Flip-flops|Memory, bits|Block RAMs|Latency, clocks|MHz"


@dataclass(frozen=True)
class Case:
    example: str | None
    hardware: dict
    settings: tuple = ()
    sides: tuple = ("analysis",)


def window_bank(bands):
    """A flattened bank with eight taps a band, so that only the number of bands changes."""
    settings = f"bank.bands={bands}", f"prototype.order={8 * bands - 1}", "prototype.method=kaiser"
    return Case(None, {"target": "ecp5"}, settings)


BANKS = ("audio32", "sharp8")
GROUPS = {
    "devices": {
        **{
            f"{bank}-{target}": Case(bank, {"target": target}, (), BOTH)
            for target in ("ecp5", "xc7")
            for bank in BANKS
        },
        **{
            f"stereo32-{target}": Case("stereo32", {"target": target}, (), BOTH)
            for target in ("generic", "ice40")
        },
    },
    "rates": {
        **{
            f"{bank}-{name}": Case(bank, keys)
            for bank in BANKS
            for name, keys in [
                *((f"{clocks}-clocks", {"clocks_per_sample": clocks}) for clocks in (1000, 8)),
                ("1-clock", {}),
                *((f"{lanes}-samples", {"samples_per_clock": lanes}) for lanes in (2, 8)),
            ]
        },
        "audio32-4-samples-narrow": Case("audio32", {"samples_per_clock": 4}, NARROW, BOTH),
    },
    "channels": {
        f"{bank}-{channels}-channels": Case(bank, {"channels": channels})
        for bank in BANKS
        for channels in (2, 8, 64)
    },
    "bands": {f"{bands}-bands": window_bank(bands) for bands in (60, 1024)},
}
CASES = {name: case for group in GROUPS.values() for name, case in group.items()}


def spec_of(example, settings):
    return fbhw.read_spec(example and EXAMPLES / f"{example}.toml", settings)


@cache
def plans(example, settings):
    spec = spec_of(example, settings)
    return fbhw.realise(fbhw.design_bank(spec).design, spec).plans


def generated(name, side):
    case = CASES[name]
    plan, hardware = plans(case.example, case.settings)[side], spec_of(case.example, case.settings).hardware
    hardware = replace(hardware, **case.hardware)
    return name, schedule_core(plan, hardware), core_verilog(plan, hardware, "core").encode()


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("cases", nargs="*", metavar="GROUP_OR_CASE", help=", ".join([*GROUPS, *CASES]))
    parser.add_argument("--side", choices=BOTH, help="only this core of each case")
    parser.add_argument("--placer", choices=["static", "heap", "sa"], help="default: that of `fbhw synth`")
    parser.add_argument("--no-route", action="store_true", help="count resources only")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=1)
    options = parser.parse_args()
    if unknown := set(options.cases) - {*CASES, *GROUPS}:
        parser.error(f"no such case: {', '.join(sorted(unknown))}")
    names = [name for wanted in options.cases or GROUPS for name in GROUPS.get(wanted, [wanted])]
    cores = [
        generated(name, side)
        for name in names
        for side in ([options.side] if options.side else CASES[name].sides)
    ]

    def target_of(schedule):
        return schedule.hardware.target if schedule.family.is_known else "ecp5"

    def row(core):
        name, schedule, verilog = core
        target = target_of(schedule)
        device = replace(DEVICES[target][0], router=None) if options.no_route else DEVICES[target][0]
        used = implement(verilog, "core", device, options.seed, placer=options.placer)
        for claim in ("multipliers", "memory_bits"):
            assert getattr(schedule, claim) == getattr(used, claim), f"{name}: its {claim} are not Yosys's"
        counts = used.multipliers, used.dsps, used.luts, used.flip_flops, used.memory_bits, used.block_rams
        rate = "too large" if used.fits is False else f"{used.fmax_mhz:.0f}" if used.fmax_mhz else "–"
        if used.fmax_mhz and ceilings[target]:
            rate += f" ({used.fmax_mhz / ceilings[target]:.0%})"
        numbers = (f"{count:,}" for count in (*counts, schedule.latency_cycles))
        return " | ".join([name, schedule.plan.side, schedule.name, *numbers, rate])

    print(f"| {COLUMNS.replace('|', ' | ')} |\n" + "| --- " * 3 + "| ---: " * 8 + "|")
    ceilings = {}
    for target in dict.fromkeys(target_of(schedule) for _, schedule, _ in cores):
        device = DEVICES[target][0]
        ceilings[target] = (
            None if options.no_route else lone_multiplier_mhz(device, options.seed, options.placer)
        )
        if ceilings[target]:
            print(f"| lone multiplier, {target} | | | 1 | 1 | | | | | | {ceilings[target]:.0f} |", flush=True)
    with ThreadPoolExecutor(options.jobs) as threads:
        for text in threads.map(row, cores):
            print(f"| {text} |", flush=True)


if __name__ == "__main__":
    main()
