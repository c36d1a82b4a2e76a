"""For each example: the coefficient bits that the search saves, and the noise predicted and measured.

python benchmarks/wordlength.py [--designs FOLDER] [NAME ...]

A prototype with subfilters gets a row for each architecture. Designs are kept in FOLDER for the next run.
"""

import argparse
import math
import time
from dataclasses import replace
from pathlib import Path

import fbhw
from fbhw.bank.cost import architectures
from fbhw.bank.design import Design
from fbhw.bank.figures.limits import worst_ratio
from fbhw.bank.prototype import Shape
from fbhw.fitting.words import architecture_for
from fbhw.formats.design_file import design_text, read_design
from fbhw.realisation.realise import Realiser
from fbhw.spec import HardwareSpec, Spec, read_spec

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
COLUMNS = (
    "Spec",
    "Architecture",
    "Round",
    "Search",
    "Saved",
    "Worst ratio",
    "Noise, LSB",
    "Prediction, dB",
    "CPU s",
)


def designed(spec: Spec, kept: Path | None) -> Design:
    if kept and kept.exists():
        return read_design(kept)
    design = fbhw.design_bank(spec).design
    if kept:
        kept.parent.mkdir(parents=True, exist_ok=True)
        kept.write_text(design_text(design, {}))
    return design


def cells(design: Design, spec: Spec) -> list[object]:
    start = time.process_time()
    realiser = Realiser(design, spec, architecture_for(design, spec))
    realised = realiser.realise()
    taken = time.process_time() - start
    rounded, searched, noise = (
        realiser.quantizers.fewest_bits("round"),
        realised.coefficient_bits,
        realised.noise,
    )
    return [
        *(realised.architecture, rounded, searched, rounded - searched),
        f"{worst_ratio(realised.figures, spec.limits):.3f}" if spec.limits.given() else "-",
        f"{noise.measured_lsb:.3f}",
        f"{20 * math.log10(noise.predicted_lsb / noise.measured_lsb):+.2f}",
        f"{taken:.1f}",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=sorted(file.stem for file in EXAMPLES.glob("*.toml")))
    parser.add_argument("--designs", type=Path)
    arguments = parser.parse_args()
    print(f"| {' | '.join(COLUMNS)} |\n{'| --- ' * len(COLUMNS)}|")
    for name in arguments.names:
        spec = read_spec(EXAMPLES / f"{name}.toml")
        design = designed(spec, arguments.designs and arguments.designs / f"{name}.json")
        for architecture in architectures(Shape.of(design.prototype)):
            found = cells(design, replace(spec, hardware=HardwareSpec(architecture)))
            print(f"| `{name}` | {' | '.join(map(str, found))} |", flush=True)


if __name__ == "__main__":
    main()
