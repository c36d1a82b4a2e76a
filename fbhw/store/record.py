"""A build's record of what its integers were made from."""

import hashlib
import json
from dataclasses import fields
from typing import Any

from fbhw.bank.design import Design
from fbhw.spec import Spec

DESIGN_KEYS = ("bands", "rolloff", "delay", "modulation")


def digests(design: Design, spec: Spec) -> dict[str, str]:
    """A SHA-256 for each thing that decides a build's integers, under the name that a user knows it by.

    They are of values, so no change of spacing or line ends counts. Keys at their defaults are left out, so
    that adding a key to the spec changes no digest.
    """
    lone = {} if spec.use_kind == spec.bank.use else {"use": spec.use_kind}
    parts = {
        "[bank]": _stated(spec.bank) | lone | {key: getattr(design, key) for key in DESIGN_KEYS},
        "[limits]": spec.limits.given(),
        "[fixed]": _stated(spec.fixed),
        "hardware.architecture": spec.hardware.architecture,
    }
    return {"design.json": design_digest(design)} | {name: digest(part) for name, part in parts.items()}


def design_digest(design: Design) -> str:
    prototype = design.prototype
    filters = [prototype.taps] if prototype.structure == "direct" else [prototype.base, *prototype.masks]
    return digest([prototype.structure, prototype.order, *(taps.tolist() for taps in filters)])


def _stated(table: Any) -> dict[str, Any]:
    return {key.name: value for key in fields(table) if (value := getattr(table, key.name)) != key.default}


def digest(data: object) -> str:
    # Reading the numbers back as floats makes 1 and 1.0 the same.
    plain = json.loads(json.dumps(data, default=lambda number: number.item()), parse_int=float)
    return hashlib.sha256(json.dumps(plain, sort_keys=True).encode()).hexdigest()
