"""What a study keeps beside its table and its report, so that its plots can be drawn again."""

from collections.abc import Mapping
from typing import Any

from fbhw.bank.design import Design
from fbhw.formats.design_file import design_text
from fbhw.store.folder import FORMAT
from fbhw.store.writing import json_text

_RESULT_FILE = ".fbhw-study/result.json"
_DESIGN_FILE = ".fbhw-study/plotted-{}.json"


def study_record(study: Mapping[str, Any], design: Design, overlaid: Mapping[int, Design]) -> dict[str, str]:
    """The files' texts by name. The journal's design will not do: an interrupted study may replace it."""
    kept = {key: value for key, value in study.items() if key not in ("folder", "resumed")}
    files = {_RESULT_FILE: json_text({"format": FORMAT, **kept, "overlaid": list(overlaid)})}
    for index, one in enumerate((design, *overlaid.values())):
        files[_DESIGN_FILE.format(index)] = design_text(one, {})
    return files
