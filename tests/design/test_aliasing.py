"""Aliasing that no limit holds."""

import pytest

from fbhw.bank.figures.limits import worst_ratio
from fbhw.design.methods.aliasing import with_aliasing_held
from fbhw.design.methods.dispatch import optimise
from fbhw.design.orders.shapes import given_shape, goal_for
from fbhw.evaluation.designed import designed
from fbhw.modulation.merit import figures
from fbhw.report.text.outcome import of_bank
from fbhw.spec import read_spec


def spec_of(bands, order, *settings):
    return read_spec(None, [f"bank.bands={bands}", f"prototype.order={order}", *settings])


@pytest.mark.parametrize(
    ("bands", "order", "setting"),
    [
        (2, 8, "prototype.method=minimax"),
        (3, 11, "prototype.method=least-squares"),
        (8, 32, "limits.distortion=0.003"),
        (8, 31, "limits.stopband_db=-24"),
    ],
)
def test_it_is_held_to_the_limit_on_distortion_and_not_judged(bands, order, setting):
    bank = designed(spec_of(bands, order, setting))
    assert 10 ** (bank.figures["aliasing_db"] / 20) <= bank.spec.limits.distortion
    assert bank.snr_db > 40
    assert bank.meets_limits
    assert "aliasing_db" not in bank.summary.limits
    assert not of_bank(bank.summary).lines


def test_it_is_lowered_only_as_far_as_a_stated_limit_allows():
    spec = spec_of(2, 8, "limits.stopband_db=-20")
    goal = goal_for(spec, given_shape(spec))
    free = optimise(goal)
    before, after = (figures(goal.design(one)) for one in (free, with_aliasing_held(goal, free)))
    assert 0.9 < worst_ratio(after, spec.limits) <= 1
    assert -60 < after["aliasing_db"] < before["aliasing_db"] - 3


@pytest.mark.parametrize(("order", "settings"), [(47, []), (16, ["limits.stopband_db=-60"])])
def test_a_design_stays_as_it_is_where_there_is_no_need_or_no_room(order, settings):
    spec = spec_of(4, order, *settings)
    goal = goal_for(spec, given_shape(spec))
    free = optimise(goal)
    assert with_aliasing_held(goal, free) is free


def test_a_round_trip_under_20_db_is_warned_of_though_every_limit_is_met():
    bank = designed(spec_of(16, 63, "limits.aliasing_db=-6"))
    good, headline, (line,) = of_bank(bank.summary)
    assert good
    assert headline.endswith("Every limit is met.")
    assert line.startswith(f"Warning: a round trip's SNR is only {bank.snr_db:.1f} dB")
    assert f"aliasing_db is {bank.figures['aliasing_db']:.2f}" in line
    assert bank.snr_db < 20
    assert bank.as_json()["warnings"][-1] == line
