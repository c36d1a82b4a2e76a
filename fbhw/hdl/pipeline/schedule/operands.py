"""Where each operand's words come from: a few registers, or delay lines that feed one another."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice, takewhile

import numpy as np

from fbhw.arrays import Bools, Ints
from fbhw.hdl.pipeline.schedule.context import Setup
from fbhw.hdl.pipeline.schedule.fetch import Fetch, Relays, pattern
from fbhw.hdl.pipeline.schedule.lines import READ_CLOCKS, LineSchedule, Source, least_price, line
from fbhw.hdl.pipeline.schedule.lookup import Lookup, Timed, constant, lookup
from fbhw.targets.cost import Cost, logic
from fbhw.targets.fabric import gates
from fbhw.targets.families import Family

# A word waits in registers for up to this many clocks, or ticks, and in a memory for longer.
_MAX_WAIT_CLOCKS = 5
_MAX_WAIT_TICKS = 4
_RELAYS_TRIED = 3
_MAX_PATTERNS = 2


@dataclass(frozen=True, eq=False)
class Wait:
    """`source`, `clocks` clocks and then `ticks` ticks later, at the `selected` phases."""

    source: Source
    clocks: int
    selected: Lookup
    ticks: int = 0


@dataclass(frozen=True, eq=False)
class Operand:
    """A register that at `time` holds whichever of its waits and lines is selected, or zero."""

    time: int
    waits: tuple[Wait, ...]
    lines: tuple[LineSchedule, ...]

    @property
    def merges(self) -> bool:
        """Whether it takes a clock of its own to choose. `Wait.clocks` includes that clock."""
        return len(self.waits) + len(self.lines) > 1 or any(w.selected.constant is None for w in self.waits)

    def timed_selected(self, wait: Wait) -> Timed:
        return Timed(wait.selected, self.time - 1)

    @property
    def lookups(self) -> list[Timed]:
        return [*map(self.timed_selected, self.waits), *(t for one in self.lines for t in one.lookups)]

    @property
    def pipelined(self) -> list[tuple[Source, int]]:
        """The sources that it takes from registers, which it shares with other operands, and how late."""
        waits = [(wait.source, wait.clocks - self.merges) for wait in self.waits]
        return waits + [(one.source, one.lag) for one in self.lines]

    def cost(self, family: Family, word_bits: int) -> Cost:
        """Without its lines, its tables and the registers that it shares."""
        # A lone word is masked by its register's reset.
        inputs = 2 * len(self.waits) + len(self.lines) if len(self.waits) + len(self.lines) > 1 else 0
        registers = logic(0, self.merges, word_bits * (self.merges + sum(wait.ticks for wait in self.waits)))
        return gates(family, word_bits, inputs) + registers


class OperandPlanner:
    """Plans the operands of one stage."""

    def __init__(
        self, fetches: Sequence[tuple[Fetch, int]], inputs: Sequence[Source], setup: Setup, word_bits: int
    ) -> None:
        self._fetches, self._inputs, self._setup, self._word_bits = fetches, inputs, setup, word_bits
        self._relays = Relays(fetches, setup.clocks)

    def operands(self) -> tuple[Operand, ...]:
        return tuple(self._in_registers(n) or self._operand(n) for n in range(len(self._fetches)))

    def _in_registers(self, number: int) -> Operand | None:
        """A plain delay, from an earlier operand or an input that has just had the same words.

        With several samples a clock, many delays are only a few ticks longer than that.
        """
        fetch, time = self._fetches[number]
        if (
            fetch.delay.shape[1] > 1
            or len(fetch.streams) != 1
            or pattern(fetch.delay[:, 0], fetch.used[:, 0])
        ):
            return None
        delay, source = int(fetch.delay[0, 0]), self._inputs[fetch.streams[0]]
        most_ticks = _MAX_WAIT_TICKS if self._setup.lanes > 1 else 0
        relays = self._relays.up_to(fetch.streams[0], delay)
        sources = [(one.source, one.age) for one in takewhile(lambda r: delay - r.age <= most_ticks, relays)]
        if source.steady and 0 < delay <= most_ticks:
            sources.append((source, 0))
        for earlier, age in sources:
            # Of operands that have the same words at the same time, the first feeds the others.
            is_first = age == delay and (earlier.time, earlier.operand or 0) >= (time, number)
            if 0 <= time - earlier.time <= _MAX_WAIT_CLOCKS and not is_first:
                wait = Wait(earlier, time - earlier.time, constant(self._setup, 1), delay - age)
                return Operand(time, (wait,), ())
        return None

    def _operand(self, number: int) -> Operand:
        fetch, time = self._fetches[number]
        waits, rest = [], []
        for stream in fetch.streams:
            source, used = self._inputs[stream], fetch.used & (fetch.stream == stream)
            for delay, phases in fetch.fixed_waits(stream, source):
                clocks = time - source.time + delay * self._setup.clocks
                if clocks <= _MAX_WAIT_CLOCKS:
                    waits.append(Wait(source, clocks, lookup(self._setup, phases)))
                    used = used & ~phases
            if used.any():
                rest.append((stream, used))

        def with_lines(parts: list[tuple[int, Bools]]) -> list[tuple[LineSchedule, Source]]:
            line_time = time - 1 if len(waits) + len(parts) > 1 else time
            ways = (self._lines(stream, fetch.delay, used, line_time) for stream, used in parts)
            return [min(options, key=lambda one: one[0].price) for options in ways]

        by_pattern = [(stream, part) for stream, used in rest for part in _by_pattern(fetch.delay, used)]
        options = [with_lines(rest), *([with_lines(by_pattern)] if len(by_pattern) > len(rest) else [])]
        lines = min(options, key=lambda option: sum(one.price for one, _ in option))
        return Operand(time, tuple(waits), tuple(one.fed_by(source) for one, source in lines))

    def _lines(self, stream: int, delay: Ints, used: Bools, time: int) -> list[tuple[LineSchedule, Source]]:
        """Each that would do, with what must feed it."""
        setup, bits, source, relayed = self._setup, self._word_bits, self._inputs[stream], []

        def fed(feeder: Source, lag: int, delays: Ints, sparse: bool) -> list[tuple[LineSchedule, Source]]:
            found = line(setup, bits, feeder.steady, lag, time - feeder.time, delays, used, sparse)
            return [(found, feeder)] if found else []

        for relay, rest in islice(self._relays.feeding(stream, delay, used, time), _RELAYS_TRIED):
            # Writing a little late can save the one word that would spill into another RAM cell.
            needed = time - READ_CLOCKS + used.shape[1] - relay.source.time
            to_last_copy = relay.to_last_copy[:, None]
            has_copies = to_last_copy[relay.used].any()
            for lag in (0, needed) if 0 < needed <= _MAX_WAIT_CLOCKS else (0,):
                relayed += fed(relay.source, lag, rest, False)
                if has_copies:
                    relayed += fed(relay.source, lag, rest - to_last_copy, True)
        if relayed and least_price(bits, delay, used) > min(one.price for one, _ in relayed):
            return relayed
        return [
            *fed(source, 0, delay, False),
            *(fed(source, 0, delay, True) if source.steady else ()),
            *relayed,
        ]


def _by_pattern(delay: Ints, used: Bools) -> list[Bools]:
    """The slots of each pattern, so that each can have a relay of its own; all at once if there are many."""
    if used.shape[1] == 1:
        return [used]
    parts: dict[bytes | None, Bools] = defaultdict(lambda: np.zeros_like(used))
    for slot in np.flatnonzero(used.any(axis=0)):
        parts[pattern(delay[:, slot], used[:, slot])][:, slot] = used[:, slot]
        if len(parts) > _MAX_PATTERNS:
            return [used]
    return list(parts.values())
