"""How many faults in the Verilog does `fbhw verify` catch?

Each mutant meets the default verification. One that passes it then meets a far longer one with another seed;
if that finds a fault, the mutant changes an output and the default has missed it.

    python benchmarks/mutation_score.py [BANK ...] [--mutants 8] [--first 0]

With no BANK, it takes those that the stimuli were not tuned on.
"""

import argparse
import sys
import tempfile
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

from mutants import kinds_in, mutate

import fbhw
from fbhw.flow.verify import core_under_test
from fbhw.sim import stimuli
from fbhw.sim.playing import SimulationSettings, play
from fbhw.sim.scenario import CoreUnderTest, Scenario
from fbhw.tools.process import Workshop

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
_FRM = {"structure": "frm", "interpolation": 12, "base_order": 6, "mask_order": 23}


def direct(bands: int, order: int, input_bits: int = 16, **hardware: object) -> dict[str, object]:
    return {
        "bank": {"bands": bands},
        "prototype": {"structure": "direct", "order": order},
        "fixed": {"input_bits": input_bits},
        "hardware": hardware,
    }


def dft(
    bands: int, oversampling: int, cores: str, prototype: dict[str, object], **hardware: object
) -> dict[str, object]:
    return {
        "bank": {"modulation": "dft", "bands": bands, "oversampling": oversampling, "rolloff": 1},
        "prototype": prototype,
        "fixed": {"input_bits": 12},
        "hardware": {"cores": cores, **hardware},
    }


TUNED_ON = {
    "pqmf4": EXAMPLES / "pqmf4.toml",
    "frm4": {"bank": {"bands": 4, "rolloff": 0.3}, "prototype": _FRM, "hardware": {"architecture": "frm"}},
    "shared8": direct(8, 47, clocks_per_sample=3),
    "matrix3": direct(3, 23),
    "channels3": direct(4, 19, 12, channels=3),
    "lanes2": direct(4, 15, 12, samples_per_clock=2),
    "frame-a-clock": direct(2, 11, 12, channels=2, samples_per_clock=4),
    "ice40-rows": direct(2, 9, 18, target="ice40"),
    "sequencer": direct(4, 27, 12, channels=2, clocks_per_sample=40, schedule="sequencer"),
}
UNSEEN = {
    "channels5-rows": direct(3, 14, 20, channels=5, clocks_per_sample=2, target="ecp5"),
    "lanes3": direct(6, 17, 12, samples_per_clock=3),
    "channels3-lanes2": direct(2, 13, 14, channels=3, samples_per_clock=2),
    "constants": direct(2, 7, 20, samples_per_clock=2, target="ecp5"),
    "sequencer3": direct(6, 29, 14, channels=3, clocks_per_sample=70, schedule="sequencer"),
    "channeliser": dft(8, 1, "analysis", {"order": 23}),
    "channeliser-frm": dft(
        6, 1, "analysis", {"interpolation": 3, "base_order": 5, "mask_order": 11}, architecture="frm"
    ),
    "transmitter": dft(5, 1, "synthesis", {"order": 16}, channels=2),
    "oversampled": dft(4, 2, "both", {"order": 15}, clocks_per_sample=2),
    "channeliser-sequencer": dft(8, 2, "analysis", {"order": 23}, clocks_per_sample=90, schedule="sequencer"),
}
BANKS = TUNED_ON | UNSEEN
LONG_RUN = SimulationSettings("verilator", seed=1, effort=25)
OUTCOMES = ("caught", "changes no output", "missed")


@cache
def scenarios(core: CoreUnderTest, settings: SimulationSettings) -> list[Scenario]:
    return stimuli.scenarios(core, settings.seed, settings.effort)


def trial(core: CoreUnderTest, number: int) -> str:
    text, default = core.file.read_text(encoding="utf-8"), SimulationSettings()
    kinds = kinds_in(text)
    mutant = mutate(text, kinds[number // 2 % len(kinds)], number)

    def failures(played: list[Scenario], settings: SimulationSettings) -> tuple[str, ...]:
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "mutant.v")
            file.write_bytes(mutant.text.encode())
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
    parser.add_argument("--mutants", type=int, default=8, help="for each core")
    parser.add_argument("--first", type=int, default=0, help="the number, and seed, of the first mutant")
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()

    if unknown := set(options.banks) - set(BANKS):
        parser.error(f"no such bank: {', '.join(sorted(unknown))}")

    print("| Bank | Mutants | Caught | Change no output | Missed |")
    print("| --- | --: | --: | --: | --: |", flush=True)
    missed = 0
    for name in options.banks or UNSEEN:
        with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(options.jobs) as threads:
            build = fbhw.build(BANKS[name], folder)
            if not (build.verification and build.verification.passed):
                sys.exit(f"{name} fails with no fault put in")
            counts = Counter[str]()
            for place, side in enumerate(build.record.cores):
                numbers = range(options.first + place, options.first + 2 * options.mutants, 2)
                counts.update(threads.map(partial(trial, core_under_test(build, side)), numbers))
        cells = [name, counts.total(), *(counts[outcome] for outcome in OUTCOMES)]
        print(f"| {' | '.join(map(str, cells))} |", flush=True)
        missed += counts["missed"]
    sys.exit(1 if missed else 0)


if __name__ == "__main__":
    main()
