"""Control signals for a static schedule, all derived from one pulse at the start of each frame.

Each signal is made from the nearest earlier one, so control travels beside the data and none fans out far.
"""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

from amaranth import Cat, Const, Module, Shape, Signal, Value, unsigned

from fbhw.hdl.parts.memories import rom
from fbhw.hdl.parts.registers import BandCounter, count, countdown, flag, own_register, register
from fbhw.hdl.pipeline.schedule.context import Setup
from fbhw.hdl.pipeline.schedule.control import LONGEST_BIT_COPY, LONGEST_WORD_COPY, originals
from fbhw.hdl.pipeline.schedule.lookup import Lookup, Timed
from fbhw.targets.families import Storage


class Timeline:
    """Hands out signals by their time, and builds them all in `finish`. `start` pulses at `start_time`.

    `storages` has the tables that a budget has placed.
    """

    def __init__(
        self,
        m: Module,
        start: Value,
        start_time: int,
        setup: Setup,
        storages: Mapping[Lookup, Storage] | None = None,
    ) -> None:
        self._storages = storages or {}
        self._m, self._start, self._start_time = m, start, start_time
        self._setup, self._beats, self._clocks = setup, setup.phases, setup.clocks
        self._pulses: dict[int, Signal] = {}
        self._strobes: dict[int, Signal] = {}
        self._indices: dict[int | None, dict[int, Signal]] = defaultdict(dict)
        self._tables: dict[Lookup, dict[int, Signal]] = defaultdict(dict)
        self._slots: dict[int, dict[int, Signal]] = defaultdict(dict)

    def pulse(self, time: int) -> Signal:
        """High once a frame."""
        return self._pulses.setdefault(time, Signal(name=f"pulse_t{time}"))

    def strobe(self, time: int) -> Signal:
        """High once for each beat."""
        return self._strobes.setdefault(time, Signal(name=f"strobe_t{time}"))

    def window(self, time: int, slots: int, name: str) -> Signal:
        """High for `slots` clocks from each strobe. It toggles, so synthesis cannot merge it with another."""
        window = Signal(name=name)
        self._m.d.sync += window.eq(window ^ self.strobe(time - 1) ^ self.strobe(time + slots - 1))
        return window

    def lookup(self, timed: Timed, name: str) -> Value:
        """The table's value for each phase and slot."""
        table, time = timed
        shape = Shape(table.bits, table.signed)
        if table.constant is not None:
            return Const(table.constant, shape)
        return self._tables[table].setdefault(time, Signal(shape, name=name))

    def finish(self) -> None:
        for table, signals in self._tables.items():
            placed = replace(table, storage=self._storages.get(table))
            self._copied(signals, LONGEST_WORD_COPY, partial(self._new_table, table=placed), reset=False)
        for lane, signals in self._indices.items():
            self._copied(signals, LONGEST_WORD_COPY, partial(self._new_index, lane=lane), reset=False)
        for slots, signals in self._slots.items():
            self._copied(signals, LONGEST_WORD_COPY, partial(self._new_slot, slots=slots), reset=False)
        self._copied(self._strobes, LONGEST_BIT_COPY, self._new_strobe, reset=True)

        pulse, now = self._start, self._start_time
        for time, signal in sorted(self._pulses.items()):
            assert time >= now, "the schedule starts this block too late"
            self._m.d.comb += signal.eq(self._later_pulse(pulse, now, time))
            pulse, now = signal, time

    def _index(self, time: int, lane: int | None) -> Signal:
        """The phase, or the band of the word in `lane`."""
        size, name = (self._beats, "phase") if lane is None else (self._setup.bands, f"lane{lane}_band")
        return self._indices[lane].setdefault(time, Signal(range(size), name=f"{name}_t{time}"))

    def _slot(self, time: int, slots: int) -> Signal:
        return self._slots[slots].setdefault(time, Signal(range(slots), name=f"slot{slots}_t{time}"))

    def _copied(
        self, signals: dict[int, Signal], longest: int, make: Callable[[int], Value], reset: bool
    ) -> None:
        """Each signal is a delayed copy of the one before it, or if that is too far back, is made afresh."""
        afresh, before = set(originals(signals, longest)), 0
        for time, signal in sorted(signals.items()):
            if time in afresh:
                value = make(time)
            else:
                value = self._shifted(signals[before], time - before, signal.name, reset)
            self._m.d.comb += signal.eq(value)
            before = time

    def _shifted(self, value: Value, clocks: int, name: str, reset: bool) -> Value:
        if not clocks:
            return value
        copies = Signal(len(value) * clocks, name=f"{name}_copies", reset_less=not reset)
        self._m.d.sync += copies.eq(Cat(value, copies))
        return copies[-len(value) :]

    def _new_table(self, time: int, table: Lookup) -> Value:
        m, address_time, name = self._m, time - table.clocks, self._tables[table][time].name
        shape = Shape(table.bits, table.signed)
        # Tables on one address share LUTs, which would tie distant multipliers together.
        has_own_address = self._setup.spreads_out and table.in_memory and not table.in_block_ram
        address_time -= has_own_address
        address = Cat(self._index(address_time, table.lane)[bit] for bit in table.index_bits)
        if table.slots > 1:
            address = Cat(address, self._slot(address_time, table.slots))
        if has_own_address:
            address = own_register(m, address, f"{name}_address")
        if len(table.values) == 1:
            value = Const(int(table.values[0]), shape)
        elif table.in_memory:
            words, bits = table.stored
            m.submodules[f"{name}_table"] = memory = rom(table.family, unsigned(bits), words, table.storage)
            entry = memory.read_port()
            m.d.comb += entry.addr.eq(address)
            value = entry.data[: table.bits].as_signed() if table.signed else entry.data[: table.bits]
            if table.in_block_ram:
                value = register(m, value, f"{name}_read")
        else:
            truth = sum((int(value) & 1) << index for index, value in enumerate(table.values))
            value = register(m, Const(truth, len(table.values)).bit_select(address, 1), f"{name}_read", shape)
        if table.less_phase:
            value = register(m, value - self._index(time - 1, None), f"{name}_less_phase", shape)
        return value

    def _new_index(self, time: int, lane: int | None) -> Value:
        setup, strobe = self._setup, self.strobe(time - 1)
        if lane is not None:
            name = f"lane{lane}_{{}}_count_t{time}"
            return BandCounter(self._m, strobe, setup.bands, setup.channels, setup.lanes, lane, -1, name).band
        phase = Signal(range(self._beats), init=self._beats - 1, name=f"phase_count_t{time}")
        count(self._m, phase, strobe, self._beats)
        return phase

    def _new_slot(self, time: int, slots: int) -> Signal:
        slot = Signal(range(slots), name=f"slot{slots}_count_t{time}", reset_less=True)
        count(self._m, slot, Const(1), slots)
        with self._m.If(self.strobe(time - 1)):
            self._m.d.sync += slot.eq(0)
        return slot

    def _new_strobe(self, time: int) -> Signal:
        """A strobe for each phase after each pulse."""
        m, pulse = self._m, self.pulse(time - 1)
        due, pausing = Signal(name=f"strobe_due_t{time}"), Const(0)
        if self._clocks > 1:
            pausing = countdown(m, pulse | due, self._clocks - 1, f"pause_t{time}")[-1]
        left = countdown(m, pulse, self._beats - 1, f"beats_left_t{time}", due)
        m.d.comb += due.eq(left[-1] & ~pausing)
        return flag(m, pulse | due, f"first_strobe_t{time}")

    def _later_pulse(self, pulse: Value, now: int, time: int) -> Value:
        """A counter times one pulse at a time, so it serves for at most the spacing of frames."""
        m = self._m
        while (clocks := min(time - now, self._beats * self._clocks)) > LONGEST_BIT_COPY:
            now += clocks
            left = countdown(m, pulse, clocks - 1, f"clocks_to_t{now}")
            pulse = flag(m, left == -1, f"timeout_t{now}")
        return self._shifted(pulse, time - now, f"pulse_t{time}", reset=True)
