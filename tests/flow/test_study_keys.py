"""Studies of any key: `--vary`."""

import json
import os
import random
import shlex
import shutil
import threading
import tomllib
from dataclasses import replace
from functools import partial

import numpy as np
import pytest
import tomli_w
from builds import ROOT, contents, fbhw_command
from effort import first, large
from studies import DIRECT, MASKED, TABLE_WIDTHS, InOrder, rows, study_of_tables

import fbhw
from fbhw.flow.studying import designs
from fbhw.flow.studying.grid import varied_axes
from fbhw.results.study_points import with_front
from fbhw.targets.cost import Cost, total
from fbhw.targets.families import FAMILIES

pytestmark = pytest.mark.usefixtures("no_verilog")

SEARCHED = {
    "bank": {"bands": 2},
    "limits": {"stopband_db": -25, "distortion": 0.05},
    "prototype": {"structure": "direct"},
    "fixed": DIRECT["fixed"],
}
OPTIMISED = MASKED["prototype"] | {"method": "minimax"}
VALUES = {
    "bank.use": ["split", "transmultiplexer"],
    "bank.subbands": ["real", "complex"],
    "bank.rolloff": [0.8, 1.0],
    "limits.stopband_db": [-25, -35, "auto"],
    "limits.isi_db": ["auto", -30],
    "prototype.base_order": [6, 8],
    "fixed.input_bits": [7, 9],
    "fixed.output_bits": [6, 10],
    "fixed.coefficient_bits": [5, 10, "auto", "{base=7,mask=9}"],
    "fixed.coefficient_bits.base": [5, 8],
    "fixed.max_digits": [2, 3, "auto"],
    "fixed.rounding": ["even", "up", "floor"],
    "fixed.data_bits": [8, 12, "auto"],
    "fixed.data_bits.analysis_mask": [7, 11],
    "fixed.transform_bits": [6, 11],
    "fixed.noise_lsb": [0.4, 2.0],
    "fixed.quantizer": ["search", "round"],
    "hardware.architecture": ["frm", "polyphase", "auto"],
    "hardware.target": ["generic", "ice40", "xc7"],
    "hardware.clocks_per_sample": [1, 3, 64],
    "hardware.cores": ["both", "analysis", "synthesis"],
    "hardware.sample_rate_hz": [8000, "auto"],
    "hardware.max_dsp_blocks": [0, 3],
}


def spec_file(folder, tables):
    (file := folder / "mine.toml").write_text(tomli_w.dumps(tables))
    return file


def options(flag, settings):
    return [word for key, value in settings.items() for word in (flag, f"{key}={value}")]


def digits_of(integer):
    """The weight of the non-adjacent form."""
    return (3 * abs(integer) ^ abs(integer)).bit_count()


