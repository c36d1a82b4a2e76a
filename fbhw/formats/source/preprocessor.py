"""The directives of C and Verilog, as far as the file itself decides them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby

from fbhw.formats.cells import Misread
from fbhw.formats.source.expressions import Scope
from fbhw.formats.source.tokens import Token, Tokens, partners, split_at, tokenise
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
    """Keeps every branch that the file leaves open, and marks its tokens. `skipped` names those it drops.

    `definitions` take no arguments, and `macros` have parameters and a body.
    """

    scope: Scope
    definitions: dict[str, Tokens] = field(default_factory=dict)
    macros: dict[str, tuple[list[str], Tokens]] = field(default_factory=dict)
    used: set[str] = field(default_factory=set)
    skipped: list[str] = field(default_factory=list)
    _open: list[_Conditional] = field(default_factory=list)
    _defined: dict[str, bool | None] = field(default_factory=dict)
    _expanded: int = 0

    def tokens(self, text: str) -> list[Token]:
        tokens, result = tokenise(text, self.scope.language), list[Token]()
        for are_directives, group in groupby(tokens, lambda token: token.kind == "directive"):
            run = list(group)
            for directive, following in zip(run, [*run[1:], run[0]], strict=True) if are_directives else ():
                self._obey(directive, following.text, all(c.taken is not False for c in self._open))
            dropping, branch = [c.name for c in self._open if c.taken is False], self._branch()
            if not are_directives and not dropping:
                result += self.expanded([token._replace(branch=branch) for token in run] if branch else run)
            elif any(token.kind == "literal" for token in run) and dropping[0] not in self.skipped[-1:]:
                self.skipped.append(dropping[0])
        return result

    def expanded(self, tokens: Tokens, within: tuple[str, ...] = (), depth: int = 0) -> Iterator[Token]:
        """With its macros replaced by their text, in which those that it lies `within` stay as they are."""
        at, pairs = 0, partners(tokens) if self.macros else {}
        while at < len(tokens):
            token, name, at = tokens[at], tokens[at].text, at + 1
            if len(body := self.definitions.get(name, ())) == 1 and body[0].text in self.macros:
                name = body[0].text
            is_call = name in self.macros and at < pairs.get(at, 0) < len(tokens) and tokens[at].text == "("
            arguments = split_at(tokens[at + 1 : pairs[at]], ",") if is_call else []
            is_call = is_call and len(arguments) == len(self.macros[name][0])
            if token.kind != "name" or name in within or not (is_call or name in self.definitions):
                yield token
                continue
            if depth > _DEEPEST or self._expanded > _MOST_EXPANDED_TOKENS:
                raise Misread(f"line {token.line}: the macro {shown(name)} grows past all bounds")
            if is_call:
                (parameters, body), at = self.macros[name], pairs[at] + 1
                texts = (list(self.expanded(argument, within, depth + 1)) for argument in arguments)
                given = dict(zip(parameters, texts, strict=True))
                body = [piece for part in body for piece in given.get(part.text, [part])]
            self._expanded += len(body) + 1
            self.used.add(name)
            body = [Token(part.kind, part.text, token.line, token.branch) for part in body]
            yield from self.expanded(body, (*within, name), depth + 1)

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
            # Pasting is not done, but a suffix changes no value, and anything else is then refused.
            tokens = list(tokenise(re.sub(r"##\s*[fFlL]++\b", "", body), self.scope.language, directive.line))
            tokens = [t._replace(kind="mark") if t.kind == "directive" else t for t in tokens]
            self._define(key, parameters, tokens if verb == "define" else None)

    def _define(self, name: str, parameters: str | None, body: Tokens | None) -> None:
        # A lone definition in an open branch is the only one that the file could mean.
        is_doubtful = bool(self._branch()) and name in self._defined
        self.definitions.pop(name, None)
        self.macros.pop(name, None)
        self._defined[name] = None if self._branch() else body is not None
        if is_doubtful:
            self.scope.doubts[name] = self._branch()[-1]
        elif body is not None and parameters:
            self.macros[name] = re.findall(r"\w+", parameters), body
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
