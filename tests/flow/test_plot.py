import csv
import dataclasses
import json
import os
import re
import shutil
from concurrent.futures import ThreadPoolExecutor

import matplotlib
import numpy as np
import pytest
from builds import (
    ROOT,
    contents,
    copy_of_small_build,
    edit,
    fbhw_command,
    fbhw_process,
    small_build,
    small_spec,
)
from effort import first
from msgspec import structs

import fbhw
from fbhw.flow.plot import VIEWS
from fbhw.report.plots.bank_views import BANK_VIEWS
from fbhw.report.plots.study_costs import cost

STORED = ROOT / "tests/stored_builds"
IN_HERTZ = small_spec() | {"limits": {"stopband_db": -30.125}, "hardware": {"sample_rate_hz": 8000}}


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    widths = {"coefficient_bits": [8, 10], "data_bits": [12, 14]}
    with ThreadPoolExecutor(1) as executor:
        return fbhw.study(IN_HERTZ, tmp_path_factory.mktemp("study"), **widths, executor=executor)


def limits_drawn(folder, view):
    panels = fbhw.plot(folder, view=view).chart.panels
    return [level.value for panel in panels for level in panel.levels if level.label.startswith("limit")]


@pytest.mark.parametrize("view", [view for view in VIEWS if view != "masks"])
def test_every_view_gives_its_curves_as_numbers_that_read_back(study, tmp_path, view):
    for folder in [study.folder, *[small_build().folder, STORED / "format-1"] * (view in BANK_VIEWS)]:
        columns = fbhw.plot(folder, tmp_path / "curves.csv", view).columns
        stored = np.genfromtxt(tmp_path / "curves.csv", delimiter=",", names=True)
        assert stored.dtype.names == tuple(columns)
        assert len(columns) > 1 < len(stored)
        assert all(np.array_equal(stored[name], values) for name, values in columns.items())


def test_the_help_names_every_view():
    assert sorted(re.findall(r"^    ([a-z-]+)  +", fbhw_command("plot", "-h").stdout, re.M)) == sorted(VIEWS)


def test_the_impulse_response_is_the_builds_taps(tmp_path):
    build = small_build()
    result = fbhw_command("plot", build.folder, "--view", "impulse", "-o", tmp_path / "taps.CSV", "--json")
    assert json.loads(result.stdout)["columns"] == ["time_samples", "floating_point_tap", "quantized_tap"]
    _, floating, quantized = np.loadtxt(tmp_path / "taps.CSV", delimiter=",", skiprows=1).T
    assert floating.tolist() == build.design.prototype.taps.tolist()
    assert quantized.tolist() == build.quantized.prototype.taps.tolist()


def test_a_designs_plots_have_its_limits_and_its_hertz(tmp_path):
    fbhw.design_bank(IN_HERTZ, tmp_path)
    assert limits_drawn(tmp_path, "prototype") == [-30.125]
    assert fbhw.plot(tmp_path).columns["frequency_hz"][-1] == 4000
    assert fbhw.plot(tmp_path, view="impulse").columns["time_ms"][-1] == 23 / 8
    assert "Frequency (kHz)" in fbhw.plot(tmp_path)._repr_svg_()
    (tmp_path / "report.html").unlink()
    assert fbhw.plot(tmp_path).columns["frequency_hz"][-1] == 4000
    shutil.copy(small_build().folder / "design.json", tmp_path)
    assert fbhw.plot(tmp_path).columns["frequency_pi_rad_per_sample"][-1] == 1


def test_of_a_design_and_a_study_in_one_folder_the_later_is_drawn(study, tmp_path):
    fbhw.design_bank(small_spec(order=31), tmp_path)
    shutil.copytree(study.folder, tmp_path, dirs_exist_ok=True)
    assert len(fbhw.plot(tmp_path, view="impulse").columns["time_ms"]) == 24
    fbhw.design_bank(small_spec(order=31), tmp_path)
    assert len(fbhw.plot(tmp_path, view="impulse").columns["time_samples"]) == 32


@pytest.mark.parametrize("kind", ["design", "study"])
def test_a_design_and_a_study_of_the_second_release_have_their_limits_and_hertz(kind):
    folder = ROOT / f"tests/released/91bcb1f-{kind}"
    assert limits_drawn(folder, "prototype") == [-30]
    assert fbhw.plot(folder).columns["frequency_hz"][-1] == 24000
    assert kind == "design" or len(fbhw.plot(folder, view="cost").columns["area_luts"]) == 8


def test_a_default_limit_is_marked_in_the_legend(study, tmp_path):
    fbhw.design_bank(
        {"bank": {"bands": 2}, "limits": {"stopband_db": -9}, "prototype": {"order": 3}}, tmp_path
    )
    assert ">limit (default)<" in fbhw.plot(tmp_path, view="distortion")._repr_svg_()
    assert ">limit<" in fbhw.plot(tmp_path)._repr_svg_()
    assert ">limit (default)<" in fbhw.plot(study.folder, view="noise")._repr_svg_()


def test_a_design_of_the_first_release_has_its_limits(tmp_path):
    build = fbhw.open_build(STORED / "format-1")
    for name in "design.json", "report.html":
        shutil.copy(build.folder / name, tmp_path)
    assert limits_drawn(tmp_path, "prototype") == [build.manifest["limits"]["stopband_db"]]


