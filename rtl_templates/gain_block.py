"""The per-band gain block: its ports, how its lanes find their gains, and its Verilog."""

import math
from dataclasses import dataclass, replace

from fbhw.formats.gains import GAIN
from fbhw.hdl.ports import Bus, Outline, Pin
from fbhw.rtl_templates.rendering import render


@dataclass(frozen=True)
class GainBlock:
    """It takes the output stream of the `analysis` core, and gives a stream of the same kind.

    Neighbouring lanes that always share a band are a *group*, which has one memory of gains.
    """

    analysis: Outline

    def verilog(self) -> str:
        return render("gains.v.j2", block=self, gain=GAIN)

    @property
    def module(self) -> str:
        return f"{self.analysis.name}_gains"

    @property
    def stream(self) -> Bus:
        return self.analysis.output

    @property
    def group_lanes(self) -> int:
        return math.gcd(self.stream.channels, self.stream.beat_words)

    @property
    def groups(self) -> int:
        return self.stream.beat_words // self.group_lanes

    @property
    def is_aligned(self) -> bool:
        """Whether group g always has the band of group 0, plus g."""
        return self.groups == 1 or self.group_lanes == self.analysis.channels

    @property
    def stride_bits(self) -> int:
        """How many low bits of a group's band never change, and so need not address its memory."""
        return (self.groups & -self.groups).bit_length() - 1 if self.is_aligned else 0

    @property
    def marks(self) -> list[Pin]:
        """What passes through unchanged, named without its bus."""
        ports = (replace(port, name=port.name.removeprefix("m_axis_")) for port in self.analysis.pins)
        return [port for port in ports if port.name in ("tlast", "tuser", "tid")]

    @property
    def mark_bits(self) -> int:
        return sum(mark.bits or 1 for mark in self.marks)

    @property
    def ports(self) -> list[Pin]:
        core = {port.name: port for port in self.analysis.pins}
        taken = f"Input, in the low {self.stream.word.bits} bits{self.stream.packing}"
        unity = 1 << GAIN.fraction_bits
        return [
            core["aclk"],
            core["aresetn"],
            Pin("input", "gain_write", "Make gain_word the gain of gain_band"),
            Pin("input", "gain_band", "The band to write", self.analysis.band_bits),
            Pin("input", "gain_word", f"Its gain, signed; {unity} is unity", GAIN.bits),
            Pin("input", "s_axis_tdata", taken, self.stream.bus_bits),
            core["s_axis_tvalid"],
            Pin("output", "s_axis_tready", "The block takes the input"),
            *(replace(mark, direction="input", name=f"s_axis_{mark.name}") for mark in self.marks),
            *(port for name, port in core.items() if name.startswith("m_axis")),
            core["overflow"],
        ]
