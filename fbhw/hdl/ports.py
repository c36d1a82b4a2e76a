"""A core as its user sees it from outside: what the text around it needs to know."""

from dataclasses import dataclass
from typing import Literal

from fbhw.bank.design import Side
from fbhw.plan.core import CorePlan
from fbhw.plan.format import Format


@dataclass(frozen=True)
class Port:
    """`bits` is None for a lone wire, which VHDL keeps apart from a vector of one."""

    direction: Literal["input", "output"]
    name: str
    meaning: str
    bits: int | None = None

    @property
    def range(self) -> str:
        return "" if self.bits is None else f"[{self.bits - 1}:0]"


@dataclass(frozen=True)
class Stream:
    carries: str
    word: Format

    @property
    def description(self) -> str:
        word = self.word
        span = f"[-{word.full_scale:g}, {word.full_scale:g})"
        return f"{self.carries} of {word.bits} bits, {word.fraction_bits} of them fraction bits, in {span}"


@dataclass(frozen=True)
class Outline:
    name: str
    plan: CorePlan

    @property
    def side(self) -> Side:
        return self.plan.side

    @property
    def module(self) -> str:
        return f"{self.name}_{self.side}"

    @property
    def input(self) -> Stream:
        return Stream("samples" if self.side == "analysis" else "subband words", self.plan.input)

    @property
    def output(self) -> Stream:
        return Stream("subband words" if self.side == "analysis" else "samples", self.plan.output)

    @property
    def band_bits(self) -> int:
        return (self.plan.bands - 1).bit_length()

    @property
    def ports(self) -> list[Port]:
        source, result = self.input, self.output
        last = f"High on band {self.plan.bands - 1}, the last of a frame"
        ports = [
            Port("input", "aclk", "Clock"),
            Port("input", "aresetn", "Synchronous reset, active low"),
            Port("input", "s_axis_tdata", f"Input, in the low {source.word.bits} bits", source.word.bus_bits),
            Port("input", "s_axis_tvalid", "The input is valid"),
            Port("output", "s_axis_tready", "The core takes the input"),
            Port("input", "s_axis_tlast", last),
            Port(
                "output",
                "m_axis_tdata",
                f"Output, {result.word.bits} bits sign-extended",
                result.word.bus_bits,
            ),
            Port("output", "m_axis_tvalid", "The output is valid"),
            Port("input", "m_axis_tready", "The receiver takes the output"),
            Port("output", "m_axis_tlast", last),
            Port("output", "m_axis_tuser", "The band's index", self.band_bits),
            Port("output", "overflow", "High from the first saturation until reset"),
            Port("output", "frame_error", "High from the first misplaced or missing tlast until reset"),
        ]
        absent = {"analysis": ("s_axis_tlast", "frame_error"), "synthesis": ("m_axis_tlast", "m_axis_tuser")}
        return [port for port in ports if port.name not in absent[self.side]]

    def net(self, port: Port) -> str:
        """What `port` is wired to where analysis feeds synthesis."""
        inner = "m_axis" if self.side == "analysis" else "s_axis"
        return f"{self.side}_overflow" if port.name == "overflow" else port.name.replace(inner, "subband")
