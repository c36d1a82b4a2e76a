import hashlib
import json
import os
import re
from xml.etree import ElementTree

import pytest
from builds import copy_of_small_build, edit, small_build, small_spec
from msgspec import structs

import fbhw
from fbhw.bank.use import Transmultiplexer
from fbhw.flow.report import refreshed_report
from fbhw.report.pages.bank import bank_report
from fbhw.report.plots.chart import Colour
from fbhw.report.text.summary import figure_meanings
from fbhw.report.text.tables import architectures, candidates, figures, synthesis
from fbhw.results.records import typed
from fbhw.results.synthesis import Synthesis
from fbhw.store.older.files import whole_synthesis
from fbhw.store.writing import write_files

SYNTHESIS = {"luts": 1234, "flip_flops": 567, "dsps": 8, "block_rams": 0, "fmax_mhz": 171.0, "message": None}
SYNTHESIS |= {"multipliers": 8, "memory_bits": 0, "cells": {}}


def refresh_report(build):
    write_files(build.folder, refreshed_report(build))


def first_release_synthesis(cores, **entries):
    return json.dumps(
        {"format": 1, "target": "ice40", "device": "a part", "seed": 1, "cores": cores, **entries}
    )


def page(build):
    return (build.folder / "report.html").read_text(encoding="utf-8")


@pytest.mark.plots
def test_the_page_needs_no_other_file():
    text = page(small_build())
    assert not re.search(r"https?:|<script|<link|@import|src=", text)
    assert all(target.startswith("#") for target in re.findall(r'(?:href="|url\()([^")]*)', text))


@pytest.mark.plots
def test_each_plot_has_floating_point_against_quantised():
    drawings = re.findall(r"<svg.*?</svg>", page(small_build()), re.S)
    assert len(drawings) == 8
    assert len(page(small_build())) < 120_000
    for drawing in drawings:
        paths = ElementTree.fromstring(drawing.replace("xlink:", "")).iter("path")
        colours = set(re.findall(r"stroke: (#\w+)", " ".join(path.get("style", "") for path in paths)))
        assert colours >= {Colour.FLOAT, Colour.QUANTIZED}


def test_every_word_is_listed_with_its_format():
    build = small_build()
    for plan in build.plans.values():
        for step in plan.steps:
            if not step.stage.only_moves_words:
                word = step.output
                assert f"{step.stage.name}</td><td>{word.bits}</td><td>{word.fraction_bits}</td>" in page(
                    build
                )


@pytest.mark.usefixtures("no_plots")
def test_a_search_shows_its_candidates_and_marks_the_choice(tmp_path):
    bank = fbhw.design_bank(
        {"bank": {"bands": 2}, "limits": {"stopband_db": -35, "distortion": 0.03}}, tmp_path
    )
    table = (tmp_path / "report.html").read_text().split("Candidates")[1].split("</table>")[0]
    assert table.count("<tr") - 1 == len(bank.candidates) > 1
    (marked,) = re.findall(r'<tr class="marked">.*', table)
    assert f"<td>{bank.design.prototype.order}</td>" in marked


@pytest.mark.plots
def test_a_users_text_stays_text():
    bank = fbhw.design_bank(small_spec())
    results = structs.replace(bank.summary, notes=["<script>alert(1)</script>.txt: read"])
    assert "&lt;script&gt;alert(1)" in bank_report(results, bank.design)
    assert "<code>fbhw synth</code> counts them" in page(small_build())


@pytest.mark.usefixtures("no_plots", "brief")
def test_refreshing_adds_synthesis_and_forgets_a_verification_of_other_verilog(tmp_path):
    build = copy_of_small_build(tmp_path)
    original = page(build)
    refresh_report(build)
    assert page(build) == original

    fbhw.verify(tmp_path)
    cores = {"analysis": SYNTHESIS, "synthesis": SYNTHESIS | {"fmax_mhz": None, "message": "too large"}}
    (tmp_path / "synth-ecp5.json").write_text(first_release_synthesis(cores, lone_multiplier_mhz=180))
    refresh_report(build)
    for shown in ("1,234", "171.0", "Synthesis core: too large", "analysis reaches 95%", "matches the model"):
        assert shown in page(build)

    edit(build.rtl("analysis"), "endmodule", "endmodule ")
    refresh_report(build)
    assert "matches the model" not in page(build)


@pytest.mark.plots
def test_a_report_is_written_afresh_and_never_read(tmp_path):
    build = copy_of_small_build(tmp_path)
    (tmp_path / "report.html").write_bytes(b"\xff")
    assert refreshed_report(build) == {"report.html": page(small_build())}


