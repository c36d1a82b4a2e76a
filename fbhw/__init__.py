"""Cosine-modulated filter banks, from a specification to verified Verilog."""
