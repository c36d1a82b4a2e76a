"""What a sequencer takes of a device."""

from typing import TYPE_CHECKING

from fbhw.targets.cost import Cost, counter, logic, total

if TYPE_CHECKING:
    from fbhw.hdl.sequencer.program.schedule import SequencerSchedule

# The flags of the ports and the decoding of instructions.
_CONTROL = logic(gate_bits=45, register_bits=70)


def price(schedule: "SequencerSchedule") -> Cost:
    memories = (memory.placed(schedule.family).cost for memory in schedule.memories.values())
    return total([*memories, logic_cost(schedule)])


def logic_cost(schedule: "SequencerSchedule") -> Cost:
    """All but the memories."""
    return total(
        [_CONTROL, _control(schedule), _arithmetic(schedule), _ports(schedule), schedule.product.cost]
    )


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
    clipping = 2 * word if program.limits else 0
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
