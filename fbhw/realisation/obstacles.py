"""Why a bank cannot be proved lossless, and what to change."""

import math
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from fbhw.realisation.lossless import LosslessChooser
from fbhw.spec.tables import FixedSpec, Spec
from fbhw.wordlength.exactness import LIMIT_LSB

_WIDTHS = ("coefficient_bits", "transform_bits", "subband_bits", "data_bits", "max_digits")
# A build's own spec gives a width for every stage, and a list of them all would be of no help.
_MOST_NAMED = 3
# A prototype whose round trip is out by more than this much of full scale is not as exact as doubles allow.
_INEXACT = 1e-10


def lossless_obstacle(spec: Spec, chooser: LosslessChooser) -> str:
    """The message for a `chooser` that found no widths. It blames the prototype, or the widths at fault."""
    fixed = spec.fixed
    given = _given(replace(fixed, coefficient_bits=chooser.stated_tables) if fixed.table_bits else fixed)

    def floor(keys: Collection[str]) -> float:
        return chooser.floor_with(_only(spec.fixed, {key: given[key] for key in keys}))

    if (least := floor([])) >= LIMIT_LSB:
        return _on_prototype(spec, least)
    innocent: list[str] = []
    for key in sorted(given, key=lambda key: floor([key])):
        if floor([*innocent, key]) < LIMIT_LSB:
            innocent.append(key)
    guilty = [f"fixed.{key} = {bits}" for key, bits in given.items() if key not in innocent]
    if len(guilty) > _MOST_NAMED:
        options = " ".join(f"--set fixed.{key}=auto" for key in _WIDTHS if getattr(spec.fixed, key))
        return (
            "fixed.lossless = true with the widths that [fixed] gives: "
            f"a round trip {_out_by(chooser.floor)}; leave the widths out, or free them with {options}"
        )
    them = "it" if len(guilty) == 1 else "them"
    return (
        f"fixed.lossless = true with {' and '.join(guilty)}: a round trip {_out_by(chooser.floor)}; "
        f"raise {them}, or leave {them} out"
    )


def _on_prototype(spec: Spec, error_lsb: float) -> str:
    bits, reconstruction = spec.fixed.output_bits, spec.bank.reconstruction
    is_inexact = math.ldexp(error_lsb, 1 - bits) > _INEXACT
    if is_inexact and (reconstruction != "perfect" or spec.prototype.imported):
        cure = 'set reconstruction = "perfect"'
        if spec.prototype.imported:
            cure += " and leave out prototype.file or prototype.taps, so that one is designed"
        if spec.prototype.structure == "frm-nonlinear":
            cure += ", with another structure"
        return (
            f'fixed.lossless = true with bank.reconstruction = "{reconstruction}": '
            f"with this prototype, a round trip {_out_by(error_lsb)}; {cure}"
        )
    most = bits - math.ceil(math.log2(error_lsb / LIMIT_LSB))
    cure = "change the prototype's orders" if is_inexact else f"expected ports of at most {most} bits"
    return (
        f"fixed.lossless = true with fixed.output_bits = {bits}: at the widest words, this bank's round trip "
        f"{_out_by(error_lsb)}; {cure}"
    )


def _out_by(error_lsb: float) -> str:
    return f"can be out by {error_lsb:.3g} output LSBs, and the proof needs under {LIMIT_LSB}"


def _given(fixed: FixedSpec) -> dict[str, int]:
    """Each entry of a table of widths has a dotted key of its own."""
    widths = {key: getattr(fixed, key) for key in _WIDTHS if getattr(fixed, key)}
    for key in [key for key, value in widths.items() if isinstance(value, Mapping)]:
        widths |= {f"{key}.{name}": bits for name, bits in widths.pop(key).items()}
    return widths


def _only(fixed: FixedSpec, given: Mapping[str, int]) -> FixedSpec:
    def value(key: str) -> Any:
        by_name = {one.partition(".")[2]: bits for one, bits in given.items() if one.startswith(f"{key}.")}
        return by_name or given.get(key)

    return replace(fixed, table_bits=None, **{key: value(key) for key in _WIDTHS})
