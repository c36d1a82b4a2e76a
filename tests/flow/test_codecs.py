"""Banks made from the prototypes of real codecs."""

import numpy as np
import pytest
import soundfile
from effort import large

from fbhw.flow.build import build
from fbhw.flow.run import run_array

pytestmark = pytest.mark.usefixtures("no_plots", "brief")

SAMPLE_BITS = 13
FRAME_BYTES = 672


def layer1_stream(codes, scale_indices):
    """Mono MPEG-1 Layer I at 32 kHz and 448 kbit/s, which has room for 13 bits in every band."""
    stream = b""
    for frame, scales in zip(codes, scale_indices, strict=True):
        fields = [(0xFFFFE8C0, 32), *[(SAMPLE_BITS - 1, 4)] * 32]
        fields += [(index, 6) for index in scales] + [(code, SAMPLE_BITS) for code in frame.ravel()]
        bits = "".join(f"{value:0{width}b}" for value, width in fields)
        stream += int(bits.ljust(8 * FRAME_BYTES, "0"), 2).to_bytes(FRAME_BYTES)
    return stream


def codec_build(shared, folder, name, bands, modulation, verify, **fixed):
    file = shared / "data" / "prototypes" / f"{name}.txt"
    spec = {"bank": {"bands": bands, "modulation": modulation}, "prototype": {"file": file}, "fixed": fixed}
    return build(spec, folder, verify=verify)


@pytest.mark.parametrize("verify", [False, large(True)])
def test_synthesis_agrees_with_libmpg123(shared, tmp_path, request, verify):
    if not verify:
        request.getfixturevalue("no_verilog")
    rng = np.random.default_rng(0)
    codes, scales = rng.integers(0, 2**SAMPLE_BITS - 1, (40, 12, 32)), rng.integers(15, 22, (40, 32))
    (tmp_path / "known.mp3").write_bytes(layer1_stream(codes, scales))
    decoded = soundfile.read(tmp_path / "known.mp3")[0]
    fractions = (2 * codes + 2 - 2**SAMPLE_BITS) / (2**SAMPLE_BITS - 1)
    subbands = (fractions * 2 ** (1 - scales[:, None, :] / 3)).reshape(-1, 32)

    # Verifying holds the Verilog to the model that runs below.
    name = "mpeg1_window_C_512_as_tabulated"
    built = codec_build(shared, tmp_path / "mpeg", name, 32, "mpeg", verify, output_bits=24)
    assert not verify or built.verification.passed
    output, result = run_array(built.folder, "synthesis", subbands)
    assert result.saturations == 0 and np.abs(decoded).max() > 0.4
    assert np.sqrt(np.mean((output - decoded) ** 2)) < 2**-15 / np.sqrt(12)
    assert np.abs(output - decoded).max() <= 2**-14
    assert measured_delay(built) == built.manifest["delay_samples"] == 481


def measured_delay(built):
    return int(run_array(built.folder, "roundtrip", np.eye(1, 2048)[0] / 2)[0].argmax())


@pytest.mark.parametrize(
    ("name", "modulation", "delay_samples"),
    [
        pytest.param("sbc_window_80_as_tabulated", "mpeg", 73, marks=pytest.mark.large),
        ("sbc_m4_41", "mpeg", 37),
        pytest.param("aac_ssr_m4_96", "standard", 92, marks=pytest.mark.large),
    ],
)
def test_small_codecs_build_verify_and_have_their_delay(shared, tmp_path, name, modulation, delay_samples):
    bands = 4 if "_m4_" in name else 8
    built = codec_build(shared, tmp_path, name, bands, modulation, True)
    assert built.verification.passed
    assert measured_delay(built) == built.manifest["delay_samples"] == delay_samples
