"""The tables of a source file."""

import re
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from fbhw.bank.window import is_half, low_pass_fault
from fbhw.formats.cells import Misread, gathered_notes, listed, note
from fbhw.formats.columns import counts_up
from fbhw.formats.source.declarations import Declarations
from fbhw.formats.source.expressions import Scope
from fbhw.formats.source.preprocessor import Preprocessor
from fbhw.formats.source.tables import FEWEST_ENTRIES, Finder, SourceTable, list_entries
from fbhw.formats.source.tokens import Language, Tokens, partners, spelled, split_at
from fbhw.formats.source.values import branch_fault, numbers_of
from fbhw.formats.table import BitWidths, Request, Table
from fbhw.formats.text.rows import without_comments
from fbhw.formats.words import MAX_TAPS, if_unsigned
from fbhw.textfile import shown

_SUFFIXES: dict[Language, tuple[str, ...]] = {
    "Verilog": (".v", ".vh", ".sv", ".svh"),
    "VHDL": (".vhd", ".vhdl"),
    "C": (".c", ".h", ".cc", ".cpp", ".cxx", ".hh", ".hpp", ".ino"),
}
_SIGNS: dict[Language, str] = {
    "Verilog": r"(?<![a-zA-Z])'[sS]?([dD]-?[0-9]|[bB][01]|[oO][0-7]|[hH][0-9a-fA-F]++\b)"
    r"|= *+'\{|\bend(module|case)\b"
    r"|^[ \t]*+(assign|localparam|parameter)\b[^\n]{0,200}=[^\n]{0,200}[;,{]",
    "VHDL": r"(?i:\bconstant\s++\w++\s*+:|\b(to|conv)_(signed|std_logic_vector) *+\("
    r'|\bx"[0-9a-f_]++"|"[01]{8,}+")',
    "C": r"^[ \t]*+#(define|ifn?def|if|include)\b|\]\s*+(\w++\s*+)?=\s*+(new \w++\[\]\s*+)?\{"
    r"|\b(std::|constexpr )"
    r"|\b0[xX][0-9a-fA-F]++[uUlL)]*+ *+,|\w *+\[ *+[0-9]++ *+\] *+<?=[^;\n]{1,200};",
}
_CODE = re.compile(r"""(?i)[={}()"`]|'s?[do]|[0-9a-f][ul]++\b""")
_DIRECTIVE = re.compile(r"(?m)^[ \t]*+#(define|ifn?def|if|include)\b")
_SHORTEST_RIVAL = 8


@dataclass(frozen=True)
class _ReadTable:
    """A table, with its numbers and notes, or why it has none."""

    table: SourceTable
    numbers: list[float]
    notes: list[str]
    fault: Misread | None = None
    unsigned: BitWidths | None = None

    def __len__(self) -> int:
        return len(self.numbers or self.table.entries)

    def __str__(self) -> str:
        return f"{shown(self.table.name[:30]) + ' in ' if self.table.name else ''}line {self.table.line}"

    def is_varied(self) -> bool:
        """Unlike flags, states and addresses."""
        return len(set(self.numbers) - {0}) > 1 and not counts_up(np.array(self.numbers, float))

    def could_be(self, request: Request) -> bool:
        if len(self.numbers) < _SHORTEST_RIVAL or not request.is_filter:
            return len(self.numbers) >= (request.count or _SHORTEST_RIVAL)
        with gathered_notes():
            taps = if_unsigned(np.array(self.numbers, float))
        return is_half(taps) or low_pass_fault(taps) is None


def language_of(text: str, suffix: str) -> Language | None:
    """By the file's suffix, or else by what only that language has. None for MATLAB, Python and the rest."""
    if suffix in (".m", ".py"):
        return None
    named = (language for language, suffixes in _SUFFIXES.items() if suffix in suffixes)
    seen = (language for language, signs in _SIGNS.items() if re.search(signs, text, re.MULTILINE))
    # Words alone, such as 0x1f or 8'h1f, are read as any other text is, and so are streamed.
    is_code = _CODE.search(without_comments(text)) or _DIRECTIVE.search(text)
    return next(named, None) or (next(seen, None) if is_code else None)


