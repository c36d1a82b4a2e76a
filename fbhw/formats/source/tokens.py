"""Source code as tokens. Pygments knows the comments and strings; the rules here keep each literal whole."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, Literal, NamedTuple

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
_MARKS = r"<<<?|>>>?|[<>=!:]=|=>|\*\*|&&|\|\||::|[-+]:|\.\.\.|[,;(){}\[\]]"
_CLOSING = {"(": ")", "[": "]", "{": "}"}


class Token(NamedTuple):
    """`branch` names the directives, undecided by the file, under which the token stands."""

    kind: Literal["literal", "name", "mark", "string", "directive"]
    text: str
    line: int
    branch: tuple[str, ...] = ()


Tokens = Sequence[Token]


@cache
def _lexer(language: Language) -> Any:
    from pygments import lexer, token  # type: ignore[import-untyped]
    from pygments.lexers import c_cpp, hdl  # type: ignore[import-untyped]

    own = [
        (r"\s++", token.Whitespace),
        (_LITERALS[language], token.Number),
        (_MARKS, token.Punctuation),
        (_DIRECTIVES[language], token.Comment.Preproc),
        (r"[`$]?[^\W\d][\w$]*+", token.Name),
    ]
    # C's own first state looks ahead for whole functions, which is slow on a long table.
    rest = [lexer.include("whitespace"), lexer.include("statements")] if language == "C" else [lexer.inherit]
    base: Any = {"C": c_cpp.CLexer, "Verilog": hdl.SystemVerilogLexer, "VHDL": hdl.VhdlLexer}[language]
    signs = [(r"-(?!-)|'(?=[({])", token.Operator)]
    return type(base)("Lexer", (base,), {"tokens": {"root": [*own, *signs, *rest]}})()


def tokenise(text: str, language: Language, line: int = 1) -> Iterator[Token]:
    """Without comments. VHDL, which ignores case, is put in lower case."""
    from pygments import token

    kinds: dict[Any, Any] = {token.Number: "literal", token.Name: "name", token.Comment.Preproc: "directive"}
    kinds[token.Keyword.Type] = "name"
    source = (text.lower() if language == "VHDL" else text) + "\n"
    for _, kind, piece in _lexer(language).get_tokens_unprocessed(source):
        if kind in kinds:
            yield Token(kinds[kind], piece, line)
        elif kind not in token.Comment and piece.strip(" \t\n\\"):
            yield Token("string" if kind in token.String else "mark", piece, line)
        line += piece.count("\n")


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