def as_built(manifest):
    """The columns that a manifest tells, worked out here."""
    cores, noise = manifest["cores"].values(), manifest["noise"]
    estimates = [dict(core["estimated"]) for core in cores]
    cost = total(Cost(estimate.pop("dsp_blocks"), **estimate) for estimate in estimates)
    found = manifest["figures"] | {"latency_ms": manifest.get("latency_ms")}
    ratios = [
        10 ** ((found[name] - limit) / 20) if name.endswith("_db") else found[name] / limit
        for name, limit in manifest["limits"].items()
    ]
    tables = {}
    for group in manifest["coefficients"]:
        tables.setdefault(group["name"], {}).update(zip(group["indices"], group["integers"], strict=True))
    halves = [taps[n] for taps in tables.values() for n in range((len(taps) + 1) // 2)]
    return {
        **{name: manifest[name] for name in ("coefficient_bits", "transform_bits", "meets_limits")},
        **{name: sum(core[name] for core in cores) for name in ("multipliers", "memory_bits")},
        **{name: getattr(cost, name) for name in ("dsp_blocks", "block_rams", "luts", "flip_flops")},
        **{f"coefficient_bits.{name}": bits for name, bits in manifest["table_bits"].items()},
        **{name: manifest[name] for name in ("latency_ms", "mer_db") if manifest.get(name)},
        "architecture": manifest["architecture"],
        "order": manifest["prototype"]["order"],
        "area": round(cost.area(FAMILIES[manifest["target"]])),
        "noise_lsb": noise["measured_lsb"],
        "worst_ratio": pytest.approx(max([*ratios, noise["measured_lsb"] / noise["target_lsb"]]), rel=1e-12),
        "signed_digits": sum(map(digits_of, halves)),
    }


@pytest.fixture(autouse=True)
def _no_advice(monkeypatch):
    """A build that misses a limit would search for orders that meet it."""
    monkeypatch.setattr("fbhw.design.designer.advice", lambda *_: ())


def check_against_builds(file, folder, vary, most=None, seed=0):
    """The rows of the study, of which `most` are held against their builds."""
    listed = {key: ",".join(map(str, values)) for key, values in vary.items()}
    result = fbhw_command("study", file, *options("--vary", listed), "-o", folder / "study", "-j1")
    assert result.exit_code in (0, 1), result.stderr
    table = rows(folder / "study")
    assert len(table) == np.prod([len(values) for values in vary.values()])
    for row in random.Random(seed).sample(table, most or len(table)):
        sets = options("--set", {key: row[key] for key in vary})
        built = fbhw_command("build", file, *sets, "-o", folder / "build", "--no-verify")
        assert (built.exit_code == 2) == bool(row["refusal"])
        if row["refusal"]:
            assert row["refusal"] in built.stderr
            continue
        manifest = fbhw.open_build(folder / "build").manifest
        expected = as_built(manifest) | {
            name: one for name, one in manifest["figures"].items() if row.get(name)
        }
        assert expected.keys() >= manifest["limits"].keys()
        found = {name: row[name] if name == "architecture" else json.loads(row[name]) for name in expected}
        assert found == expected, row
    return table


@pytest.mark.parametrize("seed", first(1, range(8, 28)))
def test_random_points_are_what_their_builds_give(tmp_path, seed):
    draw = random.Random(seed)
    vary = {
        key: draw.sample(VALUES[key], 1 + (n < 2)) for n, key in enumerate(draw.sample(sorted(VALUES), 4))
    }
    # The optimiser, the lattice search and the choice of an architecture take long.
    tables = (
        MASKED
        if seed % 3 == 2
        else MASKED | {"prototype": OPTIMISED, "fixed": {"input_bits": 8}, "hardware": {}}
    )
    check_against_builds(spec_file(tmp_path, tables), tmp_path, vary, 2, seed)


@pytest.mark.large
def test_under_a_budget_each_width_gets_the_design_of_its_own_build(tmp_path):
    """With no budget of LUTs, the input's width bounds the depth of the stopband."""
    tables = SEARCHED | {"limits": {"distortion": 0.05}, "hardware": {"max_dsp_blocks": 99}}
    table = check_against_builds(spec_file(tmp_path, tables), tmp_path, {"fixed.input_bits": [2, 5]})
    assert len({row["order"] for row in table}) == 2


@pytest.mark.large
def test_a_builds_own_spec_keeps_its_integers_where_build_would(tmp_path):
    shutil.copytree(ROOT / "tests/stored_builds/format-1", tmp_path / "old")
    vary = {"hardware.target": ["ecp5"], "fixed.quantizer": ["round", "search"]}
    check_against_builds(tmp_path / "old/spec.toml", tmp_path, vary)


@pytest.fixture
def designed(monkeypatch):
    """The specs that were designed. Each gets a given order, which is quick."""
    specs, design = [], designs.designed

    def counted(spec, explain):
        specs.append(spec)
        bank = design(replace(spec, prototype=replace(spec.prototype, order=11, method="kaiser")), explain)
        return replace(bank, spec=spec)

    monkeypatch.setattr(designs, "designed", counted)
    return specs


@pytest.mark.parametrize(
    ("tables", "key", "values", "count"),
    [
        (SEARCHED, "fixed.input_bits", [6, 8], 1),
        (SEARCHED, "hardware.clocks_per_sample", [1, 2], 2),
        (SEARCHED | {"hardware": {"max_dsp_blocks": 2}}, "fixed.data_bits", [8, 10], 2),
        (DIRECT | {"hardware": {"max_dsp_blocks": 2}}, "fixed.data_bits", [8, 10], 1),
        large(DIRECT, "hardware.clocks_per_sample", [1, 2], 1),
        large(DIRECT, "limits.stopband_db", [-20, 20, -30], 2),
    ],
)
def test_points_share_a_design_only_where_their_builds_have_one(
    tmp_path, designed, tables, key, values, count
):
    fbhw.study(tables, tmp_path, vary={key: values}, jobs=1)
    assert len(designed) == count


def test_a_design_whose_depth_a_budget_settled_is_resumed_with_that_depth(tmp_path, monkeypatch):
    def deepest(spec, explain):
        specs.append(spec)
        settled = designs.with_default_limits(spec, {"stopband_db": -23.0, "aliasing_db": -23.0})
        return replace(
            design(replace(settled, prototype=replace(spec.prototype, order=11, method="kaiser"))),
            spec=settled,
        )

    specs, design = [], partial(designs.designed, explain=False)
    monkeypatch.setattr(designs, "designed", deepest)
    tables = SEARCHED | {"limits": {}, "hardware": {"max_dsp_blocks": 2}}
    fresh, again = (fbhw.study(tables, tmp_path, vary={"fixed.data_bits": [10]}) for _ in range(2))
    assert (len(specs), again.resumed, again.points) == (1, 1, fresh.points)
    assert again.as_json()["limits"]["stopband_db"] == again.spec.limits.stopband_db == -23


def test_a_refused_point_is_a_row_with_its_reason_and_no_figures():
    result = study_of_tables()
    table = rows(result.folder)
    assert list(table[0])[:4] == [*TABLE_WIDTHS, "hardware.samples_per_clock", "coefficient_bits"]
    assert [bool(row["refusal"]) for row in table] == [False, True] * 6
    assert "samples_per_clock = 3" in table[1]["refusal"] == result.points[1].refusal
    assert [table[1][name] for name in ("area", "stopband_db", "passes", "on_front")] == [
        "",
        "",
        *["false"] * 2,
    ]
    assert [row["refusal"] for row in result.as_json()["points"]] == [row["refusal"] for row in table]


def test_a_point_that_only_its_realisation_refuses_is_a_row_too(tmp_path):
    vary = {"fixed.lossless": [False, True], "fixed.data_bits.nothing": [None, 9]}
    plain, unknown, lossless, _ = fbhw.study(DIRECT | {"fixed": {}}, tmp_path, vary=vary, jobs=1).points
    assert not plain.refusal and "no such word" in unknown.refusal
    assert 'reconstruction = "perfect"' in lossless.refusal


def test_adders_are_counted_where_constants_become_them():
    assert all(
        point.adders > 0
        for point in study_of_tables().measured
        if point.settings[next(iter(TABLE_WIDTHS))] > 4
    )


def test_the_front_is_as_it_is_defined():
    draw, model = random.Random(0), study_of_tables().best
    points = with_front(
        [
            replace(
                model,
                area=draw.randrange(9),
                worst_ratio=draw.randrange(9),
                refusal=draw.choice(["", "", "no"]),
            )
            for _ in range(40)
        ]
    )
    for point in [*points, *study_of_tables().measured]:
        rivals = points if point in points else study_of_tables().measured
        beaten = any(
            not one.refusal and one.area < point.area and one.worst_ratio < point.worst_ratio
            for one in rivals
        )
        assert point.on_front == (not beaten and not point.refusal)


def test_the_report_opens_with_the_best_point_and_a_command_that_builds_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my spec.toml").write_text(tomli_w.dumps(DIRECT | {"limits": {"stopband_db": -25}}))
    vary = "--vary", "fixed.coefficient_bits=3,{taps=12}", "--vary=hardware.target=ecp5", "--set=name=ours"
    result = fbhw_command("study", "my spec.toml", *vary, "-o", "study", "-j1", "--json")
    study, report = json.loads(result.stdout), (tmp_path / "study/report.html").read_text(encoding="utf-8")
    opening = report[: report.index("<svg")].replace("&#39;", "'")
    assert "meets the limits and passes is fixed.coefficient_bits = {taps=12}" in opening
    assert study["command"] in opening
    assert fbhw_command(*shlex.split(study["command"])[1:], "--no-verify").exit_code == 0
    built = fbhw.open_build("build")
    assert (built.spec.name, as_built(built.manifest)["area"]) == ("ours", study["best"]["area"])
    assert tomllib.loads(study["spec_lines"]) == {
        "coefficient_bits": {"taps": 12},
        "hardware": {"target": "ecp5"},
    }


def test_vary_alone_sweeps_no_width_and_a_flag_adds_its_own(tmp_path):
    result = fbhw.study(DIRECT, tmp_path, vary=["fixed.rounding=up"], jobs=1)
    assert [point.settings for point in result.points] == [{"fixed.rounding": "up"}]
    result = fbhw.study(DIRECT, tmp_path, vary=["fixed.rounding=up"], quantizers=["search", "round"], jobs=1)
    assert ([point.quantizer for point in result.points], result.resumed) == (["round", "search"], 1)


@pytest.mark.large
def test_a_study_of_several_designs_resumes_to_the_same_files(tmp_path):
    vary = {"prototype.order": [7, 11], "fixed.coefficient_bits": [6, 9]}
    with pytest.raises(KeyboardInterrupt):
        fbhw.study(DIRECT, tmp_path / "cut", vary=vary, executor=InOrder(most=1))
    assert fbhw.study(DIRECT, tmp_path / "cut", vary=vary, executor=InOrder()).resumed == 1
    fbhw.study(DIRECT, tmp_path / "whole", vary=vary, jobs=1)
    assert contents(tmp_path / "cut") == contents(tmp_path / "whole")


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs a named pipe")
def test_a_spec_from_a_pipe_is_read_once_and_may_lack_a_key_that_is_varied(tmp_path):
    os.mkfifo(pipe := tmp_path / "piped.toml")
    threading.Thread(target=pipe.write_text, args=[tomli_w.dumps(DIRECT | {"bank": {}})], daemon=True).start()
    result = fbhw.study(pipe, tmp_path / "out", vary={"bank.bands": 2, "fixed.data_bits": "9:10"}, jobs=1)
    assert (result.spec.name, [point.data_bits for point in result.points]) == ("piped", [9, 10])


@pytest.mark.parametrize(
    ("option", "values"),
    [
        ("fixed.max_digits = 2:4, 7 ,3", [2, 3, 4, 7]),
        ("limits.stopband_db=−61:-60,-70.5,auto", [-61, -60, -70.5, "auto"]),
        ('fixed.rounding="up",floor', ["up", "floor"]),
        ("fixed.lossless=true,false", [True, False]),
        ("hardware.clock_hz=50e6,1_000", [50e6, 1000]),
        ("fixed.coefficient_bits={base=8, mask=9},10", ["{base=8, mask=9}", 10]),
        ('prototype.file=C:\\a.coe,"b,c.txt",12', ["C:\\a.coe", '"b,c.txt"', "12"]),
    ],
)
def test_values_are_read_as_set_reads_them(option, values):
    assert varied_axes([option]) == {option.partition("=")[0].strip(): values}


def test_values_from_python_are_those_of_the_command_line():
    vary = {"fixed.coefficient_bits": [np.int64(9), None, {"base": 8}], "fixed.noise_lsb": np.array([0.5, 1])}
    assert varied_axes(vary) == varied_axes(
        ["fixed.coefficient_bits=9,auto,{base=8}", "fixed.noise_lsb=0.5,1"]
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--vary fixed.rounding", "expected KEY=VALUES"),
        ("--vary fixed.rounding=", "a value is missing"),
        ("--vary fixed.rounding=up,,even", "a value is missing"),
        (
            "--vary fixed.roundin=up",
            "--vary: unknown key 'fixed.roundin': the nearest known one is fixed.rounding",
        ),
        ("--vary fixed=1", "fixed is a table"),
        ("--vary fixed.rounding=up,down", "--vary: fixed.rounding = 'down': expected one of"),
        ("--vary fixed.data_bits=1:4", "from 2 to 64"),
        ("--vary fixed.data_bits=9:4", "LOW <= HIGH"),
        ("--vary fixed.data_bits=4:2:12", "LOW:HIGH"),
        ("--vary bank.rolloff=0.1:0.5", "of whole numbers"),
        ("--vary fixed.data_bits=8 --vary fixed.data_bits=9", "varied twice"),
        ("--vary fixed.data_bits=8 --data-bits 9", "--data-bits vary the same key"),
        ("--vary hardware.max_luts=1:999999999999", "999999999999 points"),
        (
            "--vary fixed.input_bits=2:31 --vary fixed.output_bits=2:31 --data-bits 2:31",
            "27000 points (30 x 30 x 30)",
        ),
        large("--vary prototype.order=3:1003", "1001 points would need 1001 designs"),
        ("--vary hardware.samples_per_clock=3,5", "no point can be built; at hardware.samples_per_clock=3: "),
        ("--vary fixed.lossless=true --set fixed.input_bits=16", 'reconstruction = "perfect"'),
        ("--vary fixed.data_bits=8,9 --set bank.band=3", "unknown key 'bank.band'"),
        ("--vary fixed.data_bits=8 --raw int16", "--raw says how to read the file of --input"),
    ],
)
def test_what_cannot_be_studied_is_refused_and_writes_nothing(tmp_path, arguments, message):
    result = fbhw_command("study", spec_file(tmp_path, DIRECT), *arguments.split(), "-o", tmp_path / "out")
    assert result.exit_code == 2 and message in result.stderr
    assert not (tmp_path / "out").exists()
