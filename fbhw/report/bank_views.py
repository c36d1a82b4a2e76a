"""The views of a bank: its responses, in floating point and quantised, against the limits."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fbhw.arrays import Floats
from fbhw.bank.design import Design
from fbhw.report import responses
from fbhw.report.chart import (
    FLOAT_COLOUR,
    GREEN,
    GREY,
    QUANTIZED_COLOUR,
    Axis,
    Chart,
    Curve,
    Level,
    Panel,
    Pen,
    extremes,
)
from fbhw.report.wording import hertz_unit

DEFAULT_BANDS = 8
_POINTS = 4000
_MOST_MARKERS = 64
_BAND_COLOURS = (FLOAT_COLOUR, QUANTIZED_COLOUR, GREEN, "#cc79a7")
_WIDTH_COLOURS = (GREY, "#cc79a7", GREEN, QUANTIZED_COLOUR)


class Overlay(NamedTuple):
    """One of the designs in a plot: `label` is for the legend, and `name` for the CSV file's header."""

    label: str
    name: str
    design: Design
    pen: Pen


@dataclass(frozen=True, eq=False)
class PlottedBank:
    """All that the views are made from. `overlays` start with the floating-point design."""

    overlays: Sequence[Overlay]
    limits: Mapping[str, float]
    sample_rate_hz: float | None
    shown_bands: int = DEFAULT_BANDS

    @classmethod
    def of(
        cls,
        design: Design,
        quantized: Design | Mapping[int, Design] | None,
        limits: Mapping[str, float],
        sample_rate_hz: float | None,
    ) -> "PlottedBank":
        """`quantized` is a build's design, or a study's few by their coefficient bits."""
        overlays = [Overlay("floating point", "floating_point", design, Pen(FLOAT_COLOUR, layer=3))]
        if isinstance(quantized, Design):
            overlays.append(Overlay("quantised", "quantized", quantized, Pen(QUANTIZED_COLOUR, 2.4)))
        elif quantized:
            for (bits, one), colour in zip(quantized.items(), _WIDTH_COLOURS[-len(quantized) :], strict=True):
                overlays.append(Overlay(f"{bits} bits", f"quantized_{bits}_bits", one, Pen(colour)))
        return cls(overlays, limits, sample_rate_hz)

    @property
    def design(self) -> Design:
        return self.overlays[0].design

    @property
    def stopband_edge(self) -> float:
        return (1 + self.design.rolloff) / (2 * self.design.bands)

    @cached_property
    def gains_db(self) -> tuple[Floats, list[Floats]]:
        """Frequencies up to π, and each prototype's gain there relative to DC."""
        spectra = [responses.spectrum(one.design.prototype.taps, 1, 64) for one in self.overlays]
        return spectra[0][0], [_relative_db(np.abs(response)) for _, response in spectra]

    @cached_property
    def floor_db(self) -> float:
        """Where a plot of a stopband ends. Most of one may lie far below its peak."""
        frequencies, (gain_db, *_) = self.gains_db
        stopband = gain_db[frequencies >= min(self.stopband_edge, 1)]
        return float(max(min(stopband.max() - 40, np.percentile(stopband, 75) - 25, -40), -330))

    @cached_property
    def round_trips(self) -> list[tuple[Floats, Floats, Floats]]:
        return [responses.round_trip(one.design) for one in self.overlays]

    def curves(self, values: Sequence[Floats], marked: bool = False) -> list[Curve]:
        """One for each overlay. With few points, `marked` ones show each."""
        marker = "o" if marked and len(values[0]) <= _MOST_MARKERS else ""
        return [
            Curve(
                one.label, one.name, own, replace(one.pen, marker=marker, marker_size=1 + 1.6 * one.pen.width)
            )
            for one, own in zip(self.overlays, values, strict=True)
        ]

    def limit(self, name: str, start: float | None = None) -> list[Level]:
        """A figure's limit, from the frequency `start` on, if it has one."""
        position = None if start is None else start * self.nyquist
        return [Level(self.limits[name], start=position)] if name in self.limits else []

    @property
    def nyquist(self) -> float:
        """π, in the unit of frequency."""
        return self.sample_rate_hz / 2 if self.sample_rate_hz else 1

    def over_frequency(self, frequencies: Floats, upto: float, *panels: Panel) -> Chart:
        """A chart of the points up to `upto`, thinned so that no peak is lost, nor the stopband's edge."""
        count, end = int(np.searchsorted(frequencies, upto)) + 1, upto * self.nyquist
        kept = extremes([curve.values[:count] for panel in panels for curve in panel.curves], _POINTS)
        kept = np.union1d(kept, np.flatnonzero(frequencies[:count] == self.stopband_edge))
        axis = Axis("Frequency (× π rad/sample)", "frequency_pi_rad_per_sample", (0, end))
        if self.sample_rate_hz:
            size, unit = hertz_unit(end)
            axis = Axis(f"Frequency ({unit})", "frequency_hz", (0, end), 1 / size)
        thinned = [
            replace(panel, curves=[replace(curve, values=curve.values[kept]) for curve in panel.curves])
            for panel in panels
        ]
        return Chart(axis, frequencies[kept] * self.nyquist, thinned)

    def time_axis(self, quantity: str, longest_samples: float) -> tuple[Axis, float]:
        """In samples or in milliseconds, and what one sample is in its unit."""
        column = quantity.lower().replace(" ", "_")
        if not self.sample_rate_hz:
            return Axis(f"{quantity} (samples)", f"{column}_samples"), 1
        sample_ms = 1000 / self.sample_rate_hz
        scale, unit = (1, "ms") if longest_samples * sample_ms >= 0.01 else (1000, "µs")
        return Axis(f"{quantity} ({unit})", f"{column}_ms", scale=scale), sample_ms


