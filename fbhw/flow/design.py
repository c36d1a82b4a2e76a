"""`fbhw design`: the floating-point design alone, and its report."""

from os import PathLike
from pathlib import Path

from fbhw.errors import InputError
from fbhw.evaluation.designed import DesignedBank, designed
from fbhw.formats.design_file import design_text
from fbhw.results.records import plain
from fbhw.spec import Spec, read_spec
from fbhw.spec.arguments import path_argument
from fbhw.store.ownership import check_output, replace_contents
from fbhw.store.source import SpecSource, as_spec


def design_bank(spec: SpecSource, folder: str | PathLike[str] | None = None) -> DesignedBank:
    """Design a bank in floating point. With a `folder`, write `design.json` and `report.html` there.

    `spec` is a `Spec`, a dictionary of tables or the path of a TOML file. A missed limit raises nothing: see
    `meets_limits`, `misses` and `advice` of the result, whose `design` is the bank.
    """
    spec = as_spec(spec)
    if folder is None:
        return designed(spec)
    from fbhw.report.pages.bank import bank_report

    folder = path_argument("folder", folder)
    check_output(folder, ("design.json", "report.html"))
    bank = designed(spec)
    files = {
        "design.json": design_text(bank.design, bank.figures, bank.use, designed_for=plain(bank.heading)),
        "report.html": bank_report(bank.summary, bank.design),
    }
    replace_contents(folder, files, keep=["spec.toml"] if _spec_is_in_use(folder, spec) else [])
    return bank


def _spec_is_in_use(folder: Path, spec: Spec) -> bool:
    """Whether a build's `spec.toml` has been edited to design afresh, or may be the one being run."""
    own_design = (folder / "design.json").resolve()
    try:
        stored, running = (one.prototype.file for one in (read_spec(folder / "spec.toml"), spec))
    except InputError:
        return True
    return stored is None or stored.resolve() != own_design or (running and running.resolve()) == own_design
