"""The plots of a transmultiplexer's symbols, as they come back."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from fbhw.report.plots.chart import Axis, Chart, Colour, Panel, Pen, Plotline

_PLOTTED_PAIRS = 400


def constellation_charts(symbols: ArrayLike) -> Sequence[Chart]:
    """Of [sent, received] rows. Symbols are real, so two that follow each other make a point of the plane."""
    rows = np.reshape(np.asarray(symbols, float), (-1, 2))
    if len(rows) < 2:
        return []
    sent, received = rows[: len(rows) // 2 * 2].T.reshape(2, -1, 2)
    reach = 1.3 * float(np.abs(rows).max()) or 1.0
    # Points that fall on one another are drawn once.
    seen = np.unique(np.round(received * 50 / reach), axis=0, return_index=True)[1]
    shown, ideal = received[seen], np.unique(sent, axis=0)
    points, is_sent = np.vstack([shown, ideal]), np.arange(len(shown) + len(ideal)) >= len(shown)
    curves = [
        Plotline("received", None, np.where(is_sent, np.nan, points[:, 1]), Pen(Colour.FLOAT, 0, ".", 5, 3)),
        Plotline("sent", None, np.where(is_sent, points[:, 1], np.nan), Pen(Colour.LIMIT, 0, "+", 12)),
    ]
    caption = (
        f"The constellation: {2 * len(sent):,} symbols through both sides' integer models, taken in pairs."
    )
    whole = _plane("symbol", points[:, 0], curves, reach, caption)

    errors = (received - sent)[:: -(-len(sent) // _PLOTTED_PAIRS)]
    cloud = [Plotline("received − sent", None, errors[:, 1], Pen(Colour.FLOAT, 0, ".", 3))]
    caption = (
        f"Close up: the errors of {len(errors)} of those pairs. The modulation error ratio measures them."
    )
    return [whole, _plane("error", errors[:, 0], cloud, 1.1 * float(np.abs(errors).max()) or 1.0, caption)]


def _plane(what: str, positions: ArrayLike, curves: Sequence[Plotline], reach: float, caption: str) -> Chart:
    x, y = (Axis(f"{which} {what}", "", (-reach, reach)) for which in ("First", "Second"))
    return Chart(x, np.asarray(positions, float), [Panel(y, curves, caption)], square=True)
