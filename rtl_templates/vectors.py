"""The words that the stand-alone testbench sends and expects, and how long it waits for them.

The testbench stores a few *signals*, each the words of one channel. Where there are more channels than
signals, the further ones play the same signals some frames late, so the file does not grow with them.
"""

import hashlib
from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Ints
from fbhw.hdl.ports import Outline
from fbhw.plan.core import CorePlan
from fbhw.plan.model import IntegerModel
from fbhw.plan.port import Port
from fbhw.plan.reference import Reference

# Many words to a literal keep the vectors of a thousand-band bank quick to compile.
ROW_WORDS = 16
_FEWEST_WORDS = 1024
_FEWEST_FRAMES = 16
_MOST_STORED_WORDS = 1 << 16


@dataclass(frozen=True)
class Vectors:
    """`signals` of `frames` each. `stimulus` and `response` are Verilog literals of `ROW_WORDS` words."""

    signals: int
    frames: int
    stimulus: list[str]
    response: list[str]
    saturates: bool
    patience_clocks: int


def testbench_vectors(first: Outline, second: Outline) -> dict[str, Vectors]:
    """For the cores in the order of a round trip, under the name of each one's side.

    The first gets random samples or symbols for long enough to reach every tap, and the second gets what the
    first makes of them. The last signal ends in an overload, wherever one is possible. A core that is
    made to stand alone has the only vectors, of random words.
    """
    bands, channels, sends = first.plan.bands, first.channels, first.side == "synthesis"
    history = max(first.plan.history_frames, second.plan.history_frames)
    frames = history + max(2, max(_FEWEST_FRAMES, _FEWEST_WORDS // bands) // channels)
    # An odd number, so that channels whose numbers differ in one bit never share a signal.
    signals = min(channels, max(3, _MOST_STORED_WORDS // (frames * bands)) | 1)

    if lone := next((core for core in (first, second) if core.side == core.plan.use.lone_side), None):
        return {lone.side: _vectors(lone, _alone(lone.plan, signals, frames))}
    noise = _noise((signals, frames), first.plan.input_port)
    # Subbands at full scale would clip nearly every output, and a clipped word shows no fault.
    between, _ = Reference(first.plan).expected(noise if sends else noise >> 1)
    between = between.clip(second.plan.input.lowest, second.plan.input.highest)
    overload = _noise((history // 2 + 2,), second.plan.input_port)
    if sends:
        noise = _ending_in(noise, _peak_symbols(first.plan, second.plan))
    return {first.side: _vectors(first, noise), second.side: _vectors(second, _ending_in(between, overload))}


def _alone(plan: CorePlan, signals: int, frames: int) -> Ints:
    """All the carriers of a transmitter are in phase once a frame, so equal words in its bands add up."""
    noise = _noise((signals, frames), plan.input_port)
    loudest = np.full((plan.history_frames + 1, *plan.input_port.frame_shape), plan.input.highest)
    return _ending_in(noise, loudest) if plan.side == "synthesis" else noise


def _peak_symbols(sender: CorePlan, receiver: CorePlan) -> Ints:
    """The receiver is the sender's matched filter, so its impulse response's signs add up in a sample."""
    impulse = np.zeros((receiver.history_frames + 1, receiver.input_port.frame_fields), np.int64)
    impulse[0, 0] = receiver.input.highest
    response = IntegerModel(receiver).process(impulse.ravel())
    return np.sign(response).reshape(-1, *sender.input_port.frame_shape) * sender.input.highest


def _ending_in(signals: Ints, overload: Ints) -> Ints:
    """A lone signal grows by the overload. Of several, the last gives up its end to it."""
    ended = np.pad(signals, ((0, 0), (0, len(overload) if len(signals) == 1 else 0), (0, 0), (0, 0)))
    ended[-1, -len(overload) :] = overload
    return ended


def _noise(shape: tuple[int, ...], port: Port) -> Ints:
    """Uniform over a whole word. A hash, unlike NumPy's generators, promises the same bytes for ever."""
    digest = hashlib.shake_128(b"fbhw").digest(8 * int(np.prod(shape)) * port.frame_fields)
    words = np.frombuffer(digest, "<i8").astype(np.int64).reshape(*shape, *port.frame_shape)
    return words >> (64 - port.word.bits)


def _vectors(core: Outline, stimulus: Ints) -> Vectors:
    response, clean_frames = Reference(core.plan).expected(stimulus)
    saturates = bool(clean_frames.min() < stimulus.shape[1])
    rows = _rows(stimulus, core.input), _rows(response, core.output)
    return Vectors(len(stimulus), stimulus.shape[1], *rows, saturates, _patience_clocks(core))


def _patience_clocks(core: Outline) -> int:
    """Longer than any back end takes to clear its memories, take in a frame and work through every stage."""
    frame_clocks = core.phases * core.hardware.clocks_per_sample
    clocks, streams = 4 * frame_clocks + 1000, core.plan.input_streams
    for stage in (step.stage for step in core.plan.steps):
        held_words = streams * (stage.history_frames + 2) * stage.phases * core.channels
        clocks += 2 * frame_clocks + 4 * held_words + 8 * len(stage.reads) + 100
        streams = len(stage.outputs)
    return clocks


def _rows(numbers: Ints, port: Port) -> list[str]:
    bits = port.word.bus_bits
    # A literal starts with its highest bits, and a word's first part lies lowest.
    words = numbers.reshape(-1, port.parts)[:, ::-1]
    rows = np.pad(words, ((0, -len(words) % ROW_WORDS), (0, 0))).reshape(-1, ROW_WORDS * port.parts).tolist()
    digits = ("_".join(f"{number % (1 << bits):0{bits // 4}x}" for number in row) for row in rows)
    return [f"{ROW_WORDS * port.parts * bits}'h{row}" for row in digits]
