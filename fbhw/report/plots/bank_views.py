"""The views of a bank: its responses, in floating point and quantised, against the limits."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from fbhw.arrays import Floats
from fbhw.modulation import modulation_of
from fbhw.report.plots import responses
from fbhw.report.plots.chart import Axis, Chart, Colour, Panel, Pen, Plotline, Threshold
from fbhw.report.plots.masks import masks
from fbhw.report.plots.plotted import PlottedBank
from fbhw.report.plots.responses import decibels
from fbhw.report.text.wording import milliseconds

_BAND_COLOURS = (Colour.FLOAT, Colour.QUANTIZED, Colour.GREEN, Colour.PINK)
_MOST_BAND_TAGS = 8
# An error under this is double precision's own. Keeping it on a scale would flatten every other curve.
_EXACT = 1e-12
# On a linear scale, a curve and a limit that are further apart than this cannot both be read.
_WIDEST_LINEAR_RATIO = 20


def prototype(bank: PlottedBank) -> Chart:
    caption = "The prototype: the low-pass filter of which every band's filter is a shifted copy."
    chart = _prototype_upto(bank, 1, caption)
    # Among many bands, the passband would hide behind the axis.
    start = -1 if bank.is_two_sided else -0.01
    return replace(chart, x=replace(chart.x, span=(start * bank.nyquist, bank.nyquist)))


def transition(bank: PlottedBank) -> Chart:
    caption = "The prototype's fall from passband to stopband. It decides how far a band overlaps the next."
    return _prototype_upto(bank, transition_end(bank), caption)


def transition_end(bank: PlottedBank) -> float:
    """In units of π. At 1, that view only repeats the prototype's."""
    return min(2.5 * bank.design.layout.stopband_edge, 1)


def _prototype_upto(bank: PlottedBank, upto: float, caption: str) -> Chart:
    frequencies, gains_db = bank.gains_db if upto == 1 else bank.gains_upto(upto)
    # A stopband's peak is often at its very edge, on the slope.
    edge = min(bank.design.layout.stopband_edge, 1)
    if edge not in frequencies:
        place = int(np.searchsorted(frequencies, edge))
        frequencies = np.insert(frequencies, place, edge)
        pairs = zip(gains_db, bank.prototypes, strict=True)
        gains_db = [np.insert(gain_db, place, responses.gain_db_at(taps, edge)) for gain_db, taps in pairs]
    levels = [] if bank.is_nonlinear else bank.limit("stopband_db", edge)
    top_db = max(float(gain_db.max()) for gain_db in gains_db) + 8
    y = Axis("Gain (dB)", "gain_db", (bank.floor_db, top_db))
    return _of_prototype(bank, frequencies, upto, Panel(y, bank.curves(gains_db), caption, levels))


def passband(bank: PlottedBank) -> Chart:
    design = bank.design
    band_edge = design.layout.cutoff
    frequencies, gains_db = bank.gains_upto(band_edge)
    y, upto = Axis("Gain (dB)", "gain_db"), band_edge
    level = f"{responses.gain_db_at(design.prototype.taps, band_edge):.1f}".replace("-", "−")
    caption = f"The prototype's passband, as far as the band's edge. Its gain there is {level} dB."
    flat = frequencies <= design.layout.passband_edge
    if flat.mean() > 0.1:
        ripple_db = max(1e-9, *(_ripple_db(gain_db, flat) for gain_db in gains_db))
        fallen = frequencies[(gains_db[0] < -4 * ripple_db) & ~flat]
        y, upto = replace(y, span=(-3 * ripple_db, 2 * ripple_db)), float(fallen.min(initial=band_edge))
        caption = "The ripple in the prototype's passband, close up."
    levels = [replace(one, value=20 * np.log10(1 + one.value)) for one in bank.limit("overshoot")]
    for one in bank.limit("band_ripple") if design.layout.bands_stand_alone else ():
        edge = design.layout.passband_edge * bank.nyquist
        ends = 20 * np.log10([1 + one.value, max(1 - one.value, 1e-3)])
        levels += [
            Threshold(end, label, -edge, end=edge) for end, label in zip(ends, (one.label, ""), strict=True)
        ]
    return _of_prototype(bank, frequencies, upto, Panel(y, bank.curves(gains_db), caption, levels))


def _ripple_db(gain_db: Floats, flat: NDArray[np.bool_]) -> float:
    """The highest peak or deepest trough. The fall to the band's edge may start early, and counts little."""
    troughs = gain_db[1:-1][flat[1:-1] & (gain_db[1:-1] < gain_db[2:])]
    return float(max(gain_db.max(), -troughs.min(initial=0), -gain_db[flat].min() / 10))


