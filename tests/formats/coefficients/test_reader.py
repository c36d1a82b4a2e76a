import io
import re
import struct

import numpy as np
import pytest
from damage import damaged
from effort import examples
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.io import savemat
from scipy.signal import firwin

from fbhw.errors import InputError
from fbhw.formats.coefficients.reader import read_taps

TAPS = firwin(32, 0.12, window=("kaiser", 5)).round(9).tolist()
WORDS = [round(tap * 2**17) for tap in TAPS]
POSITIVE = [round(value * 32767) for value in np.hanning(18)[1:-1]]


def lines(pattern, values=TAPS, start=0):
    return "".join(pattern.format(value, n=n) + "\n" for n, value in enumerate(values, start))


def unsigned(bits):
    return [word % (1 << bits) for word in WORDS]


def wrapped(count, separator=" ", end=""):
    return "\n".join(separator.join(map(str, TAPS[i : i + count])) + end for i in range(0, 32, count))


def saved(save, *arguments, **options):
    file = io.BytesIO()
    save(file, *arguments, **options)
    return file.getvalue()


COLUMN, ROW = lines("{}"), ",".join(map(str, TAPS))
MIF = "WIDTH=18;\nDEPTH=32;\nADDRESS_RADIX={};\nDATA_RADIX={};\nCONTENT BEGIN\n{}END;\n"
FCF = "% Coefficient Format: {}\n% Filter Length : 32\n{}\nNumerator:\n{}"
OCTAVE = "# name: {}\n# type: {}\n{}\n\n"

