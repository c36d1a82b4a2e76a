"""What a prototype's structure and order allow, whether keys give them or a file does.

Each `…_fault` gives the reason for a refusal, or None. The caller says where the values came from.
"""

from collections.abc import Mapping
from typing import Literal

from fbhw.spec.tables import FLAT_TABLE, SIDES, SUBFILTER_TABLES, Architecture, BankSpec, Spec

_MOST_PRODUCTS = 4e7
_LONGEST_PERFECT_WITH_MASKS = 3000


def mask_count(structure: str, interpolation: int, bank: BankSpec) -> int:
    """How many masks a prototype has: one if the base filter's first image is its whole passband, or two."""
    return 2 if structure == "frm-nonlinear" or interpolation * bank.bandwidth >= bank.period else 1


def distinct_taps(order: int, symmetric: bool) -> int:
    """How many coefficients a filter of this order has, if a symmetric pair counts once."""
    return order // 2 + 1 if symmetric else order + 1


def may_be_direct(spec: Spec) -> bool:
    """Whether the keys leave a direct prototype open to the designer."""
    given = spec.prototype
    masked = (given.interpolation, given.base_order, given.mask_order) != (None, None, None)
    return given.structure in ("auto", "direct") and not masked and wanted_architecture(spec) != "frm"


def wanted_architecture(spec: Spec) -> Architecture | Literal["auto"]:
    """`hardware.architecture`. A width for a stage or a table by name asks for a datapath that has it."""
    fixed, wanted, structure = spec.fixed, spec.hardware.architecture, spec.prototype.structure
    by_name = (one for one in (fixed.data_bits, fixed.coefficient_bits) if isinstance(one, Mapping))
    names = {name for widths in by_name for name in widths}
    if wanted != "auto" or structure == "direct":
        return wanted
    if names & {*SUBFILTER_TABLES, *(f"{side}_base" for side in SIDES)}:
        return "frm" if spec.bank.reconstruction == "near" or spec.prototype.orders_given else wanted
    return "polyphase" if FLAT_TABLE in names and structure != "frm-nonlinear" else wanted


def subbands_fault(bank: BankSpec, structure: str) -> str | None:
    if structure == "frm-nonlinear" and bank.subbands == "complex":
        return (
            'the structure "frm-nonlinear" has no sine-modulated twin; expected "real", or another structure'
        )
    return None


def architecture_fault(spec: Spec, structure: str) -> str | None:
    return {
        ("polyphase", "frm-nonlinear"): 'this structure cannot be flattened; expected "frm" or "auto"',
        ("frm", "direct"): 'a direct prototype has no base filter; expected "polyphase" or "auto"',
    }.get((spec.hardware.architecture, structure))


def order_budget_fault(spec: Spec, order: int | None) -> str | None:
    budget = spec.prototype.max_order
    return f"the order, {order}, is over the budget" if budget and order and order > budget else None


def exact_order_fault(bank: BankSpec, structure: str, order: int) -> str | None:
    """Why this order is too high for `bank.reconstruction`; None if it is not.

    Exact reconstruction is a dense system of conditions, which bounds the order that can be designed.
    """
    longest = int((_MOST_PRODUCTS * bank.bands) ** 0.5)
    if bank.reconstruction == "perfect" and structure != "direct":
        longest = _LONGEST_PERFECT_WITH_MASKS
    if bank.reconstruction == "near" or order <= longest:
        return None
    return f'the order is {order}: expected at most {longest} for this bank, or reconstruction = "near"'
