"""Resources and clock rate of a build's cores."""

import logging
import threading
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from os import PathLike
from typing import Any

from fbhw.bank.design import SIDES, Side
from fbhw.errors import InputError
from fbhw.flow.report import refresh_report
from fbhw.flow.sides import side_by_side
from fbhw.store.folder import FORMAT, open_build
from fbhw.store.writing import check_folder, json_text, write_files
from fbhw.tools.fpga import Resources, Target, TargetName, implement, target_named

logger = logging.getLogger(__name__)

_MAX_SEED = 2**31 - 1


@dataclass(frozen=True)
class Synthesis:
    """`lone_multiplier_mhz` is the yardstick: one registered 18 × 18 multiplier, routed in the same run."""

    target: str
    device: str
    seed: int
    lone_multiplier_mhz: float | None
    cores: Mapping[Side, Resources]

    def as_json(self) -> dict[str, Any]:
        return {"format": FORMAT, **asdict(self)}


def synth(folder: str | PathLike[str], target: TargetName = "ecp5", *, seed: int = 1) -> Synthesis:
    """Synthesise a build's Verilog as it stands, write `synth-TARGET.json` and update the report."""
    build, chosen = open_build(folder), target_named(target)
    if type(seed) is not int or not 1 <= seed <= _MAX_SEED:
        raise InputError(f"seed = {seed!r}: must be a whole number from 1 to {_MAX_SEED}")
    check_folder(build.folder)
    files = {side: build.rtl(side) for side in SIDES}
    logger.info("The very first run of each tool has to compile it, which takes a minute or two")
    stop = threading.Event()

    def implemented(side: Side) -> Resources:
        logger.info("Synthesising %s for %s", build.module(side), chosen.device)
        try:
            return implement(files[side].read_bytes(), build.module(side), chosen, seed, stop)
        except InputError as error:
            raise InputError(f"{files[side]}: {error}") from error

    # This comes first, so that the two cores do not both compile the tools.
    ceiling = lone_multiplier_mhz(chosen, seed)
    cores = side_by_side(implemented, stop)
    result = Synthesis(target, chosen.device, seed, ceiling, cores)
    write_files(build.folder, {f"synth-{target}.json": json_text(result.as_json())})
    refresh_report(build)
    return result


def lone_multiplier_mhz(target: Target, seed: int) -> float | None:
    from amaranth.back import verilog

    from fbhw.hdl.parts.product import LoneMultiplier

    name = "lone_multiplier"
    source = verilog.convert(LoneMultiplier(), name=name, emit_src=False)
    return implement(source.encode(), name, target, seed).fmax_mhz
