"""Whether what is said to fit does fit: seeded random specs with budgets, against Yosys's counts.

    python benchmarks/budgets.py [FIRST_SEED] [--specs N] [--most-luts N] [--jobs N] [--keep FILE]

Each seed draws a bank with its orders given, a rate, one core or two, and budgets, for the next target in
turn. A spec that does not fit takes the budgets that are advised. Its cores are then mapped as `fbhw synth`
maps them, but not routed. The status is 1 if a count exceeds its bound, and so could exceed a budget.
"""

import argparse
import json
import random
import re
import statistics
import sys
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import replace
from pathlib import Path

import fbhw
from fbhw.evaluation.evaluate import evaluate
from fbhw.hdl.verilog.emit import scheduled_verilog
from fbhw.targets.devices import device_named
from fbhw.tools.fpga import implement

TARGETS = (
    "generic",
    "ice40",
    "xc7",
    "ecp5",
    "gowin",
    "generic",
    "ice40",
    "xc7",
    "ecp5",
    "intel",
    "ultrascale",
)
# The others have wider margins.
CLOSE = ("generic", "ecp5", "ice40", "xc7")
# As a budget and as a synthesised core name them.
RESOURCES = {"dsp_blocks": "dsps", "block_rams": "block_rams", "luts": "luts"}
COLUMNS = "Seed|Target|Bank|Cores|Budgets|DSP blocks|Block RAMs|LUTs: estimate|Bound|Count|Excess"


def random_keys(rng, target):
    bands = rng.choice([2, 3, 4, 4, 5, 6, 8, 8, 12, 16, 32])
    keys = {"bank.bands": bands, "fixed.input_bits": rng.choice([8, 12, 12, 16, 16, 24])}
    structure = rng.choice(["direct", "direct", "direct", "ifir", "frm"]) if bands <= 8 else "direct"
    if structure == "direct":
        order = bands * rng.choice([4, 6, 8, 12]) - rng.choice([0, 1, 1])
        keys |= {"prototype.order": order, "prototype.method": "kaiser"}
    else:
        rolloff, interpolation = (0.5, bands) if structure == "ifir" else (0.3, 3 * bands)
        keys |= {
            "bank.rolloff": rolloff,
            "prototype.structure": structure,
            "prototype.interpolation": interpolation,
            "prototype.base_order": rng.choice([8, 12]),
            "prototype.mask_order": bands * rng.choice([3, 4]) - 1,
            "prototype.method": "least-squares",
            "limits.distortion": 0.02,
        }
    keys |= rng.choice([{}] * 6 + [{"bank.subbands": "complex"}, {"fixed.noise_lsb": 4}])
    clocks, channels = rng.choice([1, 1, 1, 2, 3, 4, 8, 16, 100, 400, 2000]), rng.choice([1, 1, 1, 2, 3])
    hardware = {
        "target": target,
        "cores": rng.choice(["both", "analysis", "analysis", "synthesis", "synthesis"]),
        "clocks_per_sample": clocks,
        "samples_per_clock": rng.choice([1, 1, 2]) if clocks == 1 and bands * channels % 2 == 0 else 1,
        "channels": channels,
        "max_dsp_blocks": rng.choice([None, 0, 0, 2, 8]),
        "max_block_rams": rng.choice([None, None, 0, 2, 8]),
        "max_luts": rng.choice([100, 100, 300, 1000, 3000]),
    }
    return keys | {f"hardware.{key}": value for key, value in hardware.items() if value is not None}


def spec_of(keys):
    return fbhw.read_spec(None, [f"{key}={value}" for key, value in keys.items()])


