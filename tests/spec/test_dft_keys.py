"""The keys of a DFT bank: its edges, its defaults, and what it refuses."""

import pytest

from fbhw import InputError, read_spec
from fbhw.bank.design import layout_of
from fbhw.spec import check_spec, spec_text


def dft(*settings):
    return read_spec(None, ["bank.modulation=dft", "bank.bands=16", *settings])


@pytest.mark.parametrize(
    ("settings", "edges"),
    [
        ("", (0.5 / 16, 1.5 / 16)),
        ("bank.rolloff=1", (0, 2 / 16)),
        ("bank.stopband_edge=0.075", (0.05, 0.075)),
        ("bank.passband_edge=0.05", (0.05, 0.075)),
        ("bank.passband_edge=0.04 bank.stopband_edge=0.0625", (0.04, 0.0625)),
        ("bank.passband_edge=0.0625 bank.stopband_edge=0.1875", (0.0625, 0.1875)),
        ("bank.passband_hz=100e3 bank.stopband_hz=150e3 hardware.sample_rate_hz=4e6", (0.05, 0.075)),
        ("bank.passband_edge=0.01 bank.stopband_hz=150e3 hardware.sample_rate_hz=4e6", (0.01, 0.075)),
    ],
)
def test_edges_come_out_as_given_and_survive_writing(settings, edges, tmp_path):
    spec = dft(*settings.split())
    layout = layout_of(spec.bank)
    assert (layout.passband_edge, layout.stopband_edge) == pytest.approx(edges, abs=1e-14)
    (tmp_path / "bank.toml").write_text(spec_text(spec))
    assert read_spec(tmp_path / "bank.toml") == check_spec(spec) == spec


def test_an_override_replaces_the_other_form_of_an_edge(tmp_path):
    file = tmp_path / "a.toml"
    file.write_text('[bank]\nmodulation = "dft"\nbands = 16\npassband_edge = 0.04\nstopband_edge = 0.07')
    assert (read_spec(file, ["bank.rolloff=0.25"]).bank.bandwidth) == 1
    layout = layout_of(read_spec(file, ["bank.stopband_hz=45", "hardware.sample_rate_hz=1000"]).bank)
    assert (layout.passband_edge, layout.stopband_edge) == pytest.approx((0.04, 0.09))


def test_a_cosine_bank_takes_one_edge_in_hertz():
    bank = read_spec(None, ["bank.bands=8", "bank.stopband_hz=2250", "hardware.sample_rate_hz=48000"]).bank
    assert (bank.rolloff, bank.bandwidth) == (0.5, 1)


@pytest.mark.parametrize(
    ("settings", "kind", "limits"),
    [
        ("", "channeliser", {"stopband_db": -80, "band_ripple": 0.01}),
        ("hardware.cores=synthesis", "transmitter", {"stopband_db": -80, "band_ripple": 0.01}),
        ("prototype.order=63", "channeliser", {"band_ripple": 0.01}),
        (
            "hardware.cores=both bank.oversampling=2",
            "split",
            {"stopband_db": -80, "distortion": 0.001, "aliasing_db": -80},
        ),
    ],
)
def test_the_cores_decide_the_use_and_its_default_limits(settings, kind, limits, tmp_path):
    spec = dft(*settings.split())
    assert (spec.use_kind, spec.limits.given(), set(spec.default_limits)) == (kind, limits, set(limits))
    (tmp_path / "bank.toml").write_text(spec_text(spec))
    assert read_spec(tmp_path / "bank.toml").use_kind == kind


def test_hertz_give_a_beat_whose_band_words_divide_a_row():
    rates = "bank.bands=12", "hardware.sample_rate_hz=350e6", "hardware.clock_hz=100e6"
    assert [dft(*rates, f"bank.oversampling={n}").hardware.samples_per_clock for n in (1, 2)] == [4, 6]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ("bank.bands=15 bank.oversampling=2", "expected an even number of bands"),
        ("bank.rolloff=1.2", "leaves no passband: expected at most 1"),
        ("bank.rolloff=0.2 bank.passband_edge=0.01", "two ways to say one thing"),
        (
            "bank.stopband_edge=0.1 bank.stopband_hz=5 hardware.sample_rate_hz=100",
            "two ways to say one thing",
        ),
        ("bank.passband_edge=0.07 bank.stopband_edge=0.06", "the passband's edge under the stopband's"),
        ("bank.stopband_edge=0.05", "above 0.0625"),
        ("bank.passband_hz=10", "expected a sample rate"),
        ("hardware.cores=both", "unless bank.oversampling = 2"),
        ("limits.aliasing_db=-60", "unless bank.oversampling = 2"),
        ("bank.subbands=real", 'its bands are "complex"'),
        ("bank.use=transmultiplexer", "builds a transmitter"),
        ("bank.reconstruction=perfect", "that of a round trip"),
        ("bank.delay=40", "its prototype's order"),
        ("bank.delay=40 prototype.order=63", "its prototype's order, 63"),
        ("prototype.structure=frm-nonlinear", "a modulation of its own"),
        ("fixed.crest_db=12", "a transmitter sends"),
        ("limits.isi_db=-60", "it limits a transmultiplexer"),
        ("bank.oversampling=2 hardware.samples_per_clock=16", "expected a divisor of .* 8"),
        ("bank.modulation=standard bank.oversampling=2", 'bank.subbands = "complex"'),
        ("bank.modulation=standard bank.passband_edge=0.01 bank.stopband_edge=0.04", "two free edges need"),
    ],
)
def test_what_cannot_be_built_is_refused_with_its_cure(settings, message):
    with pytest.raises(InputError, match=message):
        dft(*settings.split())
