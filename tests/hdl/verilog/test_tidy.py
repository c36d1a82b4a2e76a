"""Tidying changes no value, whatever the widths and signs around an expression."""

import random
import subprocess

from tools import need

from fbhw.hdl.verilog.emit import tidy
from fbhw.hdl.verilog.module import read_modules
from fbhw.hdl.verilog.names import name_nets
from fbhw.hdl.verilog.netlist import Guide
from fbhw.hdl.verilog.paragraphs import modules_text

INPUTS = {"a": (3, ""), "b": (3, "signed "), "c": (2, "signed "), "d": (1, ""), "e": (1, "signed ")}
TREES = 300


def random_module(rng):
    """Trees of one operator a wire, as Yosys writes them, but with widths that often do not match."""
    lines = [f"  input {sign}[{bits - 1}:0] {name};" for name, (bits, sign) in INPUTS.items()]
    wires = []
    for name, shape, part in (
        ("top", "[1:0]", "a[2:1]"),
        ("sign", "", "b[2]"),
        ("low", "signed [1:0]", "b[1:0]"),
    ):
        lines.extend([f"  wire {shape} {name};".replace("wire  ", "wire "), f"  assign {name} = {part};"])

    def operand(depth):
        if not depth or rng.random() < 0.3:
            return rng.choice([*INPUTS, "a", "b", "1'h0", "1'h1", "3'h5", "a[2:1]", "b[2]", "b[1:0]"])
        value, name, bits = expression(depth - 1), f"_${len(wires)}", rng.choice([1, 1, 3, 3, 3, 4])
        wires.append(name)
        lines.extend([f"  wire [{bits - 1}:0] {name};", f"  assign {name} = {value};"])
        low = f"{name}[{rng.randrange(bits)}:0]" if bits > 1 else name
        return rng.choice([name, name, name, low, f"{{ d, d, {name} }}"])

    def expression(depth):
        form = rng.choice(
            ["_", "~ _", "| _", "! _", "_ ? _ : _", "_ ? _ : _", "$signed(_) + $signed(_)"]
            + ["_ & 1'h1", "1'h0 | _", "_ == 1'h1"]
            + [f"_ {operator} _" for operator in ("+", "+", "-", "&", "|", "^", "==", "<", "*", ">>")]
        )
        first, *rest = form.split("_")
        return first + "".join(operand(depth) + text for text in rest)

    outputs = [f"y{tree}" for tree in range(TREES)]
    for name in outputs:
        value = expression(3)
        lines.extend([f"  output [2:0] {name};", f"  assign {name} = {value};"])
    body = "\n".join(sorted(lines, key=lambda line: "assign" in line))
    return f"module old({', '.join([*INPUTS, *outputs])});\n{body}\nendmodule\n", len(wires)


def test_no_value_changes(tmp_path):
    need("icarus")
    before, wires = random_module(random.Random(0))
    (module,) = read_modules(before.replace("old", "fresh"))
    tidy(module, set())
    assert sum(name.startswith("_$") for name in module.nets) < wires - 100
    name_nets([module])
    after = modules_text([module], {"fresh": Guide("Tidied.", {}, list(module.ports))})
    assert {"top", "sign", "low"} & set(module.nets) == {"top", "sign"}

    def instance(name):
        outputs = ", ".join(f"{name}_y[{3 * tree} +: 3]" for tree in range(TREES))
        inputs = "n[2:0], n[5:3], n[7:6], n[8], n[9]"
        return f"wire [{3 * TREES - 1}:0] {name}_y; {name} {name}_({inputs}, {outputs});"

    (tmp_path / "both.v").write_text(
        f"{before}{after}module bench; integer n; {instance('old')} {instance('fresh')}\n"
        'initial for (n = 0; n < 1024; n = n + 1) #1 $write("%b", old_y == fresh_y);\nendmodule\n'
    )
    subprocess.run(["iverilog", "-g2005", "-o", "both", "both.v"], cwd=tmp_path, check=True)
    assert subprocess.run(["vvp", "both"], cwd=tmp_path, capture_output=True, text=True).stdout == "1" * 1024
