"""A design's carriers, for code that knows them to be cosines."""

from typing import cast

from fbhw.bank.cosine import CosineCarrier
from fbhw.bank.design import Design
from fbhw.spec.tables import Side


def carrier_of(design: Design, side: Side, part: int = 0) -> CosineCarrier:
    return cast(CosineCarrier, design.carrier(side, part))
