"""The DFT modulation, as the other layers see it."""

import math
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from fbhw.arrays import Complexes, Floats
from fbhw.bank.design import Design
from fbhw.bank.figures.spectrum import COARSE_POINTS_PER_TAP, decibels, polyphase
from fbhw.bank.prototype import Prototype
from fbhw.bank.use import Use
from fbhw.datapath.coefficients import CoefficientTable
from fbhw.datapath.transform.kinds import odd_radices
from fbhw.modulation.base import ChannelModel, Modulation, Transforms, band_curves
from fbhw.modulation.dft import calibration, figures
from fbhw.modulation.dft.channel import DftChannel
from fbhw.modulation.dft.filter_stages import analysis_filter, row_offsets, synthesis_filter
from fbhw.modulation.dft.terms import DftTerms
from fbhw.modulation.dft.transform import Fft, transform
from fbhw.plan.core import TransformRecipe
from fbhw.plan.stage import Stage
from fbhw.plan.taps import reordering, side_by_side
from fbhw.spec.tables import SIDES, Side, Subbands, TransformKind

# Bands × taps. Over this, what a quantised transform does to the figures is bounded, and not measured.
_MOST_EXACT_WORK = 200_000
_OF_BANDS, _OF_SAMPLES = ("band_stopband_db", "band_ripple"), ("distortion", "aliasing_db")


