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
from fbhw.results.verification import Verification
from fbhw.spec.tables import UseKind

_FILTER_VIEWS = ("prototype", "transition", "passband", "bands", "impulse", "group-delay")
_VIEW_OF_FIGURE = {
    "isi_db": ["interference"],
    "ici_db": ["interference"],
    "distortion": ["distortion", "aliasing"],
    "aliasing_db": ["distortion", "aliasing"],
}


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
    trip_views = round_trip_views(bank.use.kind, bank.limits)
    return render(
        "bank.html.j2",
        results=bank,
        checks=checks or Checks(),
        built=quantized is not None,
        filter_charts=[BANK_VIEWS[view](plotted) for view in views],
        round_trip_charts=[
            *constellation_charts(symbols),
            *(chart for view in trip_views for chart in BANK_VIEWS[view](plotted).apart()),
        ],
    )


def bank_html(
    bank: BankSummary,
    design: Design,
    quantized: Design | None = None,
    verification: Verification | None = None,
) -> str:
    """A design or, with `quantized`, a build, as a notebook shows it."""
    plotted = PlottedBank.of(design, quantized, bank)
    views = "transition", round_trip_views(bank.use.kind, bank.limits)[0]
    return render(
        "notebook_bank.html.j2",
        results=bank,
        verification=verification,
        built=quantized is not None,
        charts=[BANK_VIEWS[view](plotted) for view in views],
    )


def report_part(name: str, build: BankSummary, checks: Checks) -> str:
    """The "verdict" or the "results" of a build's page: what simulation and synthesis change."""
    return render(f"bank_{name}.html.j2", results=build, checks=checks).rstrip("\n")


def round_trip_views(use: UseKind, limited: Collection[str]) -> list[str]:
    """The views of the figures of a round trip that matter to a use, or that have a limit."""
    wanted = {*use_class(use).main_figures, *limited}
    return list(
        dict.fromkeys(view for name in _VIEW_OF_FIGURE if name in wanted for view in _VIEW_OF_FIGURE[name])
    )
