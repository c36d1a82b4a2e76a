"""What an operand must fetch, and how soon it can."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fbhw.arrays import Bools, Ints
from fbhw.hdl.pipeline.schedule.lines import READ_CLOCKS, Source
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
