"""The emitted Verilog suits other tools."""

import json
import re
import subprocess
import threading
from collections import Counter
from pathlib import Path

import pyslang
import pytest
from random_banks import RandomBank
from random_plans import RandomPlan
from sharing import new_folder, once
from tools import need

from fbhw.hdl.verilog import core_verilog
from fbhw.sim.verilator import verilate
from fbhw.spec import HardwareSpec
from fbhw.spec.names import identifier
from fbhw.tools.fpga import run_yosys
from fbhw.tools.process import Workshop

BANKS = {
    "2band": (RandomBank(2, "direct", mask_order=5), 1),
    "my-bank": (RandomBank(4, "frm", masks=2, interpolation=12, base_order=4, mask_order=11), 1),
    "my_bank": (RandomBank(3, "ifir", interpolation=2, base_order=5, mask_order=6), 2),
    "module": (RandomBank(4, "frm-nonlinear", masks=2, interpolation=6, base_order=3, mask_order=6), 7),
    "滤波器": (RandomBank(8, "direct", mask_order=16, modulation="mpeg", exponent_spread=3), 300),
}


@pytest.fixture(scope="module")
def files():
    return written_cores()


@once
def written_cores():
    folder = new_folder()
    for name, (bank, clocks_per_sample) in BANKS.items():
        for side in ("analysis", "synthesis"):
            module = f"{identifier(name)}_{side}"
            (folder / f"{module}.v").write_text(
                core_verilog(bank.plan(side), HardwareSpec(clocks_per_sample=clocks_per_sample), module)
            )
    return sorted(folder.glob("*.v"))


@pytest.fixture(scope="module")
def texts(files):
    """Those of `files`, which are pipelines and sequencers, and of cores with wider ports."""
    wide = HardwareSpec(channels=3, samples_per_clock=2, target="ecp5")
    slow = HardwareSpec(channels=2, clocks_per_sample=9, schedule="pipeline", target="xc7")
    return [file.read_text() for file in files] + [
        core_verilog(RandomPlan(parts=(1, 2), bits=26).plan("analysis"), wide, "wide"),
        core_verilog(BANKS["my-bank"][0].plan("synthesis"), slow, "slow"),
    ]


def test_each_module_has_a_comment_with_its_formats_and_latency(texts):
    for text in texts:
        comments = re.findall(r"((?:^//.*\n)*)^module ", text, re.M)
        assert len(comments) > 2 and all("bits" in one and "Latency" in one for one in comments)
        assert not re.search(r"(?i)// *(synthesis|synopsys|verilator|pragma)", text)
    assert {kind for text in texts for kind in re.findall(r"core: a (\w+)", text)} == {
        "pipeline",
        "sequencer",
    }


def modules_of(texts):
    return [module for text in texts for module in re.findall(r"^module .*?^endmodule", text, re.M | re.S)]


def declared(module, kinds):
    return re.findall(
        rf"^  (?:\(\*.*\*\) )?(?:{kinds}) (?:wire |reg )?(?:signed )?(?:\[\d+:0\] )?([\w$]+)", module, re.M
    )


def test_no_net_is_only_numbered(texts):
    for text in texts:
        names = declared(text, "input|output|wire|reg")
        assert len(names) > 50
        assert [
            name for name in names if re.search(r"^_|^(port|signal|control)(_reg|_?\d|$)|\$|__", name)
        ] == []


def test_a_stages_ports_are_called_after_its_streams(texts):
    stages = [one for one in modules_of(texts) if "input wire start," in one and "_pipeline_" in one]
    ports = [port for stage in stages for port in declared(stage, "input|output")]
    own = r"clk|rst|start|overflow|[io]\d+_(payload|valid)|shared\d+_\w+|\w+_coefficient"
    assert len(stages) > 30
    assert [port for port in ports if not re.fullmatch(own, port)] == []


