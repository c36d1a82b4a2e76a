"""The FIFO between a pipeline that never stalls and an output that may."""

from amaranth import Cat, Module, Signal
from amaranth.lib import stream, wiring
from amaranth.lib.wiring import In, Out

from fbhw.hdl.parts.memories import ram
from fbhw.hdl.parts.registers import count
from fbhw.targets.families import Family, Storage


class OutputFifo(wiring.Component):
    """Offers a beat three clocks after it came. The writer must see to it that at most `depth` are inside.

    Amaranth's own FIFOs give out the memory's port as it is; this one has a register after it, without which
    a block RAM would set the core's clock rate.
    """

    def __init__(self, family: Family, beat_bits: int, depth: int, storage: Storage | None = None) -> None:
        self._family, self._depth, self._storage = family, depth, storage
        taken, given = stream.Signature(beat_bits, always_ready=True), stream.Signature(beat_bits)
        super().__init__({"i": In(taken), "o": Out(given)})

    @property
    def description(self) -> str:
        return (
            f"The output FIFO: up to {self._depth} beats of {len(self.o.payload)} bits wait here "
            "while the receiver stalls. Latency: 3 clocks."
        )

    def elaborate(self, platform: object) -> Module:
        m, depth = Module(), self._depth
        m.submodules.words = words = ram(self._family, self.o.payload.shape(), depth, self._storage)
        write, read = words.write_port(), words.read_port()
        write_pointer = Signal(range(depth))
        read_pointer = Signal(range(depth))
        # Minus the beats in the memory, so that its sign says that there is one.
        level = Signal(range(-depth, 1))
        fetched = Signal()

        advances = self.o.ready | ~self.o.valid
        fetches = advances & level[-1]
        count(m, write_pointer, self.i.valid, depth)
        count(m, read_pointer, fetches, depth)
        m.d.comb += [write.addr.eq(write_pointer), write.data.eq(self.i.payload), write.en.eq(self.i.valid)]
        m.d.comb += [read.addr.eq(read_pointer), read.en.eq(advances)]
        with m.If(self.i.valid != fetches):
            m.d.sync += level.eq(level + Cat(1, self.i.valid).as_signed())
        with m.If(advances):
            m.d.sync += [fetched.eq(level[-1]), self.o.valid.eq(fetched)]
            with m.If(fetched):
                m.d.sync += self.o.payload.eq(read.data)
        return m
