"""The pictures of a study, and of a prototype's masks."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from builds import ROOT
from matplotlib.backends.backend_agg import FigureCanvasAgg
from studies import DIRECT, rows, study_of_tables

import fbhw
from fbhw.bank.prototype import Prototype
from fbhw.modulation.merit import figures
from fbhw.report.plots.chart import Labels
from fbhw.report.plots.drawing import figure
from fbhw.report.plots.masks import masks
from fbhw.report.plots.plotted import PlottedBank
from fbhw.report.text.study_tables import short_names
from fbhw.store.study import study_designs


def test_the_front_is_joined_and_each_of_its_points_is_labelled():
    study = study_of_tables()
    plot, table = fbhw.plot(study.folder, view="front"), rows(study.folder)
    (axes,) = figure(plot.chart).axes
    (line,) = (line for line in axes.lines if line.get_label() == "front")
    assert line.get_linewidth() > 0
    assert sorted(map(tuple, line.get_xydata())) == sorted((one.area, one.worst_ratio) for one in study.front)
    labels = {"{}/{}".format(*point.settings.values()) for point in study.front}
    assert {text.get_text() for text in axes.texts} >= {"Labels: base bits / mask bits", *labels}
    assert [float(table[int(row) - 1]["area"]) for row in plot.columns["row"]] == plot.columns[
        "area_luts"
    ].tolist()


def test_a_varied_limit_is_not_named_as_its_figure():
    keys = "limits.stopband_db", "fixed.noise_lsb", "fixed.coefficient_bits.mask", "hardware.target", "name"
    assert short_names(keys) == ["stopband_db limit", "noise_lsb limit", "mask bits", "target", "name"]


def test_crowded_labels_cover_neither_one_another_nor_a_point():
    chart, draw = fbhw.plot(study_of_tables().folder, view="cost").chart, np.random.default_rng(0)
    areas, ratios = draw.normal(2000, 100, 60), draw.lognormal(0, 1, 60)
    (panel,) = chart.panels
    labels = Labels("bits", [(*place, "12/14/floor") for place in zip(areas, ratios, strict=True)], 30)
    crowded = replace(panel, curves=[replace(panel.curves[0], values=ratios)], labels=labels)
    (axes,) = (drawing := figure(replace(chart, positions=areas, panels=[crowded]))).axes
    boxes = [text.get_window_extent(FigureCanvasAgg(drawing).get_renderer()) for text in axes.texts[1:]]
    dots = axes.transData.transform(np.column_stack([areas, ratios]))
    assert len(boxes) >= 15
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
    assert not any(box.count_contains(dots) for box in boxes)


def test_sensitivity_rounds_one_table_and_leaves_the_other_exact():
    columns = fbhw.plot(study_of_tables().folder, view="sensitivity").columns
    design, place = study_designs(study_of_tables().folder)[0], columns["bits"].tolist().index(6)

    def rounded(taps):
        step = 2.0 ** np.ceil(np.log2(np.abs(taps).max() / 31.5))
        return np.rint(taps / step) * step

    exact = design.prototype
    changes = {"base": {"base": rounded(exact.base)}, "mask": {"masks": (rounded(exact.masks[0]),)}}
    for table, change in changes.items():
        expected = figures(replace(design, prototype=replace(exact, **change)))
        for name in "stopband_db", "distortion":
            assert columns[f"{table}_{name}"][place] == pytest.approx(expected[name], rel=1e-6)


def test_wordlength_follows_the_first_width_that_is_varied():
    study = study_of_tables()
    columns, mask = fbhw.plot(study.folder, view="wordlength").columns, study.best.table_bits["mask"]
    along = [point.figures["stopband_db"] for point in study.measured if point.table_bits["mask"] == mask]
    assert (columns["base_coefficient_bits"].tolist(), columns["round_stopband_db"].tolist()) == (
        [4, 6, 9],
        along,
    )


@pytest.mark.parametrize("folder", ["flow/released_study", "released/91bcb1f-study"])
def test_a_study_of_an_earlier_release_has_the_new_views(folder):
    front = fbhw.plot(ROOT / "tests" / folder, view="front").columns
    assert front["on_front"][0] == 1 and front["worst_ratio_to_limit"].min() > 0
    assert "taps_stopband_db" in fbhw.plot(ROOT / "tests" / folder, view="sensitivity").columns


def test_a_lone_mask_and_its_base_filter_multiply_to_the_prototype():
    columns = fbhw.plot(study_of_tables().folder, view="masks").columns
    base, mask, whole = (10 ** (columns[f"{name}_gain_db"] / 20) for name in ("base", "mask", "prototype"))
    assert base * mask == pytest.approx(whole, abs=1e-12)
    assert (base[0], base[-1], whole[0]) == pytest.approx((1, 1, 1))


def test_two_masks_are_drawn_with_the_complement():
    study, draw = study_of_tables(), np.random.default_rng(0)
    base, first, second = (np.convolve(taps, taps[::-1]) for taps in draw.random((3, 4)))
    design = replace(study_designs(study.folder)[0], prototype=Prototype("frm", 3, base, (first, second)))
    columns = masks(PlottedBank.of(design, None, study.heading)).columns
    turns = np.pi * columns["frequency_pi_rad_per_sample"]

    def amplitude(taps, spacing=1):
        return np.cos(np.outer(turns * spacing, np.arange(-3, 4))) @ taps

    sharp, gain = amplitude(base, 3), abs(design.prototype.taps.sum())
    expected = {"base": sharp, "complement": 1 - sharp, "mask_1": amplitude(first) / gain}
    expected["prototype"] = (sharp * amplitude(first) + (1 - sharp) * amplitude(second)) / gain
    for name, values in expected.items():
        assert 10 ** (columns[f"{name}_gain_db"] / 20) == pytest.approx(np.abs(values), abs=1e-9)


def test_a_channelisers_views_leave_out_the_round_trip_that_it_has_not(tmp_path):
    fbhw.study(
        DIRECT | {"bank": {"bands": 2, "modulation": "dft"}}, tmp_path, vary={"fixed.coefficient_bits": 8}
    )
    assert list(fbhw.plot(tmp_path, view="sensitivity").columns) == [
        "bits",
        "taps_stopband_db",
        "taps_band_ripple",
    ]
    assert "round trip" not in fbhw.plot(tmp_path, view="noise").caption
