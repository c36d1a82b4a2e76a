"""Simulating a core's Verilog under cocotb, and judging what it did.

Start at `stimuli.scenarios`. `script` turns scenarios into commands for `harness.v`, `simulators` plays them,
and `checks.judge` holds the record to the integer model (`plan.reference`) and the floating-point one
(`accuracy`). `back_to_back` judges the two cores as a pair.
"""
