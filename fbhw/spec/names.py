"""From whatever a user calls a bank to the prefix of its modules and files."""

import hashlib
import re
import unicodedata

_LONGEST = 64
_DIGEST_DIGITS = 6
# The strictest of Verilog, VHDL and C is VHDL, which allows an underscore only between two other characters.
_LEGAL = re.compile(r"[A-Za-z](_?[A-Za-z0-9])*")


def identifier(name: str) -> str:
    """A prefix that is legal in Verilog, VHDL and C. It never stands alone, so it may be a keyword.

    A legal name is kept. Any other ends in a digest of itself, so that `my-bank` and `my_bank` stay apart.
    """
    if len(name) <= _LONGEST and _LEGAL.fullmatch(name):
        return name
    # macOS stores accents in file names decomposed, and the same name must give the same Verilog everywhere.
    decomposed = unicodedata.normalize("NFD", name)
    digest = hashlib.sha256(decomposed.encode(errors="backslashreplace")).hexdigest()[:_DIGEST_DIGITS]
    letters = "".join(character for character in decomposed if not unicodedata.combining(character))
    words = re.findall(r"[A-Za-z0-9]+", letters)
    if not words or words[0][0].isdigit():
        words.insert(0, "bank")
    return f"{'_'.join(words)[: _LONGEST - _DIGEST_DIGITS - 1].rstrip('_')}_{digest}"