def test_a_studys_curves_are_its_points(study):
    found = fbhw.plot(study.folder, view="wordlength").columns
    for point in (point for point in study.points if point.data_bits == study.best.data_bits):
        row = found["coefficient_bits"].tolist().index(point.coefficient_bits)
        assert found[f"{point.quantizer}_aliasing_db"][row] == point.figures["aliasing_db"]
    assert fbhw.plot(study.folder, view="cost").columns["area_luts"].tolist() == [
        p.area for p in study.points
    ]
    assert "quantized_8_bits_gain_db" in fbhw.plot(study.folder).columns
    assert f"coefficient_bits = {study.best.coefficient_bits}" in study._repr_html_()
    assert "8 points" in repr(study)


def test_the_cost_plot_explains_a_point_that_seems_misjudged(study):
    for passes in True, False:
        points = [dataclasses.replace(point, passes=passes, worst_ratio=0.5) for point in study.points]
        caption = cost(structs.replace(study.summary, points=points, best=points[0])).caption
        assert ("can still fail" in caption) == ("The nearest is" in caption) == (not passes)


def test_a_study_of_the_first_release_is_read_from_its_table_and_report(tmp_path):
    shutil.copytree(ROOT / "tests/flow/released_study", tmp_path, dirs_exist_ok=True)
    with (tmp_path / "study.csv").open() as file:
        areas = [float(row["multiplier_area"]) for row in csv.DictReader(file)]
    assert fbhw.plot(tmp_path, view="cost").columns["multiplier_area_bits_squared"].tolist() == areas
    assert limits_drawn(tmp_path, "wordlength") == [-40, 0.01, -40]
    assert limits_drawn(tmp_path, "noise") == [0.5]
    assert limits_drawn(tmp_path, "prototype") == [-40]


@pytest.mark.parametrize(
    "suffix, start", first(1, [("pdf", b"%PDF"), ("svg", b"<?xml"), ("png", b"\x89PNG")])
)
def test_a_picture_is_the_same_bytes_in_another_process_and_under_the_users_style(tmp_path, suffix, start):
    folder, first, second = small_build().folder, tmp_path / f"a.{suffix}", tmp_path / "new" / f"b.{suffix}"
    with fbhw_process("plot", folder, "-o", first, env=os.environ | {"PYTHONHASHSEED": "7"}) as process:
        assert process.communicate()[1] == ""
    with matplotlib.rc_context({"font.size": 20, "savefig.bbox": "tight"}):
        fbhw.plot(folder, second)
        assert matplotlib.rcParams["font.size"] == 20
    assert first.read_bytes() == second.read_bytes()
    assert first.read_bytes().startswith(start)


@pytest.mark.parametrize(
    "arguments, message",
    [
        (". --view phase -o a.png", 'expected one of "prototype", "transition"'),
        (". --view cost -o a.png", "holds no study"),
        (". --view masks -o a.png", "this one is direct"),
        (". -o a.jpg", "must end in .pdf, .svg, .png or .csv"),
        (". --view bands --bands 0 -o a.png", "bands = 0"),
        (". --bands 2 -o a.png", 'only the view "bands"'),
        ("rtl -o a.png", "no build, design or study"),
        ("absent -o a.png", "no such folder"),
        (". -o study.csv", "keeps this name"),
        (". -o link.csv", "would be lost"),
    ],
)
def test_what_cannot_be_drawn_is_refused_and_changes_nothing(tmp_path, monkeypatch, arguments, message):
    copy_of_small_build(tmp_path)
    monkeypatch.chdir(tmp_path)
    os.link("plan.json", "link.csv")
    before = contents(tmp_path)
    result = fbhw_command("plot", *arguments.split())
    assert (result.exit_code, contents(tmp_path)) == (2, before)
    assert message in result.stderr


def test_a_studys_table_is_not_overwritten(study):
    with pytest.raises(fbhw.InputError, match="would be lost"):
        fbhw.plot(study.folder, study.folder / "study.csv", "cost")


@pytest.mark.parametrize(
    "old, new, view",
    [('"points"', '"dots"', "cost"), ("-30.125", '"low"', "prototype"), ("8000", "-1", "impulse")],
)
def test_a_damaged_study_is_said_to_be(study, tmp_path, old, new, view):
    shutil.copytree(study.folder, tmp_path, dirs_exist_ok=True)
    edit(tmp_path / ".fbhw-study/result.json", old, new)
    with pytest.raises(fbhw.InputError, match="damaged"):
        fbhw.plot(tmp_path, view=view)


@pytest.mark.parametrize(
    "damage",
    [
        lambda study: study["points"].remove(next(one for one in study["points"] if one != study["best"])),
        lambda study: study["points"].append(study["best"]),
        lambda study: study["points"][0].update(stopband_db=1e308),
        lambda study: study["points"][0].update(area=10**400),
        lambda study: study["figures"].update(stopband_energy=-1),
        lambda study: study.update(noise_lsb=0),
        lambda study: study.update(overlaid=[2, 3, 4, 5, 6]),
    ],
)
def test_a_study_that_cannot_be_drawn_is_damaged(tmp_path, damage):
    shutil.copytree(ROOT / "tests/released/91bcb1f-study", tmp_path, dirs_exist_ok=True)
    file = tmp_path / ".fbhw-study/result.json"
    damage(stored := json.loads(file.read_text()))
    file.write_text(json.dumps(stored))
    with pytest.raises(fbhw.InputError, match=r"result\.json: damaged"):
        fbhw.plot(tmp_path)


def test_a_first_releases_study_whose_table_is_no_csv_is_damaged(tmp_path):
    shutil.copytree(ROOT / "tests/flow/released_study", tmp_path, dirs_exist_ok=True)
    with (tmp_path / "study.csv").open("a") as table:
        table.write("1" * (csv.field_size_limit() + 1))
    with pytest.raises(fbhw.InputError, match=r"study\.csv is no table"):
        fbhw.plot(tmp_path, view="cost")
