"""The numbers that one table of a source file stands for, in the order of their indices."""

import re
from collections.abc import Iterator
from dataclasses import replace

from fbhw.formats.cells import Misread, bad_cell, note
from fbhw.formats.source.arithmetic import Value
from fbhw.formats.source.declarations import Declaration
from fbhw.formats.source.expressions import Scope
from fbhw.formats.source.tables import Entry, SourceTable
from fbhw.formats.source.tokens import Tokens, partners, spelled, split_at
from fbhw.formats.table import BitWidths
from fbhw.formats.words import MAX_TAPS, twos_complement
from fbhw.textfile import shown

_DEEPEST_MACROS = 4
_CONVERSION = re.compile(r"(?i)fix|fx|frac|quant|scale|shift|float|(?<![a-z])q(?![a-z])|q\d|(coeff?|const)$")


def branch_fault(branches: set[tuple[str, ...]]) -> Misread | None:
    """The refusal of what stands in several branches of the preprocessor."""
    if len(branches) < 2:
        return None
    deciding = {name for branch in branches for name in branch if any(name not in b for b in branches)}
    name = min(sorted(deciding), key=len)
    return Misread(
        f"the numbers depend on {name.partition(', after')[0]}, which the file leaves open: "
        "keep one branch, or define its name at the top of the file"
    )


def numbers_of(
    table: SourceTable, declaration: Declaration, scope: Scope
) -> tuple[list[float], BitWidths | None]:
    """With their width, if they are words that the file leaves unsigned."""
    if fault := branch_fault({token.branch for entry in table.entries for token in entry.value}):
        raise fault
    if not table.is_whole:
        raise table.fault("the list in brackets never ends: the file may have been cut short")
    may_be_packed = scope.language == "Verilog" and table.kind in ("list", "elements")
    is_packed = may_be_packed and not declaration.is_array
    kind = None if is_packed else declaration.kind
    entries = [entry._replace(kind=scope.type_of(entry.name) or kind) for entry in table.entries]
    table = replace(table, entries=_unwrapped(entries, scope))
    values = _in_order(table, declaration.indices if table.kind != "cases" else None, scope)
    if is_packed and table.kind == "list" and values != values[::-1]:
        note("took the first word of the concatenation for the first number, though it is the highest")

    words = [value.number for value in values if isinstance(value.number, int)]
    widths = {value.bits for value in values if value.number > 0 or (value.number and value.bits != 32)}
    if len(words) < len(values) or (bits := widths.pop() if len(widths) == 1 else None) is None:
        return [value.number for value in values], None
    signed = twos_complement(words, bits)
    is_signed = min(words) < 0 or min(signed) >= 0 or (declaration.kind and declaration.kind.is_signed)
    return (list(signed), None) if is_signed else (list(words), BitWidths(bits))


def _call(tokens: Tokens) -> tuple[str, Tokens] | None:
    """The macro and the first argument of `Q(x)`, or of `-Q(x)` with the sign moved inside."""
    signs = int(bool(tokens) and tokens[0].text in ("-", "+"))
    if len(tokens) < signs + 4 or tokens[signs].kind != "name" or tokens[signs + 1].text != "(":
        return None
    if partners(tokens)[signs + 1] != len(tokens) - 1:
        return None
    first, *others = split_at(tokens[signs + 2 : -1], ",")
    name = tokens[signs].text + (f"(..., {', '.join(map(spelled, others))})" if others else "")
    return name, [tokens[0], tokens[2], *first, tokens[-1]] if signs else first


def _unwrapped(entries: list[Entry], scope: Scope, depth: int = 0) -> list[Entry]:
    """Without another file's macro around every value, if its name or its arguments show a conversion."""
    calls = [(entry, _call(entry.value)) for entry in entries]
    names = {call[0] for _, call in calls if call}
    has_bare_value = any(spelled(entry.value).strip("-0.fFlLuU") for entry, call in calls if not call)
    if depth == _DEEPEST_MACROS or len(names) != 1 or has_bare_value:
        return entries
    (name,), arguments = names, [spelled(call[1]).lower() for _, call in calls if call]
    try:
        scope.value(next(entry.value for entry, call in calls if call))
    except Misread as fault:
        word = name.partition("(")[0]
        are_words = all(re.fullmatch(r"[-(]*0x\w+\)?", text) for text in arguments)
        if f"{shown(word)} is not a constant" in str(fault) and (are_words or _CONVERSION.search(word)):
            note(f"took {shown(name)} for a scale that all values share, and read its arguments")
            inner = [entry._replace(value=call[1]) if call else entry for entry, call in calls]
            return _unwrapped(inner, scope, depth + 1)
    return entries


