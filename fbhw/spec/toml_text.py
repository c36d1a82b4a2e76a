"""The one place where TOML is parsed, with bounds on the work that a text can ask for."""

import re
import tomllib
from pathlib import Path
from typing import Any

from fbhw.errors import InputError
from fbhw.textfile import plain, read_text, shown

MAX_SPEC_BYTES = 1 << 20
# tomllib takes time and memory by the square of a key's dotted parts, and kilobytes for each table.
_MOST_KEY_PARTS = 8
_MOST_KEYS = 2000
_DEEP_KEY = re.compile(rf"(?:\.[ \t]*+[\w-]++[ \t]*+){{{_MOST_KEY_PARTS}}}")
# A line that opens with a bracket is a table's header, unless a comma shows it to be a row of a list.
_KEY_OR_HEADER = re.compile(r"=|^[ \t]*+\[[^\n,=]*+$(?!\s*+,)", re.MULTILINE)
_STRING_OR_COMMENT = re.compile(
    r"""
      "{3} (?: [^"\\] | \\. | "(?!"") )*+ "{0,5}
    | '{3} (?: [^'] | '(?!'') )*+ '{0,5}
    | " (?: [^"\\\n] | \\. )*+ "?
    | ' [^'\n]*+ '?
    | \# [^\n]*+
    """,
    re.VERBOSE | re.DOTALL,
)
_OUTSIDE_ASCII = re.compile(rf"{_STRING_OR_COMMENT.pattern} | ([^\x00-\x7f])", _STRING_OR_COMMENT.flags)


def parse_toml(text: str) -> dict[str, Any]:
    """Raises ValueError for anything that is not TOML, or has keys far beyond those of any spec."""
    bare = _STRING_OR_COMMENT.sub(_blanked, text)
    if deep := _DEEP_KEY.search(bare):
        line = bare.count("\n", 0, deep.start()) + 1
        raise ValueError(f"a key has over {_MOST_KEY_PARTS} dotted parts (at line {line})")
    if len(_KEY_OR_HEADER.findall(bare)) > _MOST_KEYS:
        raise ValueError(f"there are over {_MOST_KEYS} keys and tables")
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise ValueError("brackets are nested too deeply") from None


def _blanked(found: re.Match[str]) -> str:
    """A string may be a part of a key, so it becomes a bare word, on as many lines."""
    return "" if found[0].startswith("#") else "_" + "\n" * found[0].count("\n")


def load_toml(path: Path) -> dict[str, Any]:
    """The tables that a spec's file spells out, unchecked. Raises InputError unless it is TOML."""
    text = read_text(path, MAX_SPEC_BYTES)
    # What is pasted from a web page may be fenced, with spaces and signs that only look like ASCII's.
    text = re.sub(r"(?m)^```\w*+[ \t]*+$", "", text)
    text = _OUTSIDE_ASCII.sub(lambda found: plain(found[1]) if found[1] else found[0], text)
    try:
        return parse_toml(text)
    except ValueError as error:
        where = re.search(r"at line (\d+)", str(error))
        lines = text.split("\n")
        line = lines[int(where[1]) - 1] if where else lines[-1]
        hint = "; to build a design file, set prototype.file to it" if text.lstrip().startswith("{") else ""
        quote = f": {shown(line.strip())}" if line.strip() else ""
        raise InputError(f"{path}: not valid TOML: {str(error)[:200]}{quote}{hint}") from None
