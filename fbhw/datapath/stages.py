"""The stages of each core, the same for every family of banks."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from fbhw.bank.design import Design
from fbhw.bank.use import SPLIT, Use
from fbhw.datapath.branches import branches
from fbhw.datapath.coefficients import CoefficientTable
from fbhw.datapath.filter_stages import analysis_filter, synthesis_filter
from fbhw.datapath.transform.stages import transform
from fbhw.plan.stage import Stage
from fbhw.plan.taps import reordering, side_by_side, with_reads
from fbhw.spec.tables import Side, TransformKind


def datapath(
    design: Design,
    tables: Mapping[str, CoefficientTable],
    side: Side,
    transform_bits: int,
    kind: TransformKind | None = None,
    use: Use = SPLIT,
) -> tuple[Stage, ...]:
    """The stages of one core, from the integer filters in `tables` and constants of `transform_bits` bits.

    The transform's `kind` is by default the cheaper. The first stage only copies words: it is where the
    hardware gathers a whole frame before it starts. Each part of a complex subband has a stream of its own,
    from the bins on.
    """
    filters = branches(design, tables, side, use.parts)
    transforms = [
        transform(design.carrier(side, part), side, transform_bits, kind, use.scale(side))
        for part in range(use.parts)
    ]
    transforming = [side_by_side(twins) for twins in zip(*(one.stages for one in transforms), strict=True)]
    frame = reordering(f"{side}_frame", "frame", np.arange(design.bands))
    if side == "analysis":
        mask, *others = analysis_filter(filters, transforms[0])
        late = with_reads(mask, lambda read: replace(read, delay=read.delay + use.offset_samples))
        return frame, late, *others, *transforming
    stages = [*transforming, *synthesis_filter(filters, transforms[0])]
    if stages[0].only_moves_words:
        return replace(stages[0], name=frame.name, role=frame.role), *stages[1:]
    return side_by_side([frame] * use.parts), *stages
