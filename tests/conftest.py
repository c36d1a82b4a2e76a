import importlib
import os
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from definition import bank, merit
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def _shared_folder():
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "oracle").is_dir():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs the reference material in ../shared")
    return folder


def _reference(name):
    sys.dont_write_bytecode = True
    if (folder := str(_shared_folder() / "oracle")) not in sys.path:
        sys.path.append(folder)
    return importlib.import_module(name)


@pytest.fixture(scope="session")
def shared():
    """The reference material beside the checkout: an independent oracle, and other people's files."""
    return _shared_folder()


@pytest.fixture(scope="session")
def reference():
    """The independent oracle in `shared`, which `definition` is held against."""
    return SimpleNamespace(**{name: _reference(name) for name in ("bank", "merit", "large")})


@pytest.fixture(scope="session")
def oracle():
    """`bank` and `merit` from `definition`. Only a bank too large for them needs `shared`, at first use."""

    def design_figures(design, rolloff):
        return (merit if merit.is_small(design) else _reference("merit")).design_figures(design, rolloff)

    return SimpleNamespace(
        bank=bank,
        merit=SimpleNamespace(**vars(merit) | {"design_figures": design_figures}),
        large=SimpleNamespace(bank_figures=lambda design: _reference("large").bank_figures(design)),
    )
