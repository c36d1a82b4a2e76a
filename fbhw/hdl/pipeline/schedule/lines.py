"""Delay lines: circular buffers with one writer, and one reader that follows a table."""

from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Bools, Ints
from fbhw.hdl.parts.lookup import MAX_DISTRIBUTED_WORDS, Lookup, lookup

# From a read address to its word: the memory's own register, and one straight after it.
READ_CLOCKS = 2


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
class Line:
    """Stores `source`, `lag` clocks late, and gives at `time` the word `back` places behind a pointer.

    Either it stores every word and the pointer moves by one each tick, or it stores the `step` words of a
    frame that `stores` marks and the pointer moves by `step` each frame. The pointer starts at
    `first_pointer`, and moves before it is used. Places before 0 read as zero, so a reset clears nothing.
    """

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
    def lookups(self) -> list[Lookup]:
        return [self.stores, self.back, self.selected]

    def cost(self, word_bits: int) -> int:
        """In bits of whole RAM cells, tables and registers."""
        words = _cell_words(self.depth) + 4 * self.lag
        return words * word_bits + sum(table.memory_bits for table in self.lookups)


def _cell_words(depth: int) -> int:
    cell = 16 if depth <= MAX_DISTRIBUTED_WORDS else 512
    return -(-depth // cell) * cell


def line(
    source: Source, lag: int, time: int, delay: Ints, used: Bools, clocks: int, sparse: bool
) -> Line | None:
    """The line that gives the words `delay` ticks old (phases × slots), or None if one comes too late.

    A `sparse` line stores only the phases that are read.
    """
    bands = len(delay)
    phase, slot = np.nonzero(used)
    tick = phase - delay[used]
    newest = (time - READ_CLOCKS + phase * clocks + slot - source.time - lag) // clocks
    if np.any((time - READ_CLOCKS - 1 + phase * clocks + slot - source.time - lag) // clocks < tick):
        return None

    stores = np.full(bands, not sparse)
    stores[tick % bands] = True
    counted = np.cumsum(stores)
    stored = int(counted[-1])

    def words_up_to(ticks: Ints) -> Ints:
        return np.asarray(ticks // bands * stored + counted[ticks % bands])

    place = words_up_to(tick) - 1
    back = np.zeros_like(delay)
    if stored == bands:
        step, pointer = 1, -int(delay[used].min())
        back[used] = pointer + phase - place
    else:
        step, pointer = stored, -(-int(place.max()) // stored) * stored
        back[used] = pointer - place
    # After a gap, every earlier frame has been written whole. A word is never overwritten as it is read.
    depth = max(int((np.maximum(words_up_to(newest), 0) - place).max()), int(back.max()), 2)
    depth = -(-depth // step) * step
    rounded = 1 << (depth - 1).bit_length()
    if rounded % step == 0 and _cell_words(rounded) == _cell_words(depth):
        depth = rounded
    tables = lookup(back, used), lookup(used)
    return Line(
        source, lag, time, depth, lookup(stores), step, pointer - step, *tables, bool(place.min() < 0)
    )
