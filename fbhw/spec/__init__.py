"""The one validated, frozen specification, with every rule on it. Start at `tables.py`.

`keys.py` has the rules on one key, and `contradictions.py`, `structures.py` and `rates.py` those on several.
"""

from fbhw.spec.reader import check_spec, read_spec, spec_from_mapping, spec_mapping
from fbhw.spec.tables import BankSpec, FixedSpec, HardwareSpec, Limits, PrototypeSpec, Spec
from fbhw.spec.writer import spec_template, spec_text

__all__ = [
    "BankSpec",
    "FixedSpec",
    "HardwareSpec",
    "Limits",
    "PrototypeSpec",
    "Spec",
    "check_spec",
    "read_spec",
    "spec_from_mapping",
    "spec_mapping",
    "spec_template",
    "spec_text",
]
