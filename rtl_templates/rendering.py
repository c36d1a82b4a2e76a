"""Fills in the Jinja templates of this package."""

import jinja2

_ENVIRONMENT = jinja2.Environment(
    loader=jinja2.PackageLoader("fbhw.rtl_templates", "."),
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    keep_trailing_newline=True,
)


def render(template: str, /, **context: object) -> str:
    """A template, filled in. Lines end in LF, even where it was checked out with CRLF."""
    return _ENVIRONMENT.get_template(template).render(context)
