"""Everything that has been decided about a sequencer, and the figures that follow from it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from fbhw.hdl.sequencer.program.assembly import FETCH_CLOCKS, Assembly, assemble
from fbhw.hdl.sequencer.program.cost import price
from fbhw.hdl.sequencer.program.encoding import Program, encode
from fbhw.hdl.sequencer.program.loops import Loops
from fbhw.hdl.sequencer.program.memories import Memory, MemoryName
from fbhw.hdl.sequencer.program.pieces import Cut
from fbhw.hdl.sequencer.program.ring import Ring, place_words
from fbhw.hdl.sequencer.program.sums import Sums
from fbhw.hdl.sequencer.program.table import Motion
from fbhw.hdl.sequencer.program.timing import READ_CLOCKS, Timing
from fbhw.plan.core import CorePlan
from fbhw.spec.tables import HardwareSpec
from fbhw.targets.cost import Cost
from fbhw.targets.families import FAMILIES, Family
from fbhw.targets.products import Product

if TYPE_CHECKING:
    from fbhw.hdl.parts.engine import Engine


@dataclass(frozen=True, eq=False)
class SequencerSchedule:
    """`plan` is that of one channel. The program runs once for each channel when a frame is whole.

    The memories named in `in_blocks` get spare words, so that a tool makes them of block RAM alone.
    """

    plan: CorePlan
    hardware: HardwareSpec
    sums: Sums
    stages: Sequence[Loops]
    cut: Cut
    product: Product
    in_blocks: frozenset[MemoryName] = frozenset()

    @property
    def family(self) -> Family:
        return FAMILIES[self.hardware.target]

    @property
    def word_bits(self) -> int:
        return self.sums.word_bits

    @cached_property
    def ring(self) -> Ring:
        return place_words(self.sums, self.hardware.channels)

    @cached_property
    def assembly(self) -> Assembly:
        return assemble(self.sums, self.stages, self.ring, self.cut, self._timing(False).store_clocks)

    @cached_property
    def program(self) -> Program:
        pieces = self.cut.data_pieces(max(stage.input_bits for stage in self.sums.stages))
        return encode(self.assembly, self.ring.address_bits, self.word_bits, self.product.bits[1], pieces)

    @cached_property
    def memories(self) -> Mapping[MemoryName, Memory]:
        program = self.program
        needed: dict[MemoryName, Memory] = {
            "ring": Memory(self.ring.words, self.word_bits),
            "program": Memory.rom(self.family, program.words, program.instruction_bits),
            "table": Memory.rom(self.family, program.table, program.table_bits),
        }
        return {
            name: memory.without_luts(self.family) if name in self.in_blocks else memory
            for name, memory in needed.items()
            if memory.depth
        }

    @cached_property
    def timing(self) -> Timing:
        return self._timing(any(one.motion == Motion.FROM_TABLE for one in self.assembly.instructions))

    def _timing(self, scatters: bool) -> Timing:
        return Timing(self.product.clocks, any(stage.saturates for stage in self.sums.stages), scatters)

    @property
    def accumulator_bits(self) -> int:
        return self.assembly.largest_sum.bit_length() + 1

    @property
    def latency_cycles(self) -> int:
        to_first_instruction = self.plan.input_parts + 1 + FETCH_CLOCKS
        to_last_end = self.hardware.channels * self.assembly.clocks - 1 - FETCH_CLOCKS
        to_first_beat = self.timing.finished + 2 + READ_CLOCKS + self.plan.output_parts
        return to_first_instruction + to_last_end + to_first_beat

    @property
    def reset_cycles(self) -> int:
        """The input port clears the RAM."""
        return self.ring.words * self.plan.input_parts + 1

    @property
    def fastest_clocks_per_sample(self) -> int:
        """A frame is done before the next is whole, and the ports use the RAM between two sums."""
        reading = self.plan.output_parts * (self.assembly.longest_sum + 1) + READ_CLOCKS + 2
        writing = 2 * self.plan.input_parts + 3
        return max(-(-self.latency_cycles // self.ring.frame_words), reading, writing)

    @property
    def multiplier_widths(self) -> list[tuple[int, int]]:
        return [self.product.bits]

    @cached_property
    def cost(self) -> Cost:
        return price(self)

    def engine(self) -> "Engine":
        from fbhw.hdl.sequencer.engine import Sequencer

        return Sequencer(self)
