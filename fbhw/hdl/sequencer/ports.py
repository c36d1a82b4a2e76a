"""The two streams. Each uses the RAM in clocks that the program leaves free, so neither ever delays it."""

from itertools import pairwise

from amaranth import Const, Module, Signal, Value, signed
from amaranth.lib import data, stream, wiring
from amaranth.lib.wiring import In, Out

from fbhw.arrays import Ints
from fbhw.hdl.parts.registers import count, named, strobe
from fbhw.hdl.sequencer.program.ring import Ring
from fbhw.hdl.sequencer.program.schedule import READ_CLOCKS, SequencerSchedule


class Intake(wiring.Component):
    """Takes beats, and holds each `word` for its `address` until the RAM is `free`.

    After a reset it first writes zeros to the whole RAM. It takes a frame's last beat only if there is `room`
    for the result, and then pulses `frame_whole`. `hurried` marks a sample, or the pair of beats in its time,
    that comes sooner than `clocks_per_sample` after the one before.
    """

    def __init__(self, schedule: SequencerSchedule) -> None:
        self._schedule, plan = schedule, schedule.plan
        self._beat_clocks = schedule.fastest_clocks_per_sample // plan.input_rows
        super().__init__(
            {
                "i": In(stream.Signature(data.ArrayLayout(signed(plan.input.bits), plan.input_parts))),
                "free": In(1),
                "room": In(1),
                "writes": Out(1),
                "address": Out(schedule.ring.address_bits),
                "word": Out(signed(plan.input.bits)),
                "frame_whole": Out(1),
                "hurried": Out(1),
            }
        )

    @property
    def description(self) -> str:
        schedule = self._schedule
        return (
            f"Clears the RAM in {schedule.reset_cycles} clocks after a reset, then writes the input's "
            f"words of {schedule.plan.input.bits} bits to it. It is ready "
            f"{self._beat_clocks} clocks after each beat. Latency: 1 clock."
        )

    def elaborate(self, platform: object) -> Module:
        m, schedule, ring = Module(), self._schedule, self._schedule.ring
        parts = [Signal.like(self.word, name=f"part{part}") for part in range(schedule.plan.input_parts)]
        holding, clearing = Signal(init=1, name="holding"), Signal(init=1, name="clearing")
        takes = named(m, self.i.valid & self.i.ready, "takes")
        m.d.comb += [self.writes.eq(holding & self.free), self.word.eq(parts[0])]
        rows = schedule.plan.input_rows
        cursor = _Cursor(m, ring, ring.origins[0], rows, self.writes)
        beat_written = named(m, self.writes & cursor.at_last_part, "beat_written")

        cleared = beat_written & (cursor.address == (int(ring.origins[0][-1]) - 1) % ring.words)
        with m.If(cleared & cursor.at_last_beat if rows > 1 else cleared):
            m.d.sync += [clearing.eq(0), holding.eq(0)]
        with m.If(beat_written & ~clearing):
            m.d.sync += holding.eq(0)
        with m.If(self.writes):
            m.d.sync += [part.eq(later) for part, later in pairwise(parts)]
        with m.If(takes):
            m.d.sync += [holding.eq(1), *(part.eq(self.i.payload[n]) for n, part in enumerate(parts))]

        rest, pace = {"rested": self._beat_clocks - 1}, {"due": schedule.hardware.clocks_per_sample}
        if rows > 1:
            ends_sample = takes & count(m, Signal(range(rows), name="taken_words"), takes, rows)
            rested, due = _timer(m, takes, rest) + _timer(m, ends_sample, pace)
        else:
            ends_sample, (rested, due) = takes, _timer(m, takes, rest | pace)
        m.d.sync += [
            self.i.ready.eq(rested & ~takes & ~clearing & (self.room | ~cursor.at_last_beat)),
            self.hurried.eq(ends_sample & ~due),
        ]
        m.d.comb += [
            self.address.eq(cursor.address),
            self.frame_whole.eq(beat_written & cursor.at_last_beat & ~clearing),
        ]
        return m