def prototype(bank: PlottedBank) -> Chart:
    caption = "The prototype: the low-pass filter of which every band's filter is a shifted copy."
    chart = _prototype_upto(bank, 1, caption)
    # Among many bands, the passband would hide behind the axis.
    return replace(chart, x=replace(chart.x, span=(-0.01 * bank.nyquist, bank.nyquist)))


def transition(bank: PlottedBank) -> Chart:
    caption = "The prototype's fall from passband to stopband. It decides how far a band overlaps the next."
    return _prototype_upto(bank, min(2.5 * bank.stopband_edge, 1), caption)


def _prototype_upto(bank: PlottedBank, upto: float, caption: str) -> Chart:
    frequencies, gains_db = bank.gains_db if upto == 1 else _zoomed_db(bank, upto)
    # A stopband's peak is often at its very edge, on the slope.
    edge = min(bank.stopband_edge, 1)
    if edge not in frequencies:
        place = int(np.searchsorted(frequencies, edge))
        frequencies = np.insert(frequencies, place, edge)
        at_edge = [
            _relative_db(responses.gains_at(one.design.prototype.taps, [0, edge]))[1] for one in bank.overlays
        ]
        gains_db = [
            np.insert(gain_db, place, level) for gain_db, level in zip(gains_db, at_edge, strict=True)
        ]
    levels = [] if _limit_binds_bands(bank) else bank.limit("stopband_db", edge)
    top_db = max(float(gain_db.max()) for gain_db in gains_db) + 8
    y = Axis("Gain (dB)", "gain_db", (bank.floor_db, top_db))
    return bank.over_frequency(frequencies, upto, Panel(y, bank.curves(gains_db), caption, levels))


def passband(bank: PlottedBank) -> Chart:
    design = bank.design
    band_edge = 1 / (2 * design.bands)
    frequencies, gains_db = _zoomed_db(bank, band_edge)
    y, upto = Axis("Gain (dB)", "gain_db"), band_edge
    caption = (
        "The prototype's passband, close up, as far as the band's edge. Neighbours cross there, near −3 dB."
    )
    flat = frequencies <= (1 - design.rolloff) * band_edge
    if flat.mean() > 0.1:
        ripple_db = max(1e-9, *(float(np.abs(gain_db[flat]).max()) for gain_db in gains_db))
        fallen = frequencies[gains_db[0] < -4 * ripple_db]
        y, upto = replace(y, span=(-3 * ripple_db, 2 * ripple_db)), float(fallen.min(initial=band_edge))
        caption = "The ripple in the prototype's passband, close up."
    levels = [replace(one, value=20 * np.log10(1 + one.value)) for one in bank.limit("overshoot")]
    return bank.over_frequency(frequencies, upto, Panel(y, bank.curves(gains_db), caption, levels))


def impulse(bank: PlottedBank) -> Chart:
    taps = [one.design.prototype.taps for one in bank.overlays]
    x, sample = bank.time_axis("Time", len(taps[0]))
    caption = f"The prototype's impulse response: its {len(taps[0]):,} taps."
    panel = Panel(Axis("Amplitude", "tap"), bank.curves(taps, marked=True), caption)
    return Chart(
        replace(x, whole=not bank.sample_rate_hz), np.arange(len(taps[0]), dtype=float) * sample, [panel]
    )


def group_delay(bank: PlottedBank) -> Chart:
    upto = 1 / (2 * bank.design.bands)
    found = [responses.group_delay(one.design.prototype.taps, upto) for one in bank.overlays]
    delays = [delay for _, delay in found]
    known = np.concatenate(delays)
    known = known[np.isfinite(known)] if np.isfinite(known).any() else np.zeros(1)
    low, high = float(known.min()), float(known.max())
    y, sample = bank.time_axis("Group delay", high)
    is_constant = high - low < 1e-6
    margin = 1 if is_constant else 0.1 * (high - low)
    y = replace(y, span=((low - margin) * sample, (high + margin) * sample))
    caption = "The delay of one filter, from the centre of its band to the edge."
    caption += " It is constant: the prototype has linear phase." * is_constant
    return bank.over_frequency(
        found[0][0], upto, Panel(y, bank.curves([d * sample for d in delays]), caption)
    )


