"""The architecture of a design whose orders are given."""

from dataclasses import replace

import pytest
from window_banks import ifir_bank

from fbhw.fitting.cores import ScheduledCores
from fbhw.fitting.words import architecture_for, realise
from fbhw.fitting.yardstick import priced_spec
from fbhw.spec import read_spec

AUDIO = "hardware.sample_rate_hz=48000 hardware.clock_hz=24e6"


def spec_of(design, settings=""):
    keys = "structure", "interpolation", "base_order", "mask_order"
    orders = [f"prototype.{key}={getattr(design.prototype, key)}" for key in keys]
    return read_spec(None, [f"bank.bands={design.bands}", *orders, *settings.split()])


@pytest.mark.parametrize(
    ("settings", "measure"),
    [
        ("", lambda cores: cores.area),
        (AUDIO, lambda cores: cores.area),
        ("prototype.objective=memory", lambda cores: cores.cost.memory_bits),
        ("prototype.objective=multiplications", lambda cores: cores.cost.multipliers),
    ],
)
def test_auto_is_the_architecture_whose_built_cores_are_the_least(settings, measure):
    design, built = ifir_bank(2, 2), {}
    for architecture in "frm", "polyphase":
        spec = spec_of(design, f"{settings} hardware.architecture={architecture}")
        assert architecture_for(design, spec) == architecture
        built[architecture] = measure(ScheduledCores.of(spec, design, realise(design, spec).plans))
    assert built[architecture_for(design, spec_of(design, settings))] == min(built.values())
    assert built["frm"] != built["polyphase"]


@pytest.mark.parametrize("rates", ["", AUDIO])
def test_with_the_orders_given_only_hertz_and_budgets_reach_the_choice(rates):
    design = ifir_bank(2, 2)
    others = "hardware.target=xc7 hardware.cores=synthesis hardware.channels=4 fixed.input_bits=12"
    others += "" if rates else " hardware.clocks_per_sample=300"
    plain = priced_spec(spec_of(design, rates))
    assert priced_spec(spec_of(design, f"{rates} {others}")) == plain
    assert plain.hardware.clocks_per_sample == (500 if rates else 1)
    budgeted = spec_of(design, f"{rates} {others} hardware.max_luts=9000")
    assert priced_spec(budgeted) == budgeted


def test_a_width_for_the_base_filter_keeps_the_datapath_that_has_one():
    design = ifir_bank(2, 2)
    assert architecture_for(design, spec_of(design, AUDIO)) == "polyphase"
    assert architecture_for(design, spec_of(design, f"{AUDIO} fixed.data_bits.analysis_base=18")) == "frm"


def test_masks_that_a_spec_does_not_know_of_are_flattened_where_that_pays():
    design = ifir_bank(8, 2)
    spec = spec_of(design)
    assert architecture_for(design, replace(spec, prototype=type(spec.prototype)())) == "polyphase"
