"""The open FPGA flow on one Verilog file: Yosys, and nextpnr for the families that it routes."""

import json
import logging
import math
import re
import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path

from fbhw.errors import InputError
from fbhw.results.synthesis import Resources, ToolUsed
from fbhw.targets.devices import RESOURCE_NAMES, Device, Placer, Router
from fbhw.tools.process import Stalled, ToolError, Workshop, scratch_workshop
from fbhw.tools.programs import (
    YOSYS,
    Tool,
    ask_tool,
    chosen_tool,
    read_log,
    read_result,
    run_tool,
    version_of,
)
from fbhw.tools.wrapper import PINS, wrap

logger = logging.getLogger(__name__)

# Far above what any device can do, so that the placer never stops trying.
_ASKED_MHZ = 400
# Tools that are compiled already start well within this.
_PROMPT_SECONDS = 5
_COMPILING = "Each tool is compiled when it is first used, which takes a minute or two"
_RAM_STYLES = ("ram_style", "syn_ramstyle")
_MOST_ATTEMPTS = 4
MOST_SEED = 2**31 - 1


@dataclass(frozen=True)
class Toolchain:
    """The programs to run. With no `nextpnr`, it is the package's for the device's family."""

    yosys: Tool = YOSYS
    nextpnr: Tool | None = None


PACKAGED = Toolchain()


def prepare_tools(
    device: Device, yosys: str | PathLike[str] | None = None, nextpnr: str | PathLike[str] | None = None
) -> tuple[Toolchain, dict[str, ToolUsed]]:
    """The tools for a device, as `chosen_tool` finds them, and what each is.

    This compiles those that are packaged, which two jobs must not do at once.
    """
    tools = [
        chosen_tool("yosys", yosys),
        *([chosen_tool(device.router.tool, nextpnr)] if device.router else []),
    ]
    notice = threading.Timer(_PROMPT_SECONDS, logger.info, [_COMPILING])
    notice.start()
    try:
        with scratch_workshop() as workshop:
            used = {
                one.kind: ToolUsed(one.title, version_of(one, workshop), not one.program) for one in tools
            }
            if device.router and tools[-1].program:
                _check_family(tools[-1], device, workshop)
    finally:
        notice.cancel()
    return Toolchain(*tools), used


def _check_family(nextpnr: Tool, device: Device, workshop: Workshop) -> None:
    """Each family has its own nextpnr, and another's would seem to say that the core cannot be routed."""
    known = re.findall(r"--[\w-]+", ask_tool(nextpnr, "--help", workshop))
    needed = [option for option in (*device.router_options, "--report") if option.startswith("--")]
    if lacking := [option for option in needed if option not in known]:
        raise InputError(
            f"{nextpnr.title} has no option {lacking[0]}, so it cannot route the {device.title}; "
            f"expected a recent {nextpnr.name}"
        )


def implement(
    verilog: bytes,
    top: str,
    device: Device,
    seed: int = 1,
    stop: threading.Event | None = None,
    placer: Placer | None = None,
    tools: Toolchain = PACKAGED,
) -> Resources:
    """Synthesise module `top` and, if the device has a router and there is room, place and route it.

    With no `placer`, the family's are tried in turn. One that makes no progress is tried again later, with
    the next seed. Setting `stop`, from any thread, ends the tools.
    """
    with scratch_workshop(stop) as workshop:
        (workshop.folder / "core.v").write_bytes(verilog)
        resources = _synthesise(workshop, tools.yosys, top, device, has_unmet_orders(verilog, device))
        if (router := device.router) is None:
            return replace(resources, message="The open flow cannot place and route this family.")
        if device.lacks(resources.used):
            return _too_large(resources, device)
        logger.info("Placing and routing %s", top)
        routing = _Routing(workshop, tools.nextpnr or Tool(router.tool), device, router)
        return routing.run(top, resources, [placer] if placer else router.placers, seed)


def run_yosys(script: str, folder: Path, stop: threading.Event | None = None, yosys: Tool = YOSYS) -> None:
    """Paths in `script` must be relative to `folder`: the WebAssembly tools have a /tmp of their own."""
    try:
        run_tool(yosys, ["-p", script], Workshop(folder, stop or threading.Event()))
    except ToolError as error:
        raise InputError(f"{yosys.program or 'Yosys'} failed: {error}") from error


def has_unmet_orders(verilog: bytes, device: Device) -> bool:
    """Whether the Verilog asks for distributed RAM on a family with none. `implement` drops such orders."""
    order = rf'\b({"|".join(_RAM_STYLES)}) *= *"distributed'.encode()
    return not device.library.has_distributed_ram and re.search(order, verilog) is not None


def needs_text(used: Mapping[str, int], device: Device) -> str:
    """As in "9 DSP blocks where it has 8", for each resource of which the device has too few."""
    return " and ".join(
        f"{used[key]:,} {RESOURCE_NAMES[key]} where it has {device.capacity[key]:,}"
        for key in device.lacks(used)
    )


def _too_large(resources: Resources, device: Device) -> Resources:
    message = f"Too large for the device: it needs {needs_text(resources.used, device)}."
    return replace(resources, fits=False, message=message)


