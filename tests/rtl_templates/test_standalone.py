import os
import re
import subprocess
import sys
import tempfile
import threading
from dataclasses import replace
from pathlib import Path

import pytest
from builds import ROOT, shared_build
from effort import examples, large
from hypothesis import example, given, settings
from hypothesis import strategies as st
from ifir_build import ifir_build
from msgspec import structs
from random_banks import RandomBank
from random_plans import RandomPlan, pipelines
from tools import need

from fbhw.hdl.ports import Outline
from fbhw.hdl.verilog import core_verilog
from fbhw.rtl_templates import vectors
from fbhw.rtl_templates.standalone import core_header, standalone_files
from fbhw.sim import verilator
from fbhw.spec import HardwareSpec, read_spec
from fbhw.store.writing import write_files
from fbhw.tools.process import Workshop


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    # A comment that started with this name would be a directive to Verilator.
    return ifir_build(tmp_path_factory.mktemp("standalone"), "name=verilator", "fixed.input_bits=12")


@pytest.fixture(scope="module")
def wide(tmp_path_factory):
    """Three channels, two words a beat."""
    rates = ["hardware.channels=3", "hardware.sample_rate_hz=48e6", "hardware.clock_hz=100e6"]
    widths = ["fixed.input_bits=9", "fixed.coefficient_bits=8", "fixed.data_bits=12"]
    return ifir_build(tmp_path_factory.mktemp("wide"), "hardware.target=ecp5", *rates, *widths)


def with_kept_library(folder):
    """Variables by which Verilator's makefile links the library that fbhw keeps, and compiles no other."""
    (library,) = verilator._runtime(Workshop(folder, threading.Event()), waves=False)
    return f"VM_GLOBAL_FAST= VM_GLOBAL_SLOW= USER_LDLIBS={folder / library}"


def tool(*command, folder, make=""):
    environment = os.environ | {
        "PATH": f"{verilator.root() / 'bin'}{os.pathsep}{os.environ['PATH']}",
        "MAKEFLAGS": f"PYTHON3={sys.executable} OPT_FAST=-O0 VM_PARALLEL_BUILDS=0 {make}",
        **dict.fromkeys(("XDG_CACHE_HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME"), str(folder)),
    }
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, timeout=600)
    return done.returncode, done.stdout + done.stderr


def icarus(sources, folder, language="-g2005"):
    need("icarus")
    assert tool("iverilog", language, "-o", "tb.vvp", *sources, folder=folder) == (0, "")
    return tool("vvp", "tb.vvp", folder=folder)


def outline(built, side):
    return Outline(built.name, built.plans[side], read_spec(built.folder / "spec.toml").hardware)


def sources(folder):
    return [*folder.glob("tb/*.v"), *folder.glob("rtl/*.v")]


@pytest.mark.parametrize("language", ["-g2005", large("-g2012")])
def test_the_testbench_passes_in_icarus_from_any_folder(built, tmp_path, language):
    status, output = icarus(sources(built.folder), tmp_path, language)
    assert status == 0 and output.startswith("PASS")


@pytest.mark.parametrize(("bands", "data_bits", "clocks"), [(2, 64, 1), large(3, 5, 4)])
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


def write_cores(folder, plans, hardware):
    spec = replace(read_spec(None, [f"bank.bands={plans['analysis'].bands}", "name=any"]), hardware=hardware)
    files = {f"rtl/{side}.v": core_verilog(plan, hardware, f"any_{side}") for side, plan in plans.items()}
    write_files(folder, files | standalone_files(spec, plans))


def small_plans(bands=2, parts=1, seed=1):
    return {
        "analysis": RandomPlan(bands, 1, parts=(1, parts), seed=seed).plan("analysis"),
        "synthesis": RandomPlan(bands, 1, parts=(parts, 1), seed=seed + 1).plan("synthesis"),
    }


@settings(max_examples=examples(3))
@given(hardware=pipelines(2, clocks=(1, 3)), parts=st.integers(1, 2))
@example(hardware=HardwareSpec(channels=3, samples_per_clock=6), parts=2)
def test_the_testbench_passes_on_any_ports(hardware, parts):
    with tempfile.TemporaryDirectory() as name:
        write_cores(folder := Path(name), small_plans(parts=parts), hardware)
        status, output = icarus(sources(folder), folder)
    assert status == 0 and output.startswith("PASS"), output


def test_a_long_run_of_more_channels_than_signals_passes_and_shows_progress(tmp_path, monkeypatch):
    monkeypatch.setattr(vectors, "_MOST_STORED_WORDS", 100)
    write_cores(
        tmp_path, small_plans(), HardwareSpec(channels=100, clocks_per_sample=18, schedule="pipeline")
    )
    assert int(re.search(r"SIGNALS = (\d+)", (tmp_path / "tb/any_tb.v").read_text())[1]) < 100
    status, output = icarus(sources(tmp_path), tmp_path)
    assert status == 0 and re.fullmatch(r"(\w+: \d+%\n)+PASS.*", output, re.S), output


