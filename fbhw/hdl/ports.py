"""A core as its user sees it from outside: the one description of its ports.

The AXI4-Stream wrapper, the manifest, the templates and the benches all read it. It needs no Amaranth.
"""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from fbhw.arrays import Ints
from fbhw.plan.core import CorePlan
from fbhw.plan.format import Format
from fbhw.spec.tables import HardwareSpec, Side


def words_of(kind: str, word: Format) -> str:
    """Such as "samples of 16 bits, 15 of them fraction bits, in [-1, 1)"."""
    span = f"[-{word.full_scale:g}, {word.full_scale:g})"
    return f"{kind} of {word.bits} bits, {word.fraction_bits} of them fraction bits, in {span}"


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
    """A beat is `lanes` words of `parts` parts, each padded to whole bytes, the earliest lowest."""

    carries: str
    word: Format
    parts: int = 1
    lanes: int = 1

    @property
    def fields(self) -> int:
        """How many numbers a beat holds."""
        return self.parts * self.lanes

    @property
    def bus_bits(self) -> int:
        return self.fields * self.word.bus_bits

    @property
    def description(self) -> str:
        return words_of(self.carries, self.word)

    @property
    def packing(self) -> str:
        """How a beat holds more than one number, to follow the meaning of its port."""
        words = f"{self.lanes} words, the earliest lowest" if self.lanes > 1 else ""
        parts = "the real part below the imaginary" if self.parts > 1 else ""
        phrases = [phrase for phrase in (words, parts) if phrase]
        return f" in each {self.word.bus_bits}: {'; '.join(phrases)}" if phrases else ""


@dataclass(frozen=True)
class Outline:
    """`plan` is that of one channel."""

    name: str
    plan: CorePlan
    hardware: HardwareSpec = field(default_factory=HardwareSpec)

    @property
    def side(self) -> Side:
        return self.plan.side

    @property
    def module(self) -> str:
        return f"{self.name}_{self.side}"

    @property
    def channels(self) -> int:
        return self.hardware.channels

    @property
    def lanes(self) -> int:
        """The words in a beat."""
        return self.hardware.samples_per_clock

    @property
    def frame_beats(self) -> int:
        return self.plan.bands * self.channels // self.lanes

    @property
    def _in_bands(self) -> str:
        return "symbols" if self.plan.use.is_transmultiplexer else "subband words"

    @property
    def input(self) -> Stream:
        carries = "samples" if self.side == "analysis" else self._in_bands
        return Stream(carries, self.plan.input, self.plan.input_parts, self.lanes)

    @property
    def output(self) -> Stream:
        carries = self._in_bands if self.side == "analysis" else "samples"
        return Stream(carries, self.plan.output, self.plan.output_parts, self.lanes)

    @property
    def band_bits(self) -> int:
        return (self.plan.bands - 1).bit_length()

    @property
    def channel_bits(self) -> int:
        return (self.channels - 1).bit_length()

    def marks(self, beats: int) -> dict[str, Ints]:
        """`tlast`, `tuser` and `tid` on the first `beats` beats after a reset, where there are such."""
        beat = np.arange(beats) % self.frame_beats
        band, channel = np.divmod(beat * self.lanes, self.channels)
        return {"tlast": (beat == self.frame_beats - 1).astype(np.int64), "tuser": band, "tid": channel}

    @property
    def ports(self) -> list[Port]:
        source, result, analysis = self.input, self.output, self.side == "analysis"
        last, whose = f"High on band {self.plan.bands - 1}, the last of a frame", "the word"
        if self.channels * self.lanes > 1:
            last = f"High on the last of a frame's {self.frame_beats} beats"
        if self.lanes > 1:
            whose = "the beat's first word"
        taken = f"Input, in the low {source.word.bits} bits{source.packing}"
        given = f"Output, {result.word.bits} bits sign-extended{result.packing}"
        offered = [
            (True, Port("input", "aclk", "Clock")),
            (True, Port("input", "aresetn", "Synchronous reset, active low")),
            (True, Port("input", "s_axis_tdata", taken, source.bus_bits)),
            (True, Port("input", "s_axis_tvalid", "The input is valid")),
            (True, Port("output", "s_axis_tready", "The core takes the input")),
            (not analysis, Port("input", "s_axis_tlast", last)),
            (True, Port("output", "m_axis_tdata", given, result.bus_bits)),
            (True, Port("output", "m_axis_tvalid", "The output is valid")),
            (True, Port("input", "m_axis_tready", "The receiver takes the output")),
            (analysis, Port("output", "m_axis_tlast", last)),
            (analysis, Port("output", "m_axis_tuser", f"The band of {whose}", self.band_bits)),
            (self.channels > 1, Port("output", "m_axis_tid", f"The channel of {whose}", self.channel_bits)),
            (True, Port("output", "overflow", "High from the first saturation until reset")),
            (not analysis, Port("output", "frame_error", "High from the first wrong tlast until reset")),
        ]
        return [port for present, port in offered if present]

    def description(self, what: str, latency_cycles: int) -> str:
        """For the comment on a module that has the core's input and output."""
        return (
            f"{what} Input: {self.input.description}. Output: {self.output.description}. "
            f"Latency: {latency_cycles} clocks from a frame's last beat in to its first beat out."
        )
