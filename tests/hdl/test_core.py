# amaranth: UnusedElaboratable=no
import numpy as np
import pytest
from random_banks import RandomBank

from fbhw.errors import InputError
from fbhw.hdl.axi import AxiCore
from fbhw.hdl.core import Core

pytestmark = pytest.mark.filterwarnings("ignore::amaranth.hdl.UnusedElaboratable")
PLAN = RandomBank(bands=4).plan("analysis")


@pytest.mark.parametrize("clocks", [0, -1, 1.5, True, "2"])
def test_the_clocks_of_a_sample_are_a_whole_number(clocks):
    with pytest.raises(InputError, match="clocks_per_sample"):
        Core(PLAN, clocks)


def test_numpys_integers_are_whole_numbers():
    schedule = Core(PLAN, np.int64(2), channels=np.uint8(3)).schedule
    assert (schedule.clocks_per_sample, schedule.hardware.channels) == (2, 3)


def test_the_rates_may_be_in_hertz():
    assert AxiCore(PLAN, sample_rate_hz=48000, clock_hz=1e6, channels=2).core.schedule.clocks_per_sample == 10
    assert len(AxiCore(PLAN, sample_rate_hz=3e8, clock_hz=1e8).s_axis_tdata) == 4 * PLAN.input.bus_bits


@pytest.mark.parametrize(
    ("keys", "named"),
    [
        ({"chanels": 2}, ["chanels", "channels"]),
        ({"samples_per_clock": 3}, ["samples_per_clock", "bands", "2 or 4"]),
        ({"samples_per_clock": 2, "clocks_per_sample": 2}, ["samples_per_clock", "clocks_per_sample"]),
        ({"samples_per_clock": 2, "schedule": "sequencer"}, ["samples_per_clock", "schedule"]),
        ({"cores": "synthesis"}, ['cores = "synthesis"', "analysis core"]),
        ({"max_luts": 3}, ["max_luts = 3", "will do"]),
    ],
)
def test_bad_keys_are_named(keys, named):
    with pytest.raises(InputError) as refusal:
        Core(PLAN, **keys)
    assert all(name in str(refusal.value) for name in named)


def test_a_schedule_gives_its_own_core_and_takes_no_keys():
    schedule = Core(PLAN, 3, channels=2, cores="analysis").schedule
    again = AxiCore(schedule).core
    assert again.schedule is schedule and again.outline.channels == 2
    with pytest.raises(InputError, match="channels with a schedule"):
        Core(schedule, channels=1)
