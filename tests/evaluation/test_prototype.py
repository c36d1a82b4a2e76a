import json
import re

import numpy as np
import pytest
from scipy.signal import firwin, minimum_phase
from window_banks import ifir_bank, kaiser_bank

from fbhw.errors import InputError
from fbhw.evaluation.prototype import import_prototype
from fbhw.formats.design_file import design_text
from fbhw.spec import read_spec, spec_from_mapping

TAPS = kaiser_bank(8, 94).prototype.taps
WINDOW = np.pad(TAPS, 1)


@pytest.fixture
def load(tmp_path):
    def load(taps, *overrides):
        file = tmp_path / ("design.json" if isinstance(taps, str) else "taps.txt")
        file.write_text(taps) if isinstance(taps, str) else np.savetxt(file, taps)
        return import_prototype(read_spec(None, ["bank.bands=8", f"prototype.file={file}", *overrides]))

    return load


def figures(oracle, design):
    return oracle.merit.design_figures(json.loads(design_text(design, {})), design.rolloff)


@pytest.mark.parametrize("gain", [1, 32767, -3, 1e-60])
def test_the_gain_is_found(load, oracle, gain):
    imported = load(gain * TAPS)
    found = figures(oracle, imported.design)
    assert np.allclose(imported.design.prototype.taps, load(TAPS).design.prototype.taps, rtol=1e-12, atol=0)
    assert (imported.design.delay, imported.warnings) == (94, ())
    # No other gain leaves less distortion than half the ripple.
    assert found["distortion"] == pytest.approx(found["distortion_pp"] / 2, rel=0.01)


def test_a_given_scale_is_applied_exactly_and_questioned_if_it_is_not_unit_gain(load):
    assert np.array_equal(load(4 * TAPS, "prototype.scale=0.25").design.prototype.taps, TAPS)
    assert load(4 * TAPS, "prototype.scale=0.25").warnings == ()
    assert re.search(r"a gain of (3\.9|4)", load(TAPS, "prototype.scale=2").warnings[0])


def test_the_delay_of_a_prototype_that_is_not_symmetric_is_found(load, oracle):
    tail = np.concatenate([TAPS, 1e-4 * np.hanning(30)])
    for taps, delay in ((tail, 94), (tail[::-1], 154)):
        design = load(taps).design
        assert design.delay == figures(oracle, design)["delay"] == delay
        assert figures(oracle, design)["distortion_complex"] < 0.02


