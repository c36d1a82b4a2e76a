"""Captures of a core that is played by its model, in the layouts of simulators and logic analysers."""

import io
from dataclasses import dataclass
from functools import cache

import numpy as np
from builds import ROOT
from vcd import VCDWriter

import fbhw
from fbhw.flow.comparing.model import StreamModel
from fbhw.flow.comparing.sources import Recorded
from fbhw.flow.comparing.stretch import Handshakes, Stretch
from fbhw.flow.comparing.verdict import verdict
from fbhw.flow.comparing.words import PortWords
from fbhw.plan.reference import Reference, interleave

STORED = ROOT / "tests/stored_builds"
STORED_NAMES = sorted(file.stem for file in STORED.glob("*.json"))


@cache
def stored(name):
    return fbhw.open_build(STORED / name)


@cache
def model_of(name, side):
    return StreamModel(stored(name).outline(side), stored(name).core(side))


def judged(model, inputs, outputs, from_reset=False, stalls=None):
    """The verdict on words × parts. `stalls` has, for each port, the clocks that its first beats waited."""

    def handshakes(waits, beats):
        column = np.r_[waits, np.zeros(beats)][:beats, None].astype(np.int64)
        return Handshakes(PortWords.of_array(column), *[PortWords.of_array(0 * column - 1)] * 2)

    beats = len(inputs) // model.source.beat_words, len(outputs) // model.result.beat_words
    words = PortWords.of_array(inputs), PortWords.of_array(outputs)
    stretch = Stretch(model, *words, from_reset, stalls and tuple(map(handshakes, stalls, beats)))
    return verdict(Recorded("words", "", [stretch], ()))


