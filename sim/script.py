"""What `harness.v` is told and what it tells: the core's ports, scenarios as commands, events as traces."""

from dataclasses import dataclass
from enum import IntEnum, IntFlag

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fbhw.arrays import Bools, Ints
from fbhw.plan.port import Port
from fbhw.sim.files import CHUNK_BYTES
from fbhw.sim.scenario import CoreUnderTest, Scenario

Bytes = NDArray[np.uint8]

# The harness has a net for each of these, which stays low where the core has no such port.
_OPTIONAL_OUTPUTS = ("m_axis_tlast", "m_axis_tuser", "m_axis_tid", "frame_error")
_MARK_BYTES = 4


class _Opcode(IntEnum):
    """A command is a chunk of 3 bits of operation, 1 of option and 60 of count; then a beat of data."""

    RESET = 0  # for count clocks, with tvalid high if option; data is how many clocks any wait may last
    PACE = 1  # count is a seed, then 32 bits of first stall; data is the masks of stalls and of ready turns
    BEAT = 2  # after count idle clocks, offer data, with option as tlast, until it is taken
    DUE_BEAT = 3  # the same, but count clocks after the reset
    DRAIN = 4  # until data beats have come out since the reset
    WAIT = 5  # for count clocks


class Event(IntFlag):
    """An event is a chunk of these 16 bits and 48 of clock count; then 16 of tuser, 16 of tid, and tdata."""

    STARTS = 1 << 0  # the last clock of a reset
    TAKEN = 1 << 1
    GIVEN = 1 << 2
    LAST = 1 << 3
    OVERFLOW = 1 << 4
    FRAME_ERROR = 1 << 5
    UNKNOWN = 1 << 6
    UNSTABLE = 1 << 7
    COMBINATIONAL = 1 << 8
    EARLY = 1 << 9
    STUCK = 1 << 10
    IN_RESET = 1 << 11


@dataclass(frozen=True, eq=False)
class Trace:
    """The clocks on which something happened, from the end of one reset to the end of the next.

    `words` are those given, flat, each with its padding. `marks` has `tlast`, `tuser` and `tid` of each beat.
    """

    first_cycle: int
    flags: Ints
    cycles: Ints
    words: Ints
    marks: dict[str, Ints]

    def where(self, event: Event) -> Bools:
        return np.asarray(self.flags & int(event) != 0)


def core_instance(core: CoreUnderTest) -> str:
    """The Verilog that the harness includes: the core, each of its ports on the net of the same name."""
    widths = {pin.name: pin.bits or 1 for pin in core.outline.pins}
    wiring = ", ".join(f".{name}({name}[{bits - 1}:0])" for name, bits in widths.items())
    lines = [f"{core.module} core ({wiring});"]
    for name in _OPTIONAL_OUTPUTS:
        net_bits, port_bits = (16 if name in ("m_axis_tuser", "m_axis_tid") else 1), widths.get(name, 0)
        if port_bits < net_bits:
            lines.append(f"assign {name}[{net_bits - 1}:{port_bits}] = 0;")
    return "\n".join(lines) + "\n"


def encode(core: CoreUnderTest, scenarios: list[Scenario], seed: int) -> bytes:
    """The script that plays the scenarios, each after a reset."""
    rng = np.random.default_rng(seed)
    return b"".join(part.tobytes() for scenario in scenarios for part in _commands(core, scenario, rng))


