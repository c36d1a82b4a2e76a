"""The frame of every report: one HTML page that needs no other file."""

import re
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from fbhw.report.chart import Chart
from fbhw.report.wording import figure_meanings, figure_text


def render(template: str, **context: object) -> str:
    """A template of `templates/`, filled in. Whatever is not `Markup` is escaped."""
    return _environment().get_template(template).render(context)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("fbhw.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.globals.update(
        figure_text=figure_text, figure_meanings=figure_meanings, inline_svg=_inline_svg
    )
    environment.filters["with_code"] = _with_code
    return environment


def _with_code(text: str) -> Markup:
    """A sentence for the terminal, in which `backticks` mark what to type."""
    return Markup(re.sub(r"`([^`]*)`", r"<code>\1</code>", str(escape(text))))


def _inline_svg(chart: Chart) -> Markup:
    # Renewing a report's results draws nothing, and need not wait for matplotlib.
    from fbhw.report.drawing import inline_svg

    return inline_svg(chart)