def test_a_codecs_window_is_unflipped_and_completed_with_a_warning(load, caplog):
    tabulated = WINDOW[:-1] * (-1) ** (np.arange(96) // 16)
    imported = load(tabulated, "prototype.scale=1", "bank.modulation=mpeg")
    assert np.array_equal(imported.design.prototype.taps, WINDOW)
    assert imported.design.delay == 96
    assert re.search("(?s)WARNING.*sign flips every 16 taps.*WARNING.*missing last zero", caplog.text)
    assert "suits 8 bands" in load(tabulated, "bank.bands=4").warnings[-1]
    assert "dropped 3 zeros" in load(np.r_[TAPS, 0, 0, 0]).warnings[0]


@pytest.mark.parametrize(("bands", "order"), [(2, 22), (2, 23), (8, 94), (8, 95), (32, 383), (64, 1024)])
@pytest.mark.parametrize("end", ["first", "second"])
def test_half_a_table_is_mirrored_to_the_right_length(load, bands, order, end):
    taps = kaiser_bank(bands, order).prototype.taps
    words = np.rint(taps / taps.max() * 32767)
    half = words[: order // 2 + 1][:: 1 if end == "first" else -1]
    imported = load(half, f"bank.bands={bands}", "prototype.scale=1")
    assert np.array_equal(imported.design.prototype.taps, words)
    assert re.search(f"the {end} half.*mirrored them to {order + 1} taps", imported.warnings[0])
    other = order + (-1) ** order
    assert load(half, f"bank.bands={bands}", f"prototype.order={other}").design.delay == other


def test_half_a_sine_window_is_mirrored_and_a_toss_up_is_refused(load):
    assert load(np.sin(np.pi * (np.arange(8) + 0.5) / 16)).design.delay == 15
    coarse = firwin(4096, 0.56 / 256, window=("kaiser", 8))[:2048]
    with pytest.raises(InputError, match=r"set prototype\.order = 4094 or 4095"):
        load(np.rint(coarse / coarse.max() * 100), "bank.bands=256")


def test_an_array_is_read_as_a_file_is(load):
    imported = import_prototype(spec_from_mapping({"bank": {"bands": 8}, "prototype": {"taps": TAPS}}))
    assert np.array_equal(imported.design.prototype.taps, load(TAPS).design.prototype.taps)
    with pytest.raises(InputError, match=r"prototype\.taps: .* not a low-pass"):
        import_prototype(spec_from_mapping({"bank": {"bands": 8}, "prototype": {"taps": np.diff(TAPS)}}))


def test_half_a_codecs_window_is_unflipped_and_mirrored(load):
    imported = load(WINDOW[:49] * (-1) ** (np.arange(49) // 16), "prototype.scale=1", "bank.modulation=mpeg")
    assert np.allclose(imported.design.prototype.taps, WINDOW, rtol=0, atol=1e-16)
    assert "flips every 16 taps" in imported.warnings[0]


def test_padding_is_dropped_unless_the_order_is_given(load):
    padded = np.pad(TAPS, (0, 33))
    assert load(padded).design.prototype.order == 94
    kept = load(padded, "prototype.order=127").design
    assert (kept.prototype.order, kept.delay) == (127, 94)


@pytest.mark.parametrize(("taps", "end"), [(TAPS[1:], "first"), (TAPS[:-1], "last")])
def test_a_lost_coefficient_draws_a_warning(load, taps, end):
    assert f"is the {end} one missing" in load(taps).warnings[0]


@pytest.mark.parametrize("bands", [2, 7, 9, 32])
def test_the_wrong_number_of_bands_draws_a_warning_with_the_right_one(load, caplog, bands):
    assert "suits 8 bands" in load(TAPS, f"bank.bands={bands}").warnings[0]
    assert "suits 8 bands" in caplog.text


def test_a_short_perfect_prototype_draws_no_warning(load):
    assert load(np.sin(np.pi * (np.arange(16) + 0.5) / 16)).warnings == ()


def test_a_minimum_phase_filter_is_a_low_pass_too(load):
    assert "not symmetric" in " ".join(load(minimum_phase(TAPS, half=False)).notes)


@pytest.mark.parametrize(
    ("taps", "overrides", "cause"),
    [
        (TAPS * (-1) ** np.arange(95), "", "not a low-pass: its gain peaks at"),
        (TAPS * np.cos(np.pi / 4 * (np.arange(95) - 47)), "", "not a low-pass: its gain peaks at"),
        (firwin(95, [0.1, 0.6]), "", "not a low-pass: it has another passband"),
        (np.eye(32)[5], "", "not a low-pass: it has no stopband"),
        (np.random.default_rng(0).normal(size=64), "", "not a low-pass"),
        (np.zeros(32), "", "every coefficient is zero"),
        (1e300 * TAPS, "", "expected 2^-300 to 2^300"),
        (TAPS, "bank.bands=128", "95 taps are fewer than the bands"),
        (TAPS, "bank.delay=63", "this prototype's delay is 94"),
        (TAPS, "bank.delay=5000", "this prototype's delay is 94"),
        (TAPS, "bank.modulation=mpeg", "a multiple of 16"),
        (TAPS, "prototype.order=63", "but the file has 94"),
    ],
)
def test_refusals(load, taps, overrides, cause):
    with pytest.raises(InputError, match=f"taps.txt: .*{re.escape(cause)}"):
        load(taps, *overrides.split())


def test_a_design_file_is_taken_as_it_is(load):
    text = design_text(ifir_bank(8, 2), {}).replace('"rolloff": 1.0', '"rolloff": 0.75')
    imported = load(text, "prototype.structure=ifir", "prototype.interpolation=2")
    assert (design_text(imported.design, {}), imported.warnings) == (text, ())
    assert load(text, "bank.rolloff=0.5").design.rolloff == 0.5
    for override in ("bank.bands=4", "bank.delay=40", "prototype.base_order=4", "prototype.structure=frm"):
        with pytest.raises(InputError, match=override.replace("=", " = ")):
            load(text, override)


def test_a_json_list_is_a_coefficient_file(load):
    assert np.array_equal(load(json.dumps(TAPS.tolist()), "prototype.scale=1").design.prototype.taps, TAPS)


@pytest.mark.parametrize(
    ("name", "bands", "delay", "stopband_db", "distortion"),
    [
        ("aac_ssr_m4_96", 4, 95, -88.0, 4.4e-4),
        ("dts_nonperfect_m32_512", 32, 511, -95.4, 9.3e-5),
        ("dts_perfect_m32_512", 32, 511, -43.7, 1.9e-9),
        ("mpeg1_m32_513", 32, 512, -95.5, 9.0e-5),
        ("mpeg1_m32_513_int_q21", 32, 512, -95.5, 9.0e-5),
        ("mpeg1_window_C_512_as_tabulated", 32, 512, -95.5, 9.0e-5),
        ("sbc_m8_81", 8, 80, -63.6, 6.2e-4),
        ("sbc_window_80_as_tabulated", 8, 80, -63.6, 6.2e-4),
    ],
)
def test_codecs_prototypes_give_their_known_figures(
    shared, oracle, name, bands, delay, stopband_db, distortion
):
    file = shared / "data" / "prototypes" / f"{name}.txt"
    imported = import_prototype(read_spec(None, [f"bank.bands={bands}", f"prototype.file={file}"]))
    found = figures(oracle, imported.design)
    assert imported.design.delay == delay
    assert not [text for text in imported.warnings if not re.search("flips are undone|last zero", text)]
    assert found["stopband_db"] == pytest.approx(stopband_db, abs=0.1)
    assert distortion / 2 < found["distortion"] < distortion * 1.01


@pytest.mark.parametrize("flips", [False, True])
def test_mpegs_257_entries_give_its_whole_window(shared, load, flips):
    whole = np.loadtxt(shared / "data" / "prototypes" / "mpeg1_m32_513_int_q21.txt")
    half = whole[:257] * (-1) ** (flips * (np.arange(257) // 64))
    assert np.array_equal(load(half, "bank.bands=32", "prototype.scale=1").design.prototype.taps, whole)
