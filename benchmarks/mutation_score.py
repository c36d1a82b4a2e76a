"""How many faults in the Verilog does `fbhw verify` catch?

Each mutant meets the default verification. One that passes it then meets a far longer one with another seed;
if that finds a fault, the mutant changes an output and the default has missed it.

    python benchmarks/mutation_score.py [BANK ...] [--mutants 52] [--first 0]
"""

import argparse
import sys
import tempfile
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache
from pathlib import Path

from mutants import KINDS, mutate

import fbhw
from fbhw.bank.design import SIDES
from fbhw.flow.verify import Settings, core_under_test, play
from fbhw.sim import stimuli
from fbhw.sim.scenario import CoreUnderTest, Scenario
from fbhw.tools.process import Workshop

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
_FRM = {"structure": "frm", "interpolation": 12, "base_order": 6, "mask_order": 23}
BANKS = {
    "pqmf4": EXAMPLES / "pqmf4.toml",
    "frm4": {"bank": {"bands": 4, "rolloff": 0.3}, "prototype": _FRM, "hardware": {"architecture": "frm"}},
    "folded8": {
        "bank": {"bands": 8},
        "prototype": {"structure": "direct", "order": 47},
        "hardware": {"clocks_per_sample": 3},
    },
    "matrix3": {"bank": {"bands": 3}, "prototype": {"structure": "direct", "order": 23}},
}
LONG_RUN = Settings("verilator", seed=1, effort=25)
OUTCOMES = ("caught", "changes no output", "missed")


@cache
def scenarios(core: CoreUnderTest, settings: Settings) -> list[Scenario]:
    return stimuli.scenarios(core, settings.seed, settings.effort)


def trial(cores: list[CoreUnderTest], number: int) -> str:
    core, default = cores[number % 2], Settings()
    mutant = mutate(core.file.read_text(), KINDS[number // 2 % len(KINDS)], number)

    def failures(played: list[Scenario], settings: Settings) -> tuple[str, ...]:
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "mutant.v")
            file.write_text(mutant.text)
            result = play(
                replace(core, file=file), played, settings, Workshop(Path(folder), threading.Event())
            )
        if result.mismatches is None:
            sys.exit(f"{core.module} {number}, {mutant}, did not run: {result.failures[0]}")
        return result.failures

    # Most mutants fail within the default run's first scenario, which saves playing the rest.
    usual = scenarios(core, default)
    if found := failures(usual[:1], default) or failures(usual, default):
        outcome = "caught"
    else:
        found = failures(scenarios(core, LONG_RUN), LONG_RUN)
        outcome = "missed" if found else "changes no output"
    sys.stderr.write(f"{outcome}: {core.module} {number}, {mutant}. {''.join(found[:1])}\n")
    return outcome


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("banks", nargs="*", metavar="BANK", help=f"of {', '.join(BANKS)}")
    parser.add_argument("--mutants", type=int, default=52, help="for each bank")
    parser.add_argument("--first", type=int, default=0, help="the number, and seed, of the first mutant")
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()

    print("| Bank | Mutants | Caught | Change no output | Missed |\n| --- | --: | --: | --: | --: |")
    missed = 0
    for name in options.banks or BANKS:
        with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(options.jobs) as threads:
            build = fbhw.build(BANKS[name], folder)
            if not (build.verification and build.verification.passed):
                sys.exit(f"{name} fails with no fault put in")
            numbers = range(options.first, options.first + options.mutants)
            cores = [core_under_test(build, side) for side in SIDES]
            counts = Counter(threads.map(trial, [cores] * len(numbers), numbers))
        print(f"| {name} | {len(numbers)} | {' | '.join(str(counts[o]) for o in OUTCOMES)} |", flush=True)
        missed += counts["missed"]
    sys.exit(1 if missed else 0)


if __name__ == "__main__":
    main()
