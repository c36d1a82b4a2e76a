"""Scenarios as commands for `harness.v`, and its events as a trace for each scenario."""

from dataclasses import dataclass
from enum import IntEnum, IntFlag

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fbhw.arrays import Bools, Ints
from fbhw.sim.files import RECORD_BYTES
from fbhw.sim.scenario import CoreUnderTest, Scenario

Records = NDArray[np.uint64]
"""Records × 2: the low and the high half of each."""


class _Operation(IntEnum):
    """A command is, from the top: 3 bits of operation, 1 of option, 60 of count and 64 of data."""

    RESET = 0  # for count clocks, with tvalid high if option; data is how many clocks any wait may last
    PACE = 1  # count is a seed, then 32 bits of first stall; data is the masks of stalls and of ready runs
    BEAT = 2  # after count idle clocks, offer data, with option as tlast, until it is taken
    DRAIN = 3  # until data words have come out since the reset
    WAIT = 4  # for count clocks


class Event(IntFlag):
    """An event is, from the top: these 12 bits, 16 of tuser, 36 of clock count and 64 of tdata."""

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
    """The clocks on which something happened, from the end of one reset to the end of the next."""

    flags: Ints
    cycles: Ints
    data: Ints
    user: Ints

    def where(self, event: Event) -> Bools:
        return np.asarray(self.flags & int(event) != 0)


def encode(core: CoreUnderTest, scenarios: list[Scenario], seed: int) -> bytes:
    """The script that plays the scenarios, each after a reset."""
    rng = np.random.default_rng(seed)
    return b"".join(
        records.astype("<u8").tobytes()
        for scenario in scenarios
        for records in _commands(core, scenario, rng)
    )


def decode(core: CoreUnderTest, trace: bytes) -> list[Trace]:
    """A trace for each scenario that began."""
    low, high = np.frombuffer(trace, "<i8", len(trace) // RECORD_BYTES * 2).reshape(-1, 2).T
    spare_bits = 64 - core.plan.output.bus_bits
    columns = (high >> 52, high & (1 << 36) - 1, low << spare_bits >> spare_bits, high >> 36 & 0xFFFF)
    starts = np.flatnonzero(columns[0] & int(Event.STARTS)) + 1
    return [Trace(*parts) for parts in zip(*(np.split(c, starts)[1:] for c in columns), strict=True)]


def _commands(core: CoreUnderTest, scenario: Scenario, rng: np.random.Generator) -> list[Records]:
    words, pace, bits = scenario.words, scenario.pace, core.plan.input.bits
    last = np.arange(len(words)) % core.bands == core.bands - 1
    if scenario.wrong_last is not None:
        last[scenario.wrong_last] ^= True
    # The core must ignore the padding, so it is random.
    padding = rng.integers(0, 256, len(words)) << bits
    data = words ^ padding
    patience = 4 * core.latency_cycles + 8 * core.frame_cycles + 1000
    commands = [
        _records(_Operation.RESET, rng.integers(2), scenario.reset_cycles, patience),
        _records(
            _Operation.PACE,
            pace.waits_for_valid,
            int(rng.integers(1 << 28)) << 32 | min(pace.first_stall_cycles, (1 << 32) - 1),
            _mask(pace.stall_cycles) << 32 | _mask(pace.ready_cycles),
        ),
        _records(_Operation.BEAT, last, scenario.gap_cycles, data),
    ]
    if scenario.drains:
        commands.append(_records(_Operation.DRAIN, 0, 0, len(words) - len(words) % core.bands))
    return [*commands, _records(_Operation.WAIT, 0, scenario.linger_cycles, 0)]


def _mask(cycles: int) -> int:
    return (1 << min(cycles.bit_length(), 31)) - 1


def _records(operation: _Operation, option: ArrayLike, count: ArrayLike, data: ArrayLike) -> Records:
    option, count, data = (
        np.atleast_1d(field).astype(np.uint64) for field in np.broadcast_arrays(option, count, data)
    )
    return np.column_stack([data, np.uint64(operation << 61) | option << np.uint64(60) | count])
