"""The per-band gain block: its ports, how its lanes find their gains, its cost and its Verilog."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property

from fbhw.formats.gains import GAIN
from fbhw.hdl.ports import Bus, Outline, Pin
from fbhw.results.manifest import Estimate, GainBlockRecord
from fbhw.rtl_templates.gain_product import SerialProduct, ShapedProduct, gain_product
from fbhw.rtl_templates.rendering import render
from fbhw.targets.budget import Budget
from fbhw.targets.cost import Cost, logic, total
from fbhw.targets.fabric import counter
from fbhw.targets.families import FAMILIES, Family
from fbhw.targets.memories import Placement, place_ram, storages

GAINS_PATH = "templates/{}_gains.v"


@dataclass(frozen=True)
class GainBlock:
    """It takes the output stream of the `analysis` core, and gives a stream of the same kind.

    Neighbouring lanes that always share a band are a *group*, which has one memory of gains. The block keeps
    the core's rate, on no more DSP blocks and block RAMs than are `spare`.
    """

    analysis: Outline
    spare: Budget = field(default_factory=Budget)

    def verilog(self) -> str:
        return render("gains.v.j2", block=self, gain=GAIN)

    @property
    def module(self) -> str:
        return f"{self.analysis.name}_gains"

    @property
    def stream(self) -> Bus:
        return self.analysis.output

    @property
    def turns(self) -> int:
        """The fields that share a multiplier: both parts of a word, if a beat has two clocks."""
        return 2 if self.stream.parts == 2 and self._beat_clocks >= 2 else 1

    @cached_property
    def product(self) -> ShapedProduct | SerialProduct:
        most = self.spare.dsp_blocks and self.spare.dsp_blocks // self._products
        return gain_product(self._family, self.stream.word.bits, self._beat_clocks // self.turns, most)

    @property
    def clocks_per_beat(self) -> int:
        return self.turns * self.product.step_clocks

    @property
    def latency_cycles(self) -> int:
        """From the clock that takes a beat to that which offers it."""
        return (self.product.stages + 1 + self.turns) * self.product.step_clocks + 1

    @property
    def memory(self) -> Placement:
        """Of a group's gains."""
        smallest, most = place_ram(self._family, self._gains, GAIN.bits), self.spare.block_rams
        if most is None or smallest.cost.block_rams * self.groups <= most:
            return smallest
        return place_ram(self._family, self._gains, GAIN.bits, storages(self._family, writable=True)[0])

    @property
    def memory_attributes(self) -> dict[str, str]:
        """A gain may be read in the clock that writes it, so no tool is told that it never is."""
        orders = self.memory.attributes.items()
        return {key: value.removesuffix(",no_rw_check") for key, value in orders if value != "no_rw_check"}

    @property
    def cost(self) -> Cost:
        bits, product = self.stream.word.bits, self.product
        rounded_bits, beat_bits = (
            bits + GAIN.bits - GAIN.fraction_bits,
            self.mark_bits + self.stream.fields * bits,
        )
        rounding = logic(rounded_bits, GAIN.fraction_bits // 3 + bits + 4, bits + rounded_bits)
        sharing = logic(0, bits + 3, 2 * bits + 2) if self.turns > 1 else Cost()
        # Block RAM cannot be read in the clock that writes it, so the tool holds the write back a clock.
        bypass = logic(0, GAIN.bits + 4, 2 * GAIN.bits + 8) if self.memory.storage == "block" else Cost()
        control = logic(0, beat_bits + 10, 2 * beat_bits + (self.mark_bits + 1) * (product.stages + 2))
        steps = counter(self._family, product.step_clocks)
        memories = [self.memory.cost, bypass] * self.groups
        return total([control, steps, *memories, *[product.cost, rounding, sharing] * self._products])

    @property
    def record(self) -> GainBlockRecord:
        cost = self.cost
        return GainBlockRecord(
            module=self.module,
            file=GAINS_PATH.format(self.analysis.name),
            clocks_per_beat=self.clocks_per_beat,
            latency_cycles=self.latency_cycles,
            multipliers=cost.multipliers,
            dsp_blocks=cost.dsp_blocks,
            estimated=Estimate.of(cost),
        )

    @property
    def _family(self) -> Family:
        return FAMILIES[self.analysis.hardware.target]

    @property
    def _beat_clocks(self) -> int:
        return self.analysis.hardware.clocks_per_sample // self.stream.sample_beats

    @property
    def _products(self) -> int:
        return self.stream.fields // self.turns

    @property
    def _gains(self) -> int:
        return self.analysis.plan.bands >> self.stride_bits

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
