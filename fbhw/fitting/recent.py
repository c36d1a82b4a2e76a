"""Work on the last few designs, kept so that a build does not repeat what the search did for its winner."""

from collections import deque
from collections.abc import Callable
from threading import get_ident
from typing import Any, TypeVar

from fbhw.bank.design import Design
from fbhw.realisation.realise import Realiser
from fbhw.spec.tables import Architecture, Spec

_Result = TypeVar("_Result")

# A spec with a table of widths has no hash, so these are compared in turn.
_kept: deque[tuple[Design, object, Any]] = deque(maxlen=12)


def remembered(design: Design, key: object, work: Callable[[], _Result]) -> _Result:
    """What `work` gives. It must depend on nothing but this very `design` and the value of `key`."""
    key = key, get_ident()
    result: _Result
    for other, other_key, result in list(_kept):
        if other is design and other_key == key:
            return result
    result = work()
    _kept.append((design, key, result))
    return result


def recent_realiser(design: Design, spec: Spec, architecture: Architecture) -> Realiser:
    key = spec.limits.given(), spec.fixed, spec.default_build_limits, spec.hardware.target, architecture
    source = spec.bank.use, spec.bank.subbands, spec.bank.reconstruction, spec.prototype.structure
    return remembered(design, (key, source), lambda: Realiser(design, spec, architecture))
