"""Whole designs, judged by the oracle where it can."""

import json
import re
from pathlib import Path
from typing import get_args

import numpy as np
import pytest

from fbhw.bank.cost import filter_cost
from fbhw.bank.figures.limits import EXACT, misses, worst_ratio
from fbhw.bank.prototype import Shape
from fbhw.design import designer
from fbhw.design.methods import solve
from fbhw.design.orders.shapes import given_shape, goal_for
from fbhw.errors import InputError
from fbhw.fitting.cores import ScheduledCores
from fbhw.fitting.prototype import choose_prototype
from fbhw.fitting.words import realise
from fbhw.formats.design_file import design_text
from fbhw.modulation.merit import figures
from fbhw.spec import read_spec
from fbhw.spec.tables import Objective

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
_TABLES = {"bank": "bands rolloff delay modulation reconstruction", "hardware": "architecture"}
_TABLES["prototype"] = "structure interpolation base_order mask_order order max_order max_coefficients method"
_TABLES["prototype"] += " objective"


def spec_of(example=None, **settings):
    tables = {key: table for table, keys in _TABLES.items() for key in keys.split()}
    overrides = [f"{tables.get(key, 'limits')}.{key}={value}" for key, value in settings.items()]
    return read_spec(example and EXAMPLES / f"{example}.toml", overrides)


def designed(example=None, **settings):
    """A design that meets its limits and its reconstruction."""
    spec = spec_of(example, **settings)
    result = choose_prototype(spec)
    assert not misses(result.figures, spec.limits) + misses(result.figures, EXACT[spec.bank.reconstruction])
    assert not result.advice
    shape = Shape.of(result.design.prototype)
    assert shape.symmetric == (result.design.delay == shape.order)
    return result


# The largest ratio of figure to limit that each must reach.
PUBLISHED = {
    "sharp8": 0.48,
    "audio32": 0.745,
    "pqmf4": 0.825,
    "furtado2003-1-direct": 0.375,
    "furtado2003-1-frm": 0.825,
    "furtado2003-2-direct": 0.985,
    "furtado2003-2-frm": 0.9,
    "furtado2005-1-direct-ls": 0.85,
    "furtado2005-1-direct-minimax": 0.945,
    "furtado2005-1-frm-ls": 0.925,
    "furtado2005-1-frm-minimax": 0.97,
    "furtado2005-1-transmultiplexer": 0.65,
    "furtado2005-zero-isi": 1e-8,
    "rosenbaum2007-1": 0.58,
    "soni2010-1": 0.31,
    "soni2010-2": 0.25,
    "soni2010-3": 0.21,
    "soni2010-3-kaiser": 0.75,
    "yin2008-1-low-delay": 0.39,
    "yin2008-2-perfect": 0.6,
    "yin2008-3-low-delay": 0.875,
    "yin2008-3-perfect": 1e-9,
}


SLOW = {"furtado2003-2-frm", "furtado2005-zero-isi", "soni2010-2", "soni2010-3"}
SLOW |= {"furtado2003-2-direct", "rosenbaum2007-1", "yin2008-1-low-delay", "yin2008-2-perfect"}
SLOW |= {f"furtado2005-1-{name}" for name in ("frm-ls", "frm-minimax", "transmultiplexer")}


def large(*values):
    return pytest.param(*values, marks=pytest.mark.large)


@pytest.mark.parametrize("example", [large(name) if name in SLOW else name for name in PUBLISHED])
def test_published_designs_are_met_by_the_definitions(example, oracle):
    result, spec = designed(example), spec_of(example)
    stored = json.loads(design_text(result.design, result.figures))
    judged = oracle.merit.design_figures(stored, stored["rolloff"])
    judged["distortion"] = judged["distortion_complex"]
    assert worst_ratio(judged, spec.limits) <= PUBLISHED[example]
    assert not misses(judged, EXACT[spec.bank.reconstruction])


