import pytest

from fbhw.bank.cost import architectures, filter_cost
from fbhw.bank.design import layout_of
from fbhw.bank.figures.limits import misses, ratio, worst_ratio
from fbhw.bank.prototype import Shape
from fbhw.spec import BankSpec, Limits


def test_ratios_compare_amplitudes():
    limits = Limits(stopband_db=-60, distortion=0.01, stopband_energy=1e-8)
    found = {"stopband_db": -40, "distortion": 0.005, "stopband_energy": 4e-8}
    assert worst_ratio(found, limits) == pytest.approx(10)
    assert {name: ratio(name, found[name], limit) for name, limit in limits.given().items()} == pytest.approx(
        {"stopband_db": 10, "distortion": 0.5, "stopband_energy": 2}
    )
    assert [str(miss) for miss in misses(found, limits)] == [
        "stopband_db is -40.00, which misses its limit of -60 by 20 dB",
        "stopband_energy is 4e-08, which misses its limit of 1e-08 by a factor of 4",
    ]


def test_a_figure_that_is_not_a_number_misses():
    assert misses({"distortion": float("nan")}, Limits(distortion=0.1))


@pytest.mark.parametrize(
    ("shape", "costs", "coefficients"),
    [
        (Shape("direct", 1, 0, 95), {"polyphase": 12}, 48),
        (Shape("direct", 1, 0, 127, symmetric=False), {"polyphase": 16}, 128),
        (Shape("frm", 4, 18, 23), {"polyphase": 12, "frm": 16}, 22),
        (Shape("frm", 24, 28, 87, masks=2), {"polyphase": 95, "frm": 37}, 103),
        (Shape("frm-nonlinear", 24, 39, 87, masks=2), {"frm": 42}, 108),
    ],
)
def test_costs_in_eight_bands(shape, costs, coefficients):
    layout = layout_of(BankSpec(8))
    assert {one: filter_cost(shape, layout, one).multiplications for one in architectures(shape)} == costs
    assert shape.coefficients == coefficients
