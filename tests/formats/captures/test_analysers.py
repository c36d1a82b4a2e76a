import re

import numpy as np
import pytest
from damage import damaged
from effort import examples
from hypothesis import given, settings
from hypothesis import strategies as st

from fbhw.errors import InputError
from fbhw.formats.captures.analysers import open_analyser
from fbhw.formats.samples.reader import open_samples
from fbhw.formats.samples.stream import BankInput
from fbhw.formats.table import Stated
from fbhw.plan.format import Format

PORT = Format(16, 15)
WORDS = np.rint(9000 * np.sin(0.7 * np.arange(1, 25))).astype(int).tolist()


def vivado(rng, buses, rows, window):
    radixes = [
        rng.choice(["HEX", "BINARY", "OCTAL", "UNSIGNED", "SIGNED"]) if bits > 1 else "HEX"
        for bits in buses.values()
    ]

    def cell(word, bits, radix):
        if radix == "SIGNED":
            return str(word - (word >> (bits - 1) << bits))
        return format(word, {"HEX": "x", "BINARY": f"0{bits}b", "OCTAL": "o", "UNSIGNED": "d"}[radix])

    titles = [f"top/{name}" + f"[{bits - 1}:0]" * (bits > 1) for name, bits in buses.items()]
    lines = [
        ["Sample in Buffer", "Sample in Window", "TRIGGER", *titles],
        ["Radix - UNSIGNED", "UNSIGNED", "UNSIGNED", *radixes],
    ]
    lines += [
        [str(n), str(n % window), "0", *map(cell, row, buses.values(), radixes)] for n, row in enumerate(rows)
    ]
    return "".join(",".join(line) + "\n" for line in lines)


def signal_tap(rng, buses, rows, window):
    places = [(index, bit) for index, bits in enumerate(buses.values()) for bit in range(bits)]
    places, names = [places[n] for n in rng.permutation(len(places))], list(buses)
    lines = [
        ["time unit: ns", *(f"top|{names[i]}" + f"[{bit}]" * (buses[names[i]] > 1) for i, bit in places)]
    ]
    for n, row in enumerate(rows):
        lines += [[str(n), *"X" * len(places)]] * (n % window == 0)
        lines.append([str(n), *(str(row[index] >> bit & 1) for index, bit in places)])
    return "Groups:\n\nData:\n" + "".join(", ".join(line) + ", \n" for line in lines)


@pytest.mark.parametrize(("write", "follows"), [(vivado, "window"), (signal_tap, "gap")])
def test_random_buses_come_back_with_their_breaks(tmp_path, write, follows):
    for seed in range(examples(45)):
        rng = np.random.default_rng(seed)
        buses = {f"p{n}": int(rng.choice([1, 2, 13, 16, 100])) for n in range(rng.integers(1, 4))}
        rows = [[int.from_bytes(rng.bytes(16)) % (1 << bits) for bits in buses.values()] for _ in range(9)]
        (path := tmp_path / "a.csv").write_text(write(rng, buses, rows, window := int(rng.integers(2, 12))))
        capture = open_analyser(path)
        probes = sorted(capture.probes, key=lambda probe: probe.name)
        assert {probe.short_name: probe.bits or 1 for probe in probes} == buses
        found = list(capture.rows(probes))
        assert [[w % (1 << b) for w, b in zip(r.words, buses.values(), strict=True)] for r in found] == rows
        assert [row.follows for row in found] == [
            follows if n and n % window == 0 else None for n in range(9)
        ]


def read(path, text, **stated):
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    samples = open_samples(path, BankInput(None, PORT), Stated(**stated))
    return np.concatenate(list(samples.chunks(PORT))).T.tolist(), " ".join(samples.notes)


def stalled(write, seed=0):
    """Each word is offered after an idle clock, and then waits. The output's handshake is the opposite."""
    rows = [
        [word % 65536, valid, ready, 1 - ready] for word in WORDS for valid, ready in ((0, 1), (1, 0), (1, 1))
    ]
    buses = {"s_axis_tdata": 16, "s_axis_tvalid": 1, "s_axis_tready": 1, "m_axis_tready": 1}
    return write(np.random.default_rng(seed), buses, rows, 100)


