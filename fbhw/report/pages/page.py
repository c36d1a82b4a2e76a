"""The frame of every report: one HTML page that needs no other file."""

import re
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from fbhw.report.plots.chart import Chart
from fbhw.report.text import outcome, study_tables, summary, tables
from fbhw.report.text.wording import figure_text, stopband_warnings
from fbhw.version import VERSION


def render(template: str, **context: object) -> str:
    """A template of `templates/`, filled in. Whatever is not `Markup` is escaped."""
    return _environment().get_template(template).render(context)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("fbhw.report.pages"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    modules = {"outcome": outcome, "summary": summary, "tables": tables, "study_tables": study_tables}
    environment.globals.update(modules, figure_text=figure_text, stopband_warnings=stopband_warnings)
    environment.globals.update(inline_svg=_inline_svg, version=VERSION)
    environment.filters["with_code"] = _with_code
    return environment


def _with_code(text: str) -> Markup:
    """A sentence for the terminal, in which `backticks` mark what to type."""
    return Markup(re.sub(r"`([^`]*)`", r"<code>\1</code>", str(escape(text))))


def _inline_svg(chart: Chart) -> Markup:
    # Not every page draws, and matplotlib is slow to import.
    from fbhw.report.plots.drawing import inline_svg

    return inline_svg(chart)
