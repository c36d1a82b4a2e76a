import tempfile
from pathlib import Path

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from player import play
from random_banks import RandomBank, random_banks
from random_plans import pipelines, random_plans
from streaming import expected, noise

from fbhw.hdl.schedule import schedule_core
from fbhw.hdl.verilog import core_verilog
from fbhw.spec import HardwareSpec
from fbhw.spec.tables import SIDES

quick = settings(phases=[Phase.explicit, Phase.generate])


def check_verilog(plan, hardware):
    words = noise(plan, hardware.channels)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "top.v").write_text(core_verilog(plan, hardware, "top"))
        got, overflow = play(schedule_core(plan, hardware), words, ["top.v"], Path(folder))
    answer, saturates = expected(plan, hardware.channels, words)
    np.testing.assert_array_equal(got, answer)
    assert overflow == saturates


@settings(quick, max_examples=30)
@given(
    bank=random_banks(bands=(8, 2, 3, 4, 5, 6, 7, 12, 16, 32)),
    side=st.sampled_from(SIDES),
    data_bits=st.sampled_from([17, 4, 8, 12, 24, 41, 64]),
    transform_bits=st.sampled_from([18, 2, 5, 12, 48]),
    data=st.data(),
)
def test_each_channel_of_the_verilog_equals_the_integer_model(bank, side, data_bits, transform_bits, data):
    check_verilog(bank.plan(side, data_bits, transform_bits), data.draw(pipelines(bank.bands)))


@settings(quick, max_examples=20)
@given(source=random_plans, side=st.sampled_from(SIDES), data=st.data())
def test_so_does_that_of_any_legal_plan(source, side, data):
    check_verilog(source.plan(side), data.draw(pipelines(source.bands)))


@pytest.mark.parametrize(
    ("bank", "side", "clocks"),
    [
        (RandomBank(128, "direct", mask_order=300), "synthesis", 3),
        (RandomBank(128, "ifir", interpolation=128, base_order=3, mask_order=200), "analysis", 1),
    ],
)
def test_so_does_that_of_many_bands(bank, side, clocks):
    check_verilog(bank.plan(side, 17, 18), HardwareSpec(clocks_per_sample=clocks))
