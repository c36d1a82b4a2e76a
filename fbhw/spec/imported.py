"""The keys that may stand beside a prototype that the user brings: those that are true of it."""

from typing import Protocol

from fbhw.errors import InputError
from fbhw.spec import structures
from fbhw.spec.contradictions import MASKING_KEYS, setting
from fbhw.spec.tables import Spec, Structure


class Sizes(Protocol):
    """The sizes of a prototype, as `fbhw.bank.prototype.Prototype` has them."""

    @property
    def structure(self) -> Structure: ...

    @property
    def order(self) -> int: ...


def check_stored_bank(spec: Spec, source: str, bands: int, delay: int) -> None:
    """Raises InputError unless [bank] agrees with the bands and the delay that a design file holds."""
    for key, stored in (("bands", bands), ("delay", delay)):
        if (wanted := getattr(spec.bank, key)) not in (None, stored):
            raise InputError(
                f"{source}: bank.{key} = {wanted}, but the design has {stored}: expected the same"
            )


def check_imported(spec: Spec, source: str, prototype: Sizes, delay: int) -> None:
    """Raises InputError, naming `source`, if a key is at odds with this prototype or its delay."""
    structure = prototype.structure
    for key in ("structure", "order", *MASKING_KEYS):
        wanted = getattr(spec.prototype, key)
        found = "none" if structure == "direct" and key in MASKING_KEYS else getattr(prototype, key)
        if wanted not in (None, "auto", found):
            raise InputError(
                f"{source}: prototype.{key} = {wanted}, but the file has {found}; remove the key"
            )
    for key, fault in (
        ("bank.modulation", structures.modulation_fault(spec.bank, structure)),
        ("bank.modulation", structures.mpeg_delay_fault(spec.bank, delay)),
        ("bank.subbands", structures.subbands_fault(spec.bank, structure)),
        ("prototype.max_order", structures.order_budget_fault(spec, prototype.order)),
        ("hardware.architecture", structures.architecture_fault(spec, structure)),
    ):
        if fault:
            raise InputError(f"{source}: {setting(spec, key)} with this prototype: {fault}")
