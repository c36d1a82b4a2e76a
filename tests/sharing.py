"""Work that is done once in a test run, by whichever worker needs it first.

Results lie in a folder that is made for the run and removed after it, so none can be stale.
"""

import atexit
import dataclasses
import fcntl
import hashlib
import json
import os
import pickle
import shutil
import sys
import tempfile
from enum import Enum
from fractions import Fraction
from functools import wraps
from pathlib import Path

import numpy as np

_FOLDER_VARIABLE = "FBHW_TEST_RUN"

variant = frozenset()
"""A fixture that changes what fbhw makes names the change here, which keeps its results apart."""


def start_run():
    """Make the run's folder. Workers that start later find it in their environment."""
    os.environ[_FOLDER_VARIABLE] = folder = tempfile.mkdtemp(prefix="fbhw-tests-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)


def _run_folder():
    if _FOLDER_VARIABLE not in os.environ:  # a script that borrows the tests' helpers
        start_run()
    return Path(os.environ[_FOLDER_VARIABLE])


def new_folder():
    """An empty folder that lasts as long as the run."""
    return Path(tempfile.mkdtemp(dir=_run_folder()))


def _plain(value):
    """The whole of a value, for JSON. `repr` would cut an array short."""
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if dataclasses.is_dataclass(value):
        return [type(value).__name__, *(getattr(value, one.name) for one in dataclasses.fields(value))]
    if isinstance(value, Enum | Fraction):
        return repr(value)
    return value.hex() if isinstance(value, bytes) else os.fspath(value)


def remembered(key, make):
    """What `make()` gave, the first time that any worker asked with an equal `key`. It must pickle."""
    text = json.dumps([sorted(variant), key], default=_plain, sort_keys=True)
    file = _run_folder() / hashlib.sha256(text.encode()).hexdigest()
    with file.with_suffix(".lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not file.exists():
            file.write_bytes(pickle.dumps(make()))
        return pickle.loads(file.read_bytes())


def once(function):
    """As `functools.cache`, but for all workers, and the arguments may be dictionaries, lists and arrays."""

    @wraps(function)
    def shared(*arguments, **options):
        key = function.__module__, function.__qualname__, arguments, options
        return remembered(key, lambda: function(*arguments, **options))

    return shared


def one_at_a_time(function):
    """A worker waits while another is in this function, which may be filling a cache of the machine's."""

    @wraps(function)
    def in_turn(*arguments, **options):
        with (_run_folder() / f"{function.__module__}.{function.__name__}.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            return function(*arguments, **options)

    return in_turn


def replace_everywhere(monkeypatch, function, replacement):
    """Replace a function of fbhw in each module that has imported it."""
    for name, module in list(sys.modules.items()):
        if name.partition(".")[0] == "fbhw" and vars(module).get(function.__name__) is function:
            monkeypatch.setattr(module, function.__name__, replacement)
