"""The DMA adapter: how a core's streams lie in memory, and on a DMA's bus. `dma.v.j2` has its logic."""

import math
from dataclasses import dataclass
from typing import Literal

from fbhw.hdl.ports import Bus, Outline, Pin
from fbhw.rtl_templates.rendering import render

# Of AMD's AXI DMA (PG021).
_WIDEST_BUS_BITS = 1024
# Unless it is configured otherwise, its lengths have 14 bits.
_USUAL_PACKET_BYTES = 1 << 13

_Direction = Literal["input", "output"]
_OPPOSITE: dict[_Direction, _Direction] = {"input": "output", "output": "input"}


@dataclass(frozen=True)
class DmaStream:
    """A core's `port` as an array of C integers with no gaps, on a bus whose width is a power of two.

    A *unit* is the most numbers that divide both a beat of the port and one of the bus.
    """

    port: Bus

    @property
    def number_bits(self) -> int:
        return _power_of_two(self.port.word.bus_bits)

    @property
    def numbers(self) -> int:
        """In a beat of the bus: enough to keep up with the port, if any bus is so wide."""
        return min(_power_of_two(self.port.fields), _WIDEST_BUS_BITS // self.number_bits)

    @property
    def bus_bits(self) -> int:
        return self.numbers * self.number_bits

    @property
    def unit_numbers(self) -> int:
        return math.gcd(self.numbers, self.port.fields)

    @property
    def unit_bytes(self) -> int:
        return self.unit_numbers * self.number_bits // 8

    @property
    def bus_units(self) -> int:
        return self.numbers // self.unit_numbers

    @property
    def port_units(self) -> int:
        return self.port.fields // self.unit_numbers

    @property
    def frame_bytes(self) -> int:
        return self.port.frame_fields * self.number_bits // 8

    def pins(self, bus: str, last: str) -> list[Pin]:
        """Of the DMA's side, which is "s_axis" or "m_axis". `last` is what its `tlast` means."""
        ahead: _Direction = "input" if bus == "s_axis" else "output"
        numbers = f"{self.numbers} x int{self.number_bits}_t{', the earliest lowest' * (self.numbers > 1)}"
        return [
            Pin(ahead, f"{bus}_tdata", numbers, self.bus_bits),
            Pin(ahead, f"{bus}_tkeep", "High for each byte that counts", self.bus_bits // 8),
            Pin(ahead, f"{bus}_tlast", last),
            Pin(ahead, f"{bus}_tvalid", "The beat is valid"),
            Pin(_OPPOSITE[ahead], f"{bus}_tready", "The beat is taken"),
        ]


@dataclass(frozen=True)
class DmaAdapter:
    """Two blocks, one from a DMA to the `core` and one from it to a DMA, and the three wired together."""

    core: Outline

    def verilog(self) -> str:
        return render("dma.v.j2", adapter=self)

    @property
    def module(self) -> str:
        return f"{self.core.module}_dma"

    @property
    def file(self) -> str:
        return f"templates/{self.module}.v"

    @property
    def source(self) -> DmaStream:
        return DmaStream(self.core.input)

    @property
    def result(self) -> DmaStream:
        return DmaStream(self.core.output)

    @property
    def packet_frames(self) -> int:
        """The default: a power of two, and at least one."""
        return 1 << max((_USUAL_PACKET_BYTES // self.result.frame_bytes).bit_length() - 1, 0)

    @property
    def from_pins(self) -> list[Pin]:
        return [
            *self._core_pins("aclk", "aresetn"),
            *self.source.pins("s_axis", "Not used"),
            *self._facing("s_axis", "m_axis", ("tdata", "tlast", "tvalid", "tready")),
            Pin("output", "length_error", "High from the first packet of a wrong length until reset"),
        ]

    @property
    def to_pins(self) -> list[Pin]:
        return [
            *self._core_pins("aclk", "aresetn"),
            *self._facing("m_axis", "s_axis", ("tdata", "tvalid", "tready")),
            *self.result.pins("m_axis", "High on the last beat of PACKET_FRAMES frames"),
        ]

    @property
    def pins(self) -> list[Pin]:
        """Of the whole."""
        taken = [pin for pin in self.from_pins if not pin.name.startswith("m_axis")]
        given = [pin for pin in self.to_pins if pin.name.startswith("m_axis")]
        return [*taken[:-1], *given, *self._core_pins("overflow"), taken[-1]]

    def _core_pins(self, *names: str) -> list[Pin]:
        return [pin for pin in self.core.pins if pin.name in names]

    def _facing(self, bus: str, own_bus: str, signals: tuple[str, ...]) -> list[Pin]:
        """Those that are wired to these signals of the core's `bus`."""
        return [
            Pin(_OPPOSITE[pin.direction], pin.name.replace(bus, own_bus), f"The core's {pin.name}", pin.bits)
            for pin in self._core_pins(*(f"{bus}_{signal}" for signal in signals))
        ]


def _power_of_two(least: int) -> int:
    return 1 << (least - 1).bit_length()
