"""Wires that only repeat another, or a constant, as Amaranth leaves them. These are put to use, or go."""

import re

from fbhw.hdl.verilog.module import ASSIGNMENT, WIRING, Module, is_anonymous

_PART = re.compile(r"(?<![\w$])[\w$]+\[(\d+)(?::(\d+))?\]")
_OF_CONSTANTS = {
    "~ 1'h0": "1'h1",
    "~ 1'h1": "1'h0",
    "! 1'h0": "1'h1",
    "! 1'h1": "1'h0",
    "| 1'h0": "1'h0",
    "1'h0 == 1'h0": "1'h1",
}
_WITH_NO_EFFECT = re.compile(r"(?:1'h1 &|1'h0 \|) (\S+)|(\S+) (?:& 1'h1|\| 1'h0|== 1'h1)")


def read_parts_by_name(module: Module, part_inputs: set[str]) -> None:
    """Where some bits of a net have a name of their own, other than as a submodule's input, use it."""
    names: dict[str, str] = {}
    for name, value in module.wires().items():
        net, part = module.nets[name], _PART.fullmatch(value)
        # A part of a net is unsigned, so a signed name would change the expression around it.
        is_usable = not (net.signed or net.direction or is_anonymous(name) or name in part_inputs)
        if part and is_usable and net.bits == int(part[1]) - int(part[2] or part[1]) + 1:
            names.setdefault(value, name)

    def by_name(part: re.Match[str]) -> str:
        return names.get(part[0], part[0])

    for number, statement in enumerate(module.statements):
        if not (one := ASSIGNMENT.fullmatch(statement)):
            module.statements[number] = re.sub(rf"(?<=\(){_PART.pattern}(?=\))", by_name, statement)
        elif names.get(one[4]) != one[2]:
            module.statements[number] = f"{one[1]}{one[2]}{one[3]}{_PART.sub(by_name, one[4])};\n"


def merge_equal_wires(module: Module) -> None:
    """Amaranth writes an expression out again for each use of it."""
    while True:
        first, repeats = dict[tuple[str, int, bool], str](), {}
        for name, value in sorted(module.wires().items(), key=lambda wire: is_anonymous(wire[0])):
            net = module.nets[name]
            equal = first.setdefault((value, net.bits, net.signed), name)
            if equal != name and is_anonymous(name) and not (net.direction or net.attributes):
                repeats[name] = equal
        if not repeats:
            return
        module.replace_wires(repeats)


def name_read_registers(module: Module) -> None:
    """Yosys reads a memory into a register of its own, and copies that to the wire that has the name."""
    mentions, names = module.mentions(), {}
    for name, value in module.wires().items():
        wire, held = module.nets[name], module.nets.get(value)
        is_own_register = held and held.kind == "reg" and is_anonymous(value) and mentions[value] == 2
        if held and is_own_register and held.bits == wire.bits:
            module.statements.remove(f"  assign {name} = {value};\n")
            wire.kind, wire.initial, wire.attributes = "reg", held.initial, wire.attributes + held.attributes
            del module.nets[value]
            names[value] = name
    module.rename(names)


def drop_unread_copies(module: Module) -> None:
    """Remove each inner wire that has no logic, and that nothing reads."""
    while True:
        mentions = module.mentions()
        unread = {
            name: value
            for name, value in module.wires().items()
            if mentions[name] == 1 and WIRING.fullmatch(value) and not module.nets[name].direction
        }
        if not unread:
            break
        module.replace_wires(unread)
    module.nets = {name: net for name, net in module.nets.items() if net.direction or mentions[name]}


def drop_constant_flags(module: Module) -> None:
    """Those left by parts that a core has no use for. Each wire must have one operator, as Yosys writes."""
    while True:
        flags = {name: value for name, value in module.wires().items() if module.nets[name].bits == 1}
        simpler = {name: simple for name, value in flags.items() if (simple := _simplified(module, value))}
        for number, statement in enumerate(module.statements):
            if (name := statement.removeprefix("  assign ").partition(" = ")[0]) in simpler:
                module.statements[number] = f"  assign {name} = {simpler[name]};\n"
        copies = {
            name: value
            for name, value in (flags | simpler).items()
            if is_anonymous(name) and not module.nets[name].direction
            if _is_flag(module, name) and _is_flag(module, value)
        }
        if not (simpler or copies):
            return
        module.replace_wires({name: value for name, value in copies.items() if value not in copies})


def _simplified(module: Module, value: str) -> str | None:
    if not (operands := _WITH_NO_EFFECT.fullmatch(value)):
        return _OF_CONSTANTS.get(value)
    other = operands[1] or operands[2]
    net = module.nets.get(other)
    return other if (net.bits == 1 if net else _is_flag(module, other)) else None


def _is_flag(module: Module, value: str) -> bool:
    """Whether it is one unsigned bit."""
    if net := module.nets.get(value):
        return net.bits == 1 and not net.signed
    bit = re.fullmatch(r"([\w$]+)\[\d+\]", value)
    return value in ("1'h0", "1'h1") or bool(bit and bit[1] in module.nets)
