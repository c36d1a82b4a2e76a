import pytest
from builds import small_build
from msgspec.structs import replace

from fbhw.plan.format import Format
from fbhw.report.text.summary import hardware_notes
from fbhw.results.manifest import WideProduct


@pytest.mark.parametrize(
    ("input_bits", "data_bits", "subband_bits", "keys"),
    [
        (14, 20, 12, "fixed.data_bits"),
        (16, 20, 19, "fixed.data_bits and fixed.subband_bits"),
        (24, 16, 16, "fixed.input_bits"),
    ],
)
def test_only_the_words_that_are_too_wide_are_to_be_narrowed(input_bits, data_bits, subband_bits, keys):
    record, ports = small_build().record, {"analysis": input_bits, "synthesis": subband_bits}
    wide = {
        "data_bits": {"mask": data_bits},
        "wide_products": [WideProduct(max(input_bits, data_bits), 16, 1)],
    }
    cores = {side: replace(record.cores[side], input=Format(bits, 0), **wide) for side, bits in ports.items()}
    assert hardware_notes(replace(record, cores=cores))[-1].endswith(f"set {keys} of at most 17.")
    assert "To fit" not in hardware_notes(replace(record, cores=cores, lossless=True))[-1]
