"""The hardware of one stage: the same for filters, folds, butterflies, rotations and reorderings."""

from functools import reduce
from operator import or_
from typing import Any

from amaranth import Cat, Const, Module, Mux, Signal, Value, signed
from amaranth.lib import stream, wiring
from amaranth.lib.wiring import In, Out

from fbhw.hdl.parts.multiplier import MultiplierPort, add_or_subtract, multiply
from fbhw.hdl.parts.registers import register
from fbhw.hdl.pipeline.delay_line import DelayLine
from fbhw.hdl.pipeline.schedule.lines import READ_CLOCKS, Line, Source
from fbhw.hdl.pipeline.schedule.operands import Operand
from fbhw.hdl.pipeline.schedule.stage import Chain, Run, StageSchedule, rounding_offset
from fbhw.hdl.pipeline.timeline import Timeline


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
            "o": Out(stream.Signature(signed(step.output.bits), always_ready=True)).array(
                len(schedule.chains)
            ),
        }
        if any(chain.saturates for chain in schedule.chains):
            members["overflow"] = Out(1)
        sharing = {f"shared{n}": run for n, run in enumerate(schedule.runs) if run.lane and run.lane.shared}
        for name, run in sharing.items():
            port = MultiplierPort(step.input.bits, run.coefficient.signed_bits, len(run.operands) > 1)
            members[name] = Out(port)
        super().__init__(members)
        self.shared: dict[Run, Any] = {run: getattr(self, name) for name, run in sharing.items()}

    def elaborate(self, platform: object) -> Module:
        m, schedule = Module(), self.schedule
        bands, clocks = schedule.step.stage.bands, schedule.clocks_per_sample
        timeline = Timeline(m, self.start, schedule.start_time, bands, clocks)
        operands = _Operands(m, timeline, self).words
        sums = _Sums(m, timeline, self, operands)
        clipped = []
        for number, (chain, output) in enumerate(zip(schedule.chains, self.o, strict=True)):
            word, overflows = sums.word(chain, f"out{number}")
            m.d.comb += [output.payload.eq(word), output.valid.eq(timeline.strobe(chain.time))]
            if chain.saturates:
                clipped.append(Mux(timeline.strobe(chain.sum_time), overflows, 0))
        if clipped:
            m.d.sync += self.overflow.eq(Cat(clipped).any())
        timeline.finish()
        return m


class _Operands:
    """The registers and delay lines that fetch every operand."""

    def __init__(self, m: Module, timeline: Timeline, block: StageBlock) -> None:
        self._m, self._timeline, self._inputs = m, timeline, block.i
        self._bits = block.schedule.step.input.bits
        self._pipelines: dict[str, list[Value]] = {}
        operands = block.schedule.operands
        self.words = [Signal(signed(self._bits), name=f"operand{n}") for n in range(len(operands))]
        for operand, word in zip(operands, self.words, strict=True):
            m.d.comb += word.eq(self._fetched(operand, word.name))

    def _fetched(self, operand: Operand, name: str) -> Value:
        parts = [self._line(line, f"{name}_line{number}") for number, line in enumerate(operand.lines)]
        for number, wait in enumerate(operand.waits):
            word = self._waited(wait.source, wait.clocks - operand.merges)
            if operand.merges:
                word = Mux(
                    self._timeline.lookup(wait.selected, operand.time - 1, f"{name}_takes{number}"), word, 0
                )
            parts.append(word)
        merged = reduce(or_, parts) if parts else Const(0)
        return register(self._m, merged, f"{name}_merged", signed(self._bits)) if operand.merges else merged

    def _waited(self, source: Source, clocks: int) -> Value:
        if source.operand is None:
            name, word = f"in{source.stream}", self._inputs[source.stream].payload
        else:
            name, word = f"operand{source.operand}", self.words[source.operand]
        pipeline = self._pipelines.setdefault(name, [word])
        while len(pipeline) <= clocks:
            pipeline.append(register(self._m, pipeline[-1], f"{name}_after{len(pipeline)}"))
        return pipeline[clocks]

    def _line(self, line: Line, name: str) -> Value:
        m, timeline, source = self._m, self._timeline, line.source
        m.submodules[name] = memory = DelayLine(line, self._bits)
        write_time, address_time = source.time + line.lag, line.time - READ_CLOCKS
        pointer_time = address_time - line.address_clocks
        valid = self._inputs[source.stream].valid if source.operand is None else timeline.strobe(write_time)
        if not line.moves_each_tick:
            valid &= timeline.lookup(line.stores, write_time, f"{name}_stores")
        m.d.comb += [
            memory.i.payload.eq(self._waited(source, line.lag)),
            memory.i.valid.eq(valid),
            memory.move.eq((timeline.strobe if line.moves_each_tick else timeline.pulse)(pointer_time - 1)),
        ]
        if line.address_clocks:
            m.d.comb += memory.back.eq(timeline.lookup(line.back, pointer_time, f"{name}_back"))
        if line.selected.constant is None:
            m.d.comb += memory.selected.eq(timeline.lookup(line.selected, address_time, f"{name}_selected"))
        return memory.word