OF_TAPS = {
    "column.txt": COLUMN,
    "row.csv": ROW,
    "spaces.txt": ROW.replace(",", "  "),
    "tabs.txt": ROW.replace(",", "\t"),
    "savetxt.txt": lines("{:.18E}"),
    "fortran.dat": lines("{:.12E}").replace("E", "D"),
    "titled.txt": "8-band prototype (32 taps), 2024-01-02\nfs = 48000\n\nh\n" + COLUMN,
    "prose.txt": "Tom's filter, take 'd1\n#if in doubt, ask\n" + COLUMN,
    "comments.txt": "# one\n% two\n// three\n; four\n/* 1\n2 */\n" + lines("{}  # tap {n}"),
    "fenced.txt": f"```text\n{COLUMN}```\n",
    "counted.txt": "32\n" + COLUMN,
    "index.csv": "n,h\n" + lines("{n},{}"),
    "index_from_1.txt": lines("{n}\t{}", start=1),
    "index_centred.csv": lines("{n}, {}", start=-16),
    "index_last.csv": lines("{},{n}"),
    "index_row.csv": ",".join(map(str, range(32))) + "\n" + ROW,
    "pandas.csv": ",0\n" + lines("{n},{}"),
    "quoted.csv": 'sep=,\n"n","h"\n' + lines('"{n}","{}",') + ",,\n",
    "names.txt": lines("b{n} = {}"),
    "labelled_row.csv": "taps," + ROW,
    "decimal_comma.txt": COLUMN.replace(".", ","),
    "decimal_comma_row.csv": ROW.replace(",", ";").replace(".", ","),
    "decimal_comma_index.csv": "Nr;Wert\n" + lines("{n};{}").replace(".", ","),
    "decimal_comma_quoted.csv": lines('{n},"{}"').replace(".", ","),
    "minus_sign.txt": COLUMN.replace("-", "−"),
    "wrapped.txt": wrapped(5),
    "wrapped_evenly.txt": wrapped(4),
    "array.h": f"#define N 32\nstatic const float h[N] = {{ // 1, 2\n{wrapped(8, 'f, ', 'f,')}\n}};\n",
    "assignments.c": lines("h[{n}] = {};"),
    "row.m": f"h = [{wrapped(8, ' ', ' ...')}\n];",
    "column.m": f"h = [{ROW.replace(',', ';')}]';",
    "list.py": f"import numpy as np\nh = np.array({TAPS}, dtype=np.float64)\n",
    "numpy_scalars.py": str(list(np.array(TAPS))),
    "numpy_column.txt": np.array2string(np.array(TAPS)[:, None], precision=12),
    "tuple.py": f"H = {tuple(TAPS)}",
    "matlab_display.txt": f"h =\n\n  Columns 1 through 16\n\n{wrapped(16)}\n".replace(
        f"\n{TAPS[16]} ", f"\n\n  Columns 17 through 32\n\n{TAPS[16]} "
    ),
    "gnuradio.csv": f"restype,fir\nfs,32000.0\nntaps,32\ntaps,{ROW}\n",
    "decimal.fcf": FCF.format("Decimal", "", COLUMN),
    "ieee.fcf": FCF.format("Hexadecimal", "", lines("{}", [struct.pack(">d", t).hex() for t in TAPS])),
    "real.coe": f"radix=10;\ncoefdata={ROW};",
    "octave.mat": OCTAVE.format("fs", "scalar", "8000\n")
    + OCTAVE.format("h", "matrix", "# rows: 1\n# columns: 32\n " + ROW.replace(",", " "))
    + OCTAVE.format("title", "string", "# elements: 1\n# length: 7\n1 2 3 4\n"),
    "ascii.mat": lines("   {:.16e}"),
}
OF_WORDS = {
    "column.txt": lines("{}", WORDS),
    "index.csv": lines("{n},{}", WORDS),
    "index_last.csv": lines("{},{n}", WORDS),
    "hex.h": "const short h[] = {" + ", ".join(f"0x{word:04x}" for word in unsigned(16)) + "};",
    "decimal.coe": "; a comment; more\nRadix = 10; why\nCoefData =\n" + lines("{},", WORDS)[:-2] + "; end",
    "one_line.coe": f"radix=16; coefficient_width=18; coefdata={','.join(f'{w:x}' for w in unsigned(18))};",
    "memory.coe": "memory_initialization_radix=2;\nmemory_initialization_vector=\n"
    + lines("{:018b}", unsigned(18))
    + ";\n",
    "memory_unsigned.coe": "memory_initialization_radix=10;\nmemory_initialization_vector=\n"
    + lines("{}", unsigned(16))
    + ";\n",
    "hex.mif": MIF.format(
        "HEX", "HEX", "[0..1F] : 0; % all\nzero %\n" + lines("{n:X} : {:X}; -- 1", unsigned(18))
    ),
    "descending.mif": MIF.format("UNS", "DEC", "".join(lines("{n} : {};", WORDS).splitlines(True)[::-1])),
    "unsigned.mif": MIF.format("OCT", "UNS", f"0 : {' '.join(map(str, unsigned(18)))};\n"),
    "extended.coe": "radix=16; coefficient_width=18; coefdata=" + lines("{:05X},", unsigned(20))[:-2] + ";",
    "octave.txt": OCTAVE.format("h", "int32 matrix", "# ndims: 2\n 32 1\n" + lines("  {}", WORDS)),
    "object.json": f'{{"bands": 4, "edges": [0.1, 0.2], "filter": {{"taps": {WORDS}}}}}',
    "unsigned.txt": lines("{}", unsigned(18)),
    "commas.txt": lines("{:018b},", unsigned(18)),
    "binary_titled.txt": "taps\n" + lines("{:018b}", unsigned(18)),
    "binary_list.m": "h = [" + lines("{:018b}", unsigned(18)) + "];",
    "xilinx.mif": lines("{:018b}", unsigned(18)),
    "readmemb.txt": lines("{:017_b} // a word", unsigned(17)),
    "readmemh.txt": lines("{:05x}", unsigned(18)),
    "addressed.mem": "".join(lines("@{n:x} {:x}", unsigned(24)).splitlines(True)[::-1]),
}
ARRAYS = {
    "row.npy": saved(np.save, np.array([TAPS])),
    "big_endian.npy": saved(np.save, np.array(TAPS, ">f8")),
    "complex.npy": saved(np.save, np.array(TAPS, complex)),
    "with_scalars.mat": saved(savemat, {"Num": TAPS, "Den": 1, "note": "text"}, do_compression=True),
    "version4.mat": saved(savemat, {"h": np.array(TAPS)}, format="4"),
}


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        pytest.param(name, text, expected, id=f"{kind}-{name}")
        for kind, files, expected in (("taps", OF_TAPS, TAPS), ("words", OF_WORDS, WORDS))
        for name, text in files.items()
    ],
)
def test_every_text_gives_the_taps_of_a_clean_file_however_it_was_saved(read, name, text, expected):
    assert read(name, text) == expected
    assert read(name, text.replace("\n", "\r\n").encode("utf-8-sig")) == expected
    assert read(name.upper(), text.upper().encode("utf-16")) == expected
    assert read(name, text.lower().replace("\n", " \r").rstrip().encode("utf-16-be")) == expected


