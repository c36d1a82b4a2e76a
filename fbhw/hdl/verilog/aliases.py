"""Amaranth gives each signal a wire, also where that only repeats another. These are put to use, or go."""

import re

from fbhw.hdl.verilog.module import ASSIGNMENT, WIRING, Module, is_anonymous

_PART = re.compile(r"(?<![\w$])[\w$]+\[(\d+)(?::(\d+))?\]")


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
        if (
            held
            and held.kind == "reg"
            and is_anonymous(value)
            and mentions[value] == 2
            and held.bits == wire.bits
        ):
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
