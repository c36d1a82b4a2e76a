"""The one validated, frozen specification."""

from fbhw.spec.tables import BankSpec, FixedSpec, HardwareSpec, Limits, PrototypeSpec, Spec

__all__ = ["BankSpec", "FixedSpec", "HardwareSpec", "Limits", "PrototypeSpec", "Spec"]
