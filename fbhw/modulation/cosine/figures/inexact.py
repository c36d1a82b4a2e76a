"""Figures of a bank whose transforms only approximate the cosines, as quantised ones do."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np
from scipy import fft
from scipy.sparse.linalg import LinearOperator, eigsh

from fbhw.arrays import Floats
from fbhw.bank.design import Design
from fbhw.bank.figures.spectrum import gain_errors, grid_size, polyphase, sweep
from fbhw.modulation.base import Transforms
from fbhw.modulation.cosine.figures.band_filters import measure_one_by_one
from fbhw.modulation.cosine.figures.transfer import Cascade, distortion_and_aliasing
from fbhw.spec.tables import SIDES


def measure(design: Design, transforms: Transforms, names: Collection[str]) -> dict[str, float]:
    """The figures as amplitudes, from the band filters' polyphase matrices."""
    bands, found = design.bands, {}
    analysis, synthesis = (design.filters(side, transform=transforms[side]) for side in SIDES)
    if {"band_stopband_db", "band_ripple"} & set(names):
        found["band_stopband_db"], found["band_ripple"] = measure_one_by_one(analysis, design.rolloff)
    forward, backward = {"distortion", "aliasing_db"} & set(names), {"isi_db", "ici_db"} & set(names)
    if not forward | backward:
        return found

    # With the delay padded to M − 1 modulo M, phase r of one side meets phase M − 1 − r of the other.
    padding = (-1 - design.delay) % bands
    frames = (design.delay + padding) // bands
    pair = np.array([np.pad(analysis, ((0, 0), (0, padding))), np.pad(synthesis, ((0, 0), (padding, 0)))])
    by_row = np.moveaxis(polyphase(pair, bands), 2, 0)
    size = max(grid_size(analysis.shape[1] / bands), 1 << (2 * len(by_row)).bit_length())
    phase = np.arange(bands)
    own_errors = np.zeros((size // 2 + 1, bands))
    distortion = aliasing = crosstalk = 0.0
    for angles, values in sweep(by_row, size):
        left, right = values[:, 0], values[:, 1] * np.exp(1j * frames * angles)[:, None, None]
        if forward:
            late = np.exp(-1j * np.outer(angles, phase) / bands)[:, None, :]
            cascade = (right[:, :, ::-1] / late).transpose(0, 2, 1) @ (left * late)
            aliases = fft.ifft(fft.fft(cascade, axis=2), axis=1, norm="forward")
            errors = gain_errors(aliases[:, phase, phase], design.counts_phase)
            distortion = max(distortion, float(np.abs(errors).max()))
            aliases[:, phase, phase] = 0
            aliasing = max(aliasing, float(np.abs(aliases).max()))
        if backward:
            received = bands * left @ right[:, :, ::-1].transpose(0, 2, 1)
            index = np.rint(angles * size / (2 * np.pi)).astype(int)
            own_errors[index] = np.abs(received[:, phase, phase] - 1) ** 2
            received[:, phase, phase] = 0
            crosstalk = max(crosstalk, float((np.abs(received) ** 2).sum(axis=2).max()))
    own = np.trapezoid(own_errors, axis=0).max() / (size // 2)
    found |= {"distortion": distortion, "aliasing_db": aliasing}
    return found | {"isi_db": float(np.sqrt(own)), "ici_db": float(np.sqrt(crosstalk))}


def allowances(design: Design, transforms: Transforms) -> dict[str, float]:
    """How much the transforms' errors can add to each amplitude, at the most, by Cauchy and Schwarz."""
    bands, taps = design.bands, design.prototype.taps
    left, right = (design.carrier(side).matrix() for side in SIDES)
    left_error, right_error = transforms["analysis"] - left, transforms["synthesis"] - right
    # Every singular value of an exact transform is at least √(M/2).
    first, second = (_norm(error) / np.sqrt(bands / 2) for error in (left_error, right_error))
    both = first + second + first * second

    power, aliasing = peak_power(design)
    energy_gain = power + (bands - 1) * aliasing
    components = polyphase(taps, 2 * bands)
    peak = max(float(np.abs(values).max()) for _, values in sweep(components, grid_size(len(components))))
    energy_gain = min(energy_gain, 16 * bands**2 * peak**2)
    return {
        **dict.fromkeys(("distortion", "aliasing_db"), both * power),
        **dict.fromkeys(("isi_db", "ici_db"), both * energy_gain),
        **dict.fromkeys(("band_stopband_db", "band_ripple"), first * np.sqrt(power)),
    }


def peak_power(design: Design) -> tuple[float, float]:
    """At least the peak of Σ|H_m|², and the worst alias, of a bank that synthesises with H_m reversed."""
    taps = design.prototype.taps
    matched = replace(Cascade.of(design), delay=len(taps) - 1, synthesis=taps[::-1])
    distortion, aliasing = distortion_and_aliasing(matched, count_phase=True)
    return 1 + distortion, aliasing


def _norm(matrix: Floats) -> float:
    """The largest singular value, rounded up."""
    if len(matrix) <= 64 or not matrix.any():
        return float(np.linalg.norm(matrix, 2 if matrix.any() else None))
    gram = LinearOperator(matrix.shape, lambda vector: matrix.T @ (matrix @ vector), dtype=float)
    start = np.random.default_rng(0).standard_normal(len(matrix))
    return 1.01 * float(np.sqrt(eigsh(gram, k=1, v0=start, tol=1e-3, return_eigenvectors=False)[0]))
