"""The sequencer back end: one multiply-accumulator, one RAM and a program.

`program/` compiles a plan and needs no Amaranth; start at its `fitting.py`. The modules here are the
hardware that runs the program; start at `engine.py`.
"""
