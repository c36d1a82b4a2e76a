"""The study of a published FRM bank that docs/study.md walks through; or a study's time against a release's.

    python benchmarks/study.py [--folder DIR]
    python benchmarks/study.py --release PYTHON [--jobs N] [CASE ...]

PYTHON is an interpreter that has another release of fbhw. Both run the whole command, side by side so that
they meet the same load. Times are CPU seconds, with those of the workers.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from pathlib import Path

import fbhw

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
FRM_BANK, FRM_SETTINGS = EXAMPLES / "furtado2003-1-frm.toml", ["hardware.target=ecp5"]
ROUNDINGS = ["even", "up", "floor"]
FRM_KEYS = {
    "fixed.coefficient_bits.base": range(11, 14),
    "fixed.coefficient_bits.mask": [11, 13],
    "fixed.max_digits": [3, 4, None],
    "fixed.rounding": ROUNDINGS,
}
_FRM = "furtado2003-1-frm.toml --set hardware.architecture=frm"
# This version's options, and the release's where it has no such option.
CASES = {
    "frm": (f"{_FRM} --coefficient-bits 12:14", None),
    "frm-one-data-width": (f"{_FRM} --coefficient-bits 10:17 --data-bits 20", None),
    "vary": (f"{_FRM} --vary fixed.coefficient_bits=12:14", f"{_FRM} --coefficient-bits 12:14"),
}


def frm_study(folder):
    return fbhw.study(fbhw.read_spec(FRM_BANK, FRM_SETTINGS), folder, vary=FRM_KEYS)


def print_frm_study(folder):
    result = frm_study(folder)
    areas = " | ".join(f"Area, {name}" for name in ROUNDINGS)
    print(f"| Base bits | Mask bits | `max_digits` | Signed digits | Adders | Worst ratio | {areas} |")
    print("| ---: " * (6 + len(ROUNDINGS)) + "|")
    for (base, mask, digits), points in groupby(result.points, lambda one: [*one.settings.values()][:3]):
        even, *_ = points = list(points)
        cells = [base, mask, "none" if digits == "auto" else digits, even.signed_digits, even.adders]
        sizes = (f"**{one.area:,}**" if one.passes else f"{one.area:,}" for one in points)
        print("|", " | ".join(map(str, [*cells, f"{even.worst_ratio:.2f}", *sizes])), "|")
    print(f"\nThe cheapest passing point: {result.set_options}")


def timed(python, options, jobs):
    """The CPU seconds, and the number of points."""
    with tempfile.TemporaryDirectory() as folder:
        command = [python, "-P", "-m", "fbhw", "study", *options.split(), "-o", folder, "-q", f"-j{jobs}"]
        process = subprocess.Popen(command, cwd=EXAMPLES, stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        if os.waitstatus_to_exitcode(status) not in (0, 1):
            sys.exit(f"failed: {command}")
        return usage.ru_utime + usage.ru_stime, len((Path(folder) / "study.csv").read_text().splitlines()) - 1


def print_times(release, jobs, cases):
    print("| Study | Points | Seconds | The release's points | Its seconds | Ratio |")
    print("| --- | ---: | ---: | ---: | ---: | ---: |")
    for ours, theirs in map(CASES.get, cases):
        with ThreadPoolExecutor() as pool:
            both = pool.map(timed, [sys.executable, release], [ours, theirs or ours], [jobs] * 2)
            (seconds, points), (its_seconds, its_points) = both
        cells = f"{points} | {seconds:.1f} | {its_points} | {its_seconds:.1f} | {seconds / its_seconds:.2f}"
        print(f"| `{ours}` | {cells} |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", default=list(CASES))
    parser.add_argument("--folder", help="where to keep the study")
    parser.add_argument("--release")
    parser.add_argument("--jobs", type=int, default=2)
    arguments = parser.parse_args()
    if arguments.release:
        print_times(arguments.release, arguments.jobs, arguments.cases)
        return
    with tempfile.TemporaryDirectory() as scratch:
        print_frm_study(arguments.folder or scratch)


if __name__ == "__main__":
    main()
