from fbhw.modulation.model import FloatModel, analyse, synthesise  # SHIM

__all__ = ["FloatModel", "analyse", "synthesise"]
