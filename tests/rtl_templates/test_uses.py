"""The text around the cores of a transmultiplexer and of complex subbands, on real builds."""

import re
import subprocess

import numpy as np
import pytest
from builds import shared_build
from tools import need

import fbhw
from fbhw.formats.gains import linear_gains, nearest_words

pytestmark = pytest.mark.usefixtures("no_plots")

# Three channels in beats of two words, so that a beat may span two bands.
HARDWARE = {"channels": 3, "samples_per_clock": 2}

BENCH = """
`timescale 1ns / 1ps
module bench;
    reg [31:0] beats [0:{beats} - 1];
    reg [17:0] gains [0:3];
    reg aclk = 0;
    integer clock = 0, sent = 0, given = 0;
    wire [{top_out}:0] tdata;
    wire tready, tvalid;
    wire offers = clock > 8 && sent < {beats}, takes = clock % 5 != 0;
    {module} top (.aclk(aclk), .aresetn(clock > 1), .s_axis_tdata(beats[sent]), .s_axis_tvalid(offers),
        .s_axis_tready(tready), .m_axis_tdata(tdata), .m_axis_tvalid(tvalid), .m_axis_tready(takes), {ports});
    initial begin $readmemh("beats.hex", beats); $readmemh("gains.hex", gains); forever #5 aclk = !aclk; end
    always @(posedge aclk) begin
        clock <= clock + 1;
        if (offers && tready) sent <= sent + 1;
        if (clock > 1 && tvalid && takes) begin
            $display("%0d %0d", $signed(tdata[{top_out} / 2:0]), $signed(tdata[{top_out}:{top_out} / 2 + 1]));
            given <= given + 1;
        end
        if (given == {beats} || clock == 10 * {beats}) $finish;
    end
endmodule
"""


def built(**bank):
    spec = {"name": "used", "bank": {"bands": 4, **bank}, "prototype": {"order": 29}, "hardware": HARDWARE}
    return shared_build(spec | {"limits": {"stopband_db": -40}})


def icarus(build, folder, *sources):
    need("icarus")
    subprocess.run(["iverilog", *sources, *build.folder.glob("rtl/*.v")], cwd=folder, check=True, timeout=600)
    return subprocess.check_output(["vvp", "a.out"], cwd=folder, text=True, timeout=600)


def through(build, folder, design, ports, words, gains=(0, 0, 0, 0)):
    """What a template's design makes of 16-bit words, which have the channels on their last axis."""
    beats = words.astype("<i2").ravel().view("<u4")
    top_out = 2 * build.plans[build.use.sides[1]].output.bus_bits - 1
    np.savetxt(folder / "beats.hex", beats, "%x")
    np.savetxt(folder / "gains.hex", np.mod(gains, 1 << 18), "%x")
    bench = BENCH.format(module=f"used_{design}", ports=ports, beats=len(beats), top_out=top_out)
    (folder / "bench.v").write_text(bench)
    output = icarus(build, folder, "-s", "bench", "bench.v", *build.folder.glob("templates/*.v"))
    return np.array(re.findall(r"(?m)^(-?\d+) (-?\d+)$", output), int).reshape(words.shape)


@pytest.mark.parametrize("bank", [{"subbands": "complex"}, {"use": "transmultiplexer"}], ids=str)
def test_the_testbench_passes(tmp_path, bank):
    build = built(**bank)
    assert icarus(build, tmp_path, build.folder / "tb/used_tb.v").startswith("PASS")


def test_the_equaliser_gives_the_words_of_a_run_with_gains(tmp_path):
    build, gains = built(subbands="complex"), [0.5, -1.25, 3, 0.01]
    np.save(tmp_path / "in.npy", samples := np.random.default_rng(0).integers(-9000, 9000, (200, 3)))
    fbhw.run(build.folder, "roundtrip", tmp_path / "in.npy", tmp_path / "out.npy", gains=gains)
    ports = ".gain_write(clock < 4), .gain_band(clock[1:0]), .gain_word(gains[clock[1:0]])"
    output = through(build, tmp_path, "equaliser", ports, samples, nearest_words(linear_gains(gains, 4)))
    assert output.tolist() == np.load(tmp_path / "out.npy").tolist()


def test_a_transmultiplexers_template_gives_the_symbols_back(tmp_path):
    build = built(use="transmultiplexer")
    symbols, delay = (
        np.random.default_rng(0).choice([-32767, 32767], (40, 4, 3)),
        build.manifest["delay_frames"],
    )
    output = through(build, tmp_path, "example", ".s_axis_tlast(sent % 6 == 5)", symbols)
    assert np.abs(output[delay:] - symbols[:-delay]).max() < 0.01 * 32767
    assert not [name for name in build.manifest["files"] if "gains" in name]
    assert "gains" not in (build.folder / "used.core").read_text()


def test_a_transmultiplexers_headers_agree_with_the_manifest():
    build = built(use="transmultiplexer")
    assert build.manifest["offset_samples"] > 0
    for side, port in ("synthesis", "Input"), ("analysis", "Output"):
        header = build.rtl(side).read_text().partition("\n\n")[0]
        assert re.search(f"{port} +symbols of", header) and header.isascii()
        for key in "gain", "offset_samples", "delay_frames":
            assert float(re.search(rf"{key} = ([\d.]+)", header)[1]) == build.manifest[key]
    assert f"used_DELAY_FRAMES {build.manifest['delay_frames']}\n" in (build.folder / "c/used.h").read_text()
