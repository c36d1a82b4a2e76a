"""The report of a wordlength study."""

from collections.abc import Mapping

from fbhw.bank.design import Design
from fbhw.report.pages.bank import round_trip_views
from fbhw.report.pages.page import render
from fbhw.report.plots import study_views
from fbhw.report.plots.bank_views import BANK_VIEWS
from fbhw.report.plots.plotted import PlottedBank
from fbhw.report.text.study_tables import coefficient_table, cost_text, data_table
from fbhw.results.study import StudySummary


def study_report(study: StudySummary, design: Design, overlaid: Mapping[int, Design]) -> str:
    """The page. `overlaid` holds quantised designs to draw beside `design`, by coefficient bits."""
    best = study.best
    by_coefficients, by_data = study.along("coefficient_bits", "quantizer"), study.along("data_bits")
    bank = PlottedBank.of(design, overlaid, study)
    return render(
        "study.html.j2",
        **_overview(study),
        figure_charts=study_views.wordlength(study).apart(),
        response_charts=[
            chart
            for view in ("prototype", *round_trip_views(study.use, study.limits))
            for chart in BANK_VIEWS[view](bank).apart()
        ],
        coefficient_table=(*coefficient_table(study), [by_coefficients.index(best)]),
        data_table=(*data_table(study), [by_data.index(best)]),
    )


def study_html(study: StudySummary) -> str:
    """The study, as a notebook shows it."""
    return render("notebook_study.html.j2", **_overview(study))


def _overview(study: StudySummary) -> dict[str, object]:
    """What `study_overview.html.j2` needs, in the report and in a notebook."""
    return {
        "study": study,
        "best": study.best,
        "best_cost": cost_text(study.best),
        "cost_charts": [study_views.cost(study), study_views.noise(study)],
    }
