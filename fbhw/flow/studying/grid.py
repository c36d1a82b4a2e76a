"""The keys that a study varies, and their values."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product
from numbers import Integral, Real
from os import PathLike, fspath

from fbhw.errors import InputError
from fbhw.results.study_points import Setting, setting_text
from fbhw.spec.keys import RULES, File, Name, as_list
from fbhw.spec.reader import check_override
from fbhw.spec.toml_text import parse_toml
from fbhw.textfile import plain, shown

MOST_POINTS = 10_000
"""At a second or more each, these take hours."""

Axes = dict[str, list[Setting]]
Varied = Mapping[str, object] | Iterable[str]
"""Each key's values, or options such as "fixed.rounding=even,floor"."""

_RANGE = re.compile(r"([-+]?[0-9]{1,18})\s*:\s*([-+]?[0-9]{1,18})")
_TOKEN = re.compile(r""""(?:[^"\\]|\\.)*"|'[^']*'|.""", re.DOTALL)
_FORM = "KEY=VALUES, such as fixed.rounding=even,floor or fixed.coefficient_bits=8:14"


def varied_axes(vary: Varied | None, others: Iterable[int] = ()) -> Axes:
    """Each key's values, checked, in the order given and once each. `others` are the sizes of more axes."""
    given: dict[str, list[Sequence[object]]] = {}
    for key, values in _pairs(vary):
        if key in given:
            raise InputError(f"--vary {key}: it is varied twice; give all its values at once, as a,b,c")
        given[key] = _runs(key, values)
    check_size([*(sum(map(len, runs)) for runs in given.values()), *others])
    return {
        key: list(dict.fromkeys(_setting(key, _text(key, value)) for run in runs for value in run))
        for key, runs in given.items()
    }


def check_size(sizes: Sequence[int]) -> None:
    if (count := math.prod(sizes)) > MOST_POINTS:
        factors = f" ({' x '.join(map(str, sizes))})" if len(sizes) > 1 else ""
        raise InputError(
            f"the study would have {count} points{factors}, too many to finish: expected at most "
            f"{MOST_POINTS}; vary fewer keys at a time, or take fewer values"
        )


def grid(axes: Axes) -> list[dict[str, Setting]]:
    """Every combination. The last key changes fastest."""
    return [dict(zip(axes, values, strict=True)) for values in product(*axes.values())]


def _pairs(vary: Varied | None) -> Iterator[tuple[str, object]]:
    if isinstance(vary, Mapping) and all(isinstance(key, str) for key in vary):
        yield from vary.items()
        return
    options = [] if vary is None else [vary] if isinstance(vary, str) else as_list(vary)
    if options is None or not all(isinstance(option, str) for option in options):
        raise InputError(
            f'vary = {shown(vary)}: expected a dictionary, such as {{"fixed.max_digits": [2, 3]}}'
        )
    for option in options:
        key, equals, values = option.partition("=")
        if not equals:
            raise InputError(f"--vary {shown(option)}: expected {_FORM}")
        yield key.strip(), values


def _runs(key: str, values: object) -> list[Sequence[object]]:
    """A range stays one, so that it can be counted however long it is."""
    runs: list[Sequence[object]] = [[values]]
    if isinstance(values, str):
        runs = [_run(key, text) for text in _split(values if _takes_text(key) else plain(values))]
    elif isinstance(values, Iterable) and not isinstance(values, Mapping):
        runs = [values if isinstance(values, range) else list(values)]
    if not all(runs):
        raise InputError(f"--vary {key}={shown(values)}: a value is missing; expected {_FORM}")
    return runs


def _split(values: str) -> list[str]:
    """At each comma that is in no table, list or string."""
    parts, depth = [""], 0
    for token in _TOKEN.findall(values):
        depth += (token in ("{", "[")) - (token in ("}", "]"))
        if token == "," and not depth:
            parts.append("")
        else:
            parts[-1] += token
    return [part.strip() for part in parts]


def _run(key: str, text: str) -> Sequence[object]:
    if ":" not in text or _takes_text(key):
        return [text] if text else []
    ends = _RANGE.fullmatch(text)
    if not ends or int(ends[1]) > int(ends[2]):
        raise InputError(
            f"--vary {key}={shown(text)}: expected LOW:HIGH, of whole numbers with LOW <= HIGH; "
            "list any other values, as a,b,c"
        )
    return range(int(ends[1]), int(ends[2]) + 1)


def _takes_text(key: str) -> bool:
    return isinstance(RULES.get(key), Name | File)


def _text(key: str, value: object) -> str:
    """A value from Python, as it is typed after `--set`."""
    if value is None:
        return "auto"
    if isinstance(value, Mapping):
        return "{" + ",".join(f"{name}={_text(key, one)}" for name, one in value.items()) + "}"
    if (entries := as_list(value)) is not None:
        return f"[{','.join(_text(key, entry) for entry in entries)}]"
    if isinstance(value, bool | str):
        return setting_text(value)
    if isinstance(value, Real):
        return str(int(value) if isinstance(value, Integral) else float(value))
    if isinstance(value, PathLike):
        return str(fspath(value))
    raise InputError(f"vary: a value of {key} has the type {type(value).__name__}: expected one for a spec")


def _setting(key: str, text: str) -> Setting:
    try:
        check_override(f"{key}={text}")
    except InputError as error:
        reason = str(error).removeprefix("--set")
        raise InputError(f"--vary{reason}" if reason != str(error) else f"--vary: {reason}") from None
    try:
        (value,) = parse_toml(f"value = {text}").values()
    except ValueError:
        return text
    return value if isinstance(value, Setting) and not _takes_text(key) else text
