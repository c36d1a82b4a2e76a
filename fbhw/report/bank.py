"""The report of a design or a build."""

import re

from fbhw.bank.design import Design
from fbhw.report import summary, tables, uses
from fbhw.report.bank_views import BANK_VIEWS, transition_end
from fbhw.report.constellation import constellation_charts
from fbhw.report.page import render
from fbhw.report.plotted import PlottedBank
from fbhw.report.wording import Data

# The parts of the page that later commands change are marked off by comments.
_CHANGING = re.compile(r"<!--(verdict|results)-->.*?<!--/\1-->", re.DOTALL)
_FILTER_VIEWS = ("prototype", "transition", "passband", "bands", "impulse", "group-delay")


def bank_report(results: Data, design: Design, quantized: Design | None = None) -> str:
    """The page, which needs no other file.

    `results` is what the command prints as JSON. For a transmultiplexer it may also have `constellation`, a
    list of [sent, received] symbols. `quantized` is a build's design in fixed point.
    """
    bank = PlottedBank.of(design, quantized, results)
    views = [view for view in _FILTER_VIEWS if view != "transition" or transition_end(bank) < 1]
    return render(
        "bank.html.j2",
        results=results,
        tables=tables,
        summary=summary,
        uses=uses,
        filter_charts=[BANK_VIEWS[view](bank) for view in views],
        round_trip_charts=[
            *constellation_charts(results.get("constellation", ())),
            *(chart for view in round_trip_views(results) for chart in BANK_VIEWS[view](bank).apart()),
        ],
    )


def round_trip_views(results: Data) -> list[str]:
    """The names of the views of a round trip that matter to the bank's use, or that have a limit."""
    limited = set(results["limits"])
    sends = uses.is_transmultiplexer(results)
    views = ["distortion", "aliasing"] * (not sends or bool(limited & {"distortion", "aliasing_db"}))
    return ["interference"] * (sends or bool(limited & {"isi_db", "ici_db"})) + views


def with_results(page: str, results: Data) -> str:
    """A build's report with its verdict, verification and synthesis renewed. The plots stay as they are."""
    return _CHANGING.sub(
        lambda part: render(f"bank_{part[1]}.html.j2", results=results, tables=tables).rstrip("\n"), page
    )
