"""Arguments and options that several commands share."""

import logging
from collections.abc import Callable
from functools import partial, reduce
from pathlib import Path
from typing import Any

import click

Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]

# The steps check their own paths, so that Python callers get the same messages.
PATH = click.Path(path_type=Path, readable=False)
output_option = partial(click.option, "-o", "--output", type=PATH, required=True)
number_option = partial(click.option, type=int, metavar="N")
flag_option = partial(click.option, is_flag=True)


def _together(*decorators: Decorator) -> Decorator:
    return lambda command: reduce(lambda inner, outer: outer(inner), reversed(decorators), command)


def _note_json(context: click.Context, _option: click.Parameter, as_json: bool) -> None:
    context.meta["as_json"] = as_json


def _quieten(_context: click.Context, _option: click.Parameter, quiet: bool) -> None:
    if quiet:
        logging.getLogger("fbhw").setLevel(logging.WARNING)


folder_argument = click.argument("folder", type=PATH, metavar="DIR")
spec_options = _together(
    click.argument("spec_file", type=PATH, required=False, metavar="[SPEC]"),
    output_option("folder", metavar="DIR", help="The folder to write."),
    click.option(
        "--set",
        "overrides",
        multiple=True,
        metavar="TABLE.KEY=VALUE",
        help="Override a key of the spec, or stand in for the spec. Repeatable.",
    ),
)
simulation_options = _together(
    click.option(
        "--simulator",
        type=click.Choice(["icarus", "verilator"], case_sensitive=False),
        help="Default: the quicker for each core, of those that are installed.",
    ),
    number_option("--seed", default=0, help="Seed of the stimuli. Default: 0."),
)
_switch = partial(click.Option, is_flag=True, expose_value=False)
COMMON_OPTIONS = (
    _switch(["--json"], callback=_note_json, help="Print the results as one JSON object."),
    _switch(["-q", "--quiet"], callback=_quieten, help="Show no progress."),
)
