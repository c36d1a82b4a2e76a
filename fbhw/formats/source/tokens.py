"""Source code as tokens. Each literal stays whole, and so does a directive's line."""

import re
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

Language = Literal["C", "Verilog", "VHDL"]

_REAL = r"[0-9][0-9_]*+(?:\.[0-9][0-9_]*+)?(?:[eE][-+]?[0-9]++)?\w*+"
_LITERALS = {
    "C": r"\.?[0-9](?:[eEpP][-+]|'\w|\w|\.(?!\.))*+",
    "Verilog": rf"(?:[0-9]++[ \t]*+)?'[sS]?[bBoOdDhH][ \t]*+-?[\w?]++|'[01xXzZ]|{_REAL}",
    "VHDL": rf'[0-9]*+[usUS]?[boxdBOXD]"[^"\n]*+"|"[-\w]++"|\'[01]\'|[0-9]++#\w++#|{_REAL}',
}
_REST_OF_LINE = r"(?:\\\n|/\*(?s:.*?)(?:\*/|\Z)|[^\n])*+"
_DIRECTIVES = {
    "C": rf"#{_REST_OF_LINE}",
    "Verilog": rf"`(?:define|include|timescale)\b{_REST_OF_LINE}"
    r"|`(?:ifn?def|elsif|undef)\s++\w++|`(?:else|endif)\b",
    "VHDL": r"`[^\n]*+",
}
_MARKS = r"<<<?|>>>?|[<>=!:]=|=>|\*\*|&&|\|\||::|[-+]:|\.\.\.|\S"
_COMMENTS = {"C": "//", "Verilog": "//", "VHDL": "--"}
_STRING = r"""["](?:\\.|[^"\\\n])*+"|'(?:\\.|[^'\\\n(])'"""
_CLOSING = {"(": ")", "[": "]", "{": "}"}


class Token(NamedTuple):
    """`branch` names the directives, undecided by the file, under which the token stands."""

    kind: Literal["literal", "name", "mark", "string", "directive"]
    text: str
    line: int
    branch: tuple[str, ...] = ()


Tokens = Sequence[Token]


def tokenise(text: str, language: Language, line: int = 1) -> Iterator[Token]:
    """Without comments. VHDL, which ignores case, is put in lower case."""
    pieces = (
        rf"\s++|\\\n|{_COMMENTS[language]}[^\n]*+|/\*(?s:.*?)(?:\*/|\Z)|(?P<literal>{_LITERALS[language]})"
        rf"|(?P<directive>{_DIRECTIVES[language]})|(?P<name>[`$]?[^\W\d][\w$]*+)|(?P<string>{_STRING})"
    )
    for piece in re.finditer(f"{pieces}|(?P<mark>{_MARKS})", text.lower() if language == "VHDL" else text):
        if piece.lastgroup:
            yield Token(piece.lastgroup, piece[0], line)  # type: ignore[arg-type]
        line += piece[0].count("\n")


def partners(tokens: Tokens) -> dict[int, int]:
    """For each bracket, the index of the other. One that never closes ends past the last token."""
    pairs: dict[int, int] = {}
    opened: list[int] = []
    for index, token in enumerate(tokens):
        if token.kind == "mark" and token.text in _CLOSING:
            opened.append(index)
        elif token.kind == "mark" and opened and token.text == _CLOSING[tokens[opened[-1]].text]:
            pairs[index] = opened.pop()
            pairs[pairs[index]] = index
    return pairs | dict.fromkeys(opened, len(tokens))


def split_at(tokens: Tokens, *separators: str) -> list[Tokens]:
    """The pieces between those separators that stand outside any bracket."""
    pieces: list[Tokens] = []
    depth = start = 0
    for index, token in enumerate(tokens):
        if token.kind == "string":
            continue
        depth += (token.text in _CLOSING) - (token.text in (")", "]", "}"))
        if depth == 0 and token.text in separators:
            pieces.append(tokens[start:index])
            start = index + 1
    return [*pieces, tokens[start:]]


def spelled(tokens: Tokens) -> str:
    """For a message."""
    return "".join(token.text for token in tokens[:40])
