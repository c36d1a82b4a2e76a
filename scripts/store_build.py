"""Store a small build in tests/stored_builds, with the answers that every later version must give for it.

Run it once for each new format of the build folder. A stored build is never made again.
"""

import json
import sys
from pathlib import Path

import numpy as np

import fbhw
from fbhw.store.folder import FORMAT

SPEC = {
    "name": "stored",
    "bank": {"bands": 2, "rolloff": 0.3},
    "limits": {"stopband_db": -20, "distortion": 0.1, "aliasing_db": -20},
    "prototype": {"structure": "frm", "interpolation": 6, "base_order": 6, "mask_order": 13},
    "fixed": {"input_bits": 8},
    "hardware": {"architecture": "frm"},
}

folder = Path(__file__).resolve().parents[1] / "tests" / "stored_builds" / f"format-{FORMAT}"
if folder.exists():
    sys.exit(f"{folder} is already stored")
build = fbhw.build(SPEC, folder)
if not (build.meets_limits and build.verification and build.verification.passed):
    sys.exit(f"{folder} is not a sound build")
samples = np.random.default_rng(0).integers(-128, 128, 80)
subbands = fbhw.IntegerModel(build.plans["analysis"]).process(samples)
output = fbhw.IntegerModel(build.plans["synthesis"]).process(subbands)
answers = {"samples": samples.tolist(), "subbands": subbands.tolist(), "output": output.tolist()}
folder.with_suffix(".json").write_text(json.dumps(answers) + "\n")
