"""What a width for each table, and a limit on signed digits, do to the area of FRM banks.

python benchmarks/coefficients.py [--designs FOLDER] [--digits N ...] [NAME ...]

An area is the estimate for both cores, in the LUTs that they are worth. Designs are kept in FOLDER for the
next run.
"""

import argparse
import time
from dataclasses import replace
from pathlib import Path

from wordlength import EXAMPLES, designed

from fbhw.bank.design import Design
from fbhw.bank.figures.limits import worst_ratio
from fbhw.fitting.cores import ScheduledCores
from fbhw.fitting.words import realise
from fbhw.realisation.realise import Realisation, Realiser
from fbhw.spec import HardwareSpec, Spec, read_spec

# Beside the examples: four bands under one mask, at the default limits.
OWN = {"4 bands": "bank.bands=4 bank.rolloff=0.3 prototype.structure=frm prototype.interpolation=4"}
NAMES = ("sharp8", "4 bands", "furtado2003-1-frm")
DEVICES = {
    "Generic": HardwareSpec(),
    "ECP5": HardwareSpec(target="ecp5"),
    "ECP5, no DSP": HardwareSpec(target="ecp5", max_dsp_blocks=0),
}
COLUMNS = ("Spec", "Coefficients", "Bits", "Digits", "Worst ratio", *DEVICES, "CPU s")


def cells(design: Design, spec: Spec, realised: Realisation) -> list[object]:
    cores = (
        ScheduledCores.of(replace(spec, hardware=one), design, realised.plans) for one in DEVICES.values()
    )
    return [
        ", ".join(map(str, realised.table_bits.values())),
        sum(table.signed_digits for table in realised.tables.values()),
        f"{worst_ratio(realised.figures, spec.limits):.2f}",
        *(f"{one.area:,.0f}" for one in cores),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=NAMES)
    parser.add_argument("--designs", type=Path)
    parser.add_argument("--digits", type=int, nargs="*", default=[4, 3])
    arguments = parser.parse_args()
    print(f"| {' | '.join(COLUMNS)} |\n{'| --- ' * len(COLUMNS)}|")
    for name in arguments.names:
        file = None if name in OWN else EXAMPLES / f"{name}.toml"
        spec = read_spec(file, [*OWN.get(name, "").split(), "hardware.architecture=frm"])
        design = designed(spec, arguments.designs and arguments.designs / f"{name}.json")
        rows = {"One width": None, "Default": None} | {f"{count} digits": count for count in arguments.digits}
        for title, digits in rows.items():
            # A copy of the design shares no work with the row before.
            copy, own = replace(design), replace(spec, fixed=replace(spec.fixed, max_digits=digits))
            start = time.process_time()
            realised = Realiser(copy, own, "frm").realise() if title == "One width" else realise(copy, own)
            taken = time.process_time() - start
            found = [
                name if name in OWN else f"`{name}`",
                title,
                *cells(design, spec, realised),
                f"{taken:.1f}",
            ]
            print(f"| {' | '.join(map(str, found))} |", flush=True)


if __name__ == "__main__":
    main()
