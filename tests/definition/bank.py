"""A design file's filters, and what a bank of them does to a signal. `design` is the file's JSON object."""

import numpy as np


def prototype(design):
    """p = base↑L ∗ first mask + complement↑L ∗ second mask."""
    stored = design["prototype"]
    if stored["structure"] == "direct":
        return np.array(stored["taps"], dtype=float)
    step, masks, order = stored["interpolation"], np.array(stored["masks"]), len(stored["base"]) - 1
    taps = np.zeros(step * order + masks.shape[1])
    for i, tap in enumerate(stored["base"]):
        complement = tap * (-1) ** i if stored["structure"] == "frm-nonlinear" else (2 * i == order) - tap
        taps[step * i : step * i + masks.shape[1]] += np.array([tap, complement])[: len(masks)] @ masks
    return taps


def complex_filters(design):
    """Analysis and synthesis, each bands × taps: the prototype, moved up to the middle of each band."""
    taps, bands, delay = prototype(design), design["bands"], design["delay"]
    time = np.arange(len(taps))
    analysis, synthesis = [], []
    for band in range(bands):
        centre = np.pi * (band + 0.5) / bands
        if design["prototype"]["structure"] == "frm-nonlinear":
            mask_order = len(design["prototype"]["masks"][0]) - 1
            analysis.append(2 * taps * np.exp(1j * centre * (time - mask_order / 2)))
            synthesis.append(analysis[-1][::-1])
        elif design["modulation"] == "mpeg":
            sign = (-1) ** (delay // (2 * bands))
            analysis.append(2 * taps * np.exp(1j * centre * (time - bands / 2)))
            synthesis.append(2 * sign * taps * np.exp(1j * centre * (time + bands / 2)))
        else:
            moved, turn = (
                2 * taps * np.exp(1j * centre * (time - delay / 2)),
                np.exp(0.25j * np.pi * (-1) ** band),
            )
            analysis.append(moved * turn)
            synthesis.append(moved / turn)
    return np.array(analysis), np.array(synthesis)


def filters(design):
    """The same for real subbands."""
    return tuple(side.real for side in complex_filters(design))


def analyse(analysis, samples):
    """Frames × bands: filter from rest, and keep the last of every M samples."""
    bands = len(analysis)
    filtered = np.stack([np.convolve(samples, taps)[: len(samples)] for taps in analysis], axis=1)
    return filtered[bands - 1 :: bands]


def synthesise(synthesis, frames):
    """M samples a frame: frame k adds each band's filter, times M and its subband, from sample kM on."""
    bands, length = synthesis.shape
    signal = np.zeros(len(frames) * bands + length, dtype=np.result_type(synthesis, frames))
    for index, frame in enumerate(frames):
        signal[index * bands : index * bands + length] += bands * (frame @ synthesis)
    return signal[: len(frames) * bands]


def synthesise_complex(synthesis, frames):
    """The cosine bank and the sine bank each return the signal, so this is their mean."""
    return synthesise(synthesis, frames).real / 2
