import numpy as np
import pytest
from builds import small_build, small_spec
from use_builds import use_build

import fbhw
from fbhw.report.plots.constellation import constellation_charts
from fbhw.report.text import outcome, summary, tables
from fbhw.results.verification import Verification

pytestmark = pytest.mark.usefixtures("no_verilog")


def built(folder, **bank):
    spec = small_spec(order=25) | {"bank": {"bands": 4, **bank}, "hardware": {"sample_rate_hz": 8000}}
    results = fbhw.build(spec, folder, verify=False).record
    return results, summary.description(results), (folder / "report.html").read_text(encoding="utf-8")


@pytest.mark.plots
def test_a_transmultiplexer_speaks_of_symbols(tmp_path):
    results, text, page = built(tmp_path, use="transmultiplexer")
    for shown in (
        f"Modulation error ratio: {results.snr_db:.1f} dB",
        f"rms is {results.crest_db:.1f} dB under full scale",
        f"gain of {results.use.gain:.6g}",
        "offset of 2 samples",  # 25 − 3 samples of delay, and 2 more, are 6 frames
        "6 frames late",
        "delay is 3 ms of that",
    ):
        assert shown in text
        assert shown in page
    assert results.delay_ms == pytest.approx(3)
    assert "SNR" not in text
    assert all(plot in page for plot in ("The constellation", "ISI (dB)", "ICI (dB)"))
    assert [row[0] for row in tables.figures(results).rows] == [
        "stopband_db",
        "isi_db",
        "ici_db",
        "band_stopband_db",
        "noise_lsb",
    ]


def test_only_real_subbands_point_to_complex_ones(tmp_path):
    real = summary.description(small_build().record)
    assert f"the worst alias is {small_build().record.unequal_gain_aliasing_db:.1f} dB" in real
    assert 'bank.subbands = "complex"' in real

    results, text, _ = built(tmp_path, subbands="complex")
    assert f"the worst alias is {results.unequal_gain_aliasing_db:.1f} dB, which no limit holds" in text
    assert "bank.subbands" not in text
    rows = {
        name: [str(cell).startswith("2 x") for cell in cells] for name, *cells in tables.cores(results).rows
    }
    assert (rows["input bits (fraction)"], rows["output bits (fraction)"]) == ([False, True], [True, False])


@pytest.mark.parametrize("lossless", [True, False])
def test_lossless_is_said_only_where_it_is_proved(lossless):
    text = summary.description((use_build("lossless") if lossless else small_build()).record)
    assert ("Lossless" in text) == ("SNR: infinite" in text) == lossless


LINK = {"mer_db": -3.04, "crest_db": 15.0, "saturations": 2, "passed": False, "failures": ["out of line"]}
LINK["symbols"] = 9
LOSSLESS = {"samples": 1234, "passed": True, "failures": [], "changed_samples": 0, "worst_case_bands": 1}


@pytest.mark.parametrize(
    "key, pair, shown",
    [
        ("back_to_back", LINK, ["FAILED", "-3.0 dB", "15.0 dB", "2 saturations", "out of line"]),
        ("lossless", LOSSLESS, ["all 1,234 samples returned exactly"]),
        ("lossless", LOSSLESS | {"passed": False, "failures": ["sample 7"]}, ["sample 7"]),
    ],
)
def test_what_came_of_the_cores_back_to_back_is_in_the_verdict(key, pair, shown):
    verification = Verification.from_json({"seed": 0, "effort": 1, "cores": {}, key: pair})
    verdict = outcome.of_bank(small_build().record, verification)
    assert verdict.good == pair["passed"]
    assert all(part in " ".join(verdict.lines) for part in shown)


def test_the_constellation_shows_a_stray_symbol():
    sent = np.resize([1.0, 1, -1, 1], 4001)
    received = sent + 1e-4
    received[3000] = 0.25
    whole, errors = constellation_charts(np.column_stack([sent, received]))
    assert 0.25 in whole.positions
    assert len(whole.positions) == 5
    assert np.median(errors.positions) == pytest.approx(1e-4)
