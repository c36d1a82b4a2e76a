"""Tables of numbers in C, C++, Verilog, SystemVerilog and VHDL. Start at `reader.py`.

Text becomes `tokens`, goes through the `preprocessor`, and is searched for `tables`, whose `expressions`
are worked out under their `declarations`. Nothing in the file is run.
"""
