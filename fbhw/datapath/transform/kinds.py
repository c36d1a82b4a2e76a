"""Which transform a bank gets: the fast one or the matrix."""

import math
from collections.abc import Mapping

from fbhw.errors import InputError
from fbhw.plan.stage import Role
from fbhw.spec.keys import MAX_BANDS
from fbhw.spec.tables import SIDES, FixedSpec, Side, TransformKind

MAX_MATRIX_BANDS = 512
RADICES = (3, 5, 7, 11, 13)
_FAST_ROLES: tuple[Role, ...] = ("rotate", "butterfly", "radix")


def stage_name(side: Side, role: Role, number: int | None = None) -> str:
    """Of a transform's stage: its key in `fixed.data_bits`. A fast transform numbers those of each role."""
    return f"{side}_{role}{number or ''}"


# No transform has more than two stages of a role for each factor of its bands.
_KIND_OF_STAGE: dict[str, TransformKind] = {
    stage_name(side, role, number): "fast"
    for side in SIDES
    for role in _FAST_ROLES
    for number in range(1, 2 * MAX_BANDS.bit_length())
}
_KIND_OF_STAGE |= {stage_name(side, "matrix"): "matrix" for side in SIDES}


def odd_radices(bands: int) -> list[int]:
    """The factors of `bands` that are among `RADICES`, each as often as it divides."""
    powers = range(1, bands.bit_length())
    return [radix for radix in RADICES for power in powers if bands % radix**power == 0]


def has_fast_transform(bands: int) -> bool:
    return (bands // math.prod(odd_radices(bands))).bit_count() == 1


def transform_kind(bands: int, fixed: FixedSpec) -> TransformKind:
    """`wanted_transform`. Raises `InputError` if the keys contradict one another, or it cannot be built."""
    if bands > MAX_MATRIX_BANDS and not has_fast_transform(bands):
        raise InputError(
            f"bank.bands = {bands}: hardware takes any number of bands up to {MAX_MATRIX_BANDS}, "
            f"and above that only those {_fast_sizes(bands)}"
        )
    asked, kind = _asked(fixed), wanted_transform(bands, fixed)
    if len(asked) > 1:
        raise InputError(
            f"{asked['fast']} belongs to the fast transform, and {asked['matrix']} to the matrix: leave one "
            "out. --set fixed.data_bits=auto drops the whole table of widths"
        )
    if kind == "matrix" and bands > MAX_MATRIX_BANDS:
        raise InputError(
            f"{asked['matrix']} with bank.bands = {bands}: the matrix takes up to {MAX_MATRIX_BANDS} "
            "bands; leave the key out to get the fast transform"
        )
    if kind == "fast" and not has_fast_transform(bands):
        raise InputError(
            f"{asked['fast']} with bank.bands = {bands}: there is a fast transform only for numbers of "
            f'bands {_fast_sizes(bands)}. Take one of those, or fixed.transform = "auto"'
        )
    return kind


def wanted_transform(bands: int, fixed: FixedSpec) -> TransformKind:
    """The one that `fixed.transform` names; the matrix if `fixed.data_bits` names it; or else the cheaper."""
    if fixed.transform != "auto":
        return fixed.transform
    # The fast transform needs fewer multipliers, but two bands are a single rotation, which is their matrix.
    return "fast" if bands > 2 and has_fast_transform(bands) and "matrix" not in _asked(fixed) else "matrix"


def _asked(fixed: FixedSpec) -> dict[TransformKind, str]:
    """For each transform that a key belongs to, the first such key with its value."""
    asked: dict[TransformKind, str] = {}
    if fixed.transform != "auto":
        asked[fixed.transform] = f'fixed.transform = "{fixed.transform}"'
    for name, bits in fixed.data_bits.items() if isinstance(fixed.data_bits, Mapping) else ():
        if name in _KIND_OF_STAGE:
            asked.setdefault(_KIND_OF_STAGE[name], f"fixed.data_bits.{name} = {bits}")
    return asked


def _fast_sizes(bands: int) -> str:
    below = next(size for size in range(bands, 0, -1) if has_fast_transform(size))
    above = next((size for size in range(bands, MAX_BANDS + 1) if has_fast_transform(size)), None)
    return f"with no prime factor over {max(RADICES)}, such as {below}" + (f" or {above}" if above else "")
