import re

import numpy as np
import pytest
from damage import damaged
from effort import examples
from hypothesis import given, settings
from hypothesis import strategies as st

from fbhw.errors import InputError

# Not symmetric, so that a wrong order shows.
WORDS = [-3, 7, 73, 153, 44, -436, -1022, -835, 1045, 4525, 8055, 9555, 8050, 4520, 1040, -830, -1020, -430]
LAST = len(WORDS) - 1


def each(pattern, separator="\n", words=WORDS, order=None):
    """`w` is the word, `u` its 16 bits, `s` and `m` its sign and size, and `n` its index."""
    cells = [
        pattern.format(w=w, u=w % 65536, s="-" * (w < 0), m=abs(w), n=n, k=n + 1, x=(w / 32768).hex())
        for n, w in enumerate(words)
    ]
    return separator.join(cells[n] for n in order or range(len(cells)))


def items(pattern, **options):
    return each(pattern, ",\n", **options)


def c(pattern, kind="int16_t", above=""):
    return f"{above}\nstatic const {kind} h[{len(WORDS)}] = {{\n{items(pattern)}\n}};\n"


def vhdl(body, indices=f"0 to {LAST}"):
    return (
        "library ieee; use ieee.numeric_std.all;\npackage p is\n  constant W : natural := 16; -- 1, 2, 3\n"
        f"  type taps is array ({indices}) of signed(W - 1 downto 0);\n"
        f"  constant H : taps := (\n{body});\nend;\n"
    )


def rom(body):
    return (
        "`timescale 1ns/1ps\n"
        "module rom #(parameter W = 16) (input clk, input [4:0] a, output reg [W-1:0] d);\n"
        f"always @(posedge clk) begin\n case (a)\n{body}\n endcase\nend\nendmodule\n"
    )


