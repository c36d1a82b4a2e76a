"""Builds of DFT banks, held to the oracle through the files that a user gets."""

import json
from itertools import count

import numpy as np
import pytest
from builds import shared_build
from effort import large
from scipy.signal import get_window

import fbhw
from fbhw.formats.design_file import read_design
from fbhw.report.plots.bank_views import BANK_VIEWS
from fbhw.report.plots.plotted import PlottedBank


def spec(bands, oversampling=1, cores="analysis", **tables):
    bank = {"modulation": "dft", "bands": bands, "oversampling": oversampling} | tables.pop("bank", {})
    return {
        "name": "radio",
        "bank": bank,
        "hardware": {"cores": cores} | tables.pop("hardware", {}),
        **tables,
    }


RECEIVER = spec(8, 2, prototype={"order": 31}, hardware={"clocks_per_sample": 2})
SENDER = spec(6, cores="synthesis", prototype={"order": 26}, fixed={"input_bits": 12, "crest_db": 13})
BOTH = spec(4, 2, "both", bank={"rolloff": 1}, prototype={"order": 15}, fixed={"input_bits": 12})


def computed(build, side, words):
    plan = build.plans[side]
    return (fbhw.IntegerModel(plan).process(words) * plan.output.lsb).view(complex)


def rms_of_parts(values):
    return np.sqrt(np.mean(np.ascontiguousarray(values).view(float) ** 2))


@pytest.mark.parametrize(
    "tables",
    [
        spec(16),
        spec(5, bank={"passband_edge": 0.1, "stopband_edge": 0.2}, limits={"stopband_db": -50}),
        spec(
            8,
            bank={"rolloff": 0.1},
            prototype={"structure": "frm", "interpolation": 12},
            limits={"stopband_db": -40},
        ),
        spec(8, 2, "both", bank={"rolloff": 1}, limits={"stopband_db": -50, "distortion": 0.01}),
        large(spec(64)),
        large(spec(12, 2, "both")),
        large(spec(24, 2, bank={"passband_edge": 1 / 24, "stopband_edge": 3 / 24})),
        large(spec(16, bank={"rolloff": 0.15}, prototype={"structure": "ifir"})),
        large(spec(15, cores="synthesis", limits={"band_ripple": 0.001, "band_stopband_db": -70})),
        large(spec(16, prototype={"method": "kaiser"})),
        large(spec(16, prototype={"method": "least-squares"})),
        large(spec(8, prototype={"method": "cosine-rolloff"}, limits={"stopband_db": -60})),
        large(spec(2)),
    ],
    ids=count(),
)
def test_a_searched_design_meets_its_limits_by_the_oracle(tables, reference, tmp_path):
    result = fbhw.design_bank(tables, tmp_path)
    stored, taps = json.loads((tmp_path / "design.json").read_text()), result.design.prototype.taps
    assert (stored["format"], stored["modulation"], taps.sum()) == (3, "dft", pytest.approx(1, abs=1e-12))
    keys = "bands", "oversampling", "passband_edge", "stopband_edge"
    found = reference.channeliser.figures(taps, *(stored[key] for key in keys))
    for name, limit in result.spec.limits.given().items():
        name = name.removeprefix("band_") if name.endswith("_db") else name
        assert found[name] <= limit and found[name] == pytest.approx(stored["figures"][name], rel=2e-3)


@pytest.mark.large
@pytest.mark.parametrize("reconstruction", ["zero-isi", "perfect"])
def test_a_round_trip_can_be_exact(reconstruction, reference):
    tables = spec(8, 2, "both", bank={"reconstruction": reconstruction}, prototype={"order": 31})
    found = reference.channeliser.figures(fbhw.design_bank(tables).design.prototype.taps, 8, 2, 0, 0.2)
    assert found["distortion"] < 1e-11 and (found["aliasing_db"] < -240) == (reconstruction == "perfect")


