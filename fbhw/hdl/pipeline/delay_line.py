"""A delay line in a synchronous memory."""

from amaranth import Cat, Const, Module, Mux, Signal, Value, signed
from amaranth.lib import stream, wiring
from amaranth.lib.wiring import In, Out

from fbhw.hdl.parts.memories import ram
from fbhw.hdl.parts.registers import count, delayed, register
from fbhw.hdl.pipeline.schedule.lines import READ_CLOCKS, LineSchedule


class DelayLine(wiring.Component):
    """Stores the words of `i`, and reads them back from `back` places behind a pointer.

    `move` advances the pointer in the clock before `back` is given. `selected` follows
    `line.address_clocks` after `back`, and `word` two clocks after that: zero unless it is selected and was
    written since the last reset. Inputs that the line's tables hold constant are left out.
    """

    def __init__(self, line: LineSchedule) -> None:
        self._line = line
        members = {
            "i": In(stream.Signature(signed(line.word_bits), always_ready=True)),
            "move": In(1),
            "word": Out(signed(line.word_bits)),
        }
        if line.address_clocks:
            members["back"] = In(line.back.bits)
        if line.selected.constant is None:
            members["selected"] = In(1)
        super().__init__(members)

    @property
    def description(self) -> str:
        line = self._line
        kept = "every word" if line.moves_each_tick else f"{line.step} of each frame's words"
        unwritten = "A place that has not been written since the reset reads as zero. "
        return (
            f"A delay line. It stores {kept} in a RAM of {line.depth} words of "
            f"{line.word_bits} bits, and reads them back from behind a pointer. "
            f"{unwritten if line.looks_before_reset else ''}"
            f"Latency: {1 + line.address_clocks + READ_CLOCKS} clocks from a move of the pointer to the word."
        )

    def elaborate(self, platform: object) -> Module:
        m, line = Module(), self._line
        m.submodules.words = words = ram(line.family, self.word.shape(), line.depth, line.storage)
        write, read = words.write_port(), words.read_port()

        address, keep = self._address(m)
        if line.write_follows:
            write_pointer = delayed(m, address, line.write_follows, "write_pointer")
        else:
            write_pointer = Signal(range(line.depth), name="write_pointer")
            count(m, write_pointer, self.i.valid, line.depth)
        m.d.comb += [write.addr.eq(write_pointer), write.data.eq(self.i.payload), write.en.eq(self.i.valid)]

        if line.selected.constant is None:
            keep &= self.selected
        m.d.comb += read.addr.eq(address)
        word = read.data
        if line.looks_before_reset or line.selected.constant is None:
            word = Mux(register(m, ~keep, "blank"), 0, word)
        m.d.comb += self.word.eq(register(m, word, "fetched", self.word.shape()))
        return m

    def _address(self, m: Module) -> tuple[Value, Value]:
        """The read address, and whether that place has been written."""
        line = self._line
        first_lap, first_place = divmod(line.first_pointer, line.depth)
        pointer = Signal(range(line.depth), init=first_place)
        wraps = count(m, pointer, self.move, line.depth, line.step)

        # A thermometer code: bit n says that the pointer has wrapped more than n times.
        wrapped = Signal(max(0, (line.address_clocks > 0) - first_lap) if line.looks_before_reset else 0)
        if len(wrapped):
            with m.If(self.move & wraps):
                m.d.sync += wrapped.eq(Cat(1, wrapped))

        def reached(lap: int) -> Value:
            return wrapped[lap - first_lap - 1] if lap > first_lap and len(wrapped) else Const(1)

        if not line.address_clocks:
            return pointer, reached(0)
        place = register(m, pointer - self.back, "place", signed(len(pointer) + 1))
        before_lap = place[-1]
        written = Const(1)
        if len(wrapped):
            written = Mux(before_lap, register(m, reached(1), "lap_1"), register(m, reached(0), "lap_0"))
        if line.address_clocks == 1:
            return place[:-1], written
        address = register(m, place + Mux(before_lap, line.depth, 0), "address", pointer.shape())
        return address, delayed(m, written, 1 if len(wrapped) else 0, "written")
