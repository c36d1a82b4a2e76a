import io
import json
import re
import shutil
import subprocess
from typing import get_args

import numpy as np
import pytest
from builds import fbhw_command, small_spec
from ifir_build import ifir_build
from scipy.io import loadmat
from tools import need

from fbhw.errors import InputError
from fbhw.flow.design import design_bank
from fbhw.flow.export import export
from fbhw.flow.run import run
from fbhw.formats.coefficients.reader import read_coefficients
from fbhw.formats.coefficients.writer import WORD_FORMATS, FileFormat, rounded
from fbhw.version import GENERATOR

# Signed digits state no scale.
FORMATS = [kind for kind in get_args(FileFormat) if kind != "csd"]


@pytest.fixture
def built(tmp_path_factory, no_verilog, no_plots):
    return ifir_build(tmp_path_factory.mktemp("export"))


@pytest.mark.parametrize("kind", FORMATS)
def test_quantised_filters_read_back_exactly(built, tmp_path, kind):
    prototype, file = built.quantized.prototype, tmp_path / "out.dat"
    for name, values in (
        ("prototype", prototype.taps),
        ("base", prototype.base),
        ("mask", prototype.masks[0]),
    ):
        result = export(built.folder, file, kind, filter=name)
        assert np.array_equal(read_coefficients(file), values)
        assert (result.quantized, result.taps, result.largest_error) == (True, len(values), 0)
        assert (GENERATOR.encode() in file.read_bytes()) == (kind not in ("csv", "npy"))


@pytest.mark.parametrize("kind", FORMATS)
def test_floating_point_filters_are_exact_where_the_format_has_floats(built, tmp_path, kind):
    result = export(built.folder, file := tmp_path / f"out.{kind}", kind, floating=True)
    error = np.abs(read_coefficients(file) - built.design.prototype.taps).max()
    assert error == result.largest_error
    assert 0 < error <= 2.0 ** (result.exponent - 1) if kind in WORD_FORMATS else error == 0


@pytest.mark.parametrize("kind", FORMATS)
def test_band_filters_are_the_oracles(built, tmp_path, oracle, kind):
    analysis, synthesis = oracle.bank.filters(json.loads((built.folder / "quantized.json").read_text()))
    result = export(built.folder, file := tmp_path / f"out.{kind}", kind, filter="analysis", bits=18)
    stored = np.loadtxt(file, delimiter=",") if kind == "csv" else read_coefficients(file)
    assert np.abs(stored - analysis).max() == pytest.approx(result.largest_error)
    assert 0 < result.largest_error <= np.abs(analysis).max() * 2.0**-17
    export(built.folder, file, kind, filter="synthesis", band=2)
    assert np.allclose(read_coefficients(file), synthesis[2], rtol=0, atol=2.0**-32)


@pytest.mark.parametrize("options", [{"filter": "base"}, {}, {"floating": True, "bits": 64}])
def test_signed_digits_are_canonical_and_add_up_to_the_coefficients(built, tmp_path, options):
    result = export(built.folder, file := tmp_path / "h.csd", **options)
    lines, prototype = file.read_text().splitlines(), built.quantized.prototype
    values = (
        built.design.prototype.taps if "bits" in options else prototype.base if options else prototype.taps
    )
    words = [sum("-0+".index(sign) - 1 << n for n, sign in enumerate(line[::-1])) for line in lines]
    np.testing.assert_allclose([word * 2.0**result.exponent for word in words], values, rtol=0, atol=1e-18)
    assert {len(line) for line in lines} == {result.bits}
    assert not re.search("[+-]{2}", file.read_text())
    assert f"{len(re.findall('[+-]', file.read_text()))} signed digits" in result.notes[0]
    assert ("--filter base or mask" in result.notes[-1]) == (not options)


def test_rounding_never_passes_the_highest_word():
    assert rounded(np.array([0.999, -0.5]), 4)[0].tolist() == [4, -2]
    assert rounded(np.array([0.875, -0.5]), 4)[0].tolist() == [7, -4]


def test_other_tools_read_the_same_words(built, tmp_path):
    need("iverilog"), need("gcc")
    result = export(built.folder, tmp_path / "base.hex", filter="base")
    words = (built.quantized.prototype.base / 2.0**result.exponent).tolist()
    export(built.folder, tmp_path / "base.h", filter="base")
    export(built.folder, tmp_path / "base.mat", filter="base", integers=True)
    (tmp_path / "show.v").write_text(
        f"module show; reg signed [{result.bits - 1}:0] h [0:{len(words) - 1}]; integer n; initial begin "
        f'$readmemh("base.hex", h); for (n = 0; n < {len(words)}; n = n + 1) $display(h[n]); end endmodule'
    )
    (tmp_path / "show.c").write_text(
        '#include "base.h"\n#include <stdio.h>\nint main(void) { for (int n = 0; n < SMALL_BASE_TAPS; n++) '
        f'printf("%ld\\n", (long)small_base[n]); return SMALL_BASE_EXPONENT != {result.exponent}; }}\n'
    )
    for command in ("iverilog show.v && vvp a.out", "gcc -std=c99 -Wall -Werror -pedantic show.c && ./a.out"):
        output = subprocess.run(command, shell=True, cwd=tmp_path, capture_output=True, check=True).stdout
        assert list(map(int, output.split())) == words
    assert loadmat(tmp_path / "base.mat")["h"].tolist() == [words]


