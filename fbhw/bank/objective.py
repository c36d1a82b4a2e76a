from fbhw.modulation.objective import UNITS, architecture_for, objective_of  # SHIM

__all__ = ["UNITS", "architecture_for", "objective_of"]
