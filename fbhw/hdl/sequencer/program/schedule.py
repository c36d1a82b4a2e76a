"""The schedule of a sequencer: the narrowest multiplier that keeps the rate, and its program."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from fbhw.hdl.backend import TooSlow
from fbhw.hdl.sequencer.program.assembly import FETCH_CLOCKS, Assembly, Motion, assemble
from fbhw.hdl.sequencer.program.cost import price
from fbhw.hdl.sequencer.program.encoding import Program, encode
from fbhw.hdl.sequencer.program.loops import Loops, find_loops, unrolled
from fbhw.hdl.sequencer.program.pieces import Cut, cuts
from fbhw.hdl.sequencer.program.ring import Ring, place_words
from fbhw.hdl.sequencer.program.sums import Sums, plan_sums
from fbhw.hdl.sequencer.program.timing import READ_CLOCKS, Timing
from fbhw.plan.core import CorePlan
from fbhw.spec.tables import HardwareSpec
from fbhw.targets.cost import Cost
from fbhw.targets.families import FAMILIES, Family
from fbhw.targets.products import Product, shape_product

if TYPE_CHECKING:
    from fbhw.hdl.parts.engine import Engine

# A wider multiplier is taken where that keeps the latency to so many clocks for each word of a frame.
_LATENCY_CLOCKS_A_WORD = 100
# A program that is longer than this, written out, is never the smaller.
_LONGEST_UNROLLED = 1024


@dataclass(frozen=True, eq=False)
class SequencerSchedule:
    """`plan` is that of one channel. The program runs once for each channel when a frame is whole."""

    plan: CorePlan
    hardware: HardwareSpec
    sums: Sums
    stages: Sequence[Loops]
    ring: Ring
    cut: Cut

    @property
    def family(self) -> Family:
        return FAMILIES[self.hardware.target]

    @property
    def word_bits(self) -> int:
        return self.sums.word_bits

    @cached_property
    def product(self) -> Product:
        return shape_product(self.family, self.cut.data_bits, self.cut.factor_bits)

    @cached_property
    def assembly(self) -> Assembly:
        return assemble(self.sums, self.stages, self.ring, self.cut, self._timing(False).store_clocks)

    @cached_property
    def program(self) -> Program:
        pieces = self.cut.data_pieces(max(stage.input_bits for stage in self.sums.stages))
        return encode(self.assembly, self.ring.address_bits, self.word_bits, self.product.bits[1], pieces)

    @cached_property
    def timing(self) -> Timing:
        return self._timing(any(one.motion == Motion.FROM_TABLE for one in self.assembly.instructions))

    def _timing(self, scatters: bool) -> Timing:
        return Timing(self.product.clocks, any(stage.saturates for stage in self.sums.stages), scatters)

    @property
    def accumulator_bits(self) -> int:
        return self.assembly.largest_sum.bit_length() + 1

    def latency_with(self, channels: int) -> int:
        to_first_instruction = self.plan.input_parts + 1 + FETCH_CLOCKS
        to_last_end = channels * self.assembly.clocks - 1 - FETCH_CLOCKS
        to_first_beat = self.timing.finished + 2 + READ_CLOCKS + self.plan.output_parts
        return to_first_instruction + to_last_end + to_first_beat

    @property
    def latency_cycles(self) -> int:
        return self.latency_with(self.hardware.channels)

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


def schedule_sequencer(plan: CorePlan, hardware: HardwareSpec) -> SequencerSchedule:
    """One multiply-accumulator, one RAM and a program, if `hardware` leaves them enough clocks."""
    sums, clocks = plan_sums(plan), hardware.clocks_per_sample
    fewest = -(-sums.fewest_clocks // plan.bands)
    # Whoever asks for a sequencer by name is told exactly what it needs.
    if fewest > clocks and hardware.schedule != "sequencer":
        raise TooSlow(f"needs at least {fewest} clocks a sample")

    family, stages, ring = FAMILIES[hardware.target], find_loops(sums), place_words(sums, hardware.channels)
    options = [
        SequencerSchedule(plan, hardware, sums, stages, ring, cut) for cut in cuts(sums, stages, family)
    ]
    options.sort(key=_multiplier_size)

    def fast_enough(schedule: SequencerSchedule) -> bool:
        return schedule.fastest_clocks_per_sample <= clocks

    def prompt(schedule: SequencerSchedule) -> bool:
        # As for one channel, so that more channels never take a wider multiplier.
        return fast_enough(schedule) and schedule.latency_with(1) <= _LATENCY_CLOCKS_A_WORD * plan.bands

    for suits, most_clocks in (prompt, min(clocks, _LATENCY_CLOCKS_A_WORD)), (fast_enough, clocks):
        for option in options:
            if option.cut.clocks <= most_clocks * plan.bands and (
                found := list(filter(suits, _forms(option)))
            ):
                return min(found, key=lambda schedule: schedule.cost.area(family))
    needed = min(form.fastest_clocks_per_sample for option in options for form in _forms(option))
    raise TooSlow(f"needs {needed} clocks a sample")


def _forms(looped: SequencerSchedule) -> Iterator[SequencerSchedule]:
    """A short program may be smaller written out, in one ROM with its coefficients."""
    yield looped
    if looped.assembly.clocks <= _LONGEST_UNROLLED:
        stages = [unrolled(loops) for loops in looped.stages]
        yield SequencerSchedule(looped.plan, looped.hardware, looped.sums, stages, looped.ring, looped.cut)


def _multiplier_size(schedule: SequencerSchedule) -> tuple[int, int, int, int]:
    """A generic core's one multiplier may be several blocks, with no register between them."""
    product, (wide, narrow) = schedule.product, schedule.family.dsp_bits
    blocks = sum(
        -(-max(a.bits, b.bits) // wide) * -(-min(a.bits, b.bits) // narrow) for a, b in product.blocks
    )
    return product.cost.multipliers, blocks, product.cost.luts, schedule.cut.clocks
