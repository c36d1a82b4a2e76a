import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from random_banks import RandomBank, banks_in_any_use

from fbhw.bank.use import SPLIT, Use
from fbhw.errors import InputError
from fbhw.plan.model import IntegerModel
from fbhw.plan.storing import plan_from_data, plan_to_data
from fbhw.spec.tables import SIDES


def stored(plan):
    return json.loads(json.dumps(plan_to_data(plan)))


@settings(max_examples=30)
@given(banks_in_any_use(), st.sampled_from(SIDES))
def test_a_stored_plan_computes_the_same(bank, side):
    plan = bank.plan(side)
    read = plan_from_data(stored(plan))
    words = np.random.default_rng(0).integers(plan.input.lowest, plan.input.highest, 50 * bank.bands)
    assert IntegerModel(read).process(words).tolist() == IntegerModel(plan).process(words).tolist()
    assert [step.saturates for step in read.steps] == [step.saturates for step in plan.steps]
    assert plan_to_data(read) == plan_to_data(plan)
    assert read.use == plan.use
    assert ("use" in stored(plan)) == (plan.use != SPLIT)


def places(data):
    for key in list(data) if isinstance(data, dict) else range(len(data)):
        yield data, key
        if isinstance(data[key], dict | list):
            yield from places(data[key])


@settings(max_examples=300)
@given(st.integers(0, 10**6), st.sampled_from([None, True, "x", [], {}, [[]], 1.5, -1, 7, 400, -400, 2**70]))
def test_a_damaged_plan_is_refused_or_still_runs(place, value):
    data = stored(RandomBank(4, base_order=2, interpolation=2).plan("analysis"))
    everywhere = list(places(data))
    container, key = everywhere[place % len(everywhere)]
    container[key] = value
    try:
        plan = plan_from_data(data)
    except InputError as error:
        assert "damaged" in str(error)
    else:
        assert len(IntegerModel(plan).process(np.full(8 * plan.bands, -1))) == 8 * plan.bands


@pytest.mark.parametrize("data", [None, [], {"side": "analysis"}])
def test_what_is_no_plan_is_refused(data):
    with pytest.raises(
        InputError, match=r"the plan is damaged: .*(Expected `object`|missing required field `bands`)"
    ):
        plan_from_data(data)


@pytest.mark.parametrize("damage", [{"gain": 0}, {"subbands": "Complex"}, {"offset_samples": -1}])
def test_a_damaged_use_is_refused(damage):
    data = stored(RandomBank(bands=4, use=Use("transmultiplexer", gain=0.125)).plan("analysis"))
    data["use"] |= damage
    with pytest.raises(InputError, match=f"the plan is damaged: use.{next(iter(damage))} = "):
        plan_from_data(data)
