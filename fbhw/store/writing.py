"""Writing results so that an interruption, a full disk or a refusal loses nothing."""

import errno
import json
import os
import shutil
import signal
import stat
import sys
import threading
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from itertools import chain
from pathlib import Path, PureWindowsPath

import msgspec

from fbhw.errors import InputError

Content = str | bytes | Path
"""What a file is to hold: text, bytes, or the bytes of another file."""

HIDDEN = ".fbhw-"
"""How the names of the files and folders that fbhw keeps for itself start."""
# New files gather in the first folder, under their numbers. Renaming it to the second decides the change.
_GATHERING, _DECIDED = f"{HIDDEN}gathering", f"{HIDDEN}decided"
_JOURNAL = "journal.json"
_OLD = "old-"  # Old files wait beside the journal, under this prefix, until all the new ones are in place.
_MAX_JOURNAL_BYTES = 1 << 24
# On Windows a file cannot be renamed or deleted while it is open, as a virus scanner has it for a moment.
_PAUSES_SECONDS = (0.01, 0.05, 0.2, 0.5)


class _Change(msgspec.Struct, forbid_unknown_fields=True):
    write: list[str]
    remove: list[str]


def check_folder(folder: Path, write: Iterable[str] = (), remove: Iterable[str] = ()) -> None:
    """Refuse, before any long work, a folder in which these files could not be written and removed."""
    with _refusing(folder):
        _check_place(folder / _GATHERING)
        for file in (folder / name for name in write):
            _check_place(file)
            if file.is_dir():
                raise InputError(f"{file}: a folder stands where this file must go")
        for file in (folder / name for name in remove):
            if _is_closed(file.parent) or file.is_file():
                _check_place(file)


def write_files(folder: Path, files: Mapping[str, Content], remove: Iterable[str] = ()) -> None:
    """Write all of `files` and delete all of `remove`, or change nothing. Names are relative to `folder`."""
    journal = _Change(list(files), sorted(set(remove) - set(files)))
    check_folder(folder, journal.write, journal.remove)
    gathering, decided = folder / _GATHERING, folder / _DECIDED
    with _refusing(folder), ExitStack() as stack:
        _make_folders(folder, stack)
        stack.enter_context(_locked(folder))
        _finish_interrupted(folder)
        shutil.rmtree(gathering, ignore_errors=True)
        if left := [path for path in (gathering, decided) if os.path.lexists(path)]:
            raise InputError(f"{left[0]}: an interrupted write left this, and it cannot be removed; move it")
        stack.callback(shutil.rmtree, gathering, ignore_errors=True)
        gathering.mkdir()
        for index, content in enumerate(files.values()):
            _store(gathering / str(index), content)
        _store(gathering / _JOURNAL, json.dumps(msgspec.to_builtins(journal)))
        with _signals_deferred():
            try:
                _move_all(chain([(gathering, decided)], _moves(folder, journal)))
            except OSError as error:
                if decided.exists():
                    raise InputError(
                        f"{folder}: the write failed, and so did undoing it: {error.strerror}; "
                        "the next command on this folder finishes it"
                    ) from error
                raise
            _clear_up(folder, journal)


def recover(folder: Path) -> None:
    """Finish a `write_files` whose process was killed outright after its change was decided."""
    if _is_closed(folder):
        raise InputError(f"{folder}: no permission to enter this folder")
    if os.path.lexists(folder / _DECIDED):
        with _locked(folder), _signals_deferred():
            _finish_interrupted(folder)


@contextmanager
def replacing(file: Path) -> Iterator[Path]:
    """A path with the same suffix to write to, which takes the place of `file` if the block ends well."""
    with _refusing(file), ExitStack() as stack:
        if file.is_dir():
            raise InputError(f"{file}: the output must be a file, but this is a folder")
        if file.exists() and not file.is_file():
            yield file  # a pipe or a device, which must not be replaced
            return
        target = Path(os.path.realpath(file))  # `resolve` raises RuntimeError at a loop of links
        _check_place(target)
        _make_folders(target.parent, stack)
        draft = target.with_name(f"{HIDDEN}{os.getpid()}-{threading.get_ident()}{file.suffix}")
        stack.callback(draft.unlink, missing_ok=True)
        yield draft
        _rename(draft, target)


def is_inside(name: object) -> bool:
    """Whether a name read from a stored file can only mean a file within its folder."""
    if not isinstance(name, str) or "\0" in name:
        return False
    # Windows has every separator and anchor that POSIX has, and a folder may travel there.
    path = PureWindowsPath(name)
    return bool(path.parts) and not path.anchor and ".." not in path.parts


def _store(file: Path, content: Content) -> None:
    with file.open("wb") as output:
        if isinstance(content, str):
            # A file name that is quoted in the text may hold bytes that are no characters.
            content = content.replace("\r\n", "\n").encode(errors="backslashreplace")
        if isinstance(content, Path):
            with content.open("rb") as source:
                shutil.copyfileobj(source, output)
        else:
            output.write(content)
        # Some file systems report a full disk only now.
        output.flush()
        os.fsync(output.fileno())


def _is_closed(folder: Path) -> bool:
    return os.access(folder, os.F_OK) and folder.is_dir() and not os.access(folder, os.X_OK)


