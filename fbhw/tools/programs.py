"""Yosys and nextpnr: those of the WebAssembly packages, or the user's own."""

import json
import os
import re
import shutil
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from fbhw import memory
from fbhw.errors import InputError
from fbhw.spec.arguments import path_argument
from fbhw.tools.process import Stalled, ToolError, Workshop
from fbhw.tools.progress import Progress

_LOG = "tool.log"
# One step of Yosys can stay silent for many minutes on a large core. nextpnr's steps are far shorter.
_PATIENCE_SECONDS = {"yosys": 3600, "nextpnr": 900}
# Long enough for a packaged tool to be compiled.
_STARTING_SECONDS = 3600
_VERSIONS = {"yosys": r"^Yosys (\d\S*)", "nextpnr": r"Place and Route \(Version (?:nextpnr-)?([^)]*)\)"}
# The packages make their own `Config`, and read no variable for it.
_LAUNCHER = """\
import sys, wasmtime
class Config(wasmtime.Config):
    def __init__(self):
        super().__init__()
        for name, value in {settings}.items():
            setattr(self, name, value)
wasmtime.Config = Config
import yowasp_{name}
sys.exit(yowasp_{name}.run_{name}(sys.argv[1:]))
"""


@dataclass(frozen=True)
class Tool:
    """`name` is such as "yosys" or "nextpnr-ecp5". With no `program`, it is that of the package."""

    name: str
    program: Path | None = None

    @property
    def kind(self) -> str:
        return self.name.partition("-")[0]

    @property
    def title(self) -> str:
        return str(self.program or f"yowasp-{self.name}")


YOSYS = Tool("yosys")


def chosen_tool(name: str, choice: str | os.PathLike[str] | None = None) -> Tool:
    """The program that `choice` names, or else FBHW_YOSYS or FBHW_NEXTPNR; with neither, the package's.

    Either is a command on the PATH, a program's file, or the folder that holds it.
    """
    kind = Tool(name).kind
    # One nextpnr-himbaechel may serve all its families.
    commands = dict.fromkeys([name, "-".join(name.split("-")[:2])])
    if choice is not None:
        path_argument(kind, choice)
        source, wanted = kind, os.fspath(choice)
    else:
        source = f"FBHW_{kind.upper()}"
        wanted = os.environ.get(source, "")
    if not wanted:
        if find_spec(f"yowasp_{name.replace('-', '_')}") is not None:
            return Tool(name)
        own = next(filter(shutil.which, commands), "PROGRAM")
        raise InputError(
            f"yowasp-{name} is not installed; it comes with the extra fbhw[synth]: "
            f'in a checkout, pip install ".[synth]". Or use your own, with --{kind} {own}'
        )
    path = os.path.expanduser(wanted)  # noqa: PTH111  (a Path would drop the ./ of ./yosys)
    found = shutil.which(path)
    if not found and Path(path).is_dir():
        found = next(filter(None, (shutil.which(command, path=path) for command in commands)), None)
    if not found:
        raise InputError(
            f'{source} = "{wanted}": no such program; expected a command on the PATH, '
            f"an executable file, or a folder that holds {' or '.join(commands)}"
        )
    return Tool(name, Path(found).absolute())


def ask_tool(tool: Tool, option: str, workshop: Workshop) -> str:
    """What a tool prints for an option such as --help."""
    try:
        return _run(tool, [option], workshop, _STARTING_SECONDS)
    except ToolError as error:
        raise InputError(f"{tool.title} does not start: {error}") from error


def version_of(tool: Tool, workshop: Workshop) -> str:
    answer = ask_tool(tool, "-V", workshop)
    if found := re.search(_VERSIONS[tool.kind], answer, re.MULTILINE):
        return found[1]
    said = answer.partition("\n")[0][:100]
    raise InputError(f'{tool.title} is not {tool.name}: asked for its version, it says "{said}"')


def run_tool(tool: Tool, arguments: Sequence[str], workshop: Workshop) -> None:
    """Raises `ToolError` with one line on why it failed, or `Stalled` if it had to be stopped."""
    log = workshop.folder / _LOG
    log.unlink(missing_ok=True)
    watch = Progress(log) if tool.kind == "nextpnr" else lambda: log.exists() and log.stat().st_size
    try:
        _run(tool, ["-q", "-l", _LOG, *arguments], workshop, _PATIENCE_SECONDS[tool.kind], sign_of_life=watch)
    except ToolError as error:
        ending, *telling = str(error).removeprefix(f"{tool.name} ").split("\n    ")
        if isinstance(error, Stalled):
            raise Stalled(ending.removeprefix("hung: ")) from error
        # Once it has run ABC, Yosys writes its errors to the log alone.
        errors = (line[:200] for line in [*telling, *read_log(workshop).splitlines()] if "ERROR:" in line)
        raise ToolError(next(errors, ": ".join([f"it {ending}", *telling[-1:]]))) from error


def _run(tool: Tool, arguments: Sequence[str], workshop: Workshop, patience: float, **options: Any) -> str:
    variables, settings = os.environ | memory.thread_variables(), memory.wasm_settings()
    launcher = _LAUNCHER.format(name=tool.name.replace("-", "_"), settings=settings)
    command = [str(tool.program)] if tool.program else [sys.executable, "-c", launcher]
    cache = Path(variables.get("YOWASP_CACHE_DIR") or user_cache_path("YoWASP", appauthor=False)).absolute()
    # The packages' cache ignores the settings, so runs with and without them would keep compiling anew.
    variables["YOWASP_CACHE_DIR"] = str(cache / "fbhw-small-reservation" if settings else cache)
    return workshop.run([*command, *arguments], patience, variables, name=tool.name, **options)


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
