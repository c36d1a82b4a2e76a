"""Every template of a DFT bank's build, for either core alone and for both."""

import re
import subprocess
import sys

import numpy as np
import pytest
from builds import shared_build
from dma_player import check_adapter
from effort import first
from streaming import expected, noise, packed
from tools import need

from fbhw.formats.gains import GAIN, saturated_products
from fbhw.hdl.ports import Outline
from fbhw.plan.model import IntegerModel
from fbhw.sim import verilator

# The cores, the oversampling, the bands, and further keys of [hardware].
BANKS = {
    "transmitter x2": ("synthesis", 2, 4, {"sample_rate_hz": 8e6, "clock_hz": 16e6}),
    "round trip": ("both", 2, 4, {}),
    "channeliser x1": ("analysis", 1, 3, {"samples_per_clock": 3}),
    "channeliser x2": ("analysis", 2, 6, {"channels": 3, "samples_per_clock": 3}),
    "transmitter x1": ("synthesis", 1, 5, {"channels": 2}),
    "round trip, rows in turn": ("both", 2, 6, {"channels": 2, "clocks_per_sample": 5}),
    "round trip, a row a beat": ("both", 2, 4, {"samples_per_clock": 2}),
    "channeliser x2, sequencer": ("analysis", 2, 4, {"clocks_per_sample": 150, "schedule": "sequencer"}),
}

BENCH = """
`timescale 1ns / 1ps
module bench;
    reg [{top_in}:0] beats [0:{beats} - 1];
    reg [17:0] gains [0:{bands} - 1];
    reg aclk = 0;
    integer clock = 0, sent = 0;
    wire [{top_out}:0] tdata;
    wire tready, tvalid;
    wire offers = clock > {bands} && sent < {beats}, takes = clock % 5 != 0;
    radio_{design} top (.aclk(aclk), .aresetn(clock > 1), .s_axis_tdata(beats[sent]), .s_axis_tvalid(offers),
        .s_axis_tready(tready), .m_axis_tdata(tdata), .m_axis_tvalid(tvalid), .m_axis_tready(takes){ports});
    initial begin $readmemh("beats.hex", beats); $readmemh("gains.hex", gains); forever #5 aclk = !aclk; end
    always @(posedge aclk) begin
        clock <= clock + 1;
        if (offers && tready) sent <= sent + 1;
        if (clock > 1 && tvalid && takes) $display("beat %h", tdata);
        if (clock == {clocks}) $finish;
    end
endmodule
"""


@pytest.fixture(params=first(1, BANKS))
def build(request):
    cores, oversampling, bands, hardware = BANKS[request.param]
    spec = {
        "name": "radio",
        "bank": {"modulation": "dft", "bands": bands, "oversampling": oversampling, "rolloff": 1},
        "prototype": {"order": 3 * bands - 1, "method": "kaiser"},
        "limits": {"stopband_db": -30},
        "fixed": {"input_bits": 10, "quantizer": "round"} | ({"crest_db": 8} if cores == "synthesis" else {}),
        "hardware": {"cores": cores, **hardware},
    }
    return shared_build(spec)


def cores_of(build):
    return [Outline(build.name, build.plans[side], build.spec.hardware) for side in build.record.cores]


def output_of(*command, folder):
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def icarus(top, build, folder, *further):
    need("icarus")
    output_of("iverilog", "-g2005", "-s", top, *further, *build.folder.glob("*/*.v"), folder=folder)
    return output_of("vvp", "a.out", folder=folder)


def test_the_testbench_passes_and_overloads_a_transmitter(build, tmp_path):
    assert "PASS" in icarus("radio_tb", build, tmp_path)
    if build.use.kind == "transmitter":
        assert "overflow should be high" in (build.folder / "tb/radio_tb.v").read_text()


def test_only_a_round_trip_has_gains_and_the_fusesoc_core_lists_every_file(build):
    sides = list(build.record.cores)
    templates = {
        "example",
        *(f"{side}_dma" for side in sides),
        *(["gains", "equaliser"] if sides[1:] else []),
    }
    files = {f"templates/radio_{name}.v" for name in templates}
    files |= {"tb/radio_tb.v", *(f"rtl/radio_{side}.v" for side in sides)}
    assert {file.relative_to(build.folder).as_posix() for file in build.folder.glob("*/*.v")} == files
    assert set(re.findall(r'"(\S+\.v)"', (build.folder / "radio.core").read_text())) == files
    assert ("gain_block" in build.manifest) == (len(sides) == 2)


