"""Finding what may be a table: lists, assignments to elements, case statements and numbered constants."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from fbhw.formats.cells import Misread
from fbhw.formats.source.arithmetic import NumberType
from fbhw.formats.source.tokens import Language, Token, Tokens, partners, split_at

TableKind = Literal["list", "elements", "cases", "constants"]
FEWEST_ENTRIES = 3
_DEEPEST_LIST = 4
_LOOK_BACK = 200


class Entry(NamedTuple):
    """`places` are the indices that get the value: None for the next in turn, and none for a default."""

    places: list[Tokens] | None
    value: Tokens
    name: str = ""  # A numbered constant has its own, and so its own type.
    kind: NumberType | None = None


@dataclass
class SourceTable:
    """`start` is the index of a token in it. `is_whole` is false for a list that never ends."""

    kind: TableKind
    name: str
    start: int
    line: int
    entries: list[Entry] = field(default_factory=list)
    is_whole: bool = True

    def fault(self, cause: str) -> Misread:
        return Misread(f"line {self.line}: {cause}")


def _places(tokens: Tokens, language: Language) -> list[Tokens]:
    if [token.text for token in tokens] in (["default"], ["others"]):
        return []
    return split_at(tokens, "|" if language == "VHDL" else ",")


def list_entries(items: list[Tokens], language: Language) -> list[Entry]:
    """With C's designators, SystemVerilog's keys and VHDL's named association."""
    sign, entries = {"C": "=", "Verilog": ":", "VHDL": "=>"}[language], []
    for item in items if items[-1] else items[:-1]:
        key, *values = split_at(item, sign) if len(item) > 2 else [item]
        if len(values) != 1 or len(split_at(key, "?")) > 1:
            entries.append(Entry(None, item))
        else:
            entries.append(Entry(_places(key[1:-1] if language == "C" else key, language), values[0]))
    return entries


