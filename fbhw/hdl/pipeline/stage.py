"""The hardware of one stage: the same for filters, folds, butterflies, rotations and reorderings."""

from functools import reduce
from operator import or_
from typing import Any

from amaranth import Cat, Const, Module, Mux, Signal, Value, signed
from amaranth.lib import stream, wiring
from amaranth.lib.wiring import In, Out

from fbhw.hdl.parts.adders import add_or_subtract, add_up
from fbhw.hdl.parts.registers import delayed, flag, own_register, register
from fbhw.hdl.pipeline.comments import stage_description, stage_notes
from fbhw.hdl.pipeline.delay_line import DelayLine
from fbhw.hdl.pipeline.multiplier import MultiplierPort, multiply
from fbhw.hdl.pipeline.schedule.lines import LineSchedule, Source
from fbhw.hdl.pipeline.schedule.operands import Operand
from fbhw.hdl.pipeline.schedule.sharing import Multiplier
from fbhw.hdl.pipeline.schedule.stage import StageSchedule
from fbhw.hdl.pipeline.schedule.sums import Segment, SerialSum
from fbhw.hdl.pipeline.timeline import Timeline
from fbhw.targets.adders import AdderGraph


class StageBlock(wiring.Component):
    """Computes `schedule.step` exactly as the integer model does.

    `start` pulses at the schedule's `start_time` for each frame, the streams `i` and `o` keep the times that
    the schedule gives them, and nothing stalls. `overflow`, where there is one, pulses after a saturation.
    The block holds its own multipliers, except those that it shares: `shared` has their ports.
    """

    def __init__(self, schedule: StageSchedule) -> None:
        self.schedule = schedule
        step = schedule.step
        members = {
            "start": In(1),
            "i": In(stream.Signature(signed(step.input.bits), always_ready=True)).array(len(schedule.inputs)),
            "o": Out(stream.Signature(signed(step.output.bits), always_ready=True)).array(len(schedule.sums)),
        }
        if any(one.saturates for one in schedule.sums):
            members["overflow"] = Out(1)
        sharing = {
            f"shared{number}": segment
            for number, segment in enumerate(schedule.segments)
            if segment.multiplier and segment.multiplier.shared
        }
        for name, segment in sharing.items():
            bits, pre_adds = step.input.bits, len(segment.operands) > 1
            product_bits = bits + pre_adds + segment.factor_bits
            members[name] = Out(MultiplierPort(bits, segment.coefficient.signed_bits, product_bits, pre_adds))
        super().__init__(members)
        self.shared: dict[Segment, Any] = {segment: getattr(self, name) for name, segment in sharing.items()}

    @property
    def description(self) -> str:
        return stage_description(self.schedule)

    @property
    def notes(self) -> dict[str, str]:
        return stage_notes(self.schedule)

    def elaborate(self, platform: object) -> Module:
        m, schedule = Module(), self.schedule
        timeline = Timeline(m, self.start, schedule.start_time, schedule.setup, schedule.table_storages)
        datapath, clipped = _Datapath(m, timeline, self), []
        for number, (serial, output) in enumerate(zip(schedule.sums, self.o, strict=True)):
            word, overflows = datapath.word(serial, f"out{number}")
            word = delayed(m, word, serial.waits, f"out{number}_waiting")
            m.d.comb += [output.payload.eq(word), output.valid.eq(timeline.strobe(serial.time))]
            if serial.saturates:
                beyond = Mux(timeline.strobe(serial.sum_time), overflows, 0)
                # Outputs lie far apart, so each has a register before their flags meet.
                clipped.append(flag(m, beyond, f"out{number}_clipped") if len(self.o) > 1 else beyond)
        if clipped:
            m.d.sync += self.overflow.eq(Cat(clipped).any())
        timeline.finish()
        return m