def _check_place(file: Path) -> None:
    """Refuse, naming the folder at fault, unless `file` may be made, replaced and removed."""
    nearest = next(path for path in (*file.parents, *file.absolute().parents) if os.path.lexists(path))
    if not nearest.is_dir():
        raise InputError(f"{nearest}: this must be a folder, to hold the output, but is not one")
    if not os.access(nearest, os.W_OK | os.X_OK):
        raise InputError(f"{nearest}: no permission to write in this folder")
    if sys.platform != "win32" and nearest.stat().st_mode & stat.S_ISVTX and os.path.lexists(file):
        if os.geteuid() not in (0, nearest.stat().st_uid, file.lstat().st_uid):
            raise InputError(f"{nearest}: in this sticky folder, only its owner may replace {file.name}")


def _rename(source: Path, target: Path) -> None:
    """In one step, over any file that is there."""
    for pause in _PAUSES_SECONDS:
        with suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(pause)
    source.replace(target)


def _move(source: Path, target: Path) -> None:
    try:
        _rename(source, target)
    except OSError as error:
        if error.errno != errno.EXDEV:
            raise
        try:  # A subfolder is a link to another disk.
            shutil.move(source, target)
        except OSError:
            target.unlink(missing_ok=True)
            raise


def _move_all(moves: Iterable[tuple[Path, Path]]) -> None:
    """Make every move, or take back those that were made.

    Taking back stops at its own first failure, so what is left is always a change that can be finished.
    """
    made = []
    with ExitStack() as stack:
        try:
            for source, target in moves:
                _make_folders(target.parent, stack)
                _move(source, target)
                made.append((source, target))
        except (OSError, InputError):
            for source, target in reversed(made):
                _move(target, source)
            raise


def _moves(folder: Path, journal: _Change) -> Iterator[tuple[Path, Path]]:
    """What is left to do of a decided change, each step as the one before has been made."""
    decided = folder / _DECIDED
    for index, name in enumerate(journal.remove, len(journal.write)):
        if (folder / name).is_file() and not os.path.lexists(decided / f"{_OLD}{index}"):
            check_folder(folder, [name])
            yield folder / name, decided / f"{_OLD}{index}"
    for index, name in enumerate(journal.write):
        if (decided / str(index)).exists():
            check_folder(folder, [name])
            if os.path.lexists(folder / name) and not os.path.lexists(decided / f"{_OLD}{index}"):
                yield folder / name, decided / f"{_OLD}{index}"
            yield decided / str(index), folder / name


def _clear_up(folder: Path, journal: _Change) -> None:
    for name in journal.remove:
        for parent in Path(name).parents[:-1]:
            _remove_if_empty(folder / parent)
    shutil.rmtree(folder / _DECIDED, ignore_errors=True)


def _finish_interrupted(folder: Path) -> None:
    decided = folder / _DECIDED
    try:
        with _refusing(folder):
            if not decided.is_dir():
                return
            journal = _read_journal(decided)
            waiting = {one.name for one in decided.iterdir() if not one.name.startswith((_JOURNAL, _OLD))}
            if decided.is_symlink() or not waiting <= set(map(str, range(len(journal.write)))):
                raise InputError(
                    f"{decided / _JOURNAL} is damaged; move {_DECIDED}, which holds the files that are not "
                    "in place, out of the folder, and run the interrupted command again"
                )
            _move_all(_moves(folder, journal))
    except InputError as error:
        raise InputError(f"{folder}: a write was interrupted, and cannot be finished: {error}") from error
    _clear_up(folder, journal)


def _read_journal(decided: Path) -> _Change:
    """A damaged one counts as empty, which is right if no file is left waiting."""
    if (decided / _JOURNAL).is_file():
        with (decided / _JOURNAL).open("rb") as file, suppress(msgspec.DecodeError, UnicodeDecodeError):
            journal = msgspec.json.decode(file.read(_MAX_JOURNAL_BYTES), type=_Change)
            if all(is_inside(name) and _DECIDED not in name for name in journal.write + journal.remove):
                return journal
    return _Change([], [])


def _make_folders(folder: Path, stack: ExitStack) -> None:
    """Make what is missing of a path. Whatever is still empty when `stack` closes goes again."""
    for path in reversed((folder, *folder.parents)):
        if not path.is_dir():
            path.mkdir(exist_ok=True)
            stack.callback(_remove_if_empty, path)


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()


@contextmanager
def _refusing(path: Path) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        # Our own hidden files mean nothing to the user: name the one that they were to replace.
        named = [name for name in (error.filename, error.filename2) if name and HIDDEN not in str(name)]
        is_held = isinstance(error, PermissionError) and error.filename2
        hint = "; close any program that has it open" if is_held else ""
        reason = f"cannot be written: {error.strerror or error}{hint}"
        raise InputError(f"{named[0] if named else path}: {reason}") from error


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """Keep two writers of one folder apart, where the system can."""
    with ExitStack() as stack:
        if sys.platform != "win32":
            import fcntl

            with suppress(OSError):  # some network file systems have no locks
                descriptor = os.open(folder, os.O_RDONLY)
                stack.callback(os.close, descriptor)
                fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield


@contextmanager
def _signals_deferred() -> Iterator[None]:
    caught: list[int] = []
    with ExitStack() as stack:
        if threading.current_thread() is threading.main_thread():
            for number in (signal.SIGINT, signal.SIGTERM):
                previous = signal.signal(number, lambda number, _: caught.append(number))
                stack.callback(signal.signal, number, previous or signal.SIG_DFL)
        yield
    if caught:
        signal.raise_signal(caught[0])