def test_every_inner_wire_is_read_and_no_flag_is_constant(texts):
    for module in modules_of(texts):
        code = re.sub(r"//.*|\.\w+\(", "", module)
        mentions = Counter(re.findall(r"\w+", code))
        assert [
            name
            for name in re.findall(r"assign (\w+) =", code)
            if mentions[name] < 3 and name not in declared(module, "output")
        ] == []
        assert not re.search(r"~1'h[01]|1'h1 &|& 1'h1|1'h0 ==", code)


def test_stages_come_in_the_order_of_the_plan_and_explain_their_sums(texts):
    plan, text = BANKS["my-bank"][0].plan("synthesis"), texts[-1]
    stages = re.findall(r"^// Stage (\w+):", text, re.M)
    assert len(stages) > 3 and stages == [step.stage.name for step in plan.steps if step.stage.name in stages]
    for paragraph in text.split("\n\n"):
        if segments := set(re.findall(r"^    out(\d+)_segment(\d+)_\w+ <=", paragraph, re.M)):
            assert segments == set(re.findall(r"^  // Sum (\d+), segment (\d+), ", paragraph))
    assert "x coefficient" in text


def test_vendor_attributes_stand_only_on_the_top_modules_ports(texts):
    for text in texts:
        top = text.partition("endmodule")[0]
        marked = re.findall(
            r"X_INTERFACE_INFO.*\n(?:.*X_INTERFACE_PARAMETER.*\n)?  (?:in|out)put .*?(\w+);", top
        )
        assert marked == re.findall(r"^  (aclk|aresetn|._axis_\w+),$", top, re.M)
        assert text.count("X_INTERFACE_") == len(marked) + 2


def test_is_plain_text_that_knows_no_source(files):
    assert len(files) == 2 * len(BANKS)
    for file in files:
        text = file.read_text(encoding="ascii")
        assert not re.search(r"\\|\.py\b|\bsrc\b|always @\*", text)
        assert all(name.startswith(file.stem) for name in re.findall(r"^module (\w+)", text, re.M))


def test_only_tables_have_initial_contents(files):
    for module in files[0].read_text().split("endmodule"):
        written = set(re.findall(r"(\w+)\[.*\] <= ", module))
        assert not written & set(re.findall(r"(\w+)\[\d+\] = ", module))
    assert "no_rw_check" in files[0].read_text()


