"""The report of a design or a build."""

import re

from fbhw.bank.design import Design
from fbhw.report import summary, tables
from fbhw.report.page import render
from fbhw.report.tables import Data

# The parts of the page that later commands change are marked off by comments.
_CHANGING = re.compile(r"<!--(verdict|results)-->.*?<!--/\1-->", re.DOTALL)


def bank_report(results: Data, design: Design, quantized: Design | None = None) -> str:
    """`results` is what the command prints as JSON."""
    from fbhw.report.responses import response_plots

    floating = results.get("floating_point_figures", results["figures"])
    plots = response_plots(
        design, quantized, results["limits"], floating["stopband_db"], results.get("sample_rate_hz")
    )
    return render("bank.html.j2", results=results, tables=tables, summary=summary, plots=plots)


def with_results(page: str, results: Data) -> str:
    """A build's report with its verdict, verification and synthesis renewed. The plots stay as they are."""
    return _CHANGING.sub(
        lambda part: render(f"bank_{part[1]}.html.j2", results=results, tables=tables).rstrip("\n"), page
    )