@pytest.mark.large
def test_a_thousand_bands_under_a_short_mask_come_within_a_fraction_of_a_decibel():
    spec = spec_of("furtado2003-3")
    goal = goal_for(spec, given_shape(spec))
    found = figures(goal.design(solve.optimise(goal)), spec.limits.given())
    assert worst_ratio(found, spec.limits) < 10 ** (0.3 / 20)


def test_the_same_spec_gives_the_same_bits():
    spec = spec_of(bands=2, interpolation=6, base_order=4, mask_order=7, stopband_db=-15, distortion=0.1)
    first, second = (choose_prototype(spec).design.prototype.taps for _ in range(2))
    assert np.array_equal(first, second)


def test_without_a_stopband_limit_each_method_minimises_its_own_figure():
    peak, energy = (
        designed(bands=8, order=95, method=method).figures for method in ("minimax", "least-squares")
    )
    assert peak["stopband_db"] < -84 < energy["stopband_db"]
    assert energy["stopband_energy"] < 1e-9 < peak["stopband_energy"]
    assert 0.9e-3 < peak["distortion"] < 0.96e-3


def test_low_delay_grows_no_bump_even_with_no_limit_on_it():
    found = designed(bands=8, order=127, delay=63).figures
    assert found["overshoot"] < 0.011
    assert found["stopband_db"] < -72


def test_the_convex_design_is_flat_and_has_no_bump():
    found = designed("yin2008-1-cosine-rolloff").figures
    assert found["stopband_db"] < -72
    assert found["distortion"] < 4e-3
    assert found["overshoot"] < 5e-3


@pytest.mark.parametrize(
    "settings",
    [
        {"bands": 4, "order": 63, "method": "cosine-rolloff", "stopband_db": -75, "distortion": 0.003},
        {
            "bands": 4,
            "order": 47,
            "method": "cosine-rolloff",
            "reconstruction": "perfect",
            "stopband_db": -50,
        },
        large(
            {
                "bands": 8,
                "interpolation": 4,
                "base_order": 24,
                "mask_order": 19,
                "delay": 63,
                "stopband_db": -60,
            }
        ),
        {"bands": 8, "order": 96, "modulation": "mpeg", "stopband_db": -80},
        {"bands": 8, "order": 119, "rolloff": 0.8, "band_stopband_db": -70, "band_ripple": 0.01},
        large({"bands": 48, "order": 575, "band_stopband_db": -78, "isi_db": -65, "ici_db": -75}),
        large({"bands": 33, "order": 197, "band_stopband_db": -39.5, "isi_db": -40, "ici_db": -39}),
        {"bands": 7, "order": 83, "reconstruction": "perfect", "stopband_db": -38},
        {"bands": 8, "order": 64, "reconstruction": "perfect"},
        large({"bands": 8, "order": 96, "delay": 50, "reconstruction": "zero-isi", "stopband_db": -55}),
        {"bands": 4, "interpolation": 2, "base_order": 6, "mask_order": 23, "reconstruction": "perfect"},
        {"bands": 3, "order": 23, "band_stopband_db": -30, "isi_db": -40, "ici_db": -39},
        large({"bands": 2, "order": 12, "delay": 8, "reconstruction": "zero-isi", "stopband_db": -20}),
        {"bands": 2, "order": 1},
        {"example": "yin2008-3-perfect-m128"},
        large({"bands": 128, "interpolation": 127, "base_order": 9, "mask_order": 700, "stopband_db": -70}),
        {"bands": 1000, "order": 11999, "stopband_db": -80, "aliasing_db": -80},
        large({"bands": 512, "order": 6143, "delay": 4095, "stopband_db": -60, "overshoot": 0.01}),
        {"bands": 1024, "order": 8191, "reconstruction": "perfect", "stopband_db": -38},
    ],
    ids=str,
)
def test_given_orders_meet_limits_that_are_near_the_best(settings):
    designed(**settings)


