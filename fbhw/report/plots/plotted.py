"""What the views of a bank share: its designs and their pens, its limits, and the units of its axes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from fbhw.arrays import Floats
from fbhw.bank.design import Design
from fbhw.modulation import modulation_of
from fbhw.report.plots import responses
from fbhw.report.plots.chart import Axis, Chart, Colour, Panel, Pen, Plotline, Threshold, extremes
from fbhw.report.text.wording import hertz_unit, marked
from fbhw.results.bank import Heading

_POINTS = 4000
_MOST_MARKERS = 64
_WIDTH_COLOURS = (Colour.GREY, Colour.PINK, Colour.GREEN, Colour.QUANTIZED)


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
    heading: Heading
    shown_bands: int = 8

    @classmethod
    def of(cls, design: Design, quantized: Design | Mapping[int, Design] | None, heading: Heading) -> Self:
        """`quantized` is a build's design, or a study's few by their coefficient bits."""
        overlays = [Overlay("floating point", "floating_point", design, Pen(Colour.FLOAT, layer=3))]
        if isinstance(quantized, Design):
            overlays.append(Overlay("quantised", "quantized", quantized, Pen(Colour.QUANTIZED, 2.4)))
        elif quantized:
            for (bits, one), colour in zip(quantized.items(), _WIDTH_COLOURS[-len(quantized) :], strict=True):
                overlays.append(Overlay(f"{bits} bits", f"quantized_{bits}_bits", one, Pen(colour)))
        return cls(overlays, heading)

    @property
    def design(self) -> Design:
        return self.overlays[0].design

    @property
    def prototypes(self) -> list[Floats]:
        return [one.design.prototype.taps for one in self.overlays]

    @property
    def is_nonlinear(self) -> bool:
        """Then bands differ, and the stopband's limit is on their filters, not on the prototype."""
        return self.design.prototype.structure == "frm-nonlinear"

    @property
    def is_two_sided(self) -> bool:
        return self.design.layout.sample_parts > 1

    def gains_upto(self, upto: float, points_per_tap: int = 32) -> tuple[Floats, list[Floats]]:
        """Frequencies, and each prototype's gain there in decibels, relative to DC."""
        spectra = [responses.spectrum(taps, upto, points_per_tap) for taps in self.prototypes]
        return spectra[0][0], [responses.relative_db(np.abs(response)) for _, response in spectra]

    @cached_property
    def gains_db(self) -> tuple[Floats, list[Floats]]:
        return self.gains_upto(1, 64)

    @cached_property
    def floor_db(self) -> float:
        """Where a plot of a stopband ends. Most of one may lie far below its peak."""
        frequencies, (gain_db, *_) = self.gains_db
        stopband = gain_db[frequencies >= min(self.design.layout.stopband_edge, 1)]
        return float(max(min(stopband.max() - 40, np.percentile(stopband, 75) - 25, -40), -330))

    @cached_property
    def round_trips(self) -> list[tuple[Floats, Floats, Floats]]:
        return [modulation_of(one.design).round_trip_curves() for one in self.overlays]

    def curves(self, values: Sequence[Floats], each_point: bool = False) -> list[Plotline]:
        """One for each overlay. `each_point` puts a marker on each, if they are few."""
        marker = "o" if each_point and len(values[0]) <= _MOST_MARKERS else ""
        pens = (replace(one.pen, marker=marker, marker_size=1 + 1.6 * one.pen.width) for one in self.overlays)
        drawn = zip(self.overlays, values, pens, strict=True)
        return [Plotline(one.label, one.name, own, pen) for one, own, pen in drawn]

    def limit(self, name: str, start: float | None = None, label: str = "limit") -> list[Threshold]:
        """A figure's limit, from the frequency `start` on, if it has one."""
        position = None if start is None else start * self.nyquist
        label, limits = marked(label, name, self.heading.default_limits), self.heading.limits
        return [Threshold(limits[name], label, position)] if name in limits else []

    @property
    def nyquist(self) -> float:
        """π, in the unit of frequency."""
        return self.heading.sample_rate_hz / 2 if self.heading.sample_rate_hz else 1

    def over_frequency(self, frequencies: Floats, upto: float, *panels: Panel) -> Chart:
        """A chart of the points up to `upto`, thinned so that no peak is lost, nor the stopband's edge.

        A complex signal has negative frequencies too: curves that start at 0 are mirrored there.
        """
        count, end = int(np.searchsorted(frequencies, upto)) + 1, upto * self.nyquist
        peaks = [extremes(curve.values[:count], _POINTS) for panel in panels for curve in panel.curves]
        edge = np.flatnonzero(frequencies[:count] == self.design.layout.stopband_edge)
        kept = np.union1d(np.concatenate(peaks), edge)
        axis = Axis("Frequency (× π rad/sample)", "frequency_pi_rad_per_sample", (0, end))
        if self.heading.sample_rate_hz:
            size, unit = hertz_unit(end)
            axis = Axis(f"Frequency ({unit})", "frequency_hz", (0, end), 1 / size)
        thinned = [
            replace(panel, curves=[replace(curve, values=curve.values[kept]) for curve in panel.curves])
            for panel in panels
        ]
        if frequencies[0] < 0:
            axis = replace(axis, span=(frequencies[0] * self.nyquist, end))
        chart = Chart(axis, frequencies[kept] * self.nyquist, thinned)
        return chart.mirrored() if self.is_two_sided and frequencies[0] == 0 else chart

    def time_axis(self, quantity: str, longest_samples: float) -> tuple[Axis, float]:
        """In samples or in time, and what one sample is in the unit of its column."""
        column = quantity.lower().replace(" ", "_")
        if not self.heading.sample_rate_hz:
            return Axis(f"{quantity} (samples)", f"{column}_samples"), 1
        sample_ms = 1000 / self.heading.sample_rate_hz
        units = ((1, "ms"), (1e3, "µs"))
        scale, unit = next((one for one in units if longest_samples * sample_ms * one[0] >= 0.5), (1e6, "ns"))
        return Axis(f"{quantity} ({unit})", f"{column}_ms", scale=scale), sample_ms