@pytest.mark.usefixtures("no_plots", "brief")
def test_a_damaged_result_costs_only_the_refresh(tmp_path, caplog):
    copy_of_small_build(tmp_path)
    (tmp_path / "synth-xc7.json").write_text('{"cores": 3}')
    assert fbhw.verify(tmp_path).passed
    assert "not brought up to date" in caplog.text


@pytest.mark.parametrize("objective, unit", [("area", "area, in LUTs"), ("delay", "samples of delay")])
def test_the_tables_show_the_objective_and_the_architecture_that_a_build_takes(objective, unit):
    tables = {"bank": {"bands": 2, "rolloff": 0.3}, "limits": {"stopband_db": -35, "distortion": 0.03}}
    bank = fbhw.design_bank(tables | {"prototype": {"objective": objective}})
    header, rows = candidates(bank.summary)
    (chosen,) = (dict(zip(header, row, strict=True)) for row in rows if row[-1] == "chosen")
    (candidate,) = (one for one in bank.candidates if one["chosen"])
    assert chosen[f"objective: {unit}"] == f"{candidate['measure']:,.0f}"
    assert sum(unit in title for title in header) == 1
    (taken,) = (row[0].split(":")[0] for row in architectures(bank.summary).rows if row[-1])
    assert taken == chosen["architecture"] == fbhw.realise(bank.design, bank.spec).architecture


@pytest.mark.parametrize("with_digest", [True, False])
@pytest.mark.usefixtures("no_plots")
def test_synthesis_of_verilog_that_has_changed_is_left_out(tmp_path, with_digest):
    build = copy_of_small_build(tmp_path)
    cores = {side: dict(SYNTHESIS) for side in build.plans}
    for side, core in cores.items() if with_digest else ():
        core["sha256"] = hashlib.sha256(build.rtl(side).read_bytes()).hexdigest()
    (tmp_path / "synth-gowin.json").write_text(first_release_synthesis(cores))
    for file in tmp_path.rglob("*"):
        os.utime(file, (1e9, 1e9 + 0.1 * (file.suffix == ".v")))  # as a copy may leave them
    refresh_report(build)
    assert "1,234" in page(build)
    edit(build.rtl("synthesis"), "endmodule", "endmodule ")
    refresh_report(build)
    assert "1,234" not in page(build)
    assert "the Verilog has changed since" in page(build)


def test_the_table_of_a_synthesis_has_the_device_and_never_rounds_a_miss_away():
    cores = {
        "analysis": SYNTHESIS | {"fmax_mhz": 49.996, "fits": True, "keeps_up": False},
        "synthesis": SYNTHESIS | {"fmax_mhz": None, "fits": False, "keeps_up": False},
    }
    stored = json.loads(first_release_synthesis(cores, clock_hz=50e6, capacity={"dsps": 8}))
    rows = synthesis(typed(whole_synthesis(stored), Synthesis)).rows
    assert ["DSP blocks", "8", "8", "8"] in rows
    assert rows[-3:] == [
        ["routed clock rate, MHz", "49.996", "-", ""],
        ["fits", "yes", "NO", ""],
        ["keeps up with 50 MHz", "NO", "NO", ""],
    ]


@pytest.mark.plots
def test_the_default_limit_on_round_off_is_marked():
    manifest = small_build().record
    assert figures(manifest).rows[-1][:2] == ["noise_lsb", "0.5 (default)"]
    assert "<td>0.5 (default)</td>" in page(small_build())
    assert figures(structs.replace(manifest, default_limits=[])).rows[-1][:2] == ["noise_lsb", "0.5"]


def test_a_figures_meaning_is_the_one_that_it_has_in_this_bank():
    plain = small_build().record
    nonlinear = {"prototype": structs.replace(plain.prototype, structure="frm-nonlinear")}
    for change, name, words in (
        (nonlinear, "stopband_db", "bands' stopbands"),
        ({"delay": 15}, "distortion", "phase"),
        ({"use": Transmultiplexer()}, "noise_lsb", "symbols"),
    ):
        assert words in figure_meanings(structs.replace(plain, **change))[name]
        assert words not in figure_meanings(plain)[name]


@pytest.mark.plots
def test_two_bands_have_no_second_plot_of_the_whole_prototype():
    bank = fbhw.design_bank(small_spec(bands=2, order=11))
    assert "fall from passband" not in bank_report(bank.summary, bank.design)
    assert "fall from passband" in page(small_build())
