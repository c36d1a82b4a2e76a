"""Random tables in every container and layout: each is read as it was written, or refused."""

import io
import json
import re

import numpy as np
import pytest
import soundfile
from effort import examples
from scipy.io import savemat
from scipy.signal import firwin

from fbhw.errors import InputError
from fbhw.formats.coefficients.reader import read_taps
from fbhw.formats.gains import linear_gains
from fbhw.formats.samples.reader import open_samples
from fbhw.formats.samples.stream import BankInput, to_words
from fbhw.formats.table import Stated
from fbhw.plan.format import Format

PORT = Format(16, 15)


def saved(save, *arguments, **options):
    save(file := io.BytesIO(), *arguments, **options)
    return file.getvalue()


def pick(rng, *choices):
    return choices[rng.integers(len(choices))]


def wrapped(cells, count, separator, end=""):
    return "".join(separator.join(cells[n : n + count]) + end + "\n" for n in range(0, len(cells), count))


def values(words, scale=1):
    return [f"{scale * word / 32768:.9f}" for word in words]


def bits(words, code="04x"):
    return [f"{word % 65536:{code}}" for word in words]


def grid(rng, table):
    """Any separator, axis, unit, title and decimal mark."""
    rate, is_words = pick(rng, 1000, 22050, 44100, 48000, 96000), rng.random() < 0.3
    axis, rows = pick(rng, None, "index", "time"), np.arange(len(table))
    leads = [f"{n / rate:.7f}" for n in rows] if axis == "time" else list(map(str, rows + pick(rng, 0, 1)))
    style = pick(rng, None, "{} ({})", "{} [{}]", "{}_{}", "row", "header")
    columns, titles, units = [], [], []
    for number, words in enumerate(table.T.tolist()):
        unit = pick(rng, "V", "mV", "uV") if style and not is_words else ""
        if axis and (number == 0 or rng.random() < 0.3):
            columns, titles, units = [*columns, leads], [*titles, axis.title()], [*units, ""]
        columns.append(
            list(map(str, words)) if is_words else values(words, {"mV": 1e3, "uV": 1e6}.get(unit, 1))
        )
        titles.append(style.format(f"CH{number + 1}", unit) if unit and "{" in style else f"CH{number + 1}")
        units.append(unit)
    head = {None: [], "row": [titles, units], "header": [["Vertical Units", *units[1:]], titles]}.get(
        style, [titles]
    )
    if style == "header" and not axis:
        head = [titles, units]
    separator = pick(rng, ",", ";", "\t", ", ")
    text = "".join(separator.join(row) + "\n" for row in [*head, *zip(*columns, strict=True)])
    return "table.csv", text.replace(".", ",") if separator in ";\t" and rng.random() < 0.3 else text


def audacity(rng, table):
    rate, lead = pick(rng, 8000, 44100, 96000, 192000), pick(rng, "", "{k}\t", "{t:.5f}\t")
    cells = [
        [lead.format(k=n + 1, t=n / rate) + cell for n, cell in enumerate(values(w))]
        for w in table.T.tolist()
    ]
    layout, body = pick(
        rng,
        ("Left channel then Right channel on same line.", list(map("\t".join, zip(*cells, strict=True)))),
        ("Left and right channels on alternate lines.", [c for row in zip(*cells, strict=True) for c in row]),
        (
            "Left channel first then right channel.",
            ["Left Channel.\n", *cells[0], "\nRight Channel.\n", *cells[-1]],
        ),
    )
    kind, body = (
        (f"2 channels (stereo)\n{layout}", body) if len(cells) == 2 else ("1 channel (mono)", cells[0])
    )
    head = f"a.txt   {kind}\nSample Rate: {rate} Hz. Sample values on linear scale.\n"
    head += f"Length processed: {len(table)} samples"
    return (
        "a.txt",
        f"{head} 0.1 seconds.\nPeak amplitude: 0.9 (linear) -0.9 dB.\nDC offset: 0 linear, [-inf] dB.\n\n"
        + "\n".join(body),
    )


def settings_beside(rng, table):
    unit, scale = pick(rng, ("V", 1), ("mV", 1e3))
    settings = [
        f"Record Length,{len(table)},Points",
        "Sample Interval,1e-3,s",
        ",,",
        f"Vertical Units,{unit},",
    ]
    settings += [",,"] * len(table)
    blocks = [
        [f"{settings[n]},{n / 1e3:.3f},{cell}" for n, cell in enumerate(values(w, scale))]
        for w in table.T.tolist()
    ]
    return "scope.csv", "\n".join(map(pick(rng, ",,", ",").join, zip(*blocks, strict=True)))


