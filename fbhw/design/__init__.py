"""The optimisation core."""

from fbhw.design.designer import Candidate, DesignResult, design_bank

__all__ = ["Candidate", "DesignResult", "design_bank"]
