"""Yosys gives every operator a wire of its own. This puts such wires back into the expressions that use them.

Verilog sizes an expression by what is around it, so only a *closed* one may move: one that is by itself as
wide as its wire, and extends no operand by its sign. It moves only to where it is evaluated at that width.
"""

import re

from fbhw.hdl.verilog.module import ASSIGNMENT, NAME, Module, is_anonymous

_LONGEST_VALUE = 90
_OPERAND = r"(\{[^{}]*\}|[^\s{}]+)"
_CHOICE = re.compile(rf"{_OPERAND} \? {_OPERAND} : {_OPERAND}")
_BINARY = re.compile(rf"{_OPERAND} ([-+&|^]) {_OPERAND}")
_COMPLEMENT = re.compile(rf"~ {_OPERAND}")
_TEST = re.compile(rf"[!&|^] {_OPERAND}|{_OPERAND} (?:[=!<>]=|[<>]|&&|\|\|) {_OPERAND}")


def inline_wires(module: Module) -> None:
    """Remove each anonymous wire that is used once, where that changes no value and the line stays short."""
    _Inliner(module).inline()


class _Inliner:
    def __init__(self, module: Module) -> None:
        self._module, self._nets = module, module.nets
        self._assignments = {
            match[2]: (number, match)
            for number, statement in enumerate(module.statements)
            if (match := ASSIGNMENT.fullmatch(statement)) and match[2] in module.nets
        }
        self._values = {name: match[4] for name, (_, match) in self._assignments.items()}
        mentions = module.mentions()
        self._movable = {
            name
            for name in self._values
            if is_anonymous(name) and mentions[name] == 2 and self._nets[name].kind == "wire"
            if not self._nets[name].direction and not self._nets[name].attributes
        }
        self._expanded: dict[str, str] = {}
        self._moved: set[str] = set()

    def inline(self) -> None:
        for name, value in self._values.items():
            self._values[name] = re.sub(r"([\w$]+)\[(?:(\d+):)?0\]", self._without_carry, value)
        for name in self._values:
            self._expand(name)
        statements = self._module.statements
        for name, (number, match) in self._assignments.items():
            value = re.sub(r"(?<![^(\s])([~!]) ", r"\1", self._expanded[name])
            statements[number] = "" if name in self._moved else f"{match[1]}{name}{match[3]}{value};\n"
        self._module.statements = [statement for statement in statements if statement]
        for name in self._moved:
            del self._nets[name]

    def _without_carry(self, low_bits: re.Match[str]) -> str:
        """A sum of which only the low bits are used need be no wider than those."""
        name, bits = low_bits[1], int(low_bits[2] or 0) + 1
        binary = name in self._movable and _BINARY.fullmatch(self._values[name])
        if binary and self._fill(bits, binary[1], binary[3]):
            self._nets[name].bits, self._nets[name].signed = bits, False
            return name
        return low_bits[0]

    def _bits(self, operand: str) -> int | None:
        """None for what is not plainly a net, a part of one, an unsigned number, or several such."""
        if operand.startswith("{"):
            parts = [self._bits(part) for part in operand.strip("{ }").split(", ")]
            return None if None in parts else sum(part or 0 for part in parts)
        if part := re.fullmatch(r"([\w$]+)\[(\d+)(?::(\d+))?\]", operand):
            return int(part[2]) - int(part[3] or part[2]) + 1 if part[1] in self._nets else None
        if number := re.fullmatch(r"(\d+)'[hd]\w+", operand):
            return int(number[1])
        return self._nets[operand].bits if operand in self._nets else None

    def _fill(self, bits: int, *operands: str) -> bool:
        """Whether the widest of `operands` has `bits` bits, and any narrower one is unsigned."""
        widths = [self._bits(operand) for operand in operands]
        signs = [operand in self._nets and self._nets[operand].signed for operand in operands]
        return bits in widths and all(
            width == bits or (width and width < bits and not signed)
            for width, signed in zip(widths, signs, strict=True)
        )

    def _open_operands(self, name: str) -> list[str] | None:
        """The operands that are evaluated at their own width; None if the value of `name` is not closed."""
        value, bits = self._values[name], self._nets[name].bits
        if _TEST.fullmatch(value):
            return [] if bits == 1 else None
        condition, operands = [], [value]
        if choice := _CHOICE.fullmatch(value):
            condition, operands = [choice[1]], [choice[2], choice[3]]
        elif binary := _BINARY.fullmatch(value):
            operands = [binary[1], binary[3]]
        elif complement := _COMPLEMENT.fullmatch(value):
            operands = [complement[1]]
        elif not re.fullmatch(_OPERAND, value):
            return None
        if not self._fill(bits, *operands):
            return None
        return condition + [operand for operand in operands if self._bits(operand) == bits]

    def _expand(self, name: str) -> None:
        """Inline what can be into the value of `name`, depth first. Recursion could go too deep."""
        stack = [name]
        while stack:
            if stack[-1] in self._expanded:
                stack.pop()
                continue
            used = [one for one in NAME.findall(self._values[stack[-1]]) if one in self._movable]
            if waiting := [one for one in used if one not in self._expanded]:
                stack += waiting
            else:
                self._expanded[stack[-1]] = self._with_inlined(stack[-1], used)

    def _with_inlined(self, name: str, used: list[str]) -> str:
        value = self._values[name]
        if used == [value] and name not in self._movable and self._nets[value].bits == self._nets[name].bits:
            self._moved.add(value)
            return self._expanded[value]
        # Each member of a concatenation is sized by itself.
        members = [member for group in re.findall(r"\{ ([^{}]*) \}", value) for member in group.split(", ")]
        places = (self._open_operands(name) or []) + members
        for wire in used:
            if wire not in places or self._open_operands(wire) is None:
                continue
            inner = self._expanded[wire]
            outer = self._values[name]
            cascades = _CHOICE.fullmatch(outer) and outer.endswith(f" : {wire}")
            negation = _COMPLEMENT.fullmatch(self._values[wire]) and not re.match(r"[~!&|^] ", outer)
            if not (cascades or negation):
                inner = f"({inner})"
            if len(value) + len(inner) - len(wire) <= _LONGEST_VALUE:
                value = NAME.sub(lambda one: inner if one[0] == wire else one[0], value)  # noqa: B023
                self._moved.add(wire)
        return value