def labelled_rows(rng, table):
    separator = pick(rng, ",", ";", " ", "\t")
    return "rows.csv", "".join(
        separator.join([f"ch{n}", *values(w)]) + "\n" for n, w in enumerate(table.T.tolist())
    )


def arrays(rng, table):
    array = pick(rng, table.astype(np.int16), table / 32768).squeeze()
    rows = "".join(" " + " ".join(values(row)) + "\n" for row in table.tolist())
    return pick(
        rng,
        ("a.npy", saved(np.save, array)),
        ("a.npz", saved(pick(rng, np.savez, np.savez_compressed), x=array, fs=8000)),
        ("a.json", json.dumps({"fs": 8000, "x": array.tolist()}, indent=pick(rng, None, 1))),
        (
            "a.wav",
            saved(soundfile.write, table.astype(np.int16), 8000, format=pick(rng, "WAV", "FLAC", "AIFF")),
        ),
        ("a.mat", f"# name: x\n# type: matrix\n# rows: {len(table)}\n# columns: {table.shape[1]}\n{rows}"),
    )


def captures(rng, table):
    label, spell = pick(
        rng, ("HEX", bits), ("SIGNED", lambda w: list(map(str, w))), ("UNSIGNED", lambda w: bits(w, "d"))
    )
    names = [f"top/d{n}" for n in range(table.shape[1])]
    if rng.random() < 0.5:
        head = f"Sample in Buffer,Sample in Window,TRIGGER,{','.join(f'{name}[15:0]' for name in names)}\n"
        head += "Radix - UNSIGNED,UNSIGNED,UNSIGNED" + f",{label}" * len(names) + "\n"
        return "ila.csv", head + "".join(
            f"{n},{n},0,{','.join(spell(row))}\n" for n, row in enumerate(table.tolist())
        )
    order = pick(rng, range(16), range(15, -1, -1), rng.permutation(16))
    head = "Groups:\n\nData:\ntime unit: ns, " + "".join(
        f"{name}[{bit}], " for name in names for bit in order
    )
    rows = [[str(word >> bit & 1) for word in row for bit in order] for row in table.tolist()]
    rows.insert(rng.integers(len(rows)), ["X"] * len(rows[0]))
    return "tap.csv", head + "".join(f"\n{n}, {', '.join(row)}, " for n, row in enumerate(rows))


def lists(rng, words):
    cells, count = pick(rng, values(words), list(map(str, words))), pick(rng, 1, 4, 7, 1000)
    indexed = [f"x({n + 1}) = {cells[n]};" for n in rng.permutation(len(cells))]
    settings = f"0.5 // Peak value\n{len(cells)} // Response length\n2.0E-5 // Sample interval (seconds)\n"
    return pick(
        rng,
        ("a.m", f"x = [{wrapped(cells, count, ' ', ' ...')}];"),
        ("a.py", f"import numpy as np\nx = np.array([\n{wrapped(cells, count, ', ', ',')}])"),
        ("a.txt", str([complex(float(cell)) for cell in values(words)])),
        ("a.txt", "".join(f"{n}: {cell}\n" for n, cell in enumerate(cells))),
        ("a.m", wrapped(indexed, pick(rng, 1, 3), " ")),
        ("a.txt", wrapped(cells, count, " "))
        if count != 4 and len(cells) % 7
        else ("a.txt", ",".join(cells)),
        (
            "a.txt",
            f"{pick(rng, '', '* ')}Saved by REW V5.2\n{settings}{pick(rng, '', '* Data start')}\n"
            + "\n".join(values(words)),
        ),
    )


def intel_hex(words, count):
    def record(address, kind, data):
        content = bytes([len(data), *address.to_bytes(2), kind, *data])
        return f":{content.hex()}{-sum(content) % 256:02x}\n".upper()

    data = [(word % 65536).to_bytes(2) for word in words]
    return "".join(record(n, 0, b"".join(data[n : n + count])) for n in range(0, len(data), count)) + record(
        0, 1, b""
    )


