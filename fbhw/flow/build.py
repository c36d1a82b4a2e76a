"""`fbhw build`: design, quantise, generate, simulate and report."""

import json
import logging
import tempfile
from collections.abc import Mapping
from contextlib import ExitStack
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from fbhw.datapath.transform.kinds import transform_kind
from fbhw.flow.building.integers import Integers, integers_of
from fbhw.flow.building.manifest import filled_spec_text, manifest_data
from fbhw.flow.building.round_trip import constellation
from fbhw.flow.design import DesignedBank, design_bank
from fbhw.flow.verify import Settings, verifying
from fbhw.formats.design_file import design_text
from fbhw.hdl.verilog import core_verilog
from fbhw.plan.storing import plan_to_data
from fbhw.report.bank import bank_report
from fbhw.results.verification import Verification
from fbhw.rtl_templates.standalone import core_header, standalone_files
from fbhw.sim.simulators import Simulator
from fbhw.spec.arguments import flag_argument, path_argument
from fbhw.spec.tables import SIDES, Side
from fbhw.store.folder import Build, check_output, replace_contents
from fbhw.store.source import SpecSource, read_source
from fbhw.store.writing import Content, json_text, write_files

logger = logging.getLogger(__name__)

_FIXED_NAMES = ("spec.toml", "design.json", "quantized.json", "plan.json", "manifest.json", "report.html")


@dataclass(frozen=True, eq=False)
class BuildResult(Build):
    """A build that has just been written. `verification` is `None` if the simulation was left out."""

    verification: Verification | None

    def as_json(self) -> dict[str, Any]:
        """What `fbhw build --json` prints: the manifest less its tables, and the verification."""
        summary = {key: value for key, value in self.manifest.items() if key != "coefficients"}
        verification = self.verification.as_json() if self.verification else None
        return summary | {"folder": str(self.folder), "verification": verification}


def build(
    spec: SpecSource,
    folder: str | PathLike[str],
    *,
    verify: bool = True,
    simulator: Simulator | None = None,
    seed: int = 0,
    requantize: bool = False,
) -> BuildResult:
    """Design a bank, quantise it, write both cores and a report to `folder`, and simulate the Verilog.

    `spec` is a `Spec`, a dictionary of tables or the path of a TOML file. A build's own spec reuses that
    build's integers, and so gives its words, unless something that decides them has changed or `requantize`
    is set. `verify=False` leaves out the simulation; `simulator` and `seed` are those of `fbhw.verify`.

    Returns what `open_build` does, with the `verification`. The cores are in `folder/rtl`.

    Nothing in `folder` changes until all the work is done, and nothing at all if `InputError` is raised. A
    missed limit or a failed simulation raises nothing: see `meets_limits` and `verification` of the result.
    """
    source, folder, settings = read_source(spec), path_argument("folder", folder), Settings(simulator, seed)
    verify, requantize = flag_argument("verify", verify), flag_argument("requantize", requantize)
    transform_kind(source.spec.bank.bands, source.spec.fixed)  # refuses before any long work
    check_output(folder, _FIXED_NAMES)
    if verify:
        settings.check()

    bank = design_bank(source)
    integers = integers_of(bank, requantize)
    manifest = manifest_data(bank, integers)
    files = _generated_files(bank, integers, manifest)
    manifest["files"] = sorted({*files, *_FIXED_NAMES})
    files["manifest.json"] = text = json_text(manifest)
    manifest = json.loads(text)

    with ExitStack() as stack:
        verification = None
        if verify:
            # Simulating from files checks the build as stored, which is what `fbhw verify` will read.
            draft = Path(
                stack.enter_context(tempfile.TemporaryDirectory(prefix="fbhw-", ignore_cleanup_errors=True))
            )
            write_files(draft, files)
            verification, records = stack.enter_context(verifying(Build(draft, manifest), settings))
            files |= records
        result = BuildResult(folder, manifest, verification)
        logger.info("Writing %s", folder)
        results = result.as_json()
        if integers.use.is_transmultiplexer:
            results["constellation"] = constellation(integers.quantized, integers.plans)
        files["report.html"] = bank_report(results, bank.design, integers.quantized)
        replace_contents(folder, files)
    return result


def _generated_files(
    bank: DesignedBank, integers: Integers, manifest: Mapping[str, Any]
) -> dict[str, Content]:
    plans = {side: plan_to_data(integers.plans[side]) for side in SIDES}
    cores = manifest["cores"]
    return {
        "spec.toml": filled_spec_text(bank, integers),
        "design.json": design_text(bank.design, bank.figures, integers.use),
        "quantized.json": design_text(integers.quantized, integers.ideal_transform_figures),
        "plan.json": json.dumps({"format": manifest["format"], **plans}, separators=(",", ":")) + "\n",
        **{cores[side]["file"]: _verilog(bank, integers, side, manifest) for side in SIDES},
        **standalone_files(bank.spec, integers.plans),
    }


def _verilog(bank: DesignedBank, integers: Integers, side: Side, manifest: Mapping[str, Any]) -> str:
    logger.info("Generating the Verilog of the %s core", side)
    plan, core = integers.plans[side], manifest["cores"][side]
    claims = {
        key: core[key] for key in ("architecture", "schedule", "latency_cycles", "multipliers", "memory_bits")
    }
    header = core_header(
        bank.spec,
        integers.quantized,
        plan,
        figures=manifest["figures"],
        lossless=manifest["lossless"],
        **claims,
    )
    return header + "\n" + core_verilog(plan, bank.spec.hardware, core["module"])
