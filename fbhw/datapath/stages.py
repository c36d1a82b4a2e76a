"""The stages of each core, the same for every family of banks."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from fbhw.bank.design import Design, Side
from fbhw.datapath.branches import branches
from fbhw.datapath.coefficients import CoefficientTable
from fbhw.datapath.filter_stages import analysis_filter, synthesis_filter
from fbhw.datapath.transform.stages import transform
from fbhw.plan.stage import Stage
from fbhw.plan.taps import reordering
from fbhw.spec.tables import TransformKind


def datapath(
    design: Design,
    tables: Mapping[str, CoefficientTable],
    side: Side,
    transform_bits: int,
    kind: TransformKind | None = None,
) -> tuple[Stage, ...]:
    """The stages of one core, from the integer filters in `tables` and constants of `transform_bits` bits.

    The transform's `kind` is by default the cheaper. The first stage only copies words: it is where the
    hardware gathers a whole frame before it starts.
    """
    filters, bands = (
        branches(design, tables, side),
        transform(design.carrier(side), side, transform_bits, kind),
    )
    if side == "analysis":
        stages = [*analysis_filter(filters, bands), *bands.stages]
    else:
        stages = [*bands.stages, *synthesis_filter(filters, bands)]
    if side == "synthesis" and stages[0].only_moves_words:
        return replace(stages[0], name=f"{side}_frame", role="frame"), *stages[1:]
    return reordering(f"{side}_frame", "frame", np.arange(design.bands)), *stages
