"""The stages of each core, the same for every structure of prototype."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from fbhw.bank.design import Design
from fbhw.bank.use import Use
from fbhw.datapath.coefficients import CoefficientTable
from fbhw.modulation.cosine.stages.branches import branches
from fbhw.modulation.cosine.stages.filter_stages import analysis_filter, synthesis_filter
from fbhw.modulation.cosine.stages.transform import Transform
from fbhw.plan.stage import Stage
from fbhw.plan.taps import reordering, side_by_side, with_reads


def core_stages(
    design: Design, tables: Mapping[str, CoefficientTable], transforms: Sequence[Transform], use: Use
) -> tuple[Stage, ...]:
    """Each part of a complex subband has one of the `transforms`, and its own stream from the bins on."""
    side = transforms[0].side
    filters = branches(design, tables, side, use.parts)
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
