"""Small pieces of sequential logic that every block uses."""

from amaranth import Const, Module, Mux, Shape, Signal, Value

UNMERGED = "unmerged"
"""Marks a register whose flip-flops the Verilog tells synthesis to keep."""


def register(m: Module, value: Value, name: str, shape: Shape | None = None) -> Signal:
    """`value`, a clock later. It has no reset: nothing reads data that no strobe vouches for."""
    held = Signal(value.shape() if shape is None else shape, name=name, reset_less=True)
    m.d.sync += held.eq(value)
    return held


def own_register(m: Module, value: Value, name: str) -> Signal:
    """A `register` that synthesis must not merge with an equal one, since their users lie far apart."""
    held = register(m, value, name)
    held.attrs[UNMERGED] = 1
    return held


def delayed(m: Module, value: Value, clocks: int, name: str) -> Value:
    for clock in range(clocks):
        value = register(m, value, f"{name}_{clock + 1}")
    return value


def flag(m: Module, value: Value, name: str) -> Signal:
    """`value`, a clock later. Unlike data, it is cleared by a reset."""
    held = Signal(len(value), name=name)
    m.d.sync += held.eq(value)
    return held


def strobe(m: Module, value: Value, clocks: int, name: str) -> Value:
    for clock in range(clocks):
        value = flag(m, value, f"{name}_{clock + 1}")
    return value


def named(m: Module, value: Value, name: str) -> Signal:
    """`value` itself, under a name that the Verilog keeps."""
    signal = Signal(value.shape(), name=name)
    m.d.comb += signal.eq(value)
    return signal


def count(
    m: Module, counter: Signal, enable: Value, modulus: int, step: int | Value = 1, aligned: bool = True
) -> Value:
    """Advance `counter` by `step` modulo `modulus` when enabled. Returns whether it is about to wrap.

    It is `aligned` if it and the modulus are multiples of the step, so that it always wraps to zero.
    """
    moved, overflows = counter + step, modulus == 1 << len(counter)
    with m.If(enable):
        if isinstance(step, int) and (aligned or step == 1):
            wraps = counter == modulus - step
            m.d.sync += counter.eq(moved)
            if not overflows:
                with m.If(wraps):
                    m.d.sync += counter.eq(0)
        else:
            wraps = counter >= modulus - step if isinstance(step, int) else moved >= modulus
            m.d.sync += counter.eq(moved if overflows else Mux(wraps, moved - modulus, moved))
    return wraps


def countdown(m: Module, start: Value, steps: int, name: str, step: Value | None = None) -> Signal:
    """Minus the steps left since `start`, so that its sign says "busy". With no `step`, each clock is one.

    It rests at zero because on an iCE40 a bit that resets to one breaks the carry chain.
    """
    left = Signal(range(-max(steps, 1), 1), name=name)
    with m.If(start):
        m.d.sync += left.eq(-steps)
    with m.Elif(left[-1] if step is None else step):
        m.d.sync += left.eq(left + 1)
    return left


class BandCounter:
    """The `band` and the `channel` of word `lane` of each beat. A reset leaves it at `first_beat`.

    `name` has a `{}` for either word.
    """

    def __init__(
        self,
        m: Module,
        enable: Value,
        bands: int,
        channels: int,
        lanes: int,
        lane: int = 0,
        first_beat: int = 0,
        name: str = "{}",
    ) -> None:
        self._frame_words, self._channels, self._lanes, self._lane = bands * channels, channels, lanes, lane
        band, channel = self._place(first_beat)
        band_step, channel_step = divmod(lanes, channels)
        self.band: Value = Const(band, range(bands))
        self.channel: Value = Const(channel, range(channels))
        carry: Value = Const(0)
        if channel_step:
            self.channel = Signal(range(channels), init=channel, name=name.format("channel"))
            carry = count(m, self.channel, enable, channels, channel_step, aligned=False)
        if bands > 1 and lanes < self._frame_words:
            self.band = Signal(range(bands), init=band, name=name.format("band"))
            if band_step:
                step = band_step + carry if channel_step else band_step
                count(m, self.band, enable, bands, step, aligned=False)
            else:
                count(m, self.band, enable & carry, bands)

    def _place(self, beat: int) -> tuple[int, int]:
        return divmod((beat * self._lanes + self._lane) % self._frame_words, self._channels)

    def is_at(self, beat: int) -> Value:
        band, channel = self._place(beat)
        return (self.band == band) & (self.channel == channel)