@pytest.mark.parametrize("write", [vivado, signal_tap])
def test_a_beat_needs_both_flags_of_its_own_port(tmp_path, write):
    for stated in ({}, {"columns": ("S_AXIS_TDATA",)}):
        assert read(tmp_path / "a.csv", stalled(write), valid="s_axis_tvalid", **stated)[0] == [WORDS]
    renamed = stalled(write).replace("s_axis_tvalid", "s_axis_tvalid_1")
    assert read(tmp_path / "a.csv", renamed, valid="s_axis_tvalid_1")[0] == [WORDS]
    (words,), notes = read(tmp_path / "a.csv", stalled(write))
    assert len(words) == 3 * len(WORDS) and "--valid" in notes


def test_a_bus_of_digits_alone_is_hexadecimal_if_another_that_is_padded_alike_has_a_letter(tmp_path):
    rows = "".join(f"{n}, {n + 1000}, {n // 250 * 0xAB:06X}, {n}, \n" for n in range(300))
    (file := tmp_path / "tap.csv").write_text(f"Data:\ntime unit: ns, a[15..0], b[23..0], c[15..0], \n{rows}")
    capture = open_analyser(file)
    assert list(capture.rows(capture.probes))[-1].words == (0x1299, 0xAB, 299)


def test_any_table_may_have_a_handshake_or_a_column_for_each_bit(tmp_path):
    log = "n,tdata,tvalid,tready\n" + "".join(
        f"{3 * n},xx,0,1\n{3 * n + 1},{w},1,0\n{3 * n + 2},{w},1,1\n" for n, w in enumerate(WORDS)
    )
    assert read(tmp_path / "a.csv", log, valid="tvalid")[0] == [WORDS]
    assert read(tmp_path / "a.txt", "".join(f"{w} 1\n7 0\n" for w in WORDS), valid=2)[0] == [WORDS]
    bits = ",".join(f"d[{n}]" for n in range(15, -1, -1)) + "".join(
        "\n" + ",".join(f"{w % 65536:016b}") for w in WORDS
    )
    assert read(tmp_path / "a.csv", bits)[0] == read(tmp_path / "a.csv", bits, columns=("d",))[0] == [WORDS]
    timed = "t,x[0]\n" + "".join(f"{n / 8},{word}\n" for n, word in enumerate(WORDS))
    assert read(tmp_path / "a.csv", timed)[0] == [WORDS]
    assert read(tmp_path / "a.csv", "x[0],x[1]\n" + "".join(f"{w},{-w}\n" for w in WORDS))[0][0] == WORDS


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("d[0], d[2]\n0, 1, 0\n", "'d[2:0]' has columns for only 2 bits"),
        ("d[0], d[1]\n0, 1, 0\n1, X, 0\n", "line 3: 'd[1:0]' has unknown bits"),
        ("d[0], d[1]\n0, 1, 0\n1, 1\n", "line 3 has 2 values: expected 3: was the file cut short?"),
    ],
)
def test_a_faulty_capture_is_refused(tmp_path, body, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        read(tmp_path / "a.csv", "time unit: ns, " + body)


@settings(max_examples=examples(90))
@given(st.data())
def test_any_damage_gives_words_or_one_line_of_message(tmp_path_factory, data):
    text = stalled(data.draw(st.sampled_from([vivado, signal_tap])))[:900].rpartition("\n")[0]
    stated = data.draw(st.sampled_from([{}, {"valid": "s_axis_tvalid"}, {"columns": (4,)}]))
    try:
        assert read(tmp_path_factory.getbasetemp() / "a.csv", data.draw(damaged(text.encode())), **stated)[0]
    except InputError as refusal:
        assert "a.csv" in str(refusal) and str(refusal).isprintable() and len(str(refusal)) < 500
