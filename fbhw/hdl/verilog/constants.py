"""A part that a core has no use for leaves a constant flag behind. This takes such flags out of the logic."""

import re

from fbhw.hdl.verilog.module import Module, is_anonymous

_OF_CONSTANTS = {
    "~ 1'h0": "1'h1",
    "~ 1'h1": "1'h0",
    "! 1'h0": "1'h1",
    "! 1'h1": "1'h0",
    "| 1'h0": "1'h0",
    "1'h0 == 1'h0": "1'h1",
}
_WITH_NO_EFFECT = re.compile(r"(?:1'h1 &|1'h0 \|) (\S+)|(\S+) (?:& 1'h1|\| 1'h0|== 1'h1)")


def drop_constant_flags(module: Module) -> None:
    """For wires of one operator each, as Yosys writes them."""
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
