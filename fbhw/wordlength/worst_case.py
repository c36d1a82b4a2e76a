"""The input that drives one output word of a bank hardest."""

import numpy as np

from fbhw.arrays import Ints
from fbhw.bank.design import Design
from fbhw.bank.use import SPLIT, Use
from fbhw.modulation import modulation_of
from fbhw.plan.format import Format
from fbhw.spec.tables import Side


def worst_case_words(
    quantized: Design, side: Side, port: Format, index: int, use: Use = SPLIT, part: int = 0
) -> Ints:
    """Whole frames of full-scale words that drive one word of the last output frame to its positive peak.

    That word is `part` of band `index` in analysis, and of sample `index` of the frame in synthesis. The
    words are flat, as `IntegerModel.process` takes them. Inverting every bit of them gives the other peak.
    """
    weights = modulation_of(quantized).weights_on_word(side, index, part, use)
    return np.where(weights < 0, port.lowest, port.highest)
