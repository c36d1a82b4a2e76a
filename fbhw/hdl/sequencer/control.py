"""Reads the program, and turns each instruction into an address and a factor."""

from amaranth import Cat, Const, Module, Mux, Signal, Value, signed, unsigned
from amaranth.lib import wiring
from amaranth.lib.memory import Memory
from amaranth.lib.wiring import In, Out

from fbhw.hdl.parts.memories import rom
from fbhw.hdl.parts.registers import count, delayed, flag, named, register, strobe
from fbhw.hdl.sequencer.program.assembly import FETCH_CLOCKS
from fbhw.hdl.sequencer.program.encoding import ENDS_PROGRAM, STARTS_LOOP
from fbhw.hdl.sequencer.program.memories import MemoryName
from fbhw.hdl.sequencer.program.schedule import TABLE_CLOCKS, SequencerSchedule
from fbhw.hdl.sequencer.program.table import Motion


class Control(wiring.Component):
    """A pulse on `start` runs the program once for each channel, an instruction a clock, and it never stalls.

    `multiplies`, `stores`, `detail` and `address` are those of one instruction, whose `factor` comes with the
    word at that address. `finished` is a pulse at the end of a frame.
    """

    def __init__(self, schedule: SequencerSchedule) -> None:
        self._schedule = schedule
        super().__init__(
            {
                "start": In(1),
                "multiplies": Out(1),
                "stores": Out(1),
                "detail": Out(schedule.program.fields["detail"]),
                "address": Out(schedule.ring.address_bits),
                "factor": Out(signed(schedule.product.bits[1])),
                "finished": Out(1),
            }
        )

    @property
    def description(self) -> str:
        schedule, program = self._schedule, self._schedule.program
        fields = ", ".join(f"{name} ({bits})" for name, bits in program.fields.items() if bits)
        return (
            f"Runs {len(program.words)} instructions in {schedule.assembly.clocks} clocks, for each "
            f"channel of a frame. Their fields, from the lowest bits up: {fields}. Latency: "
            f"{schedule.timing.addressed} clocks from an instruction to its address, and "
            f"{schedule.timing.operands} to its factor."
        )

    @property
    def notes(self) -> dict[str, str]:
        return {
            "Fetch an instruction.": "program instructions instruction running fetched channel ends",
            "A loop jumps back while it has turns left.": "starts ends_turn turns loop after",
            "The factor, from a table that a loop reads upwards or downwards.": (
                "turn table coefficients factor"
            ),
            "The address: the instruction's, plus or minus the loop's index.": (
                "offset motion step steps clears index relative"
            ),
            "The RAM is a ring, whose base moves on after each channel.": (
                "base next in unwrapped ring address"
            ),
            "What to do, delayed to meet its address.": "",
        }

    def elaborate(self, platform: object) -> Module:
        m, schedule = Module(), self._schedule
        program, timing = schedule.program, schedule.timing
        counter, running = Signal(program.counter_bits, name="program_counter"), Signal(name="running")
        fields = self._fetch(m, counter, running)
        other = ~fields["multiplies"] & ~fields["stores"]
        ends = named(m, other & fields["detail"][ENDS_PROGRAM], "ends_program")
        m.d.sync += counter.eq(counter + 1)

        offset = delayed(m, fields["address"], timing.indexed, "offset")
        factor, factor_clocks = fields["factor"], 0
        if program.steps:
            starts_loop = named(m, other & fields["detail"][STARTS_LOOP], "starts_loop")
            ends_turn = strobe(m, fields["jumps"], FETCH_CLOCKS, "ends_turn")
            turns_left = self._loop(m, fields, counter, starts_loop, ends_turn)
            factor, factor_clocks = self._look_up(m, fields, turns_left), TABLE_CLOCKS
            index = self._index(m, offset, starts_loop, ends_turn)
            motion = delayed(m, fields["motion"], timing.indexed, "motion")
            moved = _moved(motion, index, ~index, factor[: len(offset)] if program.scatters else None)
            offset = (offset + named(m, moved, "index_term"))[: len(offset)]
        with m.If(ends | ~running):
            m.d.sync += counter.eq(0)

        channel = Signal(range(max(schedule.ring.channels, 2)))
        last_channel = count(m, channel, ends, schedule.ring.channels) if schedule.ring.channels > 1 else 1
        ends_frame = named(m, ends & last_channel, "ends_frame")
        m.d.sync += running.eq(self.start | running & ~ends_frame)
        relative = register(m, offset, "relative_address")
        m.d.comb += [
            self.address.eq(self._in_ring(m, relative, ends, ends_frame)),
            self.multiplies.eq(strobe(m, fields["multiplies"], timing.addressed, "multiplies")),
            self.stores.eq(strobe(m, fields["stores"], timing.addressed, "stores")),
            self.detail.eq(delayed(m, fields["detail"], timing.addressed, "detail")),
            self.factor.eq(delayed(m, factor[: len(self.factor)], timing.operands - factor_clocks, "factor")),
            self.finished.eq(strobe(m, ends_frame, timing.finished, "finished")),
        ]
        return m

    def _rom(self, name: MemoryName) -> Memory:
        memory = self._schedule.memories[name]
        return rom(self._schedule.family, unsigned(memory.width), memory.contents, memory.storage)

    def _fetch(self, m: Module, counter: Value, running: Value) -> dict[str, Value]:
        """The fields of the instruction. While the program rests they say to wait."""
        program = self._schedule.program
        m.submodules.instructions = words = self._rom("program")
        port, fetched = words.read_port(), strobe(m, running, 1, "fetched")
        m.d.comb += port.addr.eq(counter)
        fields, low = dict[str, Value](), 0
        for name, bits in program.fields.items():
            value, label = port.data[low : low + bits], f"instruction_{name}"
            if not bits:
                fields[name] = Const(0, 1)
            elif name in ("multiplies", "stores", "jumps", "detail"):
                fields[name] = flag(m, Mux(fetched, value, 0), label)
            else:
                fields[name] = register(m, value, label)
            low += bits
        return fields

    def _loop(
        self, m: Module, fields: dict[str, Value], counter: Signal, starts: Value, ends_turn: Value
    ) -> Value:
        """Jumps back while there are turns left. Their count, which it returns, is −1 in the last."""
        turn_bits = (self._schedule.program.most_turns - 2).bit_length()
        turns_left = Signal(signed(turn_bits + 1), reset_less=True)
        loop_start = Signal.like(counter, name="loop_start", reset_less=True)
        after_instruction = register(m, counter, "after_instruction")
        with m.If(starts):
            m.d.sync += [turns_left.eq(fields["factor"][:turn_bits]), loop_start.eq(after_instruction)]
        with m.Elif(ends_turn):
            m.d.sync += turns_left.eq(turns_left - 1)
        with m.If(fields["jumps"] & ~turns_left[-1]):
            m.d.sync += counter.eq(loop_start)
        return turns_left

    def _look_up(self, m: Module, fields: dict[str, Value], turns_left: Value) -> Value:
        program = self._schedule.program
        m.submodules.coefficients = table = self._rom("table")
        port, entry_bits = table.read_port(), (len(program.table) - 1).bit_length()
        moved = named(m, _moved(fields["factor_motion"], ~turns_left, turns_left), "turn_term")
        m.d.comb += port.addr.eq(register(m, fields["factor"] + moved, "table_address", unsigned(entry_bits)))
        return register(m, port.data[: program.table_bits], "table_entry")

    def _index(self, m: Module, offset: Value, starts_loop: Value, ends_turn: Value) -> Value:
        """The loop's step times the turns that it has done."""
        steps, clocks = self._schedule.program.steps, self._schedule.timing.indexed
        zeros = min(((step & -step).bit_length() - 1 for step in steps if step), default=0)
        given = offset[zeros : max(max(steps).bit_length(), 1)]
        step = Signal(len(given), reset_less=True)
        index = Signal(max(self._schedule.program.index_bits - zeros, 1), reset_less=True)
        with m.If(strobe(m, ends_turn, clocks, "steps_index")):
            m.d.sync += index.eq(index + step)
        with m.If(strobe(m, starts_loop, clocks, "clears_index")):
            m.d.sync += [index.eq(0), step.eq(given)]
        return Cat(Const(0, zeros), index, Const(0, len(offset)))[: len(offset)]

    def _in_ring(self, m: Module, relative: Value, ends: Value, ends_frame: Value) -> Value:
        """The base is kept less the ring's size, so that a sum's sign says whether it wraps."""
        ring, clocks = self._schedule.ring, self._schedule.timing.indexed + 1
        base = Signal(signed(ring.address_bits + 1), init=-ring.words)
        next_frame = strobe(m, ends_frame, clocks, "next_frame")
        frame_step = ring.frame_words - ring.channels + 1
        with m.If(strobe(m, ends, clocks, "next_channel")):
            m.d.sync += base.eq(base + _either(next_frame, frame_step, 1))
        with m.If(register(m, base == -frame_step, "in_last_frame") & next_frame):
            m.d.sync += base.eq(-ring.words)
        unwrapped = register(m, relative + base, "unwrapped_address", base.shape())
        wrapped = unwrapped + _either(unwrapped[-1], ring.words, 0)
        return register(m, wrapped, "ring_address", relative.shape())


def _moved(motion: Value, up: Value, down: Value, from_table: Value | None = None) -> Value:
    rises, falls = ((motion & way).any() for way in (Motion.UP, Motion.DOWN))
    return Mux(falls, down if from_table is None else Mux(rises, from_table, down), Mux(rises, up, 0))


def _either(condition: Value, first: int, second: int) -> Value:
    """One of two constants, as wires. Synthesis would give a multiplexer before an adder LUTs of its own."""
    wires = {(0, 0): Const(0, 1), (1, 1): Const(1, 1), (1, 0): condition, (0, 1): ~condition}
    return Cat(wires[first >> bit & 1, second >> bit & 1] for bit in range(max(first, second).bit_length()))