def test_a_prototype_too_long_for_all_its_harmonics_still_improves(monkeypatch):
    window = designed(bands=4, rolloff=0.05, order=899, method="kaiser").figures
    monkeypatch.setattr(solve, "_MOST_STEP_WORK", 0.06)
    spec = spec_of(bands=4, rolloff=0.05, order=899, stopband_db=-60, distortion=1e-3)
    assert worst_ratio(choose_prototype(spec).figures, spec.limits) < 0.7 * worst_ratio(window, spec.limits)


LAX = {"stopband_db": -30, "distortion": 0.03}


@pytest.mark.parametrize(
    ("settings", "most_multiplications"),
    [
        large({"bands": 2}, 12),
        large({"bands": 32, "stopband_db": -90}, 13),
        large({"bands": 8, "rolloff": 0.1, "stopband_db": -60, "distortion": 0.01, "aliasing_db": -55}, 36),
        large({"bands": 2, "rolloff": 0.1, "interpolation": 6, "stopband_db": -30, "distortion": 0.05}, 25),
        ({"bands": 5, "structure": "direct", "stopband_db": -60}, 10),
        large({"bands": 8, "structure": "direct", "delay": 40, "stopband_db": -50}, 9),
        ({"bands": 4, "structure": "direct", "modulation": "mpeg"}, 12.25),
        ({"bands": 4, "reconstruction": "perfect", "stopband_db": -35}, 8),
        ({"bands": 16, "structure": "direct", "method": "kaiser"}, 13),
        large({"bands": 8, "interpolation": 2, "architecture": "polyphase", "stopband_db": -50}, 10),
        ({"bands": 3, "interpolation": 2, "architecture": "polyphase", **LAX}, 6),
        ({"bands": 3, "structure": "frm-nonlinear", "rolloff": 0.2, **LAX}, 17),
    ],
    ids=str,
)
def test_the_search_meets_the_limits_cheaply_and_with_margin(settings, most_multiplications):
    result = designed(**settings, objective="multiplications")
    chosen, *others = result.candidates
    assert chosen.shape == Shape.of(result.design.prototype)
    assert chosen.ratio == worst_ratio(figures(result.design), result.spec.limits) < 0.93
    filters = filter_cost(chosen.shape, result.design.layout, chosen.price.architecture)
    assert filters.multiplications <= most_multiplications
    assert all(other.price >= chosen.price or other.ratio > 0.85 for other in others)
    assert result.design.delay == settings.get("delay", chosen.shape.order)


@pytest.mark.parametrize(
    "settings",
    [
        large({"bands": 3, "delay": 27, "base_order": 6, "mask_order": 11}),
        {"bands": 8, "modulation": "mpeg", "base_order": 9, "mask_order": 31, "method": "kaiser"},
        {"bands": 40, "base_order": 3, "mask_order": 1, "method": "kaiser"},
    ],
    ids=str,
)
def test_an_interpolation_left_out_suits_the_delay(settings):
    design = choose_prototype(spec_of(structure="ifir", **settings)).design
    assert design.bands - 1 <= design.delay == settings.get("delay", design.delay) <= design.prototype.order
    assert design.modulation == "standard" or design.delay % (2 * design.bands) == 0