class _Sums:
    """The multipliers and adders of every output, and its rounding and saturation."""

    def __init__(self, m: Module, timeline: Timeline, block: StageBlock, operands: list[Signal]) -> None:
        self._m, self._timeline, self._operands = m, timeline, operands
        self._step, self._shared = block.schedule.step, block.shared

    def word(self, chain: Chain, name: str) -> tuple[Value, Value]:
        """The output word, and whether the sum, a clock earlier, is beyond its range."""
        if not chain.runs:
            return Const(0), Const(0)
        step = self._step
        total: Value = Const(rounding_offset(step), signed(max(step.dropped_bits, 0) + 1))
        for number, run in enumerate(chain.runs):
            total = self._added(total, run, f"{name}_run{number}")

        bits, dropped = step.output.bits, step.dropped_bits
        whole = Signal(signed(max(len(total) - dropped, bits)), name=f"{name}_whole")
        self._m.d.comb += whole.eq(total.shift_right(dropped))
        word = whole[:bits]
        if dropped > 0:
            # Half an LSB was added, so a tie leaves no fraction, and is the one case that must not end odd.
            word = Cat(word[0] & total[:dropped].any(), word[1:])
        overflows: Value = Const(0)
        if chain.saturates:
            overflows = whole[bits - 1 :].any() & ~whole[bits - 1 :].all()
            word = Mux(overflows, Cat((~whole[-1]).replicate(bits - 1), whole[-1]), word)
        return (register(self._m, word, f"{name}_word") if chain.finishes else word), overflows

    def _added(self, total: Value, run: Run, name: str) -> Value:
        term = self._term(run, name)
        if run.bare:
            return term
        new = Signal(signed(run.sum_bits), name=f"{name}_sum", reset_less=True)
        if run.slots > 1:
            total = Mux(self._timeline.strobe(run.time), total, new)
        negated = Const(0) if run.lane else self._timeline.lookup(run.negated, run.time, f"{name}_negated")
        self._m.d.sync += new.eq(add_or_subtract(total, term, negated))
        return new

    def _term(self, run: Run, name: str) -> Value:
        term = self._product(run, name) if run.lane else self._operands[run.operands[0]]
        if run.shift.constant is None:
            shift = self._timeline.lookup(run.shift, run.product_time, f"{name}_shift")
            bits = len(term) + int(run.shift.values.max())
            term = register(self._m, term << shift, f"{name}_shifted", signed(bits))
        return term.shift_left(run.fixed_shift + (run.shift.constant or 0))

    def _product(self, run: Run, name: str) -> Value:
        m, timeline, time = self._m, self._timeline, run.operand_time
        words = [self._operands[number] for number in run.operands]
        table_time = time if run in self._shared else time + 1
        coefficient = timeline.lookup(run.coefficient, table_time, f"{name}_coefficient")
        subtract = timeline.lookup(run.negated, table_time, f"{name}_subtracts")
        active = timeline.window(table_time, run.slots, f"{name}_active")
        if run not in self._shared:
            return multiply(m, words, subtract, coefficient, active, name)
        port = self._shared[run]
        m.d.comb += [
            port.active.eq(active),
            port.first.eq(words[0]),
            port.coefficient.eq(coefficient),
        ]
        if len(words) > 1:
            m.d.comb += [port.second.eq(words[1]), port.subtract.eq(subtract)]
        return port.product
