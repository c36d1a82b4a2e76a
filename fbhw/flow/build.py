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

from fbhw.bank.design import SIDES, Side
from fbhw.datapath.transform.stages import check_bands
from fbhw.flow.design import DesignedBank, SpecSource, as_spec, design_bank
from fbhw.flow.manifest import filled_spec_text, manifest_data
from fbhw.flow.verify import Settings, Verification, verifying
from fbhw.formats.design_file import design_text
from fbhw.hdl.verilog import core_verilog
from fbhw.plan.storing import plan_to_data
from fbhw.realisation.realise import Realisation, realise
from fbhw.report.bank import bank_report
from fbhw.rtl_templates.standalone import core_header, standalone_files
from fbhw.sim.simulators import Simulator
from fbhw.store.folder import FORMAT, Build, check_output, replace_contents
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
) -> BuildResult:
    """Turn a spec into a build folder. Nothing in `folder` changes until all the work is done."""
    spec, folder, settings = as_spec(spec), Path(folder), Settings(simulator, seed)
    check_bands(spec.bank.bands)
    check_output(folder, _FIXED_NAMES)
    if verify:
        settings.check()

    bank = design_bank(spec)
    realised = realise(bank.design, spec)
    manifest = manifest_data(bank, realised)
    files = _generated_files(bank, realised, manifest)
    manifest["files"] = sorted({*files, *_FIXED_NAMES})
    files["manifest.json"] = text = json_text(manifest)
    manifest = json.loads(text)

    with ExitStack() as stack:
        verification = None
        if verify:
            # Simulating from files checks the build as stored, which is what `fbhw verify` will read.
            draft = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="fbhw-")))
            write_files(draft, files)
            verification, records = stack.enter_context(verifying(Build(draft, manifest), settings))
            files |= records
        result = BuildResult(folder, manifest, verification)
        logger.info("Writing %s", folder)
        files["report.html"] = bank_report(result.as_json(), bank.design, realised.quantized)
        replace_contents(folder, files)
    return result


def _generated_files(
    bank: DesignedBank, realised: Realisation, manifest: Mapping[str, Any]
) -> dict[str, Content]:
    plans = {side: plan_to_data(realised.plans[side]) for side in SIDES}
    cores = manifest["cores"]
    return {
        "spec.toml": filled_spec_text(bank, realised),
        "design.json": design_text(bank.design, bank.figures),
        "quantized.json": design_text(realised.quantized, realised.ideal_transform_figures),
        "plan.json": json.dumps({"format": FORMAT, **plans}, separators=(",", ":")) + "\n",
        **{cores[side]["file"]: _verilog(bank, realised, side, cores[side]) for side in SIDES},
        **standalone_files(bank.spec, realised.plans),
    }


def _verilog(bank: DesignedBank, realised: Realisation, side: Side, core: Mapping[str, Any]) -> str:
    logger.info("Generating the Verilog of the %s core", side)
    plan = realised.plans[side]
    claims = {key: core[key] for key in ("architecture", "latency_cycles", "multipliers", "memory_bits")}
    header = core_header(bank.spec, realised.quantized, plan, figures=realised.figures, **claims)
    return header + "\n" + core_verilog(plan, bank.spec.hardware, core["module"])
