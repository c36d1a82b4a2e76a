"""The coefficient tables that the hardware's filters multiply by, and the prototype that they amount to."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from fbhw.arrays import Floats, Ints
from fbhw.bank.prototype import Prototype
from fbhw.spec.tables import Architecture
from fbhw.targets.adders import signed_digits


@dataclass(frozen=True, eq=False)
class CoefficientTable:
    """Coefficient n is integers[n]·2^exponents[n].

    Exponents cost no logic while they are constant over each block of M taps, counted from tap 0, and over a
    base filter. Integers keep within ±(2^(bits − 1) − 1), so that negating one never widens it.
    """

    integers: Ints
    exponents: Ints

    @property
    def values(self) -> Floats:
        return np.asarray(np.ldexp(self.integers.astype(float), self.exponents))

    @property
    def signed_digits(self) -> int:
        """How many signed powers of two its coefficients take in all. A symmetric pair counts once."""
        values, half = self.values, (len(self.integers) + 1) // 2
        distinct = self.integers[:half] if np.array_equal(values, values[::-1]) else self.integers
        return sum(len(signed_digits(integer)) for integer in distinct.tolist())


def split(prototype: Prototype, architecture: Architecture) -> dict[str, Floats]:
    """The tables of a prototype, by name, before quantisation.

    The nonlinear-phase bank has no "polyphase" form: its modulation is centred on its masks, which the
    `direct` prototype of a flattened `quantized.json` cannot say.
    """
    if architecture == "polyphase" or prototype.structure == "direct":
        return {"taps": prototype.taps}
    if len(prototype.masks) == 1:
        return {"base": prototype.base, "mask": prototype.masks[0]}
    first, second = prototype.masks
    if prototype.structure == "frm-nonlinear":
        # A and B of Rosenbaum 2007, equations (14) and (15).
        return {"base": prototype.base, "even_mask": first + second, "odd_mask": first - second}
    return {"base": prototype.base, "mask": first - second, "bypass_mask": second}


def join(tables: Mapping[str, Floats], original: Prototype) -> Prototype:
    """The inverse of `split`, for tables whose values have changed."""
    if "taps" in tables:
        return Prototype.direct(tables["taps"])
    masks: tuple[Floats, ...]
    if "even_mask" in tables:
        even, odd = tables["even_mask"], tables["odd_mask"]
        masks = ((even + odd) / 2, (even - odd) / 2)
    elif "bypass_mask" in tables:
        masks = (tables["mask"] + tables["bypass_mask"], tables["bypass_mask"])
    else:
        masks = (tables["mask"],)
    return replace(original, base=tables["base"], masks=masks)
