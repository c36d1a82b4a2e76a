"""`fbhw build`: design, quantise, generate, simulate and report."""

import json
import logging
import tempfile
from contextlib import ExitStack
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from msgspec import structs

from fbhw.datapath.transform.kinds import transform_kind
from fbhw.errors import InputError
from fbhw.evaluation.designed import designed
from fbhw.evaluation.evaluate import Evaluation, evaluate
from fbhw.evaluation.manifest import filled_spec, manifest_of
from fbhw.flow.report import build_report
from fbhw.flow.verify import verifying
from fbhw.formats.design_file import design_text
from fbhw.hdl.verilog import scheduled_verilog
from fbhw.plan.storing import plan_to_data
from fbhw.results.manifest import Checks, Manifest
from fbhw.results.records import Json, json_text
from fbhw.results.verification import Verification
from fbhw.rtl_templates.standalone import core_header, gain_block, standalone_files
from fbhw.sim.playing import SimulationSettings
from fbhw.sim.simulators import Simulator
from fbhw.spec import spec_text
from fbhw.spec.arguments import flag_argument, path_argument
from fbhw.spec.tables import SIDES, Side
from fbhw.store.folder import Build
from fbhw.store.ownership import SPEC_MARK, check_output, replace_contents
from fbhw.store.protected import BUILD_FILES
from fbhw.store.record import digest, digests
from fbhw.store.reuse import stored_realisation
from fbhw.store.source import SpecSource, read_source
from fbhw.store.writing import Content, check_folder, write_files
from fbhw.version import GENERATOR, stamp

logger = logging.getLogger(__name__)

_SPEC_HEADING = f"""{SPEC_MARK} Building it again gives the same Verilog.
# It reuses the integers of plan.json, unless [bank], [limits], [fixed], the architecture or
# design.json have changed. To design a new prototype, remove prototype.file.
# Generator: {GENERATOR}

"""


@dataclass(frozen=True, eq=False, repr=False)
class BuildResult(Build):
    """A build that has just been written. `verification` is `None` if the simulation was left out."""

    verification: Verification | None

    def as_json(self) -> Json:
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
    """Design a bank, quantise it, write its cores and a report to `folder`, and simulate the Verilog.

    `spec` is a `Spec`, a dictionary of tables or the path of a TOML file. A build's own spec reuses that
    build's integers, and so gives its words, unless something that decides them has changed or `requantize`
    is set. `verify=False` leaves out the simulation; `simulator` and `seed` are those of `fbhw.verify`.

    Returns what `open_build` does, with the `verification`. The cores are in `folder/rtl`.

    Nothing in `folder` changes until all the work is done, and nothing at all if `InputError` is raised. A
    missed limit or a failed simulation raises nothing: see `meets_limits` and `verification` of the result.
    """
    source, folder = read_source(spec), path_argument("folder", folder)
    settings = SimulationSettings(simulator, seed)
    verify, requantize = flag_argument("verify", verify), flag_argument("requantize", requantize)
    transform_kind(source.spec.bank.bands, source.spec.fixed)  # refuses before any long work
    check_output(folder, BUILD_FILES)
    check_folder(folder, [f"{subfolder}/{source.spec.name}" for subfolder in ("rtl", "tb", "templates", "c")])
    if verify:
        settings.check()

    bank = designed(source.spec)
    reused = None if requantize else stored_realisation(bank)
    evaluation = evaluate(bank, reused)
    if evaluation.verdict.refusal:
        raise InputError(evaluation.verdict.refusal)
    manifest, files = _generated(evaluation, manifest_of(evaluation, reused is not None))

    with ExitStack() as stack:
        # Simulating and reporting from files checks the build as stored, which is what later commands read.
        scratch = stack.enter_context(tempfile.TemporaryDirectory(prefix="fbhw-", ignore_cleanup_errors=True))
        draft, verification = Build(Path(scratch), manifest), None
        write_files(draft.folder, files)
        if verify:
            verification, records = stack.enter_context(verifying(draft, settings))
            files |= records
        logger.info("Writing %s", folder)
        replace_contents(folder, files | {"report.html": build_report(draft, Checks(verification))})
    return BuildResult(folder, manifest, verification)


def _generated(evaluation: Evaluation, record: Manifest) -> tuple[Json, dict[str, Content]]:
    """The manifest as it is stored, and every file but the report."""
    bank, realised, spec = evaluation.bank, evaluation.realisation, filled_spec(evaluation)
    plans = {side: plan_to_data(realised.plans[side]) for side in SIDES}
    first_keys = stamp(bank.design.layout, *realised.plans.values())
    files: dict[str, Content] = {
        "spec.toml": _SPEC_HEADING + spec_text(spec),
        "design.json": design_text(bank.design, bank.figures, realised.use),
        "quantized.json": design_text(realised.quantized, realised.ideal_transform_figures),
        "plan.json": json.dumps({**first_keys, **plans}, separators=(",", ":")) + "\n",
        **{core.file: _verilog(evaluation, record, side) for side, core in record.cores.items()},
        **standalone_files(bank.spec, realised.plans, evaluation.cores.bound),
    }
    block = gain_block(bank.spec, realised.plans, evaluation.cores.bound)
    record = structs.replace(
        record,
        gain_block=block.record if block else None,
        made_from_sha256=digests(bank.design, spec),
        plan_sha256=digest(list(plans.values())),
        files=sorted({*files, *BUILD_FILES}),
    )
    text = json_text(first_keys | record.as_json())
    return json.loads(text), files | {"manifest.json": text}


def _verilog(evaluation: Evaluation, record: Manifest, side: Side) -> str:
    logger.info("Generating the Verilog of the %s core", side)
    spec, plan = evaluation.bank.spec, evaluation.realisation.plans[side]
    header = core_header(spec, evaluation.realisation.quantized, plan, record)
    return header + "\n" + scheduled_verilog(evaluation.schedules[side], record.cores[side].module)