@pytest.mark.parametrize("name", ARRAYS)
def test_array_files(read, name):
    assert read(name, ARRAYS[name]) == TAPS


def test_a_mat_file_is_read_whatever_python_prints_as_it_starts(read, tmp_path, monkeypatch, caplog):
    (tmp_path / "sitecustomize.py").write_text("print('Welcome', end='\\r\\n', flush=True)")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    monkeypatch.syspath_prepend(tmp_path)
    assert read("noisy.mat", ARRAYS["with_scalars.mat"]) == TAPS
    assert "left out 'Den', 'note'" in caplog.text


def test_a_mat_file_is_not_blamed_if_its_reader_does_not_start(read, tmp_path, monkeypatch):
    monkeypatch.setattr("sys.executable", str(tmp_path / "python.exe"))
    with pytest.raises(InputError, match="did not start"):
        read("sound.mat", ARRAYS["version4.mat"])


def test_fixed_point_fcf_is_scaled_by_its_format(read):
    text = FCF.format("Binary", "% Numerator : s16,17 -> [-0.25 0.25)", lines("{:016b}", unsigned(16)))
    assert read("fixed.fcf", text) == [word / 2**17 for word in WORDS]


def test_matlabs_common_factor_is_applied(read):
    assert read("display.txt", "h =\n\n   1.0e+03 *\n\n  0.125\n  0.5\n  0.125\n") == [125, 500, 125]


def test_powers_of_ten_are_not_taken_for_binary(read):
    assert read("tens.txt", "taps\n1000\n1100000\n1000\n") == [1000, 1100000, 1000]


def test_words_that_are_all_positive_are_not_taken_for_negative(read):
    assert read("positive.hex", lines("{:04x}", POSITIVE)) == POSITIVE
    assert read("positive.txt", lines("{:015b}", POSITIVE)) == POSITIVE


