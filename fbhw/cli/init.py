"""`fbhw init`."""

import click

from fbhw.cli.output import finish


@click.command("init")
def command() -> None:
    """Print a commented spec to start from."""
    from fbhw.spec import spec_template

    text = spec_template()
    finish({"spec": text}, text)
