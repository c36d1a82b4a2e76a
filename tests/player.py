"""Plays words through a core's Verilog or netlist in Icarus. With no cocotb, it is quick to start."""

import subprocess

from streaming import packed, unpacked
from tools import need

from fbhw.hdl.ports import Outline

BENCH = """
module bench;
  reg aclk = 0, aresetn = 0, valid = 0, ready = 0;
  reg [{in_bits} - 1:0] words [0:{count} - 1];
  wire [{out_bits} - 1:0] word;
  wire takes, offers, overflow;
  integer sent = 0, got = 0, seed = 1;
  wire [31:0] next = sent + (valid && takes);
  top core(.aclk(aclk), .aresetn(aresetn), .overflow(overflow), {last}
    .s_axis_tdata(valid ? words[sent] : {in_bits}'bx), .s_axis_tvalid(valid), .s_axis_tready(takes),
    .m_axis_tdata(word), .m_axis_tvalid(offers), .m_axis_tready(ready));
  always #1 aclk = !aclk;
  initial begin $readmemh("words.hex", words); #4 aresetn = 1; #{patience} $finish; end
  always @(posedge aclk) if (aresetn) begin
    sent <= next;
    if (!valid || takes) valid <= next < {count} && $random(seed) % 4 != 0;
    ready <= $random(seed) % 4 != 0;
    if (offers && ready) begin $display("%h", word); got <= got + 1; end
    if (got == {wanted}) begin $display("%0d", overflow); $finish; end
  end
endmodule
"""


def play(schedule, words, sources, folder):
    """The output words of module `top`, and its `overflow` at the end."""
    need("icarus")
    outline = Outline("top", schedule.plan, schedule.hardware)
    source, result, row = outline.input, outline.output, outline.input.row_beats
    beats = packed(words, source.fields, source.word.bus_bits)
    (folder / "words.hex").write_text("".join(f"{beat:x}\n" for beat in beats))
    bench = BENCH.format(
        in_bits=source.bus_bits,
        out_bits=result.bus_bits,
        count=len(beats),
        wanted=len(beats) // source.frame_beats * result.frame_beats,
        last=f".s_axis_tlast(sent % {row} == {row - 1})," if outline.side == "synthesis" else "",
        patience=8
        * (len(beats) * schedule.clocks_per_sample + schedule.latency_cycles + schedule.reset_cycles),
    )
    (folder / "bench.v").write_text(bench)
    subprocess.run(
        ["iverilog", "-s", "bench", "-o", "bench.vvp", "bench.v", *sources], cwd=folder, check=True
    )
    printed = subprocess.run(["vvp", "bench.vvp"], cwd=folder, check=True, capture_output=True, text=True)
    *got, overflow = (int(line, 16) for line in printed.stdout.splitlines() if "$finish" not in line)
    return unpacked(got, result.fields, result.word.bus_bits), bool(overflow)
