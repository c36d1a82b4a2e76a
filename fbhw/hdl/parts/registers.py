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


def count(m: Module, counter: Signal, enable: Value, modulus: int, step: int = 1) -> Value:
    """Advance `counter` by `step` modulo `modulus` when enabled. Returns whether it is about to wrap."""
    at_last = counter == modulus - step
    with m.If(enable):
        m.d.sync += counter.eq(counter + step)
        if modulus != 1 << len(counter):
            with m.If(at_last):
                m.d.sync += counter.eq(0)
    return at_last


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
            carry = _step(m, self.channel, enable, channels, channel_step)
        if bands > 1 and lanes < self._frame_words:
            self.band = Signal(range(bands), init=band, name=name.format("band"))
            if band_step:
                _step(m, self.band, enable, bands, band_step + carry if channel_step else band_step)
            else:
                count(m, self.band, enable & carry, bands)

    def _place(self, beat: int) -> tuple[int, int]:
        return divmod((beat * self._lanes + self._lane) % self._frame_words, self._channels)

    def is_at(self, beat: int) -> Value:
        band, channel = self._place(beat)
        return (self.band == band) & (self.channel == channel)


def _step(m: Module, counter: Signal, enable: Value, modulus: int, step: int | Value) -> Value:
    """As `count`, but from any value and by any step."""
    if isinstance(step, int) and step == 1:
        return count(m, counter, enable, modulus)
    moved = counter + step
    wraps = counter >= modulus - step if isinstance(step, int) else moved >= modulus
    with m.If(enable):
        m.d.sync += counter.eq(moved if modulus == 1 << len(counter) else Mux(wraps, moved - modulus, moved))
    return wraps
