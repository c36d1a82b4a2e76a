import json
from dataclasses import replace

import numpy as np
import pytest
from effort import examples
from hypothesis import given, settings
from hypothesis import strategies as st
from random_banks import RandomBank, banks_in_any_use
from random_plans import RandomPlan, plans_of_two_rows, random_plans
from streaming import noise

from fbhw.bank.use import SPLIT, Transmultiplexer
from fbhw.errors import InputError
from fbhw.plan.core import TransformRecipe
from fbhw.plan.model import IntegerModel
from fbhw.plan.rounding import FLOOR
from fbhw.plan.storing import plan_from_data, plan_to_data
from fbhw.spec.tables import SIDES


def stored(plan):
    return json.loads(json.dumps(plan_to_data(plan)))


@settings(max_examples=examples(25))
@given(banks_in_any_use() | random_plans | plans_of_two_rows, st.sampled_from(SIDES))
def test_a_stored_plan_computes_the_same(bank, side):
    plan = bank.plan(side)
    read = plan_from_data(stored(plan))
    words = noise(plan, 1)
    assert IntegerModel(read).process(words).tolist() == IntegerModel(plan).process(words).tolist()
    assert [step.saturates for step in read.steps] == [step.saturates for step in plan.steps]
    assert plan_to_data(read) == plan_to_data(plan)
    assert (read.use, read.input_port, read.output_port) == (plan.use, plan.input_port, plan.output_port)
    assert ("use" in stored(plan)) == (plan.use != SPLIT)


def test_the_transform_is_stored_where_it_is_known():
    plan, recipe = RandomPlan().plan("analysis"), TransformRecipe("fast", 14)
    assert "transform" not in stored(plan) and plan_from_data(stored(plan)).transform is None
    assert plan_from_data(stored(replace(plan, transform=recipe))).transform == recipe
    for damage in {"kind": "slow", "constant_bits": 14}, {"kind": "fast", "constant_bits": 0}:
        with pytest.raises(InputError, match=r"damaged: .*transform"):
            plan_from_data(stored(plan) | {"transform": damage})


def test_a_rounding_is_read_only_by_a_version_that_has_it():
    data = stored(RandomPlan(rounding=FLOOR).plan("analysis"))
    assert plan_from_data(data).rounding == FLOOR
    with pytest.raises(InputError, match=r"rounding = 'odd'.* only 'even', 'up', 'floor'.* later version"):
        plan_from_data(data | {"rounding": "odd"})


@pytest.mark.parametrize(
    ("keys", "oldest"),
    [
        ({}, 1),
        ({"parts": (1, 2)}, 2),
        ({"parts": (4, 1)}, 3),
        ({"rows": (1, 2)}, 3),
        ({"rows": (2, 1)}, 3),
        ({"rounding": FLOOR}, 3),
    ],
)
def test_a_plan_that_a_release_would_misread_asks_for_a_later_format(keys, oldest):
    assert RandomPlan(**keys).plan("analysis").file_format == oldest


def places(data):
    for key in list(data) if isinstance(data, dict) else range(len(data)):
        yield data, key
        if isinstance(data[key], dict | list):
            yield from places(data[key])


WHOLE = json.dumps(plan_to_data(RandomBank(4, base_order=2, interpolation=2).plan("analysis")))


@settings(max_examples=examples(300))
@given(st.integers(0, 10**6), st.sampled_from([None, True, "x", [], {}, [[]], 1.5, -1, 7, 400, -400, 2**70]))
def test_a_damaged_plan_is_refused_or_still_runs(place, value):
    data = json.loads(WHOLE)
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
    data = stored(RandomBank(bands=4, use=Transmultiplexer(gain=0.125)).plan("analysis"))
    data["use"] |= damage
    with pytest.raises(InputError, match=f"the plan is damaged: use.{next(iter(damage))} = "):
        plan_from_data(data)
