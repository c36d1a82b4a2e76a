"""Reading back from a report what no other file of its folder holds.

That is a design's limits and sample rate, and what the first release's studies were judged by.
"""

import json
import re
from html import unescape
from typing import Any

from fbhw.report.wording import FIGURE_MEANINGS

_SETTINGS = re.compile(r'<meta name="fbhw-settings" content="([^"]*)">')
_VERDICT = re.compile(r"<!--verdict-->(.*?)<!--/verdict-->", re.DOTALL)


def is_of_study(page: str) -> bool:
    return re.search(r"<title>\w+: wordlength study</title>", page) is not None


def design_settings(page: str) -> dict[str, Any]:
    """`limits`, `default_limits` and `sample_rate_hz`. The first release kept only limits, in a table."""
    if stored := _SETTINGS.search(page):
        return dict(json.loads(unescape(stored[1])))
    limits = {row[0]: float(row[2]) for row in _rows(page) if _is_limit(row[0]) and row[2] != "-"}
    return {"limits": limits, "sample_rate_hz": None}


def released_study_settings(page: str) -> dict[str, Any]:
    """The `limits`, floating-point `figures`, `noise_lsb` and `best` widths of a first release's study."""
    rows = {row[0]: row for row in _rows(page)}

    def by_figure(title: str) -> dict[str, float]:
        cells = zip(rows["coefficient_bits"], rows[title], strict=True)
        return {name: float(cell) for name, cell in cells if _is_limit(name) and cell != "-"}

    lines = re.findall(r"^(coefficient_bits|data_bits|quantizer) = (\S+)$", unescape(page), re.MULTILINE)
    return {
        "limits": by_figure("limit"),
        "figures": by_figure("floating point"),
        "noise_lsb": float(rows["target"][1]),
        "best": {key: json.loads(value) for key, value in lines},
    }


def verdict_lines(page: str) -> tuple[bool, list[str]]:
    """Whether a build's verdict is good, and its headline and lines; none if the page has no verdict."""
    found = _VERDICT.search(page)
    block = found[1] if found else ""
    return "verdict good" in block, [unescape(line) for line in re.findall(r"<(?:strong|p)>([^<]*)<", block)]


def _is_limit(name: str) -> bool:
    return name in FIGURE_MEANINGS and name != "noise_lsb"


def _rows(page: str) -> list[list[str]]:
    rows = (re.findall(r"<t[dh]\b[^>]*>(.*?)</t[dh]>", row) for row in re.findall(r"<tr\b.*?</tr>", page))
    return [list(map(unescape, row)) for row in rows if row]
