"""The VCD reader, against pyvcd's tokenizer on random files, and on damaged ones."""

import io
from itertools import pairwise

import numpy as np
import pytest
from effort import examples
from hypothesis import given, settings
from hypothesis import strategies as st
from vcd.reader import TokenKind, tokenize

from fbhw.formats.captures import vcd_changes
from fbhw.formats.captures.vcd import Vcd
from fbhw.formats.cells import Misread

# Codes that look like a time, a keyword, or the start of a value.
CODES = ["b", "#", "$", "r", "b1", "#0", "1", "x", "s!", "0", "B", "~~~", "abcdefghi"]


@st.composite
def vcds(draw):
    """Variable 0 is the clock."""
    codes = draw(st.permutations(CODES))[: draw(st.integers(2, 6))]
    widths = [1] + [draw(st.sampled_from([1, 3, 16, 70])) for _ in codes[1:]]
    rng, newline = (
        np.random.default_rng(draw(st.integers(0, 999))),
        draw(st.sampled_from(["\n", "\r\n", "\n\n"])),
    )
    lines = ["$timescale 10 ns $end", "$scope module top $end"]
    lines += [
        f"$var wire {bits} {code} v{n} $end" for n, (code, bits) in enumerate(zip(codes, widths, strict=True))
    ]
    lines += ["$upscope $end", "$enddefinitions $end", "$dumpvars", f"0{codes[0]}", "$end"]
    for time in np.cumsum(rng.choice([0, 1, 5, 1000], 60)):
        changes = [f"#{time}"] + ["$comment b1\n#0 $end"] * (rng.random() < 0.1)
        for n in rng.choice(
            len(codes), rng.integers(5), p=[0.4] + [0.6 / (len(codes) - 1)] * (len(codes) - 1)
        ):
            digits = "".join(
                rng.choice(list("01xz"), rng.integers(1, widths[n] + 1), p=[0.45, 0.45, 0.05, 0.05])
            )
            changes.append(
                f"b{digits} {codes[n]}" if widths[n] > 1 or rng.random() < 0.2 else digits + codes[n]
            )
        lines.append(rng.choice([" ", newline]).join(changes))
    return newline.join([*lines, ""]).encode()


def by_pyvcd(text):
    """The time of each rising edge, and every variable's digits just before it."""
    widths, values, stamps = {}, {}, {}
    time = 0
    for token in tokenize(io.BytesIO(text)):
        if token.kind is TokenKind.VAR:
            widths[token.var.id_code], values[token.var.id_code] = token.var.size, "x" * token.var.size
            stamps[-1] = dict(values)
        elif token.kind is TokenKind.CHANGE_TIME:
            time = token.time_change
        elif token.kind in (TokenKind.CHANGE_SCALAR, TokenKind.CHANGE_VECTOR):
            code, value = token.data
            values[code] = digits_of(value).rjust(widths[code], "x" if str(value)[0] in "xz" else "0")
            stamps[time] = dict(values)
    clock, states = next(iter(widths)), list(stamps.items())
    return [
        (time, list(before.values()))
        for (_, before), (time, after) in pairwise(states)
        if before[clock] != "1" == after[clock]
    ]


def digits_of(value):
    return f"{value:b}" if isinstance(value, int) else value.replace("z", "x")


def read(file):
    vcd = Vcd(file)
    vcd.choose_clock(vcd.slices[:1], [], is_stated=True)
    return [
        (int(time), ["".join("01x"[bit] for bit in block.levels([one])[row, ::-1]) for one in vcd.slices])
        for block in vcd.rows(vcd.slices)
        for row, time in enumerate(block.times)
    ]


@settings(max_examples=examples(60))
@given(vcds(), st.sampled_from([1 << 20, 200, 25]))
def test_it_reads_what_pyvcd_reads_however_the_blocks_fall(tmp_path_factory, text, block_bytes):
    (file := tmp_path_factory.getbasetemp() / "random.vcd").write_bytes(text)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(vcd_changes, "BLOCK_BYTES", block_bytes)
        assert read(file) == by_pyvcd(text)


HEADER = "$scope module t $end\n$var wire 1 ! clk $end\n$var wire 4 d bus [3:0] $end\n$upscope $end\n"
BODY = "$enddefinitions $end\n#0\n0!\nb101 d\n#10\n1!\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEADER, "no .enddefinitions: it was cut off"),
        (HEADER.replace("4 d", "four d") + BODY, "line 3: the VCD's declarations are damaged"),
        (HEADER + BODY + "b10", "line 11: the VCD was cut off: 'b10' is a value of no variable"),
        (HEADER + BODY + "#1", "line 11: the VCD was cut off: '#1' is earlier than"),
        (HEADER + BODY + "1", "was cut off: '1' sets a variable that was never declared"),
        (HEADER + BODY + "$comment and so", "'.comment and so' has no .end"),
        (HEADER + BODY + "1?\n#20\n", "line 11: the VCD is damaged: '1.' sets a variable"),
        (HEADER + BODY + "b10101 d\n#20\n", "is not 4 bits"),
        (HEADER + BODY + "b121 d\n#20\n", "is not binary"),
        (HEADER + BODY + "r1.5 d\n#20\n", "is not 4 bits"),
        (HEADER + BODY + "#2o\n0!\n", "is no time"),
        (HEADER + BODY + "\0\0\0\n0!\n", "is not text"),
        (HEADER + BODY + "b1\0\0\0 !\n", "is not text"),
    ],
)
def test_damage_is_named_with_its_line(tmp_path, text, message):
    (tmp_path / "a.vcd").write_text(text)
    with pytest.raises(Misread, match=message):
        read(tmp_path / "a.vcd")


def test_the_habits_of_other_simulators_are_read(tmp_path):
    header = (
        "\ufeff$date 1 février $end\n$timescale 1.0 fs $end\n$attrbegin misc 02 STD_LOGIC 1030 $end\n"
        "$scope module $end\n$scope vhdl_architecture \\a.b $end\n$var logic 1 ! clk $end\n"
        "$var sv_reg 4 d \\bus[3:0] $end\n$var wire 2 e $1 $end\n$upscope $end\n$upscope $end\n"
    )
    (tmp_path / "a.vcd").write_text(header + BODY.replace("b101", "bUH-L") + "0!", encoding="utf-8")
    assert [one.name for one in Vcd(tmp_path / "a.vcd").slices] == ["_.a.b.clk", "_.a.b.bus", "_.a.b.1"]
    (tmp_path / "a.vcd").write_text(header + BODY.replace("b101", "bUH-L"), encoding="utf-8")
    assert read(tmp_path / "a.vcd") == [(10, ["0", "x1x0", "xx"])]
