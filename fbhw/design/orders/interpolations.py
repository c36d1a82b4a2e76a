"""The structures and interpolations that a spec allows, less those that no device could favour."""

from itertools import product
from math import gcd

import numpy as np

from fbhw.bank.cost import filter_cost
from fbhw.bank.design import layout_of
from fbhw.design.orders.shapes import ShapeFamily
from fbhw.design.orders.yardstick import Yardstick
from fbhw.spec import structures
from fbhw.spec.tables import Spec, Structure

# A mask runs once for each phase that the interpolation leaves. More passes than this never pay.
_MOST_PASSES = 4
_LONGEST_REACH = 199
# What a constant, and a word of memory, may cost against a multiplication by a table, on any device.
_CONSTANT_PRICES = (1, 0.4, 0.2)
_WORD_PRICES = (0, 1 / 1000, 1 / 50, 1)
# How far two families' guesses can be out, the one against the other.
_GUESS_DOUBT = 1.25


def families(spec: Spec, yardstick: Yardstick) -> list[ShapeFamily]:
    """With the likeliest to be the cheapest first."""
    bank, given = spec.bank, spec.prototype
    found = [ShapeFamily(spec, "direct")] if structures.may_be_direct(spec) else []
    # Flattened, masks only lengthen a direct prototype.
    stores_little = given.max_coefficients is not None or yardstick.objective == "coefficients"
    is_flattened = spec.hardware.architecture == "polyphase" and given.max_coefficients is None
    if given.structure != "direct" and not (found and (bank.reconstruction != "near" or is_flattened)):
        structure = "frm" if given.structure == "auto" else given.structure
        masked = [ShapeFamily(spec, structure, step) for step in _interpolations(spec, structure)]
        is_open = not stores_little and not given.orders_given
        found += _contenders(masked) if is_open else masked

    def promise(family: ShapeFamily) -> tuple[float, bool, float]:
        # Whatever the guesses say, no masked prototype is shorter than the best direct one.
        beaten = yardstick.objective in ("memory", "delay") and family.structure != "direct"
        return round(family.shortfall, 1), beaten, yardstick.guide(family.first_shape)

    return sorted(found, key=promise)


def _contenders(masked: list[ShapeFamily]) -> list[ShapeFamily]:
    """Those whose guess is near the cheapest at some prices, of those that the spec leaves room for."""
    least = min((family.shortfall for family in masked), default=1)
    masked = [family for family in masked if family.shortfall <= _GUESS_DOUBT * least]
    if not masked:
        return []
    costs = np.array([filter_cost(one.first_shape, one.layout, "frm")[:3] for one in masked])
    totals = costs @ np.array(list(product([1], _CONSTANT_PRICES, _WORD_PRICES))).T
    near = (totals <= _GUESS_DOUBT * totals.min(axis=0)).any(axis=1)
    return [family for family, is_near in zip(masked, near, strict=True) if is_near]


def _interpolations(spec: Spec, structure: Structure) -> list[int]:
    """Every one that leaves the masks few passes and a transition band. Small fractions save coefficients."""
    layout, given = layout_of(spec.bank), spec.prototype
    if given.interpolation is not None:
        return [given.interpolation]
    hop, reach = layout.hop, max(1, min(_LONGEST_REACH, int(0.9 / spec.bank.rolloff)))
    # At an odd multiple of this, the cutoff lies midway between two images of the base filter.
    half = layout.period // 2
    steps = {half * odd for odd in range(1, reach + 1, 2) if layout.bandwidth == 1 and layout.period % 2 == 0}
    if structure != "frm-nonlinear":
        units = {hop // passes for passes in range(1, _MOST_PASSES + 1) if hop % passes == 0}
        sharing = {step for unit in units for step in range(unit, max(reach, 2) * half + 1, unit)}
        steps |= {step for step in sharing if _has_room(spec, step) and gcd(step, hop) * _MOST_PASSES >= hop}
        fractions = {step for step in range(2, half) if hop % step == 0 or half <= 16}
        steps |= {step for step in fractions or {1 << bit for bit in range(12)} if half / 64 <= step < half}
        if given.orders_given and (spec.bank.delay or layout.delay_step > 1):
            steps |= set(range(2, min(8 * hop, 512)))  # only L is left to suit the delay
    one_mask = structure == "ifir" or (structure == "frm" and (given.base_order or 0) % 2 == 1)
    return sorted(
        step
        for step in steps
        if step >= 2 and not (one_mask and structures.mask_count(structure, step, spec.bank) > 1)
    )


def _has_room(spec: Spec, step: int) -> bool:
    """Whether the prototype's cutoff lies clear of the middle of an image, and of the gap between two."""
    layout = layout_of(spec.bank)
    place, half_width = step * layout.bandwidth / layout.period % 1, layout.rolloff * step / layout.period / 2
    return half_width < place < 1 - half_width
