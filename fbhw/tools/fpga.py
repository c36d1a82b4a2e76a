"""The open FPGA flow on one Verilog file: Yosys, and nextpnr for the families that it routes."""

import json
import logging
import math
import re
import threading
from collections.abc import Mapping
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path

from fbhw.errors import InputError
from fbhw.results.synthesis import Resources
from fbhw.targets.devices import RESOURCE_NAMES, Device, Placer
from fbhw.tools.process import Workshop, scratch_workshop
from fbhw.tools.wrapper import PINS, wrap
from fbhw.tools.yowasp import read_log, read_result, run_tool

logger = logging.getLogger(__name__)

# Far above what any device can do, so that the placer never stops trying.
_ASKED_MHZ = 400
# Tools that are compiled already start well within this.
_PROMPT_SECONDS = 5
_COMPILING = "Each tool is compiled when it is first used, which takes a minute or two"
_RAM_STYLES = ("ram_style", "syn_ramstyle")


def prepare_tools(device: Device) -> None:
    """Check that a device's tools are installed, and compile them, which two jobs must not do at once."""
    tools = ["yosys", *([device.router.tool] if device.router else [])]
    for tool in tools:
        if find_spec(f"yowasp_{tool}") is None:
            raise InputError(
                f"yowasp-{tool.replace('_', '-')} is not installed; it comes with the extra fbhw[synth]: "
                'in a checkout, pip install ".[synth]"'
            )
    notice = threading.Timer(_PROMPT_SECONDS, logger.info, [_COMPILING])
    notice.start()
    try:
        with scratch_workshop() as workshop:
            for tool in tools:
                if failure := run_tool(tool, ["-V"], workshop):
                    raise InputError(f"yowasp-{tool.replace('_', '-')} does not start: {failure}")
    finally:
        notice.cancel()


def implement(
    verilog: bytes,
    top: str,
    device: Device,
    seed: int = 1,
    stop: threading.Event | None = None,
    placer: Placer | None = None,
) -> Resources:
    """Synthesise module `top` and, if the device has a router and there is room, place and route it.

    With no `placer`, the family's are tried in turn. Setting `stop`, from any thread, ends the tools.
    """
    with scratch_workshop(stop) as workshop:
        (workshop.folder / "core.v").write_bytes(verilog)
        resources = _synthesise(workshop, top, device, has_unmet_orders(verilog, device))
        return _route(workshop, top, device, seed, placer, resources)


def run_yosys(script: str, folder: Path, stop: threading.Event | None = None) -> None:
    """Paths in `script` must be relative to `folder`: the WebAssembly tools have a /tmp of their own."""
    failure = run_tool("yosys", ["-p", script], Workshop(folder, stop or threading.Event()))
    if failure:
        raise InputError(f"Yosys failed: {failure}")


def has_unmet_orders(verilog: bytes, device: Device) -> bool:
    """Whether the Verilog asks for distributed RAM on a family with none. `implement` drops such orders."""
    order = rf'\b({"|".join(_RAM_STYLES)}) *= *"distributed"'.encode()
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


def _synthesise(workshop: Workshop, top: str, device: Device, drop_orders: bool) -> Resources:
    dropping = "".join(f"setattr -unset {name} a:{name}=distributed; " for name in _RAM_STYLES if drop_orders)
    script = (
        f"read_verilog core.v; {dropping}design -save source; hierarchy -top {top}; proc; flatten; "
        "tee -q -o source.json stat -json; design -load source; "
        f"{device.command} -top {top}; tee -q -o mapped.json stat -json"
    )
    netlist = "; write_json netlist.json" if device.router else ""
    run_yosys(script + netlist, workshop.folder, workshop.stop)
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


def _route(
    workshop: Workshop, top: str, device: Device, seed: int, only_placer: Placer | None, resources: Resources
) -> Resources:
    if (router := device.router) is None:
        return replace(resources, message="The open flow cannot place and route this family.")
    if device.lacks(resources.used):
        return _too_large(resources, device)
    logger.info("Placing and routing %s", top)
    folder, wrapper_cells = workshop.folder, 0
    options = [*device.router_options, "--freq", str(_ASKED_MHZ), "--timing-allow-fail", "--seed", str(seed)]
    options += ["--json", "netlist.json", "--report", "routed.json"]
    if router.wrapper:
        netlist = read_result(folder / "netlist.json")
        wrapper_cells = wrap(netlist["modules"][top], router.wrapper)
        _write(folder / "netlist.json", json.dumps(netlist))
    if device.pins:
        places = zip(PINS, device.pins, strict=True)
        _write(folder / "pins.cst", "".join(f'IO_LOC "{name}" {pin};\n' for name, pin in places))
        options += ["--vopt", "cst=pins.cst"]

    for placer in [only_placer] if only_placer else router.placers:
        failure = run_tool(router.tool, [*options, "--placer", placer], workshop)
        packed = _packed(read_log(workshop))
        if router.logic_cell in packed:
            resources = replace(resources, logic_cells=packed[router.logic_cell][0] - wrapper_cells)
        if device.lacks(resources.used):
            return _too_large(resources, device)
        if not failure:
            return _timed(replace(resources, placer=placer, fits=True), folder / "routed.json")
        if any(used > most for used, most in packed.values()):
            break
    # A tool that crashed has said nothing about the core.
    fits = False if "ERROR" in str(failure) else None
    return replace(resources, fits=fits, message=f"nextpnr could not place and route it: {failure}")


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
