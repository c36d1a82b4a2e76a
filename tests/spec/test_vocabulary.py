import pytest

from fbhw.errors import InputError
from fbhw.spec import read_spec


@pytest.mark.parametrize(
    ("setting", "ending"),
    [
        ("target=artix7", 'use "xc7"'),
        ("target=Xilinx Zynq-7020", 'use "xc7"'),
        ("target=Zynq UltraScale+", 'use "ultrascale"'),
        ("target=cyclone5", 'use "intel"'),
        ("target=up5k", 'use "ice40"'),
        ("target=polarfire", 'expected one of [^;]*"'),
        ("clock_hz=100MHz", "in hertz, such as 100e6"),
    ],
)
def test_a_value_in_other_words_is_answered_with_ours(setting, ending):
    with pytest.raises(InputError, match=f"{ending}$"):
        read_spec(None, ["bank.bands=8", f"hardware.{setting}"])


@pytest.mark.parametrize(
    ("theirs", "ours"),
    [
        ("bank.latency", "limits.latency_ms"),
        ("hardware.num_DSPs", "hardware.max_dsp_blocks"),
        ("hardware.max_bram", "hardware.max_block_rams"),
        ("hardware.logic_cells", "hardware.max_luts"),
        ("hardware.side", "hardware.cores"),
    ],
)
def test_a_budget_in_other_words_is_answered_with_our_key(theirs, ours):
    with pytest.raises(InputError, match=f"the key for that is {ours}"):
        read_spec(None, ["bank.bands=8", f"{theirs}=8"])