def _of_prototype(bank: PlottedBank, frequencies: Floats, upto: float, panel: Panel) -> Chart:
    if bank.is_nonlinear:
        remark = "Some of its taps reach no band, so the bands' filters differ from it."
        panel = replace(panel, caption=f"{panel.caption} {remark}")
    return bank.over_frequency(frequencies, upto, panel)


def impulse(bank: PlottedBank) -> Chart:
    count = len(bank.prototypes[0])
    x, sample = bank.time_axis("Time", count)
    caption = f"The prototype's impulse response: its {count:,} taps."
    panel = Panel(Axis("Amplitude", "tap"), bank.curves(bank.prototypes, each_point=True), caption)
    times = np.arange(count, dtype=float) * sample
    return Chart(replace(x, whole=not bank.heading.sample_rate_hz), times, [panel])


def group_delay(bank: PlottedBank) -> Chart:
    upto = bank.design.layout.cutoff
    found = [responses.group_delay(taps, upto) for taps in bank.prototypes]
    delays = [delay for _, delay in found]
    known = np.concatenate(delays)
    known = known[np.isfinite(known)] if np.isfinite(known).any() else np.zeros(1)
    low, high = float(known.min()), float(known.max())
    y, sample = bank.time_axis("Group delay", high)
    is_constant = high - low < 1e-6
    margin = 1 if is_constant else 0.1 * (high - low)
    y = replace(y, span=((low - margin) * sample, (high + margin) * sample))
    caption = "The prototype's delay, as far as the band's edge."
    if is_constant:
        time = f" ({milliseconds(high * sample)})" if bank.heading.sample_rate_hz else ""
        caption += f" Its phase is linear, so that is a constant {high:,.7g} samples{time}."
    curves = bank.curves([delay * sample for delay in delays])
    return _of_prototype(bank, found[0][0], upto, Panel(y, curves, caption))


