"""Everything that has been decided about a sequencer, and the figures that follow from it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from fbhw.hdl.sequencer.program.assembly import FETCH_CLOCKS, Assembly
from fbhw.hdl.sequencer.program.encoding import EncodedProgram
from fbhw.hdl.sequencer.program.loops import Loops
from fbhw.hdl.sequencer.program.memories import Memory, MemoryName
from fbhw.hdl.sequencer.program.pieces import Cut
from fbhw.hdl.sequencer.program.ring import Ring, place_words
from fbhw.hdl.sequencer.program.sums import Sums
from fbhw.hdl.sequencer.program.table import Motion
from fbhw.plan.core import CorePlan
from fbhw.spec.tables import HardwareSpec
from fbhw.targets.cost import Cost, logic, total
from fbhw.targets.fabric import (
    adder,
    counter,
    delay,
    gates,
    incrementer,
    multiplexer,
    offset_adder,
)
from fbhw.targets.families import Family, Storage
from fbhw.targets.memories import storages
from fbhw.targets.products import Product, product_options
from fbhw.targets.trade import Choice

TABLE_CLOCKS = 3
"""To the table's entry: an adder, the ROM and a register."""
ADDRESS_CLOCKS = 3
"""To an address in the ring: the loop's index, the base and the wrap are an adder each."""
READ_CLOCKS = 3
"""From an address to its word: a multiplexer, the RAM and a register."""
# The flags of the ports and the decoding of instructions.
_FLAGS = logic(gate_bits=46, register_bits=70)


class Timing:
    """The clocks at which an instruction reaches each part of the hardware, from when it is decoded."""

    def __init__(self, product_clocks: int, saturates: bool, scatters: bool) -> None:
        self.saturates = saturates
        self.indexed = TABLE_CLOCKS if scatters else 0
        """An address that comes from the table holds back all the others."""
        self.addressed = self.indexed + ADDRESS_CLOCKS
        self.operands = self.addressed + READ_CLOCKS
        self.result_clocks = product_clocks + 2 + saturates
        """From the operands to a sum that is rounded and clipped."""
        self.store_clocks = READ_CLOCKS + self.result_clocks + 1
        """From a store to the first instruction that can read its word."""
        self.finished = self.addressed + self.store_clocks - 3
        """When the program's end tells the output port, which takes two clocks to give an address."""