SHUFFLED = np.random.default_rng(0).permutation(len(WORDS)).tolist()
ASSIGNS, LIST = each("assign h[{n}] = 16'h{u:04X};"), items("{w}")
TABLES = {
    "assign.v": ASSIGNS,
    "shuffled.v": f"wire signed [15:0] h [0:{LAST}];\n"
    + each("assign h[ {n}] = {s}16'sd{m};", order=SHUFFLED),
    "binary.v": each("assign h[{n}] = 16'b{u:019_b}; // {w}"),
    "octal.v": each("assign h[{n}] = 16 'o {u:o};"),
    "unsigned_decimal.v": each("assign h[{n}] = 16'd{u};"),
    "unsized.v": each("assign h[{n}] = {s}'d{m};"),
    "sized_by_macro.v": "`define W 16\n" + each("assign h[{n}] = `W'h{u:x};"),
    "extended.v": "".join(
        f"assign h[{n}] = $signed({{{{2{{1'b{w < 0:d}}}}}, 16'h{w % 65536:x}}});" for n, w in enumerate(WORDS)
    ),
    "initial.v": f"reg signed [17:0] h [0:{LAST}];\ninteger i;\ninitial begin\n"
    f"for (i = 0; i <= {LAST}; i = i + 1) h[i] = 0;\n{each('h[{n}] = {w};')}\nend",
    "reset.v": f"if (rst) begin {each('h[{n}] <= 0;')} end else begin {each('h[{n}] <= {w};')} end endmodule",
    "with_flags.v": rom(each("{n}: begin : tap{n} d <= {w}; valid <= 1'b1; end")),
    "case.v": rom(each("5'd{n}: d <= #1 {s}16'd{m};") + "\ndefault: d <= 16'd0;"),
    "case_blocks.v": rom(each("5'h{n:x} : begin d = 16'h{u:x}; end", order=SHUFFLED) + "\ndefault: d = 'x;"),
    "case_items.v": each("{n}: d = {s}16'sd{m};"),
    "ternary.v": "assign d =\n" + each("(a == 5'd{n}) ? {s}16'sd{m} :") + " 16'd0;",
    "numbered.v": each("parameter signed [15:0] coeff{k} = 16'b{u:016b}; //sfix16_En15")
    + each("assign product{k} = delay[{n}] * coeff{k};"),
    "one_localparam.v": "localparam signed [15:0] " + items("H_{n:02} = {s}16'sd{m}") + ";",
    "through_names.v": each("localparam C{n} = {w};") + each("assign h[{n}] = C{n};"),
    "defines.vh": each("`define TAP{n} 16'h{u:x}"),
    "packed.v": "localparam [18*16-1:0] H = {" + items("16'h{u:04x}") + "};",
    "slices.v": "wire [287:0] h;\n" + each("assign h[{n}*16 +: 16] = 16'h{u:x};"),
    "array.sv": "localparam int N = 18;\nlocalparam logic signed [15:0] H [N] = '{"
    + items("16'sh{u:x}")
    + "};",
    "integers.sv": f"parameter int H [0:{LAST}] = '{{{LIST}}};",
    "descending.sv": f"const shortint H [{LAST}:0] = '{{{items('{w}', words=WORDS[::-1])}}};",
    "keys.sv": "logic [15:0] h [18] = '{" + items("{n}: 16'({w})", order=SHUFFLED) + ", default: '0};",
    "literals.svh": each("16'h{u:04x}"),
    "decided.v": "`define WIDE\n`ifndef WIDE\n" + each("assign h[{n}] = 1;") + f"\n`else\n{ASSIGNS}\n`endif",
    "integers.vhd": vhdl(LIST),
    "to_signed.vhd": vhdl(items("TO_SIGNED({w}, W)")),
    "conversions.vhd": vhdl(items("std_logic_vector(to_signed({w}, h'length))")),
    "hex.vhd": vhdl(items('x"{u:04X}"')),
    "bits.vhd": vhdl(items('"{u:016b}"')),
    "qualified.vhd": vhdl(items('signed\'(B"{u:019_b}")')),
    "sized.vhd": vhdl(items('18sx"{u:04x}"')),
    "joined.vhd": vhdl(",".join(f'"{w % 2**18 >> 16:02b}" & x"{w % 65536:04x}"' for w in WORDS)),
    "based.vhd": vhdl(items("{s}16#{m:X}#")),
    "named.vhd": vhdl(items("{n} => {w}", order=SHUFFLED)),
    "others.vhd": vhdl(items("{n} => {w}", words=WORDS[:-1]) + f", others => {WORDS[-1]}"),
    "downto.vhd": vhdl(items("{w}", words=WORDS[::-1]), f"{LAST} downto 0"),
    "constants.vhd": each("CONSTANT coeff{k} : signed(15 DOWNTO 0) := to_signed({w}, 16); -- sfix16"),
    "elements.vhd": each("h({n}) <= to_signed({w}, 16);"),
    "case.vhd": "process (a) begin case a is\n"
    + each('when "{n:05b}" => d <= x"{u:04x}";')
    + "\nwhen others => d <= (others => '0');\nend case; end process;",
    "select.vhd": "with a select d <=\n" + items('x"{u:04x}" when {n}') + ',\nx"0000" when others;',
    "plain.h": c(
        "{w}", above='#ifndef H_H\n#define H_H\n#include <stdint.h>\n#ifdef __cplusplus\nextern "C" {\n#endif'
    )
    + "#endif\n",
    "suffix.h": c("0x{u:04x}U", "unsigned short"),
    "cast.h": c("(short)0x{u:X}", "long"),
    "foreign_cast.h": c("(FIXP_SGL)0x{u:04X}", "FIXP_SGL"),
    "negated_hex.h": c("{s}0x{m:x}L", "int32_t"),
    "narrow_words.h": c("0x{u:x}", "int"),
    "octal.h": c("{s}0{m:o}"),
    "binary.h": c("0b{u:016b}"),
    "hex_float.h": c("{x}f * 32768", "float"),
    "unsigned.h": c("{u}u", "uint16_t"),
    "foreign_macro.h": c("PTC(0x{u:04x})", "word_t"),
    "nested_macros.h": c("SHIFT(FIX({w}), 3)"),
    "negated_macro.h": c("{s}MAD_F(0x{m:x})", "mad_fixed_t"),
    "rounding_macro.h": c(
        "Q({x}f)", above="#define Q(x) \\\n  ((int16_t)((x) * 32768 + ((x) < 0 ? -0.5 : 0.5)))"
    ),
    "defined_macro.h": c("S({u})", "int", "#define S(x) ((x) > 32767 ? (x) - 65536 : (x))"),
    "designated.c": "short h[] = {" + items("[{n}] = {w}", order=SHUFFLED) + "};",
    "elements.c": "void fill(short *h) {\n" + each("h[{n}] = {w};", order=SHUFFLED) + "\n}",
    "switch.c": "int tap(int n) { switch (n) {\n"
    + each("case {n}: return {w};")
    + "\ndefault: return 0; } }",
    "macro_list.h": "#define TAPS { \\\n" + each("{w}", ", \\\n") + " }\n",
    "macro_used.h": "#define TAPS " + each("{w}", ", ") + "\nconst int h[] = { TAPS };\n",
    "included.inc": items("(int16_t)0x{u:04x}") + ",\n",
    "array.hpp": "constexpr std::array<std::int16_t, 18> h{{"
    + items("static_cast<int16_t>(0x{u:x})")
    + "}};",
    "vector.cpp": "namespace dsp { const std::vector<int> h {" + items("{w}") + "}; }",
    "struct.c": f'const struct fir f = {{ .name = "a, b", .size = 18, .taps = {{ {LIST} }} }};',
    "with_others.c": c("{w}", above="int sizes[] = {4, 8, 32};\nshort line[18] = {0, 0, 0};")
    + "int f(int x) { int y = 0; for (int i = 0; i < 18; i++) { y += h[i] * x; } return y; }",
    "if_0.h": f"int h[] = {{\n#if 0\n1, 2, 3,\n#else\n{LIST}\n#endif\n}};",
    "decided.h": f"#define BITS 16\n#if BITS == 8\nint h[] = {{1, 5, 1}};\n#elif BITS > 8\n"
    f"{c('{w}')}\n#endif",
    "one_branch.h": f"#if TABLES\n{c('{w}')}\n#endif",
}


