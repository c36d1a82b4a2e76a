"""A round trip's errors over frequency, for plots. `Modulation` says what they are."""

import numpy as np
from scipy import fft, sparse

from fbhw.arrays import Floats, Ints
from fbhw.bank.design import Design
from fbhw.bank.figures.spectrum import grid_size, largest_sum, polyphase
from fbhw.modulation.cosine.figures.transfer import Cascade

# Bands × taps that `interference_curves` works through: a fraction of a second.
_INTERFERENCE_WORK = 1 << 19


def round_trip_curves(design: Design) -> tuple[Floats, Floats, Floats]:
    """The nonlinear-phase bank's do not repeat in every band: they are the worst of all, with no sign."""
    parts = []
    for angles, main, cross in Cascade.of(design).alias_terms():
        if cross is None:
            gain, alias = main[:, :1], np.abs(main[:, 1:]).max(axis=1)
        else:
            gain = main[:, :1] + cross
            alias = np.array([largest_sum(main[[row], 1:], cross[[row]]) for row in range(len(main))])
        errors = np.abs(gain - 1) if design.counts_phase else np.abs(gain) - 1
        parts.append((angles, errors[:, 0] if cross is None else np.abs(errors).max(axis=1), alias))
    angles, error, alias = (np.concatenate(column) for column in zip(*parts, strict=True))
    places, first = np.unique(np.round(angles / (2 * np.pi), 12), return_index=True)
    # The upper half of a band mirrors the lower.
    order = np.concatenate([first, first[-2::-1]])
    return np.concatenate([places, 1 - places[-2::-1]]) / design.bands, error[order], alias[order]


def interference_curves(design: Design) -> tuple[Floats, Floats, Floats]:
    """The senders' cosines are orthogonal, so a sum over them is one over the bins, with no band filters."""
    bands, carrier, taps = design.bands, design.carrier("synthesis"), design.taps("synthesis")
    sent = polyphase(2 * bands * taps * carrier.fold(np.arange(len(taps)))[1], bands)
    size = fft.next_fast_len(4 * len(sent) + 4, real=True)
    # Even and odd frames of the prototype fall on different bins.
    odd = np.arange(len(sent))[:, None] % 2
    sent_spectra = fft.rfft(np.hstack([sent * (1 - odd), sent * odd]), size, axis=0)
    places = np.arange(2 * bands)
    onto_bins = sparse.csr_array((np.ones(2 * bands), (carrier.fold(places)[0], places)), (bands, 2 * bands))
    norms = carrier.bin_energies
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
