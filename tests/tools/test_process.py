"""Running tools, on this platform and on an imitation of Windows."""

import os
import shutil
import subprocess
import sys
import threading
import time
from pathlib import Path
from types import SimpleNamespace

import pytest

from fbhw.errors import InputError
from fbhw.tools import process
from fbhw.tools.process import ToolError, Workshop, scratch_workshop

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the imitation needs POSIX")

NEW_PROCESS_GROUP = 0x200
ACCESS_VIOLATION = 0xC0000005


class WindowsPopen(subprocess.Popen):
    """As CreateProcess: no sessions, the program is sought from the caller's place, a crash is a status."""

    def __init__(self, command, creationflags=0, start_new_session=False, **options):
        program = shutil.which(command[0])
        if program is None:
            raise FileNotFoundError(2, "The system cannot find the file specified")
        own_group = bool(creationflags & NEW_PROCESS_GROUP)
        super().__init__([Path(program).absolute(), *command[1:]], start_new_session=own_group, **options)

    def poll(self):
        if (super().poll() or 0) < 0:
            self.returncode = ACCESS_VIOLATION
        return self.returncode


def taskkill(command, **_):
    assert command[:-1] == ["taskkill", "/F", "/T", "/PID"]
    os.killpg(int(command[-1]), 9)


@pytest.fixture(params=["posix", "windows"])
def platform(request, monkeypatch):
    if request.param == "windows":
        windows = {"Popen": WindowsPopen, "run": taskkill, "CREATE_NEW_PROCESS_GROUP": NEW_PROCESS_GROUP}
        monkeypatch.setattr(process, "subprocess", SimpleNamespace(**vars(subprocess) | windows))
        monkeypatch.setattr(process, "sys", SimpleNamespace(platform="win32"))
        monkeypatch.setattr(process, "os", SimpleNamespace(environ=os.environ, fspath=os.fspath, name="nt"))
        monkeypatch.setattr(process, "signal", SimpleNamespace())
    return request.param


@pytest.fixture
def workshop(platform, tmp_path):
    return Workshop(tmp_path, threading.Event())


def test_stopping_a_tool_ends_what_it_started(workshop):
    started, survived = workshop.folder / "started", workshop.folder / "survived"
    child = "touch started; for _ in $(seq 200); do [ -e go ] && touch survived && exit; sleep 0.05; done"
    with pytest.raises(ToolError):
        workshop.run(
            ["sh", "-c", f"({child}) & wait"],
            60,
            sign_of_life=lambda: started.exists() and workshop.stop.set(),
        )
    (workshop.folder / "go").touch()
    time.sleep(0.5)
    assert started.exists() and not survived.exists()


def test_a_tool_is_out_of_reach_of_ctrl_c(workshop):
    assert int(workshop.run([sys.executable, "-c", "import os; print(os.getpgrp())"], 60)) != os.getpgrp()


def test_a_program_is_sought_from_the_workshop_and_on_the_path_given(workshop):
    program = workshop.folder / "made" / "bench"
    program.parent.mkdir()
    program.write_text("#!/bin/sh\necho found\n")
    program.chmod(0o755)
    assert workshop.run(["made/bench"], 60) == "found"
    assert workshop.run(["bench"], 60, {"PATH": str(program.parent)}) == "found"
    with pytest.raises(InputError, match="bench: cannot be run"):
        workshop.run(["bench"], 60)


def test_output_has_plain_line_ends_and_scratch_files_stay_in_the_workshop(workshop):
    assert workshop.run(["sh", "-c", r'printf "%s\r\n" "$TMPDIR" "$TMP" "$TEMP"'], 60) == ".\n.\n."


def test_a_crash_is_called_one(workshop, platform):
    cause = {"posix": "signal 9", "windows": "code 0xC0000005"}[platform]
    with pytest.raises(ToolError, match=f"sh crashed with {cause}"):
        workshop.run(["sh", "-c", "kill -9 $$"], 60)


@pytest.mark.parametrize("words", ["No space left on device", "There is not enough space on the disk."])
def test_a_full_disk_is_not_the_tools_fault(workshop, words):
    with pytest.raises(InputError, match="no room"):
        workshop.run(["sh", "-c", f"echo {words}; exit 1"], 60)


def test_a_file_that_is_still_open_does_not_cost_the_results(monkeypatch):
    def refuse(*_, **__):
        raise OSError("The process cannot access the file because it is being used by another process")

    with monkeypatch.context() as patch, scratch_workshop() as workshop:
        (workshop.folder / "held").touch()
        patch.setattr(os, "unlink", refuse)
    assert (workshop.folder / "held").exists()
    shutil.rmtree(workshop.folder)
