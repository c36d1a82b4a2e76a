"""The report of a wordlength study."""

from collections.abc import Mapping

from fbhw.bank.design import Design
from fbhw.report.pages.bank import round_trip_views
from fbhw.report.pages.page import render
from fbhw.report.plots import study_views
from fbhw.report.plots.bank_views import BANK_VIEWS
from fbhw.report.plots.plotted import PlottedBank
from fbhw.results.study import StudySummary


def study_report(study: StudySummary, design: Design, overlaid: Mapping[int, Design]) -> str:
    """The page. `overlaid` holds quantised designs to draw beside `design`, by coefficient bits."""
    bank, views = PlottedBank.of(design, overlaid, study), round_trip_views(study.use, study.limits)
    charts = [chart for view in ("prototype", *views) for chart in BANK_VIEWS[view](bank).apart()]
    return render("study.html.j2", study=study, best=study.best, views=study_views, response_charts=charts)


def study_html(study: StudySummary) -> str:
    """The study, as a notebook shows it."""
    return render("notebook_study.html.j2", study=study, best=study.best, views=study_views)
