import re
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fbhw.errors import InputError
from fbhw.spec import BankSpec, HardwareSpec, Spec, check_spec, read_spec, spec_from_mapping, spec_text

STEREO = "channels=2 sample_rate_hz=48000 clock_hz=24e6"


def overrides(settings):
    return [f"hardware.{setting}" for setting in settings.split()]


def spec_of(settings):
    return read_spec(None, ["bank.bands=12", *overrides(settings)])


def beat(spec):
    return spec.hardware.clocks_per_sample, spec.hardware.samples_per_clock


def changed(spec, **keys):
    return check_spec(replace(spec, hardware=replace(spec.hardware, **keys)))


@pytest.fixture
def written(tmp_path):
    def written(settings):
        (tmp_path / "bank.toml").write_text("\n".join(["bank.bands=12", *overrides(settings)]))
        return tmp_path / "bank.toml"

    return written


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        (STEREO, (250, 1)),
        (f"{STEREO} clocks_per_sample=250", (250, 1)),
        (f"sample_rate_hz={100e6 / 3} clock_hz=100e6", (3, 1)),
        ("sample_rate_hz=1e6 clock_hz=1.99e6", (1, 1)),
        ("sample_rate_hz=5e8 clock_hz=1e8", (1, 6)),
        ("sample_rate_hz=1 clock_hz=1e9", (2**24, 1)),
        ("sample_rate_hz=48000 clocks_per_sample=7", (7, 1)),
        ("clock_hz=1e8 samples_per_clock=4", (1, 4)),
    ],
)
def test_the_beat(settings, expected):
    assert beat(spec_of(settings)) == expected


@given(st.integers(2, 64), st.integers(1, 9), st.integers(1, 10**6), st.integers(1, 10**6))
def test_hertz_give_the_slowest_beat_that_keeps_up(bands, channels, rate, clock):
    keys = {"channels": channels, "sample_rate_hz": rate, "clock_hz": clock}
    try:
        clocks, lanes = beat(spec_from_mapping({"bank": {"bands": bands}, "hardware": keys}))
    except InputError as refusal:
        assert rate > bands * clock
        keys["clock_hz"] = float(re.search(r"raise clock_hz to (\S+)", str(refusal))[1])
        assert beat(spec_from_mapping({"bank": {"bands": bands}, "hardware": keys})) == (1, bands * channels)
    else:
        assert lanes * clock >= clocks * rate * channels
        slower = [(clocks + 1, 1)] + [(1, one) for one in range(1, lanes) if bands * channels % one == 0]
        assert all(words * clock < wait * rate * channels for wait, words in slower)


@pytest.mark.parametrize(
    ("settings", "named"),
    [
        (f"{STEREO} clocks_per_sample=500", "clocks_per_sample clock_hz sample_rate_hz"),
        (f"{STEREO} samples_per_clock=2", "samples_per_clock clock_hz sample_rate_hz"),
        ("clocks_per_sample=2 samples_per_clock=2", "clocks_per_sample samples_per_clock"),
        ("channels=2 samples_per_clock=5", "samples_per_clock channels"),
        ("schedule=sequencer samples_per_clock=2", "schedule samples_per_clock"),
        ("schedule=sequencer sample_rate_hz=2e8 clock_hz=1e8", "schedule sample_rate_hz clock_hz"),
        ("sample_rate_hz=50e6 clock_hz=48000", "sample_rate_hz clock_hz"),
    ],
)
def test_a_contradiction_names_its_keys(settings, named):
    with pytest.raises(InputError) as refusal:
        spec_of(settings)
    assert all(f"{key} = " in str(refusal.value) for key in overrides(named))


@pytest.mark.parametrize(
    ("stored", "given", "expected"),
    [
        ("clocks_per_sample=1", STEREO, (250, 1)),
        ("sample_rate_hz=48000 samples_per_clock=4", "clock_hz=48e6", (1000, 1)),
        ("clocks_per_sample=8", "samples_per_clock=2", (1, 2)),
        ("samples_per_clock=2", "clocks_per_sample=8", (8, 1)),
        ("clocks_per_sample=8", "samples_per_clock=1", (8, 1)),
        ("clocks_per_sample=8", "clock_hz=1e8", (8, 1)),
        (STEREO, "channels=4", (125, 1)),
        (STEREO, "clocks_per_sample=8 clock_hz=auto", (8, 1)),
    ],
)
def test_an_override_replaces_the_rate_in_another_form(written, stored, given, expected):
    assert beat(read_spec(written(stored), overrides(given))) == expected


def test_an_override_never_drops_the_hertz_that_a_core_must_keep_up_with(written):
    with pytest.raises(InputError, match=r"clocks_per_sample = 999 with hardware\.clock_hz.*KEY=auto"):
        read_spec(written(STEREO), overrides("clocks_per_sample=999"))


def test_the_beat_follows_a_change_in_python():
    spec = check_spec(spec_of(STEREO))
    assert beat(changed(changed(spec, clock_hz=48e6), channels=5)) == (200, 1)
    assert (
        beat(changed(changed(spec, clock_hz=24e3), clock_hz=24e6))
        == beat(changed(spec, clock_hz=None))
        == (250, 1)
    )
    assert beat(check_spec(Spec("a", BankSpec(8), hardware=HardwareSpec(sample_rate_hz=1, clock_hz=9)))) == (
        9,
        1,
    )
    with pytest.raises(InputError, match="those rates give clocks_per_sample = 250 for 2 channels"):
        changed(spec, clocks_per_sample=10)


@pytest.mark.parametrize(
    "settings", [STEREO, "sample_rate_hz=3e8 clock_hz=1e8 target=xc7", "samples_per_clock=3"]
)
def test_what_is_written_reads_back(tmp_path, settings):
    (tmp_path / "bank.toml").write_text(spec_text(spec_of(settings)))
    assert read_spec(tmp_path / "bank.toml") == spec_of(settings)
