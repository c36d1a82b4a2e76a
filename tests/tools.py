"""The outside tools that tests use."""

import os
import shutil

import pytest

from fbhw.sim.simulators import SIMULATORS, lack


def need(tool):
    """Skip a test for want of a simulator or another program, but fail it in CI, which installs them all."""
    missing = lack(tool) if tool in SIMULATORS else None if shutil.which(tool) else f"needs {tool}"
    if missing:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(missing)
