"""A study on the user's own signal: `--input`."""

import numpy as np
import pytest
import soundfile
from builds import fbhw_command
from effort import large
from studies import DIRECT, rows

import fbhw

pytestmark = pytest.mark.usefixtures("no_verilog")

SETTINGS = [f"--set={table}.{key}={value}" for table, keys in DIRECT.items() for key, value in keys.items()]
DFT = {"bands": 2, "modulation": "dft", "oversampling": 2}
ONE_POINT = {"vary": {"fixed.coefficient_bits": [7]}}


def loud(*shape):
    """Its peaks are clipped at the port, and saturate the output."""
    return np.random.default_rng(0).choice([-1.02, -0.99, 0.99], shape)


def snr_db(ideal, found):
    return 10 * np.log10(np.sum(np.abs(ideal) ** 2) / np.sum(np.abs(found - ideal) ** 2))


@pytest.mark.parametrize(
    ("changes", "direction", "signal"),
    [
        ({}, "roundtrip", loud(301, 2)),
        (
            {"hardware": {"cores": "analysis"}, "bank": {"bands": 2, "subbands": "complex"}},
            "analysis",
            loud(300),
        ),
        ({"bank": {"bands": 2, "use": "transmultiplexer"}}, "roundtrip", loud(150, 2)),
        ({"bank": DFT}, "analysis", loud(301, 2).view(complex)[:, 0]),
        large({"bank": DFT, "hardware": {"cores": "synthesis"}}, "synthesis", loud(151, 4).view(complex)),
        large(
            {"bank": DFT | {"bands": 4}, "hardware": {"cores": "both"}},
            "roundtrip",
            loud(301, 4).view(complex),
        ),
        large({}, "roundtrip", np.random.default_rng(0).integers(-128, 128, 70_001)),
    ],
)
def test_the_figures_are_those_of_running_the_points_build(tmp_path, changes, direction, signal):
    (point,) = fbhw.study(DIRECT | changes, tmp_path / "study", input=signal, **ONE_POINT).points
    tables = DIRECT | changes | {"fixed": DIRECT["fixed"] | {"coefficient_bits": 7}}
    fbhw.build(tables, tmp_path / "build", verify=False)
    ideal, _ = fbhw.run_array(tmp_path / "build", direction, signal, floating=True)
    found, run = fbhw.run_array(tmp_path / "build", direction, signal, numbers="values")
    assert run.saturations + run.clipped_inputs > 0
    assert point.of_signal == {
        "signal_snr_db": pytest.approx(snr_db(ideal, found), abs=1e-9),
        "saturations": run.saturations,
        "clipped_inputs": run.clipped_inputs,
    }


def test_the_second_core_alone_is_fed_by_the_first_side_in_floating_point(tmp_path):
    tables, signal = DIRECT | {"hardware": {"cores": "synthesis"}}, loud(300) / 2
    (point,) = fbhw.study(tables, tmp_path / "study", input=signal, vary={"name": "alone"}).points
    design = fbhw.build(tables, tmp_path / "build", verify=False).design
    subbands = fbhw.analyse(design, signal)
    found, _ = fbhw.run_array(tmp_path / "build", "synthesis", subbands)
    assert point.of_signal["signal_snr_db"] == pytest.approx(snr_db(fbhw.synthesise(design, subbands), found))


def test_a_file_is_read_as_run_reads_it_and_another_signal_starts_afresh(tmp_path):
    signal = np.round(loud(400, 2) * 16384) / 32768
    soundfile.write(tmp_path / "in.wav", signal, 8000, "PCM_16")
    reading = "--input", tmp_path / "in.wav", "--columns", "2"
    result = fbhw_command(
        "study", *SETTINGS, "--vary=fixed.coefficient_bits=7", *reading, "-o", tmp_path / "out"
    )
    assert "signal_snr_db" in result.stdout
    (row,) = rows(tmp_path / "out")
    same, other = (fbhw.study(DIRECT, tmp_path / "out", input=signal[:, n], **ONE_POINT) for n in (1, 0))
    assert (same.resumed, other.resumed) == (1, 0)
    assert (
        float(row["signal_snr_db"]) == same.best.row()["signal_snr_db"] != other.best.row()["signal_snr_db"]
    )
    assert "signal_snr_db" not in fbhw.study(DIRECT, tmp_path / "out", **ONE_POINT).best.row()


@pytest.mark.parametrize(
    ("signal", "message"),
    [
        ("absent.wav", "absent.wav"),
        (np.zeros(50), "every sample is 0"),
        (np.array([0.5]), "makes no frame"),
        (np.full(50, 300), "from -128 to 127"),
        (np.full(50, np.nan), "finite"),
    ],
)
def test_a_bad_signal_is_refused_before_anything_is_designed(tmp_path, monkeypatch, signal, message):
    monkeypatch.setattr("fbhw.flow.studying.designs.designed", None)
    for options in {}, ONE_POINT:
        with pytest.raises(fbhw.InputError, match=message):
            fbhw.study(DIRECT, tmp_path / "out", input=signal, **options)
    assert not (tmp_path / "out").exists()
