import pytest

from fbhw.errors import InputError
from fbhw.hdl.verilog.yosys import verilog_of

# Yosys numbers the multiplexer that it makes of the process, from a counter of its own.
NETLIST = r"""
module \choice
  wire input 1 \a
  wire output 2 \y
  process $1
    assign \y 1'0
    switch \a
      case 1'1
        assign \y \a
    end
  end
end
"""


def test_a_failure_is_told_and_no_run_affects_the_next():
    first = verilog_of(NETLIST)
    with pytest.raises(InputError, match="could not write the Verilog: ERROR"):
        verilog_of(NETLIST.replace("switch", "swatch"))
    assert "$procmux$" in first and verilog_of(NETLIST) == first
