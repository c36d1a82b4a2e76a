import numpy as np

from fbhw.report.plots.chart import extremes


def test_thinning_keeps_the_ends_and_every_lone_peak():
    values = np.zeros(100_001)
    peaks = [17, 40_003, 99_998]
    values[peaks] = 3, -2, 5
    kept = extremes(values, points=200)
    assert len(kept) <= 202
    assert {0, 100_000, *peaks} <= set(kept)
    assert (np.diff(kept) > 0).all()
