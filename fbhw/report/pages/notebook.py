"""How designs, builds and studies show themselves in a notebook."""

from fbhw.bank.design import Design
from fbhw.report.pages.bank import round_trip_views
from fbhw.report.pages.page import render
from fbhw.report.pages.study import overview
from fbhw.report.plots.bank_views import BANK_VIEWS
from fbhw.report.plots.plotted import PlottedBank
from fbhw.results.bank import BankSummary
from fbhw.results.study import StudySummary
from fbhw.results.verification import Verification


def bank_html(
    bank: BankSummary,
    design: Design,
    quantized: Design | None = None,
    verification: Verification | None = None,
) -> str:
    """A design or, with `quantized`, a build."""
    plotted = PlottedBank.of(design, quantized, bank)
    views = "transition", round_trip_views(bank.use.kind, bank.limits)[0]
    return render(
        "notebook_bank.html.j2",
        results=bank,
        verification=verification,
        built=quantized is not None,
        charts=[BANK_VIEWS[view](plotted) for view in views],
    )


def study_html(study: StudySummary) -> str:
    return render("notebook_study.html.j2", **overview(study))