def decode(core: CoreUnderTest, trace: bytes) -> list[Trace]:
    """A trace for each scenario that began."""
    port = core.outline.output
    size = CHUNK_BYTES + _whole_chunks(_MARK_BYTES + port.bus_bits // 8)
    events = np.frombuffer(trace, np.uint8, len(trace) // size * size).reshape(-1, size)
    heads = _numbers(events[:, :CHUNK_BYTES], CHUNK_BYTES)
    flags, cycles = heads >> 48, heads & (1 << 48) - 1
    starts = (np.flatnonzero(flags & int(Event.STARTS)) + 1).tolist()
    traces = []
    for start, end in zip(starts, [*starts[1:], len(events)], strict=False):
        given = start + np.flatnonzero(flags[start:end] & int(Event.GIVEN))
        marks, data = np.split(events[given, CHUNK_BYTES:], [_MARK_BYTES], axis=1)
        user, channel = _numbers(marks, 2).reshape(-1, 2).T
        words = _numbers(data[:, : port.bus_bits // 8], port.word.bus_bits // 8)
        named = {"tlast": np.sign(flags[given] & int(Event.LAST)), "tuser": user, "tid": channel}
        traces.append(Trace(int(cycles[start - 1]) + 1, flags[start:end], cycles[start:end], words, named))
    return traces


def due_cycles(core: CoreUnderTest, scenario: Scenario) -> Ints:
    """When each beat of a source that cannot wait is offered, in clocks after the reset."""
    after = np.arange(scenario.beats(core)) * core.clocks_per_sample // core.outline.input.sample_beats
    return (scenario.steady_from_cycle or 0) + after


def _commands(core: CoreUnderTest, scenario: Scenario, rng: np.random.Generator) -> list[Bytes]:
    outline, pace, beats = core.outline, scenario.pace, scenario.beats(core)
    data_bytes = _whole_chunks(outline.input.bus_bits // 8)

    def records(operation: _Opcode, option: ArrayLike, count: ArrayLike, data: Bytes) -> Bytes:
        head = np.uint64(operation << 61) | np.asarray(option, np.uint64) << np.uint64(60)
        heads = np.broadcast_to(head | np.asarray(count).astype(np.uint64), len(data))
        return np.hstack([_bytes(heads), np.pad(data, ((0, 0), (0, data_bytes - data.shape[1])))])

    def record(operation: _Opcode, option: int, count: int, data: int = 0) -> Bytes:
        return records(operation, option, count, _bytes([data]))

    last = outline.input.marks(beats)["tlast"]
    if scenario.wrong_last is not None:
        last[scenario.wrong_last] ^= 1
    data = _padded_at_random(scenario.words, outline.input, rng)
    if scenario.steady_from_cycle is None:
        offers = records(_Opcode.BEAT, last, scenario.gap_cycles, data)
    else:
        offers = records(_Opcode.DUE_BEAT, last, due_cycles(core, scenario), data)
    drained_beats = beats // outline.input.frame_beats * outline.output.frame_beats if scenario.drains else 0
    offers_in_reset = int(rng.integers(2))
    seed_and_stall = int(rng.integers(1 << 28)) << 32 | min(pace.first_stall_cycles, (1 << 32) - 1)
    masks = _mask(pace.stall_cycles) << 32 | _mask(pace.ready_cycles)
    return [
        record(_Opcode.RESET, offers_in_reset, scenario.in_reset_cycles, _patience(core, scenario)),
        record(_Opcode.PACE, pace.waits_for_valid, seed_and_stall, masks),
        offers,
        record(_Opcode.DRAIN, 0, 0, drained_beats),
        record(_Opcode.WAIT, 0, scenario.linger_cycles),
    ]


def _patience(core: CoreUnderTest, scenario: Scenario) -> int:
    """The clocks that a core may take over one beat, in or out."""
    patience = (core.reset_cycles or 0) + 4 * core.latency_cycles + 8 * core.frame_cycles + 1000
    # A core may pace its output at the stated rate if the bench ever pauses for that long.
    longest_pause = patience + scenario.pace.first_stall_cycles
    if scenario.steady_from_cycle is not None or core.clocks_per_sample <= longest_pause:
        patience += 2 * core.outline.phases * core.clocks_per_sample
    return patience


def _padded_at_random(words: Ints, port: Port, rng: np.random.Generator) -> Bytes:
    """Beats × bytes of `tdata`. The core must ignore each word's padding."""
    padded = words ^ rng.integers(0, 256, len(words)) << port.word.bits
    return _bytes(padded)[:, : port.word.bus_bits // 8].reshape(-1, port.bus_bits // 8)


def _bytes(numbers: ArrayLike) -> Bytes:
    """A row of eight for each number, the lowest first."""
    return np.asarray(numbers).astype("<u8").view(np.uint8).reshape(-1, 8)


def _numbers(data: Bytes, size: int) -> Ints:
    """Each `size` bytes as a signed number, the lowest byte first."""
    at_the_top = np.pad(data.reshape(-1, size), ((0, 0), (8 - size, 0)))
    return np.asarray(np.ascontiguousarray(at_the_top).view("<i8").ravel() >> 64 - 8 * size)


def _whole_chunks(size: int) -> int:
    return -(-size // CHUNK_BYTES) * CHUNK_BYTES


def _mask(cycles: int) -> int:
    return (1 << min(cycles.bit_length(), 31)) - 1
