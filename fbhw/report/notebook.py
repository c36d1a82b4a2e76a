"""How designs, builds and studies show themselves at a prompt and in a notebook.

What draws is imported only when a notebook asks, so that designing stays free of matplotlib.
"""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from fbhw.bank.design import Design
from fbhw.report.wording import counted, figure_text

Data = Mapping[str, Any]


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
    from fbhw.report.bank import bank_report

    return _framed(bank_report(results, design))


def build_html(folder: Path, manifest: Data, design: Design, quantized: Design) -> str:
    return _framed((folder / "report.html").read_text(encoding="utf-8"))


def study_html(study: Data) -> str:
    return _framed((Path(study["folder"]) / "report.html").read_text(encoding="utf-8"))


def _framed(page: str) -> str:
    from markupsafe import escape

    return f'<iframe srcdoc="{escape(page)}" style="width: 100%; height: 40rem; border: 0"></iframe>'
