"""Build and verify the examples, and time each step.

    python benchmarks/build_examples.py [EXAMPLE ...] [--keep DIR]

By default every example, from the fewest bands to the most. The design is the baseline that the other steps
are timed beside. With --keep, the builds stay in DIR, and a design found there is used again.
"""

import argparse
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import fbhw
from fbhw.spec import PrototypeSpec

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
COLUMNS = (
    "Example",
    "Bands",
    "Multipliers",
    "Limits",
    "Design, s",
    "Generate, s",
    "Verify, s",
    "Simulator",
    "Verilog",
)


def default_examples() -> list[str]:
    bands = {file.stem: fbhw.read_spec(file).bank.bands for file in sorted(EXAMPLES.glob("*.toml"))}
    return sorted(bands, key=bands.__getitem__)


def measure(name: str, folder: Path) -> bool:
    spec, design_file = fbhw.read_spec(EXAMPLES / f"{name}.toml"), folder / "design.json"
    designed = design_file.exists()
    times = [time.perf_counter()]
    if not designed:
        fbhw.design_bank(spec, folder)
    times.append(time.perf_counter())
    spec = replace(spec, prototype=PrototypeSpec(method=spec.prototype.method, file=design_file))
    build = fbhw.build(spec, folder, verify=False)
    times.append(time.perf_counter())
    verification = fbhw.verify(folder)
    times.append(time.perf_counter())

    cells = [
        name,
        spec.bank.bands,
        " + ".join(str(core["multipliers"]) for core in build.manifest["cores"].values()),
        "met" if build.meets_limits else "missed",
        "-" if designed else f"{times[1] - times[0]:.0f}",
        f"{times[2] - times[1]:.0f}",
        f"{times[3] - times[2]:.0f}",
        ", ".join(dict.fromkeys(core.simulator.title() for core in verification.cores.values())),
        "bit-exact" if verification.passed else "FAILED",
    ]
    print(f"| {' | '.join(map(str, cells))} |", flush=True)
    return verification.passed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("examples", nargs="*", metavar="EXAMPLE")
    parser.add_argument("--keep", type=Path, metavar="DIR")
    options = parser.parse_args()
    print(f"| {' | '.join(COLUMNS)} |\n| --- | --: | --: | --- | --: | --: | --: | --- | --- |")
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        passed = [measure(name, folder / name) for name in options.examples or default_examples()]
    sys.exit(0 if all(passed) else 1)


if __name__ == "__main__":
    main()
