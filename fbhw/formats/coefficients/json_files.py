"""Coefficients in a JSON object, beside whatever else describes the filter."""

import json
import re
from collections.abc import Iterator

from fbhw.formats.cells import Misread, is_number, listed, note, number
from fbhw.textfile import shown

NOT_FIR = "this is an IIR filter, with a denominator: a prototype must be FIR"
_NAMES = re.compile(r"(?i)(fir_?|filter_?)?(taps|coef\w*|proto\w*|h|b|num(erator)?|window|impulse_response)")
_DENOMINATORS = re.compile(r"(?i)a|den(om(inator)?)?")
_DEEPEST = 16


def json_object(text: str) -> dict[str, object] | None:
    """None for any other text."""
    try:
        content = json.loads(text) if text.lstrip().startswith("{") else None
    except (ValueError, RecursionError):
        return None
    return content if isinstance(content, dict) else None


def is_design_file(text: str) -> bool:
    """Of a `.json` file. What is neither a list nor an object of some other kind is a damaged design."""
    if (content := json_object(text)) is None:
        return not text.lstrip().startswith("[")
    if isinstance(prototype := content.get("prototype"), dict):
        return "structure" in prototype or "format" in content
    return "format" in content and not any(_lists(content, ()))


def _lists(content: object, path: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], list[object]]]:
    """Those that are mostly numbers, with the keys that lead to them."""
    if isinstance(content, list):
        items = [item[0] if isinstance(item, list) and len(item) == 1 else item for item in content]
        numbers = sum(is_number(one) if isinstance(one, str) else type(one) in (int, float) for one in items)
        if len(items) > 1 and 2 * numbers > len(items):
            yield path, items
            return
    if isinstance(content, list | dict) and len(path) < _DEEPEST:
        for key, value in content.items() if isinstance(content, dict) else enumerate(content):
            yield from _lists(value, (*path, str(key)))


def read_json(content: dict[str, object]) -> list[float]:
    """The only list of numbers, or the only one whose key says that it holds taps."""
    found = dict(_lists(content, ()))
    has_poles = any(_DENOMINATORS.fullmatch(path[-1]) and any(items[1:]) for path, items in found.items())
    if has_poles and len(found) > 1:
        raise Misread(NOT_FIR)
    named = [path for path in found if _NAMES.fullmatch(path[-1])] or list(found)
    titles = {path: shown(".".join(path)) for path in found}
    if len(named) != 1:
        raise Misread(
            f"the object holds {len(named)} lists of numbers{', ' if named else ''}"
            f'{listed([titles[path] for path in named])}: expected one, or one named "taps"'
        )
    (path,) = named
    others = [title for other, title in titles.items() if other != path]
    others += [shown(key) for key in content if not any(other[0] == key for other in found)]
    if others:
        note(f"read the list {titles[path]}, and left out {listed(others)}")
    values = []
    for index, item in enumerate(found[path]):
        try:
            values.append(number(str(item), 1))
        except Misread:
            raise Misread(
                f"item {index} of {titles[path]} is {shown(item)}: expected a finite number"
            ) from None
    return values
