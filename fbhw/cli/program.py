"""The `fbhw` program: its commands, its progress on standard error, and how it ends."""

import io
import logging
import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module
from types import FrameType
from typing import Any, NoReturn

import click

from fbhw import memory
from fbhw.cli.options import COMMON_OPTIONS
from fbhw.cli.output import Status
from fbhw.errors import InputError
from fbhw.version import VERSION

# Each is `command` in the module of its name.
COMMANDS = ("init", "build", "design", "verify", "compare", "run", "study", "synth", "export", "plot")


class _Program(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:
            _fail("interrupted", 128 + signal.SIGINT)
        except BrokenPipeError:
            raise  # click ends quietly when the reader of our output has gone
        except InputError as error:
            _fail(str(error), Status.BAD_INPUT)
        except OSError as error:
            _fail_for_memory(error)
            where = f"{error.filename}: " if error.filename else ""
            _fail(f"{where}{error.strerror or error}", Status.BAD_INPUT)
        except (MemoryError, ImportError, RuntimeError) as error:
            _fail_for_memory(error)
            raise


@click.group(
    "fbhw",
    cls=_Program,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(VERSION)
def program() -> None:
    """Cosine-modulated filter banks and DFT channelisers, from a specification to verified Verilog.

    \b
    A first bank:
      fbhw build --set bank.bands=8 -o out

    \b
    Exit status:
      0  done, and every limit met
      1  a limit missed; the files are written
      2  bad input or a missing tool; nothing is changed
      3  the Verilog failed its simulation, or a capture differs from the model
    """
    logger = logging.getLogger("fbhw")
    logger.handlers = [_Progress()]
    logger.setLevel(logging.INFO)


for name in COMMANDS:
    command = import_module(f"fbhw.cli.{name}").command
    command.params += COMMON_OPTIONS
    program.add_command(command)


class _Progress(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        prefix = "warning: " if record.levelno >= logging.WARNING else ""
        click.echo(prefix + record.getMessage(), err=True)


def _fail(message: str, status: int) -> NoReturn:
    click.echo(f"fbhw: {message}", err=True)
    sys.exit(int(status))


def _fail_for_memory(error: Exception) -> None:
    """A library that cannot be loaded, or a thread that cannot start, may be short of it too."""
    if cause := memory.shortage("MemoryError" if isinstance(error, MemoryError) else str(error)):
        _fail(cause, Status.BAD_INPUT)


def _terminate(number: int, _: FrameType | None) -> NoReturn:
    """Leave by an exception, so that simulators are stopped and scratch files go."""
    sys.exit(128 + number)


def main(arguments: Sequence[str] | None = None) -> None:
    os.environ.update(memory.thread_variables())
    signal.signal(signal.SIGTERM, _terminate)
    # A closed terminal, on POSIX; Ctrl-Break, on Windows.
    for name in ("SIGHUP", "SIGBREAK"):
        if (number := getattr(signal, name, None)) and signal.getsignal(number) is signal.SIG_DFL:
            signal.signal(number, _terminate)
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Redirected results are a text file like any other of ours: `fbhw init > mine.toml` must read back.
        if not sys.stdout.isatty() and not os.environ.get("PYTHONIOENCODING"):
            sys.stdout.reconfigure(encoding="utf-8", newline="\n")
        # A path or a formula that the terminal cannot show must not cost the user the rest of the results.
        sys.stdout.reconfigure(errors="backslashreplace")
    program.main(arguments, prog_name="fbhw")
