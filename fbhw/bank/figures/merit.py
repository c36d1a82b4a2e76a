# SHIM
from fbhw.bank.figures.limits import FIGURES, MAIN_FIGURES
from fbhw.modulation.cosine.figures.inexact import only_bounded
from fbhw.modulation.merit import figures

__all__ = ["FIGURES", "MAIN_FIGURES", "Transforms", "figures", "only_bounded"]


def Transforms(analysis, synthesis):  # type: ignore
    return {"analysis": analysis, "synthesis": synthesis}