def read_source(text: str, language: Language, request: Request) -> list[Table]:
    """Empty if the text holds no table, and nothing that would be misread as plain numbers."""
    # Parsing takes far more time and memory than counting.
    if max(map(text.count, "\n,;([{")) > 3 * MAX_TAPS or len(text) > 64 * MAX_TAPS:
        raise Misread(f"the file holds too many lines or values for source code: the limit is {MAX_TAPS}")
    scope = Scope(language)
    preprocessor = Preprocessor(scope)
    tokens = preprocessor.tokens(text)
    finder = Finder(tokens, language)
    scope.constants, scope.doubts = finder.constants, scope.doubts | finder.doubts
    unused = {name: body for name, body in preprocessor.definitions.items() if name not in preprocessor.used}
    unused = {name: list(preprocessor.expanded(body)) for name, body in unused.items()}
    tables = finder.tables(unused) + [_bare_list(body, name, language) for name, body in unused.items()]
    declarations = Declarations(finder, scope)

    def candidates(tables: list[SourceTable]) -> list[_ReadTable]:
        used = {token.text for t in tables if t.kind != "constants" for e in t.entries for token in e.value}
        used = {re.sub(r"[0-9]+(\D*)$", r"#\1", name) for name in used if not name[0].isdigit()}
        tables = [table for table in tables if table.kind != "constants" or table.name not in used]
        return [read for table in tables if (read := _candidate(table, declarations, scope)) is not None]

    is_plain = all(t.kind != "name" and not t.branch and not re.search("""[xX'"#]""", t.text) for t in tokens)
    has_branches = any(token.branch for token in tokens)
    found = candidates(tables)
    if not found and (preprocessor.skipped or not is_plain):
        found = candidates([_bare_list(tokens, "", language)])
        words = sum(t.kind == "literal" and re.search("['\"]", t.text) is not None for t in tokens)
        is_prose = language == "C" or words < FEWEST_ENTRIES
        if is_prose and found and found[0].fault and not has_branches:
            return []
    if not found:
        if is_plain or (language == "C" and not preprocessor.skipped and not has_branches):
            return []
        hint = "; give the file that it reads with $readmem" if "$readmem" in text else ""
        raise branch_fault({token.branch for token in tokens if token.kind == "literal"}) or Misread(
            f"no table of constants was found in this {language}: expected a list, a case statement, "
            f"assignments to elements or numbered constants{hint}"
        )
    chosen = _the_one([one for one in found if request.names(one.table.name)] or found, request)
    if chosen.fault:
        raise chosen.fault
    note(*chosen.notes)
    if preprocessor.skipped:
        note(f"left out what the file turns off with {listed(preprocessor.skipped, 2)}")
    return [Table.of_numbers(chosen.numbers, name=chosen.table.name, radix=16, unsigned=chosen.unsigned)]


def _bare_list(tokens: Tokens, name: str, language: Language) -> SourceTable:
    """The body of a macro, or of a file that is meant to be included between brackets."""
    if tokens and partners(tokens).get(0) == len(tokens) - 1:
        tokens = tokens[1:-1]
    items = split_at(tokens[:-1] if tokens and tokens[-1].text == ";" else tokens, ",")
    if len(items) == 1 and not name:
        items = [list(line) for _, line in groupby(tokens, lambda token: token.line)] or items
    is_code = len(split_at(tokens, ";")) > 2
    entries = [] if is_code else list_entries(items, language)
    return SourceTable("list", name, -1, tokens[0].line if tokens else 1, entries)


def _candidate(table: SourceTable, declarations: Declarations, scope: Scope) -> _ReadTable | None:
    """None for what is plainly no filter: a delay line, a list of states, or logic."""
    if len(table.entries) < FEWEST_ENTRIES:
        return None
    try:
        with gathered_notes() as notes:
            numbers, unsigned = numbers_of(table, declarations.of(table.name, table.start), scope)
    except Misread as fault:
        sample = [entry.value for entry in table.entries[:64]]
        constant = sum(_looks_constant(value, scope) for value in sample)
        is_varied = len({tuple(token.text for token in value) for value in sample}) > 2
        return _ReadTable(table, [], [], fault) if 2 * constant > len(sample) and is_varied else None
    has_reals = any(re.search(r"\.0*[1-9]", spelled(entry.value)) for entry in table.entries[:64])
    return _ReadTable(table, numbers, notes, unsigned=unsigned) if any(numbers) or has_reals else None


def _looks_constant(value: Tokens, scope: Scope) -> bool:
    """Whether an entry is a number that we may merely fail to read, and not a signal, a string or a list."""
    if any(token.kind == "string" or token.text == "[" for token in value):
        return False
    is_bracketed = len(value) > 2 and value[0].kind == "mark" and value[-1].text in ")}"
    if is_bracketed and len(split_at(value[1:-1], ",")) > 2:
        return False
    return any(t.kind == "literal" or t.text in scope.constants or t.text in scope.doubts for t in value[:40])


def _the_one(found: list[_ReadTable], request: Request) -> _ReadTable:
    """The longest, if no other is near its length, or could as well be the filter or the signal."""
    found = [one for one in found if one.fault or one.is_varied() or (request.bits and len(one) > 7)] or found
    longest = max(found, key=len)
    others = [one for one in found if one is not longest]
    # A copy of the longest is no rival, unless it is a list, as the rows of a matrix are.
    others = [o for o in others if o.fault or o.numbers != longest.numbers or o.table.kind == "list"]
    if rivals := [other for other in others if 2 * len(other) > len(longest) or other.could_be(request)]:
        rivals = sorted([longest, *rivals], key=lambda rival: rival.table.line)
        branches = {token.branch for rival in rivals for token in rival.table.entries[0].value[:1]}
        kind = "lists in brackets" if all(rival.table.kind == "list" for rival in rivals) else "tables"
        several = f"the file holds {len(rivals)} {kind}, {listed(rivals)}"
        raise branch_fault(branches) or Misread(f"{several}: expected one; {request.for_choice}")
    if others:
        note(f"read the table {longest}, and left out the shorter {listed(others)}")
    return longest