def _synthesise(workshop: Workshop, yosys: Tool, top: str, device: Device, drop_orders: bool) -> Resources:
    dropping = "".join(
        f"setattr -unset {name} a:{name}=distributed*; " for name in _RAM_STYLES if drop_orders
    )
    script = (
        f"read_verilog core.v; {dropping}design -save source; hierarchy -top {top}; proc; flatten; "
        "tee -q -o source.json stat -json; design -load source; "
        f"{device.script(top)}; tee -q -o mapped.json stat -json"
    )
    netlist = "; write_json netlist.json" if device.router else ""
    run_yosys(script + netlist, workshop.folder, workshop.stop, yosys)
    source, mapped = (
        read_result(workshop.folder / f"{name}.json")["design"] for name in ("source", "mapped")
    )
    cells = {kind: count for kind, count in mapped["num_cells_by_type"].items() if kind != "$scopeinfo"}
    used, unknown = device.library.count(cells)
    return Resources(
        luts=used["luts"],
        flip_flops=used["flip_flops"],
        dsps=used["dsps"],
        block_rams=used["block_rams"],
        multipliers=source["num_cells_by_type"].get("$mul", 0),
        memory_bits=source["num_memory_bits"],
        cells=cells,
        uncounted_cells=unknown,
    )


@dataclass(frozen=True)
class _Routing:
    """Of the netlist that Yosys has left in `workshop`."""

    workshop: Workshop
    nextpnr: Tool
    device: Device
    router: Router

    def run(self, top: str, resources: Resources, placers: Sequence[Placer], first_seed: int) -> Resources:
        options, wrapper_cells = self._prepare(top)
        attempts, failure = [(placer, first_seed) for placer in placers], None
        for placer, seed in attempts:  # The list grows.
            failure = self._attempt([*options, "--seed", str(seed), "--placer", placer])
            packed = _packed(read_log(self.workshop))
            if self.router.logic_cell in packed:
                resources = replace(resources, logic_cells=packed[self.router.logic_cell][0] - wrapper_cells)
            if self.device.lacks(resources.used):
                return _too_large(resources, self.device)
            if failure is None:
                routed = replace(resources, placer=placer, seed=seed, fits=True)
                return _timed(routed, self.workshop.folder / "routed.json")
            if self.workshop.stop.is_set() or any(used > most for used, most in packed.values()):
                break
            ending = "was stopped" if isinstance(failure, Stalled) else "failed"
            told = f'nextpnr {ending} with placer "{placer}" and seed {seed}: {str(failure).rstrip(".")}.'
            logger.info("%s: %s", top, told)
            resources = replace(resources, failed_attempts=(*resources.failed_attempts, told))
            if isinstance(failure, Stalled) and len(attempts) < _MOST_ATTEMPTS:
                attempts.append((placer, seed % MOST_SEED + 1))
        if isinstance(failure, Stalled):
            message = f"nextpnr made no progress, and was given up after {len(attempts)} attempts."
            return replace(resources, message=message)
        # A tool that crashed has said nothing about the core.
        fits = False if "ERROR" in str(failure) else None
        return replace(resources, fits=fits, message=f"nextpnr could not place and route it: {failure}")

    def _prepare(self, top: str) -> tuple[list[str], int]:
        """The options of every attempt, and how many cells a wrapper has added to the netlist."""
        folder, device, wrapper_cells = self.workshop.folder, self.device, 0
        options = [*device.router_options, "--freq", str(_ASKED_MHZ), "--timing-allow-fail"]
        options += ["--json", "netlist.json", "--report", "routed.json"]
        if self.router.wrapper:
            netlist = read_result(folder / "netlist.json")
            wrapper_cells = wrap(netlist["modules"][top], self.router.wrapper)
            _write(folder / "netlist.json", json.dumps(netlist))
        if device.pins:
            places = zip(PINS, device.pins, strict=True)
            _write(folder / "pins.cst", "".join(f'IO_LOC "{name}" {pin};\n' for name, pin in places))
            options += ["--vopt", "cst=pins.cst"]
        return options, wrapper_cells

    def _attempt(self, options: Sequence[str]) -> ToolError | None:
        try:
            run_tool(self.nextpnr, options, self.workshop)
        except ToolError as error:
            return error
        return None


def _packed(log: str) -> dict[str, tuple[int, int]]:
    """How many sites of each kind nextpnr needs, and has. Its report comes only if it succeeds."""
    lines = re.findall(r"^Info:\s+(\w+):\s+(\d+)/\s*(\d+)\s+\d+%", log, re.MULTILINE)
    return {kind: (int(used), int(most)) for kind, used, most in lines}


def _timed(resources: Resources, file: Path) -> Resources:
    report = read_result(file)
    steps = [
        f"{step['delay']:.2f} ns {step['type']} to {step['to']['cell']}.{step['to']['port']}"
        for path in report["critical_paths"]
        if path["from"] == path["to"] != "<async>"
        for step in path["path"]
    ]
    # Rounded down, since this is the figure that is held against the user's clock.
    fmax = min((math.floor(10 * clock["achieved"]) / 10 for clock in report["fmax"].values()), default=None)
    return replace(resources, fmax_mhz=fmax, critical_path=tuple(steps))


def _write(file: Path, text: str) -> None:
    try:
        file.write_bytes(text.encode())
    except OSError as error:
        raise InputError(f"{file}: {error.strerror}; free some room, or set TMPDIR") from error
