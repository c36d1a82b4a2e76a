"""Inlining changes no value, whatever the widths and signs around an expression."""

import random
import subprocess

from tools import need

from fbhw.hdl.verilog_inlining import inline_wires
from fbhw.hdl.verilog_module import read_modules

INPUTS = {"a": (3, ""), "b": (3, "signed "), "c": (2, "signed "), "d": (1, "")}
TREES = 250


def random_module(rng):
    """Trees of one operator a wire, as Yosys writes them, but with widths that often do not match."""
    lines = [f"  input {sign}[{bits - 1}:0] {name};" for name, (bits, sign) in INPUTS.items()]
    wires = []

    def operand(depth):
        if not depth or rng.random() < 0.3:
            return rng.choice([*INPUTS, "a", "b", "1'h1", "3'h5", "a[2:1]"])
        value, name, bits = expression(depth - 1), f"_${len(wires)}", rng.choice([1, 3, 3, 3, 4])
        wires.append(name)
        lines.extend([f"  wire [{bits - 1}:0] {name};", f"  assign {name} = {value};"])
        low = f"{name}[{rng.randrange(bits)}:0]" if bits > 1 else name
        return rng.choice([name, name, name, low, f"{{ d, {name} }}"])

    def expression(depth):
        form = rng.choice(
            ["_", "~ _", "| _", "! _", "_ ? _ : _", "_ ? _ : _", "$signed(_) + $signed(_)"]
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
    inline_wires(module)
    assert sum(name.startswith("_$") for name in module.nets) < wires - 100

    def instance(name):
        outputs = ", ".join(f"{name}_y[{3 * tree} +: 3]" for tree in range(TREES))
        return f"wire [{3 * TREES - 1}:0] {name}_y; {name} {name}_(n[2:0], n[5:3], n[7:6], n[8], {outputs});"

    (tmp_path / "both.v").write_text(
        f"{before}{module.text()}module top; integer n; {instance('old')} {instance('fresh')}\n"
        'initial for (n = 0; n < 512; n = n + 1) #1 $write("%b", old_y == fresh_y);\nendmodule\n'
    )
    subprocess.run(["iverilog", "-g2005", "-o", "both", "both.v"], cwd=tmp_path, check=True)
    assert subprocess.run(["vvp", "both"], cwd=tmp_path, capture_output=True, text=True).stdout == "1" * 512
