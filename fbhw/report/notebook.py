"""How designs, builds and studies show themselves at a prompt and in a notebook.

What draws is imported only when a notebook asks, so that designing stays free of matplotlib.
"""

from pathlib import Path

from fbhw.bank.design import Design
from fbhw.report import reading, summary, tables
from fbhw.report.tables import Verdict
from fbhw.report.wording import Data, counted, figure_text, stopband_warnings


def bank_repr(kind: str, results: Data) -> str:
    """One line for a design or a build."""
    stopband = figure_text("stopband_db", results.get("figures", {}).get("stopband_db"))
    verdict = "meets its limits" if results.get("meets_limits") else "misses a limit"
    return f"<{kind}: {results['name']}, {results['bands']} bands, stopband {stopband} dB, {verdict}>"


def study_repr(study: Data) -> str:
    best = study["best"]
    which = "the cheapest passing" if best["passes"] else "none passes, and the nearest"
    return (
        f"<StudyResult in {study['folder']}: {study['name']}, {counted(len(study['points']), 'point')}; "
        f"{which} has {best['coefficient_bits']} coefficient bits and {best['data_bits']} data bits>"
    )


def design_html(results: Data, design: Design) -> str:
    return _bank_html(results, design, None, tables.verdict(results))


def build_html(folder: Path, manifest: Data, design: Design, quantized: Design) -> str:
    """A build in a notebook. The verdict is the report's, which `verify` keeps true to the Verilog."""
    report = folder / "report.html"
    page = report.read_text(encoding="utf-8", errors="replace") if report.is_file() else ""
    good, lines = reading.verdict_lines(page)
    verdict = Verdict(good, lines[0], lines[1:]) if lines else tables.limits_verdict(manifest)
    return _bank_html(manifest, design, quantized, verdict)


def study_html(study: Data) -> str:
    from fbhw.report.page import render
    from fbhw.report.study import overview

    return render("notebook_study.html.j2", **overview(study))


def _bank_html(results: Data, design: Design, quantized: Design | None, verdict: Verdict) -> str:
    from fbhw.report.bank import round_trip_views
    from fbhw.report.bank_views import BANK_VIEWS
    from fbhw.report.page import render
    from fbhw.report.plotted import PlottedBank

    bank = PlottedBank.of(design, quantized, results)
    views = "transition", round_trip_views(results)[0]
    return render(
        "notebook_bank.html.j2",
        results=results,
        warnings=stopband_warnings(results["figures"]),
        outcome=verdict,
        summary=summary,
        tables=tables,
        charts=[BANK_VIEWS[view](bank) for view in views],
    )
