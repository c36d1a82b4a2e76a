import json
from dataclasses import replace

import pytest
from builds import contents, copy_of_small_build, edit, fbhw_command

from fbhw.tools import fpga, yowasp

TINY = {"bands": 2, "order": 7, "clocks_per_sample": 4, "coefficient_bits": 8, "data_bits": 12}


def test_ecp5_is_counted_routed_stored_and_reported(tmp_path):
    build = copy_of_small_build(tmp_path / "a build", **TINY)
    result = fbhw_command("synth", build.folder, "--target", "ecp5")
    assert result.exit_code == 0
    stored = json.loads((build.folder / "synth-ecp5.json").read_text())
    report = (build.folder / "report.html").read_text()
    for side, core in stored["cores"].items():
        claims = build.manifest["cores"][side]
        assert core["dsps"] == core["multipliers"] == claims["multipliers"]
        assert core["memory_bits"] == claims["memory_bits"]
        assert core["luts"] > 0 and core["flip_flops"] > 0 and core["block_rams"] == 0
        assert core["fmax_mhz"] > stored["lone_multiplier_mhz"] / 2
        assert f"{core['fmax_mhz']:.1f}" in result.stdout and f"{core['fmax_mhz']:.1f}" in report


PRODUCT = (
    b"module top(input c, input [9:0] a, b, output reg [19:0] p); always @(posedge c) p <= a * b; endmodule"
)


def test_a_core_too_large_for_the_device_gets_its_counts_and_a_message():
    used = fpga.implement(PRODUCT, "top", replace(fpga.TARGETS["ecp5"], capacity={"flip_flops": 16}))
    assert (used.dsps, used.fmax_mhz) == (1, None)
    assert used.message == "Too large for the device: it needs 20 flip-flops where it has 16."


def test_xc7_is_counted_but_not_routed():
    used = fpga.implement(PRODUCT, "top", fpga.TARGETS["xc7"])
    assert (used.dsps, used.multipliers, used.flip_flops, used.fmax_mhz) == (1, 1, 0, None)


@pytest.mark.parametrize("fault", ["tool", "verilog", "seed"])
def test_a_failure_is_one_message_and_changes_nothing(fault, tmp_path, monkeypatch):
    build = copy_of_small_build(tmp_path, **TINY)
    if fault == "tool":
        monkeypatch.setattr(yowasp, "find_spec", lambda _: None)
    if fault == "verilog":
        edit(build.rtl("analysis"), "endmodule", "endmodul")
    before = contents(tmp_path)
    result = fbhw_command("synth", tmp_path, "--seed", 0 if fault == "seed" else 1)
    assert result.exit_code == 2
    assert {"tool": "fbhw[synth]", "verilog": "syntax error", "seed": "seed = 0"}[fault] in result.stderr
    assert contents(tmp_path) == before
