"""Delay lines: circular buffers with one writer, and one reader that follows a table."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fbhw.arrays import Bools, Ints
from fbhw.hdl.pipeline.schedule.context import Setup
from fbhw.hdl.pipeline.schedule.lookup import Lookup, Timed, falling_lookup, lookup
from fbhw.hdl.pipeline.schedule.memo import by_contents
from fbhw.targets.cost import Cost, logic, total
from fbhw.targets.fabric import adder, counter, delay, offset_adder
from fbhw.targets.families import Family, Storage
from fbhw.targets.memories import place_ram

# From a read address to its word: the memory's own register, and one straight after it.
READ_CLOCKS = 2
# In LUTs. The spare words of a RAM cell cost nothing on this family, but may on the user's next.
_BIT_PRICE = 1 / 2
_SPARE_WORDS = 16
_LONGEST_POINTER_COPY = 3


@dataclass(frozen=True)
class Source:
    """A stream of words at `time`: an input of the stage, or what one slot of an operand fetches.

    The core's input is not `steady`: a word may come any while before its time.
    """

    time: int
    stream: int | None = None
    operand: int | None = None
    steady: bool = True


@dataclass(frozen=True, eq=False)
class LineSchedule:
    """Stores `source`, `lag` clocks late, and gives at `time` the word `back` places behind a pointer.

    Either it stores every word and the pointer moves by one each tick, or it stores the `step` words of a
    frame that `stores` marks and the pointer moves by `step` each frame. The pointer starts at
    `first_pointer`, and moves before it is used. Places before 0 read as zero, so a reset clears nothing.
    """

    family: Family
    word_bits: int
    source: Source
    lag: int
    time: int
    depth: int
    stores: Lookup
    step: int
    first_pointer: int
    back: Lookup
    selected: Lookup
    looks_before_reset: bool
    storage: Storage | None = None
    """Where a budget has put its RAM."""

    def fed_by(self, source: Source) -> "LineSchedule":
        return replace(self, source=source, time=self.time + source.time - self.source.time)

    @property
    def moves_each_tick(self) -> bool:
        return self.stores.constant is not None

    @property
    def address_clocks(self) -> int:
        """One to subtract `back`, and one more to wrap round a depth that is no power of two."""
        if self.back.constant == 0:
            return 0
        return 1 if self.depth.bit_count() == 1 else 2

    @property
    def write_time(self) -> int:
        return self.source.time + self.lag

    @property
    def pointer_time(self) -> int:
        return self.time - READ_CLOCKS - self.address_clocks

    @property
    def write_follows(self) -> int | None:
        """Where each word overwrites the one just read, the clocks by which a copy of the pointer writes."""
        clocks = self.write_time - self.pointer_time
        is_ring = self.moves_each_tick and not self.address_clocks and self.first_pointer == -1 - self.depth
        return clocks if is_ring and self.source.steady and 0 < clocks <= _LONGEST_POINTER_COPY else None

    @property
    def lookups(self) -> tuple[Timed, Timed, Timed]:
        """`stores`, `back` and `selected`."""
        selected = Timed(self.selected, self.time - READ_CLOCKS)
        return Timed(self.stores, self.write_time), Timed(self.back, self.pointer_time), selected

    @cached_property
    def cost(self) -> Cost:
        """Without its tables."""
        family, bits = self.family, (self.depth - 1).bit_length()
        parts = [
            place_ram(family, self.depth, self.word_bits, self.storage).cost,
            counter(family, self.depth // (self.step & -self.step)),
        ]
        parts.append(
            delay(family, bits, self.write_follows) if self.write_follows else counter(family, self.depth)
        )
        parts += [adder(family, bits + 1, self.back.bits), offset_adder(family, bits, self.depth)][
            : self.address_clocks
        ]
        blanking = self.looks_before_reset + (self.looks_before_reset or self.selected.constant is None)
        return total([*parts, logic(0, blanking, bits * self.address_clocks + 2 + self.word_bits)])

    @property
    def ram_area(self) -> float:
        return place_ram(self.family, self.depth, self.word_bits).cost.area(self.family)

    @cached_property
    def price(self) -> float:
        """To choose between lines that give the same words."""
        tables = (table.cost for table, _ in self.lookups)
        whole = total([self.cost, logic(register_bits=self.lag * self.word_bits), *tables])
        return whole.area(self.family) + whole.memory_bits * _BIT_PRICE


@dataclass(frozen=True, eq=False)
class LineMemory:
    """One RAM and its pointers, with the words of its `lines` side by side."""

    lines: tuple[LineSchedule, ...]

    @cached_property
    def whole(self) -> LineSchedule:
        """As one line of wider words."""
        first, *others = self.lines
        return replace(first, word_bits=first.word_bits * len(self.lines)) if others else first


def memories_of(lines: Sequence[LineSchedule], parts: int) -> list[LineMemory]:
    """The parts of a complex word wait for the same times, so their lines share a RAM.

    No more are joined: lanes lie too far apart on the device. Each part's lines follow those of the last.
    """
    alike: dict[Hashable, list[LineSchedule]] = defaultdict(list)
    for one in lines:
        feeding = one.source.time, one.source.steady, one.source.operand is None, one.lag
        reading = one.time, one.first_pointer, one.back, one.selected, one.looks_before_reset
        alike[(*feeding, one.depth, one.stores, one.step, *reading) if parts > 1 else one].append(one)
    counts = ((own, -(-len(own) // parts)) for own in alike.values())
    return [LineMemory(tuple(own[first::count])) for own, count in counts for first in range(count)]


def least_price(word_bits: int, delay: Ints, used: Bools) -> float:
    """No line that gives these words has a lower `price`, since it must hold them for whole frames."""
    phases, delays = len(delay), delay[used]
    stored = set(((used.nonzero()[0] - delays) % phases).tolist())
    return len(stored) * (int(delays.min()) // phases - 1) * word_bits * _BIT_PRICE


@by_contents
def line(
    setup: Setup, word_bits: int, steady: bool, lag: int, time: int, delay: Ints, used: Bools, sparse: bool
) -> LineSchedule | None:
    """The line that gives the words `delay` ticks old (phases × slots), or None if one comes too late.

    Its source is at time 0, until it is `fed_by` one. A `sparse` line stores only the phases that are read.
    """
    phases, clocks, source = len(delay), setup.clocks, Source(0, steady=steady)
    phase, slot = np.nonzero(used)
    tick = phase - delay[used]
    newest = (time - READ_CLOCKS + phase * clocks + slot - lag) // clocks
    if np.any((time - READ_CLOCKS - 1 + phase * clocks + slot - lag) // clocks < tick):
        return None

    stores = np.full(phases, not sparse)
    stores[tick % phases] = True
    counted = np.cumsum(stores)
    stored = int(counted[-1])

    def words_up_to(ticks: Ints) -> Ints:
        return np.asarray(ticks // phases * stored + counted[ticks % phases])

    place = words_up_to(tick) - 1
    back = np.zeros_like(delay)
    if stored == phases:
        step, pointer = 1, -int(delay[used].min())
        back[used] = pointer + phase - place
    else:
        step, pointer = stored, -(-int(place.max()) // stored) * stored
        back[used] = pointer - place
    # After a gap, every earlier frame has been written whole. A word is never overwritten as it is read.
    depth = max(int((np.maximum(words_up_to(newest), 0) - place).max()), int(back.max()), 2)
    depth = -(-depth // step) * step
    tables = falling_lookup(setup, back, used), lookup(setup, used)
    timing = source, lag, time, depth, lookup(setup, stores), step, pointer - step
    least = LineSchedule(setup.family, word_bits, *timing, *tables, bool(place.min() < 0))

    # A few more words can save logic, but memory must not outgrow the channels.
    spare_words = max(depth // 16, _SPARE_WORDS * (setup.channels == 1))
    ring, wrapping = (replace(least, depth=words) for words in (-pointer, 1 << (depth - 1).bit_length()))
    for option, pays in (ring, ring.write_follows), (wrapping, wrapping.depth % step == 0):
        if pays and 0 <= option.depth - depth <= spare_words and option.ram_area <= least.ram_area:
            return option
    return least
