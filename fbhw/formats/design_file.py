"""`design.json` and `quantized.json`."""

import json
import math
from collections.abc import Mapping
from pathlib import Path
from typing import Any, get_args

import numpy as np

from fbhw.arrays import Floats
from fbhw.bank.design import Design, layout_of
from fbhw.bank.prototype import Prototype
from fbhw.bank.use import SPLIT, Use, use_class
from fbhw.errors import InputError
from fbhw.spec.assemble import MAX_PROTOTYPE_BYTES, stored_bank
from fbhw.spec.keys import MAX_ORDER, RULES, OneOf, Rule, Whole, checked
from fbhw.spec.modulations import rules_of
from fbhw.spec.tables import BankSpec, Structure
from fbhw.textfile import read_text, shown
from fbhw.version import LATEST_FORMAT, stamp

_MASK_COUNTS = {"ifir": (1,), "frm": (1, 2), "frm-nonlinear": (2,)}
_LARGEST_COEFFICIENT = 1e30
_MOST_PRODUCTS = 1 << 32  # To multiply the base filter out with the masks; a few seconds' work.


def design_text(design: Design, figures: Mapping[str, float], use: Use = SPLIT, **remarks: object) -> str:
    """JSON that `read_design` gives back bit for bit. A figure that is not finite is left out.

    `remarks` are further keys, which do not describe the bank.
    """
    prototype = design.prototype
    filters: dict[str, object] = {"taps": prototype.taps.tolist()}
    if prototype.structure != "direct":
        filters = {
            "interpolation": int(prototype.interpolation),
            "base": prototype.base.tolist(),
            "masks": [mask.tolist() for mask in prototype.masks],
        }
    content = {
        **stamp(design.layout),
        "bands": int(design.bands),
        "rolloff": float(design.rolloff),
        "delay": int(design.delay),
        "modulation": design.modulation,
        **design.layout.file_keys,
        **({} if use == SPLIT else use_data(use)),
        **remarks,
        "figures": {name: float(figure) for name, figure in figures.items() if math.isfinite(figure)},
        "prototype": {"structure": prototype.structure, **filters},
    }
    return json.dumps(content, indent=1, allow_nan=False) + "\n"


def read_design(path: Path | str) -> Design:
    """The design in a file. Its stored figures are ignored: they follow from the filters."""
    return read_design_and_use(Path(path))[0]


def read_design_and_use(path: Path) -> tuple[Design, Use]:
    """The design in a file, and the use that it was designed for. As a prototype it serves any other too."""
    text = read_text(path, MAX_PROTOTYPE_BYTES)
    try:
        content = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: the design file is damaged: it is not valid JSON ({error})") from None
    try:
        return _design(content), use_from_data(content)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def use_data(use: Use) -> dict[str, object]:
    """A bank's use, as keys of `design.json` and of `manifest.json`."""
    return {"use": use.kind, "subbands": use.subbands} | {key: getattr(use, key) for key in use.stored_keys}


def use_from_data(data: dict[str, Any]) -> Use:
    """A file that has none of the keys is of a bank that splits a signal into real subbands."""
    kind = use_class(data.get("use", SPLIT.kind))
    for key in kind.stored_keys:
        if key not in data:
            raise InputError(f"{key} is missing, which a {kind.title} must have")
    return kind(subbands=data.get("subbands", SPLIT.subbands), **{key: data[key] for key in kind.stored_keys})


def _entry(table: object, key: str) -> Any:
    """`key` is dotted, and `table` is the object that should hold its last part."""
    name = key.rpartition(".")[2]
    if not isinstance(table, dict) or name not in table:
        raise InputError(f"not a whole design file: {key} is missing")
    return table[name]


def _value(table: object, key: str, rule: Rule) -> Any:
    return checked(key, _entry(table, key), rule)


def _filter(values: object, key: str) -> Floats:
    if not isinstance(values, list) or not 1 <= len(values) <= MAX_ORDER + 1:
        raise InputError(f"{key} = {shown(values)}: expected a list of 1 to {MAX_ORDER + 1} numbers")
    for index, value in enumerate(values):
        if type(value) not in (int, float) or not abs(value) <= _LARGEST_COEFFICIENT:
            expected = f"a finite number, of at most {_LARGEST_COEFFICIENT:g} in size"
            raise InputError(f"{key}[{index}] = {shown(value)}: expected {expected}")
    return np.array(values, dtype=float)


def _prototype(table: object) -> Prototype:
    structure = _value(table, "prototype.structure", OneOf(get_args(Structure)))
    if structure == "direct":
        return Prototype.direct(_filter(_entry(table, "prototype.taps"), "prototype.taps"))
    interpolation = _value(table, "prototype.interpolation", RULES["prototype.interpolation"])
    base = _filter(_entry(table, "prototype.base"), "prototype.base")
    stored, counts = _entry(table, "prototype.masks"), _MASK_COUNTS[structure]
    if not isinstance(stored, list) or len(stored) not in counts:
        expected = f"a list of {' or '.join(map(str, counts))} filters for the structure {structure}"
        raise InputError(f"prototype.masks = {shown(stored)}: expected {expected}")
    masks = tuple(_filter(mask, f"prototype.masks[{index}]") for index, mask in enumerate(stored))
    if len(masks[0]) != len(masks[-1]):
        raise InputError(f"prototype.masks have {len(masks[0])} and {len(masks[1])} taps: expected the same")
    if structure == "frm" and len(masks) == 2 and len(base) % 2 == 0:
        raise InputError(f"prototype.base has {len(base)} taps: expected an odd number, with two masks")
    if len(base) * len(masks[0]) > _MOST_PRODUCTS:
        raise InputError(f"the lengths of prototype.base and masks multiply to over {_MOST_PRODUCTS}")
    return Prototype(structure, interpolation, base, masks)


def _design(content: object) -> Design:
    version = _value(content, "format", Whole(1, 1 << 31))
    if version > LATEST_FORMAT:
        newer = f"format = {version} is newer than this fbhw, which reads formats 1 to {LATEST_FORMAT}"
        raise InputError(f"{newer}: upgrade fbhw")
    assert isinstance(content, dict)
    bank = BankSpec(**stored_bank(content))
    bands, rolloff, modulation, layout = bank.bands, bank.rolloff, bank.modulation, layout_of(bank)
    for key, fault in rules_of(bank).layout_faults(bank):
        raise InputError(f'{key} = {getattr(bank, key)}, with modulation = "{modulation}": {fault}')
    if layout.stopband_edge >= 1:
        raise InputError(f"rolloff = {rolloff} leaves no stopband: expected one under {layout.period - 1}")
    prototype = _prototype(_entry(content, "prototype"))
    order = prototype.order
    if not bands - 1 <= order <= MAX_ORDER:
        raise InputError(f"the prototype's order is {order}: expected one from {bands - 1} to {MAX_ORDER}")
    if not prototype.taps.any():
        raise InputError("every tap of the prototype is zero")
    delay = _value(content, "delay", Whole(layout.least_delay, 2 * order))
    given = f'modulation = "{modulation}"'
    if prototype.structure == "frm-nonlinear" and (delay, modulation) != (order, "standard"):
        raise InputError(f'delay = {delay}, {given}: frm-nonlinear needs {order} and "standard"')
    if delay % layout.delay_step:
        raise InputError(f"delay = {delay}: expected a multiple of {layout.delay_step}, with {given}")
    if clash := rules_of(bank).delay_fault(bank, delay, order):
        raise InputError(f"delay = {delay}: {clash}")
    return Design.of(bank, delay, prototype)