@pytest.mark.parametrize("tables", [RECEIVER, SENDER, large(BOTH)], ids=["receiver", "sender", "both"])
def test_it_verifies_and_its_own_spec_builds_the_same(tables, tmp_path, shortcuts):
    shortcuts("brief", "shared_verilog")
    build = fbhw.build(tables, tmp_path / "first")
    assert build.meets_limits and build.verification.passed
    for name in "manifest", "plan", "design", "quantized":
        assert json.loads((build.folder / f"{name}.json").read_text())["format"] == 3
    again = fbhw.build(build.folder / "spec.toml", tmp_path / "again", verify=False)
    assert again.manifest["reused_integers"] and again.manifest["cores"] == build.manifest["cores"]
    assert again.manifest[build.use.quality_key] == build.manifest[build.use.quality_key]
    assert all(again.rtl(side).read_text() == build.rtl(side).read_text() for side in build.manifest["cores"])


@pytest.mark.usefixtures("no_verilog")
class TestWords:
    @pytest.mark.parametrize(("bands", "cores"), [(2, "analysis"), (17, "analysis"), (17, "synthesis")])
    def test_the_own_spec_of_a_matrix_quantises_to_the_same_plan(self, bands, cores, tmp_path):
        build = shared_build(
            spec(bands, cores=cores, prototype={"taps": np.hanning(2 * bands + 2)[1:-1].tolist()})
        )
        assert build.plans[cores].transform.kind == "matrix"
        again = fbhw.build(build.folder / "spec.toml", tmp_path, verify=False, requantize=True)
        assert again.manifest["plan_sha256"] == build.manifest["plan_sha256"]

    def test_a_tone_at_a_centre_is_a_constant_of_its_own_amplitude(self):
        tone = 0.7 * np.exp(2j * np.pi * -3 / 8 * np.arange(80) + 1j)
        rows = computed(shared_build(RECEIVER), "analysis", np.rint(tone.view(float) * 2**15).astype(int))
        np.testing.assert_allclose(rows.reshape(-1, 8)[8:, 5], 0.7 * np.exp(1j), atol=5e-4)

    def test_a_receivers_round_off_is_in_input_lsbs_over_the_root_of_the_bands(self, reference):
        build, words = shared_build(RECEIVER), np.random.default_rng(0).integers(-(2**14), 2**14, 16_000)
        ideal = reference.channeliser.analyse(
            build.quantized.prototype.taps, 8, 2, (words / 2**15).view(complex)
        )
        noise_lsb = rms_of_parts(computed(build, "analysis", words) - ideal.ravel()) * 2**15 * np.sqrt(8)
        assert 0.3 < noise_lsb <= 0.5
        assert noise_lsb == pytest.approx(build.manifest["noise"]["measured_lsb"], rel=0.03)

    def test_a_sender_has_its_gain_its_crest_and_its_round_off(self, reference):
        build, words = shared_build(SENDER), np.random.default_rng(0).choice([-2047, 2047], 24_000)
        rows, sent = (words / 2048).view(complex).reshape(-1, 6), computed(build, "synthesis", words)
        ideal = build.manifest["gain"] * reference.channeliser.synthesise(
            build.quantized.prototype.taps, 1, rows
        )
        assert rms_of_parts(sent - ideal) * 2048 <= 0.5
        assert -20 * np.log10(rms_of_parts(sent)) == pytest.approx(13, abs=0.2)
        assert build.manifest["crest_db"] == pytest.approx(13, abs=0.2)

        words = np.random.default_rng(0).integers(-1024, 1024, 24_000)
        ideal = fbhw.synthesise(build.quantized, (words / 2048).view(complex), build.use)
        noise_lsb = rms_of_parts(computed(build, "synthesis", words) - ideal) * 2048
        assert noise_lsb == pytest.approx(build.manifest["noise"]["measured_lsb"], rel=0.03)

    def test_a_sender_with_too_little_crest_says_so(self):
        build = shared_build(SENDER | {"fixed": {"input_bits": 8, "crest_db": 6}})
        assert any("raise fixed.crest_db" in line for line in build.manifest["advice"])

    def test_a_round_trip_gives_the_input_back_as_late_as_the_oracle_says(self, reference):
        build, words = shared_build(BOTH), np.random.default_rng(0).integers(-1024, 1024, 4000)
        late = reference.channeliser.delay_samples(build.quantized.prototype.taps, 4, 2)
        back = computed(build, "synthesis", fbhw.IntegerModel(build.plans["analysis"]).process(words))
        error = back[late:] - (words / 2048).view(complex)[:-late]
        snr_db = 20 * np.log10(rms_of_parts(words / 2048) / rms_of_parts(error))
        assert (build.manifest["delay_samples"], build.manifest["round_trip_snr_db"]) == (
            late,
            pytest.approx(snr_db, abs=0.5),
        )
        assert snr_db > 45
        # Its transform has no constant at all.
        noise = build.manifest["noise"]
        assert noise["predicted_lsb"] == pytest.approx(noise["measured_lsb"], rel=0.15)

    @pytest.mark.parametrize(("tables", "side"), [(RECEIVER, "synthesis"), (SENDER, "analysis")])
    def test_the_side_with_no_core_is_still_a_model(self, tables, side):
        build = shared_build(tables)
        plan = build.plans[side]
        most = plan.input.highest // 32
        words = np.random.default_rng(0).integers(-most, most, 40 * plan.input_port.frame_fields)
        ideal = fbhw.FloatModel(build.quantized, side, build.use).process(
            (words * plan.input.lsb).view(complex)
        )
        assert (
            rms_of_parts(computed(build, side, words) - ideal)
            < 0.5 * plan.output.lsb
            < rms_of_parts(ideal) / 50
        )

    def test_the_manifest_counts_the_words_of_a_beat_and_the_parts_of_a_word(self):
        def beats(tables, side):
            core = shared_build(tables).manifest["cores"][side]
            return [(core[way]["words"], core[way]["parts"]) for way in ("input", "output")]

        assert beats(RECEIVER, "analysis") == [(1, 2), (1, 2)]
        assert beats(BOTH, "analysis") == beats(BOTH, "synthesis")[::-1] == [(1, 2), (2, 2)]

    @pytest.mark.parametrize("view", sorted(set(BANK_VIEWS) - {"impulse", "masks"}))
    def test_every_frequency_axis_has_two_sides(self, view):
        build = shared_build(RECEIVER)
        chart = BANK_VIEWS[view](PlottedBank.of(build.design, build.quantized, build.record))
        assert chart.x.span[0] == pytest.approx(-chart.x.span[1], rel=0.01) and chart.positions[0] < 0
        if view == "bands":
            assert chart.positions[chart.columns["band_7_gain_db"] > -3].mean() == pytest.approx(
                -0.25, abs=0.01
            )

    def test_band_filters_are_exported_by_parts(self, tmp_path):
        build = shared_build(RECEIVER)
        for part in "real", "imaginary":
            fbhw.export(build.folder, tmp_path / f"{part}.npy", filter="analysis", band=3, part=part)
        taps = np.load(tmp_path / "real.npy") + 1j * np.load(tmp_path / "imaginary.npy")
        np.testing.assert_allclose(
            taps, build.quantized.prototype.taps * np.exp(0.75j * np.pi * np.arange(1, 33))
        )


