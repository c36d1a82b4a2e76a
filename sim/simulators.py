"""Running the cocotb bench on a core, in Icarus or Verilator, from a fresh build every time."""

import logging
import os
import shutil
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path
from typing import Literal, get_args

from fbhw.errors import InputError
from fbhw.sim import verilator
from fbhw.sim.files import COMPLETE, PROGRESS, SCRIPT, TRACE
from fbhw.sim.scenario import CoreUnderTest
from fbhw.sim.script import core_instance
from fbhw.tools.process import ToolError, Workshop, with_output

logger = logging.getLogger(__name__)

Simulator = Literal["icarus", "verilator"]
SIMULATORS: tuple[Simulator, ...] = get_args(Simulator)

PATIENCE_SECONDS = 40.0
"""How long a simulator may go without a sign of life, on a small core."""

_TOP = "fbhw_harness"
_REPORT_SECONDS = 10
# Past this many clocks, optimised C++ makes up for the time that it takes to compile.
_OPTIMISE_CYCLES = 200_000


@dataclass(frozen=True)
class Simulation:
    """A script to play on a core. `cycles` estimates its length, and `seed` fills what starts undefined."""

    core: CoreUnderTest
    script: bytes
    cycles: int
    simulator: Simulator
    seed: int
    waves: bool


def lack(simulator: Simulator) -> str | None:
    """What keeps a simulator from running here, if anything does."""
    if simulator == "icarus":
        found = shutil.which("iverilog") and shutil.which("vvp")
        return None if found else "Icarus (iverilog and vvp) is not on the PATH"
    return verilator.lack()


def available(wanted: Simulator | None) -> list[Simulator]:
    """The simulators that can run here, of which there must be one: the `wanted` one, if that is given."""
    lacks = {name: lack(name) for name in SIMULATORS if wanted in (None, name)}
    if all(lacks.values()):
        causes = "; ".join(filter(None, lacks.values()))
        raise InputError(
            f"no simulator: {causes}. Icarus runs on every platform, and `fbhw build --no-verify` needs none."
        )
    _libpython()
    return [name for name, missing in lacks.items() if not missing]


def simulate(simulation: Simulation, workshop: Workshop) -> bytes:
    """The trace of the whole script. Raises `ToolError` unless the bench ran to its end."""
    core, folder = simulation.core, workshop.folder
    # Under plain names in the working folder, no path of the user's reaches a tool's command line.
    shutil.copyfile(core.file, folder / f"{core.module}.v")
    (folder / "harness.v").write_bytes(files("fbhw.sim").joinpath("harness.v").read_bytes())
    (folder / "instance.vh").write_bytes(core_instance(core).encode())
    (folder / SCRIPT).write_bytes(simulation.script)
    patience = PATIENCE_SECONDS * (1 + core.file.stat().st_size / 2e6)
    command = _compile(simulation, workshop, patience)
    output = workshop.run(command, patience, _environment(simulation), _watcher(simulation, folder))
    if not all((folder / name).exists() for name in (COMPLETE, TRACE)):
        raise ToolError(with_output(f"{simulation.simulator} ended before the bench had run through", output))
    return (folder / TRACE).read_bytes()


def _compile(simulation: Simulation, workshop: Workshop, patience_seconds: float) -> list[str | Path]:
    """Build the simulation, and return the command that runs it."""
    from cocotb_tools import config

    core = simulation.core
    macros = {"IN_BITS": core.outline.input.bus_bits, "OUT_BITS": core.outline.output.bus_bits}
    sources = [*(f"-D{name}={value}" for name, value in macros.items()), "harness.v", f"{core.module}.v"]
    if simulation.simulator == "verilator":
        optimise = simulation.cycles > _OPTIMISE_CYCLES
        program = verilator.build(workshop, ["--top-module", _TOP, *sources], simulation.waves, optimise)
        randomness = ["+verilator+rand+reset+2", f"+verilator+seed+{simulation.seed % (2**31 - 2) + 1}"]
        return [program, *(["--trace"] if simulation.waves else []), *randomness]
    options = ["-g2005", "-s", _TOP, "-o", "simulation.vvp", *(["-DWAVES"] if simulation.waves else [])]
    workshop.run(["iverilog", *options, *sources], patience_seconds)
    bench = config.lib_entry("vpi", "icarus")
    return ["vvp", "-n", "-m", bench, "simulation.vvp", "-fst" if simulation.waves else "-none"]


def _libpython() -> str:
    from find_libpython import find_libpython

    library = os.environ.get("LIBPYTHON_LOC") or find_libpython()
    if not library:
        raise InputError("cocotb needs Python's shared library (libpython), and this Python has none")
    return str(library)


def _environment(simulation: Simulation) -> dict[str, str]:
    from cocotb_tools import config

    # Settings meant for the user's own benches must not filter or redirect this one.
    inherited = {k: v for k, v in os.environ.items() if not k.startswith(("COCOTB_", "GPI_", "PYGPI_"))}
    return inherited | {
        "COCOTB_TEST_MODULES": "fbhw.sim.bench",
        "COCOTB_TOPLEVEL": _TOP,
        "COCOTB_LOG_LEVEL": "WARNING",
        "COCOTB_REWRITE_ASSERTION_FILES": "",
        "COCOTB_TRUST_INERTIAL_WRITES": str(int(simulation.simulator == "verilator")),
        "GPI_LOG_LEVEL": "ERROR",
        "GPI_USERS": f"{_libpython()};{config.pygpi_entry_point()}",
        # Windows looks on the PATH for the libraries that cocotb's own one needs.
        "PATH": os.pathsep.join([os.environ.get("PATH", os.defpath), str(config.libs_dir)]),
        "PYGPI_PYTHON_BIN": sys.executable,
        "PYTHONPATH": os.pathsep.join(str(Path(entry).absolute()) for entry in sys.path),
        "TOPLEVEL_LANG": "verilog",
    }


def _watcher(simulation: Simulation, folder: Path) -> Callable[[], bytes]:
    """A function that reads the bench's progress, and now and then reports it."""
    reported = time.monotonic()

    def watch() -> bytes:
        nonlocal reported
        progress = (folder / PROGRESS).read_bytes() if (folder / PROGRESS).exists() else b""
        if progress and time.monotonic() > reported + _REPORT_SECONDS:
            reported = time.monotonic()
            share = int(progress.split()[0]) / len(simulation.script)
            logger.info("  %s core: %d%% done", simulation.core.side, min(100 * share, 99))
        return progress

    return watch
