"""For some examples, each rounding: its bias and rms, measured and predicted, and the logic that it takes.

python benchmarks/rounding.py [--designs FOLDER] [NAME ...]

The area is the estimate for both cores, in the LUTs that they are worth.
Designs are kept in FOLDER for the next run.
"""

import argparse
import math
from dataclasses import replace
from pathlib import Path

from wordlength import EXAMPLES, designed

from fbhw.bank.design import Design
from fbhw.fitting.cores import ScheduledCores
from fbhw.fitting.words import realiser_for
from fbhw.plan.rounding import ROUNDINGS
from fbhw.spec import Spec, read_spec

NAMES = "pqmf4", "furtado2003-1-frm", "yin2008-2-perfect"
COLUMNS = (
    "Spec",
    "Rounding",
    "Noise, LSB",
    "Prediction, dB",
    "Mean error",
    "Bias, rms",
    "Bits of words",
    "Area",
    "At even's widths: area",
    "Noise, LSB",
)


def rows(design: Design, spec: Spec) -> list[list[object]]:
    realiser = realiser_for(design, spec)
    even = realiser.realise(explain=False).fixed
    table: list[list[object]] = []
    for name in ROUNDINGS:
        own, alike = (
            realiser.realise(replace(it, rounding=name), explain=False) for it in (spec.fixed, even)
        )
        noise, bias, predicted = own.noise, own.round_trip.bias, own.predicted_bias
        table.append(
            [
                f"`{name}`",
                f"{noise.measured_lsb:.3f}",
                f"{20 * math.log10(noise.predicted_lsb / noise.measured_lsb):+.2f}",
                f"{bias.mean_lsb:+.3f} ({predicted.mean_lsb:+.3f})",
                f"{bias.rms_lsb:.3f} ({predicted.rms_lsb:.3f})",
                sum(word.format.bits for word in own.words),
                *(f"{ScheduledCores.of(spec, design, it.plans).area:,.0f}" for it in (own, alike)),
                f"{alike.noise.measured_lsb:.3f}",
            ]
        )
    return table


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=NAMES)
    parser.add_argument("--designs", type=Path)
    arguments = parser.parse_args()
    print(f"| {' | '.join(COLUMNS)} |\n{'| --- ' * len(COLUMNS)}|")
    for name in arguments.names:
        spec = read_spec(EXAMPLES / f"{name}.toml")
        for row in rows(designed(spec, arguments.designs and arguments.designs / f"{name}.json"), spec):
            print(f"| `{name}` | {' | '.join(map(str, row))} |", flush=True)


if __name__ == "__main__":
    main()
