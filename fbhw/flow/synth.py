"""Resources and clock rate of a build's cores."""

import hashlib
import logging
import threading
from os import PathLike
from typing import get_args

from fbhw.errors import InputError
from fbhw.flow.report import refreshed_report
from fbhw.flow.sides import side_by_side
from fbhw.flow.synth_budgets import BudgetVerdict
from fbhw.flow.synth_verdict import advice, fit_together, keeps_up, misses, notes, tool_notes
from fbhw.results.manifest import Checks
from fbhw.results.records import json_text
from fbhw.results.synthesis import CoreResult, Synthesis
from fbhw.spec import HardwareSpec
from fbhw.spec.keys import File, OneOf, Whole, checked
from fbhw.spec.tables import Side
from fbhw.store.folder import open_build
from fbhw.store.ownership import SYNTHESIS_FILES
from fbhw.store.writing import check_folder, write_files
from fbhw.targets.devices import Device, Placer, TargetName, device_named
from fbhw.targets.families import FAMILIES
from fbhw.tools.fpga import MOST_SEED, PACKAGED, Toolchain, has_unmet_orders, implement, prepare_tools

logger = logging.getLogger(__name__)

_SEEDS = Whole(1, MOST_SEED)


def synth(
    folder: str | PathLike[str],
    target: TargetName | None = None,
    *,
    seed: int = 1,
    device: str | None = None,
    placer: Placer | None = None,
    yosys: str | PathLike[str] | None = None,
    nextpnr: str | PathLike[str] | None = None,
) -> Synthesis:
    """Synthesise the Verilog of the build in `folder` as it stands, and route it where the open flow can.

    `target` is the FPGA family: by default the build's, or "ecp5" for a generic build. `device` names a part
    of it, such as "up5k". `seed` and `placer` go to nextpnr, whose own default placer is "heap".

    `yosys` and `nextpnr` choose your own programs in place of the packaged ones: a command on the PATH, a
    file, or the folder that holds it. They default to the variables FBHW_YOSYS and FBHW_NEXTPNR.

    Returns each core's resources and clock rate in MHz, writes them to `synth-TARGET.json`, and updates the
    report. Cores that are too large, too slow or over a budget raise nothing: see the result's `passed`.
    """
    build = open_build(checked("folder", folder, File()))
    seed = checked("seed", seed, _SEEDS)
    hardware = build.spec.hardware if (build.folder / "spec.toml").exists() else HardwareSpec()
    part = device_named(FAMILIES[hardware.target].mapped_as if target is None else target, device)
    if placer is not None:
        checked("placer", placer, OneOf(get_args(Placer)))
    for key, value in ("placer", placer), ("nextpnr", nextpnr):
        if value is not None and part.router is None:
            raise InputError(f'{key} = "{value}": the open flow does not place target "{part.target}"')
    name = SYNTHESIS_FILES[part.target]
    check_folder(build.folder, [name, "report.html"])
    files = {side: build.rtl(side) for side in build.record.cores}
    sources = {side: file.read_bytes() for side, file in files.items()}
    tools, tools_used = prepare_tools(part, yosys, nextpnr)
    stop = threading.Event()

    def implemented(side: Side) -> CoreResult:
        logger.info("Synthesising %s for %s", build.module(side), part.title)
        try:
            found = implement(sources[side], build.module(side), part, seed, stop, placer, tools)
        except InputError as error:
            raise InputError(f"{files[side]}: {error}") from error
        digest = hashlib.sha256(sources[side]).hexdigest()
        return CoreResult(**vars(found), keeps_up=keeps_up(found, hardware.clock_hz), sha256=digest)

    cores = side_by_side(implemented, stop, files)
    is_routed = any(core.fmax_mhz for core in cores.values())
    is_judged = hardware.clock_hz is not None and part.router is not None
    ceiling = lone_multiplier_mhz(part, seed, placer, tools) if is_routed else None
    dropped_orders = any(has_unmet_orders(source, part) for source in sources.values())
    budgets = BudgetVerdict(hardware, part, cores.values(), build.record.bound)
    faults = (misses(cores, hardware.clock_hz) if is_judged else ()) + budgets.misses
    result = Synthesis(
        target=part.target,
        device=part.title,
        seed=seed,
        lone_multiplier_mhz=ceiling,
        cores=cores,
        part=part.name,
        capacity=dict(part.capacity),
        block_ram_bits=part.library.block_ram_bits,
        fit_together=fit_together(cores, part),
        clock_hz=hardware.clock_hz,
        passed=not faults if is_judged or budgets.budgets else None,
        notes=tool_notes(tools_used) + notes(cores, part, hardware, ceiling, dropped_orders) + budgets.notes,
        misses=faults,
        advice=advice(cores, part, hardware) + budgets.advice,
        budgets=budgets.budgets,
        over_budget=budgets.over_budget,
        tools=tools_used,
    )
    report = refreshed_report(build, Checks(syntheses={part.target: result}))
    write_files(build.folder, {name: json_text(result.as_json())} | report)
    return result


def lone_multiplier_mhz(
    device: Device, seed: int, placer: Placer | None = None, tools: Toolchain = PACKAGED
) -> float | None:
    """The routed clock rate of one DSP block between registers, where nextpnr times one."""
    from amaranth.back import rtlil

    from fbhw.hdl.parts.product import LoneMultiplier
    from fbhw.hdl.verilog.yosys import verilog_of

    family = next((family for family in FAMILIES.values() if family.name == device.target), None)
    if family is None or device.router is None or not device.router.times_dsps:
        return None
    name = "lone_multiplier"
    source = verilog_of(rtlil.convert(LoneMultiplier(*family.dsp_bits), name=name, emit_src=False))
    return implement(source.encode(), name, device, seed, placer=placer, tools=tools).fmax_mhz
