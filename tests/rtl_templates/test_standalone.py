import os
import re
import subprocess
import sys
from dataclasses import replace

import pytest
from ifir_build import ifir_build
from random_banks import RandomBank
from tools import need

from fbhw.hdl.ports import Outline
from fbhw.hdl.verilog import core_verilog
from fbhw.rtl_templates.standalone import standalone_files
from fbhw.sim import verilator
from fbhw.spec import read_spec
from fbhw.store.writing import write_files


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    # A comment that started with this name would be a directive to Verilator.
    return ifir_build(tmp_path_factory.mktemp("standalone"), "name=verilator", "fixed.input_bits=12")


def tool(*command, folder):
    environment = os.environ | {
        "PATH": f"{verilator.root() / 'bin'}{os.pathsep}{os.environ['PATH']}",
        "MAKEFLAGS": f"PYTHON3={sys.executable} OPT_FAST=-O0 OPT_GLOBAL=-O0",
        **dict.fromkeys(("XDG_CACHE_HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME"), str(folder)),
    }
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, timeout=600)
    return done.returncode, done.stdout + done.stderr


def icarus(sources, folder, language="-g2005"):
    need("icarus")
    assert tool("iverilog", language, "-o", "tb.vvp", *sources, folder=folder) == (0, "")
    return tool("vvp", "tb.vvp", folder=folder)


def sources(folder):
    return [*folder.glob("tb/*.v"), *folder.glob("rtl/*.v")]


@pytest.mark.parametrize("language", ["-g2005", "-g2012"])
def test_the_testbench_passes_in_icarus_from_any_folder(built, tmp_path, language):
    status, output = icarus(sources(built.folder), tmp_path, language)
    assert status == 0 and output.startswith("PASS")


@pytest.mark.parametrize(("bands", "data_bits", "clocks"), [(2, 64, 1), (3, 5, 4)])
def test_the_testbench_passes_at_the_extremes(tmp_path, bands, data_bits, clocks):
    spec = read_spec(None, [f"bank.bands={bands}", "name=2 my-bank", f"hardware.clocks_per_sample={clocks}"])
    plans = {side: RandomBank(bands, "direct").plan(side, data_bits) for side in ("analysis", "synthesis")}
    # As in every real bank, synthesis takes the words that analysis gives.
    first, *rest = plans["synthesis"].steps
    word = plans["analysis"].output
    steps = (replace(first, input=word, output=word), replace(rest[0], input=word), *rest[1:])
    plans["synthesis"] = replace(plans["synthesis"], steps=steps)
    files = {
        f"rtl/{side}.v": core_verilog(plan, spec.hardware, f"{spec.name}_{side}")
        for side, plan in plans.items()
    }
    write_files(tmp_path, files | standalone_files(spec, plans))
    status, output = icarus(sources(tmp_path), tmp_path)
    assert status == 0 and output.startswith("PASS")


def with_fault(built, side, folder, port, value):
    """The sources, with one output of one core forced or changed on its way out."""
    module, ports = built.module(side), Outline(built.name, built.plans[side]).ports
    declared = ", ".join(f"{p.direction} wire {p.range} {p.name}" for p in ports)
    wired = ", ".join(f".{p.name}({'sound' if p.name == port else p.name})" for p in ports)
    width = next(p.range for p in ports if p.name == port)
    (folder / "damaged.v").write_text(
        built.rtl(side).read_text().replace(f"module {module}(", "module inner(")
        + f"module {module}({declared}); wire {width} sound; inner core({wired});"
        + f" assign {port} = {value}; endmodule\n"
    )
    return [folder / "damaged.v" if file == built.rtl(side) else file for file in sources(built.folder)]


@pytest.mark.parametrize(
    ("side", "port", "value", "message"),
    [
        ("analysis", "m_axis_tdata", "sound ^ (sound[7:0] == 8'd77)", "m_axis_tdata is wrong"),
        ("synthesis", "m_axis_tdata", "{4'd0, sound[11:0]}", "m_axis_tdata is wrong"),
        ("synthesis", "m_axis_tdata", "16'bx", "m_axis_tdata is wrong"),
        ("analysis", "m_axis_tlast", "1'b0", "m_axis_tlast is wrong"),
        ("analysis", "m_axis_tuser", "~sound", "m_axis_tuser is wrong"),
        ("analysis", "m_axis_tvalid", "1'b0", "never came out"),
        ("analysis", "m_axis_tvalid", "1'bx", "unknown"),
        ("synthesis", "overflow", "1'b0", "overflow should be high"),
        ("synthesis", "frame_error", "1'b1", "frame_error"),
    ],
)
def test_the_testbench_fails_on_a_damaged_port(built, tmp_path, side, port, value, message):
    status, output = icarus(with_fault(built, side, tmp_path, port, value), tmp_path)
    assert status != 0 and "PASS" not in output
    assert re.search(f"{side}, frame .*{message}", output) and "FAIL" in output


@pytest.mark.parametrize("side", ["analysis", "synthesis"])
def test_the_testbench_fails_on_damaged_arithmetic(built, tmp_path, side):
    damaged, count = re.subn(r"\) \* \$signed", ") + $signed", built.rtl(side).read_text(), count=1)
    (tmp_path / "damaged.v").write_text(damaged)
    files = [tmp_path / "damaged.v" if file == built.rtl(side) else file for file in sources(built.folder)]
    status, output = icarus(files, tmp_path)
    assert count == 1 and status != 0 and "expected" in output and "PASS" not in output


@pytest.mark.parametrize(
    ("arguments", "needs", "expected"),
    [
        ("--target=lint", "verilator", "verilator"),
        ("--target=sim", "icarus", "PASS"),
        ("--target=sim --tool=verilator", "verilator", "PASS"),
    ],
)
def test_fusesoc_runs_the_core(built, tmp_path, arguments, needs, expected):
    need(needs), need("make")
    fusesoc = [sys.executable, "-m", "fusesoc.main", "--cores-root", built.folder]
    status, output = tool(*fusesoc, "run", *arguments.split(), "fbhw:banks:verilator", folder=tmp_path)
    assert status == 0 and expected in output, output


@pytest.mark.parametrize("standard", ["93", "08"])
def test_ghdl_analyses_the_vhdl_template(built, tmp_path, standard):
    need("ghdl")
    (template,) = built.folder.glob("templates/*.vhd")
    assert tool("ghdl", "-a", f"--std={standard}", template, folder=tmp_path)[0] == 0


@pytest.mark.parametrize("side", ["analysis", "synthesis"])
def test_the_templates_ports_are_the_cores(built, side):
    top = built.rtl(side).read_text().partition(f"module {built.module(side)}(")[2].partition("endmodule")[0]
    declared = re.findall(r"(?m)^ *(input|output) (?:(\[\d+:0\]) )?(\w+);", top)
    ports = Outline("any", built.plans[side]).ports
    assert sorted(declared) == sorted((port.direction, port.range, port.name) for port in ports)


@pytest.mark.parametrize("side", ["analysis", "synthesis"])
def test_the_header_agrees_with_the_manifest(built, side):
    header, core = built.rtl(side).read_text().partition("\n\n")[0], built.manifest["cores"][side]
    for port in ("input", "output"):
        assert re.search(
            f"{port.title()} .* {core[port]['bits']} bits, {core[port]['fraction_bits']} of", header
        )
    assert re.search(f"Latency +{core['latency_cycles']} clocks", header)
    assert re.search(f"Delay +{built.manifest['delay_samples']} samples", header)
    assert re.search(r"stopband_db = -\d", header) and header.isascii()
