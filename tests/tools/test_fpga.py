import threading
from dataclasses import replace
from pathlib import Path

import pytest
from effort import large

from fbhw.errors import InputError
from fbhw.targets.devices import DEVICES, device_named
from fbhw.tools import fpga
from fbhw.tools.fpga import implement, run_yosys

# More port bits than a small package has pins, and line ends as an editor on Windows leaves them.
SAMPLE = """
module top(input aclk, input signed [11:0] a, b, input [7:0] at, input [39:0] wide,
           output reg signed [23:0] product, output reg [11:0] word, output reg [39:0] held);
  (* no_rw_check *) reg [11:0] words [0:255];
  always @(posedge aclk) begin
    product <= a * b; words[at] <= a; word <= words[b[7:0]]; held <= ~wide;
  end
endmodule
""".replace("\n", "\r\n").encode()


@pytest.mark.parametrize(
    ("target", "part", "dsps"), [("ice40", None, 1), large("ice40", "hx1k", 0), large("gowin", None, 1)]
)
def test_pins_do_not_count_and_the_figures_are_the_bare_cores(target, part, dsps, monkeypatch):
    monkeypatch.delattr(Path, "write_text")  # On Windows it would give the tools CRLF.
    used = implement(SAMPLE, "top", device_named(target, part))
    assert (used.fits, used.placer, used.dsps, used.block_rams) == (True, "heap", dsps, 1)
    assert used.fmax_mhz > 20 and used.uncounted_cells == {}
    if (target, dsps) == ("ice40", 1):
        assert used.luts == used.flip_flops == 40 <= used.logic_cells <= 42


@pytest.mark.parametrize(
    ("target", "capacity", "needs"),
    [
        ("ecp5", {"dsps": 0}, "1 DSP blocks where it has 0"),
        ("ice40", {"logic_cells": 30}, "cells where it has 30"),
    ],
)
def test_a_core_too_large_for_the_device_gets_its_counts_and_a_message(target, capacity, needs):
    used = implement(SAMPLE, "top", replace(DEVICES[target][0], capacity=capacity))
    assert (used.dsps, used.fmax_mhz, used.fits) == (1, None, False)
    assert used.message.startswith("Too large for the device") and needs in used.message


def test_an_order_for_distributed_ram_is_dropped_where_there_is_none():
    ordering = SAMPLE.replace(b"no_rw_check", b'no_rw_check, ram_style = "distributed"')
    assert implement(ordering, "top", replace(DEVICES["ice40"][0], router=None)).block_rams == 1


def test_an_error_after_abc_is_still_told(tmp_path):
    (tmp_path / "top.v").write_bytes(b"module top(input a, b, output c); assign c = a ^ b; endmodule")
    with pytest.raises(InputError, match="No such command: misspelt"):
        run_yosys("read_verilog top.v; techmap; abc; misspelt", tmp_path)


def test_compiling_is_announced_only_when_a_tool_is_slow_to_start(monkeypatch, caplog):
    caplog.set_level("INFO", logger=fpga.logger.name)
    monkeypatch.setattr(fpga, "version_of", lambda *arguments: "1")
    fpga.prepare_tools(DEVICES["xc7"][0])
    assert "compiled" not in caplog.text

    announced = threading.Event()
    monkeypatch.setattr(fpga, "_PROMPT_SECONDS", 0)
    monkeypatch.setattr(fpga.logger, "info", lambda message: announced.set())
    monkeypatch.setattr(fpga, "version_of", lambda *arguments: str(announced.wait(30)))
    fpga.prepare_tools(DEVICES["xc7"][0])
    assert announced.is_set()
