"""The cosine modulation, as the other layers see it."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from fbhw.arrays import Floats
from fbhw.bank.cosine import CosineLayout
from fbhw.bank.design import Design
from fbhw.bank.prototype import Shape
from fbhw.bank.use import Use
from fbhw.datapath.coefficients import CoefficientTable
from fbhw.modulation.base import ChannelModel, Modulation, Transforms
from fbhw.modulation.cosine import calibration
from fbhw.modulation.cosine.carriers import carrier_of
from fbhw.modulation.cosine.channel import Channel
from fbhw.modulation.cosine.figures import band_filters, curves, inexact, transfer, unequal_gains
from fbhw.modulation.cosine.figures.sampled import CosineCurves
from fbhw.modulation.cosine.figures.transfer import Cascade
from fbhw.modulation.cosine.stages.branches import branches
from fbhw.modulation.cosine.stages.filter_stages import analysis_filter, synthesis_filter
from fbhw.modulation.cosine.stages.transform import Transform, transform, transform_terms
from fbhw.modulation.cosine.terms import CosineTerms
from fbhw.modulation.sampled import COARSE_POINTS_PER_TAP
from fbhw.plan.core import TransformRecipe
from fbhw.plan.stage import Stage
from fbhw.plan.taps import reordering, side_by_side, with_reads
from fbhw.spec.tables import BankSpec, Side, Subbands


class Cosine(Modulation):
    transform_terms = staticmethod(transform_terms)
    calibrated = staticmethod(calibration.calibrated)
    mirrored_length = staticmethod(calibration.mirrored_length)

    @staticmethod
    def figure_terms(bank: BankSpec, shape: Shape, delay: int) -> CosineTerms:
        return CosineTerms(CosineLayout(bank.modulation, bank.bands, bank.rolloff), shape, delay)

    def channel_model(self, side: Side, use: Use) -> ChannelModel:
        return Channel(self.design, side, use).process

    def stages(
        self, tables: Mapping[str, CoefficientTable], side: Side, recipe: TransformRecipe, use: Use
    ) -> tuple[Stage, ...]:
        """Each part of a complex subband has its own stream and transform, from the bins on."""
        transforms = self.transform_blocks(side, recipe, use)
        filters = branches(self.design, tables, side, use.parts)
        transforming = [
            side_by_side(twins) for twins in zip(*(one.stages for one in transforms), strict=True)
        ]
        frame = reordering(f"{side}_frame", "frame", np.arange(self.design.bands))
        if side == "analysis":
            mask, *others = analysis_filter(filters, transforms[0])
            late = with_reads(mask, lambda read: replace(read, delay=read.delay + use.offset_samples))
            return frame, late, *others, *transforming
        stages = [*transforming, *synthesis_filter(filters, transforms[0])]
        if stages[0].only_moves_words:
            return replace(stages[0], name=frame.name, role=frame.role), *stages[1:]
        return side_by_side([frame] * use.parts), *stages

    def transform_blocks(self, side: Side, recipe: TransformRecipe, use: Use) -> list[Transform]:
        carriers = (carrier_of(self.design, side, part) for part in range(use.parts))
        return [transform(one, side, recipe.constant_bits, recipe.kind, use.scale(side)) for one in carriers]

    def amplitudes(self, names: Collection[str], transforms: Transforms | None) -> dict[str, float]:
        design, wanted, found = self.design, set(names), {}
        if transforms is not None and not self.only_bounded:
            return inexact.measure(design, transforms, names)
        if wanted & {"distortion", "aliasing_db"}:
            errors = transfer.distortion_and_aliasing(Cascade.of(design), design.counts_phase)
            found["distortion"], found["aliasing_db"] = errors
        if wanted & {"isi_db", "ici_db"}:
            found["isi_db"], found["ici_db"] = transfer.interference(Cascade.of(design))
        if wanted & {"band_stopband_db", "band_ripple"}:
            found["band_stopband_db"], found["band_ripple"] = band_filters.level_and_ripple(design)
        if transforms is None:
            return found
        allowances = inexact.allowances(design, transforms)
        return {name: value + allowances[name] for name, value in found.items()}

    @property
    def only_bounded(self) -> bool:
        return self.design.bands**2 * len(self.design.prototype.taps) > inexact.MOST_EXACT_WORK

    def sampler(self) -> Callable[[Design], CosineCurves]:
        # Rounding can make a nonlinear-phase prototype symmetric, and the points must not depend on that.
        return partial(CosineCurves, bands_differ=Cascade.of(self.design).has_cross_term)

    def gain_range(self) -> tuple[float, float]:
        terms = Cascade.of(self.design).alias_terms(COARSE_POINTS_PER_TAP)
        gain = np.abs(
            np.concatenate([main[:, :1] + (0 if cross is None else cross) for _, main, cross in terms])
        )
        return float(gain.min()), float(gain.max())

    def worst_case_error(self) -> float:
        return transfer.worst_case_error(Cascade.of(self.design))

    def unequal_gain_aliasing_db(self, subbands: Subbands) -> float:
        return unequal_gains.unequal_gain_aliasing_db(self.design, subbands)

    def round_trip_curves(self) -> tuple[Floats, Floats, Floats]:
        return curves.round_trip_curves(self.design)

    def interference_curves(self) -> tuple[Floats, Floats, Floats]:
        return curves.interference_curves(self.design)