@pytest.mark.parametrize("name", TABLES)
def test_every_table_gives_its_words_under_any_name(read, name):
    assert read(name, TABLES[name]) == WORDS
    if name not in ("elements.c", "switch.c"):
        assert read("pasted.txt", TABLES[name].replace("\n", "\r\n")) == WORDS


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("assign.v", "16-bit two's complement"),
        ("unsigned.h", "16-bit two's complement"),
        ("narrow_words.h", "16-bit two's complement"),
        ("packed.v", "first word of the concatenation"),
        ("downto.vhd", "indices count down"),
        ("foreign_macro.h", "took 'PTC' for a scale"),
        ("with_others.c", "left out the shorter 'sizes' in line 1"),
        ("if_0.h", "'#if 0' of line 2"),
        ("plain.h", None),
        ("cast.h", None),
        ("shuffled.v", None),
    ],
)
def test_a_guess_is_said_and_nothing_else(read, caplog, name, said):
    read(name, TABLES[name])
    assert said in caplog.text if said else not caplog.text


def test_a_default_fills_the_gaps_of_a_case_statement(read, caplog):
    text = rom("1, 5: d <= 16'd20;\n2, 4: d <= 16'd90;\n3: d <= 16'd99;\ndefault: d <= -16'd2;")
    assert read("default.v", text) == [-2, 20, 90, 99, 90, 20, -2]
    assert "default" in caplog.text


def test_a_mirrored_element_and_a_window_with_its_highest_bit_set(read):
    assert read("copy.v", each("assign h[{n}] = {w};", words=[1, 5, 9]) + "assign h[3] = h[1];") == [
        1,
        5,
        9,
        5,
    ]
    window = [10, 100, 200, 255, 200, 100, 10]
    for kind in ("uint8_t", "int"):
        assert read("window.h", f"{kind} h[] = {{{items('0x{w:x}', words=window)}}};") == window


