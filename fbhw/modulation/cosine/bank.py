"""The cosine modulation, as the other layers see it."""

import math
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy import fft, sparse

from fbhw.arrays import Complexes, Floats, Ints
from fbhw.bank.design import Design
from fbhw.bank.figures.spectrum import COARSE_POINTS_PER_TAP, grid_size, largest_sum, polyphase
from fbhw.bank.use import Use
from fbhw.datapath.coefficients import CoefficientTable
from fbhw.datapath.transform.kinds import odd_radices
from fbhw.modulation.base import ChannelModel, Modulation, Transforms, band_curves
from fbhw.modulation.cosine import calibration
from fbhw.modulation.cosine.channel import Channel, part_scale
from fbhw.modulation.cosine.figures import band_filters, inexact, transfer, unequal_gains
from fbhw.modulation.cosine.figures.leakage import Leakage
from fbhw.modulation.cosine.figures.transfer import Cascade
from fbhw.modulation.cosine.stages.branches import branches
from fbhw.modulation.cosine.stages.filter_stages import analysis_filter, synthesis_filter
from fbhw.modulation.cosine.stages.transform import Dct, transform
from fbhw.modulation.cosine.terms import CosineTerms
from fbhw.plan.core import TransformRecipe
from fbhw.plan.stage import Stage
from fbhw.plan.taps import reordering, side_by_side, with_reads
from fbhw.spec.tables import SIDES, Side, Subbands, TransformKind

# Under a cross term the aliases differ from band to band, and are sampled in this many.
_MOST_TURNS = 8
# Bands × taps that `interference_curves` works through: a fraction of a second.
_INTERFERENCE_WORK = 1 << 19


