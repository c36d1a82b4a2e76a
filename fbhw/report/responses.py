"""The responses that a bank's plots show. Frequencies are in units of π, and gains are amplitudes.

The frequencies depend only on the number of bands and the order, so a design and its quantised twin share
them.
"""

import numpy as np
from scipy import fft, sparse

from fbhw.arrays import Floats, Ints
from fbhw.bank.design import Design
from fbhw.bank.figures.spectrum import Complexes, grid_size, largest_sum, polyphase
from fbhw.bank.figures.transfer import Cascade

_FEWEST_POINTS = 256
_POINTS_PER_TAP = 32
# Bands × taps that `interference` works through: a fraction of a second.
_INTERFERENCE_WORK = 1 << 19


def spectrum(taps: Floats, upto: float, points_per_tap: int = _POINTS_PER_TAP) -> tuple[Floats, Complexes]:
    """Evenly spaced frequencies from 0 to just past `upto`, and a filter's response at them."""
    size = grid_size(max(len(taps), 2 * _FEWEST_POINTS / upto / points_per_tap), points_per_tap)
    count = min(int(np.ceil(upto * size / 2)), size // 2) + 1
    return 2 * np.arange(count) / size, fft.rfft(taps, size)[:count].copy()


def gains_at(taps: Floats, frequencies: list[float]) -> Floats:
    return np.asarray(np.abs(np.exp(-1j * np.pi * np.outer(frequencies, np.arange(len(taps)))) @ taps))


def group_delay(taps: Floats, upto: float) -> tuple[Floats, Floats]:
    """The frequencies of `spectrum`, and the delay at each in samples. It is NaN where nothing passes."""
    middle = (len(taps) - 1) / 2
    frequencies, response = spectrum(taps, upto)
    weighted = spectrum(taps * (np.arange(len(taps)) - middle), upto)[1]
    passes = np.abs(response) > 1e-9 * np.abs(response).max()
    return frequencies, np.where(passes, middle + (weighted / np.where(passes, response, 1)).real, np.nan)


def round_trip(design: Design) -> tuple[Floats, Floats, Floats]:
    """Frequencies across the first band, and at each the distortion and the largest alias.

    The distortion is |T₀| − 1, or |T₀ − 1| where the delay is not the order, so that phase counts. Both
    repeat in every band, but for the nonlinear-phase bank, of which they are the worst over the bands,
    with no sign.
    """
    parts = []
    for angles, main, cross in Cascade.of(design).alias_terms():
        if cross is None:
            gain, alias = main[:, :1], np.abs(main[:, 1:]).max(axis=1)
        else:
            gain = main[:, :1] + cross
            alias = np.array([largest_sum(main[[row], 1:], cross[[row]]) for row in range(len(main))])
        errors = np.abs(gain) - 1 if design.delay == design.prototype.order else np.abs(gain - 1)
        parts.append((angles, errors[:, 0] if cross is None else np.abs(errors).max(axis=1), alias))
    angles, error, alias = (np.concatenate(column) for column in zip(*parts, strict=True))
    places, first = np.unique(np.round(angles / (2 * np.pi), 12), return_index=True)
    # The upper half of a band mirrors the lower.
    order = np.concatenate([first, first[-2::-1]])
    return np.concatenate([places, 1 - places[-2::-1]]) / design.bands, error[order], alias[order]


def interference(design: Design) -> tuple[Floats, Floats, Floats]:
    """Frequencies up to half the symbol rate, and at each the ISI and the ICI of synthesis, then analysis.

    The ISI is that of the band whose rms is the largest, and the ICI the largest of any band. The senders'
    cosines are orthogonal, so a sum over them is one over the transform's bins, and their filters are never
    formed.
    """
    bands, carrier, taps = design.bands, design.carrier("synthesis"), design.taps("synthesis")
    sent = polyphase(2 * bands * taps * carrier.fold(np.arange(len(taps)))[1], bands)
    size = fft.next_fast_len(4 * len(sent) + 4, real=True)
    # Even and odd frames of the prototype fall on different bins.
    odd = np.arange(len(sent))[:, None] % 2
    sent_spectra = fft.rfft(np.hstack([sent * (1 - odd), sent * odd]), size, axis=0)
    places = np.arange(2 * bands)
    onto_bins = sparse.csr_array((np.ones(2 * bands), (carrier.fold(places)[0], places)), (bands, 2 * bands))
    norms = np.where((np.arange(bands) == 0) & (not carrier.half_integer), bands, bands / 2)
    lead, fine = bands - 1 - design.delay % bands, grid_size(size, 16)

    isi, ici = np.zeros(size), np.zeros(fine // 2 + 1)
    for band in _receivers(design):
        heard = polyphase(np.pad(design.filters("analysis", [band])[0], (lead, 0)), bands)[:, ::-1]
        by_bin = onto_bins @ (np.tile(fft.rfft(heard, size, axis=0), 2) * sent_spectra).T
        cosines = carrier.matrix([band])[0]
        own = cosines @ by_bin
        crosstalk = norms @ np.abs(by_bin - np.outer(cosines / norms, own)) ** 2
        ici = np.maximum(ici, np.abs(fft.rfft(fft.fftshift(fft.irfft(crosstalk, size)), fine)))
        errors = fft.irfft(own, size) - (np.arange(size) == design.delay // bands)
        isi = max(isi, errors, key=lambda one: float(one @ one))
    return np.linspace(0, 1 / bands, len(ici)), np.abs(fft.rfft(isi, fine)), np.sqrt(ici)


def _receivers(design: Design) -> Ints:
    """Every band. Bands hardly differ, so of a large bank it is both ends, and odd and even ones between."""
    count, quarter = design.bands, max(_INTERFERENCE_WORK // len(design.prototype.taps) // 4, 2)
    if count <= 4 * quarter:
        return np.arange(count)
    ends, between = np.arange(quarter), np.linspace(quarter, count - quarter - 2, quarter).astype(np.int64)
    return np.unique([ends, between, between + 1, count - 1 - ends])
