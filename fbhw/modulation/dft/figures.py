"""The figures of a DFT bank, as amplitudes: with an ideal transform, and with a quantised one."""

from collections.abc import Iterator

import numpy as np
from scipy import fft

from fbhw.arrays import Complexes, Floats
from fbhw.bank.design import Design
from fbhw.bank.figures.spectrum import (
    POINTS_PER_TAP,
    grid_size,
    polyphase,
    power_response,
    response_at,
    sweep,
)

_CHUNK_POINTS = 1 << 19


def level_and_ripple(design: Design) -> tuple[float, float]:
    """The peak of a band's stopband, and the largest error in the gain of its passband."""
    taps, layout = design.prototype.taps, design.layout
    gain = np.sqrt(power_response(taps))
    at_edges = np.abs(
        [response_at(taps, np.pi * edge) for edge in (layout.passband_edge, layout.stopband_edge)]
    )
    return _extremes(design, gain[None], np.linspace(0, 1, len(gain)), at_edges[None, :1], at_edges[None, 1:])


def built_level_and_ripple(design: Design, transform: Complexes) -> tuple[float, float]:
    """Of the worst band, with `transform` in place of the analysis side's matrix."""
    taps, layout, carrier = design.prototype.taps, design.layout, design.carrier("analysis")
    gains, index, size = transform * carrier.matrix().conj(), np.arange(len(taps)), grid_size(len(taps))
    edges = np.outer([layout.passband_edge, layout.stopband_edge], [1, -1])
    waves, away = np.exp(-1j * np.pi * np.outer(index, edges)), np.abs(fft.fftfreq(size, 0.5))
    found, step = [], max(_CHUNK_POINTS // size, 1)
    # A row that ends half a frame sooner has the same bins half way round.
    for turn in range(0, design.bands, layout.hop):
        bins = (carrier.fold(index)[0] + turn) % design.bands
        for start in range(0, design.bands, step):
            filters = gains[start : start + step, bins] * taps
            at_edges = np.abs(filters @ waves)
            found.append(
                _extremes(design, np.abs(fft.fft(filters, size)), away, at_edges[:, :2], at_edges[:, 2:])
            )
        if np.allclose(gains, np.roll(gains, layout.hop, axis=1), rtol=0, atol=1e-13):
            break
    level, ripple = np.max(found, axis=0)
    return float(level), float(ripple)


def _extremes(
    design: Design, gain: Floats, away: Floats, passing: Floats, stopping: Floats
) -> tuple[float, float]:
    """`gain` is at the frequencies `away` from the centre, and the last two are at the edges themselves."""
    level = gain.max(initial=stopping.max(), where=away >= design.layout.stopband_edge)
    errors = np.abs(np.c_[gain[:, away <= design.layout.passband_edge], passing] - 1)
    return float(level), float(errors.max())


def summed_gain(design: Design) -> float:
    """The most that the sizes of all the bands' responses add up to, at any one frequency."""
    components = polyphase(design.prototype.taps, design.bands)
    phase, most = np.arange(design.bands), 0.0
    for angles, values in sweep(components, grid_size(len(components), 16)):
        responses = fft.fft(values * np.exp(-1j * np.outer(angles, phase) / design.bands), overwrite_x=True)
        most = max(most, float(np.abs(responses).sum(axis=1).max()))
    return 1.02 * most  # for a peak between two points


def lagged_products(design: Design, period: int, step: int) -> Floats:
    """Σ p[n]·p[D + lag − n] over each n modulo `period`, as lags × phases.

    The lags are the multiples of `step`, which must divide `period` or be a multiple of it. Lag 0 is the
    middle row.
    """
    taps, unit = design.prototype.taps, min(period, step)
    first, second = polyphase(taps, unit), polyphase(taps[::-1], unit)
    count, size = len(first), fft.next_fast_len(2 * len(first), real=True)
    lags = np.arange(-((count - 1) * unit // step), (count - 1) * unit // step + 1) * (step // unit)
    partner, parts = fft.rfft(second, size, axis=0).conj(), []
    for part in range(period // unit):
        own = first * (np.arange(count) % (period // unit) == part)[:, None]
        parts.append(fft.irfft(fft.rfft(own, size, axis=0) * partner, size, axis=0)[lags])
    return np.hstack(parts)


def alias_terms(design: Design, points_per_tap: int = POINTS_PER_TAP) -> Iterator[tuple[Floats, Complexes]]:
    """Angles from 0 to π, for half a band, and at each a round trip's gain and its aliases. In chunks."""
    hop = design.layout.hop
    products = design.bands * lagged_products(design, hop, design.bands)
    size = grid_size(len(design.prototype.taps) / design.bands, points_per_tap)
    for angles, values in sweep(products, size):
        yield angles, fft.fft(values, axis=1) * np.exp(1j * angles * (len(products) // 2))[:, None]


def distortion_and_aliasing(design: Design) -> tuple[float, float]:
    distortion = aliasing = 0.0
    for _, terms in alias_terms(design):
        sizes = np.abs(terms)
        distortion = max(distortion, float(np.abs(sizes[:, 0] - 1).max()))
        aliasing = max(aliasing, float(sizes[:, 1:].max(initial=0)))
    return distortion, aliasing


def built_distortion_and_aliasing(
    design: Design, analysis: Complexes, synthesis: Complexes
) -> tuple[float, float]:
    """With these matrices. The round trip then repeats only once a frame, and so has M − 1 aliases.

    Output n has, of the input m samples earlier, the filters' products times what the two transforms pass
    from that sample's bin to its own.
    """
    bands, hop, taps = design.bands, design.layout.hop, design.prototype.taps
    passed, length = synthesis.T @ analysis, 2 * len(taps) - 1
    size = fft.next_fast_len(length, real=True)
    combs = taps * (np.arange(len(taps)) % hop == np.arange(hop)[:, None])
    products = hop * fft.irfft(fft.rfft(combs, size) * fft.rfft(taps, size), size)[:, :length]
    output, age = np.arange(bands)[:, None], np.arange(length) - (hop - 1)
    kernel = (
        np.tile(products, (bands // hop, 1))
        * passed[(output - design.delay_samples) % bands, (output - age) % bands]
    )
    responses = fft.fft(kernel, axis=0, norm="forward")
    # The same points as the ideal figures have, so that an exact transform gives those.
    size = bands * grid_size(len(taps) / bands)
    distortion, aliasing = float(np.abs(np.abs(fft.fft(responses[0], size)) - 1).max()), 0.0
    ceilings = np.abs(responses).sum(axis=1)
    for alias in 1 + np.argsort(-ceilings[1:]):
        if ceilings[alias] <= aliasing:
            break
        aliasing = max(aliasing, float(np.abs(fft.fft(responses[alias], size)).max()))
    return distortion, aliasing


def interference(design: Design) -> tuple[Floats, Floats, Floats]:
    """Of synthesis and then analysis, lined up on the peak: angles from 0 to π at a band's rate, and at each
    the error in a band's own gain, and the root sum of squares of all the other bands' gains into it.
    """
    bands, hop = design.bands, design.layout.hop
    products = hop * lagged_products(design, bands, hop)
    size = grid_size(len(products) / 2, 16)
    own, others = np.empty((2, size // 2 + 1))
    for angles, values in sweep(products, size):
        index, mean = (
            np.rint(angles * size / (2 * np.pi)).astype(np.int64),
            values.mean(axis=1, keepdims=True),
        )
        own[index] = np.abs(bands * mean[:, 0] * np.exp(1j * angles * (len(products) // 2)) - 1)
        others[index] = np.sqrt(bands) * np.linalg.norm(values - mean, axis=1)
    return np.linspace(0, np.pi, len(own)), own, others


def unequal_gain_aliasing(design: Design) -> float:
    """The peak of the worst alias, for the worst gains from 0 to 1 on the bands."""
    bands, layout = design.bands, design.layout
    steps = grid_size(len(design.prototype.taps) / bands, 16)
    responses = fft.fft(design.prototype.taps, bands * steps).reshape(bands, steps)[:, : steps // 2 + 1].T
    turns = np.exp(2j * np.pi * np.arange(bands) * design.delay / bands)
    # The sum of the terms' sizes shows where the aliases may be large, and only there are their phases added.
    ceilings = fft.irfft(np.abs(fft.rfft(np.abs(responses))) ** 2, bands)[:, layout.rows :: layout.rows]
    directions, worst = np.exp(2j * np.pi * np.arange(32) / 32)[:, None], 0.0
    for place in np.argsort(-ceilings.ravel())[:256].tolist():
        point, alias = divmod(place, ceilings.shape[1])
        terms = turns * responses[point] * np.roll(responses[point], layout.rows * (alias + 1))
        worst = max(worst, float(np.abs((terms * ((terms * directions).real > 0)).sum(axis=1)).max()))
    return worst
