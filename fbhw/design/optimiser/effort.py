"""What an optimisation will cost, worked out from its sizes, so that no result depends on the clock.

The unit of *work* is about a second on one core of a recent processor.
"""

from fbhw.design.optimiser.goal import Goal
from fbhw.design.optimiser.loss import most_rows
from fbhw.design.optimiser.parametrisation import ParameterSpace
from fbhw.design.optimiser.terms import MOST_PAIRED_BANDS, MOST_RECEIVERS

_PER_STEP = 3e-3
_PER_GRID_POINT = 4e-7
_PER_ELEMENT = 6e-9
_PER_PRODUCT = 3e-11


def _mixed_entries(goal: Goal) -> list[int]:
    """For each bound whose Hessian is built from rows, its residuals at each offset of the grid."""
    bands, modulator = goal.bands, goal.modulator
    steps = bands * (1 + modulator.twice_offset % 2)
    pairs = steps if modulator.mirrored else 1
    receivers = 2 * min(bands, MOST_RECEIVERS)
    entries = {
        "distortion": pairs,
        "aliasing_db": pairs * (bands // 2),
        "isi_db": receivers,
        "ici_db": receivers * bands,
        "band_stopband_db": bands * steps * (bands <= MOST_PAIRED_BANDS),
        "band_ripple": steps,
        "overshoot": 4,
    }
    return [entries[bound.name] for bound in goal.bounds if entries.get(bound.name)]


def step_work(goal: Goal, space: ParameterSpace, density: int) -> float:
    """An estimate of the work of one Gauss–Newton step, in the unit of the budgets."""
    bands, taps, size = goal.bands, goal.shape.order + 1, space.size
    entries = _mixed_entries(goal)
    points = (2 * bands + sum(entries)) * density * (taps / (4 * bands) + 1)
    sides = 1 if goal.shape.symmetric and not goal.modulator.mirrored else 2
    rows = sides * sum(most_rows(count, taps / (2 * bands), size) for count in entries)
    lengths = sum(basis.length for basis in space.bases)
    cosines = sum(basis.length * basis.size for basis in space.bases if basis.harmonics is not None)
    elements = rows * (lengths + 12 * bands * len(space.bases)) + sides * 2 * lengths * size + 5 * cosines
    if goal.bank.reconstruction != "near":
        conditions = sides * taps / 4 / (1 if goal.bank.reconstruction == "perfect" else bands / 2)
        rows += conditions
        elements += conditions * taps + 10 * sides * taps**2 / (4 * bands)
    products = rows * (size**2 + 2 * cosines) + size**3 / 2
    return _PER_STEP + _PER_GRID_POINT * points + _PER_ELEMENT * elements + _PER_PRODUCT * products
