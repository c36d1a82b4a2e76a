"""The figures of merit, by brute force on any filters. Levels are in dB, and lower is better for all."""

import numpy as np

from definition import bank

POINTS_PER_TAP = 64
MOST_TAPS_IN_ALL = 200_000


def _db(amplitude):
    return float(20 * np.log10(max(amplitude, 1e-20)))


def _points(taps):
    """A power of two."""
    return 1 << int(np.ceil(np.log2(POINTS_PER_TAP * taps)))


def stopband_figures(prototype, edge):
    """Of the prototype alone. `edge` is in units of π, and is always one of the points."""
    gain = np.abs(np.fft.rfft(prototype, _points(len(prototype))))
    angles = np.linspace(0, np.pi, len(gain))
    beyond = angles > np.pi * edge
    stopband = np.append(abs(np.polyval(prototype, np.exp(1j * np.pi * edge))), gain[beyond])
    return {
        "stopband_db": _db(stopband.max() / gain[0]),
        "overshoot": float(gain.max() / gain[0] - 1),
        "stopband_energy": float(np.trapezoid(stopband**2, np.append(np.pi * edge, angles[beyond]))),
    }


def band_figures(analysis, rolloff):
    """Band m spans m to m + 1 band widths, with a transition `rolloff` wide about each inner edge."""
    gains = np.abs(np.fft.rfft(analysis, _points(analysis.shape[1])))
    bands, place = len(analysis), np.linspace(0, len(analysis), gains.shape[1])
    leaks, ripples = [0.0], [0.0]
    for band, gain in enumerate(gains):
        leaks += [*gain[place <= band - rolloff / 2], *gain[place >= band + 1 + rolloff / 2]]
        lowest = band + rolloff / 2 if band > 0 else 0
        highest = band + 1 - rolloff / 2 if band < bands - 1 else bands
        ripples += [*np.abs(gain[(lowest <= place) & (place <= highest)] - 1)]
    return {"band_stopband_db": _db(max(leaks)), "band_ripple": float(max(ripples))}


def bank_figures(analysis, synthesis):
    """Of analysis then synthesis (distortion, aliasing), and of synthesis then analysis (interference)."""
    bands = len(analysis)
    shift = _points(analysis.shape[1] / bands)  # points in 2π/M
    forward, backward = np.fft.fft(analysis, bands * shift), np.fft.fft(synthesis, bands * shift)

    # What comes out is the input through Σ F(ω)·H(ω), and its copy 2πi/M away through Σ F(ω)·H(ω − 2πi/M).
    wanted = np.sum(backward * forward, axis=0)
    aliases = np.abs([np.sum(backward * np.roll(forward, i * shift, 1), axis=0) for i in range(1, bands)])
    delay = int(np.abs(np.fft.ifft(wanted)).argmax())
    undelayed = wanted * np.exp(2j * np.pi * delay * np.fft.fftfreq(len(wanted)))

    # Each receiver hears one symbol from every sender, sampled once a frame, in step with the delay.
    between_symbols, between_channels = [], []
    for receiver in range(bands):
        heard = bands * np.fft.ifft(backward * forward[receiver]).real[:, delay % bands :: bands]
        symbol = np.arange(shift) == delay // bands
        between_symbols.append(np.linalg.norm(heard[receiver] - symbol))
        others = np.fft.rfft(heard[np.arange(bands) != receiver])
        between_channels.append(np.linalg.norm(others, axis=0).max())

    return {
        "delay": delay,
        "distortion": float(np.abs(np.abs(wanted) - 1).max()),
        "distortion_pp": float(np.ptp(np.abs(wanted))),
        "distortion_complex": float(np.abs(undelayed - 1).max()),
        "aliasing": float(aliases.max()),
        "aliasing_db": _db(aliases.max()),
        "aliasing_total": float(np.linalg.norm(aliases, axis=0).max()),
        "isi_db": _db(max(between_symbols)),
        "ici_db": _db(max(between_channels)),
    }


def is_small(design):
    """Whether brute force can judge it."""
    return design["bands"] * len(bank.prototype(design)) <= MOST_TAPS_IN_ALL


def design_figures(design, rolloff):
    analysis, synthesis = bank.filters(design)
    own = stopband_figures(bank.prototype(design), (1 + rolloff) / (2 * design["bands"]))
    return own | bank_figures(analysis, synthesis) | band_figures(analysis, rolloff)
