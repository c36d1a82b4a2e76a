"""Running a tool that may crash or hang."""

import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile

from fbhw.errors import InputError
from fbhw.memory import shortage

_POLL_SECONDS = 0.02
_DISK_FULL = (
    "No space left on device",
    "Disk quota exceeded",
    "File too large",
    "File size limit exceeded",
    "not enough space on the disk",
)
# Windows reports a crash as a status from here up.
_FIRST_CRASH_STATUS = 0xC0000000
_KILL_SECONDS = 30


class ToolError(Exception):
    """A tool failed, crashed or hung. The message holds what it printed."""


class Stalled(ToolError):
    """A tool made no progress, and was stopped."""


@dataclass(frozen=True)
class Workshop:
    """A scratch folder to run tools in. Setting `stop`, from any thread, ends whatever runs there."""

    folder: Path
    stop: threading.Event

    def run(
        self,
        command: Sequence[str | Path],
        patience_seconds: float,
        environment: Mapping[str, str] | None = None,
        sign_of_life: Callable[[], object] = lambda: None,
        name: str | None = None,
    ) -> str:
        """What the tool printed. It has hung once `sign_of_life()` stays the same for `patience_seconds`."""
        name = name or Path(command[0]).name
        # Compilers' own scratch files go with the folder, and their paths then hold no spaces.
        scratch = dict.fromkeys(["TMPDIR", "TMP", "TEMP"], ".")
        variables = {**(os.environ if environment is None else environment), **scratch}
        with TemporaryFile(dir=self.folder) as log:
            try:
                process = subprocess.Popen(
                    [self._program(command[0], variables), *command[1:]],
                    cwd=self.folder,
                    env=variables,
                    stdin=subprocess.DEVNULL,
                    stdout=log,
                    stderr=subprocess.STDOUT,
                    # Out of reach of Ctrl-C, on POSIX and on Windows, or it would seem to have crashed.
                    start_new_session=True,
                    creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
                )
            except OSError as error:
                raise InputError(f"{command[0]}: cannot be run: {error.strerror}") from error
            try:
                status = self._wait(process, patience_seconds, sign_of_life)
            finally:
                _end(process)
            log.seek(0)
            output = log.read(1 << 20).decode(errors="replace").replace("\r\n", "\n").strip()
        if status == 0:
            return output
        # Some tools write half a file without a word, and the next one takes the blame.
        says_full = any(sign in output for sign in _DISK_FULL)
        disk_full = says_full or shutil.disk_usage(self.folder).free < 1 << 20
        if disk_full or (sys.platform != "win32" and status == -signal.SIGXFSZ):
            raise InputError(f"{self.folder}: no room for the tools' files; free some, or set TMPDIR")
        if status is None:
            raise Stalled(
                with_output(f"{name} hung: it made no progress in {patience_seconds:.0f} s", output)
            )
        if cause := shortage(output):
            raise InputError(f"{name} is {cause}")
        if status >= _FIRST_CRASH_STATUS:
            ending = f"crashed with code 0x{status:X}"
        elif sys.platform != "win32" and status == -signal.SIGKILL:
            ending = f"crashed with signal {-status}, which a system sends when it runs short of memory"
        else:
            ending = f"ended with status {status}" if status > 0 else f"crashed with signal {-status}"
        raise ToolError(with_output(f"{name} {ending}", output))

    def _program(self, program: str | Path, variables: Mapping[str, str]) -> str | Path:
        """Windows would look for it from our own folder and on our own PATH, not the tool's."""
        if os.fspath(program) != Path(program).name:
            return self.folder.absolute() / program
        return shutil.which(program, path=variables.get("PATH")) or program

    def _wait(
        self, process: "subprocess.Popen[bytes]", patience_seconds: float, sign_of_life: Callable[[], object]
    ) -> int | None:
        # Counting polls, not reading a clock, spares a tool on a machine that was suspended.
        sign, quiet_polls = None, 0
        while process.poll() is None:
            if self.stop.is_set() or quiet_polls * _POLL_SECONDS > patience_seconds:
                return None
            time.sleep(_POLL_SECONDS)
            sign, earlier = sign_of_life(), sign
            quiet_polls = quiet_polls + 1 if sign == earlier else 0
        return process.returncode


@contextmanager
def scratch_workshop(stop: threading.Event | None = None) -> Iterator[Workshop]:
    """A workshop in a temporary folder."""
    # Windows cannot remove a file that a virus scanner still has open, and that must not cost the results.
    with TemporaryDirectory(prefix="fbhw-", ignore_cleanup_errors=True) as folder:
        yield Workshop(Path(folder), stop or threading.Event())


def with_output(message: str, output: str) -> str:
    """A message, and under it the lines of a tool's output that are likeliest to say why."""
    lines = output.splitlines()
    telling = [line for line in lines if "error" in line.lower()][:5] or lines[-5:]
    return "\n    ".join([message, *(line.strip()[:200] for line in telling)])


def _end(process: "subprocess.Popen[bytes]") -> None:
    """Stop a tool that is still running, and whatever it started."""
    if process.poll() is None:
        with suppress(OSError, subprocess.TimeoutExpired):
            if sys.platform == "win32":
                whole_tree = ["taskkill", "/F", "/T", "/PID", str(process.pid)]
                subprocess.run(whole_tree, capture_output=True, timeout=_KILL_SECONDS, check=False)
            else:
                os.killpg(process.pid, signal.SIGKILL)
        process.kill()
        process.wait()
