"""Random tables are read as gcc and Icarus read them, or are refused."""

import re
import subprocess

import numpy as np
import pytest
from effort import examples
from tools import need

from fbhw.errors import InputError
from fbhw.formats.cells import gathered_notes
from fbhw.formats.source.reader import read_source
from fbhw.formats.table import Request

C_NAMES = """#define SQ(x) ((x) * (x))
#define LOOSE(x) x * 2 + 1
#define ROUND(x) ((int)((x) < 0 ? (x) - 0.5 : (x) + 0.5))
#define ALIAS SQ
#define TOP 3 + 4
#define HALF 0.5f
typedef short coef;
typedef double wide;
static const int K = 2.75, J = 7;
static const double D = 3;
static const unsigned char U = 300;
"""
C_TYPES = [
    "int",
    "short",
    "float",
    "double",
    "long",
    "unsigned",
    "int16_t",
    "uint16_t",
    "uint8_t",
    "coef",
    "wide",
]
VERILOG_NAMES = """`define SQ(x) ((x) * (x))
`define LOOSE(x) x * 2 + 1
`define TOP 3 + 4
typedef logic signed [11:0] coef;
localparam integer K = 2.75, J = 7;
localparam real D = 3;
localparam [7:0] U = -3;
localparam signed [7:0] S = 8'hf0;
localparam P = -8'd3;
"""
VERILOG_TYPES = [
    "integer",
    "int",
    "shortint",
    "real",
    "reg signed [17:0]",
    "reg [15:0]",
    "reg signed [47:0]",
    "coef",
]


def expression(rng, language, depth):
    def pick(*choices):
        return choices[rng.integers(len(choices))]

    def inner():
        return expression(rng, language, depth - 1)

    small, real, is_c = int(rng.integers(1, 200)), round(rng.uniform(0.01, 9), 3), language == "C"
    if depth == 0 or rng.random() < 0.15:
        own = [
            f"0x{small:x}",
            f"0{small:o}",
            f"{small}u",
            f"{small}L",
            f"{real}f",
            "0xfffffff0",
            "TOP",
            "HALF",
        ]
        if not is_c:
            own = [
                f"8'h{small:x}",
                f"8'sh{small:x}",
                f"16'sd{small}",
                f"'d{small}",
                f"12'b{small:b}",
                "`TOP",
                "S",
                "P",
            ]
        return pick(str(small), str(small), str(real), pick(*"KJDU"), pick(*own), pick(*own))
    calls = ["SQ", "LOOSE", "ROUND", "ALIAS", "round", "floor", "sqrt", f"({pick(*C_TYPES)})"]
    if not is_c:
        calls = ["`SQ", "`LOOSE", "int'", "shortint'", "$sqrt", "$signed", "$unsigned", "$rtoi"]
    return pick(
        lambda: f"{inner()} {pick(*'+-*/*')} {inner()}",
        lambda: f"({inner()} {pick(*'+-*/')} {inner()})",
        lambda: f"({inner()} {pick('<<', '>>', '>>' if is_c else '>>>')} {rng.integers(5)})",
        lambda: f"({inner()} {pick('&', '|', '<', '==', '%')} {inner()})",
        lambda: f"{pick(*'--~')}({inner()})",
        lambda: f"({inner()} > {small} ? {inner()} : {inner()})",
        lambda: f"{pick(*calls)}({inner()})",
        lambda: f"{pick(*calls)}({inner()})",
    )()


def read(text, language):
    with gathered_notes():
        (table,) = read_source(text, language, Request())
    return table.array().tolist()


def accepted_tables(language, names, types, declared):
    """Each has one random entry, with the number that it was read as. A refusal must name its line."""
    found, tries = [], examples(250)
    for seed in range(tries):
        rng = np.random.default_rng(seed)
        kind, entry = types[seed % len(types)], expression(rng, language, rng.integers(1, 4))
        try:
            found.append((kind, entry, read(names + declared(kind, "h", entry), language)[2]))
        except InputError as refusal:
            assert re.match(r"line \d+: |the word .* does not fit", str(refusal))
    assert len(found) > tries / 2
    return found


def assert_same(found, output):
    """An unsigned table may be read as two's complement, so its bits count."""
    lines = [line for line in output.splitlines() if line.startswith("=")]
    for (kind, entry, number), line in zip(found, lines, strict=True):
        if kind in ("float", "double", "wide", "real"):
            assert number == pytest.approx(float(line[1:]), rel=2e-7), (kind, entry)
        else:
            bits = {"unsigned": 32, "uint16_t": 16, "uint8_t": 8, "reg [15:0]": 16}.get(kind)
            assert (number % (1 << bits) if bits else number) == float(line[1:]), (kind, entry)


