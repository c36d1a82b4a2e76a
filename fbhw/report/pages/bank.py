"""The report of a design or a build, and its display in a notebook."""

from collections.abc import Collection

from numpy.typing import ArrayLike

from fbhw.bank.design import Design
from fbhw.bank.use import use_class
from fbhw.report.pages.page import render
from fbhw.report.plots.bank_views import BANK_VIEWS, transition_end
from fbhw.report.plots.constellation import constellation_charts
from fbhw.report.plots.plotted import PlottedBank
from fbhw.results.bank import BankSummary
from fbhw.results.manifest import Checks
from fbhw.spec.tables import UseKind

_FILTER_VIEWS = ("prototype", "transition", "passband", "bands", "impulse", "group-delay")
_OF_SAMPLES, _OF_SYMBOLS = {"distortion", "aliasing_db"}, {"isi_db", "ici_db"}
_FIGURES_OF_VIEW = {"interference": _OF_SYMBOLS, "distortion": _OF_SAMPLES, "aliasing": _OF_SAMPLES}


def bank_report(
    bank: BankSummary,
    design: Design,
    quantized: Design | None = None,
    checks: Checks | None = None,
    symbols: ArrayLike = (),
) -> str:
    """The page, which needs no other file.

    A build gives its manifest as `bank`, its `quantized` design and its `checks`. `symbols` are the
    [sent, received] rows of a transmultiplexer's constellation.
    """
    plotted = PlottedBank.of(design, quantized, bank)
    views = [view for view in _FILTER_VIEWS if view != "transition" or transition_end(plotted) < 1]
    views += [] if design.prototype.structure == "direct" else ["masks"]
    trip_views = round_trip_views(bank.use.kind, bank.limits)
    trip_charts = [chart for view in trip_views for chart in BANK_VIEWS[view](plotted).apart()]
    charts = {
        "filter_charts": [BANK_VIEWS[view](plotted) for view in views],
        "round_trip_charts": [*constellation_charts(symbols), *trip_charts],
    }
    return render(
        "bank.html.j2",
        results=bank,
        layout=design.layout,
        checks=checks or Checks(),
        built=bool(quantized),
        **charts,
    )


def bank_html(
    bank: BankSummary, design: Design, quantized: Design | None = None, checks: Checks | None = None
) -> str:
    """A design or, with `quantized`, a build, as a notebook shows it."""
    plotted = PlottedBank.of(design, quantized, bank)
    views = "transition", [*round_trip_views(bank.use.kind, bank.limits), "bands"][0]
    charts, checks = [BANK_VIEWS[view](plotted) for view in views], checks or Checks()
    return render("notebook_bank.html.j2", results=bank, checks=checks, built=bool(quantized), charts=charts)


def report_part(name: str, build: BankSummary, checks: Checks) -> str:
    """The "verdict" or the "results" of a build's page: what simulation and synthesis change."""
    return render(f"bank_{name}.html.j2", results=build, checks=checks).rstrip("\n")


def round_trip_views(use: UseKind, limited: Collection[str]) -> list[str]:
    """The views of the figures of a round trip that matter to a use, or that have a limit."""
    wanted = {*use_class(use).main_figures, *limited}
    return [view for view, figures in _FIGURES_OF_VIEW.items() if figures & wanted]