def bands(bank: PlottedBank) -> Chart:
    """The band filters' magnitudes, of the last overlay alone: those of several would hide one another."""
    last, count = bank.overlays[-1], bank.design.bands
    shown = min(count, bank.shown_bands)
    layout, curves = bank.design.layout, []
    # Bands under 0 are the last ones, at their negative frequencies.
    places = range(-(shown // 2), shown - shown // 2) if bank.is_two_sided else range(shown)
    upto = min((max(-places[0], places[-1]) + 1) * layout.band_width, 1)
    for band in (place % count for place in places):
        frequencies, response = responses.spectrum(last.design.filters("analysis", [band])[0], upto, 16)
        pen = Pen(_BAND_COLOURS[band % len(_BAND_COLOURS)], 0.9)
        curves.append(Plotline("", f"band_{band}", decibels(np.abs(response)), pen))
    levels = bank.limit("band_stopband_db") or (bank.limit("stopband_db") if bank.is_nonlinear else [])
    which = f"all {count}" if shown == count else f"the first {shown} of the {count}"
    if bank.is_two_sided and shown < count:
        which = f"the {shown} nearest to DC of the {count}"
    caption = f"The analysis filters of {which} bands ({last.label})."
    peak_db = max(float(one.values.max()) for one in curves)
    y = Axis("Gain (dB)", "gain_db", (bank.floor_db, peak_db + 0.1 * (peak_db - bank.floor_db)))
    step = -(-shown // _MOST_BAND_TAGS)
    has_room = step == 1 and (count <= _MOST_BAND_TAGS or not bank.is_two_sided)
    tags = [
        (layout.centre(place) * bank.nyquist, peak_db, f"{'band ' if has_room else ''}{place % count}")
        for place in places[::step]
        if layout.centre(place) > -1
    ]
    return bank.over_frequency(frequencies, upto, Panel(y, curves, caption, levels, tags))


def distortion(bank: PlottedBank) -> Chart:
    errors, levels = [error for _, error, _ in bank.round_trips], bank.limit("distortion")
    y, what = Axis("Gain − 1", "gain_error_linear"), "gain of analysis, then synthesis, is from 1"
    if bank.design.counts_phase:
        y = Axis("Error in gain and phase", "error_linear", magnitudes=True)
        what = "gain and phase of analysis, then synthesis, are from ideal"
    elif bank.is_nonlinear:
        y = replace(y, label="|Gain − 1|", magnitudes=True)
    peaks = [float(np.abs(error).max()) for error in errors]
    panel = Panel(y, bank.curves(errors), f"Distortion: how far the {what}.", levels)
    ratio = max(peaks) / levels[0].value if levels and max(peaks) > _EXACT else 1
    if max(ratio, 1 / ratio) > _WIDEST_LINEAR_RATIO:
        label = y.label if y.magnitudes else f"|{y.label}|"
        span = min(_inexact(peaks)) / 30, max(peaks)
        panel = replace(panel, y=replace(y, label=label, span=span, logarithmic=True, magnitudes=True))
    elif y.magnitudes:
        panel = replace(panel, y=replace(y, span=(0, 1.06 * max(*peaks, 1e-16))))
    else:
        panel = replace(panel, levels=[*levels, *(Threshold(-level.value, "") for level in levels)])
    return _across_a_band(bank, _saying_exact(panel, peaks))


def aliasing(bank: PlottedBank) -> Chart:
    caption = "Aliasing: the largest false tone that analysis and synthesis add to a tone, at equal gains."
    aliases = [alias for _, _, alias in bank.round_trips]
    panel = _peaks_panel(bank, "Largest alias", aliases, caption, bank.limit("aliasing_db"))
    return _across_a_band(bank, panel)


def _across_a_band(bank: PlottedBank, panel: Panel) -> Chart:
    where = "Every band has the same curves."
    if bank.is_nonlinear:
        where = "Bands differ: this is the worst of all, drawn over the first."
    panel = replace(panel, caption=f"{panel.caption} {where}")
    return bank.over_frequency(bank.round_trips[0][0], bank.design.layout.band_width, panel)


def interference(bank: PlottedBank) -> Chart:
    curves = (modulation_of(one.design).interference_curves() for one in bank.overlays)
    frequencies, isi, ici = zip(*curves, strict=True)
    means = []
    for one, gain in zip(bank.overlays, isi, strict=True):
        mean_db = decibels(np.sqrt(np.trapezoid(gain**2) / (len(gain) - 1)))
        label = "mean power" if one is bank.overlays[-1] else ""
        pen = Pen(one.pen.colour, 1.5, layer=4, dotted=True)
        means.append(Plotline(label, f"{one.name}_mean", np.full(len(gain), mean_db), pen))
    caption = (
        "Intersymbol interference (ISI): what the symbols of the worst band do to one another. "
        "The figure isi_db is not its peak but its mean power, which is dotted."
    )
    own = _peaks_panel(bank, "ISI", isi, caption, bank.limit("isi_db", label="limit of the mean"))
    caption = "Interchannel interference (ICI): what all other bands leak into one. Its peak is ici_db."
    leaked = _peaks_panel(bank, "ICI", ici, caption, bank.limit("ici_db"))
    own = replace(own, curves=[*own.curves, *means])
    return bank.over_frequency(frequencies[0], frequencies[0][-1], own, leaked)


def _peaks_panel(
    bank: PlottedBank, name: str, gains: Sequence[Floats], caption: str, levels: list[Threshold]
) -> Panel:
    """In decibels, down to well under the lowest curve's peak."""
    peaks = [float(gain.max()) for gain in gains]
    shown_db = decibels(np.array(_inexact(peaks)))
    span = float(shown_db.min() - 35), float(shown_db.max() + 5 + np.ptp(shown_db) / 20)
    y = Axis(f"{name} (dB)", f"{name.split()[-1].lower()}_db", span)
    return _saying_exact(Panel(y, bank.curves([decibels(gain) for gain in gains]), caption, levels), peaks)


def _inexact(peaks: list[float]) -> list[float]:
    """Those that set a scale: all of them, where all are exact."""
    return [peak for peak in peaks if peak > _EXACT] or peaks


def _saying_exact(panel: Panel, peaks: list[float]) -> Panel:
    if min(peaks) > _EXACT:
        return panel
    curves = [
        replace(curve, label=f"{curve.label} (exact)") if peak <= _EXACT else curve
        for curve, peak in zip(panel.curves, peaks, strict=True)
    ]
    remark = "An exact curve has only the errors of double precision, and may lie below the plot."
    return replace(panel, curves=curves, caption=f"{panel.caption} {remark}")


BANK_VIEWS: dict[str, Callable[[PlottedBank], Chart]] = {
    "prototype": prototype,
    "transition": transition,
    "passband": passband,
    "masks": masks,
    "bands": bands,
    "impulse": impulse,
    "group-delay": group_delay,
    "distortion": distortion,
    "aliasing": aliasing,
    "interference": interference,
}
