"""Instruments' exports, bit vectors, raw files and recordings with no length."""

import io
import re

import numpy as np
import pytest
import soundfile
from damage import damaged
from effort import examples
from hypothesis import given, settings
from hypothesis import strategies as st

from fbhw.errors import InputError
from fbhw.formats.samples.reader import open_samples
from fbhw.formats.samples.stream import BankInput, to_words
from fbhw.formats.samples.writer import Output, write_samples
from fbhw.formats.table import Stated
from fbhw.plan.format import Format

PORT = Format(16, 15)
WORDS = np.random.default_rng(1).integers(-30000, 30000, (24, 2))
ILA = "Sample in Buffer,Sample in Window,TRIGGER,{}\nRadix - UNSIGNED,UNSIGNED,UNSIGNED,{}\n"


def text(pattern, words=WORDS):
    """`a` and `b` are words, `u` and `w` their bits, `x` and `y` their values; `n` counts; `t` is time."""
    return "".join(
        pattern.format(a=a, b=b, u=a % 65536, w=b % 65536, x=a / 32768, y=b / 32768, n=n, t=(n - 5) / 48e3)
        + "\n"
        for n, (a, b) in enumerate(words.tolist())
    )


def wav(container="WAV", **patches):
    soundfile.write(file := io.BytesIO(), WORDS.astype(np.int16), 8000, "PCM_16", format=container)
    content = file.getvalue()
    for name, value in patches.items():
        start = content.index(name.encode()) + 4 + 4 * (name == "ds64")
        content = content[:start] + value + content[start + len(value) :]
    return content


def beside(settings, lines):
    return "".join(
        (settings[n] if n < len(settings) else ",,") + line for n, line in enumerate(lines.splitlines(True))
    )


MONO = {
    "vectors.hex": text("{u:04x}"),
    "unpadded.txt": text("{u:X} // {a}"),
    "prefixed.csv": "data\n" + text("0x{u:04X},"),
    "addressed.mem": "@0\n" + text("{u:04x}").replace("\n", " ", 5),
    "extended.hex": "".join(f"{a % 2**32:08x}\n" for a in WORDS[:, 0].tolist()),
    "binary.txt": text("{u:016b}"),
    "binary.mem": text("{u:019_b}"),
    "decimal.hex": text("{a}"),
    "padded_decimal.txt": text("{a:+06}"),
    "indexed.csv": "n,data\n" + text("{n},{u:04x}"),
    "ila_hex.csv": ILA.format("top/adc[15:0],top/tvalid", "HEX,HEX") + text("{n},{n},0,{u:04x},1"),
    "ila_binary.csv": ILA.format("adc[15:0]", "BINARY") + text("{n},{n},0,{u:016b}"),
    "ila_unsigned.csv": ILA.format("adc[15:0]", "UNSIGNED") + text("{n},{n},0,{u}"),
    "ila_reordered.csv": "d[15:0],TRIGGER,Sample in Buffer\nSIGNED,UNSIGNED,Radix - UNSIGNED\n"
    + text("{a},0,{n}"),
    "ila_no_radix.csv": ILA.format("adc[15:0]", "").partition("Radix")[0] + text("{n},{n},0,{u:04x}"),
    "signal_tap.csv": "Groups:\nd[15..0] =, d[15], d[14], hex\n\nData:\ntime unit: ns, d[15..0], d[15], \n"
    + "0, XXXX, X, \n"
    + text("{n}, {u:04X}, 0, "),
    "rigol.csv": "X,CH1,Start,Increment,\nSequence,Volt,-1.2e-04,2.0e-07\n" + text("1{n:02},{x},"),
    "tektronix.csv": beside(
        ["Record Length,2.4e+01,", "Sample Interval,2e-5,", ",,", "Source,CH1,"], text(",{t:.9f},  {x},")
    ),
    "lecroy.csv": "LECROY,1,Waveform\nSegments,1,SegmentSize,24\nTime,Ampl\n" + text("{t:.6e},{x}"),
    "picoscope.csv": "Time;Channel A\n(ms);(V)\n\n" + text("{t:.8f};{x}").replace(".", ","),
    "rounded_time.csv": "Time [s],Channel 0\n" + text("{t:.5f},{x}"),
    "index_and_time.csv": "Index,Time (s),CH1\n" + text("{n},{t},{x}"),
    "empty_between.csv": "TIME,CH1,CH2\n" + text("{t},,{x}"),
    "spaces.txt": "Time (s)  Level (V)\n" + text("{t}  {x}"),
    "untitled_time.csv": text("{t},{a}"),
    "untitled_milliseconds.csv": text("{n}0,{x}"),
    "octave.mat": "# name: x\n# type: int16 matrix\n# ndims: 2\n 24 1\n"
    + text("  {a}")
    + "\n# name: fs\n# type: scalar\n8000\n",
}
MONO["tektronix_german.csv"] = MONO["tektronix.csv"].replace(",", ";").replace(".", ",")
STEREO = {
    "scope.csv": "x-axis,1,2\nsecond,Volt,Volt\n" + text("{t:+.6E},{x},{y}"),
    "vectors.csv": text("{u:04x},{w:04x}"),
    "ila.csv": ILA.format("i[15:0],q[15:0]", "SIGNED,HEX") + text("{n},{n},0,{a},{w:04x}"),
    "zero_length.wav": wav(RIFF=bytes(4), data=bytes(4)),
    "piped.wav": wav(RIFF=b"\xff" * 4, data=b"\xff" * 4),
    "piped_rf64.wav": wav("RF64", ds64=bytes(24)),
    "named.raw": wav(),
}


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    folder = tmp_path_factory.mktemp("exports")

    def read(name, content, port=PORT, bands=None, **stated):
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        samples = open_samples(folder / name, BankInput(bands, port), Stated(**stated))
        return np.concatenate([to_words(chunk, port)[0] for chunk in samples.chunks(port)]).tolist()

    return read