def modelsim(rng, words):
    radix, cells = pick(
        rng,
        ("h", bits(words)),
        ("d", list(map(str, words))),
        ("b", bits(words, "016b")),
        ("u", bits(words, "d")),
    )
    count, code, step = pick(rng, 1, 4, 16), pick(rng, "x", "d"), pick(rng, 1, -1)
    places = list(range(len(cells)))[::step]
    rows = [
        f"{places[n]:3{code}}: " + " ".join(cells[p] for p in places[n : n + count])
        for n in range(0, len(cells), count)
    ]
    return f"// format=mti addressradix={code.replace('x', 'h')} dataradix={radix} version=1.0\n" + "\n".join(
        rows
    )


def memories(rng, words):
    name, cells = pick(
        rng, ("HEX", bits(words)), ("DEC", list(map(str, words))), ("BIN", bits(words, "016b"))
    )
    entries = "".join(f"{n} : {cells[n]};\n" for n in rng.permutation(len(cells)))
    radix = {"HEX": 16, "DEC": 10, "BIN": 2}[name]
    return pick(
        rng,
        (
            "a.mif",
            f"WIDTH=16;\nDEPTH={len(cells)};\nADDRESS_RADIX=UNS;\nDATA_RADIX={name};\n"
            f"CONTENT BEGIN\n{entries}END;",
        ),
        (
            "a.coe",
            f"memory_initialization_radix={radix};\nmemory_initialization_vector=\n{', '.join(cells)};",
        ),
        ("a.hex", intel_hex(words, pick(rng, 1, 1, 4, 8))),
        ("a.mem", modelsim(rng, words)),
        ("a.mem", "".join(f"@{n:x} {bits(words)[n]}\n" for n in rng.permutation(len(words)))),
        ("a.hex", wrapped(bits(words), pick(rng, 1, 5, 8), " ")),
        (
            "a.txt",
            wrapped(
                pick(rng, bits(words, "016b"), bits(words, "#06x"), [f"16'h{c}" for c in bits(words)]), 1, ""
            ),
        ),
    )


def source(rng, words):
    count = pick(rng, 1, 6)
    return pick(
        rng,
        (
            "a.c",
            f"const float x[] = {{\n{wrapped([f'{cell}f' for cell in values(words)], count, ', ', ',')}}};",
        ),
        ("a.h", f"const int16_t x[{len(words)}] = {{\n{wrapped(bits(words, '#06x'), count, ', ', ',')}}};"),
        ("a.v", "".join(f"assign x[{n}] = 16'h{cell};\n" for n, cell in enumerate(bits(words)))),
        ("a.vhd", f"constant x : t := ({', '.join(f'to_signed({word}, 16)' for word in words)});"),
    )


OF_TABLES = [grid, audacity, settings_beside, labelled_rows, arrays, captures]
OF_SERIES = [lists, memories, source]


def respelled(rng, text):
    text = pick(rng, text, text, text.upper(), text.lower(), text.replace("\n", "\n\n"), "\n" + text + "\n\n")
    return text.replace("\n", pick(rng, "\n", "\r\n", "\r")).encode(pick(rng, "utf-8", "utf-8-sig", "utf-16"))


def as_signal(path, **stated):
    samples = open_samples(path, BankInput(None, PORT), Stated(**stated))
    words = np.concatenate([to_words(chunk, PORT)[0] for chunk in samples.chunks(PORT)])
    assert words.shape == (samples.words, samples.channels)
    return words


@pytest.mark.parametrize("write", OF_TABLES + OF_SERIES, ids=lambda write: write.__name__)
def test_a_table_is_read_as_it_was_written_or_is_refused(tmp_path, write):
    refusals, tries = [], examples(60)
    for seed in range(tries):
        rng = np.random.default_rng(seed)
        length, channels = rng.integers(16, 70), pick(rng, 1, 1, 2) if write in OF_TABLES else 1
        filters = [
            firwin(length, rng.uniform(0.05, 0.3), window=("kaiser", rng.uniform(2, 9)))
            for _ in range(channels)
        ]
        is_filter = rng.random() < 0.6
        table = np.stack([h / h.max() if is_filter else rng.uniform(-1, 1, length) for h in filters], axis=1)
        table = np.rint(table * rng.uniform(500, 32000)).astype(int)
        name, content = write(rng, table if write in OF_TABLES else table[:, 0].tolist())
        is_code = write is source or name.endswith(".json")
        (path := tmp_path / name).write_bytes(
            content
            if isinstance(content, bytes)
            else content.encode()
            if is_code
            else respelled(rng, content)
        )
        try:
            assert np.array_equal(as_signal(path), table), seed
        except InputError as refusal:
            refusals.append(str(refusal))
        try:
            taps = read_taps(path)
        except InputError as refusal:
            refusals += [str(refusal)] * (is_filter and channels == 1)
        else:
            # Only a filter's smoothness shows that unsigned decimals are two's complement.
            readings = [table[:, 0], table[:, 0] / 32768, table[:, 0] % 65536][: 3 - is_filter]
            assert channels == 1 and any(np.allclose(taps, one, rtol=0, atol=1e-7) for one in readings), seed
    assert len(refusals) <= tries // 6, "\n".join(refusals)