@pytest.mark.parametrize(
    ("settings", "objectives"),
    [
        ({"bands": 2, "rolloff": 0.3, **LAX}, ("multiplications", "memory")),
        large({"bands": 4, "stopband_db": -50, "rolloff": 0.5, "distortion": 0.01}, get_args(Objective)),
        large({"bands": 4, "stopband_db": -40, "rolloff": 0.3}, get_args(Objective)),
    ],
    ids=str,
)
def test_each_objective_finds_the_best_by_what_is_built(settings, objectives):
    built = {}
    for name in objectives:
        result = designed(**settings, objective=name)
        realised = realise(result.design, result.spec)
        cores = ScheduledCores.of(result.spec, result.design, realised.plans)
        built[name] = {
            "area": cores.area,
            "multiplications": cores.cost.multipliers,
            "memory": cores.cost.memory_bits,
            "delay": result.design.delay,
            "coefficients": sum((len(table.integers) + 1) // 2 for table in realised.tables.values()),
        }
    for name in built:
        found = [one[name] for one in built.values()]
        # These two turn on the very integers, which only finalists get, so they are promised to 3%.
        assert built[name][name] <= min(found) * (1.03 if name in ("area", "multiplications") else 1), name
        assert built[name][name] < max(found), name


def test_margin_that_the_probes_missed_is_spent_on_a_shorter_prototype():
    result = designed(bands=32, structure="direct", objective="delay")
    assert result.design.delay == result.candidates[0].price.measure <= 371
    assert result.candidates[0].ratio <= 0.85


def test_only_a_narrow_miss_is_polished_and_that_can_meet_the_limits(monkeypatch):
    def ratio(scale):
        spec = spec_of(bands=8, order=95, stopband_db=-80 + 20 * np.log10(scale), distortion=1e-3 * scale)
        return worst_ratio(choose_prototype(spec).figures, spec.limits)

    plain = ratio(1)
    assert ratio(plain / 1.0003) <= 1
    monkeypatch.setattr(designer, "polish", None)
    assert ratio(plain / 1.2) == pytest.approx(1.2, rel=0.01)
    assert ratio(plain * 1.01) < 1


@pytest.mark.parametrize("step", [4, large("auto")])
def test_a_budget_of_coefficients_brings_in_masks(step):
    result = designed(
        bands=4, stopband_db=-35, distortion=0.02, max_coefficients=9, max_order=30, interpolation=step
    )
    assert Shape.of(result.design.prototype).coefficients <= 9
    assert result.design.prototype.order <= 30
    assert result.design.prototype.structure == "frm"


@pytest.mark.parametrize(
    "settings",
    [{"bands": 8, "order": 71, "stopband_db": -80}, {"bands": 4, "structure": "direct", "max_order": 31}],
    ids=str,
)
def test_a_miss_comes_with_advice_that_works(settings):
    spec = spec_of(**settings)
    result = choose_prototype(spec)
    assert misses(result.figures, spec.limits)
    assert result.design.prototype.order <= settings.get("max_order", 71)
    assert " ".join(result.advice).count("prototype.max_order") == ("max_order" in settings)
    for line in (result.advice[0], result.advice[-1]):
        changes = dict(re.findall(r"(\w+) = ([-\d.e]*\d)", line))
        assert changes
        designed(**(settings | changes))


def test_limits_far_out_of_reach_still_give_a_working_bank():
    result = choose_prototype(spec_of(bands=8, order=95, stopband_db=-300))
    assert result.figures["distortion"] < 0.11
    assert result.figures["stopband_db"] < -90
    assert "arithmetic" in result.advice[0]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"structure": "frm-nonlinear", "interpolation": 16}, "odd multiple"),
        ({"structure": "frm-nonlinear", "base_order": 10}, "odd order"),
        ({"structure": "frm-nonlinear", "reconstruction": "perfect"}, "only comes near"),
        ({"structure": "frm-nonlinear", "method": "cosine-rolloff"}, "fits linear phase"),
        ({"interpolation": 24, "base_order": 9, "mask_order": 50}, "even base_order"),
        ({"structure": "frm", "reconstruction": "zero-isi"}, "too little freedom"),
        ({"order": 95, "max_coefficients": 40}, "take 48 coefficients"),
        ({"order": 99999, "reconstruction": "perfect"}, "expected at most"),
        ({"order": 9999, "method": "cosine-rolloff"}, "unknowns"),
        ({"structure": "direct", "max_coefficients": 2}, "max_coefficients = 2"),
    ],
    ids=str,
)
def test_what_cannot_be_designed_is_refused_with_its_cause(settings, message):
    with pytest.raises(InputError, match=message):
        choose_prototype(spec_of(bands=8, **settings))
