"""The words that the stand-alone testbench sends and expects."""

import hashlib
from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Ints
from fbhw.hdl.ports import Outline
from fbhw.plan.core import CorePlan
from fbhw.plan.model import IntegerModel

# Many words to a literal keep the vectors of a thousand-band bank quick to compile.
ROW_WORDS = 16
_FEWEST_WORDS = 1024
_FEWEST_FRAMES = 16


@dataclass(frozen=True)
class Vectors:
    """`stimulus` and `response` are Verilog literals of `ROW_WORDS` words each."""

    words: int
    stimulus: list[str]
    response: list[str]
    saturates: bool


def testbench_vectors(analysis: Outline, synthesis: Outline) -> dict[str, Vectors]:
    """Noise for long enough to reach every tap, and for synthesis then an overload."""
    bands, memory = analysis.plan.bands, max(map(_memory_frames, (analysis.plan, synthesis.plan)))
    frames = memory + max(_FEWEST_FRAMES, _FEWEST_WORDS // bands)
    samples = _noise(frames * bands, analysis.plan.input.bits)
    # Subbands at full scale would clip nearly every output, and a clipped word shows no fault.
    subbands = IntegerModel(analysis.plan).process(samples >> 1)
    overload = _noise((memory // 2 + 2) * bands, synthesis.plan.input.bits)
    return {
        "analysis": _vectors(analysis, samples),
        "synthesis": _vectors(synthesis, np.concatenate([subbands, overload])),
    }


def _memory_frames(plan: CorePlan) -> int:
    """No input stays in the core for longer than this."""
    oldest = (
        max((int(read.delay.max()) for tap in step.stage.taps for read in tap.reads), default=0)
        for step in plan.steps
    )
    return sum(oldest) // plan.bands + 1


def _noise(count: int, bits: int) -> Ints:
    """Uniform over a whole word. A hash, unlike NumPy's generators, promises the same bytes for ever."""
    return np.frombuffer(hashlib.shake_128(b"fbhw").digest(8 * count), "<i8").astype(np.int64) >> (64 - bits)


def _vectors(core: Outline, stimulus: Ints) -> Vectors:
    model = IntegerModel(core.plan)
    response = model.process(stimulus)
    rows = _rows(stimulus, core.plan.input.bus_bits), _rows(response, core.plan.output.bus_bits)
    return Vectors(len(stimulus), *rows, saturates=model.saturations > 0)


def _rows(words: Ints, bits: int) -> list[str]:
    rows = np.pad(words, (0, -len(words) % ROW_WORDS)).reshape(-1, ROW_WORDS).tolist()
    digits = ("_".join(f"{word % (1 << bits):0{bits // 4}x}" for word in row) for row in rows)
    return [f"{ROW_WORDS * bits}'h{row}" for row in digits]
