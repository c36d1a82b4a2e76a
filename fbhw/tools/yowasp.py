"""Yosys and nextpnr, from their WebAssembly packages."""

import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from fbhw.errors import InputError
from fbhw.tools.process import ToolError, Workshop

_LOG = "tool.log"
# One step of either tool can stay silent for many minutes on a large core.
_PATIENCE_SECONDS = 3600


def run_tool(tool: str, arguments: Sequence[str], workshop: Workshop) -> str | None:
    """Runs a tool from its package, whether or not its command is on the PATH. Returns why it failed."""
    program = f"import sys, yowasp_{tool}; sys.exit(yowasp_{tool}.run_{tool}(sys.argv[1:]))"
    command, log = [sys.executable, "-c", program, "-q", "-l", _LOG, *arguments], workshop.folder / _LOG
    log.unlink(missing_ok=True)
    try:
        workshop.run(command, _PATIENCE_SECONDS, sign_of_life=lambda: log.exists() and log.stat().st_size)
    except ToolError as error:
        ending, *telling = str(error).split("\n    ")
        # Once it has run ABC, Yosys writes its errors to the log alone.
        errors = (line[:200] for line in [*telling, *read_log(workshop).splitlines()] if "ERROR:" in line)
        return next(errors, f"it {ending.partition(' ')[2]}")
    return None


def read_log(workshop: Workshop) -> str:
    """All that the last tool had to say."""
    log = workshop.folder / _LOG
    return log.read_text(encoding="utf-8", errors="replace") if log.exists() else ""


def read_result(file: Path) -> Any:
    """A JSON file that a tool wrote."""
    try:
        return json.loads(file.read_bytes())
    except (OSError, ValueError) as error:
        raise InputError(
            f"a tool left no whole {file.name}; is there room in {file.parent.parent}?"
        ) from error
