"""How a prototype becomes a bank: its model, its figures and its stages. Start at `base.py`."""

from fbhw.bank.cosine import CosineLayout
from fbhw.bank.design import Design, layout_of
from fbhw.bank.dft import DftLayout
from fbhw.bank.layout import Layout
from fbhw.modulation.base import Modulation
from fbhw.modulation.cosine.bank import Cosine
from fbhw.modulation.dft.bank import Dft
from fbhw.spec.tables import BankSpec

_CLASSES: dict[type[Layout], type[Modulation]] = {CosineLayout: Cosine, DftLayout: Dft}


def modulation_class(bank: BankSpec | Design) -> type[Modulation]:
    return _CLASSES[type(layout_of(bank))]


def modulation_of(design: Design) -> Modulation:
    return modulation_class(design)(design)
