"""Small builds that many tests share, and the command line run in this process."""

import logging
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
from click.testing import CliRunner
from scipy.optimize import brentq
from scipy.signal import firwin, freqz
from sharing import new_folder, once

import fbhw
from fbhw.cli.program import program

ROOT = Path(__file__).resolve().parents[1]


@once
def window_file(bands, order):
    """A Kaiser prototype in a file, so that a test of the flow does not wait for the optimiser."""

    def taps(cutoff):
        return firwin(order + 1, cutoff, window=("kaiser", min(7, order / bands)))

    def excess(cutoff):
        return abs(freqz(taps(cutoff), worN=[np.pi / (2 * bands)])[1][0]) - 0.5**0.5

    file = new_folder() / f"window-{bands}-{order}.txt"
    np.savetxt(file, taps(brentq(excess, 0.01 / bands, 0.99 / bands)))
    return file


def small_spec(bands=4, order=23, name="small", clocks_per_sample=1, **fixed):
    return {
        "name": name,
        "bank": {"bands": bands},
        "prototype": {"file": str(window_file(bands, order))},
        "fixed": {"input_bits": 10, "quantizer": "round", **fixed},
        "hardware": {"clocks_per_sample": clocks_per_sample},
    }


def small_settings(**changes):
    """`small_spec` as `--set` options."""
    spec = small_spec(**changes)
    settings = [f"name={spec.pop('name')}"]
    settings += [f"{table}.{key}={value}" for table, keys in spec.items() for key, value in keys.items()]
    return [word for setting in settings for word in ("--set", setting)]


@once
def shared_build(spec, verify=False):
    """The build of a spec, made once in a test run. It is shared, and so must not be changed."""
    return fbhw.build(spec, new_folder(), verify=verify)


def small_build(**changes):
    """Unverified, and not to be changed."""
    return shared_build(small_spec(**changes))


def copy_of(build, folder):
    shutil.copytree(build.folder, folder, dirs_exist_ok=True)
    return fbhw.open_build(folder)


def copy_of_small_build(folder, **changes):
    return copy_of(small_build(**changes), folder)


def edit(file, old, new):
    """Replace the first `old`, which must be there."""
    text = file.read_text()
    assert old in text
    file.write_text(text.replace(old, new, 1))


def contents(folder):
    """Every file and folder under `folder`, hidden ones too."""
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() if path.is_file() else None
        for path in folder.rglob("*")
    }


def fbhw_command(*arguments):
    """The result of the command line. Any exception that would be a traceback fails the test."""
    try:
        return CliRunner().invoke(program, list(map(str, arguments)), catch_exceptions=False)
    finally:
        logging.getLogger("fbhw").handlers = []
        logging.getLogger("fbhw").setLevel(logging.NOTSET)


def fbhw_process(*arguments, **options):
    """The command line, started in a process of its own."""
    command = [sys.executable, "-m", "fbhw", *map(str, arguments)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **options)