def test_a_thousand_channels_get_different_words_from_a_small_testbench():
    plans = {side: RandomBank(32, "direct", mask_order=511).plan(side) for side in ("analysis", "synthesis")}
    spec = read_spec(None, ["bank.bands=32", "name=many", "hardware.channels=1024"])
    bench = standalone_files(spec, plans)["tb/many_tb.v"]
    frames, signals = (int(re.search(rf"{name} = (\d+)", bench)[1]) for name in ("FRAMES", "SIGNALS"))
    assert len(bench) < 2e6 and frames < 20 and signals * (3 * frames // 4) >= 1024


def with_fault(built, side, folder, port, value):
    """The sources, with one output of one core forced or changed on its way out."""
    module, ports = built.module(side), outline(built, side).pins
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


@pytest.mark.parametrize(
    ("side", "port", "value", "message"),
    [
        ("analysis", "m_axis_tid", "2'd0", "word 0 of channel 2: m_axis_tid"),
        ("synthesis", "m_axis_tid", "2'd0", "word 0 of channel 2: m_axis_tid"),
        ("synthesis", "m_axis_tdata", "{2{sound[15:0]}}", "of channel .: m_axis_tdata"),
    ],
)
def test_the_testbench_fails_on_mixed_up_channels(wide, tmp_path, side, port, value, message):
    status, output = icarus(with_fault(wide, side, tmp_path, port, value), tmp_path)
    assert status != 0 and re.search(f"{side}, frame .*{message}", output), output


def test_the_testbench_calls_fatal_only_where_there_is_one(built, tmp_path):
    need("verilator"), need("icarus")
    (bench,) = built.folder.glob("tb/*.v")
    assert "$fatal" in tool("verilator", "-E", bench, folder=tmp_path)[1]
    (tmp_path / "other.v").write_text("`undef __ICARUS__\n")
    assert tool("iverilog", "-E", "-o", "plain.v", "other.v", bench, folder=tmp_path) == (0, "")
    plain = re.sub("//.*", "", (tmp_path / "plain.v").read_text())
    assert "$fatal" not in plain and "$stop" in plain


@pytest.mark.parametrize("top", ["tb", "example", "equaliser"])
def test_all_of_verilators_lint_passes_on_wide_ports(wide, tmp_path, top):
    need("verilator")
    files = [*wide.folder.glob("templates/*.v"), *sources(wide.folder)]
    lint = ["--lint-only", "--timing", "-Wall", "--language", "1364-2005", "--top-module", f"small_{top}"]
    status, output = tool("verilator", *lint, *files, folder=tmp_path)
    assert status == 0, output


@pytest.mark.parametrize("side", ["analysis", large("synthesis")])
def test_the_testbench_fails_on_damaged_arithmetic(built, tmp_path, side):
    damaged, count = re.subn(r"\) \* \$signed", ") + $signed", built.rtl(side).read_text(), count=1)
    (tmp_path / "damaged.v").write_text(damaged)
    files = [tmp_path / "damaged.v" if file == built.rtl(side) else file for file in sources(built.folder)]
    status, output = icarus(files, tmp_path)
    assert count == 1 and status != 0 and "expected" in output and "PASS" not in output


@pytest.mark.parametrize(
    ("arguments", "needs", "expected"),
    [
        ("--target=lint CORE", "verilator", "verilator"),
        ("--target=lint_equaliser CORE", "verilator", "verilator_equaliser"),
        ("--target=lint_synthesis_dma CORE", "verilator", "verilator_synthesis_dma"),
        ("--target=sim CORE", "icarus", "PASS"),
        large("--target=sim CORE --tool=verilator", "verilator", "(?s)verilator -f.*PASS"),
        ("--target=sim --tool=verilator CORE", "icarus", "(?s)ignores --tool.*PASS"),
    ],
)
def test_fusesoc_runs_the_core(built, tmp_path, arguments, needs, expected):
    need(needs), need("make")
    fusesoc = [sys.executable, "-m", "fusesoc.main", "--cores-root", built.folder]
    arguments = arguments.replace("CORE", "fbhw:banks:verilator").split()
    make = with_kept_library(tmp_path) if arguments[-1] == "--tool=verilator" else ""
    status, output = tool(*fusesoc, "--verbose", "run", *arguments, folder=tmp_path, make=make)
    assert status == 0 and re.search(expected, output), output
    assert "Using flow API" in output and "deprecated" not in output


# Icarus plays each vendor's simulator, on the files and the top module that Edalize gives that.
STAND_INS = {
    "xelab": """iverilog -s "$1" -o tb.vvp $(cut -d' ' -f3 "$3")""",
    "xsim": "vvp tb.vvp",
    "vsim": """for top; do :; done; case "$*" in *"run -all"*)
        iverilog -s "$top" -o tb.vvp $(awk '/^vlog/ {print $NF}' edalize_build_rtl.tcl) && vvp tb.vvp
    esac""",
}


@pytest.mark.parametrize("simulator", ["xsim", "modelsim"])
def test_fusesoc_hands_the_testbench_to_a_vendors_simulator(built, tmp_path, simulator, monkeypatch):
    need("icarus"), need("make")
    (programs := tmp_path / "bin").mkdir()
    for name, script in STAND_INS.items():
        (programs / name).write_text(f"#!/bin/sh\necho stands in for {name}\n{script}\n")
        (programs / name).chmod(0o755)
    monkeypatch.setenv("MODEL_TECH", str(programs))
    monkeypatch.setenv("PATH", str(programs), prepend=os.pathsep)
    fusesoc = [sys.executable, "-m", "fusesoc.main", "--cores-root", built.folder, "--verbose", "run"]
    status, output = tool(
        *fusesoc, "--target=sim", f"--tool={simulator}", "fbhw:banks:verilator", folder=tmp_path
    )
    assert status == 0 and re.search(f"stands in for {simulator.replace('model', 'v')}\nPASS", output), output


@pytest.mark.parametrize("standard", ["93", "08"])
def test_ghdl_analyses_the_vhdl_template(wide, tmp_path, standard):
    need("ghdl")
    (template,) = wide.folder.glob("templates/*.vhd")
    assert tool("ghdl", "-a", f"--std={standard}", template, folder=tmp_path)[0] == 0


@pytest.mark.parametrize("side", ["analysis", "synthesis"])
@pytest.mark.parametrize("build", ["built", "wide"])
def test_the_templates_ports_are_the_cores(request, build, side):
    built = request.getfixturevalue(build)
    top = built.rtl(side).read_text().partition(f"module {built.module(side)}(")[2].partition("endmodule")[0]
    declared = re.findall(r"(?m)^ *(input|output) (?:(\[\d+:0\]) )?(\w+);", top)
    ports = outline(built, side).pins
    assert sorted(declared) == sorted((port.direction, port.range, port.name) for port in ports)
    (vhdl,) = built.folder.glob("templates/*.vhd")
    component = vhdl.read_text().partition(f"component {built.module(side)}")[2].partition("end component")[0]
    found = re.findall(r"(\w+) +: (in|out) +std_logic(?:_vector\((\d+))?", component)
    assert sorted(declared) == sorted((f"{way}put", top and f"[{top}:0]", name) for name, way, top in found)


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


def test_the_header_gives_channels_hertz_schedule_and_target(wide):
    claims = structs.replace(wide.core("synthesis"), latency_cycles=150, schedule="pipeline")
    record = structs.replace(wide.record, cores={"synthesis": claims})
    spec, plan = read_spec(wide.folder / "spec.toml"), wide.plans["synthesis"]
    header = core_header(spec, wide.design, plan, record)
    delay_us = wide.manifest["delay_samples"] / 48
    lines = ["4 bands of 6 MHz", "Channels +3, interleaved", "2 words every clock", "48 MHz for each channel"]
    lines += ["Clock +100 MHz", r"150 clocks \(1.5 us\)", "Schedule +pipeline", "Target +ecp5", "m_axis_tid"]
    lines.append(
        rf"samples \({delay_us:.4g} us\)" if delay_us >= 1 else rf"samples \({1e3 * delay_us:.4g} ns\)"
    )
    assert [line for line in lines if not re.search(line, header)] == []


@pytest.fixture(scope="module")
def pqmf4():
    return shared_build(ROOT / "examples/pqmf4.toml")


def test_the_manuals_c_program_gets_its_impulse_back(pqmf4, tmp_path):
    need("gcc")
    page, model = (ROOT / "docs/c-model.md").read_text(encoding="utf-8"), pqmf4.folder / "c"
    (tmp_path / "main.c").write_text(re.search(r"```c\n(.*?)```", page, re.S)[1])
    assert tool("gcc", "-Wall", f"-I{model}", "main.c", model / "pqmf4.c", folder=tmp_path) == (0, "")
    words = [int(word) for word in tool("./a.out", folder=tmp_path)[1].split()]
    assert words[pqmf4.manifest["delay_samples"]] == pytest.approx(10000, rel=0.01)


def test_the_dpi_example_finds_the_core_equal_to_the_c_model(pqmf4, tmp_path):
    need("verilator"), need("make")
    files = [*(ROOT / "examples/dpi").iterdir(), pqmf4.folder / "c/pqmf4.c", pqmf4.rtl("analysis")]
    options = ["--binary", "--top-module", "bench", "-CFLAGS", f"-std=c++20 -I{pqmf4.folder / 'c'}"]
    options += ["-MAKEFLAGS", "CFG_CXXFLAGS_PCH_I=-include", "--output-split", "0"]
    status, output = tool("verilator", *options, *files, folder=tmp_path, make=with_kept_library(tmp_path))
    assert status == 0, output
    status, output = tool("obj_dir/Vbench", folder=tmp_path)
    assert status == 0 and "PASS: 8000 words" in output, output
