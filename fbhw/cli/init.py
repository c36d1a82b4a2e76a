"""`fbhw init`."""

import click

from fbhw.cli.options import result_options
from fbhw.cli.output import finish


@click.command("init")
@result_options
def command(as_json: bool) -> None:
    """Print a commented spec to start from."""
    from fbhw.spec import spec_template

    text = spec_template()
    finish({"spec": text}, text, as_json)