REFUSED = [
    ("empty.txt", "", "no numbers"),
    ("title.txt", "taps\n", "no numbers"),
    ("index.txt", lines("{n}"), "only count up"),
    ("typo.txt", COLUMN.replace(str(TAPS[5]), "0.0O1", 1), "line 6: '0.0O1' is not a number"),
    ("typo_first.txt", "0.0O1\n" + COLUMN, "line 1: '0.0O1' is not a number"),
    ("hedged_first.txt", "about " + COLUMN, "line 1: 'about'"),
    ("nan_first.txt", "NaN\n" + COLUMN, "line 1: 'NaN' is not a finite"),
    ("nan_after_label.csv", "taps,NaN," + ROW, "line 1: 'NaN' is not a finite"),
    ("excel.csv", COLUMN + "#N/A\n" + COLUMN, "line 33: '#N/A' is not a finite"),
    ("pandas_nan.csv", COLUMN + '""\n' + COLUMN, "line 33: a value is missing"),
    ("huge.txt", COLUMN + "1e999", "too large"),
    ("percent.txt", "1%\n50%\n1%", "'1%' is not a number"),
    ("total.csv", COLUMN + "Total,1.0\n", "line 33: 'Total'"),
    ("gap.csv", "0.1,0.2,,0.2,0.1", "a value is missing"),
    ("lost_row.csv", re.sub(r"\n7,.*", "", lines("{n},{}", WORDS)), "the index goes from 6 to 8"),
    ("lost_value.csv", re.sub(r"\n7,.*", "\n7,", lines("{n},{}")), "line 8: a value is missing"),
    ("two_filters.csv", lines("{0},{0}1"), "32 rows and 2 columns is ambiguous"),
    ("three_filters.csv", lines("{0},{0}1,{0}2"), "32 rows and 3 columns is ambiguous"),
    ("two_rows.csv", f"{ROW}\n{ROW}1", "2 rows and 32 columns is ambiguous"),
    ("two_arrays.h", f"float g[] = {{{ROW}}};\nfloat h[] = {{{ROW}}};", "2 lists in brackets"),
    ("two.json", f'{{"low": {TAPS}, "high": {TAPS}}}', "2 arrays of numbers, 'low', 'high'"),
    ("iir.json", f'{{"b": {TAPS}, "a": [1, 0.5]}}', "IIR"),
    ("null.json", '{"taps": [1, null, 1]}', "item 1 of 'taps' is None"),
    ("two.txt", OF_WORDS["octave.txt"] * 2, "2 arrays of numbers"),
    ("cut.txt", OF_WORDS["octave.txt"][:-30], "but its header says [32, 1]"),
    ("cut.py", f"h = [{ROW}", "never ends"),
    ("fractions.m", "h = [1, 2, 3, 2, 1/3]", "'1/3' is not a number"),
    ("elided.txt", "[0.1 0.2 0.3 ...\n 0.3 0.2 0.1]", "NumPy left values out"),
    ("thousands.txt", lines("{:,}", WORDS), "thousands separator"),
    ("thousands_points.txt", lines("{:,}", WORDS).replace(",", "."), "thousands separator"),
    ("commas_twice.csv", ROW.replace(".", ","), "ambiguous"),
    ("accountant.csv", re.sub(r"-(.*)", r"(\1)", COLUMN), "the brackets may stand for a minus sign"),
    ("complex.txt", "0.1+0.2j\n0.3+0j\n", "complex"),
    ("padded.txt", "0012\n0345\n0345\n0012\n", "decimal or hexadecimal"),
    ("intel.hex", ":0200000000C539\n:00000001FF\n", "Intel HEX"),
    ("hole.mem", "@0 1a 2b\n@3 1a\n", "address 2 (0x2) has no value"),
    ("radix.coe", "radix=8;\ncoefdata=1,2,1;", "expected 2, 10 or 16"),
    ("no_radix.coe", "coefdata=1,2,1;", "radix is missing"),
    ("fraction.coe", "radix=16;\ncoefdata=0.1,0.2;", "a decimal fraction"),
    ("wide.coe", "radix=16;coefficient_width=8;\ncoefdata=1,1ff,1;", "stated width of 8 bits"),
    ("cut.coe", "radix=10;\ncoefdata=1,2,\n", "cut short"),
    ("semicolons.coe", "radix=10;\ncoefdata=1;\n2;\n1;", "outside any statement"),
    ("cut.mif", OF_WORDS["hex.mif"][:-40], "cut short"),
    ("outside.mif", MIF.format("DEC", "DEC", "[0..999999999999] : 1;"), "outside DEPTH = 32"),
    ("iir.fcf", "Numerator:\n1\n2\nDenominator:\n1\n0.5\n", "IIR"),
    ("cut.fcf", FCF.format("Decimal", "", "0.1\n0.2\n"), "Filter Length is '32', but 2"),
    ("iir.csv", "restype,iir\nb,1,2,1\na,1,0.5,0.1\n", "IIR"),
    ("cut.csv", "restype,fir\nntaps,5\ntaps,1,2,1\n", "ntaps is '5', but 3"),
    ("matrix.npy", saved(np.save, np.eye(3)), "a matrix of 3 x 3"),
    ("nan.npy", saved(np.save, [1, np.nan]), "coefficient 1 is nan"),
    ("pickle.npy", saved(np.save, np.array([1, None])), "type is object"),
    ("cut.npy", saved(np.save, TAPS)[:-8], "cut short"),
    ("several.npz", saved(np.savez, g=TAPS, h=TAPS), "2 arrays of numbers"),
    ("two.mat", saved(savemat, {"g": TAPS, "h": [1, 2]}), "2 arrays of numbers, 'g', 'h'"),
    ("iir.mat", saved(savemat, {"b": TAPS, "a": [1, 2]}), "IIR"),
    ("hdf5.mat", b"MATLAB 7.3 MAT-file", "-v7"),
    # An unknown data type in the array's tag crashes SciPy's reader.
    ("crash.mat", saved(savemat, {"h": TAPS}).replace(b"\x09\0\0\0\0\1", b"\xff\xff\0\0\0\1"), "damaged"),
    ("binary.txt", bytes(range(256)), "binary file"),
]


