import numpy as np

from fbhw.bank.figures.curves import thinned


def test_thinning_keeps_the_ends_and_every_lone_peak():
    value = np.zeros(100_001)
    peaks = [17, 40_003, 99_998]
    value[peaks] = 3, -2, 5
    curve = thinned(np.arange(len(value)), value, points=200)
    assert len(curve.value) <= 202
    assert {0, 100_000, *peaks} <= set(curve.frequency)
    assert np.array_equal(curve.value, value[curve.frequency])
