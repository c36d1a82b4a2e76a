"""Arguments and options that several commands share."""

import logging
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

Command = TypeVar("Command", bound=Callable[..., Any])

# The steps check their own paths, so that Python callers get the same messages.
PATH = click.Path(path_type=Path, readable=False)


def spec_options(command: Command) -> Command:
    """`[SPEC] --set KEY=VALUE -o DIR`, as `spec_file`, `overrides` and `folder`."""
    command = click.option(
        "--set",
        "overrides",
        multiple=True,
        metavar="TABLE.KEY=VALUE",
        help="Override a key of the spec, or stand in for the spec. Repeatable.",
    )(command)
    command = click.option(
        "-o", "--output", "folder", type=PATH, required=True, metavar="DIR", help="The folder to write."
    )(command)
    return click.argument("spec_file", type=PATH, required=False, metavar="[SPEC]")(command)


def folder_argument(command: Command) -> Command:
    """`DIR`, a folder that `fbhw build` wrote, as `folder`."""
    return click.argument("folder", type=PATH, metavar="DIR")(command)


def simulation_options(command: Command) -> Command:
    """`--simulator` and `--seed`."""
    command = click.option(
        "--seed", type=int, default=0, metavar="N", help="Seed of the stimuli. Default: 0."
    )(command)
    return click.option(
        "--simulator",
        type=click.Choice(["icarus", "verilator"], case_sensitive=False),
        help="Default: the quicker for each core, of those that are installed.",
    )(command)


def result_options(command: Command) -> Command:
    """`--json`, as `as_json`, and `--quiet`, which needs nothing of the command."""
    command = click.option(
        "-q", "--quiet", is_flag=True, expose_value=False, callback=_quieten, help="Show no progress."
    )(command)
    return click.option("--json", "as_json", is_flag=True, help="Print the results as one JSON object.")(
        command
    )


def _quieten(_context: click.Context, _option: click.Parameter, quiet: bool) -> None:
    if quiet:
        logging.getLogger("fbhw").setLevel(logging.WARNING)