@dataclass(frozen=True, eq=False)
class SequencerSchedule:
    """`plan` is that of one channel. The program runs once for each channel when a frame is whole.

    `placed` has the memories that a budget has moved. Where the tools cannot be told, one that is to be in
    blocks gets spare words until they will make it of those alone.
    """

    plan: CorePlan
    hardware: HardwareSpec
    family: Family
    sums: Sums
    stages: Sequence[Loops]
    cut: Cut
    product: Product
    placed: Mapping[MemoryName, Storage] = field(default_factory=dict)

    @property
    def word_bits(self) -> int:
        return self.sums.word_bits

    @cached_property
    def ring(self) -> Ring:
        return place_words(self.sums, self.hardware.channels)

    @cached_property
    def assembly(self) -> Assembly:
        return Assembly(self.sums, self.stages, self.ring, self.cut, self._timing(False).store_clocks)

    @cached_property
    def program(self) -> EncodedProgram:
        pieces = self.cut.data_pieces(max(stage.input_bits for stage in self.sums.stages))
        address_bits, factor_bits = self.ring.address_bits, self.product.bits[1]
        return EncodedProgram(self.assembly, address_bits, self.word_bits, factor_bits, pieces)

    @cached_property
    def memories(self) -> Mapping[MemoryName, Memory]:
        names: list[MemoryName] = ["ring", "program", "table"] if self.program.table else ["ring", "program"]
        return {name: self.memory(name, self.placed.get(name)) for name in names}

    def memory(self, name: MemoryName, storage: Storage | None) -> Memory:
        program, family = self.program, self.family
        if storage and not family.is_known:
            return self.memory(name, None).without_luts(family)
        if name == "ring":
            return Memory(self.ring.words, self.word_bits, storage=storage)
        if name == "program":
            return Memory.rom(family, program.words, program.instruction_bits, storage)
        return Memory.rom(family, program.table, program.table_bits, storage)

    @property
    def products(self) -> list[Product]:
        return [self.product]

    @property
    def _ways(self) -> tuple[Product, ...]:
        return product_options(self.family, *self.product.bits)

    @property
    def product_choices(self) -> list[Choice]:
        costs = [one.cost for one in self._ways]
        return [Choice(costs, costs.index(self.product.cost))]

    def with_products(self, picks: Iterator[int]) -> "SequencerSchedule":
        """Takes a pick for each of the `product_choices`. A slower product may not keep the rate."""
        product = self._ways[next(picks)]
        return self if product is self.product else replace(self, product=product, placed={})

    @cached_property
    def memory_choices(self) -> list[Choice]:
        family = self.family
        return [
            Choice(
                [self.memory(name, one).placed(family).cost for one in storages(family, name == "ring")],
                memory.placed(family).storage == "block",
            )
            for name, memory in self.memories.items()
        ]

    def with_memories(self, picks: Iterator[int]) -> "SequencerSchedule":
        """Takes a pick for each of the `memory_choices`."""
        placed = {name: storages(self.family, name == "ring")[next(picks)] for name in self.memories}
        moved = replace(self, placed=placed)
        # The program is the same, and slow to make.
        vars(moved).update(ring=self.ring, assembly=self.assembly, program=self.program)
        return moved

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
        return self.ring.words * self.plan.input_streams + 1

    @property
    def fastest_clocks_per_sample(self) -> int:
        """A frame is done before the next is whole, and the ports use the RAM between two sums."""
        reading = self.plan.output_parts * (self.assembly.longest_sum + 1) + READ_CLOCKS + 2
        writing = 2 * self.plan.input_parts + 3
        rows = self.plan.input_rows
        clocks = max(-(-self.latency_cycles // self.ring.frame_words), reading * self.plan.output_rows)
        return rows * max(-(-clocks // rows), writing)

    @property
    def constant_adders(self) -> int:
        """Its one multiplier takes every constant."""
        return 0

    @property
    def multiplier_widths(self) -> list[tuple[int, int]]:
        return [self.product.bits]

    @cached_property
    def cost(self) -> Cost:
        return total([self.logic_cost, *(one.placed(self.family).cost for one in self.memories.values())])

    @property
    def logic_cost(self) -> Cost:
        """All but the memories."""
        return total([_FLAGS, _control(self), _arithmetic(self), _ports(self), self.product.cost])


def _control(schedule: SequencerSchedule) -> Cost:
    family, program, timing, ring = schedule.family, schedule.program, schedule.timing, schedule.ring
    address = ring.address_bits
    parts = [
        counter(family, 1 << program.counter_bits),
        logic(register_bits=program.instruction_bits + 4 * address),
    ]
    # The ring's base, the test for its last frame, and an address before and after it wraps.
    parts += [adder(family, address + 1)] * 2 + [
        gates(family, 1, address + 1),
        counter(family, ring.channels),
    ]
    parts.append(offset_adder(family, address, ring.words))
    parts += [delay(family, address, timing.indexed), delay(family, address, timing.store_clocks)]
    parts.append(
        delay(family, schedule.product.bits[1], timing.operands - TABLE_CLOCKS * bool(program.steps))
    )
    parts.append(delay(family, program.fields["detail"], timing.addressed + READ_CLOCKS))
    if program.steps:
        entry, turns, index = program.fields["factor"], program.most_turns.bit_length(), program.index_bits
        parts += [
            adder(family, address),
            adder(family, index),
            adder(family, entry),
            incrementer(family, turns),
        ]
        parts.append(gates(family, program.counter_bits + address + 2 * turns))
        parts.append(
            logic(register_bits=2 * (program.counter_bits + index) + entry + turns + program.table_bits)
        )
    return total(parts)


def _arithmetic(schedule: SequencerSchedule) -> Cost:
    family, program, cut = schedule.family, schedule.program, schedule.cut
    word, accumulator, rounding = schedule.word_bits, schedule.accumulator_bits, schedule.plan.rounding
    feeds_back = program.shifts or program.table
    parts = [adder(family, accumulator), gates(family, accumulator if feeds_back else 0)]
    parts.append(multiplexer(family, cut.data_bits, program.data_pieces))
    if rounding.adds_half:
        parts.append(incrementer(family, word + bool(program.limits)))
    if rounding.evens_ties:
        parts.append(gates(family, cut.shift) if program.shifts else gates(family, 1, cut.output_lsb))
    elif program.shifts:
        # Of the bits that are shifted out, only those of the word itself and the half below it are kept.
        parts.append(gates(family, min(max(rounding.adds_half - cut.output_lsb, 0), cut.shift)))
    clipping = 2 * word if program.limits else 0
    return total(
        [*parts, gates(family, clipping // 2, 5), logic(register_bits=accumulator + 4 * word + clipping)]
    )


def _ports(schedule: SequencerSchedule) -> Cost:
    family, plan, ring, word = schedule.family, schedule.plan, schedule.ring, schedule.word_bits
    counted = [ring.words, schedule.hardware.clocks_per_sample]
    if ring.frame_words.bit_count() > 1:
        counted.append(ring.frame_words)
    held = plan.input_parts * plan.input.bits + plan.output_parts * plan.output.bits
    multiplexers = word + 2 * ring.address_bits + (plan.input_parts - 1) * plan.input.bits
    parts = [counter(family, modulus) for modulus in 2 * counted]
    parts += [gates(family, multiplexers), logic(register_bits=held + multiplexers)]
    for port in plan.input_port, plan.output_port:
        # A pointer for each stream beyond those of a complex word, and for two rows the count of their turns.
        pointer_bits = max(port.fields - 2, port.beat_words - 1) * ring.address_bits
        parts.append(logic(0, pointer_bits, pointer_bits))
        if port.beat_words > 1:
            parts.append(counter(family, port.frame_words * ring.channels))
    return total(parts)
