from itertools import combinations

import numpy as np
import pytest
from effort import examples
from hypothesis import Phase, example, given, settings
from hypothesis import strategies as st
from matplotlib.backends.backend_agg import FigureCanvasAgg

from fbhw.report.plots.chart import Axis, Chart, Panel, Pen, Plotline, Threshold
from fbhw.report.plots.drawing import figure

SIZES = st.integers(-17, 6).map(lambda power: 3 * 10.0**power)


@settings(max_examples=examples(25), phases=[Phase.explicit, Phase.generate])
@given(SIZES, SIZES, SIZES, st.sampled_from([0, -1, 1000]), st.booleans(), st.booleans())
@example(3e6, 3, 3e4, 0, False, False)
@example(1, 1e-3, 1e-3, 0, False, False)
def test_no_text_is_overprinted_or_cut_off_and_every_limit_is_inside(wide, tall, limit, base, spanned, log):
    values = tall * (base + np.linspace(0.01, 1, 9))
    y = Axis("Gain − 1", "y", (values.min(), values.max()) if spanned else None, logarithmic=log)
    curves = [Plotline(label, None, values, Pen("k")) for label in ("floating point", "quantised")]
    panel = Panel(y, curves, "", [Threshold(limit), Threshold(-limit * (not log) + limit * log, "")])
    drawing = figure(Chart(Axis("Frequency", "x", (0, wide)), np.linspace(0, wide, 9), [panel]))
    renderer, (axes,) = FigureCanvasAgg(drawing).get_renderer(), drawing.axes
    drawing.draw(renderer)

    low, high = axes.get_ylim()
    assert all(low < level.value < high for level in panel.levels)
    texts = [axes.get_legend()]
    for axis in axes.xaxis, axes.yaxis:
        assert axis.get_offset_text().get_text() == ""
        written = [float(one.get_text().replace("−", "-").replace(",", "")) for one in axis.get_ticklabels()]
        assert len(set(written)) == len(written) > 1
        assert written == pytest.approx(axis.get_ticklocs(), rel=1e-6, abs=1e-6 * np.ptp(written))
        texts += [axis.label, *axis.get_ticklabels()]
    boxes = [text.get_window_extent(renderer) for text in texts]
    assert not any(first.overlaps(second) for first, second in combinations(boxes, 2))
    assert all(drawing.bbox.contains(*corner) for box in boxes for corner in box.corners())


@pytest.mark.parametrize("length", [5, 10_001])
def test_thinning_keeps_every_curves_peaks(length):
    curves = np.random.default_rng(0).normal(size=(2, length))
    panel = Panel(Axis("Gain", "y"), [Plotline("", None, values, Pen("k")) for values in curves], "")
    (axes,) = figure(Chart(Axis("Sample", "x"), np.arange(float(length)), [panel]), 200).axes
    for values, line in zip(curves, axes.lines, strict=True):
        assert len(line.get_xdata()) <= 202
        assert {values.argmin(), values.argmax()} <= set(line.get_xdata())


@pytest.mark.parametrize("widths", range(5))
def test_a_long_legend_takes_more_rows_and_stays_on_the_page(widths):
    labels = ["floating point (exact)", *["18 bits"] * widths, "mean power"]
    curves = [Plotline(label, None, np.array([-0.00005, 0]), Pen("k")) for label in labels]
    panel = Panel(Axis("ISI", "y"), curves, "", [Threshold(0, "limit of the mean (default)")])
    drawing = figure(Chart(Axis("Frequency", "x"), np.arange(2.0), [panel, panel]))
    renderer = FigureCanvasAgg(drawing).get_renderer()
    for axes in drawing.axes:
        box = axes.get_legend().get_window_extent(renderer)
        assert all(drawing.bbox.contains(*corner) for corner in box.corners())
        assert not any(box.overlaps(one.bbox.padded(-1)) for one in drawing.axes)
