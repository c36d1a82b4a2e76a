"""The shapes that a spec allows, and first guesses at the sizes that its limits take."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil

import numpy as np

from fbhw.arrays import Ints
from fbhw.bank.cost import depth_db, direct_order
from fbhw.bank.design import layout_of
from fbhw.bank.layout import Layout
from fbhw.bank.prototype import Shape
from fbhw.design.methods.scaling import PROBE_BANDS, model_bands
from fbhw.design.methods.windows import Images
from fbhw.design.optimiser.goal import Goal
from fbhw.spec import structures
from fbhw.spec.keys import MAX_ORDER
from fbhw.spec.tables import Spec, Structure

# An optimised prototype is about this share of the length of a window that meets the same limits.
_OPTIMISED_SHARE = 0.88


def goal_for(spec: Spec, shape: Shape) -> Goal:
    return Goal(spec.bank, spec.limits, spec.prototype.method, shape)


@dataclass(frozen=True)
class ShapeFamily:
    """All the shapes of one structure and one interpolation."""

    spec: Spec
    structure: Structure
    interpolation: int = 1

    @cached_property
    def layout(self) -> Layout:
        return layout_of(self.spec.bank)

    @property
    def order_step(self) -> int:
        """What the order must be a multiple of, where it is also the delay."""
        return self.layout.delay_step if self.spec.bank.delay is None else 1

    @property
    def masks(self) -> int:
        return structures.mask_count(self.structure, self.interpolation, self.spec.bank)

    @property
    def linear_phase_only(self) -> bool:
        """The complement of a base filter has a fixed delay, which leaves little to save."""
        return self.masks == 2 or self.spec.prototype.method == "kaiser"

    def exactly(self, base_order: int, mask_order: int) -> Shape:
        symmetric = self.spec.bank.delay in (None, self.interpolation * base_order + mask_order)
        return Shape(self.structure, self.interpolation, base_order, mask_order, self.masks, symmetric)

    def shape(self, base_order: int, mask_order: int) -> Shape:
        """With the mask lengthened, unless its order is given, until the whole order suits the bank."""
        bank, stretched = self.spec.bank, self.interpolation * base_order
        if self.spec.prototype.mask_order is not None:
            return self.exactly(base_order, self.spec.prototype.mask_order)
        order, period = max(stretched + mask_order, bank.bands - 1), self.layout.period
        if bank.delay is not None and order <= bank.delay:
            order = bank.delay
        elif self.order_step > 1:
            order += -order % self.order_step
        elif bank.reconstruction == "perfect":  # or else some phases are a tap short, and must hold zeros
            order += -(order + 1) % period
        elif self.structure == "frm-nonlinear":
            order += 1 - (order - stretched) % 2
        elif bank.delay is None and self.layout.favours_odd_delays:
            order += 1 - order % 2
        return self.exactly(base_order, order - stretched)

    @cached_property
    def base_orders(self) -> Ints:
        """Every one worth trying, ascending. An odd order costs no more than the even one below it."""
        bank, given = self.spec.bank, self.spec.prototype
        if self.structure == "direct":
            return np.zeros(1, dtype=np.int64)
        orders = np.arange(1, min(MAX_ORDER // self.interpolation, 4 * self.guess[0] + 16) + 1)
        if given.base_order is not None:
            orders = np.array([given.base_order])
        whole = self.interpolation * orders + (given.mask_order or 0)
        suits = (orders % 2 == (self.structure != "frm" or self.masks == 1)) | (given.base_order is not None)
        if given.mask_order is not None:
            if self.masks == 1 and (bank.delay or self.order_step > 1):
                suits[:] = True
            suits &= whole >= (bank.delay or bank.bands - 1)
            suits &= whole % self.order_step == 0
        elif bank.delay is not None and given.base_order is None:
            # A shorter base filter would only be made up for by a longer mask.
            suits &= whole >= bank.delay - self.guess[1] - 3 * self.interpolation
        return np.asarray(orders[suits])

    @cached_property
    def mask_orders(self) -> Ints:
        """Ascending, in the steps that a probe's model can tell apart."""
        bank, given, period = self.spec.bank, self.spec.prototype, self.layout.period
        if given.mask_order is not None:
            return np.array([given.mask_order])
        step = bank.bands / model_bands(self.layout, self.exactly(0, 0), PROBE_BANDS, rough=True)
        longest = min(MAX_ORDER, 4 * self.guess[1] + (2 * period if self.structure == "direct" else 0) + 16)
        if given.base_order is not None:
            longest = max(longest, direct_order(self.spec))
        parity_matters = self.layout.favours_odd_delays or self.structure == "frm-nonlinear"
        if step == 1 and bank.delay is None and parity_matters:
            step = 2
        if self.structure == "direct" and bank.reconstruction == "perfect":
            step = period
        lengths = np.ceil(step * np.arange(1 if step >= period else 3, longest / step + 3))
        orders = lengths.astype(np.int64) - 1
        if self.structure != "direct":
            return orders
        if self.order_step > 1:
            return np.arange(self.order_step, longest + self.order_step, self.order_step)
        least = bank.delay or bank.bands - 1
        return np.concatenate([[least], orders[orders > least]])

    @cached_property
    def whole_mask_orders(self) -> Ints:
        """Those of `mask_orders` that keep their last multiplier busy, or come nearest to it."""
        orders, block = self.mask_orders, self.layout.tap_block(self.exactly(0, 0))
        return np.asarray(orders[np.diff(orders // block, append=-1) != 0])

    def filled(self, shape: Shape) -> Shape:
        """With the longest mask that takes no more multipliers, if the spec allows that."""
        orders = self.whole_mask_orders
        longer = self.shape(shape.base_order, int(orders[orders >= shape.mask_order].min(initial=orders[-1])))
        return longer if self.allows(longer) and longer.order > shape.order else shape

    @cached_property
    def guess(self) -> tuple[int, int]:
        """At the base order and the mask order, whether or not they are given."""
        is_window = self.spec.prototype.method in ("kaiser", "cosine-rolloff")
        whole = direct_order(self.spec) * (1 if is_window or self.spec.bank.delay else _OPTIMISED_SHARE)
        if self.structure == "direct":
            return 0, ceil(whole)
        bank, step, depth = self.spec.bank, self.interpolation, depth_db(self.spec)
        images = Images.of(replace(self.layout, rolloff=bank.rolloff / 2), step)
        room = min(images.mask_transitions[: self.masks]) * step
        # Fitted to optimised designs. Masks that stay windows need about twice as much.
        length = depth / (15 if self.masks == 1 else 16) * max(1, 0.5 / max(room, 0.1)) ** 0.5
        length *= 1.15 if self.structure == "frm-nonlinear" else 1
        length *= 2 if is_window else 1
        mask_order = ceil(step * length)
        stretched = whole - mask_order / 3
        return max(2, ceil(stretched / step)), mask_order

    @cached_property
    def first_shape(self) -> Shape:
        return self.shape(self.spec.prototype.base_order or self.guess[0], self.guess[1])

    @property
    def shortfall(self) -> float:
        """How many times more than the spec allows the guess takes, or 1."""
        given, shape = self.spec.prototype, self.first_shape
        delay = self.spec.bank.delay if self.linear_phase_only else None
        needs = (
            (self.guess[0], given.base_order),
            (self.guess[1], given.mask_order),
            (shape.order, given.max_order),
            (shape.coefficients, given.max_coefficients),
            (shape.order, delay),
        )
        return max([1.0] + [need / allowed for need, allowed in needs if allowed])

    def allows(self, shape: Shape) -> bool:
        """Whether it is small enough."""
        given = self.spec.prototype
        return (
            shape.order <= (given.max_order or MAX_ORDER)
            and shape.coefficients <= (given.max_coefficients or MAX_ORDER)
            and (shape.symmetric or not self.linear_phase_only)
            and not structures.exact_order_fault(self.spec.bank, shape.structure, shape.order)
        )


def given_shape(spec: Spec) -> Shape:
    """The one shape of a spec that settles the whole order."""
    given = spec.prototype
    family = ShapeFamily(
        spec, "frm" if given.structure == "auto" else given.structure, given.interpolation or 1
    )
    return family.exactly(given.base_order or 0, given.mask_order or given.order or 0)
