"""The pipeline as a whole: its stages in a row, and the flow control around them."""

from amaranth import Cat, Module, Mux, Signal, Value, signed
from amaranth.lib import stream, wiring

from fbhw.hdl.parts.engine import Engine
from fbhw.hdl.parts.fifo import OutputFifo
from fbhw.hdl.parts.registers import count, countdown, flag, register, strobe
from fbhw.hdl.pipeline.comments import stage_purpose
from fbhw.hdl.pipeline.multiplier import SharedMultiplier
from fbhw.hdl.pipeline.schedule.core import PipelineSchedule
from fbhw.hdl.pipeline.stage import StageBlock
from fbhw.hdl.pipeline.timeline import Timeline
from fbhw.hdl.ports import Outline


class Pipeline(Engine):
    """Only the ports ever stall. A frame enters the stages when it is whole, and beats are taken only while
    the output FIFO has room for all that is on its way.
    """

    def __init__(self, schedule: PipelineSchedule) -> None:
        self._schedule = schedule
        super().__init__(schedule.input, schedule.output)

    @property
    def description(self) -> str:
        plan = self._schedule.plan
        stages = ", ".join(step.stage.name for step in plan.steps)
        what = f"A pipeline that never stalls, of the stages {stages}; a FIFO follows it."
        return Outline("", plan).description(what, self._schedule.latency_cycles)

    @property
    def notes(self) -> dict[str, str]:
        return {
            "The input. A beat is taken only while the FIFO has room for all that is on its way.": (
                "i entry taken beats given due pause"
            ),
            **{stage_purpose(step.stage): step.stage.name for step in self._schedule.plan.steps},
            "The multipliers that stages share.": "multiplier",
            "The output.": "fifo o overflow",
            "Timing. A frame's clock 0 is that of frame_whole, and pulse_tN, at clock N, starts a stage.": "",
        }

    def elaborate(self, platform: object) -> Module:
        m, schedule = Module(), self._schedule
        blocks = {stage: StageBlock(stage) for stage in schedule.stages}
        fifo = OutputFifo(
            schedule.setup.family, schedule.beat_bits, schedule.fifo_beats, schedule.fifo_storage
        )
        m.submodules.fifo = fifo

        beat, takes, wants_half = list(self.i.payload), self.i.valid & self.i.ready, None
        if schedule.halves_input:
            beat, takes, wants_half = _joined(m, beat, takes)
        taken = flag(m, takes, "taken")
        beats_taken = Signal(range(max(schedule.setup.phases, 2)))
        at_last = count(m, beats_taken, taken, schedule.setup.phases)
        timeline = Timeline(m, flag(m, taken & at_last, "frame_whole"), 0, schedule.setup)
        streams = self._entries(m, beat, taken)
        for stage, block in blocks.items():
            m.submodules[stage.step.stage.name] = block
            m.d.comb += block.start.eq(timeline.pulse(stage.start_time))
            for source, sink in zip(streams, block.i, strict=True):
                wiring.connect(m, source, sink)
            streams = block.o
        timeline.finish()

        words, valid = Cat(streams[n].payload for n in schedule.plan.output_port.streams), streams[0].valid
        if schedule.halves_output:
            words, valid = _halved(m, words, valid)
        m.d.comb += [
            fifo.i.payload.eq(words),
            fifo.i.valid.eq(valid),
            self.o.payload.eq(fifo.o.payload),
            self.o.valid.eq(fifo.o.valid),
            fifo.o.ready.eq(self.o.ready),
        ]
        for number, (multiplier, users) in enumerate(schedule.multipliers.items()):
            if multiplier.shared:
                ports = [blocks[stage].shared[segment] for stage, segment in users]
                shared = SharedMultiplier(multiplier, [port.signature for port in ports])
                m.submodules[f"multiplier_{number}"] = shared
                for port, user in zip(ports, shared.users, strict=True):
                    wiring.connect(m, port, user)

        overflows = [block.overflow for block in blocks.values() if hasattr(block, "overflow")]
        if overflows:
            m.d.sync += self.overflow.eq(Cat(self.overflow, *overflows).any())
        else:
            m.d.comb += self.overflow.eq(0)
        self._pace(m, taken, wants_half)
        return m

    def _entries(self, m: Module, beat: list[Value], taken: Value) -> list[stream.Interface]:
        """The plan's input streams, a clock after the port."""
        plan, entries = self._schedule.plan, []
        words = stream.Signature(signed(plan.input.bits), always_ready=True)
        for number, field in enumerate(plan.input_port.streams.argsort().tolist()):
            entry = words.create(path=("entry", number))
            word = register(m, beat[field], f"taken_word{number}")
            m.d.comb += [entry.payload.eq(word), entry.valid.eq(taken)]
            entries.append(entry)
        return entries

    def _pace(self, m: Module, taken: Value, wants_half: Value | None) -> None:
        """Ready in one clock of each sample, the same for all frames, while there is room.

        The first half of a beat is taken in any clock: it only waits for the second.
        """
        schedule, clocks = self._schedule, self._schedule.setup.clocks
        inside = Signal(range(schedule.fifo_beats + 1), name="beats_inside")
        given = Signal()
        gives = self.o.valid & self.o.ready
        if schedule.halves_output:
            gives &= count(m, Signal(name="given_half"), gives, 2)
        m.d.sync += given.eq(gives)
        with m.If(given != taken):
            m.d.sync += inside.eq(inside + Cat(1, given).as_signed())
        ready = inside < schedule.beats_in_flight
        if clocks > 1:
            due = Signal()
            m.d.comb += due.eq(~countdown(m, due, clocks - 1, "pause")[-1])
            ready &= due
        m.d.sync += self.i.ready.eq(ready if wants_half is None else ready | wants_half)


def _joined(m: Module, half: list[Value], takes: Value) -> tuple[list[Value], Value, Value]:
    """Two beats as one: its fields, when it is whole, and whether the next clock's would be a first half."""
    holds = Signal(name="taken_half")
    first = [Signal(field.shape(), name=f"taken_first{n}", reset_less=True) for n, field in enumerate(half)]
    count(m, holds, takes, 2)
    with m.If(~holds):
        m.d.sync += [held.eq(field) for held, field in zip(first, half, strict=True)]
    return [*first, *half], takes & holds, holds == takes


def _halved(m: Module, words: Value, valid: Value) -> tuple[Value, Value]:
    """A beat as two, in this clock and the next, and when they are valid."""
    bits, second_is_due = len(words) // 2, strobe(m, valid, 1, "fifo_second_due")
    return Mux(second_is_due, register(m, words[bits:], "fifo_second"), words[:bits]), valid | second_is_due