@pytest.mark.parametrize("name", [*MONO, *STEREO])
def test_every_file_gives_its_words_and_says_what_it_did(read, name, caplog):
    assert read(name, (MONO | STEREO)[name]) == WORDS[:, : 1 if name in MONO else 2].tolist()
    assert bool(caplog.text) == (name not in ("decimal.hex", "padded_decimal.txt", "named.raw"))


def test_a_ramp_is_a_channel_if_it_holds_words_or_does_not_rise_evenly(read, caplog):
    for ramp in (100 * np.arange(24), np.arange(24) ** 2, np.arange(24) % 9):
        words = np.stack([ramp, WORDS[:, 1]], axis=1)
        assert read("ramp.csv", text("{a},{b}", words)) == words.tolist()
    assert "holds integer words" in caplog.text and "does not rise evenly" in caplog.text
    sawtooth = np.stack([np.arange(3000) % 2000, np.full(3000, 5)], axis=1)
    assert read("sawtooth.csv", text("{x},{y}", sawtooth)) == sawtooth.tolist()


def test_columns_are_picked_by_number_or_title_in_any_kind_of_file(read):
    for name, columns in (("scope.csv", (3, 2)), ("ila.csv", ("Q", "i[15:0]")), ("piped.wav", (2, 1))):
        assert read(name, STEREO[name], columns=columns) == WORDS[:, ::-1].tolist()
    with pytest.raises(InputError, match=r"no columns with data answer to 4: expected one of column 1"):
        read("scope.csv", STEREO["scope.csv"], columns=(4,))


def test_the_other_columns_may_hold_anything_once_some_are_picked(read):
    log = "when,level,remark\n" + text("2024-01-02 10:00:{n:02},{x},all is well")
    assert (
        read("log.csv", log, columns=("level",))
        == read("log.csv", log, columns=(2,))
        == WORDS[:, :1].tolist()
    )


@pytest.mark.parametrize("rows", [range(24), [0], [9], [23]])
def test_a_column_of_remarks_is_refused_with_the_way_out(read, monkeypatch, rows):
    monkeypatch.setattr("fbhw.formats.text.lines._BATCH_CHARACTERS", 40)
    monkeypatch.setattr("fbhw.formats.text.grid.SNIFFED_BYTES", 0)
    lines = [line + "overload" * (n in rows) for n, line in enumerate(text("{x},").split())]
    log = "\n".join(["level,remark", *lines])
    with pytest.raises(InputError, match=r"'overload' is not a number; .*--columns picks"):
        read("log.csv", log)
    assert read("log.csv", log, columns=("level",)) == WORDS[:, :1].tolist()


def test_titles_are_not_taken_for_hexadecimal_nor_a_titled_ramp_for_time(read):
    assert read("short.csv", "a,b\n11,25\n7,3\n") == [[11, 25], [7, 3]]
    assert read("short.csv", "feed\n11\n7\n") == [[11], [7]]
    ramp = np.stack([100 * np.arange(24), WORDS[:, 1]], axis=1)
    assert read("ramp.csv", "left,right\n" + text("{x},{y}", ramp)) == ramp.tolist()


