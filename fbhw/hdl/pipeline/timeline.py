"""Control signals for a static schedule, all derived from one pulse at the start of each frame.

Each signal is made from the nearest earlier one, so control travels beside the data and none fans out far.
"""

from collections import defaultdict
from collections.abc import Callable
from functools import partial

from amaranth import Cat, Const, Module, Shape, Signal, Value
from amaranth.lib.memory import Memory

from fbhw.hdl.parts.lookup import Lookup
from fbhw.hdl.parts.registers import count, register

# Up to these delays, a chain of registers is smaller than a counter.
_MAX_BIT_CHAIN = 12
_MAX_COUNTER_CHAIN = 2


class Timeline:
    """Hands out signals by their time, and builds them all in `finish`. `start` pulses at `start_time`."""

    def __init__(self, m: Module, start: Value, start_time: int, bands: int, clocks_per_sample: int) -> None:
        self._m, self._start, self._start_time = m, start, start_time
        self._bands, self._clocks = bands, clocks_per_sample
        self._pulses: dict[int, Signal] = {}
        self._strobes: dict[int, Signal] = {}
        self._phases: dict[int, Signal] = {}
        self._slots: dict[int, dict[int, Signal]] = defaultdict(dict)

    def pulse(self, time: int) -> Signal:
        """High once a frame."""
        return self._pulses.setdefault(time, Signal(name=f"pulse_t{time}"))

    def strobe(self, time: int) -> Signal:
        """High once for each word."""
        return self._strobes.setdefault(time, Signal(name=f"strobe_t{time}"))

    def window(self, time: int, slots: int, name: str) -> Signal:
        """High for `slots` clocks from each strobe. It toggles, so synthesis cannot merge it with another."""
        window = Signal(name=name)
        self._m.d.sync += window.eq(window ^ self.strobe(time - 1) ^ self.strobe(time + slots - 1))
        return window

    def lookup(self, table: Lookup, time: int, name: str) -> Value:
        """The table's value for each phase and slot."""
        shape = Shape(table.bits, table.signed)
        if table.constant is not None:
            return Const(table.constant, shape)
        address_time = time - 1 - table.in_block_ram
        address = Cat(self._phase(address_time)[bit] for bit in table.phase_bits)
        if table.slots > 1:
            address = Cat(address, self._slot(address_time, table.slots))
        if not table.in_memory:
            truth = sum((int(value) & 1) << index for index, value in enumerate(table.values))
            return register(self._m, Const(truth, len(table.values)).bit_select(address, 1), name, shape)
        style = "block" if table.in_block_ram else "logic"
        rom = Memory(
            shape=shape, depth=len(table.values), init=table.values.tolist(), attrs={"rom_style": style}
        )
        self._m.submodules[f"{name}_table"] = rom
        port = rom.read_port()
        self._m.d.comb += port.addr.eq(address)
        return register(self._m, port.data, name) if table.in_block_ram else port.data

    def finish(self) -> None:
        self._chain(self._phases, _MAX_COUNTER_CHAIN, self._new_phase, reset=False)
        for slots, signals in self._slots.items():
            self._chain(signals, _MAX_COUNTER_CHAIN, partial(self._new_slot, slots=slots), reset=False)
        self._chain(self._strobes, _MAX_BIT_CHAIN, self._new_strobe, reset=True)

        pulse, now = self._start, self._start_time
        for time, signal in sorted(self._pulses.items()):
            assert time >= now, "the schedule starts this block too late"
            self._m.d.comb += signal.eq(self._later_pulse(pulse, now, time))
            pulse, now = signal, time

    def _phase(self, time: int) -> Signal:
        return self._phases.setdefault(time, Signal(range(self._bands), name=f"phase_t{time}"))

    def _slot(self, time: int, slots: int) -> Signal:
        return self._slots[slots].setdefault(time, Signal(range(slots), name=f"slot{slots}_t{time}"))

    def _chain(
        self, signals: dict[int, Signal], longest: int, make: Callable[[int], Value], reset: bool
    ) -> None:
        """Each signal is a delayed copy of the one before it, or if that is too far back, is made afresh."""
        before: int | None = None
        for time, signal in sorted(signals.items()):
            if before is None or time - before > longest:
                value = make(time)
            else:
                value = self._shifted(signals[before], time - before, signal.name, reset)
            self._m.d.comb += signal.eq(value)
            before = time

    def _shifted(self, value: Value, clocks: int, name: str, reset: bool) -> Value:
        if not clocks:
            return value
        chain = Signal(len(value) * clocks, name=f"{name}_chain", reset_less=not reset)
        self._m.d.sync += chain.eq(Cat(value, chain))
        return chain[-len(value) :]

    def _new_phase(self, time: int) -> Signal:
        phase = Signal(range(self._bands), init=self._bands - 1, name=f"phase_count_t{time}")
        count(self._m, phase, self.strobe(time - 1), self._bands)
        return phase

    def _new_slot(self, time: int, slots: int) -> Signal:
        slot = Signal(range(slots), name=f"slot{slots}_count_t{time}", reset_less=True)
        count(self._m, slot, Const(1), slots)
        with self._m.If(self.strobe(time - 1)):
            self._m.d.sync += slot.eq(0)
        return slot

    def _new_strobe(self, time: int) -> Signal:
        """M strobes after each pulse. Both counters rest at −1."""
        m, pulse = self._m, self.pulse(time - 1)
        left = Signal(range(-1, self._bands - 1), init=-1, name=f"words_left_t{time}")
        due = ~left[-1]
        if self._clocks > 1:
            pause = Signal(range(-1, self._clocks - 1), init=-1, name=f"pause_t{time}")
            due &= pause[-1]
            with m.If(pulse | due):
                m.d.sync += pause.eq(self._clocks - 2)
            with m.Elif(~pause[-1]):
                m.d.sync += pause.eq(pause - 1)
        with m.If(pulse):
            m.d.sync += left.eq(self._bands - 2)
        with m.Elif(due):
            m.d.sync += left.eq(left - 1)
        strobe = Signal(name=f"first_strobe_t{time}")
        m.d.sync += strobe.eq(pulse | due)
        return strobe

    def _later_pulse(self, pulse: Value, now: int, time: int) -> Value:
        """A counter times one pulse at a time, so it serves for at most the spacing of frames."""
        m = self._m
        while (clocks := min(time - now, self._bands * self._clocks)) > _MAX_BIT_CHAIN:
            now += clocks
            left = Signal(range(-1, clocks - 1), init=-1, name=f"clocks_to_t{now}")
            with m.If(pulse):
                m.d.sync += left.eq(clocks - 2)
            with m.Elif(~left[-1]):
                m.d.sync += left.eq(left - 1)
            pulse = Signal(name=f"timeout_t{now}")
            m.d.sync += pulse.eq(left == 0)
        return self._shifted(pulse, time - now, f"pulse_t{time}", reset=True)