def bands(bank: PlottedBank) -> Chart:
    """The band filters' magnitudes, of the last overlay alone: those of several would hide one another."""
    last, count = bank.overlays[-1], bank.design.bands
    shown = min(count, bank.shown_bands)
    curves = []
    for band in range(shown):
        frequencies, response = responses.spectrum(
            last.design.filters("analysis", [band])[0], shown / count, 16
        )
        pen = Pen(_BAND_COLOURS[band % len(_BAND_COLOURS)], 0.9)
        curves.append(Curve("", f"band_{band}", _decibels(np.abs(response)), pen))
    levels = bank.limit("band_stopband_db") or bank.limit("stopband_db") * _limit_binds_bands(bank)
    which = f"all {count}" if shown == count else f"the first {shown} of the {count}"
    caption = f"The analysis filters of {which} bands ({last.label}). Band 0 is the lowest."
    y = Axis("Gain (dB)", "gain_db", (bank.floor_db, max(float(one.values.max()) for one in curves) + 8))
    return bank.over_frequency(frequencies, shown / count, Panel(y, curves, caption, levels))


def distortion(bank: PlottedBank) -> Chart:
    levels = bank.limit("distortion")
    y, what = (
        Axis("Error in gain and phase", "error_linear"),
        "gain and phase of analysis, then synthesis, are from ideal",
    )
    if bank.design.delay == bank.design.prototype.order:
        y, what = Axis("Gain − 1", "gain_error_linear"), "gain of analysis, then synthesis, is from 1"
        levels += [Level(-level.value, "") for level in levels]
    curves = bank.curves([error for _, error, _ in bank.round_trips])
    return _across_a_band(bank, Panel(y, curves, f"Distortion: how far the {what}.", levels))


def aliasing(bank: PlottedBank) -> Chart:
    caption = "Aliasing: the largest false tone that analysis and synthesis add to a tone, at equal gains."
    aliases = [alias for _, _, alias in bank.round_trips]
    return _across_a_band(
        bank, _peaks_panel(bank, "Largest alias", aliases, caption, bank.limit("aliasing_db"))
    )


def _across_a_band(bank: PlottedBank, panel: Panel) -> Chart:
    is_nonlinear = bank.design.prototype.structure == "frm-nonlinear"
    where = (
        "The worst of all bands, drawn over the first." if is_nonlinear else "It is the same in every band."
    )
    panel = replace(panel, caption=f"{panel.caption} {where}")
    return bank.over_frequency(bank.round_trips[0][0], 1 / bank.design.bands, panel)


def interference(bank: PlottedBank) -> Chart:
    frequencies, isi, ici = zip(*(responses.interference(one.design) for one in bank.overlays), strict=True)
    means_db = [_decibels(np.sqrt(np.trapezoid(gain**2) / (len(gain) - 1))) for gain in isi]
    means = [
        Curve("", f"{one.name}_mean", np.full(len(isi[0]), mean_db), replace(one.pen, width=0.7))
        for one, mean_db in zip(bank.overlays, means_db, strict=True)
    ]
    caption = (
        "Intersymbol interference (ISI): what the symbols of the worst band do to one another. "
        "A level line marks its mean power, which is isi_db."
    )
    own = _peaks_panel(
        bank, "ISI", isi, caption, [replace(one, label="limit of the mean") for one in bank.limit("isi_db")]
    )
    caption = "Interchannel interference (ICI): what all other bands leak into one. Its peak is ici_db."
    panels = (
        replace(own, curves=[*own.curves, *means]),
        _peaks_panel(bank, "ICI", ici, caption, bank.limit("ici_db")),
    )
    return bank.over_frequency(frequencies[0], 1 / bank.design.bands, *panels)


def _peaks_panel(
    bank: PlottedBank, name: str, gains: Sequence[Floats], caption: str, levels: list[Level]
) -> Panel:
    """In decibels, down to well under the lowest curve's peak."""
    gains_db = [_decibels(gain) for gain in gains]
    peaks = [float(gain_db.max()) for gain_db in gains_db]
    y = Axis(
        f"{name} (dB)",
        f"{name.split()[-1].lower()}_db",
        (min(peaks) - 35, max(peaks) + 5 + np.ptp(peaks) / 20),
    )
    return Panel(y, bank.curves(gains_db), caption, levels)


def _limit_binds_bands(bank: PlottedBank) -> bool:
    """The stopband's limit of the nonlinear-phase bank is on its band filters, not on its prototype."""
    return bank.design.prototype.structure == "frm-nonlinear"


def _zoomed_db(bank: PlottedBank, upto: float) -> tuple[Floats, list[Floats]]:
    spectra = [responses.spectrum(one.design.prototype.taps, upto) for one in bank.overlays]
    return spectra[0][0], [_relative_db(np.abs(response)) for _, response in spectra]


def _relative_db(gain: Floats) -> Floats:
    return _decibels(gain / max(gain[0], 1e-20))


def _decibels(gain: Floats) -> Floats:
    return np.asarray(20 * np.log10(np.maximum(gain, 1e-20)))


BANK_VIEWS: dict[str, Callable[[PlottedBank], Chart]] = {
    "prototype": prototype,
    "transition": transition,
    "passband": passband,
    "bands": bands,
    "impulse": impulse,
    "group-delay": group_delay,
    "distortion": distortion,
    "aliasing": aliasing,
    "interference": interference,
}