class _Datapath:
    """The registers and delay lines that fetch every operand, and the arithmetic of every output."""

    def __init__(self, m: Module, timeline: Timeline, block: StageBlock) -> None:
        self._m, self._timeline, self._inputs, self._shared = m, timeline, block.i, block.shared
        self._step, self._bits = block.schedule.step, block.schedule.step.input.bits
        self._pipelines: dict[str, list[Value]] = {}
        self._memories = {line: memory for memory in block.schedule.memories for line in memory.lines}
        self._line_words: dict[LineSchedule, Value] = {}
        operands = block.schedule.operands
        self._operands = [Signal(signed(self._bits), name=f"operand{n}") for n in range(len(operands))]
        for operand, word in zip(operands, self._operands, strict=True):
            m.d.comb += word.eq(self._fetched(operand, word.name))

    def _fetched(self, operand: Operand, name: str) -> Value:
        parts = [self._line(line, f"{name}_line{number}") for number, line in enumerate(operand.lines)]
        for number, wait in enumerate(operand.waits):
            word = self._waited(wait.source, wait.clocks - operand.merges)
            for tick in range(wait.ticks):
                older = Signal(signed(self._bits), name=f"{name}_tick{tick + 1}")
                with self._m.If(self._timeline.strobe(operand.time)):
                    self._m.d.sync += older.eq(word)
                word = older
            if operand.merges:
                takes = self._timeline.lookup(operand.timed_selected(wait), f"{name}_takes{number}")
                word = Mux(takes, word, 0)
            parts.append(word)
        merged = reduce(or_, parts) if parts else Const(0)
        return register(self._m, merged, f"{name}_merged", signed(self._bits)) if operand.merges else merged

    def _waited(self, source: Source, clocks: int) -> Value:
        if source.operand is None:
            name, word = f"in{source.stream}", self._inputs[source.stream].payload
        else:
            name, word = f"operand{source.operand}", self._operands[source.operand]
        pipeline = self._pipelines.setdefault(name, [word])
        while len(pipeline) <= clocks:
            pipeline.append(register(self._m, pipeline[-1], f"{name}_after{len(pipeline)}"))
        return pipeline[clocks]

    def _line(self, line: LineSchedule, name: str) -> Value:
        """A memory that two lines share is named after the first."""
        if line not in self._line_words:
            lines, bits = self._memories[line].lines, self._bits
            words = [self._waited(one.source, one.lag) for one in lines]
            fetched = self._memory(self._memories[line].whole, Cat(words), name)
            self._line_words |= {one: fetched[n * bits :][:bits].as_signed() for n, one in enumerate(lines)}
        return self._line_words[line]

    def _memory(self, line: LineSchedule, words: Value, name: str) -> Value:
        m, timeline, source = self._m, self._timeline, line.source
        m.submodules[name] = memory = DelayLine(line)
        stores, back, selected = line.lookups
        is_input = source.operand is None
        valid = self._inputs[source.stream].valid if is_input else timeline.strobe(line.write_time)
        if not line.moves_each_tick:
            valid &= timeline.lookup(stores, f"{name}_stores")
        moves = timeline.strobe if line.moves_each_tick else timeline.pulse
        m.d.comb += [memory.i.payload.eq(words), memory.i.valid.eq(valid)]
        m.d.comb += memory.move.eq(moves(line.pointer_time - 1))
        if line.address_clocks:
            m.d.comb += memory.back.eq(timeline.lookup(back, f"{name}_back"))
        if line.selected.constant is None:
            m.d.comb += memory.selected.eq(timeline.lookup(selected, f"{name}_selected"))
        return memory.word

    def word(self, serial: SerialSum, name: str) -> tuple[Value, Value]:
        """The output word, and whether the sum, a clock earlier, is beyond its range."""
        if not serial.segments:
            return Const(0), Const(0)
        bits, dropped, rounding = self._step.output.bits, self._step.dropped_bits, self._step.rounding
        total: Value = Const(rounding.offset(dropped), signed(max(dropped, 0) + 1))
        for number, segment in enumerate(serial.segments):
            total = self._added(total, segment, f"{name}_segment{number}")

        whole = Signal(signed(max(len(total) - dropped, bits)), name=f"{name}_whole")
        self._m.d.comb += whole.eq(total.shift_right(dropped))
        word = whole[:bits]
        if self._step.evens_ties:
            # Half an LSB was added, so a tie leaves no fraction, and is the one case that must not end odd.
            word = Cat(word[0] & total[:dropped].any(), word[1:])
        overflows: Value = Const(0)
        if serial.saturates:
            overflows = whole[bits - 1 :].any() & ~whole[bits - 1 :].all()
            word = Mux(overflows, Cat((~whole[-1]).replicate(bits - 1), whole[-1]), word)
        return (register(self._m, word, f"{name}_word") if serial.finishes else word), overflows

    def _added(self, total: Value, segment: Segment, name: str) -> Value:
        term = self._term(segment, name)
        if segment.bare:
            return term
        new = Signal(signed(segment.sum_bits), name=f"{name}_sum", reset_less=True)
        if segment.slots > 1:
            total = Mux(self._timeline.strobe(segment.time), total, new)
        subtracts = self._timeline.lookup(segment.timed_subtracts, f"{name}_negated")
        self._m.d.sync += new.eq(add_or_subtract(total, term, subtracts))
        return new

    def _term(self, segment: Segment, name: str) -> Value:
        if segment.multiplier:
            term = self._product(segment, segment.multiplier, name)
        elif segment.graph:
            term = self._weighted(segment, segment.graph, name)
        else:
            term = self._operands[segment.operands[0]]
        if segment.shift.constant is None:
            shift = self._timeline.lookup(segment.timed_shift, f"{name}_shift")
            bits = len(term) + int(segment.shift.values.max())
            term = register(self._m, term << shift, f"{name}_shifted", signed(bits))
        return term.shift_left(segment.fixed_shift + (segment.shift.constant or 0))

    def _weighted(self, segment: Segment, graph: AdderGraph, name: str) -> Value:
        values = []
        for number, (one, negated) in enumerate(zip(segment.inputs, segment.timed_negations, strict=True)):
            value, *others = (self._operands[operand] for operand in one.operands)
            if others:
                subtracts = self._timeline.lookup(negated, f"{name}_subtracts{number}")
                value = add_or_subtract(value, others[0], subtracts)
                value = register(self._m, value, f"{name}_pre_added{number}", signed(len(others[0]) + 1))
            values.append(value)
        return add_up(self._m, graph, values, name)

    def _product(self, segment: Segment, multiplier: Multiplier, name: str) -> Value:
        m, timeline = self._m, self._timeline
        words: list[Value] = [self._operands[number] for number in segment.operands]
        coefficient = timeline.lookup(segment.timed_coefficient, f"{name}_coefficient")
        subtract = timeline.lookup(segment.timed_negations[0], f"{name}_subtracts")
        active = timeline.window(segment.active_time, segment.slots, f"{name}_active")
        if not multiplier.shared:
            words = [register(m, word, f"{name}_word{number}") for number, word in enumerate(words)]
            if multiplier.setup.spreads_out and not isinstance(coefficient, Const):
                coefficient = own_register(m, coefficient, f"{name}_coefficient_own")
            return multiply(m, multiplier, words, subtract, coefficient, active, name)
        port = self._shared[segment]
        m.d.comb += [port.active.eq(active), port.first.eq(words[0]), port.coefficient.eq(coefficient)]
        if len(words) > 1:
            m.d.comb += [port.second.eq(words[1]), port.subtract.eq(subtract)]
        return port.product
