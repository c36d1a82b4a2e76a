"""Which transform a bank gets: the fast one or the matrix."""

from collections.abc import Mapping

from fbhw.datapath.transform.odd_radix import RADICES, other_factor
from fbhw.errors import InputError
from fbhw.spec.keys import MAX_BANDS
from fbhw.spec.tables import FixedSpec, TransformKind

MAX_MATRIX_BANDS = 512
_FAST_ROLES = ("rotate", "butterfly", "radix")


def has_fast_transform(bands: int) -> bool:
    return other_factor(bands) == 1


def transform_kind(bands: int, fixed: FixedSpec) -> TransformKind:
    """The transform that `fixed.transform` or a key of `fixed.data_bits` asks for, or else the cheaper.

    Raises `InputError` if the keys contradict one another, or if this many bands have no such transform.
    """
    if bands > MAX_MATRIX_BANDS and not has_fast_transform(bands):
        raise InputError(
            f"bank.bands = {bands}: hardware takes any number of bands up to {MAX_MATRIX_BANDS}, "
            f"and above that only those {_fast_sizes(bands)}"
        )
    asked: dict[TransformKind, str] = {}
    if fixed.transform != "auto":
        asked[fixed.transform] = f'fixed.transform = "{fixed.transform}"'
    for name, bits in fixed.data_bits.items() if isinstance(fixed.data_bits, Mapping) else ():
        ending = name.rpartition("_")[2].rstrip("0123456789")
        if ending == "matrix" or ending in _FAST_ROLES:
            asked.setdefault("matrix" if ending == "matrix" else "fast", f"fixed.data_bits.{name} = {bits}")

    if len(asked) > 1:
        raise InputError(
            f"{asked['fast']} belongs to the fast transform, and {asked['matrix']} to the matrix: leave one "
            "out. --set fixed.data_bits=auto drops the whole table of widths"
        )
    if "matrix" in asked:
        if bands > MAX_MATRIX_BANDS:
            raise InputError(
                f"{asked['matrix']} with bank.bands = {bands}: the matrix takes up to {MAX_MATRIX_BANDS} "
                "bands; leave the key out to get the fast transform"
            )
        return "matrix"
    if fixed.transform == "fast":
        if not has_fast_transform(bands):
            raise InputError(
                f"{asked['fast']} with bank.bands = {bands}: there is a fast transform only for numbers of "
                f'bands {_fast_sizes(bands)}. Take one of those, or fixed.transform = "auto"'
            )
        return "fast"
    # The fast transform needs fewer multipliers, but two bands are a single rotation, which is their matrix.
    return "fast" if bands > 2 and has_fast_transform(bands) else "matrix"


def _fast_sizes(bands: int) -> str:
    below = next(size for size in range(bands, 0, -1) if has_fast_transform(size))
    above = next((size for size in range(bands, MAX_BANDS + 1) if has_fast_transform(size)), None)
    return f"with no prime factor over {max(RADICES)}, such as {below}" + (f" or {above}" if above else "")
