"""An analysis or a synthesis core, with Amaranth streams."""

from amaranth import Cat, Module, Signal, Value, signed
from amaranth.lib import data, stream, wiring
from amaranth.lib.wiring import In, Out

from fbhw.hdl.parts.fifo import OutputFifo
from fbhw.hdl.parts.multiplier import SharedMultiplier
from fbhw.hdl.parts.registers import count, register
from fbhw.hdl.pipeline.schedule import schedule_core
from fbhw.hdl.pipeline.stage import StageBlock
from fbhw.hdl.pipeline.timeline import Timeline
from fbhw.plan.core import CorePlan


def subband_layout(word_bits: int, bands: int) -> data.StructLayout:
    return data.StructLayout({"data": signed(word_bits), "band": range(bands), "last": 1})


class Core(wiring.Component):
    """Runs `plan` in the `sync` domain, a word every `clocks_per_sample` clocks, as the integer model does.

    Samples are signed words. Subbands have `data`, `band` and `last`; synthesis keeps its own count of the
    bands, and reads `last` only to raise `frame_error`. `overflow` is high from the first saturation until
    reset. `schedule` has the latency, the multipliers and the memory.

    Only the ports ever stall. A frame enters the pipeline when it is whole, and words are taken only while
    the output FIFO has room for all that is on its way.
    """

    def __init__(self, plan: CorePlan, clocks_per_sample: int = 1) -> None:
        self.plan, self.schedule = plan, schedule_core(plan, clocks_per_sample)
        if plan.side == "analysis":
            shapes = signed(plan.input.bits), subband_layout(plan.output.bits, plan.bands)
        else:
            shapes = subband_layout(plan.input.bits, plan.bands), signed(plan.output.bits)
        members = {
            "i": In(stream.Signature(shapes[0])),
            "o": Out(stream.Signature(shapes[1])),
            "overflow": Out(1),
        }
        super().__init__(members | ({"frame_error": Out(1)} if plan.side == "synthesis" else {}))

    def elaborate(self, platform: object) -> Module:
        m, schedule = Module(), self.schedule
        blocks = {stage: StageBlock(stage) for stage in schedule.stages}
        m.submodules.fifo = fifo = OutputFifo(self.plan.output.bits, schedule.fifo_words)

        entry = stream.Signature(signed(self.plan.input.bits), always_ready=True).create()
        timeline = Timeline(m, self._take(m, entry), 0, self.plan.bands, schedule.clocks_per_sample)
        streams = [entry]
        for stage, block in blocks.items():
            m.submodules[stage.step.stage.name.partition("_")[2]] = block
            m.d.comb += block.start.eq(timeline.pulse(stage.start_time))
            for source, sink in zip(streams, block.i, strict=True):
                wiring.connect(m, source, sink)
            streams = block.o
        wiring.connect(m, streams[0], fifo.i)
        timeline.finish()

        for number, users in enumerate(schedule.lanes.values()):
            if len(users) > 1:
                ports = [blocks[stage].shared[run] for stage, run in users]
                shared = SharedMultiplier([port.signature for port in ports])
                m.submodules[f"multiplier{number}"] = shared
                for port, user in zip(ports, shared.users, strict=True):
                    wiring.connect(m, port, user)

        overflows = [block.overflow for block in blocks.values() if hasattr(block, "overflow")]
        if overflows:
            m.d.sync += self.overflow.eq(Cat(self.overflow, *overflows).any())
        else:
            m.d.comb += self.overflow.eq(0)
        self._offer(m, fifo.o)
        self._pace(m, entry.valid)
        return m

    def _take(self, m: Module, entry: stream.Interface) -> Value:
        """Registers the input into `entry`, and returns a pulse that follows each frame's last word."""
        analysis = self.plan.side == "analysis"
        m.d.comb += entry.payload.eq(
            register(m, self.i.payload if analysis else self.i.payload.data, "taken")
        )
        m.d.sync += entry.valid.eq(self.i.valid & self.i.ready)
        words_taken, frame_whole = Signal(range(self.plan.bands)), Signal()
        at_last = count(m, words_taken, entry.valid, self.plan.bands)
        m.d.sync += frame_whole.eq(entry.valid & at_last)
        if not analysis:
            marked_last = register(m, self.i.payload.last, "marked_last")
            with m.If(entry.valid):
                m.d.sync += self.frame_error.eq(self.frame_error | (marked_last != at_last))
        return frame_whole

    def _offer(self, m: Module, words: stream.Interface) -> None:
        m.d.comb += [self.o.valid.eq(words.valid), words.ready.eq(self.o.ready)]
        if self.plan.side == "synthesis":
            m.d.comb += self.o.payload.eq(words.payload)
            return
        band, last = Signal(range(self.plan.bands)), Signal()
        given = words.valid & words.ready
        count(m, band, given, self.plan.bands)
        with m.If(given):
            m.d.sync += last.eq(band == self.plan.bands - 2)
        m.d.comb += self.o.payload.eq(Cat(words.payload, band, last))

    def _pace(self, m: Module, taken: Value) -> None:
        """Ready in one clock of each sample, the same for all frames, while there is room."""
        schedule = self.schedule
        limit = schedule.words_in_flight
        room = Signal(range(limit - schedule.fifo_words - 1, limit), init=limit - 1)
        given = Signal()
        m.d.sync += given.eq(self.o.valid & self.o.ready)
        with m.If(given != taken):
            m.d.sync += room.eq(room + Cat(1, taken).as_signed())
        ready = ~room[-1]
        if schedule.clocks_per_sample > 1:
            pause = Signal(range(-1, schedule.clocks_per_sample - 1), init=-1)
            m.d.sync += pause.eq(pause - 1)
            with m.If(pause[-1]):
                m.d.sync += pause.eq(schedule.clocks_per_sample - 2)
            ready &= pause[-1]
        m.d.sync += self.i.ready.eq(ready)
