"""What a sequencer takes of a device."""

from typing import TYPE_CHECKING

from fbhw.targets.cost import Cost, counter, logic, total
from fbhw.targets.memories import place_ram, place_rom

if TYPE_CHECKING:
    from fbhw.hdl.sequencer.program.schedule import SequencerSchedule

# The flags of the ports and the decoding of instructions.
_CONTROL = logic(gate_bits=45, register_bits=70)


def price(schedule: "SequencerSchedule") -> Cost:
    family, program = schedule.family, schedule.program
    memories = [
        place_ram(family, schedule.ring.words, schedule.word_bits),
        place_rom(family, len(program.words), program.instruction_bits),
    ]
    if program.table:
        memories.append(place_rom(family, len(program.table), program.table_bits))
    parts = [_CONTROL, _control(schedule), _arithmetic(schedule), _ports(schedule), schedule.product.cost]
    return total([*(memory.cost for memory in memories), *parts])


def _control(schedule: "SequencerSchedule") -> Cost:
    program, timing, address = schedule.program, schedule.timing, schedule.ring.address_bits
    delays = address * (timing.indexed + timing.store_clocks + 4) + program.table_bits * timing.addressed
    cost = (
        counter(program.counter_bits)
        + counter(address)
        + logic(2 * address, 0, program.instruction_bits + delays)
    )
    if program.steps:
        entry, turns = program.fields["factor"], program.most_turns.bit_length()
        gates = program.counter_bits + address + 2 * turns
        cost += logic(
            2 * address + entry + turns, gates, 2 * (program.counter_bits + address) + entry + turns
        )
    return cost


def _arithmetic(schedule: "SequencerSchedule") -> Cost:
    program, word, accumulator = schedule.program, schedule.word_bits, schedule.accumulator_bits
    pieces = schedule.cut.data_bits * (program.data_pieces - 1)
    feedback = accumulator if program.shifts or program.table else 0
    dropped = schedule.cut.shift if program.shifts else max(schedule.cut.output_lsb, 0) // 3
    clipping = word if program.limits else 0
    return logic(
        accumulator + word, pieces + feedback + dropped + clipping, accumulator + 4 * word + clipping
    )


def _ports(schedule: "SequencerSchedule") -> Cost:
    plan, ring, word = schedule.plan, schedule.ring, schedule.word_bits
    counted = [ring.words, schedule.hardware.clocks_per_sample]
    if ring.frame_words.bit_count() > 1:
        counted.append(ring.frame_words)
    held = plan.input_parts * plan.input.bits + plan.output_parts * plan.output.bits
    multiplexers = word + 2 * ring.address_bits
    return total(
        [*(counter(most.bit_length()) for most in 2 * counted), logic(0, multiplexers, held + multiplexers)]
    )
