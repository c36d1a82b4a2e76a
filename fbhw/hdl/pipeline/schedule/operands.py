"""Where each operand's words come from: a few registers, or delay lines that feed one another."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np

from fbhw.arrays import Bools, Ints
from fbhw.hdl.parts.lookup import Lookup, lookup
from fbhw.hdl.pipeline.schedule.lines import READ_CLOCKS, Line, Source, line
from fbhw.plan.stage import Read

# A word waits in registers for up to this many clocks, and in a memory for longer.
_MAX_WAIT = 5
_MAX_WAITS = 6
_RELAYS_TRIED = 3


@dataclass(frozen=True, eq=False)
class Fetch:
    """The reads that one register serves in turn, as phases × slots."""

    stream: Ints
    delay: Ints
    sign: Ints

    @classmethod
    def of(cls, reads: Sequence[Read]) -> "Fetch":
        columns = zip(*((one.stream, one.delay, one.sign) for one in reads), strict=True)
        return cls(*(np.stack(column, axis=1) for column in columns))

    @cached_property
    def used(self) -> Bools:
        return np.asarray(self.sign != 0)

    @cached_property
    def streams(self) -> list[int]:
        return [int(stream) for stream in np.unique(self.stream[self.used])]

    def fixed_waits(self, stream: int, source: Source) -> Iterator[tuple[int, Bools]]:
        """The delays, and their phases, that stay inside a frame and so are a fixed number of clocks."""
        used = self.used & (self.stream == stream)
        delays = np.unique(self.delay[used])
        if source.steady and used.shape[1] == 1 and len(delays) <= _MAX_WAITS:
            for delay in delays:
                phases = used & (self.delay == delay)
                if np.argmax(phases) >= delay:
                    yield int(delay), phases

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
class Wait:
    """`source`, `clocks` clocks later, at the `selected` phases."""

    source: Source
    clocks: int
    selected: Lookup


@dataclass(frozen=True, eq=False)
class Operand:
    """A register that at `time` holds whichever of its waits and lines is selected, or zero."""

    time: int
    waits: tuple[Wait, ...]
    lines: tuple[Line, ...]

    @property
    def merges(self) -> bool:
        """Whether it takes a clock of its own to choose. `Wait.clocks` includes that clock."""
        return len(self.waits) + len(self.lines) > 1 or any(w.selected.constant is None for w in self.waits)

    @property
    def lookups(self) -> list[Lookup]:
        return [wait.selected for wait in self.waits] + [t for one in self.lines for t in one.lookups]


@dataclass(frozen=True, eq=False)
class _Relay:
    """A slot that fetches from one stream at every phase, and so can pass its words on."""

    source: Source
    delay: Ints


class OperandPlanner:
    """Plans the operands of one stage. Each line starts where the one before it ends."""

    def __init__(
        self, fetches: Sequence[tuple[Fetch, int]], inputs: Sequence[Source], clocks: int, word_bits: int
    ) -> None:
        self._fetches, self._inputs, self._clocks, self._word_bits = fetches, inputs, clocks, word_bits
        # A plain delay (key None) can feed any longer delay; a table can feed itself whole frames later.
        self._relays: dict[tuple[int, bytes | None], list[_Relay]] = defaultdict(list)
        for number, (fetch, time) in enumerate(fetches):
            for slot, (stream, delay) in enumerate(zip(fetch.stream.T, fetch.delay.T, strict=True)):
                if fetch.used[:, slot].all() and np.ptp(stream) == 0:
                    key = (delay % len(delay)).tobytes() if np.ptp(delay) else None
                    self._relays[int(stream[0]), key].append(
                        _Relay(Source(time + slot, operand=number), delay)
                    )
        for relays in self._relays.values():
            relays.sort(key=lambda relay: (-relay.delay[0], -relay.source.time))

    def operands(self) -> tuple[Operand, ...]:
        return tuple(self._twin(number) or self._operand(number) for number in range(len(self._fetches)))

    def _twin(self, number: int) -> Operand | None:
        """A copy of an earlier operand that has just fetched the same words."""
        fetch, time = self._fetches[number]
        if fetch.delay.shape[1] > 1 or len(fetch.streams) != 1 or np.ptp(fetch.delay) or not fetch.used.all():
            return None
        delay = int(fetch.delay[0, 0])
        for relay in self._relays_up_to(fetch.streams[0], None, delay):
            source = relay.source
            if relay.delay[0] < delay:
                break
            if (time - _MAX_WAIT, 0) <= (source.time, source.operand or 0) < (time, number):
                return Operand(time, (Wait(source, time - source.time, lookup(fetch.used)),), ())
        return None

    def _operand(self, number: int) -> Operand:
        fetch, time = self._fetches[number]
        waits, rest = [], {}
        for stream in fetch.streams:
            source, used = self._inputs[stream], fetch.used & (fetch.stream == stream)
            for delay, phases in fetch.fixed_waits(stream, source):
                clocks = time - source.time + delay * self._clocks
                if clocks <= _MAX_WAIT:
                    waits.append(Wait(source, clocks, lookup(phases)))
                    used = used & ~phases
            if used.any():
                rest[stream] = used
        line_time = time - 1 if len(waits) + len(rest) > 1 else time
        lines = tuple(self._line(stream, fetch.delay, used, line_time) for stream, used in rest.items())
        return Operand(time, tuple(waits), lines)

    def _line(self, stream: int, delay: Ints, used: Bools, time: int) -> Line:
        def cost(option: Line) -> tuple[int, int]:
            return option.cost(self._word_bits), option.depth

        source = self._inputs[stream]
        kinds = (False, True) if source.steady else (False,)
        options = [line(source, 0, time, delay, used, self._clocks, sparse) for sparse in kinds]
        for relay, rest in islice(self._relays_for(stream, delay, used, time), _RELAYS_TRIED):
            # Writing a little late can save the one word that would spill into another RAM cell.
            needed = time - READ_CLOCKS + used.shape[1] - relay.time
            lags = {0, needed} if 0 < needed < _MAX_WAIT else {0}
            options += [line(relay, lag, time, rest, used, self._clocks, False) for lag in sorted(lags)]
        return min(filter(None, options), key=cost)

    def _relays_for(self, stream: int, delay: Ints, used: Bools, time: int) -> Iterator[tuple[Source, Ints]]:
        """The relays that are in time, nearest first, each with the delay that it leaves to do."""
        bands, slots = delay.shape
        first = delay[:, np.argmax(used.any(axis=0))]
        shortest = delay[used].min()
        for key in ((first % bands).tobytes(), None):
            for relay in self._relays_up_to(stream, key, int(shortest if key is None else first[0])):
                rest = delay - relay.delay[:, None]
                slack = rest * self._clocks + np.arange(slots) + time - READ_CLOCKS - relay.source.time
                aligned = key is None or not np.any(rest[used] % bands)
                if aligned and rest[used].min() >= 0 and slack[used].min() > 0:
                    yield relay.source, rest

    def _relays_up_to(self, stream: int, key: bytes | None, delay: int) -> list[_Relay]:
        """Those whose delay at phase 0 is at most `delay`, the longest first."""
        relays = self._relays[stream, key]
        return relays[bisect_left(relays, -delay, key=lambda relay: -int(relay.delay[0])) :]
