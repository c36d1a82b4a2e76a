"""What the Verilog says of a stage: above its module, and above each paragraph."""

from fbhw.hdl.pipeline.schedule.lines import Source
from fbhw.hdl.pipeline.schedule.operands import Operand
from fbhw.hdl.pipeline.schedule.stage import StageSchedule
from fbhw.hdl.pipeline.schedule.sums import Input, Segment
from fbhw.hdl.ports import words_of
from fbhw.plan.stage import Stage

_PURPOSES = {
    "frame": "gathers a whole frame before it starts",
    "mask": "the polyphase filter of the mask, or of the whole prototype",
    "fold": "adds the filter's partial sums onto the transform's bins, or spreads the bins over them",
    "base": "the base filter, in each bin in turn",
    "rotate": "the transform's rotations, which multiply by its constants",
    "butterfly": "the transform's sums and differences",
    "order": "puts the words of a frame in another order",
    "matrix": "the transform, as a matrix",
}


def stage_purpose(stage: Stage) -> str:
    return f"Stage {stage.name}: {_PURPOSES.get(stage.role, 'a step of the transform')}."


def stage_description(schedule: StageSchedule) -> str:
    step = schedule.step
    latency = max(one.time for one in schedule.sums) - max(source.time for source in schedule.inputs)
    ending = f"Exact sums are rounded once, {step.rounding.phrase}"
    if step.dropped_bits <= 0:
        ending = "No bit is rounded off"
    saturation = " A word out of range saturates." if any(one.saturates for one in schedule.sums) else ""
    return (
        f"{stage_purpose(step.stage)} "
        f"Input: {words_of('words', step.input)}. Output: {words_of('words', step.output)}. "
        f"{ending}.{saturation} Latency: {latency} clocks from a frame's first word in to its first word out."
    )


def stage_notes(schedule: StageSchedule) -> dict[str, str]:
    """Each with the start of the names that `StageBlock` gives to the signals of that part."""
    notes = {f"Input {number}, delayed.": f"in{number}" for number in range(len(schedule.inputs))}
    notes |= {_operand(number, one): f"operand{number}" for number, one in enumerate(schedule.operands)}
    dropped_bits = schedule.step.dropped_bits
    rounding = f", with {dropped_bits} bits rounded off" if dropped_bits > 0 else ""
    for output, serial in enumerate(schedule.sums):
        for number, segment in enumerate(serial.segments):
            notes[f"Sum {output}, segment {number}, {_segment(segment)}."] = f"out{output}_segment{number}"
        result = f"sum {output}{rounding}{', saturated' if serial.saturates else ''}"
        notes[f"Output {output}, at clock {serial.time}: {result}."] = f"out{output} o{output}"
    notes["A pulse after a saturation."] = "overflow"
    timing = (
        f"Timing. start is at clock {schedule.start_time} of a frame. From clock N on, pulse_tN is high "
        "once, strobe_tN is high once a beat, and phase_tN counts the beats."
    )
    return {**notes, timing: ""}


def _operand(number: int, operand: Operand) -> str:
    ways = [f"{_source(line.source)} through a delay line" for line in operand.lines]
    for wait in operand.waits:
        ways.append(_source(wait.source) + (" through registers" if wait.clocks or wait.ticks else ""))
    return f"Operand {number}, due at clock {operand.time}: {', or '.join(dict.fromkeys(ways)) or 'zero'}."


def _source(source: Source) -> str:
    return f"input {source.stream}" if source.operand is None else f"operand {source.operand}"


def _segment(segment: Segment) -> str:
    inputs = [_input(one) for one in segment.inputs]
    if segment.graph:
        return f"adds constant multiples of {', '.join(inputs)}, made with adders"
    verb = {0: "adds", 1: "subtracts", None: "adds or subtracts"}[segment.subtracts.constant]
    term = f"{inputs[0]} x coefficient" if segment.multiplier else inputs[0]
    if segment.shift.constant is None:
        term += " x a power of two"
    elif shift := segment.fixed_shift + segment.shift.constant:
        term += f" x 2^{shift}"
    if segment.multiplier:
        term += f", on {'a shared' if segment.multiplier.shared else 'its own'} multiplier"
        if segment.multiplier.product.codes:
            term += ", whose table says which shifted copies of the word to add"
    turns = f", in each of {segment.slots} clocks of a beat" if segment.slots > 1 else ""
    return f"{verb} {term}{turns}"


def _input(one: Input) -> str:
    first, *second = (f"operand{number}" for number in one.operands)
    sign = {0: "+", 1: "-", None: "+/-"}[one.negated.constant]
    return f"({first} {sign} {second[0]})" if second else first