def noise(outline, words, rng):
    """Words × parts, loud but short of saturating the core."""
    size = max(outline.input.word.highest // (2 if outline.side == "analysis" else 8), 8)
    return rng.integers(-size, size + 1, (words, outline.input.parts))


def answer(outline, inputs):
    """What the core gives from a reset, as words × parts."""
    reference = Reference(outline.plan)
    outputs, _ = reference.expected(reference.inputs(inputs.ravel(), outline.channels))
    return interleave(outputs).reshape(-1, outline.output.parts)


def packed(words, bus):
    """The integer on `tdata`, for each whole beat."""
    size, beats = bus.word.bus_bits, words[: len(words) - len(words) % bus.beat_words].reshape(-1, bus.fields)
    return [sum(field % (1 << size) << size * n for n, field in enumerate(beat)) for beat in beats.tolist()]


@dataclass
class Waves:
    """For each signal its width, and its value in each clock. None is X."""

    widths: dict
    values: dict

    @classmethod
    def of(cls, outline, inputs, outputs, rng, reset_clocks=0, busy=0.7):
        """With gaps and stalls on each port. The timing is not that of any core: only the order counts."""
        widths, values = {"aresetn": 1}, {}
        for port, words, bus in ("s_axis", inputs, outline.input), ("m_axis", outputs, outline.output):
            rows = [(0, 0, 0)] * reset_clocks
            for beat in packed(words, bus):
                rows += [(int(rng.integers(100)), 0, int(rng.integers(2)))] * int(rng.geometric(busy) - 1)
                rows += [(beat, 1, 0)] * int(rng.geometric(busy) - 1) + [(beat, 1, 1)]
            for n, name in enumerate(("tdata", "tvalid", "tready")):
                widths[f"{port}_{name}"] = 1 if n else bus.bus_bits
                values[f"{port}_{name}"] = [row[n] for row in rows]
        clocks = max(map(len, values.values())) + 2
        values = {name: levels + [0] * (clocks - len(levels)) for name, levels in values.items()}
        return cls(widths, values | {"aresetn": [0] * reset_clocks + [1] * (clocks - reset_clocks)})

    def __add__(self, other):
        return Waves(self.widths, {name: levels + other.values[name] for name, levels in self.values.items()})

    def without(self, *names):
        return Waves(
            *({key: one for key, one in part.items() if key not in names} for part in vars(self).values())
        )

    def renamed(self, rename):
        return Waves(*({rename(key): one for key, one in part.items()} for part in vars(self).values()))

    def beside(self, other):
        return Waves(self.widths | other.widths, self.values | other.values)

    def in_bits(self):
        widths, values = {}, {}
        for name, bits in self.widths.items():
            for bit in range(bits):
                key = f"{name}[{bit}]" if bits > 1 else name
                widths[key], values[key] = 1, [None if v is None else v >> bit & 1 for v in self.values[name]]
        return Waves(widths, values)

    @property
    def rows(self):
        return [dict(zip(self.values, row, strict=True)) for row in zip(*self.values.values(), strict=False)]


def simulator_vcd(waves, clock="clk", scope="bench.dut"):
    """Signals change with the clock's rising edge, and the edge of clock n is at 10n + 10 ns."""
    text = io.StringIO()
    with VCDWriter(text, timescale="1 ns", date="today") as writer:
        tick = writer.register_var(scope, clock, "wire", 1, init=0)
        variables = {
            name: writer.register_var(scope, name, "wire", bits) for name, bits in waves.widths.items()
        }
        for n, row in enumerate([*waves.rows, {}]):
            if n:
                writer.change(tick, 10 * n, 1)
            for name, value in row.items():
                writer.change(variables[name], 10 * n, "x" if value is None else value)
            writer.change(tick, 10 * n + 5, 0)
    return text.getvalue()


def _changes(waves, rows, first_code=35):
    """Each signal's code, and the lines for each row."""
    codes = {name: chr(33 + (first_code + n) % 94) + "a" * (n // 94) for n, name in enumerate(waves.widths)}
    lines, last = [], {}
    for row in rows:
        digits = {name: "x" if v is None else f"{v:b}" for name, v in row.items() if last.get(name, -1) != v}
        lines.append([f"b{d} {codes[n]}" if waves.widths[n] > 1 else d + codes[n] for n, d in digits.items()])
        last = row
    return codes, lines


def ila_vcd(waves, window=10**9):
    """A tick a sample, with no clock, and no time where nothing changes but at the end."""
    clocks = range(len(waves.rows))
    marks = {"_TRIGGER": [int(n == 1) for n in clocks], "_WINDOW": [n // window % 2 for n in clocks]}
    waves = waves.renamed("design_i/core_0/{}".format).beside(Waves(dict.fromkeys(marks, 1), marks))
    codes, changes = _changes(waves, waves.rows)
    lines = ["$date\n 2020-Jan-01\n$end", "$version\n Vivado\n$end", "$timescale\n 1ps\n$end"]
    lines.append("$scope module dut $end")
    for name, bits in waves.widths.items():
        lines.append(f"$var reg {bits} {codes[name]} {name}{f' [{bits - 1}:0]' * (bits > 1)} $end")
    lines += ["$upscope $end", "$enddefinitions $end"]
    for n, new in enumerate(changes):
        lines += [f"#{n}", *new] if new or n == clocks[-1] else []
    return "\n".join(lines) + "\n"


def signal_tap_vcd(waves, clock="sys_50"):
    """A variable for each bit, X at time 0, and two times a sample. With a storage qualifier, no clock."""
    bits = waves.in_bits().renamed("bank:core|{}".format)
    rows = [dict.fromkeys(bits.widths), *bits.rows]
    if clock:
        bits = bits.beside(Waves({clock: 1}, {clock: []}))
        rows = [rows[0] | {clock: None}, *(row | {clock: level} for row in rows[1:] for level in (1, 0))]
    codes, changes = _changes(bits, rows)
    lines = ["$version\n QUARTUS_VCD_EXPORT 1.0 \n$end", "$timescale\n  1 ps\n$end", "$scope module top $end"]
    lines += [f"$var reg 1 {code} {name} $end" for name, code in codes.items()]
    lines += ["$upscope $end", "$enddefinitions $end"]
    for n, new in enumerate(changes):
        lines += [f"#{500 * n}", f"$comment Sample {n} $end", *new]
    return "\n".join(lines) + "\n"


def _hexadecimal(value, bits):
    return "X" * -(-bits // 4) if value is None else f"{value:0{-(-bits // 4)}x}"


def ila_csv(waves, window=10**9):
    titles = [
        f"design_i/core_0/{name}{f'[{bits - 1}:0]' * (bits > 1)}" for name, bits in waves.widths.items()
    ]
    lines = [["Sample in Buffer", "Sample in Window", "TRIGGER", *titles]]
    lines.append(["Radix - UNSIGNED", "UNSIGNED", "UNSIGNED", *["HEX"] * len(titles)])
    for n, row in enumerate(waves.rows):
        cells = [_hexadecimal(row[name], bits) for name, bits in waves.widths.items()]
        lines.append([str(n), str(n % window), str(int(n % window == 0)), *cells])
    return "".join(",".join(line) + "\n" for line in lines)


def signal_tap_csv(waves, clock=None):
    bits = waves.in_bits()
    rows = [row | {clock: level} for row in bits.rows for level in (1, 0)] if clock else bits.rows
    lines = [["time unit: ns", *(f"top|{name}" for name in rows[0])]]
    lines += [[str(n), *(_hexadecimal(value, 1) for value in row.values())] for n, row in enumerate(rows)]
    return "Groups:\n\nData:\n" + "".join(", ".join(line) + ", \n" for line in lines)


LAYOUTS = {
    "simulator.vcd": simulator_vcd,
    "ila.vcd": ila_vcd,
    "tap.vcd": signal_tap_vcd,
    "qualified.vcd": lambda waves: signal_tap_vcd(waves, clock=None),
    "ila.csv": ila_csv,
    "tap.csv": signal_tap_csv,
    "clocked.csv": lambda waves: signal_tap_csv(waves, clock="acq_clk"),
}