@pytest.mark.parametrize("generation", ["-g2005", "-g2012"])
def test_all_compile_together_in_icarus_and_leave_reset_with_no_x(files, generation, tmp_path):
    need("icarus")
    cores = "".join(
        f"{file.stem} core{n}(.aclk(clock), .aresetn(running), .s_axis_tdata(16'd5), .s_axis_tvalid(1'b1), "
        f".m_axis_tready(1'b1), .m_axis_tvalid(valid[{n}])"
        f"{', .s_axis_tlast(clock)' if 'synthesis' in file.stem else ''});\n"
        f"always @(posedge clock) if (valid[{n}]) seen[{n}] <= seen[{n}] ^ ^core{n}.m_axis_tdata;\n"
        for n, file in enumerate(files)
    )
    top = len(files) - 1
    (tmp_path / "top.v").write_text(
        "`timescale 1ns / 1ps\n"
        f"module top; reg clock = 0, running = 0; wire [{top}:0] valid; reg [{top}:0] seen = 0;\n"
        f"always #1 clock = !clock;\n{cores}"
        'initial begin #4 running = 1; #1500 $display("%b", {valid, seen}); $finish; end endmodule\n'
    )
    compiled = subprocess.run(
        ["iverilog", generation, "-Wall", "-o", "top", "top.v", *files],
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert (compiled.returncode, compiled.stderr) == (0, "")
    shown = subprocess.run(["vvp", "top"], cwd=tmp_path, capture_output=True, text=True, timeout=100).stdout
    assert set(shown.split()[0]) == {"0", "1"}


def test_all_elaborate_together_in_slang(files):
    compilation = pyslang.ast.Compilation()
    for file in files:
        compilation.addSyntaxTree(pyslang.syntax.SyntaxTree.fromFile(str(file)))
    errors = [diagnostic for diagnostic in compilation.getAllDiagnostics() if diagnostic.isError()]
    assert not errors, pyslang.DiagnosticEngine.reportAll(compilation.sourceManager, errors)
    assert len(compilation.getRoot().topInstances) == len(files)


def test_each_passes_all_of_verilators_lint(files, tmp_path):
    for file in files:
        assert "%Warning" not in verilate(
            Workshop(tmp_path, threading.Event()), ["--lint-only", "-Wall", str(file)]
        )


def waivers(file):
    return re.findall(r"lint_off (\w+)", file.read_text())


def test_the_waivers_are_known_to_verilator_5_006(files):
    """To that version, the name of a later warning is an error."""
    known = Path(__file__).with_name("verilator_5_006_warnings.txt").read_text().partition("\n")[2].split()
    assert waivers(files[0]) and [name for name in waivers(files[0]) if name not in known] == []


def test_verilator_warns_without_any_one_of_the_waivers(files, tmp_path):
    (tmp_path / "mine.v").write_text("`timescale 1us / 1ns\nmodule mine;\nendmodule\n")
    lint = ["--lint-only", "-Wall", "-Wno-fatal", "-Wno-MULTITOP", files[0].name, "mine.v"]
    for name in waivers(files[0]):
        (tmp_path / files[0].name).write_text(files[0].read_text().replace(f"verilator lint_off {name} ", ""))
        assert f"%Warning-{name}" in verilate(Workshop(tmp_path, threading.Event()), lint)


@pytest.mark.parametrize("timescale", ["", "`timescale 1us / 1ns\n"])
@pytest.mark.parametrize("order", [1, -1])
def test_suits_a_users_file_with_or_without_a_timescale(files, tmp_path, timescale, order):
    need("icarus")
    (tmp_path / "mine.v").write_text(f"{timescale}module mine;\nendmodule\n")
    both = ["mine.v", str(files[0])][::order]
    lint = ["--lint-only", "-Wall", "-Wno-MULTITOP", *both]
    assert "%Warning" not in verilate(Workshop(tmp_path, threading.Event()), lint)
    command = ["iverilog", "-Wall", "-o", "top", *([] if timescale else ["-DFBHW_NO_TIMESCALE"]), *both]
    compiled = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (compiled.returncode, compiled.stderr) == (0, "")


def test_is_the_same_where_text_files_default_to_crlf(files, monkeypatch):
    def open_as_on_windows(path, mode="r", buffering=-1, encoding=None, errors=None, newline=None):
        if "b" not in mode:
            encoding = "cp1252" if encoding in (None, "locale") else encoding
            newline = "\r\n" if newline is None and "r" not in mode else newline
        return open(path, mode, buffering, encoding, errors, newline)  # noqa: PTH123

    monkeypatch.setattr(Path, "open", open_as_on_windows)
    module = f"{identifier('2band')}_analysis"
    text = core_verilog(BANKS["2band"][0].plan("analysis"), HardwareSpec(), module)
    assert text.encode() == (files[0].parent / f"{module}.v").read_bytes()


def test_the_waivers_end_with_the_file(files, tmp_path):
    mine = "module mine(input [3:0] wide, output [1:0] narrow);\nassign narrow = wide;\nendmodule\n"
    (tmp_path / "both.v").write_text(files[0].read_text() + mine)
    arguments = ["--lint-only", "-Wno-fatal", "--top-module", "mine", "both.v"]
    assert "WIDTHTRUNC" in verilate(Workshop(tmp_path, threading.Event()), arguments)


def test_no_module_is_empty_and_no_cell_is_a_latch(files):
    folder = files[0].parent
    run_yosys(
        f"read_verilog {' '.join(file.name for file in files)}; proc; check -assert; write_json all.json",
        folder,
    )
    modules = json.loads((folder / "all.json").read_text())["modules"]
    assert [name for name, module in modules.items() if not module["cells"]] == []
    kinds = {cell["type"] for module in modules.values() for cell in module["cells"].values()}
    assert "$dff" in kinds
    assert not [kind for kind in kinds if re.search("latch|adff|aldff|dffsr", kind)]
