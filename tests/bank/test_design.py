import numpy as np
import pytest
from window_banks import kaiser_bank

from fbhw.bank.design import Design
from fbhw.bank.prototype import Prototype
from fbhw.spec.tables import SIDES


@pytest.mark.parametrize("side", SIDES)
@pytest.mark.parametrize(("bands", "order"), [(8, 95), (5, 61), (4, 48)])
def test_part_of_the_band_filters_is_that_part_of_the_whole(side, bands, order):
    design = kaiser_bank(bands, order)
    whole = design.filters(side)
    assert np.array_equal(design.filters(side, [3, 1]), whole[[3, 1]])
    assert np.array_equal(design.filters(side, taps=slice(2, None, bands)), whole[:, 2::bands])
    halved = design.carrier(side).matrix() / 2
    assert np.array_equal(design.filters(side, [2], [7, 0], halved), whole[[2]][:, [7, 0]] / 2)


def test_one_band_of_a_bank_too_large_to_form():
    design = Design(4096, 1.0, 2**20, "standard", Prototype.direct(np.ones(2**20 + 1)))
    centre = design.filters("analysis", [4095])[0, 2**19]
    assert centre == pytest.approx(np.sqrt(2))
    assert design.filters("analysis", taps=slice(0, None, 4096))[4095, 128] == pytest.approx(centre)