REFUSED = [
    ("gap.v", re.sub(r".*\[7\].*", "", ASSIGNS), "index 7 has no value"),
    ("late.v", ASSIGNS.split("\n", 3)[3], "the indices start at 3"),
    ("first.v", f"wire [15:0] h [0:{LAST}];\n" + ASSIGNS.split("\n", 1)[1], "index 0 has no value"),
    ("twice.v", ASSIGNS + "assign h[3] = 16'h1;", "index 3 is given a second value"),
    ("unknown.v", ASSIGNS.replace("0049", "00xx"), 'line 3: "16\'h00xx" has unknown bits'),
    ("overflow.v", ASSIGNS.replace("0049", "30049"), "line 3"),
    ("signal.v", ASSIGNS.replace("16'h0049", "gain"), "'gain' is not a constant"),
    ("two.v", ASSIGNS + each("assign g[{n}] = {m};"), "2 tables, 'h' in line 1, 'g' in line 18"),
    ("ifdef.v", f"`ifdef A\n{ASSIGNS}\n`else\n{ASSIGNS.replace('F', 'E')}\n`endif", "'`ifdef A' of line 1"),
    ("none.v", 'module m; reg [15:0] h [0:3]; initial $readmemh("h.hex", h); endmodule', "with $readmem"),
    ("short.vhd", vhdl(items("{w}", words=WORDS[:-1])), "index 17 has no value"),
    ("long.vhd", vhdl(LIST + ", 5"), "19 values do not fit the 18 declared"),
    ("weak.vhd", vhdl(items('"{u:016b}"').replace("11", "UU", 1)), "unknown bits"),
    ("branches.h", f"#if WIDE > 1\n{c('{w}')}\n#else\n{c('{w} / 2')}\n#endif", "'#if WIDE > 1' of line 1"),
    ("tail.h", f"int h[] = {{{LIST},\n#ifdef LONG\n1, 2\n#endif\n}};", "'#ifdef LONG'"),
    ("column.txt", f"#ifdef A\n{each('{w}')}\n#else\n{each('{w}')}\n#endif", "'#ifdef A'"),
    (
        "scale.h",
        c("{w} * S", "int", "#ifdef A\n#define S 1\n#else\n#define S 2\n#endif"),
        "depends on '#ifdef A'",
    ),
    (
        "either.h",
        c("F({w})", "T", "#ifdef A\n#define F(x) (x)\n#else\n#define F(x) (x / 9.)\n#endif"),
        "'F' depends on",
    ),
    ("rows.h", f"int h[2][18] = {{{{{LIST}}}, {{{LIST}}}}};", "2 lists in brackets"),
    ("macros.h", c("A({w})").replace("A(7)", "B(7)"), "'A' is not a constant"),
    ("padded.h", c("{s}{m:04}"), "a leading zero means octal"),
    ("cut.h", c("{w}")[:-9], "never ends"),
    ("real.h", c("{w}").replace("153", "1.5 << 2"), "cannot be worked out"),
    ("root.v", ASSIGNS.replace("16'h0049", "(-1) ** 0.5"), "cannot be worked out"),
    ("zero.h", c("{w}").replace("153", "1 / 0"), "has no finite value"),
    (
        "bomb.h",
        "".join(f"#define A{n} A{n + 1} A{n + 1}\n" for n in range(40)) + "A0",
        "grows past all bounds",
    ),
]


@pytest.mark.parametrize(("name", "content", "cause"), REFUSED, ids=[case[0] for case in REFUSED])
def test_what_could_be_misread_is_refused_with_its_cause(read, name, content, cause):
    with pytest.raises(InputError, match=f"{name}: .*{re.escape(cause)}"):
        read(name, content)


@settings(max_examples=examples(60))
@given(st.integers(15, 48), st.permutations(range(len(WORDS))), st.data())
def test_any_mix_of_verilog_literals_in_any_order(read, bits, order, data):
    def literal(word):
        pattern, sign = word % (1 << bits), "-" * (word < 0)
        forms = [
            f"{bits}'{s}{base}{pattern:_{code}}" for s in ("", "s") for base, code in ("hX", "bb", "oo", "dd")
        ]
        return data.draw(
            st.sampled_from([*forms, f"{sign}{bits}'sd{abs(word)}", f"{sign}{bits}'h{abs(word):x}"])
        )

    assert read("mixed.v", "".join(f"assign h[{n}] = {literal(WORDS[n])};\n" for n in order)) == WORDS


@settings(max_examples=examples(300))
@given(st.data())
def test_any_damage_gives_finite_taps_or_one_line_of_message(read, data):
    name = data.draw(st.sampled_from(list(TABLES)))
    try:
        taps = read(name, data.draw(damaged(TABLES[name].encode())))
    except InputError as refusal:
        assert name in str(refusal) and str(refusal).isprintable() and len(str(refusal)) < 500
    else:
        assert taps and np.isfinite(taps).all()
