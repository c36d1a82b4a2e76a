import tempfile
from pathlib import Path

import numpy as np
from hypothesis import Phase, example, given, settings
from hypothesis import strategies as st
from player import play
from random_banks import RandomBank, random_banks

from fbhw.bank.design import SIDES
from fbhw.hdl.pipeline.schedule import schedule_core
from fbhw.hdl.verilog import core_verilog
from fbhw.plan.model import IntegerModel


@settings(max_examples=30, phases=[Phase.explicit, Phase.generate])
@given(
    bank=random_banks(bands=(8, 2, 3, 4, 5, 6, 7, 12, 16, 32)),
    side=st.sampled_from(SIDES),
    data_bits=st.sampled_from([17, 4, 8, 12, 24, 41, 64]),
    transform_bits=st.sampled_from([18, 2, 5, 12, 48]),
    clocks=st.sampled_from([1, 1, 2, 3, 5, 8, 13, 50]),
)
@example(RandomBank(128, "direct", mask_order=300), "synthesis", 17, 18, 3)
@example(RandomBank(128, "ifir", interpolation=128, base_order=3, mask_order=200), "analysis", 17, 18, 1)
def test_the_verilog_equals_the_integer_model(bank, side, data_bits, transform_bits, clocks):
    plan = bank.plan(side, data_bits, transform_bits)
    frames = (bank.interpolation * bank.base_order + bank.mask_order) // bank.bands + 8
    rng = np.random.default_rng(bank.seed)
    words = rng.integers(plan.input.lowest, plan.input.highest + 1, (frames, bank.bands))
    words[frames // 2 :] >>= 2
    words[-2] = plan.input.lowest
    model = IntegerModel(plan)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "top.v").write_text(core_verilog(plan, clocks, "top"))
        got, overflow = play(schedule_core(plan, clocks), words.ravel(), ["top.v"], Path(folder))
    np.testing.assert_array_equal(got, model.process(words))
    assert overflow == (model.saturations > 0)
