import errno
import json
import os
import signal
import subprocess
import sys

import numpy as np
import pytest
from builds import contents

from fbhw.errors import InputError
from fbhw.store.writing import is_inside, json_text, recover, replacing, write_files

OLD = {"a.txt": "old a", "old/stale.txt": "stale", "kept.txt": "kept"}
NEW = {"a.txt": "new a", "deep/er/b.bin": b"\x00new b", "c.txt": "new c"}
AFTER = {
    "a.txt": b"new a",
    "c.txt": b"new c",
    "kept.txt": b"kept",
    "deep": None,
    "deep/er": None,
    "deep/er/b.bin": b"\x00new b",
}
# After trying two old files, deciding, and moving the first new one.
SECOND_MOVE = 5


@pytest.fixture
def folder(tmp_path):
    write_files(tmp_path, OLD)
    return tmp_path


@pytest.fixture(autouse=True)
def heeding_control_c():
    """A shell's background jobs start with it ignored."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous)


def failing_on_call(monkeypatch, module, name, number, action):
    real, calls = getattr(module, name), []

    def call(*arguments):
        calls.append(arguments)
        if len(calls) == number:
            action()
        return real(*arguments)

    monkeypatch.setattr(module, name, call)


def fill_the_disk():
    raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))


def press_control_c():
    signal.raise_signal(signal.SIGINT)


def test_writes_and_removes_and_leaves_the_rest(folder):
    write_files(folder, NEW, remove=["old/stale.txt", "never there"])
    assert contents(folder) == AFTER


@pytest.mark.parametrize("number", range(1, len(NEW) + 2))
@pytest.mark.parametrize(
    ("mishap", "error"), [(fill_the_disk, InputError), (press_control_c, KeyboardInterrupt)]
)
def test_a_mishap_at_any_file_changes_nothing(folder, monkeypatch, number, mishap, error):
    before = contents(folder)
    failing_on_call(monkeypatch, os, "fsync", number, mishap)
    with pytest.raises(error):
        write_files(folder, NEW, remove=["old/stale.txt"])
    assert contents(folder) == before


def test_a_failed_write_leaves_no_new_folder(tmp_path, monkeypatch):
    failing_on_call(monkeypatch, os, "fsync", 2, fill_the_disk)
    with pytest.raises(InputError, match="No space left"):
        write_files(tmp_path / "new" / "out", NEW)
    assert contents(tmp_path) == {}


def test_control_c_waits_until_the_files_are_all_in_place(folder, monkeypatch):
    failing_on_call(monkeypatch, os, "replace", SECOND_MOVE, press_control_c)
    with pytest.raises(KeyboardInterrupt):
        write_files(folder, NEW, remove=["old/stale.txt"])
    assert contents(folder) == AFTER


def die_while_writing(folder, function, number=2):
    """In a process of its own, which ends as after `kill -9` on that call of `function`."""
    program = f"""
import os, sys
from pathlib import Path
from fbhw.store.writing import write_files
calls = [{function}] * {number - 1} + [lambda *_: os._exit(9)]
{function} = lambda *arguments: calls.pop(0)(*arguments)
write_files(Path(sys.argv[1]), {NEW!r}, ["old/stale.txt"])
"""
    assert subprocess.run([sys.executable, "-c", program, folder], timeout=60).returncode == 9


def test_a_writer_killed_half_way_is_finished_by_the_next_reader(folder):
    die_while_writing(folder, "os.replace", SECOND_MOVE)
    assert contents(folder) != AFTER
    recover(folder)
    assert contents(folder) == AFTER


def test_a_writer_killed_early_changes_nothing_and_the_next_clears_up(folder):
    before = contents(folder)
    die_while_writing(folder, "os.fsync")
    recover(folder)
    assert before.items() < contents(folder).items()
    write_files(folder, {})
    assert contents(folder) == before


def test_refuses_a_file_for_a_folder_and_a_folder_for_a_file(folder):
    before = contents(folder)
    with pytest.raises(InputError, match="must be a folder"):
        write_files(folder / "a.txt" / "out", NEW)
    with pytest.raises(InputError, match="a folder stands where"):
        write_files(folder, {"c.txt": "", "old": ""})
    assert contents(folder) == before


def test_replacing_keeps_the_old_file_until_the_new_is_whole(folder):
    before = contents(folder)
    with pytest.raises(InputError, match=r"a\.txt: cannot be written"), replacing(folder / "a.txt") as draft:
        draft.write_text("half")
        fill_the_disk()
    assert contents(folder) == before
    with replacing(folder / "a.txt") as draft:
        draft.write_text("whole")
    assert contents(folder) == before | {"a.txt": b"whole"}


@pytest.mark.parametrize("name", ["../a", "/a", "a/../../b", "", ".", "a\0", "..\\a", "C:a", "\\a", 3, None])
def test_names_that_leave_the_folder_are_known(name):
    assert not is_inside(name)


def test_json_is_strict_and_takes_numpy():
    data = {
        "a": np.arange(3),
        "b": [np.float64("nan"), float("inf")],
        "c": np.True_,
        "d": "[\n1,  2]",
        "e": [-1e-9],
    }
    text = json_text(data)
    assert json.loads(text) == {"a": [0, 1, 2], "b": [None, None], "c": True, "d": "[\n1,  2]", "e": [-1e-9]}
    assert "[0, 1, 2]" in text


def hold_open(monkeypatch, file, times):
    """As on Windows, where an open file can be neither renamed nor replaced."""
    refusals = [PermissionError(errno.EACCES, "in use")] * times

    def refusing(real):
        def rename(source, target):
            if file in (source, target) and refusals:
                raise refusals.pop()
            real(source, target)

        return rename

    for name in ("rename", "replace"):
        monkeypatch.setattr(os, name, refusing(getattr(os, name)))


@pytest.mark.parametrize("name", ["a.txt", "old/stale.txt"])
def test_a_file_that_is_held_open_is_named_and_nothing_changes(folder, monkeypatch, name):
    before = contents(folder)
    hold_open(monkeypatch, folder / name, 100)
    with pytest.raises(InputError, match=f"{name}: .*has it open"):
        write_files(folder, NEW, remove=["old/stale.txt"])
    assert contents(folder) == before


def test_a_file_that_is_held_for_a_moment_is_waited_for(folder, monkeypatch):
    hold_open(monkeypatch, folder / "a.txt", 2)
    with replacing(folder / "a.txt") as draft:
        draft.write_bytes(b"whole")
    assert (folder / "a.txt").read_bytes() == b"whole"


def test_text_is_utf_8_with_lf_whatever_it_was_made_from(tmp_path):
    write_files(tmp_path, {"text": "π\r\nname \udce9\n", "bytes": b"\r\n"})
    assert contents(tmp_path) == {"text": "π\nname \\udce9\n".encode(), "bytes": b"\r\n"}
