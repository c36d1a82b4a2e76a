import importlib
import os
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The reference material beside the checkout: an independent oracle, and other people's files."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "oracle").is_dir():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs the reference material in ../shared")
    return folder


@pytest.fixture(scope="session")
def oracle(shared):
    """The modules `bank`, `merit` and `large`, which compute straight from the definitions."""
    sys.dont_write_bytecode = True
    sys.path.append(str(shared / "oracle"))
    return SimpleNamespace(**{name: importlib.import_module(name) for name in ("bank", "merit", "large")})