def test_c_tables_are_read_as_gcc_reads_them(tmp_path):
    need("gcc")

    def declared(kind, name, entry):
        return f"const {kind} {name}[] = {{1, 9, {entry}, 2, 5}};\n"

    found = accepted_tables("C", C_NAMES, C_TYPES, declared)
    body = "".join(
        f'{declared(k, f"h{n}", e)}printf("=%.17g\\n", (double)h{n}[2]);\n'
        for n, (k, e, _) in enumerate(found)
    )
    includes = "".join(f"#include <{name}.h>\n" for name in ("math", "stdint", "stdio"))
    (tmp_path / "tables.c").write_text(f"{includes}{C_NAMES}int main(void) {{\n{body}}}\n")
    subprocess.run(["gcc", "-w", "tables.c", "-lm", "-o", "tables"], cwd=tmp_path, check=True)
    assert_same(found, subprocess.check_output([tmp_path / "tables"], text=True))


def test_verilog_tables_are_read_as_icarus_reads_them(tmp_path):
    need("iverilog")

    def declared(kind, name, entry):
        values = "".join(f"{name}[{n}] = {value}; " for n, value in enumerate([1, 9, entry, 2, 5]))
        return f"{kind} {name} [0:4];\ninitial begin {values}\n"

    found = accepted_tables("Verilog", VERILOG_NAMES, VERILOG_TYPES, lambda *parts: declared(*parts) + "end")
    body = ""
    for n, (kind, entry, _) in enumerate(found):
        code = "%.17g" if kind == "real" else "%0d"
        body += declared(kind, f"h{n}", entry) + f'#{n} $display("={code}", h{n}[2]); end\n'
    (tmp_path / "tables.sv").write_text(f"module tables;\n{VERILOG_NAMES}{body}endmodule\n")
    subprocess.run(["iverilog", "-g2012", "-o", "tables", "tables.sv"], cwd=tmp_path, check=True)
    assert_same(found, subprocess.check_output(["vvp", "tables"], cwd=tmp_path, text=True))


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("C", "#define SQ(x) ((x)*(x))\ndouble h[] = {SQ(0.5), SQ(2.0), SQ(0.25)};", [0.25, 4, 0.0625]),
        ("C", "int h[] = {0.101 * 500, 0.5 * 500, -0.0139 * 500};", [50, 250, -6]),
        ("C", "void f(int n, float *h) { h[0] = 0.5; h[1] = 2.5; h[2] = 0.25; }", [0.5, 2.5, 0.25]),
        (
            "C",
            "short f(int n) { switch (n) {\ncase 0: return 2.5; case 1: return 9.9; case 2: return 1.5; } }",
            [2, 9, 1],
        ),
        ("C", "int h[] = {0.1, 0.5, 0.2};", [0, 0, 0]),
        ("C", "const int c0 = 2.5, c1 = 9.9, c2 = 1.5;", [2, 9, 1]),
        ("C", "WORD h[] = {(WORD)-3, (WORD)7, (WORD)-2};", [-3, 7, -2]),
        ("Verilog", "int h[3] = '{int'(0.101 * 500), int'(0.5 * 500), int'(-0.0139 * 500)};", [51, 250, -7]),
        ("VHDL", "constant h : t := (integer(2.5), integer(round(-9.6)), 7 / 2);", [3, -10, 3]),
    ],
)
def test_values_take_their_types(language, text, expected):
    assert read(text, language) == expected


@pytest.mark.parametrize(
    ("language", "text", "word"),
    [
        ("C", "float h[] = {\nsqrt(0.1), sqrt(0.5), sqrt(0.2)};", "line 2: 'sqrt'"),
        ("C", "float h[] = {SQ(0.1), SQ(0.5), SQ(0.2)};", "'SQ'"),
        ("C", "int h[] = {1, 5, (TOP) - 2, 4, 1};", "'TOP'"),
        ("C", "#define K(x) x##000\nint h[] = {K(1), K(5), K(2)};", "'##000' is not understood"),
        ("C", "int h[] = {1, 5, 7 % 4, 4, 1};", "'%' is not understood"),
        ("C", "int h[] = {1, 5, 65536 * 65536 / 9, 4, 1};", "overflows its type"),
        ("C", "void f() { h[0] = 1; h[1] = 5; h[2] = 3; h[1] *= 2; }", "'=2'"),
        ("Verilog", "assign h[0] = 1; assign h[1] = 8'shfd + 8'd1; assign h[2] = 5;", "depends on its width"),
        ("VHDL", "constant h : t := (to_signed(1, 8), to_signed(300, 8), to_signed(2, 8));", "overflows"),
    ],
)
def test_what_is_not_worked_out_is_named(language, text, word):
    with pytest.raises(InputError, match=re.escape(word)):
        read(text, language)