def _indices(place: Tokens, is_element: bool, scope: Scope) -> range:
    """Of `3`, `0 to 3`, `0 ... 3`, or the slices of a packed vector, `63:48` and `48 +: 16`."""
    ends = [scope.whole_number(end) for end in split_at(place, "to", "downto", "...", ":", "+:")]
    if len(ends) == 2 and is_element:
        low, width = ends if len(split_at(place, "+:")) == 2 else (min(ends), abs(ends[0] - ends[1]) + 1)
        ends = [low // max(width, 1)]
    if max(map(abs, ends)) > MAX_TAPS:
        raise bad_cell(spelled(place), place[0].line, f"is an index past the limit of {MAX_TAPS - 1}")
    return range(min(ends), max(ends) + 1)


def _placed(table: SourceTable, order: range, scope: Scope) -> Iterator[tuple[range, Entry]]:
    """Each entry's indices, which are none for a default."""
    following = order.start
    for entry in table.entries:
        if entry.places is None:
            yield range(following, following + 1), entry
            following += order.step
        elif not entry.places:
            yield range(0), entry
        for place in entry.places or ():
            try:
                indices = _indices(place, table.kind == "elements", scope)
            except Misread:
                # A loop that clears the table comes before its values.
                is_literal = not spelled(entry.value).strip("0123456789'sbdh.")
                if table.kind != "elements" or not is_literal or scope.value(entry.value).number:
                    raise
                indices = range(0)
            following = indices.stop
            yield indices, entry


def _memory(table: SourceTable, order: range, scope: Scope) -> tuple[dict[int, Value], Value | None]:
    """The value of each index that is given one, and the default."""
    memory: dict[int, Value] = {}
    default, written, is_cleared = None, 0, True
    for indices, entry in _placed(table, order, scope):
        try:
            value = _copied(entry.value, table.name, memory, scope) or scope.value(entry.value, entry.kind)
        except Misread:
            if indices or table.kind != "cases":
                raise
            continue  # A default of unknown bits, or one that holds the last value.
        default, written = default if indices else value, written + len(indices)
        if written > 4 * MAX_TAPS:
            raise table.fault(f"the ranges set over {4 * MAX_TAPS} words, which is the limit")
        if value.number and is_cleared and table.kind == "elements" and memory.keys() & set(indices):
            memory, default = {}, Value(0)  # What came before was a reset.
        is_cleared = is_cleared and not value.number
        for index in indices:
            if memory.setdefault(index, value).number != value.number:
                raise Misread(f"line {entry.value[0].line}: index {index} is given a second value")
    return memory, default


def _in_order(table: SourceTable, declared: range | None, scope: Scope) -> list[Value]:
    memory, default = _memory(table, declared or range(0), scope)
    if not memory:
        raise table.fault("the table has no values")
    first, last = min(memory), max(memory)
    if scope.language == "C" and table.kind == "list":
        default, first = Value(0), min(first, 0)
        if declared and len(declared) != last + 1:
            note(f"the array is declared with {len(declared)} elements; read the {last + 1} that it lists")
    elif declared and (table.kind == "list" or default is not None or first > min(declared)):
        if len(declared) > MAX_TAPS or first not in declared or last not in declared:
            raise table.fault(f"{len(memory)} values do not fit the {len(declared)} declared indices")
        first, last = min(declared), max(declared) if table.kind == "list" or default else last
    elif declared and last < max(declared):
        note(f"the array is declared with {len(declared)} elements; read the {len(memory)} that get values")
    elif default is not None:
        first = min(first, 0)
        if default.number and memory.get(first, default).number == default.number != memory[last].number:
            last += 1
            note("took the default for the last tap, which makes the filter symmetric")
        elif default.number:
            note(f"left out the default, {default.number}, after index {last}")
    elif first > 1:
        raise table.fault(f"the indices start at {first}: those before it have no value")
    missing = [index for index in range(first, last + 1) if index not in memory]
    if missing:
        if default is None:
            raise table.fault(f"index {missing[0]} has no value, in a table from {first} to {last}")
        note(f"{len(missing)} indices, the first being {missing[0]}, take the default, {default.number}")
    values = [memory.get(index) or default or Value(0) for index in range(first, last + 1)]
    if declared and declared.step < 0 and table.entries[0].places is None and values != values[::-1]:
        note("the indices count down, so the last value in the list is the first tap")
    return values


def _copied(tokens: Tokens, name: str, memory: dict[int, Value], scope: Scope) -> Value | None:
    """The value of `h[3]`, as in `h[19] = h[3]`."""
    if len(tokens) > 3 and tokens[0].text == name and partners(tokens).get(1) == len(tokens) - 1:
        return memory.get(scope.whole_number(tokens[2:-1]))
    return None