class Cosine(Modulation):
    figure_terms = CosineTerms
    calibrated = staticmethod(calibration.calibrated)
    mirrored_length = staticmethod(calibration.mirrored_length)

    def __init__(self, design: Design) -> None:
        super().__init__(design)
        self._transforms: dict[tuple[Side, TransformRecipe, Use], list[Dct]] = {}
        self._filters: dict[tuple[object, ...], list[Stage]] = {}

    @cached_property
    def _cascade(self) -> Cascade:
        return Cascade.of(self.design)

    @cached_property
    def _turns(self) -> Ints:
        count = _MOST_TURNS if self._cascade.has_cross_term else 1
        return np.unique(np.linspace(0, 2 * self.design.bands - 1, count).astype(int))

    @cached_property
    def _level_and_ripple(self) -> tuple[float, float]:
        return band_filters.level_and_ripple(self.design)

    @cached_property
    def _leakage(self) -> Leakage:
        return Leakage(self.design, self._level_and_ripple[0])

    @staticmethod
    def transform_terms(bands: int, kind: TransformKind) -> float:
        if kind == "matrix":
            return bands + 6
        # A butterfly of radix p has up to about p + 2 terms an output, with its twiddle.
        terms = 6 + 3 * math.log2(bands) + sum(radix - 1 for radix in odd_radices(bands))
        # With no power of two under its radices, a transform never has more terms than the matrix.
        return min(terms, bands + 6) if bands % 2 else terms

    def channel_model(self, side: Side, use: Use) -> ChannelModel:
        return Channel(self.design, side, use).process

    def stages(
        self, tables: Mapping[str, CoefficientTable], side: Side, recipe: TransformRecipe, use: Use
    ) -> tuple[Stage, ...]:
        """Each part of a complex subband has its own stream and transform, from the bins on."""
        transforms = self.transform_blocks(side, recipe, use)
        # The order of the bins does not depend on the width of the constants, so neither do the filters.
        key = side, recipe.kind, use, *tables.items()
        if key not in self._filters:
            make = analysis_filter if side == "analysis" else synthesis_filter
            self._filters[key] = make(branches(self.design, tables, side, use.parts), transforms[0])
        filters = self._filters[key]
        transforming = map(side_by_side, zip(*(one.stages for one in transforms), strict=True))
        frame = reordering(f"{side}_frame", "frame", np.arange(self.design.bands))
        if side == "analysis":
            mask, *others = filters
            late = with_reads(mask, lambda read: replace(read, delay=read.delay + use.offset_samples))
            return frame, late, *others, *transforming
        stages = [*transforming, *filters]
        if stages[0].only_moves_words:
            return replace(stages[0], name=frame.name, role=frame.role), *stages[1:]
        return side_by_side([frame] * use.parts), *stages

    def transform_blocks(self, side: Side, recipe: TransformRecipe, use: Use) -> list[Dct]:
        if (key := (side, recipe, use)) not in self._transforms:
            carriers = (self.design.carrier(side, part) for part in range(use.parts))
            bits, scale = recipe.constant_bits, part_scale(use, side)
            self._transforms[key] = [transform(one, side, bits, recipe.kind, scale) for one in carriers]
        return self._transforms[key]

    def transforms(self, recipe: TransformRecipe, use: Use) -> Transforms:
        return {side: self.transform_blocks(side, recipe, use)[0].matrix() for side in SIDES}

    def weights_on_word(self, side: Side, index: int, part: int, use: Use) -> Floats:
        design, bands = self.design, self.design.bands
        if side == "analysis":
            response = np.pad(design.filters(side, bands=[index], part=part)[0], (use.offset_samples, 0))
            return np.pad(response, (0, -len(response) % bands))[::-1]
        taps, frames = slice(index, None, bands), -(-len(design.taps(side)) // bands)
        component = np.array([design.filters(side, taps=taps, part=one) for one in range(use.parts)])
        return np.pad(component, ((0, 0), (0, 0), (0, frames - component.shape[2]))).T[::-1].ravel()

    def amplitudes(self, names: Collection[str], transforms: Transforms | None) -> dict[str, float]:
        design, wanted, found = self.design, set(names), {}
        if transforms is not None and not self.only_bounded:
            return inexact.measure(design, transforms, names)
        if wanted & {"distortion", "aliasing_db"}:
            errors = transfer.distortion_and_aliasing(self._cascade, design.counts_phase)
            found["distortion"], found["aliasing_db"] = errors
        if wanted & {"isi_db", "ici_db"}:
            found["isi_db"], found["ici_db"] = transfer.interference(self._cascade)
        if wanted & {"band_stopband_db", "band_ripple"}:
            found["band_stopband_db"], found["band_ripple"] = self._level_and_ripple
        if transforms is None:
            return found
        allowances = inexact.allowances(design, transforms)
        if "band_stopband_db" in wanted:
            added = self._leakage.most_added(design.carrier("analysis"), transforms["analysis"])
            allowances["band_stopband_db"] = min(allowances["band_stopband_db"], added)
        return {name: value + allowances[name] for name, value in found.items()}

    def leakage_growth(self, recipe: TransformRecipe, use: Use, harmless: float) -> float:
        growth = 1.0
        for side in SIDES:
            for part, block in enumerate(self.transform_blocks(side, recipe, use)):
                found = self._leakage.bounded_growth(side, part, matrix := block.matrix())
                if found > harmless and not self.only_bounded:
                    found = self._leakage.measured_growth(side, part, matrix, harmless)
                if (growth := max(growth, found)) > harmless:
                    return growth
        return growth

    def coarse_transfer(self, near: Design) -> Complexes:
        # Rounding can make a nonlinear-phase prototype symmetric, and the points must not depend on that.
        bands, turns, parts = near.bands, self._turns, []
        for _, main, cross in Cascade.of(near).alias_terms(COARSE_POINTS_PER_TAP):
            parts += [main if cross is None else main + np.roll(cross, -one, 1)[:, :bands] for one in turns]
        return np.concatenate(parts)

    def gain_range(self) -> tuple[float, float]:
        terms = self._cascade.alias_terms(COARSE_POINTS_PER_TAP)
        gains = [np.abs(main[:, :1] + (0 if cross is None else cross)) for _, main, cross in terms]
        return float(min(map(np.min, gains))), float(max(map(np.max, gains)))

    def worst_case_error(self) -> float:
        return transfer.worst_case_error(self._cascade)

    def unequal_gain_aliasing_db(self, subbands: Subbands) -> float:
        return unequal_gains.unequal_gain_aliasing_db(self.design, subbands)

    def round_trip_curves(self) -> tuple[Floats, Floats, Floats]:
        """The nonlinear-phase bank's do not repeat in every band: they are the worst of all, with no sign."""
        parts = []
        for angles, main, cross in self._cascade.alias_terms():
            if cross is None:
                gain, alias = main[:, :1], np.abs(main[:, 1:]).max(axis=1)
            else:
                gain = main[:, :1] + cross
                alias = np.array([largest_sum(main[[row], 1:], cross[[row]]) for row in range(len(main))])
            errors = np.abs(gain - 1) if self.design.counts_phase else np.abs(gain) - 1
            parts.append((angles, errors[:, 0] if cross is None else np.abs(errors).max(axis=1), alias))
        return band_curves(parts, self.design.layout.band_width)

    def interference_curves(self) -> tuple[Floats, Floats, Floats]:
        """The senders' cosines are orthogonal, so a sum over them is one over the bins."""
        design, bands = self.design, self.design.bands
        carrier, taps = design.carrier("synthesis"), design.taps("synthesis")
        sent = polyphase(2 * bands * taps * carrier.fold(np.arange(len(taps)))[1], bands)
        size = fft.next_fast_len(4 * len(sent) + 4, real=True)
        # Even and odd frames of the prototype fall on different bins.
        odd = np.arange(len(sent))[:, None] % 2
        sent_spectra = fft.rfft(np.hstack([sent * (1 - odd), sent * odd]), size, axis=0)
        places = np.arange(2 * bands)
        bins, norms = carrier.fold(places)[0], carrier.bin_energies
        onto_bins = sparse.csr_array((np.ones(2 * bands), (bins, places)), (bands, 2 * bands))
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