@pytest.mark.parametrize(("name", "content", "cause"), REFUSED, ids=[case[0] for case in REFUSED])
def test_what_could_be_misread_is_refused_with_its_cause(read, name, content, cause):
    with pytest.raises(InputError, match=f"{name}: .*{re.escape(cause)}"):
        read(name, content)


@pytest.mark.parametrize(("name", "piece"), [("long.txt", "0.5\n"), ("long.h", "1,,,")])
def test_too_many_values_are_refused(read, name, piece):
    with pytest.raises(InputError, match="the limit is 1048577"):
        read(name, piece * 1_100_000)


def test_a_file_over_the_limit_is_refused(tmp_path):
    with (tmp_path / "huge.txt").open("wb") as file:
        file.truncate(1 << 33)
    with pytest.raises(InputError, match="the limit is 64 MiB"):
        read_taps(tmp_path / "huge.txt")


@pytest.mark.parametrize(
    ("name", "count", "first"),
    [
        ("adi_radix10.coe", 129, [0, -1, -2]),
        ("matlab_radix16.coe", 67, [197, -469, 50]),
        ("matlab_fir_float.fcf", 32, [0.010404506438998519]),
        ("intel_fir2_coef_int.txt", 37, [8, 6, 0, -7]),
        ("quartus_descending_bin.mif", 8, [8, 0, 0]),
        ("hermes_hex18_1024.mif", 1024, [-11, -10, -8]),
        ("hermes_readmemb18.txt", 256, [-27, -172, -23]),
    ],
)
def test_real_tools_files_are_read(shared, name, count, first):
    taps = read_taps(shared / "data" / "tool-files" / name)
    assert (len(taps), taps[: len(first)].tolist()) == (count, first)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("handmade_fullwidth_commas.coe", "a decimal fraction, not a hexadecimal word.*full-width"),
        ("handmade_radix32_memory.coe", "radix = '32'"),
        ("matlab_iir.fcf", "IIR filter, with a denominator"),
        ("gnuradio_complex_taps.csv", "is complex"),
    ],
)
def test_real_tools_files_are_refused(shared, name, cause):
    with pytest.raises(InputError, match=cause):
        read_taps(shared / "data" / "tool-files" / name)


SOUND = [(name, text.encode()) for files in (OF_TAPS, OF_WORDS) for name, text in files.items()]
SOUND = [(name, content) for name, content in [*SOUND, *ARRAYS.items()] if not name.endswith(".mat")]


@settings(max_examples=examples(400))
@given(st.data())
def test_any_damage_gives_finite_taps_or_one_line_of_message(read, data):
    name, content = data.draw(st.sampled_from(SOUND))
    try:
        taps = read(name, data.draw(damaged(content)))
    except InputError as refusal:
        assert name in str(refusal) and str(refusal).isprintable() and len(str(refusal)) < 500
    else:
        assert taps and np.isfinite(taps).all()
