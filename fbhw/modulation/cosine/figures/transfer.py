"""Distortion, aliasing, ISI and ICI of a bank with an exact transform, in about N·log N operations.

Σ_m c_m(s)·c_m(t) is zero unless s + t or s − t is a multiple of 2M. So each of the 2M polyphase components of
the analysis prototype meets only two of the synthesis prototype, and no band filter is ever formed.
Furtado 2005 does the same for a symmetric prototype, in equations (13) to (16).
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from scipy import fft

from fbhw.arrays import Complexes, Floats, Ints
from fbhw.bank.design import Design
from fbhw.bank.figures import spectrum
from fbhw.bank.figures.spectrum import gain_errors, grid_size, largest_sum, polyphase, sweep


@dataclass(frozen=True, eq=False)
class Cascade:
    """Filters 2·analysis[n]·c_m(n + a) and 2·synthesis[n]·c_m(n − a − delay), where a = twice_offset / 2."""

    bands: int
    delay: int
    twice_offset: int
    analysis: Floats
    synthesis: Floats

    @classmethod
    def of(cls, design: Design) -> "Cascade":
        offset = design.carrier("analysis").twice_offset
        return cls(design.bands, design.delay, offset, design.taps("analysis"), design.taps("synthesis"))

    @cached_property
    def has_cross_term(self) -> bool:
        """Whether the terms in s − t fail to cancel, as they do when both sides use one prototype."""
        opposed = (self.twice_offset + self.delay) % (2 * self.bands) == self.bands
        return not (opposed and np.array_equal(self.analysis, self.synthesis))

    def products(self, partners: Ints) -> tuple[Floats, Ints]:
        """Σ (−1)^l·analysis[n]·synthesis[k] over n ≡ r and n + k = r + partners[r] + 2Ml, as [l, r]; and l.

        Lag 0 is always among them.
        """
        own = polyphase(self.analysis, 2 * self.bands)
        index, first = _partner_taps(partners.astype(np.int64).tobytes(), len(self.synthesis))
        other = np.concatenate([self.synthesis, [0.0]])[index]
        lags = np.arange(first, first + len(own) + len(other) - 1)
        size = fft.next_fast_len(len(lags), real=True)
        sums = fft.irfft(fft.rfft(own, size, axis=0) * fft.rfft(other, size, axis=0), size, axis=0)
        return sums[: len(lags)] * (1 - 2 * (lags[:, None] % 2)), lags

    def responses(self) -> tuple[Floats, int]:
        """Each phase's main response and any cross one, over 2M², as [lag, term, r]; and the first lag."""
        bands, phase = self.bands, np.arange(2 * self.bands)
        products = [self.products(self.delay - phase)]
        if self.has_cross_term:
            products.append(self.products(self.delay + self.twice_offset + phase))
        first = min(int(lags[0]) for _, lags in products)
        stack = np.zeros((max(int(lags[-1]) for _, lags in products) - first + 1, len(products), bands))
        stack[products[0][1] - first, 0] = products[0][0][:, :bands] + products[0][0][:, bands:]
        if self.has_cross_term:
            # Phase r + M lies one lag later than phase r.
            (cross, lags), stack = products[1], np.pad(stack, ((0, 1), (0, 0), (0, 0)))
            stack[lags - first, 1] = cross[:, :bands]
            stack[lags - first + 1, 1] += cross[:, bands:]
        return stack, first

    def alias_terms(
        self, points_per_tap: int = spectrum.POINTS_PER_TAP
    ) -> Iterator[tuple[Floats, Complexes, Complexes | None]]:
        """Chunks of θ, main[θ, i] and cross[θ, j], for θ from 0 to π.

        With its delay removed, alias i at ω = (θ + 2πk) / 2M is main[θ, i] + cross[θ, (i + k) mod 2M],
        times a constant phase that is 1 for the distortion function, i = 0.
        """
        bands, phase, (stack, first) = self.bands, np.arange(2 * self.bands), self.responses()
        size = max(grid_size(len(self.analysis) / bands, points_per_tap) // 2, 1 << len(stack).bit_length())
        for angles, values in sweep(2 * bands * stack, size):
            values *= np.exp(-1j * first * angles)[:, None, None]
            main = fft.fft(values[:, 0], axis=1)
            if not self.has_cross_term:
                yield angles, main, None
                continue
            turn = np.exp(-1j * np.pi * (phase * self.twice_offset % (2 * bands)) / bands)
            late = np.exp(-1j * np.outer(angles, 2 * phase[:bands] + self.twice_offset) / (2 * bands))
            yield angles, main * turn[:bands], np.tile(fft.fft(values[:, 1] * late, axis=1), 2) * turn


@lru_cache(maxsize=8)
def _partner_taps(packed: bytes, taps: int) -> tuple[Ints, int]:
    """The taps whole periods from each partner, as [lag, r], with `taps` for none; and the first lag."""
    partners = np.frombuffer(packed, np.int64)
    period, last = len(partners), taps - 1
    rows = np.arange(min(0, -(partners.max() // period)), max(0, (last - partners.min()) // period) + 1)
    index = partners + period * rows[:, None]
    return np.where((index >= 0) & (index <= last), index, taps), int(rows[0])


def distortion_and_aliasing(cascade: Cascade, count_phase: bool) -> tuple[float, float]:
    """Peaks of |T₀ − 1|, or without `count_phase` of ||T₀| − 1|, and of every other |T_i|.

    T₀ is the gain of a round trip, and T_i its alias i: Furtado 2005, equations (11) and (12).
    """
    distortion = aliasing = 0.0
    for _, main, cross in cascade.alias_terms():
        if cross is None:
            gain, aliasing = main[:, 0], max(aliasing, float(np.abs(main[:, 1:]).max()))
        else:
            gain, aliasing = main[:, :1] + cross, largest_sum(main[:, 1:], cross, aliasing)
        distortion = max(distortion, float(np.abs(gain_errors(gain, count_phase)).max()))
    return distortion, aliasing


def worst_case_error(cascade: Cascade) -> float:
    """The most that a round trip can differ from its delayed input, for any input within ±1.

    With a cross term it is an upper bound.
    """
    responses, first = cascade.responses()
    errors = 2 * cascade.bands**2 * responses
    errors[-first, 0] -= 1
    return float(np.abs(errors).sum(axis=0).max(axis=1).sum())


def interference(cascade: Cascade) -> tuple[float, float]:
    """ISI and ICI of synthesis followed by analysis, as amplitudes: Furtado 2005, equations (8) and (9).

    Its error from band b to band a is Σ_j c_a(j)·(straight_j·c_b(j) + crossed_j·c_b(M − j)) over the bins j.
    """
    bands, half = cascade.bands, cascade.twice_offset % 2
    errors, first = _bin_errors(cascade)
    twice_bin = 2 * np.arange(bands) + half
    norms = np.where(twice_bin == 0, bands, bands / 2)
    errors[-first, 0] -= 1 / norms
    parity = 1 - 2 * (np.arange(bands) % 2)

    def over_bins(constant: Floats, cosine: Floats, sine: Floats) -> Floats:
        """Σ_j constant + cosine·cos φ + (−1)^a·sine·sin φ for each band a, with φ = (2a + 1)πj / M."""
        turn = np.exp(-0.5j * np.pi * twice_bin / bands)
        shift = np.exp(-1j * np.pi * half * np.arange(bands) / bands)
        even, odd = fft.fft(np.array([cosine, sine]) * turn, axis=-1) * shift
        return np.asarray(constant.sum(axis=-1, keepdims=True) + even.real - parity * odd.imag)

    own = over_bins(errors[:, 0], errors[:, 0], errors[:, 1]) / 2
    mirrored = np.roll(errors[:, 1, ::-1], 1 - half, axis=1)
    size = max(grid_size(len(cascade.analysis) / bands), 1 << len(errors).bit_length())
    crosstalk = 0.0
    for _, values in sweep(np.stack([errors[:, 0], mirrored, own], axis=1), size):
        straight, crossed, itself = (np.abs(values[:, part]) ** 2 for part in range(3))
        mixed = (values[:, 0] * values[:, 1].conj()).real
        whole = over_bins(norms * (straight + crossed) / 2, norms * (straight - crossed) / 2, norms * mixed)
        crosstalk = max(crosstalk, float((whole - itself).max()))
    return float(np.sqrt((own**2).sum(axis=0).max())), float(np.sqrt(crosstalk))


def _bin_errors(cascade: Cascade) -> tuple[Floats, int]:
    """The straight and the crossed response of each bin, as [frame, 2, bin], and the first frame."""
    bands, phase = cascade.bands, np.arange(2 * cascade.bands)
    products = [cascade.products(cascade.delay + shift - phase) for shift in (0, bands)]
    first = 2 * min(int(lags[0]) for _, lags in products)
    errors = np.zeros((2 * max(int(lags[-1]) for _, lags in products) - first + 2, 2, bands + 1))
    twice_t = (2 * phase + cascade.twice_offset + 2 * bands) % (4 * bands) - 2 * bands
    for odd, (by_row, lags) in enumerate(products):
        weights = 4 * bands * (np.sign(twice_t) if odd else 1)
        np.add.at(errors[:, odd], (2 * lags[:, None] + odd - first, np.abs(twice_t) // 2), by_row * weights)
    return errors[:, :, :bands].copy(), first
