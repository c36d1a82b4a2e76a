"""The optimiser's residuals and derivatives, against the figures of merit and against differences."""

from dataclasses import replace

import numpy as np
import pytest

from fbhw.bank.figures.limits import FIGURES, amplitude
from fbhw.bank.prototype import Shape
from fbhw.design.methods.scaling import smooth_space
from fbhw.design.methods.windows import starting_points
from fbhw.design.optimiser import loss as loss_module
from fbhw.design.optimiser.goal import Goal
from fbhw.design.optimiser.loss import Linearisation, Loss
from fbhw.design.optimiser.parametrisation import Basis, ParameterSpace, flattened
from fbhw.modulation.merit import figures
from fbhw.spec import BankSpec, Limits

LIMITS = Limits(**{name: -40 if name.endswith("_db") else 1e-2 for name in FIGURES})


def goal_of(shape, bands=4, limits=LIMITS, **bank):
    return Goal(BankSpec(bands, **({"rolloff": 0.5} | bank)), limits, "minimax", shape)


GOALS = {
    "direct": goal_of(Shape("direct", 1, 0, 63)),
    "even order, odd bands": goal_of(Shape("direct", 1, 0, 70), bands=5),
    "low delay": goal_of(Shape("direct", 1, 0, 63, symmetric=False), delay=40),
    "mpeg": goal_of(Shape("direct", 1, 0, 56), modulation="mpeg"),
    "ifir": goal_of(Shape("ifir", 3, 18, 11)),
    "low-delay ifir": goal_of(Shape("ifir", 2, 27, 8, symmetric=False), delay=45),
    "two masks": goal_of(Shape("frm", 10, 14, 37, masks=2), rolloff=0.15),
    "nonlinear": goal_of(Shape("frm-nonlinear", 12, 11, 37, masks=2), rolloff=0.15),
    "held": goal_of(Shape("direct", 1, 0, 63), limits=Limits(distortion=0.02, isi_db=-40)),
    "perfect": goal_of(Shape("direct", 1, 0, 31), reconstruction="perfect"),
    "zero-isi": goal_of(Shape("ifir", 2, 20, 7), reconstruction="zero-isi"),
}


def rough_start(goal, space):
    parameters = space.parameters(next(starting_points(goal)))
    return parameters * (1 + 0.01 * np.random.default_rng(1).normal(size=space.size))


@pytest.mark.parametrize("name", GOALS)
def test_the_residuals_peak_at_the_figures_of_merit(name):
    goal = GOALS[name]
    space = ParameterSpace.full(goal.shape)
    loss = Loss(goal, space, density=64)
    point = loss.at(rough_start(goal, space))
    found = figures(goal.design(point.prototype))
    expected = [amplitude(bound.name, found[bound.name]) / bound.scale for bound in goal.bounds]
    # The figures' grid misses the band filters' very edges by up to a step, on a steep slope.
    tolerances = [0.08 if bound.name.startswith("band") else 0.01 for bound in goal.bounds]
    assert np.all(np.abs(loss.peaks(point) - expected) <= np.array(tolerances) * expected + 1e-3)
    assert flattened(point.prototype) == pytest.approx(point.prototype.taps, abs=1e-15)


@pytest.mark.parametrize("smooth", [False, True])
@pytest.mark.parametrize("name", GOALS)
def test_the_gradient_is_exact(name, smooth):
    goal = GOALS[name]
    space = smooth_space(goal, 2) if smooth else ParameterSpace.full(goal.shape)
    loss, parameters = Loss(goal, space, density=8), rough_start(goal, space)
    loss.tighten(loss.at(parameters), power=6, slack=0.1)
    step = 1e-7 * np.random.default_rng(2).normal(size=space.size)
    ahead, behind = (loss.at(parameters + sign * step) for sign in (1, -1))
    change = loss.value(ahead.residuals, ahead.errors) - loss.value(behind.residuals, behind.errors)
    assert Linearisation(loss, loss.at(parameters)).gradient @ step == pytest.approx(change / 2, rel=1e-4)


@pytest.mark.parametrize("smooth", [False, True])
@pytest.mark.parametrize("name", [*GOALS, "long"])
def test_the_hessian_is_that_of_the_full_jacobian(name, smooth, monkeypatch):
    """With every row kept, the Toeplitz blocks and the rows add up to Jᵀ·W·J."""
    monkeypatch.setattr(loss_module, "most_rows", lambda *sizes: 1e9)
    goal = GOALS.get(name, goal_of(Shape("direct", 1, 0, 450, symmetric=False), 16, Limits(-60), delay=300))
    space = smooth_space(goal, 2) if smooth else ParameterSpace.full(goal.shape)
    loss, parameters = Loss(goal, space, density=8), rough_start(goal, space)
    # The stopband's Toeplitz block leaves out its small cross term with the gain at DC.
    loss.terms = [replace(term, relative=term.relative and bool(term.mix)) for term in loss.terms]
    point = loss.at(parameters)
    loss.tighten(point, power=6, slack=0.1)
    step = 1e-8 * np.random.default_rng(3).normal(size=space.size)
    ahead, behind = (loss.at(parameters + sign * step) for sign in (1, -1))
    changes = [(a - b) / 2 for a, b in zip(ahead.residuals, behind.residuals, strict=True)]
    local = Linearisation(loss, point)
    expected = local.pull(changes, (ahead.errors - behind.errors) / 2, damping=0)
    assert np.linalg.norm(local.hessian() @ step - expected) < 1e-4 * np.linalg.norm(expected)


@pytest.mark.parametrize("length", [8, 9])
@pytest.mark.parametrize("harmonics", [None, np.array([0, 2, 4])])
def test_symmetric_bases_are_exactly_symmetric(length, harmonics):
    basis = Basis(length, True, harmonics)
    parameters = np.random.default_rng(4).normal(size=basis.size)
    taps = basis.expand(parameters)
    assert np.array_equal(taps, taps[::-1])
    assert basis.fit(taps) == pytest.approx(parameters)
