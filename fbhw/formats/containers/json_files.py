"""Lists of numbers in JSON, beside whatever else describes them."""

import json
import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from fbhw.formats.cells import Misread, is_number, number
from fbhw.formats.containers.arrays import named_tables
from fbhw.formats.table import DENOMINATOR, Request, Table, left_out
from fbhw.textfile import shown

_NAMES = r"(?i)(.*\.)?(fir_?|filter_?)?(taps|coef\w*|proto\w*|h|ba?|num(erator)?|window|impulse_response)"
_DEEPEST = 16


def json_content(text: str) -> dict[str, object] | list[object] | None:
    """None for any other text."""
    try:
        content = json.loads(text)
    except (ValueError, RecursionError):
        return None
    return content if isinstance(content, dict | list) else None


def is_design_file(text: str) -> bool:
    """Of a `.json` file. What is neither a list nor an object of some other kind is a damaged design."""
    if not isinstance(content := json_content(text), dict):
        return not text.lstrip().startswith("[")
    if isinstance(prototype := content.get("prototype"), dict):
        return "structure" in prototype or "format" in content
    return "format" in content and not any(_lists(content, ()))


def _lists(content: object, path: tuple[str, ...]) -> Iterator[tuple[str, Any]]:
    """Those that are mostly numbers, or rows of them, each named by the keys that lead to it."""
    if isinstance(content, list):
        is_matrix = all(isinstance(row, list) for row in content) and len(set(map(len, content))) == 1
        items = [item for row in content for item in row] if is_matrix else content
        numbers = sum(is_number(one) if isinstance(one, str) else type(one) in (int, float) for one in items)
        if len(items) > 1 and 2 * numbers > len(items):
            yield ".".join(path), (items, (len(content), -1) if is_matrix else -1)
            return
    if isinstance(content, list | dict) and len(path) < _DEEPEST:
        for key, value in content.items() if isinstance(content, dict) else enumerate(content):
            yield from _lists(value, (*path, str(key)))


def _table(name: str, items: list[object], shape: tuple[int, int] | int) -> Table:
    for index, item in enumerate(items):
        if not is_number(str(item)) or len(str(item)) > 150:
            raise Misread(f"item {index} of {shown(name)} is {shown(item)}: expected a finite number")
    are_words = all(isinstance(item, int) for item in items)
    array = np.array(items, object) if are_words else np.array([number(str(item), 1) for item in items])
    return Table.of_numbers(array.reshape(shape).squeeze(), layout="array")


def read_json(content: dict[str, object] | list[object], request: Request) -> list[Table]:
    """Of several lists, a filter is the one whose key says so. A denominator stays with it."""
    found, keys = dict(_lists(content, ())), content if isinstance(content, dict) else {}
    if len(named := [name for name in found if re.fullmatch(_NAMES, name)]) == 1 and request.is_filter:
        others = [name for name in found if name not in named and not DENOMINATOR.fullmatch(name)]
        left_out(map(shown, others))
        found = {name: items for name, items in found.items() if name not in others}
    tables: dict[str, Table | None] = {
        key: Table.of_numbers([value]) if isinstance(value, int | float) and abs(value) < 1e100 else None
        for key, value in keys.items()
        if not isinstance(value, dict | list)
    }
    return named_tables(tables | {name: _table(name, *items) for name, items in found.items()})
