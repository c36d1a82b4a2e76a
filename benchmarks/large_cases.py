"""Run the tests that are marked `large`, which scripts/test leaves out, and time each.

    python benchmarks/large_cases.py [PYTEST'S ARGUMENTS]

Each is a larger case of a check that scripts/test makes on a small one, and passes or fails as any test does.
"""

import os
import sys
from pathlib import Path

import pytest

if __name__ == "__main__":
    os.chdir(Path(__file__).resolve().parents[1])
    sys.exit(pytest.main(["-m", "large", "--durations=0", *sys.argv[1:]]))
