"""What a prototype's structure, delay and order allow, whether keys give them or a file does.

Each function gives the reason for a refusal, or None. The caller says where the values came from.
"""

from fbhw.spec.tables import BankSpec, Spec


def modulation_fault(bank: BankSpec, structure: str) -> str | None:
    if structure == "frm-nonlinear" and bank.modulation != "standard":
        return 'the structure "frm-nonlinear" has a modulation of its own; expected "standard"'
    return None


def mpeg_delay_fault(bank: BankSpec, delay: int | None) -> str | None:
    period = 2 * bank.bands
    if bank.modulation != "mpeg" or delay is None or delay % period == 0:
        return None
    nearest = max(round(delay / period), 1) * period
    return (
        f"the delay is {delay}: expected a multiple of {period} (2 x bands), such as {nearest}, "
        'or modulation = "standard"'
    )


def architecture_fault(spec: Spec, structure: str) -> str | None:
    return {
        ("polyphase", "frm-nonlinear"): 'this structure cannot be flattened; expected "frm" or "auto"',
        ("frm", "direct"): 'a direct prototype has no base filter; expected "polyphase" or "auto"',
    }.get((spec.hardware.architecture, structure))


def order_budget_fault(spec: Spec, order: int | None) -> str | None:
    budget = spec.prototype.max_order
    return f"the order, {order}, is over the budget" if budget and order and order > budget else None
