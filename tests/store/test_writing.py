import errno
import json
import os
import re
import shutil
import signal
import stat
import tempfile
import traceback
from contextlib import nullcontext
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from builds import contents, copy_of_small_build

import fbhw
from fbhw.errors import InputError
from fbhw.results.records import json_text
from fbhw.store.writing import check_folder, is_inside, recover, replacing, write_files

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
REMOVE = ["old/stale.txt"]
MOVES = 6  # deciding, two old files out, and three new ones in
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

    def call(*arguments, **options):
        calls.append(arguments)
        if len(calls) == number:
            action()
        return real(*arguments, **options)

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


def in_a_child(work):
    """The exit status of `work` in a process of its own: 0 if it returns."""
    if not hasattr(os, "fork"):
        pytest.skip("needs fork")
    if (child := os.fork()) == 0:
        try:
            work()
            os._exit(0)
        except BaseException:
            traceback.print_exc()
        os._exit(1)
    return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])


def die_while_writing(folder, function, number=2, failing=None):
    """End as after `kill -9` on that call of `function`. The call numbered `failing` finds the disk full."""

    def work():
        failing_on_call(pytest.MonkeyPatch(), os, function, failing, fill_the_disk)
        failing_on_call(pytest.MonkeyPatch(), os, function, number, lambda: os._exit(9))
        write_files(folder, NEW, REMOVE)

    assert in_a_child(work) == 9


@pytest.mark.parametrize("number", range(2, 2 * MOVES))
def test_a_writer_killed_while_moving_or_undoing_is_finished_by_the_next_reader(folder, number):
    die_while_writing(folder, "replace", number, failing=MOVES)
    assert contents(folder) != AFTER
    recover(folder)
    assert contents(folder) == AFTER


@pytest.mark.parametrize("number", range(1, MOVES + 1))
def test_a_failure_at_any_move_is_undone(folder, monkeypatch, number):
    before = contents(folder)
    failing_on_call(monkeypatch, os, "replace", number, fill_the_disk)
    with pytest.raises(InputError, match="No space left"):
        write_files(folder, NEW, REMOVE)
    assert contents(folder) == before


def test_a_failure_to_undo_is_told_and_loses_nothing(folder, monkeypatch):
    for _ in range(2):
        failing_on_call(monkeypatch, os, "replace", SECOND_MOVE, fill_the_disk)
    with pytest.raises(InputError, match="the next command on this folder finishes it"):
        write_files(folder, NEW, REMOVE)
    recover(folder)
    assert contents(folder) == AFTER


@pytest.mark.parametrize("fails", [False, True])
def test_a_subfolder_may_be_on_another_disk(folder, monkeypatch, fails):
    def refusing(real):
        def rename(source, target):
            if "er" in Path(target).parts or "old" in (*Path(source).parts, *Path(target).parts):
                raise OSError(errno.EXDEV, "another disk")
            real(source, target)

        return rename

    before = contents(folder)
    for name in ("rename", "replace"):
        monkeypatch.setattr(os, name, refusing(getattr(os, name)))
    # The second copy is that of a new file, which is then already there.
    failing_on_call(monkeypatch, os, "unlink", 2 if fails else None, fill_the_disk)
    with pytest.raises(InputError) if fails else nullcontext():
        write_files(folder, NEW, REMOVE)
    assert contents(folder) == (before if fails else AFTER)


DAMAGED_JOURNALS = [
    *(b"", b"\xff\0", b"3", b"null", b"{}", b"[" * 10_000, b'{"write": ["a.txt"], "rem'),
    *(
        b'{"remove": [], "write": %s}' % names
        for names in (b"3", b"[3]", b"[]", b'["\xff"]', b'["\\ud800"]', b'["a", "../b", "c"]')
    ),
    None,
]


@pytest.mark.parametrize("content", DAMAGED_JOURNALS, ids=lambda content: repr(content)[:40])
def test_a_damaged_journal_is_named_if_files_wait_and_cleared_if_none_do(folder, content):
    def damage():
        journal = folder / ".fbhw-decided" / "journal.json"
        journal.unlink(missing_ok=True)
        if content is not None:
            journal.write_bytes(content)

    die_while_writing(folder, "replace", SECOND_MOVE)
    damage()
    before = contents(folder)
    for command in (recover, lambda folder: write_files(folder, NEW)):
        with pytest.raises(InputError, match=r"journal\.json is damaged; move \.fbhw-decided"):
            command(folder)
        assert contents(folder) == before
    shutil.rmtree(folder / ".fbhw-decided")
    write_files(folder, NEW, REMOVE)
    (folder / ".fbhw-decided").mkdir()
    damage()
    recover(folder)
    assert contents(folder) == AFTER


def test_a_journal_never_replaces_a_folder(folder):
    die_while_writing(folder, "replace")
    (folder / ".fbhw-decided/journal.json").write_text('{"write": ["a.txt", "old", "c"], "remove": []}')
    before = contents(folder)
    with pytest.raises(InputError, match="a folder stands where"):
        recover(folder)
    assert contents(folder) == before


