"""The coefficients for a `[fixed]` table: the widths that it states, and few bits for the other tables."""

from collections.abc import Collection, Mapping

from fbhw.bank.figures.limits import misses, worst_ratio
from fbhw.errors import InputError
from fbhw.quantize.allowance import FEWEST_BITS, fewest_bits
from fbhw.quantize.quantizers import SEARCH_GIVES_UP_AT, Quantized, Quantizers
from fbhw.spec.keys import MAX_COEFFICIENT_BITS
from fbhw.spec.tables import FLAT_TABLE, OTHER_TABLES, FixedSpec

MOST_EXTRA_BITS = 6
"""With this many more than they need alone, coefficients leave all but 2% of the margin to other errors."""

# Where no width keeps the limits, the one that is chosen comes within half a decibel of the best.
_NEAR_BEST = 10 ** (0.5 / 20)
# If the widest coefficients miss a limit by more than this factor, none that are narrower will be so lucky.
_HOPELESS = 1.5


def stated_widths(fixed: FixedSpec, names: Collection[str]) -> dict[str, int]:
    """The width that `fixed` gives each of a bank's tables. Those that it leaves to choose are left out."""
    bits = fixed.table_bits if keeps_record(fixed, names) else fixed.coefficient_bits
    widths = {
        name: bits.get(name, bits.get(OTHER_TABLES)) if isinstance(bits, Mapping) else bits for name in names
    }
    return {name: width for name, width in widths.items() if width}


def keeps_record(fixed: FixedSpec, names: Collection[str]) -> bool:
    """Whether `fixed.table_bits` hold: they are of these tables, and `coefficient_bits` is as it was."""
    recorded = fixed.table_bits or {}
    return recorded.keys() == set(names) and max(recorded.values()) == fixed.coefficient_bits


def check_tables(fixed: FixedSpec, names: Collection[str]) -> None:
    """Raises `InputError` if `fixed` gives a width to a table that is not among `names`."""
    for name, bits in fixed.coefficient_bits.items() if isinstance(fixed.coefficient_bits, Mapping) else ():
        if name not in (*names, OTHER_TABLES):
            hint = '. Only hardware.architecture = "frm" has subfilters' if FLAT_TABLE in names else ""
            raise InputError(
                f"fixed.coefficient_bits.{name} = {bits}: this bank has no such table; "
                f"expected {' or '.join(names)}{hint}"
            )


class CoefficientChooser:
    """Quantises as one `[fixed]` table asks. The tables that it gives no width are `open_tables`."""

    def __init__(self, quantizers: Quantizers, fixed: FixedSpec) -> None:
        self._quantizers, self._method = quantizers, (fixed.quantizer, fixed.max_digits)
        self.stated = stated_widths(fixed, quantizers.table_names)
        self.open_tables = [name for name in quantizers.table_names if name not in self.stated]
        self.is_free = not self.stated and not fixed.max_digits
        """Whether enough bits can bring every coefficient as near to the design's as is wanted."""

    def at(self, bits: int) -> Quantized:
        """With so many bits in each open table."""
        return self._quantizers.quantize(self._widths(bits), *self._method)

    def fewest_bits(self) -> int:
        """The one width for the open tables that is the narrowest to keep the allowance.

        Stated widths or few digits may rule that out. Then it is the narrowest to keep the limits, or else
        to come near the best that can be done.
        """
        quantizers = self._quantizers
        usual = quantizers.fewest_bits(self._method[0])
        if self.is_free:
            return usual
        if self._used(usual) <= 1:
            return fewest_bits(self._used, usual, SEARCH_GIVES_UP_AT)
        tried = range(usual, min(usual + MOST_EXTRA_BITS, MAX_COEFFICIENT_BITS) + 1)
        limits = quantizers.met_limits if quantizers.met_limits.given() else quantizers.allowance

        def ratio(bits: int) -> float:
            return worst_ratio(self.at(bits).figures, limits)

        least = ratio(tried[-1])
        if least <= _HOPELESS:
            if keeping := next((bits for bits in tried if self._used(bits) <= 1), None):
                return keeping
            least = min(map(ratio, tried))
        return next(bits for bits in tried if ratio(bits) <= (1 if least <= 1 else _NEAR_BEST * least))

    def narrowed(self, quantized: Quantized, name: str) -> Quantized | None:
        """With the table `name` as narrow as keeps the allowance, if that is narrower than it is."""
        quantizers, widths = self._quantizers, quantized.table_bits
        if misses(quantized.figures, quantizers.allowance):
            return None
        # A width that only polishing saves leaves the transform so little margin that it seldom saves area.
        for bits in range(widths[name] - 1, FEWEST_BITS - 1, -1):
            if quantizers.margin_used(widths | {name: bits}, *self._method, polish=False) > 1:
                break
            widths = widths | {name: bits}
        return None if widths == quantized.table_bits else quantizers.quantize(widths, *self._method)

    def _widths(self, bits: int) -> dict[str, int]:
        return dict.fromkeys(self.open_tables, bits) | self.stated

    def _used(self, bits: int) -> float:
        return self._quantizers.margin_used(self._widths(bits), *self._method)
