"""Store small builds in tests/stored_builds, with the answers that every later version must give for them.

At a release, add a spec here for each new kind of build, and run this once with that release installed.
A stored build is never made again.
"""

import json
import shutil
import sys
from pathlib import Path

import numpy as np

import fbhw

STORED = Path(__file__).resolve().parents[1] / "tests" / "stored_builds"
_SPLIT = {
    "name": "stored",
    "bank": {"bands": 2, "rolloff": 0.3},
    "limits": {"stopband_db": -20, "distortion": 0.1, "aliasing_db": -20},
    "prototype": {"structure": "frm", "interpolation": 6, "base_order": 6, "mask_order": 13},
    "fixed": {"input_bits": 8},
    "hardware": {"architecture": "frm"},
}
_DIRECT = {
    "name": "stored",
    "bank": {"bands": 4},
    "limits": {"stopband_db": -30, "distortion": 0.02},
    "prototype": {"order": 23},
    "fixed": {"input_bits": 10},
}
SPECS = {
    "format-1": _SPLIT,
    "format-2": _SPLIT | {"bank": {"bands": 2, "rolloff": 0.3, "subbands": "complex"}},
    "format-2-transmultiplexer": {
        "name": "stored",
        "bank": {"bands": 4, "use": "transmultiplexer"},
        "limits": {"stopband_db": -25, "isi_db": -35, "ici_db": -35},
        "prototype": {"structure": "direct", "order": 21},
        "fixed": {"input_bits": 10},
        "hardware": {"channels": 2, "clocks_per_sample": 64, "schedule": "sequencer"},
    },
    "format-2-hertz": _DIRECT
    | {"hardware": {"channels": 3, "sample_rate_hz": 48000, "clock_hz": 8e6, "target": "ice40"}},
    "format-2-complex": _DIRECT | {"bank": {"bands": 3, "subbands": "complex"}, "prototype": {"order": 18}},
    "format-2-lossless": {
        "name": "stored",
        "bank": {"bands": 4, "reconstruction": "perfect"},
        "prototype": {"order": 15},
        "fixed": {"input_bits": 8, "lossless": True},
    },
    "format-2-lanes": _DIRECT | {"hardware": {"samples_per_clock": 2, "target": "ecp5"}},
    "format-2-searched": {
        "name": "stored",
        "bank": {"bands": 2, "rolloff": 0.1},
        "limits": {"stopband_db": -25, "distortion": 0.1, "aliasing_db": -25},
        "fixed": {"input_bits": 8},
    },
    "format-3": {
        "name": "stored",
        "bank": {"modulation": "dft", "bands": 6, "oversampling": 2},
        "limits": {"stopband_db": -30, "distortion": 0.05, "aliasing_db": -30},
        "prototype": {"order": 35},
        "fixed": {"input_bits": 8},
        "hardware": {"cores": "both"},
    },
    "format-3-floor": _SPLIT
    | {"fixed": {"input_bits": 8, "rounding": "floor", "coefficient_bits": {"base": 9, "others": 10}}},
}


def store(folder: Path) -> None:
    """The answers are one channel's words into a round trip, between its cores, and out of it."""
    build = fbhw.build(SPECS[folder.name], folder)
    if not (build.meets_limits and build.verification and build.verification.passed):
        shutil.rmtree(folder)
        sys.exit(f"{folder} would not be a sound build")
    analysis, synthesis = (fbhw.IntegerModel(build.plans[side]) for side in ("analysis", "synthesis"))
    port = build.plans[build.use.sides[0]].input
    words = np.random.default_rng(0).integers(port.lowest, port.highest + 1, 84)
    if build.use.is_transmultiplexer:
        signal = synthesis.process(words)
        answers = {"symbols": words, "signal": signal, "received": analysis.process(signal)}
    else:
        subbands = analysis.process(words)
        answers = {"samples": words, "subbands": subbands, "output": synthesis.process(subbands)}
    text = json.dumps({name: array.tolist() for name, array in answers.items()})
    folder.with_suffix(".json").write_text(text + "\n")


for name in SPECS:
    if not (STORED / name).exists():
        store(STORED / name)
