"""Writing results so that an interruption or a full disk loses nothing."""

import errno
import json
import math
import os
import re
import shutil
import signal
import sys
import threading
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path, PureWindowsPath
from typing import Any

import numpy as np

from fbhw.errors import InputError

Content = str | bytes | Path
"""What a file is to hold: text, bytes, or the bytes of another file."""

# New files gather in the first folder. Renaming it to the second is the one step that decides the change.
_GATHERING = ".fbhw-gathering"
_DECIDED = ".fbhw-decided"
_JOURNAL = "journal.json"
# On Windows a file cannot be renamed or deleted while it is open, as a virus scanner has it for a moment.
_PAUSES_SECONDS = (0.01, 0.05, 0.2, 0.5)


def json_text(data: object) -> str:
    """Strict JSON, in which a number that is not finite becomes null. A list of numbers takes one line."""
    text = json.dumps(_plain(data), indent=2, allow_nan=False)
    return re.sub(r"\[\n([-+\d\s.,e]+)\]", lambda numbers: f"[{' '.join(numbers[1].split())}]", text) + "\n"


def _plain(data: Any) -> Any:
    if type(data) is int:  # by far the commonest
        return data
    if isinstance(data, np.ndarray | np.generic):
        data = data.tolist()
    if isinstance(data, Mapping):
        return {str(key): _plain(value) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [_plain(value) for value in data]
    if isinstance(data, float) and not math.isfinite(data):
        return None
    return str(data) if isinstance(data, Path) else data


def check_folder(folder: Path) -> None:
    """Refuse, before any long work, a folder that could not be written at the end of it."""
    with _refusing(folder):
        nearest = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
        if not nearest.is_dir():
            raise InputError(f"{folder}: the output must be a folder, but {nearest} is not one")
        if not os.access(nearest, os.W_OK | os.X_OK):
            raise InputError(f"{folder}: no permission to write in {nearest}")


def write_files(folder: Path, files: Mapping[str, Content], remove: Iterable[str] = ()) -> None:
    """Write all of `files` and delete all of `remove`, or change nothing. Names are relative to `folder`."""
    check_folder(folder)
    journal = {"write": list(files), "remove": sorted(set(remove) - set(files))}
    gathering = folder / _GATHERING
    with _refusing(folder), ExitStack() as stack:
        _make_folders(folder, stack)
        stack.enter_context(_locked(folder))
        _carry_out(folder)
        shutil.rmtree(gathering, ignore_errors=True)
        stack.callback(shutil.rmtree, gathering, ignore_errors=True)
        gathering.mkdir()
        for index, content in enumerate(files.values()):
            _store(gathering / str(index), content)
        _store(gathering / _JOURNAL, json.dumps(journal))
        for name in files:
            if (folder / name).is_dir():
                raise InputError(f"{folder / name}: a folder stands where this file must go")
            _make_folders((folder / name).parent, stack)
        for name in (*files, *journal["remove"]):
            _check_not_held(folder / name)
        with _signals_deferred():
            _rename(gathering, folder / _DECIDED)
            _carry_out(folder)


def recover(folder: Path) -> None:
    """Finish a `write_files` whose process was killed outright after its change was decided."""
    if (folder / _DECIDED).is_dir():
        with _refusing(folder), _locked(folder):
            _carry_out(folder)


@contextmanager
def replacing(file: Path) -> Iterator[Path]:
    """A path with the same suffix to write to, which takes the place of `file` if the block ends well."""
    with _refusing(file), ExitStack() as stack:
        if file.is_dir():
            raise InputError(f"{file}: the output must be a file, but this is a folder")
        if file.exists() and not file.is_file():
            yield file  # a pipe or a device, which must not be replaced
            return
        target = file.resolve()
        _make_folders(target.parent, stack)
        draft = target.with_name(f".fbhw-{os.getpid()}-{threading.get_ident()}{file.suffix}")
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
        if isinstance(content, Path):
            with content.open("rb") as source:
                shutil.copyfileobj(source, output)
        else:
            output.write(_encoded(content) if isinstance(content, str) else content)
        # Some file systems report a full disk only now.
        output.flush()
        os.fsync(output.fileno())


def _encoded(text: str) -> bytes:
    """UTF-8 with LF. A file name that is quoted in the text may hold bytes that are no characters."""
    return text.replace("\r\n", "\n").encode(errors="backslashreplace")


def _check_not_held(file: Path) -> None:
    """Renaming a file to itself changes nothing, and fails where replacing it would."""
    try:
        if file.is_file():
            _rename(file, file)
    except PermissionError as error:
        raise InputError(f"{file}: cannot be replaced; close any program that has it open") from error


def _rename(source: Path, target: Path) -> None:
    """In one step, over any file that is there."""
    for pause in (*_PAUSES_SECONDS, None):
        try:
            source.replace(target)
        except OSError as error:
            if error.errno == errno.EXDEV:  # a subfolder that is a link to another disk
                shutil.move(source, target)
            elif isinstance(error, PermissionError) and pause:
                time.sleep(pause)
                continue
            else:
                raise
        return


def _carry_out(folder: Path) -> None:
    decided = folder / _DECIDED
    if (decided / _JOURNAL).is_file():
        journal = json.loads((decided / _JOURNAL).read_bytes())
        for name in filter(is_inside, journal["remove"]):
            if (folder / name).is_file():
                (folder / name).unlink()
        for index, name in enumerate(journal["write"]):
            if is_inside(name) and (decided / str(index)).exists():
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                _rename(decided / str(index), folder / name)
        for name in filter(is_inside, journal["remove"]):
            for parent in Path(name).parents[:-1]:
                _remove_if_empty(folder / parent)
    shutil.rmtree(decided, ignore_errors=True)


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
        raise InputError(f"{path}: cannot be written: {error.strerror or error}") from error


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """Keep two writers of one folder apart, where the system can."""
    with ExitStack() as stack:
        if sys.platform != "win32":
            import fcntl

            descriptor = os.open(folder, os.O_RDONLY)
            stack.callback(os.close, descriptor)
            with suppress(OSError):  # some network file systems have no locks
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