class Dft(Modulation):
    figure_terms = DftTerms
    calibrated = staticmethod(calibration.calibrated)
    mirrored_length = staticmethod(calibration.mirrored_length)

    @staticmethod
    def transform_terms(bands: int, kind: TransformKind) -> float:
        if kind == "matrix":
            return bands + 3
        return 1 + 3 * math.log2(bands) + sum(radix - 1 for radix in odd_radices(bands))

    def channel_model(self, side: Side, use: Use) -> ChannelModel:
        return DftChannel(self.design, side, use.scale(side)).process

    def stages(
        self, tables: Mapping[str, CoefficientTable], side: Side, recipe: TransformRecipe, use: Use
    ) -> tuple[Stage, ...]:
        block = self._transform(side, recipe, use, is_masked="base" in tables)
        frame = reordering(f"{side}_frame", "frame", np.arange(self.design.bands))
        if side == "analysis":
            return side_by_side([frame] * 2), *analysis_filter(self.design, tables, block), *block.stages
        stages = [*block.stages, *synthesis_filter(self.design, tables, block)]
        if stages[0].role == "order":
            return replace(stages[0], name=frame.name, role=frame.role), *stages[1:]
        return side_by_side([frame] * 2 * self.design.layout.rows), *stages

    def transform_blocks(self, side: Side, recipe: TransformRecipe, use: Use) -> list[Fft]:
        return [self._transform(side, recipe, use, is_masked=self.design.prototype.structure != "direct")]

    def _transform(self, side: Side, recipe: TransformRecipe, use: Use, is_masked: bool) -> Fft:
        """A row is turned where the filter's delay lines are then plain. A base filter has rows in step."""
        design, offsets = self.design, row_offsets(self.design, side)
        gain, late = use.scale(side), 0
        if side == "synthesis":
            gain, late = gain * design.layout.hop, design.delay_samples
        turned = (not is_masked and 2 * ((one - late) % design.bands) == design.bands for one in offsets)
        return transform(side, design.bands, recipe, gain, tuple(turned))

    def transforms(self, recipe: TransformRecipe, use: Use) -> Transforms:
        return {side: self.transform_blocks(side, recipe, use)[0] for side in SIDES}

    def weights_on_word(self, side: Side, index: int, part: int, use: Use) -> Floats:
        design, bands, hop = self.design, self.design.bands, self.design.layout.hop
        if side == "analysis":
            weights = polyphase(design.filters(side, bands=[index])[0], bands).ravel()[::-1]
        else:
            taps = np.pad(design.prototype.taps, (bands - hop, 0))[index:]
            by_row = polyphase(taps[::hop], design.layout.rows).ravel()[::-1]
            weights = np.outer(
                by_row, design.carrier(side).matrix(bins=[(index - design.delay_samples) % bands])
            )
        # The real part of w·x is the dot product of w's conjugate and x, as pairs of reals.
        return np.asarray((weights.conj() * (1j if part else 1)).ravel().view(float))

    @property
    def only_bounded(self) -> bool:
        return self.design.bands * len(self.design.prototype.taps) > _MOST_EXACT_WORK

    @cached_property
    def _level_and_ripple(self) -> tuple[float, float]:
        return figures.level_and_ripple(self.design)

    @cached_property
    def _summed_gain(self) -> float:
        return figures.summed_gain(self.design)

    def amplitudes(self, names: Collection[str], transforms: Transforms | None) -> dict[str, float]:
        found: dict[str, float] = {}
        if not set(names).isdisjoint(_OF_BANDS):
            of_bands = (
                self._built_band_figures(transforms["analysis"]) if transforms else self._level_and_ripple
            )
            found |= zip(_OF_BANDS, of_bands, strict=True)
        if not set(names).isdisjoint(_OF_SAMPLES):
            found |= zip(_OF_SAMPLES, self._round_trip_figures(transforms), strict=True)
        if "isi_db" in names or "ici_db" in names:
            _, own, others = figures.interference(self.design)
            added = self._most_mixed(transforms, summed=True) if transforms else 0.0
            found["isi_db"] = math.sqrt(np.trapezoid(own**2) / (len(own) - 1)) + added
            found["ici_db"] = float(others.max()) + added
        return found

    def _built_band_figures(self, block: Fft) -> tuple[float, float]:
        """Band k gains a share of each other band's response, of which most are small anywhere."""
        if not self.only_bounded:
            return figures.built_level_and_ripple(self.design, block.matrix())
        (level, ripple), mixing = self._level_and_ripple, block.mixing
        added = mixing.other * self._summed_gain
        return level * (1 + mixing.own) + added, ripple + (1 + ripple) * mixing.own + added

    def _round_trip_figures(self, transforms: Transforms | None) -> tuple[float, float]:
        if transforms and not self.only_bounded:
            return figures.built_distortion_and_aliasing(
                self.design, *(transforms[side].matrix() for side in SIDES)
            )
        distortion, aliasing = figures.distortion_and_aliasing(self.design)
        added = self._most_mixed(transforms, summed=False) if transforms else 0.0
        return distortion + added, aliasing + added

    def _most_mixed(self, transforms: Transforms, summed: bool) -> float:
        """At least what both transforms can add to one gain through both sides; or if `summed`, to all."""
        first, second = (transforms[side].mixing for side in SIDES)
        shares = (one.summed if summed else max(one.own, one.other) for one in (first, second))
        return float((sum(shares) + first.summed * second.summed) * self._summed_gain**2)

    def leakage_growth(self, recipe: TransformRecipe, use: Use, harmless: float) -> float:
        growth, level = 1.0, self._level_and_ripple[0]
        for side in [use.lone_side] if use.lone_side else SIDES:
            (block,) = self.transform_blocks(side, recipe, use)
            found = 1 + block.mixing.own + block.mixing.other * self._summed_gain / level if level else 1.0
            if found > harmless and not self.only_bounded:
                matrix = block.matrix() if side == "analysis" else block.matrix().conj()
                # A synthesis filter is the analysis filter of the prototype backwards.
                design = self.design if side == "analysis" else _backwards(self.design)
                found = figures.built_level_and_ripple(design, matrix)[0] / level
            growth = max(growth, found)
        return growth

    def coarse_transfer(self, near: Design) -> Complexes:
        return np.concatenate([terms for _, terms in figures.alias_terms(near, COARSE_POINTS_PER_TAP)])

    def gain_range(self) -> tuple[float, float]:
        gains = np.abs(self.coarse_transfer(self.design)[:, 0])
        return float(gains.min()), float(gains.max())

    def worst_case_error(self) -> float:
        design, hop = self.design, self.design.layout.hop
        errors = design.bands * hop * figures.lagged_products(design, hop, design.bands)
        errors[len(errors) // 2] -= 1
        return float(np.abs(errors).sum(axis=0).max())

    def unequal_gain_aliasing_db(self, subbands: Subbands) -> float:
        return decibels(figures.unequal_gain_aliasing(self.design))

    def round_trip_curves(self) -> tuple[Floats, Floats, Floats]:
        parts = [
            (angles, np.abs(terms[:, 0]) - 1, np.abs(terms[:, 1:]).max(axis=1, initial=0))
            for angles, terms in figures.alias_terms(self.design)
        ]
        return band_curves(parts, self.design.layout.band_width)

    def interference_curves(self) -> tuple[Floats, Floats, Floats]:
        angles, own, others = figures.interference(self.design)
        return angles / (np.pi * self.design.layout.hop), own, others


def _backwards(design: Design) -> Design:
    return replace(design, prototype=Prototype.direct(design.prototype.taps[::-1]))
