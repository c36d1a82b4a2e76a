"""The yardstick's estimates, which need no optimiser."""

import pytest
from effort import examples
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from fbhw.bank.prototype import Shape
from fbhw.design.orders.interpolations import families
from fbhw.errors import InputError
from fbhw.fitting.yardstick import CoreYardstick
from fbhw.spec import read_spec

KEYS = {
    "bank.rolloff": (0.4, 2.5),
    "bank.delay": (12, 17),
    "bank.modulation": ("mpeg",),
    "bank.reconstruction": ("perfect",),
    "bank.use": ("transmultiplexer",),
    "bank.subbands": ("complex",),
    "prototype.structure": ("frm", "ifir", "frm-nonlinear"),
    "prototype.objective": ("memory", "delay", "coefficients", "multiplications"),
    "fixed.input_bits": (2, 64),
    "fixed.coefficient_bits": (2, 48),
    "fixed.data_bits": (2, 64),
    "fixed.noise_lsb": (1e-3, 1e12),
    "hardware.clocks_per_sample": (3, 200),
    "hardware.channels": (3,),
    "hardware.cores": ("analysis", "synthesis"),
    "hardware.target": ("ice40", "intel"),
    "hardware.max_luts": (0, 10**6),
}
some_settings = st.lists(st.sampled_from([f"{key}={one}" for key in KEYS for one in KEYS[key]]), max_size=7)


@settings(max_examples=examples(60))
@given(bands=st.sampled_from([2, 3, 6]), chosen=some_settings, budget=st.booleans())
def test_the_first_guess_of_any_spec_has_an_estimate(bands, chosen, budget):
    limits = ["limits.stopband_db=-25", "limits.distortion=0.1", *["hardware.max_block_rams=99"] * budget]
    try:
        spec = read_spec(None, [f"bank.bands={bands}", *limits, *chosen])
    except InputError:
        assume(False)
    yardstick = CoreYardstick.of(spec)
    for family in families(spec, yardstick)[:1]:
        price = yardstick.estimate(family.first_shape)
        assert price.measure > 0 and price.area > 0
        assert (price.excess > 0) == (spec.hardware.max_luts == 0)


def test_a_low_delay_prototype_pays_for_every_tap_as_one_with_linear_phase_does():
    areas = []
    for delay in 47, 15:
        spec = read_spec(None, ["bank.bands=4", "limits.stopband_db=-70", f"bank.delay={delay}"])
        areas.append(CoreYardstick.of(spec).estimate(Shape("direct", 1, 0, 47, symmetric=delay == 47)).area)
    assert areas[1] == pytest.approx(areas[0], rel=0.05)


def test_a_bank_that_cannot_be_built_can_still_be_searched_for():
    yardstick = CoreYardstick.of(read_spec(None, ["bank.bands=521"]))
    shorter, longer = (yardstick.estimate(Shape("direct", 1, 0, order)) for order in (4000, 6000))
    assert shorter < longer
