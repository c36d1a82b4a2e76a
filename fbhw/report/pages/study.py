"""The report of a study."""

from collections.abc import Mapping

from fbhw.bank.design import Design
from fbhw.report.pages.bank import round_trip_views
from fbhw.report.pages.page import render
from fbhw.report.plots import study_costs, study_views
from fbhw.report.plots.bank_views import BANK_VIEWS
from fbhw.report.plots.plotted import PlottedBank
from fbhw.report.text.uses import USE_TEXTS
from fbhw.results.study import StudySummary


def study_report(study: StudySummary, design: Design, overlaid: Mapping[int, Design]) -> str:
    """The page. `overlaid` holds quantised designs to draw beside `design`, by coefficient bits."""
    bank = PlottedBank.of(design, overlaid, study)
    views = "prototype", *round_trip_views(study.use or "split", study.limits)
    responses = [chart for view in views for chart in BANK_VIEWS[view](bank).apart()]
    if design.prototype.structure != "direct":
        responses.append(BANK_VIEWS["masks"](bank))
    has_figures = study.is_of_widths or study_views.width_key(study, "coefficient_bits")
    has_noise = study.is_of_widths or study_views.width_key(study, "data_bits")
    # Of a lone table, it would only repeat the figures against the coefficients' bits.
    has_tables = len(study.best.table_bits) > 1 or not has_figures
    charts = {
        "noise_charts": [study_views.noise(study)] if has_noise else [],
        "figure_charts": study_views.wordlength(study).apart() if has_figures else [],
        "table_charts": [study_views.sensitivity(study, design)] if has_tables else [],
        "response_charts": responses,
    }
    noise_meaning = f"noise_lsb: {USE_TEXTS[study.use or 'split'].noise_meaning}"
    return _page("study.html.j2", study, noise_meaning=noise_meaning, **charts)


def study_html(study: StudySummary) -> str:
    """The study, as a notebook shows it."""
    return _page("notebook_study.html.j2", study)


def _page(template: str, study: StudySummary, **more: object) -> str:
    costs = [study_costs.front(study), study_costs.cost(study)]
    return render(template, study=study, best=study.best, cost_charts=costs, **more)
