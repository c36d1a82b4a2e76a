import numpy as np
import pytest
from scipy.signal import firwin

from fbhw.bank.design import Design
from fbhw.bank.prototype import Prototype
from fbhw.modulation.merit import figures
from fbhw.modulation.sampled import Residuals
from fbhw.quantize.neighbourhood import Neighbourhood


@pytest.mark.parametrize("names", [["stopband_db", "distortion"], ["isi_db", "aliasing_db"], ["isi_db"]])
def test_sifting_finds_the_moves_that_a_look_at_every_one_does(names):
    design, rng = Design(4, 1.0, 31, "standard", Prototype.direct(firwin(32, 0.15))), np.random.default_rng(1)
    residuals = Residuals(design, figures(design, names), 256)
    rows = rng.normal(size=len(residuals.of(design)))
    jacobian, point = rng.normal(0, 0.3, (len(rows), 12)), rng.integers(-20, 21, 12).astype(float)
    tops = np.maximum(np.abs(point), 15)
    around = Neighbourhood.of(residuals, jacobian)

    moves = np.concatenate([around.moves, -around.moves])
    fitting = moves[np.all(np.abs(point + moves) <= tops, axis=1)]
    ratios = residuals.worst(rows[:, None] + jacobian @ fitting.T)
    assert len(fitting) < len(moves)
    np.testing.assert_array_equal(
        around.best(rows, around.keeping_tops(point, tops), 6), fitting[np.argsort(ratios, kind="stable")[:6]]
    )
