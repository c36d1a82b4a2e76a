"""Bounded proofs of `stream_properties.v`, on any module with an `s_axis` and an `m_axis`."""

import shutil
from dataclasses import dataclass, field
from pathlib import Path

from model_checker import first_violation
from streaming import packed

from fbhw.tools.fpga import run_yosys

CONTROL = ("holds_still", "nothing_repeated", "nothing_lost", "idle_in_reset")
# Fails if an output depends combinationally on an input.
REGISTERED = (
    "read_verilog block.v; design -save source; hierarchy -top {}; proc; flatten; memory -nordff; opt_clean; "
    "select -assert-none i:* %coe* o:* %i; design -load source"
)
# Memories start with any contents: -zinit makes a free input of whatever has no initial value.
TO_AIGER = (
    "read_verilog stream_properties.v; hierarchy -top stream_properties; proc; flatten; "
    "memory -nordff; opt -keepdc -fast; techmap; opt -keepdc -fast; dffunmap; setundef -anyseq; aigmap; "
    "opt_clean; write_aiger -ascii -zinit -symbols graph.aag"
)


@dataclass(frozen=True)
class Claim:
    """What `module`, which has these `pins`, does with a signal.

    `taken` and `given` have the value in each beat of "tdata" and of each mark; a mark that is no pin is
    passed over. `needs` has, for each beat given, how many must be taken first. `tied` has further inputs.
    """

    module: str
    pins: list
    taken: dict
    given: dict
    needs: list
    latency: int
    tied: dict = field(default_factory=dict)

    def violation(self, verilog, depths, folder):
        """As `first_violation`."""
        ports = [f".{name}({value})" for name, value in self.tied.items()]
        (in_bits, signal), (out_bits, answer) = (
            self._beats("s", self.taken, ports),
            self._beats("m", self.given, ports),
        )
        assert len(set(self.given["tdata"][:12])) > 3, "words that are all alike would hide a lost one"
        macros = {
            "BLOCK": self.module,
            "OTHER_PORTS": ", ".join(ports),
            "IN_BITS": in_bits,
            "OUT_BITS": out_bits,
            "DATA_BITS": next(pin.bits for pin in self.pins if pin.name == "m_axis_tdata"),
            "IN_BEATS": len(signal),
            "OUT_BEATS": len(answer),
            "SIGNAL": _literal(signal, in_bits),
            "ANSWER": _literal(answer, out_bits),
            "NEEDS": _literal(self.needs, 8),
            "LATENCY": self.latency,
        }
        (folder / "constants.vh").write_text("".join(f"`define {k} {v}\n" for k, v in macros.items()))
        (folder / "block.v").write_text(verilog)
        shutil.copy(Path(__file__).with_name("stream_properties.v"), folder)
        # A faulty block is for the other properties to find.
        first = REGISTERED.format(self.module) if len(depths) > 1 else "read_verilog block.v"
        run_yosys(f"{first}; {TO_AIGER}", folder)
        return first_violation((folder / "graph.aag").read_text(), depths)

    def _beats(self, side, values, ports):
        """The bits of a beat, and the beats. Adds each signal's connection to `ports`."""
        widths = {pin.name: pin.bits or 1 for pin in self.pins}
        low, beats = 0, [0] * len(values["tdata"])
        for signal in sorted(values, key=lambda name: name != "tdata"):
            if bits := widths.get(f"{side}_axis_{signal}"):
                ports.append(f".{side}_axis_{signal}({side}_beat[{low}+:{bits}])")
                beats = [beat | int(one) << low for beat, one in zip(beats, values[signal], strict=True)]
                low += bits
        return low, beats


def on_bus(bus, numbers):
    """Numbers in port order, as the beats of a core's port."""
    beats = packed(numbers, bus.fields, bus.word.bus_bits)
    return {"tdata": beats, **bus.marks(len(beats))}


def by_frames(source, result, beats):
    """`needs` of a block that answers each whole frame."""
    return [(beat // result.frame_beats + 1) * source.frame_beats for beat in range(beats)]


def _literal(values, bits):
    return f"{len(values) * bits}'h{sum(int(value) << n * bits for n, value in enumerate(values)):x}"
