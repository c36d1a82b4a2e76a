"""The stopband level and the passband ripple of the analysis filters themselves."""

from collections.abc import Iterator

import numpy as np
from scipy import fft

from fbhw.arrays import Complexes, Floats
from fbhw.bank.design import Design
from fbhw.bank.figures.spectrum import grid_size, largest_sum, polyphase, sweep

_MOST_TAPS_ONE_BY_ONE = 1_000_000


def level_and_ripple(design: Design) -> tuple[float, float]:
    """The highest stopband and the largest passband ripple of any analysis filter, as amplitudes.

    They are δs and δc of Rosenbaum 2007, equation (25). The transform is taken to be exact.
    """
    bands, taps = design.bands, design.prototype.taps
    on_grid = bands & (bands - 1) == 0
    if not on_grid and bands * len(taps) <= _MOST_TAPS_ONE_BY_ONE:
        return measure_one_by_one(design.filters("analysis"), design.rolloff)

    # Band m is Q(ω − ω_m) + Q(ω + ω_m): two values of one response, an odd number of band widths apart.
    half, level, ripple = design.rolloff / 2, 0.0, 0.0
    for offsets, response in _shifted_responses(design, on_grid):
        distance = np.abs((offsets[:, None] + np.arange(4 * bands) + bands) % (2 * bands) - bands)
        stopped = distance >= 0.5 + half - 1e-12
        # A point outside the stopband gives way to a copy of one inside, which changes no maximum.
        sides = []
        for parity in (0, 1):
            inside, values = stopped[:, parity::2], response[:, parity::2]
            spare = np.take_along_axis(values, inside.argmax(axis=1)[:, None], axis=1)
            sides.append(np.where(inside, values, spare))
        rows = stopped[:, ::2].any(axis=1) & stopped[:, 1::2].any(axis=1)
        level = largest_sum(sides[0][rows, :bands], sides[1][rows], level)

        errors = np.abs(np.abs(response[:, :1] + response[:, 1::2]) - 1)
        inner, outer = offsets <= 0.5 - half + 1e-12, offsets >= half - 0.5 - 1e-12
        ripple = max(ripple, errors[inner].max(initial=0), errors[outer, bands - 1 :: bands].max(initial=0))
    return level, float(ripple)


def _shifted_responses(design: Design, on_grid: bool) -> Iterator[tuple[Floats, Complexes]]:
    """Chunks of x in [0, ½] and Q[x, u] = Σ p[n]·exp(−jπ(x + u)(n + offset) / M), for u from 0 to 4M − 1."""
    bands, twice_offset = design.bands, design.carrier("analysis").twice_offset
    by_row = polyphase(design.prototype.taps, 2 * bands)
    times = np.arange(2 * bands) + twice_offset / 2
    turn = np.exp(-0.5j * np.pi * (np.arange(4 * bands) * twice_offset % (4 * bands)) / bands)

    def spread(angles: Floats, values: Complexes) -> tuple[Floats, Complexes]:
        values = values * np.exp(-0.5j * np.outer(angles, times) / bands)
        return angles / (2 * np.pi), np.tile(fft.fft(values, axis=1), 2) * turn

    for chunk in sweep(by_row, grid_size(len(design.prototype.taps) / (2 * bands))):
        yield spread(*chunk)
    if not on_grid:  # among so many bands, a common grid comes as near as it likes to some band's edge
        edge = np.array([np.pi * abs(design.rolloff % 2 - 1)])
        yield spread(edge, np.asarray(np.exp(-1j * np.outer(edge, np.arange(len(by_row)))) @ by_row))


def measure_one_by_one(filters: Floats, rolloff: float) -> tuple[float, float]:
    """Level and ripple of any bands × taps filters."""
    bands, size = len(filters), grid_size(filters.shape[1])
    position = np.linspace(0, bands, size // 2 + 1)
    level = ripple = 0.0
    for band, taps in enumerate(filters):
        gain = np.abs(fft.rfft(taps, size))
        below = np.searchsorted(position, band - rolloff / 2, side="right")
        above = np.searchsorted(position, band + 1 + rolloff / 2)
        start = np.searchsorted(position, band + rolloff / 2) if band else 0
        end = np.searchsorted(position, band + 1 - rolloff / 2, side="right") if band < bands - 1 else None
        level = max(level, gain[:below].max(initial=0), gain[above:].max(initial=0))
        ripple = max(ripple, np.abs(gain[start:end] - 1).max(initial=0))
    return float(level), float(ripple)
