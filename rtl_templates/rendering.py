"""Fills in the Jinja templates of this package."""

from importlib import resources

import jinja2

_ENVIRONMENT = jinja2.Environment(
    loader=jinja2.FunctionLoader(
        lambda name: (resources.files("fbhw.rtl_templates") / name).read_text(encoding="utf-8")
    ),
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    keep_trailing_newline=True,
)


def render(template: str, **context: object) -> str:
    """A template, filled in. Lines end in LF, even where it was checked out with CRLF."""
    return _ENVIRONMENT.get_template(template).render(context)
