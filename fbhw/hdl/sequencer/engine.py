"""The sequencer as a whole: its RAM, and who uses that in each clock."""

from amaranth import Module, Mux, Signal, signed
from amaranth.lib import wiring

from fbhw.hdl.parts.engine import Engine
from fbhw.hdl.parts.memories import ram
from fbhw.hdl.parts.registers import delayed, register, strobe
from fbhw.hdl.ports import Outline
from fbhw.hdl.sequencer.arithmetic import Arithmetic
from fbhw.hdl.sequencer.control import Control
from fbhw.hdl.sequencer.ports import Intake, Outlet
from fbhw.hdl.sequencer.program.schedule import READ_CLOCKS, SequencerSchedule


class Sequencer(Engine):
    """The program starts when a frame is whole, and always takes the same time. Only the ports ever stall."""

    def __init__(self, schedule: SequencerSchedule) -> None:
        self._schedule, self._outline = schedule, Outline("", schedule.plan, schedule.hardware)
        super().__init__(self._outline.input, self._outline.output)

    @property
    def description(self) -> str:
        schedule = self._schedule
        what = f"A sequencer: one multiply-accumulator, a program and a RAM of {schedule.ring.words} words."
        return self._outline.description(what, schedule.latency_cycles)

    @property
    def notes(self) -> dict[str, str]:
        return {
            "The input port, the program, the arithmetic and the output port.": (
                "intake control arithmetic outlet"
            ),
            "The RAM. The program has its ports first, and the streams get the clocks that are left.": (
                "ring read word write writes"
            ),
            "An instruction follows its word through the RAM and the arithmetic.": (
                "multiplies detail store stores"
            ),
            "The frames begun, computed and read, in a Gray code. The RAM holds two of output.": "frames",
            "After an early input beat or a stall, beats leave at once until a frame has neither.": "hurried",
            "High from the first saturation until reset.": "overflow",
        }

    def elaborate(self, platform: object) -> Module:
        m, schedule = Module(), self._schedule
        m.submodules.intake = intake = Intake(schedule)
        m.submodules.control = control = Control(schedule)
        m.submodules.arithmetic = arithmetic = Arithmetic(schedule)
        m.submodules.outlet = outlet = Outlet(schedule)
        memory = schedule.memories["ring"]
        m.submodules.ring = ring = ram(
            schedule.family, signed(schedule.word_bits), memory.depth, memory.storage
        )
        wiring.connect(m, wiring.flipped(self.i), intake.i)
        wiring.connect(m, outlet.o, wiring.flipped(self.o))

        write, read = ring.write_port(), ring.read_port()
        word = register(m, read.data, "word")
        to_result = READ_CLOCKS + schedule.timing.result_clocks
        stores = strobe(m, control.stores, to_result, "stores")
        store_address = delayed(m, control.address, to_result, "store_address")
        read_address = Mux(control.multiplies, control.address, outlet.address)
        m.d.comb += [
            read.addr.eq(register(m, read_address, "read_address")),
            outlet.free.eq(~control.multiplies),
            outlet.word.eq(word),
            arithmetic.word.eq(word),
            arithmetic.factor.eq(control.factor),
            arithmetic.multiplies.eq(strobe(m, control.multiplies, READ_CLOCKS, "multiplies")),
            arithmetic.detail.eq(delayed(m, control.detail, READ_CLOCKS, "detail")),
            intake.free.eq(~stores),
            write.addr.eq(register(m, Mux(stores, store_address, intake.address), "write_address")),
            write.data.eq(register(m, Mux(stores, arithmetic.result, intake.word), "write_data")),
            write.en.eq(strobe(m, stores | intake.writes, 1, "writes")),
            control.start.eq(intake.frame_whole),
        ]
        m.d.sync += self.overflow.eq(self.overflow | Mux(stores, arithmetic.clipped, 0))
        self._count_frames(m, intake, control, outlet)
        self._pace(m, intake, outlet)
        return m

    def _count_frames(self, m: Module, intake: Intake, control: Control, outlet: Outlet) -> None:
        """The ring holds two frames of output."""
        begun, done, read = (Signal(2, name=f"frames_{name}") for name in ("begun", "done", "read"))
        for frames, pulse in (begun, intake.frame_whole), (done, control.finished), (read, outlet.frame_read):
            # A Gray code: two frames on, both bits differ.
            with m.If(pulse):
                m.d.sync += [frames[0].eq(~frames[1]), frames[1].eq(frames[0])]
        m.d.comb += [intake.room.eq(begun != ~read), outlet.available.eq(done != read)]

    def _pace(self, m: Module, intake: Intake, outlet: Outlet) -> None:
        """The output keeps its beats `clocks_per_sample` apart, except while it has to catch up.

        It has to from an early input beat or a stall of the output, until a whole frame has had neither.
        """
        this_frame, last_frame = Signal(name="hurried_frame"), Signal(name="hurried_last_frame")
        hurries = intake.hurried | self.o.valid & ~self.o.ready
        m.d.sync += this_frame.eq(hurries | this_frame & ~intake.frame_whole)
        with m.If(intake.frame_whole):
            m.d.sync += last_frame.eq(this_frame)
        m.d.comb += outlet.unpaced.eq(this_frame | last_frame)
