"""What an operand must fetch, how soon it can, and which other operands can pass the words on to it."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fbhw.arrays import Bools, Ints
from fbhw.hdl.pipeline.schedule.lines import READ_CLOCKS, Source
from fbhw.hdl.pipeline.schedule.memo import by_contents
from fbhw.plan.stage import Read

_MAX_WAITS = 6


@dataclass(frozen=True, eq=False)
class Fetch:
    """The reads that one register serves in turn, as phases × slots."""

    stream: Ints
    delay: Ints
    sign: Ints

    @classmethod
    def of(cls, reads: Sequence[Read]) -> "Fetch":
        columns = zip(*((one.stream, one.delay, one.sign) for one in reads), strict=True)
        return cls(*(np.array(column).T.copy() for column in columns))

    @cached_property
    def used(self) -> Bools:
        return np.asarray(self.sign != 0)

    @cached_property
    def streams(self) -> list[int]:
        return sorted(set(self.stream[self.used].tolist()))

    @cached_property
    def least_delay(self) -> int:
        return min(self.delay[self.used].tolist(), default=0)

    def fixed_waits(self, stream: int, source: Source) -> Iterator[tuple[int, Bools]]:
        """The delays, and their phases, that stay inside a frame and so are a fixed number of clocks."""
        if not source.steady or self.delay.shape[1] > 1 or self.least_delay >= len(self.delay):
            return
        used = self.used & (self.stream == stream)
        if len(delays := sorted(set(self.delay[used].tolist()))) <= _MAX_WAITS:
            for delay in delays:
                phases = used & (self.delay == delay)
                if np.argmax(phases) >= delay:
                    yield delay, phases

    def earliest(self, inputs: Sequence[Source], clocks: int) -> int:
        """The first time by which every word can be fetched."""
        times = [0]
        slot = np.arange(self.delay.shape[1])
        for stream in self.streams:
            # One clock to write a line and one to merge it with others; registers need only the latter.
            needed = np.full(self.delay.shape, READ_CLOCKS + 2)
            for _, phases in self.fixed_waits(stream, inputs[stream]):
                needed[phases] = 1
            time = inputs[stream].time - self.delay * clocks + needed - slot
            times.append(int(time[self.used & (self.stream == stream)].max()))
        return max(times)


@dataclass(frozen=True, eq=False)
class Relay:
    """A slot that fetches from one stream. `age` is its delay at the first phase that it uses."""

    source: Source
    delay: Ints
    used: Bools
    age: int

    @cached_property
    def to_last_copy(self) -> Ints:
        """For each phase, the ticks until the last in its frame at which the same word comes by."""
        return _to_last_copy(np.where(self.used, self.delay - self.age, 0), self.used)


@by_contents
def _to_last_copy(delay: Ints, used: Bools) -> Ints:
    phase = np.arange(len(delay))
    word = phase - delay
    _, word = np.unique(np.where(used, word, word.max() + 1), return_inverse=True)
    last = np.zeros_like(phase)
    np.maximum.at(last, word, phase)
    return np.asarray(last[word] - phase)


def pattern(delay: Ints, used: Bools) -> bytes | None:
    """Equal for slots that fetch the same words whole frames apart; None for a plain delay."""
    if all(used.tolist()) and len(set(delay.tolist())) == 1:
        return None
    return np.where(used, delay % len(delay), -1).tobytes()


class Relays:
    """Operands that can pass their words on, so that each delay line starts where the one before it ends.

    A plain delay can feed any longer delay; any other, its own pattern whole frames later.
    """

    def __init__(self, fetches: Sequence[tuple[Fetch, int]], clocks: int) -> None:
        self._clocks = clocks
        self._relays: dict[tuple[int, bytes | None], list[Relay]] = defaultdict(list)
        for number, (fetch, time) in enumerate(fetches):
            slots = zip(fetch.stream.T, fetch.delay.T, fetch.used.T, strict=True)
            for slot, (stream, delay, used) in enumerate(slots):
                if len(set(stream[used].tolist())) == 1:
                    relay = Relay(Source(time + slot, operand=number), delay, used, int(delay[used][0]))
                    self._relays[int(stream[used][0]), pattern(delay, used)].append(relay)
        for relays in self._relays.values():
            relays.sort(key=lambda relay: (-relay.age, -relay.source.time))

    def up_to(self, stream: int, age: int, of_pattern: bytes | None = None) -> list[Relay]:
        """Those of at most this age, the oldest first."""
        relays = self._relays[stream, of_pattern]
        return relays[bisect_left(relays, -age, key=lambda relay: -relay.age) :]

    def feeding(self, stream: int, delay: Ints, used: Bools, time: int) -> Iterator[tuple[Relay, Ints]]:
        """Those in time for a line that is read at `time`, nearest first, each with the delay left to do."""
        phases, used_slots = len(delay), used.nonzero()[1]
        slot = used_slots.min()
        first, first_used = delay[:, slot], used[:, slot]
        own = pattern(first, first_used)
        alike = self.up_to(stream, int(first[first_used][0]), own) if own else []
        for relays in alike, self.up_to(stream, int(delay[used].min())):
            for relay in relays:
                rest = delay - relay.delay[:, None]
                left = rest[used]
                if relays is alike and ((left % phases).any() or used[~relay.used].any()):
                    break
                slack = time - READ_CLOCKS - relay.source.time
                if left.min() >= 0 and (left * self._clocks + used_slots).min() + slack > 0:
                    yield relay, rest