@pytest.mark.parametrize("periodic", [False, True])
def test_a_windowed_sinc_of_any_scale_gets_unit_gain(periodic):
    taps = 1000 * get_window("hamming", 64, periodic) * np.sinc(np.linspace(-2, 2, 64, endpoint=not periodic))
    bank = fbhw.design_bank(spec(16, prototype={"taps": taps}))
    np.testing.assert_allclose(bank.design.prototype.taps[:64], taps / taps.sum(), atol=1e-15)
    assert bank.meets_limits and not any("suits" in note for note in bank.notes)
    assert any("suits about" in note for note in fbhw.design_bank(spec(64, prototype={"taps": taps})).notes)


def test_a_design_file_may_give_only_its_edges_but_not_widths_that_differ_from_them(tmp_path):
    stored = {"format": 3, "bands": 4, "modulation": "dft", "oversampling": 2, "delay": 7}
    stored |= {
        "passband_edge": 0.25,
        "stopband_edge": 0.5,
        "prototype": {"structure": "direct", "taps": [0.125] * 8},
    }
    (file := tmp_path / "a.json").write_text(json.dumps(stored))
    design = read_design(file)
    assert (design.rolloff, design.bandwidth, design.layout.hop) == (0.5, 1.5, 2)
    assert fbhw.design_bank({"prototype": {"file": str(file)}}).design.layout == design.layout
    for change, message in (
        ({"rolloff": 0.4}, "make it 0.5"),
        ({"delay": 6}, "order, 7"),
        ({"bands": 3}, "even"),
    ):
        file.write_text(json.dumps(stored | change))
        with pytest.raises(fbhw.InputError, match=message):
            read_design(file)