def test_the_memory_form_of_coe_has_unsigned_words_of_the_memorys_width(built, tmp_path):
    result = export(built.folder, tmp_path / "rom.coe", "coe-memory", filter="base", bits=18)
    text = "".join(line for line in (tmp_path / "rom.coe").read_text().split("\n") if line[:1] != ";")
    head, _, words = text.rstrip(";").rpartition("=")
    assert head == "memory_initialization_radix = 16;memory_initialization_vector "
    expected = np.rint(built.quantized.prototype.base / 2.0**result.exponent).astype(int)
    assert [int(word, 16) for word in words.split(",")] == (expected % 2**18).tolist() and expected.min() < 0


@pytest.mark.parametrize(
    "name", ["folder", "file", "format", "filter", "band", "floating", "bits", "integers"]
)
def test_a_wrong_type_is_bad_input(built, tmp_path, name):
    for wrong in (1.5, [1], np.ones(3), object()):
        with pytest.raises(InputError, match=name):
            export(**{"folder": built.folder, "file": tmp_path / "h.csv", name: wrong})


def test_a_mat_file_holds_no_date(built, tmp_path):
    export(built.folder, tmp_path / "h.mat")
    assert b"Created" not in (tmp_path / "h.mat").read_bytes()


def test_a_design_alone_exports_its_floating_point_filters(built, tmp_path):
    shutil.copy(built.folder / "design.json", tmp_path)
    assert not export(tmp_path, tmp_path / "h.coe").quantized
    assert np.array_equal(read_coefficients(tmp_path / "h.coe"), built.design.prototype.taps)


@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [
        ("h.dat", {}, "give --format"),
        ("h.csv", {"format": "xls"}, "format = 'xls'"),
        ("h.csv", {"filter": "mask2"}, '"prototype", "base", "mask", "analysis", "synthesis"'),
        ("h.csv", {"band": 1}, "--filter analysis or synthesis"),
        ("h.csv", {"filter": "analysis", "band": 4}, "from 0 to 3"),
        ("h.csv", {"bits": 1}, "from 2 to 64"),
    ],
)
def test_refusals_write_nothing(built, tmp_path, name, options, cause):
    with pytest.raises(InputError, match=cause):
        export(built.folder, tmp_path / name, **options)
    assert not list(tmp_path.iterdir())


def test_the_builds_own_files_are_not_overwritten(built):
    with pytest.raises(InputError, match="would be lost"):
        export(built.folder, built.rtl("analysis"), "hex")


def test_the_command(built, tmp_path):
    arguments = [
        "export",
        str(built.folder),
        "--format",
        "mif",
        "--filter",
        "base",
        "-o",
        str(tmp_path / "a b"),
    ]
    assert "25 taps" in fbhw_command(*arguments).stdout
    assert json.loads(fbhw_command(*arguments, "--json").stdout)["bits"] <= 16
    assert fbhw_command(*arguments, "--band", "0").exit_code == 2


def test_text_is_utf_8_with_line_feeds_where_the_platform_writes_otherwise(built, tmp_path, monkeypatch):
    opening = io.open

    def as_on_windows(file, mode="r", buffering=-1, encoding=None, errors=None, newline=None):
        if "w" in mode and "b" not in mode:
            encoding, newline = "utf-16" if encoding in (None, "locale") else encoding, newline or "\r\n"
        return opening(file, mode, buffering, encoding, errors, newline)

    np.save(tmp_path / "in.npy", np.zeros((8, 2)))
    monkeypatch.setattr(io, "open", as_on_windows)
    files = [
        export(built.folder, tmp_path / kind, kind).file for kind in FORMATS if kind not in ("npy", "mat")
    ]
    run(built.folder, "analysis", tmp_path / "in.npy", tmp_path / "out.csv")
    for file in (*files, tmp_path / "out.csv"):
        assert "\r" not in file.read_bytes().decode("utf-8")


@pytest.mark.parametrize("side", ["analysis", "synthesis"])
def test_complex_band_filters_come_a_part_at_a_time(tmp_path, reference, side):
    spec = small_spec()
    design_bank(spec | {"bank": spec["bank"] | {"subbands": "complex"}}, tmp_path)
    both = reference.bank.complex_filters(json.loads((tmp_path / "design.json").read_text()))
    expected, file = both[side == "synthesis"], tmp_path / "out.npy"
    assert "--part imaginary" in export(tmp_path, file, filter=side).notes[0]
    assert np.allclose(np.load(file), expected.real, rtol=0, atol=1e-14)
    export(tmp_path, file, filter=side, part="imaginary", band=1)
    assert np.allclose(np.load(file), expected[1].imag, rtol=0, atol=1e-14)
    with pytest.raises(InputError, match=r"prototype coefficients of .* are real"):
        export(tmp_path, file, part="imaginary")