def test_rows_that_are_not_valid_are_pointed_out_and_can_be_left_out(read, caplog):
    capture = ILA.format("d[15:0],valid", "SIGNED,HEX") + text("{n},{n},0,{a},1\n{n},{n},0,7,0")
    assert len(read("held.csv", capture)) == 48 and "--valid 5" in caplog.text
    assert read("held.csv", capture, valid="valid") == WORDS[:, :1].tolist()


def test_a_probe_has_its_own_width(read):
    for radix, cells, words in (("HEX", ["fff", "7ff"], [-1, 2047]), ("UNSIGNED", [4095, 1], [4095, 1])):
        rows = "".join(f"{n},{n},0,{cell}\n" for n, cell in enumerate(cells))
        assert read("narrow.csv", ILA.format("d[11:0]", radix) + rows) == [[word] for word in words]


@settings(max_examples=examples(60))
@given(st.integers(4, 64), st.sampled_from("xb"), st.booleans(), st.data())
def test_vectors_of_any_width_with_or_without_sign_extension(read, bits, code, extended, data):
    port, digits = Format(bits, bits - 1), bits if code == "b" else -(-bits // 4)
    words = [
        port.lowest,
        *data.draw(st.lists(st.integers(port.lowest, port.highest), max_size=9)),
        port.highest,
    ]
    modulus = 1 << (4 * digits if extended and code == "x" else bits)
    content = "".join(f"{word % modulus:0{digits}{code}}\n" for word in words)
    assert read("any.hex" if code == "x" else "any.memb", content, port) == [[word] for word in words]


@pytest.mark.parametrize(
    "kind", ["int16", "s16be", "int24", "int24be", "int32", "float32", "f64be", "complex64"]
)
def test_raw_files(read, kind):
    order, size = (
        ">" if kind.endswith("be") else "<",
        4 if "complex" in kind else int(re.sub(r"\D", "", kind)) // 8,
    )
    if kind[0] in "fc":
        content = (WORDS / 32768).astype(f"{order}f{size}").tobytes()
    else:
        ends = "big" if order == ">" else "little"
        content = b"".join(word.to_bytes(size, ends, signed=True) for word in WORDS.ravel().tolist())
    assert read("bare.bin", content, raw=kind, channels=None if "complex" in kind else 2) == WORDS.tolist()
    with pytest.raises(InputError, match="--raw float32"):
        read("bare.bin", content)


REFUSED = [
    ("impulse.txt", "4000\n0000\n0000\n", {}, "--radix decimal or --radix hex"),
    ("narrow.hex", "001\nfff\n", {}, "the words have 12 bits and the port has 16"),
    ("wide.hex", "0001\n1ffff\n", {}, "expected a word from"),
    ("unknown.hex", "0001\n00xx\n0002\n", {}, "line 2: '00xx' has unknown bits"),
    ("jump.hex", "@0 0001\n@5 0002\n", {}, "the address 1 (0x1) has no value"),
    ("stream.mem", "@0 000a\n@1 000b\n", {"columns": (2,)}, "no columns with data answer to 2"),
    ("header.flac", wav("FLAC").partition(b"\xff\xf8")[0], {}, "there are no samples"),
    ("typo.txt", "".join(f"{n * n}\n" for n in range(20)) + "12a\n", {}, "line 21: '12a' is not a number"),
    ("edges.csv", "Time [s],Channel 0\n0,1\n0.1,0\n0.11,1\n0.5,0\n", {}, "expected evenly spaced samples"),
    ("lost.csv", re.sub(r"\n0.0,.*", "", "time,v\n" + text("{t},{x}")), {}, "expected evenly spaced samples"),
    ("ascii.csv", ILA.format("d[7:0]", "ASCII") + "0,0,0,1\n", {}, "in the radix 'ascii'"),
    ("empty.csv", ILA.format("d[7:0]", "SIGNED") + "0,0,0,\n1,1,0,\n", {}, "line 3 has 3 values"),
    ("first.hex", "xxxx\n0001\n0002\n", {}, "line 1: 'xxxx' has unknown bits"),
    ("huge.mat", MONO["octave.mat"].replace("-1609", "9" * 30), {}, "of up to 53 bits"),
    ("odd.bin", bytes(7), {"raw": "int16"}, "7 bytes are no whole number of 2-byte samples"),
    ("header.wav", wav(), {"raw": "int16"}, "this one has one"),
    ("three.wav", wav(), {"channels": 3}, "but the file has 2"),
]


@pytest.mark.parametrize(("name", "content", "stated", "cause"), REFUSED, ids=[case[0] for case in REFUSED])
def test_what_could_be_misread_is_refused_with_its_cause(read, name, content, stated, cause):
    with pytest.raises(InputError, match=f"{name}: .*{re.escape(cause)}"):
        read(name, content, **stated)


def test_a_stated_radix_settles_it(read):
    assert [read("either.txt", "4000\n0010\n", radix=radix) for radix in (16, 10)] == [
        [[16384], [16]],
        [[4000], [10]],
    ]


def test_libsndfile_is_given_no_descriptor_which_on_windows_is_another_librarys(read, tmp_path, monkeypatch):
    opening = soundfile.SoundFile._open

    def by_name(sound, file, *rest):
        assert not isinstance(file, int)
        return opening(sound, file, *rest)

    monkeypatch.setattr(soundfile.SoundFile, "_open", by_name)
    write_samples(
        tmp_path / "é.wav",
        [WORDS],
        Output(None, PORT, 2, 8000, has_channel_axis=True, as_words=False, most_words=24),
    )
    assert read("é.wav", (tmp_path / "é.wav").read_bytes()) == WORDS.tolist()


@settings(max_examples=examples(200))
@given(st.data())
def test_any_damage_gives_words_or_one_line_of_message(read, data):
    name, content = data.draw(st.sampled_from([*MONO.items(), *STEREO.items()]))
    stated = data.draw(
        st.sampled_from([{}, {}, {}, {"columns": (2,)}, {"radix": 16}, {"valid": 1}, {"bands": 2}])
    )
    try:
        words = read(
            name, data.draw(damaged(content.encode() if isinstance(content, str) else content)), **stated
        )
    except InputError as refusal:
        assert name in str(refusal) and str(refusal).isprintable() and len(str(refusal)) < 500
    else:
        assert PORT.lowest <= np.min(words) <= np.max(words) <= PORT.highest


@pytest.mark.parametrize("lead", ["{n}", "{t:.5f}"])
def test_channels_in_one_column_with_no_header_are_refused_with_both_readings(read, lead):
    left, right = (
        [f"{lead.format(n=n + 1, t=n / 44100)}\t{word / 32768}\n" for n, word in enumerate(words)]
        for words in WORDS.T.tolist()
    )
    alternate = "".join(map(str.__add__, left, right))
    with pytest.raises(InputError, match=r"either 2 channels .* --channels 2\), or each line is a sample"):
        read("bare.txt", alternate)
    assert read("bare.txt", alternate, columns=(2,), channels=2) == WORDS.tolist()
    with pytest.raises(InputError, match=r"either one channel follows another.* or it is a sawtooth"):
        read("bare.txt", "".join(left + right))


@pytest.mark.parametrize("words", [WORDS, WORDS // 20], ids=["large", "some under 1000"])
def test_a_time_column_does_not_hide_a_thousands_separator(read, words):
    lines = text("{t:.6f};{a:_}", words)
    for content in (lines.replace("_", "."), lines.replace("_", ",").replace(".", ",")):
        with pytest.raises(InputError, match="a thousands separator or a decimal one"):
            read("grouped.csv", "Time;Level\n" + content)
    millivolts = "".join(f"{n / 8};{word / 32.768:.3f}\n" for n, word in enumerate(WORDS[:, 0]))
    assert read("scope.csv", "Time;Level (mV)\n" + millivolts) == WORDS[:, :1].tolist()


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Record Length,2.4e+01,", "either a damaged row.* or a title"),
        ("Record Length,2.4e+01,,-0.0001o4,0.2?", "either a damaged row.* or a title"),
        ("Record Length,2.4e+01,,x0.000104,0.25", "either a damaged row.* or a title"),
        ("Record Length,2.4e+01,,,-0.000104,0.25", "either a damaged row.* or a title"),
        ("Record Le", "either a damaged row.* or a title"),
        (",,,,", "either a damaged row.* or a title"),
        ('"","","","",""', "either a damaged row.* or a title"),
        ("#ecord Length,2.4e+01,,-0.000104,0.25", "either a damaged row.* or a title"),
        ("Record Length,2.4e+01,,0.000104,0.25", "either time .* or a channel"),
        ("Record Length,2.4e+01,,-0.104,0.25", "either time .* or a channel"),
    ],
)
def test_a_damaged_first_row_beside_settings_is_refused(read, row, cause):
    with pytest.raises(InputError, match=cause):
        read("scope.csv", row + "\n" + MONO["tektronix.csv"].partition("\n")[2])
