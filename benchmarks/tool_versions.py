"""Runs a build and its stand-alone testbench under several versions of Python, Icarus and Verilator.

python benchmarks/tool_versions.py FOLDER [--install-only] [--spec SPEC] [TOOL=VERSION ...]

micromamba installs each tool from conda-forge into FOLDER, which must lie outside the checkout and is used
again by later runs. Each Python builds the spec, and verifies it with one of the Icarus versions in turn.
Each simulator then runs the testbench of the first build; Verilator also lints the cores with -Wall.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from itertools import cycle
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
TOOLS = [
    "python=3.11",
    "python=3.14",
    "iverilog=13",
    "iverilog=12",
    "iverilog=11",
    "verilator=5.006",
    "verilator",
]
"""With no version, the newest."""


class Failure(Exception):
    pass


def run(*command: str | Path, folder: Path, tools: Sequence[Path] = ()) -> str:
    path = os.pathsep.join([*(str(tool / "bin") for tool in tools), os.environ["PATH"]])
    done = subprocess.run(
        command, cwd=folder, env=os.environ | {"PATH": path}, capture_output=True, text=True, errors="replace"
    )
    if done.returncode:
        raise Failure(f"{' '.join(map(str, command))}\n{(done.stdout + done.stderr)[-2000:]}")
    return done.stdout


def install(tool: str, folder: Path) -> Path:
    prefix = folder / tool.replace("=", "-")
    if not (prefix / "conda-meta").is_dir():
        print(f"Installing {tool}", file=sys.stderr)
        packages = [tool, "pip"] if tool.startswith("python") else [tool]
        run("micromamba", "create", "-y", "-p", prefix, "-c", "conda-forge", *packages, folder=folder)
    if tool.startswith("python"):
        # From a copy, so that pip leaves nothing in the checkout.
        with tempfile.TemporaryDirectory() as scratch:
            source = shutil.copytree(
                ROOT, Path(scratch, "fbhw"), ignore=shutil.ignore_patterns(".*", "build")
            )
            run(prefix / "bin/python", "-m", "pip", "install", "--no-compile", source, folder=folder)
    return prefix


def build(python: Path, icarus: Sequence[Path], spec: Path, output: Path) -> str:
    checks = ["--simulator", "icarus"] if icarus else ["--no-verify"]
    run(python / "bin/fbhw", "build", spec, "-o", output, *checks, folder=output.parent, tools=icarus)
    return f"Builds, and verifies with {icarus[0].name}" if icarus else "Builds"


def simulate(tool: Path, built: Path, work: Path) -> str:
    if not built.is_dir():
        raise Failure("There is no build to simulate.")
    (bench,), (example,) = built.glob("tb/*.v"), built.glob("templates/*_example.v")
    cores = sorted(built.glob("rtl/*.v"))
    if tool.name.startswith("iverilog"):
        run(tool / "bin/iverilog", "-g2005", "-o", "tb.vvp", bench, *cores, folder=work)
        program, did = [tool / "bin/vvp", "tb.vvp"], "The testbench passes"
    else:
        verilator = tool / "bin/verilator"
        run(verilator, "--lint-only", "-Wall", "--top-module", example.stem, example, *cores, folder=work)
        options = ["--binary", "--top-module", bench.stem, "-MAKEFLAGS", "OPT_FAST=-O0 OPT_GLOBAL=-O0"]
        run(verilator, *options, bench, *cores, folder=work, tools=[tool])
        program, did = [work / "obj_dir" / f"V{bench.stem}"], "The lint and the testbench pass"
    if "PASS" not in (output := run(*program, folder=work)):
        raise Failure(output)
    return did


def version(tool: Path) -> str:
    name = tool.name.partition("-")[0]
    text = run(tool / "bin" / name, "--version" if name == "python" else "-V", folder=tool)
    return " ".join([name, next(word for word in text.split() if word[0].isdigit())])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("tools", nargs="*", default=TOOLS)
    parser.add_argument("--spec", type=Path, default=ROOT / "examples/pqmf4.toml")
    parser.add_argument("--install-only", action="store_true")
    options = parser.parse_intermixed_args()
    folder = options.folder.resolve()
    if folder.is_relative_to(ROOT):
        parser.error(f"{folder} is inside the checkout")
    if not shutil.which("micromamba"):
        parser.error("micromamba is not on the PATH")
    if not any(tool.startswith("python") for tool in options.tools):
        parser.error("name a Python to build with, such as python=3.11")
    folder.mkdir(parents=True, exist_ok=True)
    tools = [install(tool, folder) for tool in sorted(options.tools, key=lambda tool: "python" not in tool)]
    if options.install_only:
        return 0

    icarus, failures = cycle([[tool] for tool in tools if tool.name.startswith("iverilog")] or [[]]), 0
    print("| Tool | Result |\n| --- | --- |")
    with tempfile.TemporaryDirectory() as scratch:
        for tool in tools:
            (work := Path(scratch, tool.name)).mkdir()
            try:
                if tool.name.startswith("python"):
                    result = build(tool, next(icarus), options.spec.resolve(), work / "build")
                else:
                    result = simulate(tool, Path(scratch, tools[0].name, "build"), work)
            except Failure as failure:
                print(failure, file=sys.stderr)
                result, failures = "FAILS", failures + 1
            print(f"| {version(tool)} | {result} |", flush=True)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
