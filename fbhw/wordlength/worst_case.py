"""The input that drives one output word of a bank hardest."""

import numpy as np

from fbhw.arrays import Ints
from fbhw.bank.design import Design
from fbhw.bank.use import SPLIT, Use
from fbhw.plan.format import Format
from fbhw.spec.tables import Side


def worst_case_words(
    quantized: Design, side: Side, port: Format, index: int, use: Use = SPLIT, part: int = 0
) -> Ints:
    """Whole frames of full-scale words that drive one word of the last output frame to its positive peak.

    That word is `part` of band `index` in analysis, and sample `index` of the frame in synthesis. The words
    are flat, as `IntegerModel.process` takes them. Inverting every bit of them gives the negative peak.
    """
    bands = quantized.bands
    if side == "analysis":
        response = np.pad(quantized.filters(side, bands=[index], part=part)[0], (use.offset_samples, 0))
        weights = np.pad(response, (0, -len(response) % bands))[::-1]
    else:
        taps, frames = slice(index, None, bands), -(-len(quantized.taps(side)) // bands)
        component = np.array([quantized.filters(side, taps=taps, part=one) for one in range(use.parts)])
        weights = np.pad(component, ((0, 0), (0, 0), (0, frames - component.shape[2]))).T[::-1]
    return np.where(weights < 0, port.lowest, port.highest).ravel()
