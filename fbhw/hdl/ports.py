"""A core as its user sees it from outside: the one description of its ports.

The AXI4-Stream wrapper, the manifest, the templates and the benches all read it. It needs no Amaranth.
"""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import numpy as np

from fbhw.arrays import Ints
from fbhw.plan.core import CorePlan
from fbhw.plan.format import Format
from fbhw.plan.port import Port
from fbhw.spec.tables import HardwareSpec, Side


def words_of(kind: str, word: Format) -> str:
    """Such as "samples of 16 bits, 15 of them fraction bits, in [-1, 1)"."""
    span = f"[-{word.full_scale:g}, {word.full_scale:g})"
    return f"{kind} of {word.bits} bits, {word.fraction_bits} of them fraction bits, in {span}"


@dataclass(frozen=True)
class Pin:
    """A signal on a module's boundary. `bits` is None for a lone wire, which in VHDL is no vector of one."""

    direction: Literal["input", "output"]
    name: str
    meaning: str
    bits: int | None = None

    @property
    def range(self) -> str:
        return "" if self.bits is None else f"[{self.bits - 1}:0]"


@dataclass(frozen=True)
class Bus(Port):
    """A plan's port at the core's rate, for all its `channels`.

    `sample_beats` beats pass in `clocks_per_sample` clocks: two where the rows of a frame take turns.
    """

    carries: str
    channels: int
    rows: int
    sample_beats: int

    @property
    def row_beats(self) -> int:
        """From one `tlast` to the next."""
        return self.frame_beats // self.rows

    def marks(self, beats: int) -> dict[str, Ints]:
        """`tlast`, `tuser` and `tid` on the first `beats` beats after a reset, where there are such."""
        beat = np.arange(beats) % self.row_beats
        band, channel = np.divmod(beat * self.beat_words, self.channels)
        return {"tlast": (beat == self.row_beats - 1).astype(np.int64), "tuser": band, "tid": channel}

    @property
    def contents(self) -> str:
        """What it carries, in what parts, and their format."""
        kinds = {1: self.carries, 2: f"complex {self.carries}, with parts"}
        return words_of(kinds.get(self.parts, f"{self.carries}, with {self.parts} parts"), self.word)

    @property
    def packing(self) -> str:
        """How a beat holds more than one number, to follow the meaning of `tdata`."""
        phrases = [f"{self.beat_words} words, the earliest lowest"] if self.beat_words > 1 else []
        if self.parts == 2:
            phrases.append("the real part below the imaginary")
        elif self.parts > 2:
            phrases.append(f"{self.parts} parts to a word, the first lowest")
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
        """The samples in a beat."""
        return self.hardware.samples_per_clock

    @property
    def phases(self) -> int:
        """How many times `clocks_per_sample` a frame lasts."""
        return self.plan.bands * self.channels // self.lanes

    @cached_property
    def input(self) -> Bus:
        return self._bus(self.plan.input_port, self.plan.input_rows, has_bands=self.side == "synthesis")

    @cached_property
    def output(self) -> Bus:
        return self._bus(self.plan.output_port, self.plan.output_rows, has_bands=self.side == "analysis")

    def _bus(self, port: Port, rows: int, has_bands: bool) -> Bus:
        wide = replace(port, beat_words=port.beat_words * self.lanes)
        words = wide.slowed(self.hardware.clocks_per_sample).beat_words
        carries = self.plan.use.band_words if has_bands else "samples"
        shape = port.word, port.parts, words, port.frame_words * self.channels
        return Bus(*shape, carries, self.channels, rows, wide.beat_words // words)

    @property
    def band_bits(self) -> int:
        return (self.plan.bands - 1).bit_length()

    @property
    def channel_bits(self) -> int:
        return (self.channels - 1).bit_length()

    @property
    def pins(self) -> list[Pin]:
        source, result, analysis = self.input, self.output, self.side == "analysis"
        marked = result if analysis else source
        row = "frame" if marked.rows == 1 else "row"
        last = f"High on band {self.plan.bands - 1}, the last of a {row}"
        if self.channels * marked.beat_words > 1:
            last = f"High on the last of a {row}'s {marked.row_beats} beats"
        whose = "the beat's first word" if result.beat_words > 1 else "the word"
        taken = f"Input, in the low {source.word.bits} bits{source.packing}"
        given = f"Output, {result.word.bits} bits sign-extended{result.packing}"
        offered = [
            (True, Pin("input", "aclk", "Clock")),
            (True, Pin("input", "aresetn", "Synchronous reset, active low")),
            (True, Pin("input", "s_axis_tdata", taken, source.bus_bits)),
            (True, Pin("input", "s_axis_tvalid", "The input is valid")),
            (True, Pin("output", "s_axis_tready", "The core takes the input")),
            (not analysis, Pin("input", "s_axis_tlast", last)),
            (True, Pin("output", "m_axis_tdata", given, result.bus_bits)),
            (True, Pin("output", "m_axis_tvalid", "The output is valid")),
            (True, Pin("input", "m_axis_tready", "The receiver takes the output")),
            (analysis, Pin("output", "m_axis_tlast", last)),
            (analysis, Pin("output", "m_axis_tuser", f"The band of {whose}", self.band_bits)),
            (self.channels > 1, Pin("output", "m_axis_tid", f"The channel of {whose}", self.channel_bits)),
            (True, Pin("output", "overflow", "High from the first saturation until reset")),
            (not analysis, Pin("output", "frame_error", "High from the first wrong tlast until reset")),
        ]
        return [pin for present, pin in offered if present]

    def description(self, what: str, latency_cycles: int) -> str:
        """For the comment on a module that has the core's input and output."""
        taken, given = (words_of(bus.carries, bus.word) for bus in (self.input, self.output))
        return (
            f"{what} Input: {taken}. Output: {given}. "
            f"Latency: {latency_cycles} clocks from a frame's last beat in to its first beat out."
        )
