"""From a plan to Amaranth components and Verilog.

Start at `core`. `pipeline` and `sequencer` are the back ends, and `verilog` writes either out.
"""