def measured(seed, most_luts):
    """The first of a seed's specs that is small enough, with its figures."""
    rng, target = random.Random(seed), TARGETS[seed % len(TARGETS)]
    while True:
        keys = random_keys(rng, target)
        cores = evaluate(spec_of(keys)).cores
        advised = {key: int(most) for key, most in re.findall(r"(\S+) = (\d+)", "".join(cores.advice()))}
        if advised:
            cores = cores.under(spec_of(keys | advised))
        if cores.cost.luts <= most_luts:
            break
    assert not cores.over_budget, f"seed {seed}: the budgets that were advised do not do"
    used = []
    for core in cores.schedules.values():
        device = replace(device_named(core.family.mapped_as), router=None)
        used.append(implement(scheduled_verilog(core, "core").encode(), "core", device))
    return {
        "seed": seed,
        "keys": keys | advised,
        "advised": advised,
        "cores": [f"{side} {core.name}" for side, core in cores.schedules.items()],
        "estimate": cores.cost.luts,
        "bound": {name: getattr(cores.bound, name) for name in RESOURCES},
        "count": {name: sum(getattr(one, key) for one in used) for name, key in RESOURCES.items()},
    }


def row(case):
    keys, bound, counted = case["keys"], case["bound"], case["count"]
    bank = f"{keys['bank.bands']} bands, {keys.get('prototype.structure', 'direct')}"
    budgets = ", ".join(str(keys.get(f"hardware.max_{name}", "–")) for name in RESOURCES)
    blocks = (f"{counted[name]} of {bound[name]}" for name in ("dsp_blocks", "block_rams"))
    luts = case["estimate"], bound["luts"], counted["luts"], f"{bound['luts'] / counted['luts'] - 1:+.1%}"
    cells = case["seed"], keys["hardware.target"], bank, ", ".join(case["cores"]), budgets, *blocks, *luts
    return f"| {' | '.join(map(str, cells))} |"


def summarise(cases, title):
    """Returns how many exceed their bound."""
    over_bound = sum(any(one["count"][name] > one["bound"][name] for name in RESOURCES) for one in cases)
    over_budget = sum(
        any(taken > one["keys"].get(f"hardware.max_{name}", taken) for name, taken in one["count"].items())
        for one in cases
    )
    print(f"\n{len(cases)} specs {title}: {over_budget} exceed a budget, and {over_bound} their bound.")
    shares = {
        "estimate": [one["estimate"] / one["count"]["luts"] for one in cases],
        "bound": [one["bound"]["luts"] / one["count"]["luts"] for one in cases],
        "advised budget": [
            most / one["count"]["luts"] for one in cases if (most := one["advised"].get("hardware.max_luts"))
        ],
    }
    for name, ratios in shares.items():
        if ratios:
            low, middle, high = (pick(ratios) - 1 for pick in (min, statistics.median, max))
            print(
                f"LUTs, {name} over count: median {middle:+.1%}, {low:+.1%} to {high:+.1%}, of {len(ratios)}."
            )
    return over_bound


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("first_seed", nargs="?", type=int, default=3000)
    parser.add_argument("--specs", type=int, default=33)
    parser.add_argument("--most-luts", type=int, default=3000, help="draw again if the estimate is more")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--keep", type=Path, help="add each result to this file, and repeat none that it has")
    options = parser.parse_args()
    seeds = range(options.first_seed, options.first_seed + options.specs)
    kept = options.keep.read_text().splitlines() if options.keep and options.keep.exists() else []
    cases = [case for case in map(json.loads, kept) if case["seed"] in seeds]
    print(
        f"| {COLUMNS.replace('|', ' | ')} |\n" + "| --- " * 5 + "| ---: " * 6 + "|",
        *map(row, cases),
        sep="\n",
    )
    left = sorted(set(seeds) - {case["seed"] for case in cases})
    with ProcessPoolExecutor(options.jobs) as workers:
        for done in as_completed([workers.submit(measured, seed, options.most_luts) for seed in left]):
            cases.append(case := done.result())
            print(row(case), flush=True)
            if options.keep:
                with options.keep.open("a") as file:
                    file.write(json.dumps(case) + "\n")
    summarise([case for case in cases if case["keys"]["hardware.target"] in CLOSE], f"for {', '.join(CLOSE)}")
    return int(summarise(cases, "in all") > 0)


if __name__ == "__main__":
    sys.exit(main())