class Outlet(wiring.Component):
    """While a frame is `available`, reads its beats in clocks when the RAM is `free`, and offers them.

    They keep the stated rate unless `unpaced`. `frame_read` is a pulse at a frame's last read.
    """

    def __init__(self, schedule: SequencerSchedule) -> None:
        self._schedule, plan = schedule, schedule.plan
        self._beat_clocks = schedule.hardware.clocks_per_sample // plan.output_rows
        super().__init__(
            {
                "o": Out(stream.Signature(data.ArrayLayout(signed(plan.output.bits), plan.output_parts))),
                "free": In(1),
                "available": In(1),
                "unpaced": In(1),
                "address": Out(schedule.ring.address_bits),
                "word": In(signed(schedule.word_bits)),
                "frame_read": Out(1),
            }
        )

    @property
    def description(self) -> str:
        schedule = self._schedule
        return (
            f"Reads the output's words of {schedule.plan.output.bits} bits from the RAM, and offers a "
            f"beat every {self._beat_clocks} clocks, or sooner while the source hurries. "
            f"Latency: {READ_CLOCKS + 1} clocks from a read."
        )

    def elaborate(self, platform: object) -> Module:
        m, schedule, ring = Module(), self._schedule, self._schedule.ring
        empty, wanted, loaded = Signal(init=1, name="empty"), Signal(name="wanted"), Signal(name="loaded")
        reads, gives = named(m, wanted & self.free, "reads"), named(m, self.o.valid & self.o.ready, "gives")
        cursor = _Cursor(m, ring, ring.origins[-1], schedule.plan.output_rows, reads)
        beat_read = named(m, reads & cursor.at_last_part, "beat_read")
        m.d.comb += [self.address.eq(cursor.address), self.frame_read.eq(beat_read & cursor.at_last_beat)]

        parts = [
            Signal(signed(schedule.plan.output.bits), name=f"part{part}", reset_less=True)
            for part in range(schedule.plan.output_parts)
        ]
        with m.If(strobe(m, reads, READ_CLOCKS, "word_arrives")):
            m.d.sync += [part.eq(later) for part, later in zip(parts, [*parts[1:], self.word], strict=True)]
        m.d.comb += [self.o.payload[n].eq(part) for n, part in enumerate(parts)]

        (due,) = _timer(m, gives, {"due": self._beat_clocks - 1})
        whole = (loaded | strobe(m, beat_read, READ_CLOCKS, "beat_arrives")) & ~gives
        m.d.sync += [
            empty.eq(gives | empty & ~beat_read),
            wanted.eq(empty & self.available & ~beat_read),
            loaded.eq(whole),
            self.o.valid.eq(whole & (self.o.valid | due | self.unpaced)),
        ]
        return m


class _Cursor:
    """Goes round the ring, through each part of each beat. The streams' pointers take turns in one place.

    With two `rows`, the streams of a phase's first word and of its second alternate after the last channel.
    """

    def __init__(self, m: Module, ring: Ring, origins: Ints, rows: int, moves: Value) -> None:
        pointers = [
            Signal(ring.address_bits, init=origin, name=f"pointer{number}")
            for number, origin in enumerate(origins.reshape(-1, rows).T.ravel().tolist())
        ]
        self.address, parts = pointers[0], len(pointers) // rows

        def advance(into: list[Signal], enable: Value) -> None:
            with m.If(enable):
                later = [*pointers[1:parts], self.address + 1]
                m.d.sync += [one.eq(then) for one, then in zip(into, later, strict=True)]
            with m.If(enable & _reached(self.address, ring.words - 1)):
                m.d.sync += into[-1].eq(0)

        self.at_last_part: Value = Const(1)
        advance(pointers[:parts], moves)
        if parts > 1:
            self.at_last_part = count(m, Signal(range(parts), name="part"), moves, parts)
        if rows > 1:
            swaps = moves & self.at_last_part
            if ring.channels > 1:
                swaps &= count(m, Signal(range(ring.channels), name="channel"), swaps, ring.channels)
            advance(pointers[parts:], swaps)
            with m.If(swaps):
                m.d.sync += [one.eq(other) for one, other in zip(pointers, pointers[parts:], strict=False)]
        beats = rows * ring.frame_words
        beat = self.address[: (beats - 1).bit_length()]
        if beats.bit_count() > 1 or rows > 1:
            beat = Signal(range(beats), name="beat")
            count(m, beat, moves & self.at_last_part, beats)
        self.at_last_beat = named(m, _reached(beat, beats - 1), "at_last_beat")


def _timer(m: Module, restarts: Value, clocks: dict[str, int]) -> list[Signal]:
    """For each name, a flag that is high after a reset, and from so many clocks after `restarts` on."""
    elapsed = Signal(range(max(clocks.values())), reset_less=True)
    m.d.sync += elapsed.eq(elapsed + 1)
    flags = [Signal(init=1, name=name) for name in clocks]
    for flag, delay in zip(flags, clocks.values(), strict=True):
        m.d.sync += flag.eq(~restarts & (flag | _reached(elapsed, delay - 2)))
    with m.If(restarts):
        m.d.sync += elapsed.eq(0)
    return flags


def _reached(counter: Value, value: int) -> Value:
    """High when a count up from 0 is first at `value`, and not before: only its ones need testing."""
    return (counter & value) == value
