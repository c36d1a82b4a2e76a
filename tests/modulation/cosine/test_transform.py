from math import ceil, log

import numpy as np
import pytest
from effort import examples
from hypothesis import given, settings
from hypothesis import strategies as st

from fbhw.bank.cosine import CosineCarrier
from fbhw.datapath.transform.kinds import has_fast_transform, transform_kind
from fbhw.errors import InputError
from fbhw.modulation.cosine.stages.transform import transform
from fbhw.spec import FixedSpec
from fbhw.spec.tables import SIDES

FAST_SIZES = [bands for bands in range(2, 400) if has_fast_transform(bands)]


def carrier_of(bands, twice_offset):
    return CosineCarrier(twice_offset, np.where(np.arange(bands) % 3, 1, -1))


def multipliers(bands, twice_offset, side):
    return sum(
        stage.multiplications for stage in transform(carrier_of(bands, twice_offset), side, 18, "fast").stages
    )


@settings(max_examples=examples(100))
@given(st.sampled_from(FAST_SIZES), st.integers(0, 1), st.sampled_from(SIDES), st.sampled_from([8, 40]))
def test_fast_transforms_are_right_and_their_constants_fit(bands, twice_offset, side, bits):
    carrier = carrier_of(bands, twice_offset)
    fast = transform(carrier, side, bits, "fast")
    np.testing.assert_allclose(fast.matrix(), carrier.matrix(), rtol=0, atol=20 * 2.0**-bits)
    assert max(tap.integer_bits for stage in fast.stages for tap in stage.taps) <= bits


@pytest.mark.parametrize("side", SIDES)
@pytest.mark.parametrize("twice_offset", [0, 1])
@pytest.mark.parametrize("bands", [2, 4, 8, 16, 32, 64, 128, 256, 1024])
def test_powers_of_two_are_right_and_at_their_floor(bands, twice_offset, side):
    carrier = carrier_of(bands, twice_offset)
    np.testing.assert_allclose(
        transform(carrier, side, 40, "fast").matrix(), carrier.matrix(), rtol=0, atol=1e-10
    )
    assert multipliers(bands, twice_offset, side) <= 2 + 2 * ceil(log(bands / 2, 4) - 1e-9)


@pytest.mark.parametrize(
    ("bands", "most"), [(9, 3), (12, 5), (20, 6), (45, 5), (48, 7), (56, 7), (60, 7), (90, 7), (480, 9)]
)
def test_multipliers_of_other_sizes(bands, most):
    assert max(multipliers(bands, offset, side) for offset in (0, 1) for side in SIDES) == most


@pytest.mark.parametrize(
    ("bands", "side", "names"),
    [
        (12, "analysis", "radix1 butterfly1 rotate1 butterfly2 rotate2 order1"),
        (12, "synthesis", "order1 rotate1 butterfly1 rotate2 radix1 butterfly2"),
        (9, "analysis", "radix1 rotate1 butterfly1 radix2 butterfly2 order1"),
    ],
)
def test_the_names_that_specs_use(bands, side, names):
    stages = transform(carrier_of(bands, 1), side, 18, "fast").stages
    assert [stage.name for stage in stages] == [f"{side}_{name}" for name in names.split()]


@pytest.mark.parametrize("bands", [3**7, 4095, 4096])
def test_the_width_of_any_fast_stage_contradicts_the_matrix(bands):
    for side in SIDES:
        for stage in transform(carrier_of(bands, 0), side, 18, "fast").stages:
            if not stage.only_moves_words:
                with pytest.raises(InputError, match="belongs to the fast transform"):
                    transform_kind(bands, FixedSpec(transform="matrix", data_bits={stage.name: 20}))
