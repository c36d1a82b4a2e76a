"""The directives of C and Verilog, as far as the file itself decides them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from fbhw.formats.cells import Misread
from fbhw.formats.coefficients.source.expressions import Scope
from fbhw.formats.coefficients.source.tokens import Token, Tokens, tokenise
from fbhw.textfile import shown

_MOST_EXPANDED_TOKENS = 1 << 22
_DEEPEST = 32
_DEFINED = re.compile(r"defined\s*(?:\(\s*(\w+)\s*\)|(\w+))")


@dataclass
class _Conditional:
    """Whether the present branch is `taken`, and whether each `earlier` one was. None is undecided."""

    name: str
    taken: bool | None
    earlier: set[bool | None] = field(default_factory=set)


@dataclass
class Preprocessor:
    """Keeps every branch that the file leaves open, and marks its tokens. `skipped` names those it drops."""

    scope: Scope
    definitions: dict[str, Tokens] = field(default_factory=dict)
    used: set[str] = field(default_factory=set)
    skipped: list[str] = field(default_factory=list)
    _open: list[_Conditional] = field(default_factory=list)
    _defined: dict[str, bool | None] = field(default_factory=dict)
    _expanded: int = 0

    def tokens(self, text: str) -> list[Token]:
        tokens, result = list(tokenise(text, self.scope.language)), []
        is_live, branch = True, self._branch()
        for index, token in enumerate(tokens):
            if token.kind == "directive":
                self._obey(token, "".join(later.text for later in tokens[index + 1 : index + 2]), is_live)
                is_live, branch = all(c.taken is not False for c in self._open), self._branch()
            elif is_live and (branch or token.text in self.definitions):
                result += [Token(t.kind, t.text, token.line, branch) for t in self.expanded([token])]
            elif is_live:
                result.append(token)
            elif token.kind == "literal":
                name = next(c.name for c in self._open if c.taken is False)
                if name not in self.skipped[-1:]:
                    self.skipped.append(name)
        return result

    def expanded(self, tokens: Tokens, within: tuple[str, ...] = ()) -> Iterator[Token]:
        """With the macros that take no arguments replaced."""
        for token in tokens:
            if token.text not in self.definitions or token.text in within or token.kind != "name":
                yield token
                continue
            self._expanded += len(self.definitions[token.text]) + 1
            if self._expanded > _MOST_EXPANDED_TOKENS or len(within) > _DEEPEST:
                raise Misread(f"line {token.line}: the macro {shown(token.text)} grows past all bounds")
            self.used.add(token.text)
            yield from self.expanded(self.definitions[token.text], (*within, token.text))

    def _branch(self) -> tuple[str, ...]:
        return tuple(conditional.name for conditional in self._open if conditional.taken is None)

    def _obey(self, directive: Token, following: str, is_live: bool) -> None:
        match = re.match(r"(?s).[ \t]*(\w*)\s*((\w*)(\([\w\s,]*\))?(.*))", directive.text)
        assert match is not None
        verb, rest, name, parameters, body = match[1].lower(), *match.groups()[1:]
        key = f"`{name}" if self.scope.language == "Verilog" else name
        if verb in ("if", "ifdef", "ifndef"):
            if len(self._open) > _DEEPEST:
                raise Misread(f"line {directive.line}: the directives nest over {_DEEPEST} deep")
            is_guard = verb == "ifndef" and re.match(rf".\s*define\s+{name}\b", following)
            taken = True if is_guard and key not in self._defined else self._holds(verb, key, rest)
            title = shown(" ".join(directive.text.split()[:6]))
            self._open.append(_Conditional(f"{title} of line {directive.line}", taken))
        elif verb in ("else", "elif", "elsif") and self._open:
            last = self._open[-1]
            last.earlier.add(last.taken)
            holds = verb == "else" or self._holds("if" if verb == "elif" else "ifdef", key, rest)
            is_ruled_out = True in last.earlier or holds is False
            last.taken = False if is_ruled_out else (None if None in last.earlier else holds)
            last.name = last.name.partition(", after")[0] + f", after line {directive.line}"
        elif verb == "endif" and self._open:
            self._open.pop()
        elif verb in ("define", "undef") and is_live:
            tokens = [t for t in tokenise(body, self.scope.language, directive.line) if t.kind != "directive"]
            self._define(key, parameters, tokens if verb == "define" else None)

    def _define(self, name: str, parameters: str | None, body: Tokens | None) -> None:
        # A lone definition in an open branch is the only one that the file could mean.
        is_doubtful = bool(self._branch()) and name in self._defined
        self.definitions.pop(name, None)
        self.scope.macros.pop(name, None)
        self._defined[name] = None if self._branch() else body is not None
        if is_doubtful:
            self.scope.doubts[name] = self._branch()[-1]
        elif body is not None and parameters:
            self.scope.macros[name] = re.findall(r"\w+", parameters), list(self.expanded(body))
        elif body is not None:
            self.definitions[name] = [token._replace(branch=self._branch()) for token in body]

    def _holds(self, verb: str, name: str, condition: str) -> bool | None:
        """None where it depends on a name that the compiler's command line or another file may define."""
        if verb != "if":
            defined = self._defined.get(name)
            return None if defined is None else defined == (verb == "ifdef")
        answers = {True: "1", False: "0", None: "undecided"}
        condition = _DEFINED.sub(lambda match: answers[self._defined.get(match[1] or match[2])], condition)
        tokens = list(tokenise(condition, self.scope.language))
        if any(token.kind == "name" and not self._defined.get(token.text) for token in tokens):
            return None
        try:
            return bool(self.scope.value(list(self.expanded(tokens))).number)
        except Misread:
            return None
