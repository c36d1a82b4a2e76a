import pytest

from fbhw.report.summary import hardware_notes


@pytest.mark.parametrize(
    ("input_bits", "data_bits", "subband_bits", "keys"),
    [
        (14, 20, 12, "fixed.data_bits"),
        (16, 20, 19, "fixed.data_bits and fixed.subband_bits"),
        (24, 16, 16, "fixed.input_bits"),
    ],
)
def test_only_the_words_that_are_too_wide_are_to_be_narrowed(input_bits, data_bits, subband_bits, keys):
    core = {
        "schedule": "pipeline",
        "schedule_reason": "",
        "data_bits": {"mask": data_bits},
        "wide_products": [{"data_bits": max(input_bits, data_bits), "coefficient_bits": 16, "count": 1}],
    }
    ports = {"analysis": input_bits, "synthesis": subband_bits}
    cores = {side: core | {"input": {"bits": bits}} for side, bits in ports.items()}
    results = {"cores": cores, "target": "ecp5", "dsp_bits": [18, 18], "reused_integers": False}
    assert hardware_notes(results)[-1].endswith(f"set {keys} of at most 17.")
    assert "To fit" not in hardware_notes(results | {"lossless": True})[-1]