NOBODY = 65534


@pytest.fixture
def open_folder():
    """Outside pytest's own folders, which only their owner may enter."""
    with tempfile.TemporaryDirectory() as name:
        write_files(Path(name), OLD | {"deep/other.txt": ""})
        yield Path(name)


def refused_without_privilege(folder, modes, command, message):
    """Root ignores permissions, so it hands `folder` to another user, who runs the command."""

    def work():
        if os.geteuid() == 0:
            for path in (folder, *folder.rglob("*")):
                if not modes.get(path.relative_to(folder).parts[:1], 0) & stat.S_ISVTX:
                    os.chown(path, NOBODY, NOBODY)
            os.setgroups([])
            os.setgid(NOBODY)
            os.setuid(NOBODY)
        with pytest.raises(InputError, match=message):
            command()

    before = contents(folder)
    for parts, mode in modes.items():
        folder.joinpath(*parts).chmod(mode)
    status = in_a_child(work)
    for parts in modes:
        folder.joinpath(*parts).chmod(0o755)
    assert (status, contents(folder)) == (0, before)


@pytest.mark.parametrize("command", [write_files, check_folder])
@pytest.mark.parametrize("parts", [(), ("old",), ("deep",)])
@pytest.mark.parametrize("mode", [0o555, 0o000])
def test_a_read_only_folder_is_named_and_nothing_changes(open_folder, command, parts, mode):
    message = re.escape(f"{open_folder.joinpath(*parts)}: no permission")
    refused_without_privilege(open_folder, {parts: mode}, lambda: command(open_folder, NEW, REMOVE), message)


@pytest.mark.parametrize("command", [write_files, check_folder])
def test_another_users_file_in_a_sticky_folder_is_left(open_folder, command):
    if not hasattr(os, "geteuid") or os.geteuid() != 0:
        pytest.skip("only root can make files of two users")
    message = r"old: in this sticky folder.*stale\.txt"
    modes = {("old",): 0o1777}
    refused_without_privilege(open_folder, modes, lambda: command(open_folder, NEW, REMOVE), message)


def test_a_build_over_a_read_only_subfolder_leaves_the_old_build(open_folder):
    copy_of_small_build(open_folder)
    # Another user may be unable to read Python's library, so all that a refusal needs is imported first.
    with pytest.raises(InputError, match="must be a folder"):
        fbhw.build(open_folder / "spec.toml", open_folder / "a.txt", verify=False)
    command = partial(fbhw.build, open_folder / "spec.toml", open_folder, verify=False)
    refused_without_privilege(open_folder, {("rtl",): 0o555}, command, "rtl: no permission")
    assert fbhw.open_build(open_folder).rtl("analysis").is_file()


def test_a_reader_names_a_folder_that_it_may_not_enter(open_folder):
    refused_without_privilege(open_folder, {(): 0}, lambda: recover(open_folder), "no permission to enter")


@pytest.mark.parametrize("name", ["study", "design_bank", "build"])
def test_a_writer_names_a_folder_that_it_may_not_enter(open_folder, name):
    command = partial(getattr(fbhw, name), {"bank": {"bands": 2}})
    with pytest.raises(InputError, match="must be a folder"):  # imports all that a refusal needs
        command(open_folder / "a.txt")
    refused_without_privilege(open_folder, {(): 0}, lambda: command(open_folder), "no permission")


def test_a_single_file_is_refused_before_it_is_made(open_folder):
    command = replacing(open_folder / "old" / "stale.txt").__enter__
    refused_without_privilege(open_folder, {("old",): 0o555}, command, "old: no permission")


@pytest.mark.parametrize("parts", [(), ("deep",)])
def test_a_reader_that_may_not_finish_a_killed_write_says_so(open_folder, parts):
    die_while_writing(open_folder, "replace", 3)
    message = "interrupted, and cannot be finished: " + re.escape(f"{open_folder.joinpath(*parts)}: no perm")
    refused_without_privilege(open_folder, {parts: 0o555}, lambda: recover(open_folder), message)
    recover(open_folder)
    assert contents(open_folder) == AFTER | {"deep/other.txt": b""}


def test_a_writer_killed_early_changes_nothing_and_the_next_clears_up(folder):
    before = contents(folder)
    die_while_writing(folder, "fsync")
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
    refusals = list(range(times))
    monkeypatch.setattr("time.sleep", lambda _: None)

    def refusing(real):
        def rename(source, target):
            if file in (source, target) and refusals:
                refusals.pop()
                raise PermissionError(errno.EACCES, "in use", source, None, target)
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


def test_a_link_to_itself_is_replaced(tmp_path):
    (tmp_path / "loop").symlink_to("loop")
    with replacing(tmp_path / "loop") as draft:
        draft.write_bytes(b"whole")
    assert contents(tmp_path) == {"loop": b"whole"}
