from fbhw.modulation.cosine.figures.transfer import Cascade, worst_case_error  # SHIM

__all__ = ["Cascade", "worst_case_error"]