@pytest.fixture
def file(tmp_path):
    def written(name, content):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return written


WORDS = np.rint(9000 * np.sin(0.7 * np.arange(1, 25))).astype(int).tolist()
COLUMN = wrapped(values(WORDS), 1, "")
TWO_ARRAYS = f"short left[] = {{{str(WORDS)[1:-1]}}};\nshort right[] = {{{str(WORDS[:9])[1:-1]}}};"


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.csv", "t,Level (dBFS)\n0,-3.5\n1,-4.5\n2,-9\n", "by 'Level (dBFS)' these are decibels"),
        ("a.txt", "# values in dB\n" + COLUMN, "decibels"),
        ("a.txt", "[-inf]\n-20.5\n-13.5\n", "is -inf"),
        ("a.json", '{"level_db": [-3.5, -4.5, -9]}', "by 'level_db' these are decibels"),
        ("a.csv", "Units,CH1:V CH2:mV\n0.1,5.5\n0.2,6.5\n", "several units"),
        ("a.txt", "Time (s) Level at J4 (mV)\n0 5.5\n1 6.5\n", "not of which column"),
        ("a.m", "% levels in dB\nx = [-3.5 -4.5 -9];", "decibels"),
        ("a.c", "float t[] = {0, 1, 2, 3, 4, 5, 6, 7};\n" + TWO_ARRAYS.split("\n")[0], "'t' in line 1"),
        ("a.txt", "; Channels 2\n" + COLUMN, "--channels 2"),
        ("a.txt", f"Left Channel.\n{COLUMN}Right Channel.\n0.5\n", "one channel has 24 lines and another 1"),
        ("a.txt", "0.5 // Crest\n7 // Window\n" + COLUMN, "labelled 'Crest' and so on are ambiguous"),
        ("a.csv", "a,b\n,0.5\n0.1,0.2\n0.3,0.1\n", "line 2: a value is missing"),
        ("a.csv", "a,b\n0.1,0.2\n,0.5\n0.3,0.1\n", "line 3: a value is missing"),
        ("a.txt", "\t0.5\n0.1\t0.2\n0.3\t0.1\n", "line 1: a value is missing"),
        (
            "a.csv",
            "Record Length,3,,0.1,nan\nSource,CH1,,0.2,0.5\n,,,0.3,0.4\n",
            "0.1,nan' is either a damaged row",
        ),
        ("a.csv", "Record Length,2,,0.1,0.3\n,,,0.2,0.5\nTotal,,,0.3,0.8\n", "a row of totals"),
        ("a.csv", "t,CH1（dB）\n0,-3.5\n1,-4.5\n2,-9\n", "decibels"),
        ("a.csv", "0.1\n--\n0.3\n", "line 2: '--' is not a number"),
        (
            "a.csv",
            "".join(f"{n / 10},0.{n % 3},{n / 5},0.{n % 4}\n" for n in range(9)).join(
                ["Time,a,Time,b\n", ""]
            ),
            "one rate",
        ),
        ("a.py", "x = [sqrt(0.1), sqrt(0.5), sqrt(0.3), sqrt(0.2)]", "no numbers were found"),
        ("a.py", f"x = np.array({WORDS}) / 65536", "the arithmetic in"),
        ("a.hex", intel_hex(WORDS, 1).replace(":02000300", ":02000400", 1), "line 4: ':02000400"),
        ("a.hex", intel_hex(WORDS, 1).removesuffix(":00000001FF\n"), "cut short"),
        ("a.mem", "0: 1 2 3\n2: 4 5 6\n", "given twice"),
        ("a.c", TWO_ARRAYS, "'left' in line 1, 'right' in line 2: expected one; --columns"),
        ("a.npz", saved(np.savez, left=WORDS, right=WORDS), "'left', 'right'; --columns"),
    ],
    ids=lambda value: value[-30:] if isinstance(value, str) else "",
)
def test_what_a_file_states_is_never_dropped(file, name, content, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        as_signal(file(name, content))


def test_one_of_several_arrays_is_picked_by_its_name(file):
    for path in (
        file("a.c", TWO_ARRAYS),
        file("a.mat", saved(savemat, {"left": WORDS, "right": np.array(WORDS[:9], float)})),
    ):
        assert as_signal(path, columns=("Right",)).ravel().tolist() == WORDS[:9]


def test_intel_hex_by_bytes_needs_the_type_of_its_words(file):
    content = np.array(WORDS, "<i2").tobytes()
    records = [bytes([16, 0, n, 0, *content[n : n + 16]]) for n in range(0, 48, 16)]
    path = file(
        "a.hex", "".join(f":{record.hex()}{-sum(record) % 256:02x}\n" for record in records) + ":00000001FF\n"
    )
    with pytest.raises(InputError, match=r"no word width.*--raw"):
        as_signal(path)
    assert as_signal(path, raw="int16").ravel().tolist() == read_taps(path, "int16").tolist() == WORDS


@pytest.mark.parametrize(
    ("header", "separator", "scale"),
    [
        ("Time,CH1\nus,mV\nraw,mean\nfast,slow", ",", 1e3),
        ("Time (us)  Channel 1 (mV)", " ", 1e3),
        ("Time,Probe 2 voltage at the output (mV rms)", ",", 1e3),
        ("# time [s], 1 [kV]", ",", 1e-3),
    ],
)
def test_a_unit_is_found_however_its_title_is_worded(file, header, separator, scale):
    rows = (f"{n}{separator}{cell}" for n, cell in enumerate(values(WORDS, scale)))
    assert as_signal(file("a.txt", "\n".join([header, *rows]))).ravel().tolist() == WORDS


def test_any_word_of_decibels_keeps_a_file_from_being_linear_gains(file):
    for text in "gainDb\n-6\n2", "dB gain\n-6\n2", "% in dB\ng = [-6 2];", "Band 0 (dB),Band 1 (dB)\n-6,2":
        with pytest.raises(InputError, match="--gains-db"):
            linear_gains(file("g.txt", text), 2)
        assert linear_gains(file("g.txt", text), 2, True) == pytest.approx([10**-0.3, 10**0.1])
    assert linear_gains(file("g.txt", "0.5 # -6 dB\n2 # 6dB"), 2).tolist() == [0.5, 2]


def test_a_header_gives_its_rate_and_a_remark_is_no_unit(file):
    for header, rate in [
        ("Sample Rate: 44100 Hz.", 44100),
        ("# sampling frequency = 2.5 MHz", 2_500_000),
        ("2.0E-5 // Sample interval (seconds)", 50000),
        ("24", None),
        ("24 // samples", None),
        ("Kaiser window, 80 dB\nVertical scale 500 mV\nStopband (dB): 80", None),
    ]:
        path = file("a.txt", f"{header}\n{COLUMN}")
        assert open_samples(path, BankInput()).sample_rate == rate
        assert as_signal(path).ravel().tolist() == WORDS


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("g.h", "const float gains[] = {0.5f, 1, 2, 0.25};"),
        ("g.json", '{"gains": [0.5, 1, 2, 0.25]}'),
        ("g.coe", "radix=10; coefdata=0.5, 1, 2, 0.25;"),
        ("g.csv", "gain (%)\n50\n100\n200\n25\n"),
        ("g.csv", "band,0,1,2,3\ngain,0.5,1,2,0.25\n"),
        ("g.wav", saved(soundfile.write, [0.5, 1, 2, 0.25], 8000, "FLOAT", format="WAV")),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 9 else "",
)
def test_every_kind_of_container_serves_gains_too(file, name, content):
    assert linear_gains(file(name, content), 4).tolist() == [0.5, 1, 2, 0.25]


def test_a_denominator_or_a_second_filter_is_refused_for_taps(file):
    taps = values(WORDS)
    for second, cause in (
        (["1.0", "-0.5"] + ["0.0"] * 22, "IIR"),
        (taps[::-1], "('TX'), column 2 ('RX') differ"),
    ):
        body = "".join(f"{b},{a}\n" for b, a in zip(taps, second, strict=True))
        with pytest.raises(InputError, match=re.escape(cause)):
            read_taps(file("a.ftr", "TX 3 GAIN 0 INT 2\nRX 3 GAIN 0 DEC 2\n" + body))
