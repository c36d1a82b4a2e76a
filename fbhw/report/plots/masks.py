"""The view of how an FRM or IFIR prototype is made: each branch of it under its mask."""

import numpy as np

from fbhw.arrays import Floats
from fbhw.errors import InputError
from fbhw.report.plots import responses
from fbhw.report.plots.chart import Axis, Chart, Colour, Panel, Pen, Plotline
from fbhw.report.plots.plotted import PlottedBank

# Of the interpolated base filter. More would run together.
_MOST_IMAGES = 6
_HEADROOM_DB = 8


def masks(bank: PlottedBank) -> Chart:
    """Of the floating-point design: a flattened datapath has no quantised masks."""
    prototype = bank.design.prototype
    if prototype.structure == "direct":
        raise InputError(
            'the view "masks" needs an FRM or IFIR prototype, and this one is direct: see "prototype"'
        )
    step, is_lone = prototype.interpolation, len(prototype.masks) == 1
    upto = min(max(2 * _MOST_IMAGES / step, 2.5 * bank.design.layout.stopband_edge), 1)
    frequencies, whole = responses.spectrum(prototype.taps, upto)

    def gain_db(taps: Floats, spacing: int, unit: float) -> Floats:
        """At the prototype's own frequencies, which follow from the length."""
        spread = np.zeros(len(prototype.taps))
        spread[: spacing * len(taps) : spacing] = taps
        return responses.decibels(np.abs(responses.spectrum(spread, upto)[1]) / max(abs(unit), 1e-20))

    # A lone mask can trade gain with the base filter. Two cannot, since the complement is 1 less the base.
    base_unit = float(prototype.base.sum()) if is_lone else 1.0
    mask_unit = float(prototype.taps.sum()) / (base_unit or 1)
    whole_db, panels = responses.relative_db(np.abs(whole)), list[Panel]()
    branches = ("base", "base filter", prototype.base), ("complement", "its complement", prototype.complement)
    for number, ((name, title, taps), mask) in enumerate(zip(branches, prototype.masks, strict=False), 1):
        mask_name = "mask" if is_lone else f"mask {number}"
        curves = [
            Plotline(f"{title}, L = {step}", name, gain_db(taps, step, base_unit), Pen(Colour.FLOAT, 0.8)),
            Plotline(
                mask_name,
                mask_name.replace(" ", "_"),
                gain_db(mask, 1, mask_unit),
                Pen(Colour.QUANTIZED, 1.3),
            ),
            Plotline("prototype", "prototype", whole_db, Pen("#1f2933", 0.9, layer=3)),
        ]
        top_db = max(float(curve.values.max()) for curve in curves) + _HEADROOM_DB
        caption = "" if panels else _caption(step, is_lone)
        panels.append(Panel(Axis("Gain (dB)", "gain_db", (bank.floor_db, top_db)), curves, caption))
    return bank.over_frequency(frequencies, upto, *panels)


def _caption(step: int, is_lone: bool) -> str:
    images = f"The base filter, interpolated by {step}, is sharp but repeats."
    if is_lone:
        return f"{images} The mask removes its images, which leaves the prototype."
    picking = "Mask 1 picks among its passbands, and mask 2 among its complement's."
    return f"{images} {picking} The prototype is the sum of the two."
