"""How many faults in the Verilog does `fbhw verify` catch?

Each mutant meets the default verification. One that passes it then meets a far longer one with another seed;
if that finds a fault, the mutant changes an output and the default has missed it.

    python benchmarks/mutation_score.py [BANK ...] [--mutants 64] [--first 0]
"""

import argparse
import sys
import tempfile
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

from mutants import KINDS, mutate

import fbhw
from fbhw.bank.design import SIDES
from fbhw.flow.folder import Build
from fbhw.flow.verify import Settings, core_under_test, verify_core
from fbhw.sim.process import Workshop

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
BANKS = {
    "pqmf4": ("pqmf4", []),
    "frm8": ("furtado2003-1-frm", ["hardware.architecture=frm"]),
    "folded": ("soni2010-1", ["hardware.clocks_per_sample=3"]),
    "three-bands": (None, ["bank.bands=3", "limits.stopband_db=-50", "fixed.input_bits=12"]),
}
LONG_RUN = Settings("verilator", seed=1, effort=100)
OUTCOMES = ("caught", "changes no output", "missed")


def trial(build: Build, number: int) -> str:
    core = core_under_test(build, SIDES[number % 2])
    mutant = mutate(core.file.read_text(), KINDS[number // 2 % len(KINDS)], number)
    with tempfile.TemporaryDirectory() as folder:
        core = replace(core, file=Path(folder, "mutant.v"))
        core.file.write_text(mutant.text)
        first = verify_core(core, Settings(), Workshop(Path(folder, "first"), threading.Event()))
        if first.mismatches is None:
            sys.exit(f"{build.name} {number}, {mutant}, did not run: {first.failures[0]}")
        if not first.passed:
            return "caught"
        second = verify_core(core, LONG_RUN, Workshop(Path(folder, "second"), threading.Event()))
    outcome = "changes no output" if second.passed else "missed"
    print(f"{outcome}: {core.module} {number}, {mutant}", *second.failures[:1], file=sys.stderr, flush=True)
    return outcome


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("banks", nargs="*", metavar="BANK", help=f"of {', '.join(BANKS)}")
    parser.add_argument("--mutants", type=int, default=64, help="for each bank")
    parser.add_argument("--first", type=int, default=0, help="the number, and seed, of the first mutant")
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()

    print("| Bank | Mutants | Caught | Change no output | Missed |\n| --- | --: | --: | --: | --: |")
    missed = 0
    for name in options.banks or BANKS:
        example, overrides = BANKS[name]
        spec = fbhw.read_spec(example and EXAMPLES / f"{example}.toml", overrides)
        with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(options.jobs) as threads:
            build = fbhw.build(spec, folder)
            if not (build.verification and build.verification.passed):
                sys.exit(f"{name} fails with no fault put in")
            numbers = range(options.first, options.first + options.mutants)
            counts = Counter(threads.map(trial, [build] * len(numbers), numbers))
        print(f"| {name} | {len(numbers)} | {' | '.join(str(counts[o]) for o in OUTCOMES)} |", flush=True)
        missed += counts["missed"]
    sys.exit(1 if missed else 0)


if __name__ == "__main__":
    main()
