"""A DCT of M = p·R points, for an odd prime p, as R real DFTs of p points and then p DCTs of R points.

Extend the bins x(t) as the cosines are: even in t, and changing sign every 2M. Band m is u = 2m + 1. Each bin
s of the shorter DCT has a *column* of p words, whose DFT is

    F_k(s) = Σ_j (−1)^j x(τ + 2Rj) exp(2πi·jk/p),    k = (u − p)/2 mod p, taken between ±(p − 1)/2.

Where p does not divide R, τ = p·s and v = u (the index maps of Good and Thomas). Where it does, τ = s,
v = (u − 2k)/p, and F_k takes the twiddle exp(πi·ks/M). Either way band u is Σ_s Re(F_k(s)·exp(πi·vs/2R)).
The sine at s is χ = sin(πv/2) times the cosine at R − s, so that is band v of the shorter DCT of

    z_χk(s) = Re F_k(s) − χ·Im F_k(R − s).

Word k of a column holds Re F_k and word p − k holds Im F_k. In the DCT-III, s = 0 has only real parts and
s = R only imaginary ones, so the two share a column.
"""

from dataclasses import replace

import numpy as np

from fbhw.arrays import Ints
from fbhw.bank.cosine import CosineCarrier
from fbhw.datapath.transform.kinds import RADICES
from fbhw.datapath.transform.layers import Layer, Mix, Radix, Reorder, butterflies
from fbhw.modulation.cosine.stages.power_of_two import Factorisation, power_of_two_dct
from fbhw.spec.tables import Side

# Up to this many words, every delay fits the smallest RAM, so gathering each shorter DCT's words saves none.
_MOST_SCATTERED_WORDS = 16


def factorised_dct(bands: int, half_integer: bool, side: Side) -> Factorisation:
    """The DCT-IV if the bins are `half_integer`, or else the DCT-III. Synthesis will transpose it."""
    radix = max((prime for prime in RADICES if bands % prime == 0), default=None)
    if radix is None:
        return power_of_two_dct(bands, half_integer)
    shorter = factorised_dct(bands // radix, half_integer, side)
    step = _Step(radix, shorter.bins, half_integer)
    bins, bin_signs = step.bins()
    first, middle, last = step.mirrored_sums(), step.constants(), step.crossing()

    # A butterfly ahead of constants becomes their pre-adders, where signs would spoil a short period.
    places = step.places()[:, shorter.bins]
    shorter_signs = np.empty(bands)
    shorter_signs[places] = shorter.bin_signs
    if side == "synthesis":
        first = first.transposed().scaled(bin_signs.astype(float)).transposed()
        bin_signs = np.ones_like(bin_signs)
    layers: list[Layer] = [first, *middle, last.scaled(shorter_signs)]
    if bands > max(_MOST_SCATTERED_WORDS, 2 * radix):
        layers.append(Reorder(places.ravel()))
        places = np.arange(bands).reshape(places.shape)
    layers += [layer.copied(places) for layer in shorter.layers]

    copy, band, signs = step.bands()
    words = places[copy, shorter.band_words[band]]
    return Factorisation(bins, bin_signs, layers, words, signs * shorter.band_signs[band], shorter.gain)


class _Step:
    """One radix. Columns follow one another in the frame, each next to its mirror image."""

    def __init__(self, radix: int, shorter_bins: Ints, half_integer: bool) -> None:
        columns = len(shorter_bins)
        self._radix, self._half, self._columns, self._size = radix, radix // 2, columns, radix * columns
        self._half_integer, self._twiddled = half_integer, columns % radix == 0
        mirror = (-np.arange(columns) - half_integer) % columns
        position = np.argsort(shorter_bins)
        order = np.lexsort((position, np.minimum(position, position[mirror])))
        self._starts = np.argsort(order) * radix
        self._mirror_starts = self._starts[mirror]

        # The rest have an entry for each word of the frame.
        self._twice_bin = (2 * order + half_integer).repeat(radix)
        self._slot = np.tile(np.arange(radix), columns)
        self._start = np.arange(self._size) - self._slot
        self._opposite = self._start + -self._slot % radix
        self._is_sine = self._slot > self._half
        self._harmonic = np.minimum(self._slot, radix - self._slot)

    def bins(self) -> tuple[Ints, Ints]:
        """The bin that each word starts as, and its sign."""
        twice_t = self._twice_bin * (1 if self._twiddled else self._radix)
        shared_sine = (self._twice_bin == 0) & self._is_sine
        turn = np.where(shared_sine, self._harmonic, self._slot)
        twice_t = np.where(shared_sine, 2 * self._size, twice_t) + 4 * self._columns * turn
        bins, signs = CosineCarrier(int(self._half_integer), np.ones_like(turn)).fold(twice_t // 2)
        return bins, signs * (1 - 2 * (turn % 2))

    def mirrored_sums(self) -> Mix:
        """Words j and p − j become their sum and difference, which the shared column holds already."""
        bottoms = np.flatnonzero(self._is_sine & (self._twice_bin != 0))
        return butterflies(self._size, self._opposite[bottoms], bottoms, np.ones(len(bottoms)))

    def constants(self) -> list[Layer]:
        """They give −F: many are 1, which two's complement cannot hold, though it can hold −1."""
        term = np.arange(self._half + 1)[:, None]
        angles = 2 * np.pi * (term * self._harmonic % self._radix) / self._radix
        sources = self._start + np.where(self._is_sine, -term % self._radix, term)
        dft = Radix(sources, -np.where(self._is_sine, np.sin(angles), np.cos(angles)))
        if not self._twiddled:
            return [dft]
        twiddles = self._twiddles()
        if self._radix > 3:
            return [dft, twiddles]
        # The twiddles take the only constant of radix 3 that is no shift.
        sines = np.where(self._is_sine, np.sqrt(0.75), 1)
        shifts = replace(dft, weights=np.rint(2 * dft.weights / sines) / 2)
        return [shifts, twiddles.transposed().scaled(sines).transposed()]

    def _twiddles(self) -> Mix:
        """Negated, as the constants are."""
        angles = np.pi * self._harmonic * self._twice_bin / (2 * self._size)
        own, other = np.cos(angles), np.where(self._is_sine, 1, -1) * np.sin(angles)
        own[(self._twice_bin == 0) & self._is_sine & ((self._harmonic + self._half) % 2 == 1)] = -1
        return Mix("rotate", self._opposite, -own, -other)

    def crossing(self) -> Mix:
        """Makes z from F."""
        places = self.places()
        tops, bottoms = places[1 : self._half + 1].ravel(), places[: self._half : -1].ravel()
        return butterflies(self._size, tops, bottoms, -np.ones(len(tops)))

    def places(self) -> Ints:
        """The word that holds z_k(s), as k mod p × bins of the shorter DCT."""
        slot = np.arange(self._radix)[:, None]
        return np.asarray(np.where(slot > self._half, self._mirror_starts, self._starts) + slot)

    def bands(self) -> tuple[Ints, Ints, Ints]:
        """For each band: which shorter DCT gives it, as which of its own bands, and with what sign."""
        radix, period = self._radix, 4 * self._columns
        u = 2 * np.arange(self._size) + 1
        k = ((u - radix) // 2 + self._half) % radix - self._half
        v = (u - 2 * k) // radix if self._twiddled else u
        turns, near = np.divmod(v + period // 2, period)
        signs = 1 - 2 * (turns * self._half_integer % 2)
        return (2 - v % 4) * k % radix, np.abs(near - period // 2) // 2, signs if self._twiddled else -signs
