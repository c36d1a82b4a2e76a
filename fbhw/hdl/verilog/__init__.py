"""A core as a Verilog file that a reviewer can read. Start at `emit`.

`netlist` elaborates the core, with a name for each signal and a guide to each module, and `yosys` writes that
as Verilog. `module` cuts the text up. `inlining`, `aliases` and `names` tidy it, and
`paragraphs` sets it.
"""

from fbhw.hdl.verilog.emit import core_verilog, scheduled_verilog

__all__ = ["core_verilog", "scheduled_verilog"]
