"""Coefficient and sample files."""