class Finder:
    """One pass over a file. `constants` are the names that it gives one value, and never another."""

    def __init__(self, tokens: Tokens, language: Language) -> None:
        self.tokens, self.pairs, self._language = tokens, partners(tokens), language
        self._tables: dict[tuple[str, str], SourceTable] = {}
        self._scalars: dict[str, list[tuple[int, Tokens]]] = {}
        self._separators = (";",) if language == "VHDL" else (";", ",")
        self._scan()
        self.constants = {name: given[0][1] for name, given in self._scalars.items() if len(given) == 1}
        self.starts = {name: given[0][0] for name, given in self._scalars.items()}
        self.doubts = {
            name: branch[-1]
            for name, given in self._scalars.items()
            if len(given) > 1 and (branch := tokens[given[-1][0]].branch)
        }

    def tables(self, macros: dict[str, Tokens]) -> list[SourceTable]:
        """`macros` are those without arguments, which may be numbered constants too."""
        scalars = [(name, *given) for name, values in self._scalars.items() for given in values]
        for name, start, value in [*scalars, *((name, 0, body) for name, body in macros.items())]:
            if value and (numbered := re.fullmatch(r"(.*\D)([0-9]{1,7})(\D*)", name)):
                place = Token("literal", str(int(numbered[2])), value[0].line)
                self._add("constants", f"{numbered[1]}#{numbered[3]}", start, Entry([[place]], value, name))
        found = [*self._lists(), *self._tables.values()]
        return [table for table in found if len(table.entries) >= FEWEST_ENTRIES]

    def text(self, index: int) -> str:
        return self.tokens[index].text if 0 <= index < len(self.tokens) else ""

    def _add(self, kind: TableKind, name: str, start: int, entry: Entry) -> None:
        if entry.value:
            table = self._tables.setdefault((kind, name), SourceTable(kind, name, start, entry.value[0].line))
            table.entries.append(entry)

    def _lists(self) -> Iterator[SourceTable]:
        ends: list[int] = []
        for start, token in enumerate(self.tokens):
            if token.kind != "mark" or token.text != ("(" if self._language == "VHDL" else "{"):
                continue
            is_call = self._language == "VHDL" and start > 0 and self.tokens[start - 1].kind == "name"
            ends = [end for end in ends if end > start]
            if is_call or len(ends) > _DEEPEST_LIST:
                continue
            ends.append(end := self.pairs[start])
            body = self.tokens[start + 1 : end]
            is_whole = end < len(self.tokens)
            if not is_whole or len(split_at(body, ";")) == 1:
                entries = list_entries(split_at(body, ","), self._language)
                yield SourceTable("list", self._owner(start), start, token.line, entries, is_whole)

    def _owner(self, start: int) -> str:
        """The name that a list is given to."""
        at = start - 1
        while at >= max(start - _LOOK_BACK, 0) and self.text(at) != ";":
            if self.text(at) in ("=", ":=", "<="):
                return self._target(at)[0]
            at = min(self.pairs.get(at, at), at) - 1
        return self._target(start)[0]

    def _target(self, sign: int) -> tuple[str, list[Tokens]]:
        """The name before the sign of an assignment, and what stands in the brackets after it."""
        at = sign - 1
        if self.text(sign) == ":=":
            while at > max(sign - _LOOK_BACK, 0) and self.text(at) not in (":", ";", "=>", "begin"):
                at = min(self.pairs.get(at, at), at) - 1
            if self.text(at) == ":":
                return self.text(at - 1), []
            at = sign - 1
        subscripts: list[Tokens] = []
        while self.text(at) == (")" if self._language == "VHDL" else "]") and at in self.pairs:
            subscripts.insert(0, self.tokens[self.pairs[at] + 1 : at])
            at = self.pairs[at] - 1
        return (self.text(at) if at >= 0 and self.tokens[at].kind == "name" else ""), subscripts

    def _until(self, start: int, *marks: str) -> int:
        """The first of `marks` outside any bracket, or the end of the bracket that holds `start`."""
        while start < len(self.tokens) and self.text(start) not in (*marks, ")", "]", "}"):
            start = max(self.pairs.get(start, start), start) + 1
        return min(start, len(self.tokens))

    def _scan(self) -> None:
        """A label holds until the next, or the end of its case statement."""
        language, at, statement, cases = self._language, 0, 0, 0
        label: list[Tokens] | None = None
        signs = ("<=", ":=", "return") if language == "VHDL" else ("=", "<=", "return")
        while at < len(self.tokens):
            text, is_fresh = self.text(at), at == statement
            if text in signs:
                at, statement = self._assignment(at, label), -1
                continue
            is_end_case = language == "VHDL" and (self.text(at - 1), text) == ("end", "case")
            if is_end_case or text in ("endcase", "}"):
                label, cases = None, max(cases - 1, 0)
            elif text == "when" and language == "VHDL":
                end = self._until(at + 1, "=>", ";", "when")
                label = _places(self.tokens[at + 1 : end], language)
            elif text in ("case", "default") and language == "C":
                end = self._until(at + 1, ":", ";", "case")
                falls_through = self.text(at - 1) == ":" and label
                label = [*(falls_through or []), self.tokens[at + 1 : end]] if text == "case" else []
            elif text in ("case", "casez", "casex") and language == "Verilog":
                at, cases = max(self.pairs.get(at + 1, at), at), cases + 1
                statement = at + 1
            elif language == "Verilog" and is_fresh and text not in ("begin", "end"):
                end = self._until(at, ":", ";", "begin", *signs)
                if self.text(end) == ":" and end > at and (cases or self.tokens[at].kind == "literal"):
                    label = _places(self.tokens[at:end], language)
                elif text == "default":
                    label = []
            if text in (";", "begin", "end"):
                statement = at + 1
            at = max(self.pairs.get(at, at), at) + 1 if text == "[" else at + 1

    def _assignment(self, sign: int, label: list[Tokens] | None) -> int:
        """Record one, and give the index of the token after it."""
        # What `+=` assigns is no constant, and it is refused as such if its sign stays with its value.
        is_update = self.text(sign - 1) in ("+", "-", "*", "/", "|", "&", "^", "%", "<<", ">>")
        name, subscripts = ("return", []) if self.text(sign) == "return" else self._target(sign - is_update)
        start, end = sign + (not is_update), self._until(sign + 1, *self._separators)
        if self.text(start) == "#":  # A delay.
            start = max(self.pairs.get(start + 1, 0), start + 1) + 1
        value = split_at(self.tokens[start:end], "after")[0]
        if not name or (self.text(sign) == "<=" and self.text(end) == ")"):  # A comparison.
            return sign + 1
        is_whole_name = not subscripts or len(split_at(subscripts[0], ":", "downto")) > 1
        if len(selected := self._selection(value)) >= FEWEST_ENTRIES:
            for entry in selected:
                self._add("cases", name, sign, entry)
        elif label is not None and not is_update and is_whole_name:
            self._add("cases", name, sign, Entry(label, value))
        elif subscripts and subscripts[-1]:
            row = "".join(f"[{''.join(token.text for token in part)}]" for part in subscripts[:-1])
            self._add("elements", name + row, sign, Entry(subscripts[-1:], value))
        else:
            self._scalars.setdefault(name, []).append((sign, value))
        return end

    def _selection(self, value: Tokens) -> list[Entry]:
        """`v when 0, w when 1`, `v when a = 0 else w`, or `a == 0 ? v : w`."""
        language, entries = self._language, []
        if len(value) < 3 * FEWEST_ENTRIES:
            return []
        for arm in split_at(value, ",", "else") if language == "VHDL" else split_at(value, ":"):
            parts = split_at(arm, "when")[::-1] if language == "VHDL" else split_at(arm, "?")
            condition = parts[0][1:-1] if len(parts[0]) > 2 and parts[0][0].text == "(" else parts[0]
            place = split_at(condition, "=", "==")[-1]
            entries.append(Entry(_places(place, language) if len(parts) == 2 else [], parts[-1]))
        return entries