def test_the_headers_say_what_the_cores_do(build):
    rows, bands, hardware = build.manifest["oversampling"], build.design.bands, build.spec.hardware
    for core in cores_of(build):
        header = build.rtl(core.side).read_text().partition("\n\n")[0]
        lines = [f"centred on k/{bands} of", f"oversampling = {rows}", "(Input|Output) +complex samples"]
        if rows == 2:
            lines.append(f"Rate .*samples? every .*, and {2 * core.lanes} subband words in that time")
        if hardware.sample_rate_hz:
            lines += ["or 4 MHz in each band", "stopband from 2 MHz"]
        else:
            lines.append(f"stopband from {build.manifest['stopband_edge'] / 2:.4g} of the sample rate")
        assert [line for line in lines if not re.search(line, header)] == [] and header.isascii()
        assert ("distortion" in header) == ("Delay" in header) == (hardware.cores == "both")
        if hardware.cores == "synthesis":
            # A constant of a half in band 0, for long enough to fill the filter.
            words = np.zeros((rows * (core.plan.history_frames + 2), bands, 2), int)
            words[:, 0, 0] = 1 << core.plan.input.fraction_bits - 1
            tone = IntegerModel(core.plan).process(words.ravel())[-2] * core.plan.output.lsb
            assert tone == pytest.approx(float(re.search(r"gain = ([\d.]+)", header)[1]) / 2, rel=0.05)


def test_each_design_gives_the_models_words(build, tmp_path):
    cores, bands = cores_of(build), build.design.bands
    source, result, channels = cores[0].input, cores[-1].output, cores[0].channels
    words = noise(cores[0].plan, channels) >> 1
    gains = np.random.default_rng(0).integers(-1 << GAIN.fraction_bits, 1 << GAIN.fraction_bits, bands)
    beats = packed(words, source.fields, source.word.bus_bits)
    (tmp_path / "beats.hex").write_text("".join(f"{beat:x}\n" for beat in beats))
    np.savetxt(tmp_path / "gains.hex", gains % (1 << GAIN.bits), "%x")
    clocks = 2 * len(beats) * cores[0].hardware.clocks_per_sample + 50
    clocks += sum(core.latency_cycles + core.reset_cycles for core in build.record.cores.values()) * 2
    sizes = {"top_in": source.bus_bits - 1, "top_out": result.bus_bits - 1, "beats": len(beats)}
    last = f", .s_axis_tlast((sent + 1) % {source.row_beats} == 0)"
    designs = {"example": last if cores[0].side == "synthesis" else ""}
    if cores[1:]:
        band = f"clock[{cores[0].band_bits - 1}:0]"
        designs["equaliser"] = (
            f", .gain_write(clock < {bands}), .gain_band({band}), .gain_word(gains[{band}])"
        )
    for design, ports in designs.items():
        answer = expected(cores[0].plan, channels, words)[0]
        if design == "equaliser":
            answer = saturated_products(answer, np.repeat(gains, 2 * channels), cores[0].output.word)[0]
        if cores[1:]:
            answer = expected(cores[1].plan, channels, answer)[0]
        bench = BENCH.format(design=design, ports=ports, bands=bands, clocks=clocks, **sizes)
        (tmp_path / "bench.v").write_text(bench)
        given = re.findall(r"beat (\w+)", icarus("bench", build, tmp_path, "bench.v"))
        assert [int(beat, 16) for beat in given] == packed(answer, result.fields, result.word.bus_bits)


def test_the_dma_adapters_give_the_models_words(build, tmp_path):
    for core in cores_of(build):
        claims, folder = build.core(core.side), tmp_path / core.side
        folder.mkdir()
        frame_clocks = core.phases * core.hardware.clocks_per_sample
        sources = [build.rtl(core.side), build.folder / f"templates/{core.module}_dma.v"]
        latency = claims.latency_cycles + claims.reset_cycles
        assert max(check_adapter(core, sources, frame_clocks, latency, folder)) <= 3 * frame_clocks


def test_ghdl_analyses_the_vhdl_template(build, tmp_path):
    need("ghdl")
    template = build.folder / "templates/radio_example.vhd"
    output_of("ghdl", "-a", template, folder=tmp_path)
    for pin in (pin for core in cores_of(build) for pin in core.pins if pin.bits):
        assert re.search(rf"{pin.name} +: \w+ +std_logic_vector\({pin.bits - 1} downto", template.read_text())


@pytest.mark.large
@pytest.mark.parametrize("build", list(BANKS)[:5], indirect=True)
def test_fusesoc_runs_every_target(build, tmp_path, monkeypatch):
    need("verilator"), need("icarus"), need("make")
    monkeypatch.setenv("PATH", str(verilator.root() / "bin"), prepend=":")
    for variable in "XDG_CACHE_HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME":
        monkeypatch.setenv(variable, str(tmp_path))
    fusesoc = [sys.executable, "-m", "fusesoc.main", "--cores-root", build.folder, "run"]
    for target in *re.findall(r"(?m)^  (lint\w*):", (build.folder / "radio.core").read_text()), "sim":
        printed = output_of(*fusesoc, f"--target={target}", "fbhw:banks:radio", folder=tmp_path)
    assert "PASS" in printed
