"""Names that mean something, for the nets that Amaranth and Yosys only number.

Those are an operator's result, a memory's output, a port that carries only part of a signal, and a signal
whose name its module already has. Each is named after what it equals, what drives it or what it feeds.
"""

import re
from collections import defaultdict
from itertools import count

from fbhw.hdl.verilog.aliases import drop_unread_copies
from fbhw.hdl.verilog.module import ASSIGNMENT, CONNECTION, INSTANCE, NAME, WIRING, Module, is_anonymous

_RESULTS = {" ? ": "next", " * ": "product", " + ": "sum", " - ": "difference", "<<": "shift", ">>": "shift"}
_SUFFIXES = {"input": "in", "output": "out", "reg": "reg", "wire": "wire"}


def name_nets(modules: list[Module]) -> None:
    """Rename every net whose name was made up. `modules` has each module before those inside it."""
    outer_names: dict[str, dict[str, str]] = defaultdict(dict)
    for module in modules:
        for instance in filter(None, map(INSTANCE.fullmatch, module.statements)):
            for port, value in CONNECTION.findall(instance[3]):
                outer = re.sub(r"\[.*", "", value)
                outer = outer_names[module.name].get(outer, outer) if is_anonymous(outer) else outer
                if NAME.fullmatch(outer) and not is_anonymous(outer):
                    outer_names[instance[1]][port] = outer

    by_name = {module.name: module for module in modules}
    renamed: dict[str, dict[str, str]] = {}
    for module in reversed(modules):
        module.statements = [_reconnected(statement, renamed) for statement in module.statements]
        clues = _Clues(module, by_name, outer_names[module.name])
        drop_unread_copies(module)
        renamed[module.name] = _new_names(module, clues)
        module.rename(renamed[module.name])


def _is_made_up(name: str) -> bool:
    return "$" in name or is_anonymous(name)


def _stem(name: str) -> str:
    return name.partition("$")[0]


def _reconnected(statement: str, renamed: dict[str, dict[str, str]]) -> str:
    if not (instance := INSTANCE.fullmatch(statement)):
        return statement
    ports = renamed[instance[1]]
    return CONNECTION.sub(lambda one: f".{ports.get(one[1], one[1])}({one[2]})", statement)


class _Clues:
    """What each net of a module might be called, from the best kind of clue to the worst."""

    def __init__(self, module: Module, modules: dict[str, Module], outer_names: dict[str, str]) -> None:
        self._driven: dict[str, str] = {}
        self._equal: dict[str, str] = {}
        self._outer = {port: _stem(name) for port, name in outer_names.items()}
        self._near: dict[str, str] = {}
        self._feeds: dict[str, str] = {}
        self._results: dict[str, str] = {}
        for statement in module.statements:
            if instance := INSTANCE.fullmatch(statement):
                self._read_instance(instance, modules[instance[1]])
            elif assignment := ASSIGNMENT.fullmatch(statement):
                self._read_assignment(assignment[2], assignment[4], assignment[3] == " = ")
            elif part := re.fullmatch(r"  assign ([\w$]+)\[.*\] = (.*);\n", statement):
                self._note(self._feeds, part[2], part[1])
            elif read := re.search(r"([\w$]+) <= ([\w$]+)\[(.*)\];", statement):
                self._driven[read[1]] = f"{_stem(read[2])}_read"
                self._note(self._near, read[3], f"{_stem(read[2])}_read_address")
            elif write := re.search(r"([\w$]+)\[(.*)\] <= (.*);", statement):
                self._note(self._near, write[2], f"{_stem(write[1])}_write_address")
                self._note(self._near, write[3], f"{_stem(write[1])}_write_data")
                self._note(self._near, statement, f"{_stem(write[1])}_write_enable")

    @staticmethod
    def _note(clues: dict[str, str], expression: str, name: str) -> None:
        for net in NAME.findall(expression):
            clues.setdefault(net, name)

    def _read_instance(self, instance: re.Match[str], child: Module) -> None:
        for port, value in CONNECTION.findall(instance[3]):
            drives = child.nets[port].direction == "output"
            self._note(self._driven if drives else self._near, value, f"{_stem(instance[2])}_{port}")

    def _read_assignment(self, target: str, value: str, continuous: bool) -> None:
        self._note(self._feeds, value, target)
        self._results[target] = next((word for sign, word in _RESULTS.items() if sign in value), "logic")
        if not (continuous and WIRING.fullmatch(value)):
            return
        whole = NAME.fullmatch(value)
        for source in NAME.findall(value):
            for net, other in (target, source), (source, target):
                if not is_anonymous(other):
                    clues, suffix = (self._equal, "") if whole else (self._near, "_bits")
                    clues.setdefault(net, _stem(other) + suffix)

    def name(self, net: str, is_port: bool) -> str:
        if not is_anonymous(net):
            return _stem(net) if is_port else self._driven.get(net, _stem(net))
        fed, seen = net, set()
        while not (found := self._direct(fed)) and fed in self._feeds and fed not in seen:
            seen.add(fed)
            fed = self._feeds[fed]
        found = found or "control"
        result = self._results.get(net, "value")
        return found if fed == net else f"{found}_{'next' if found.endswith(result) else result}"

    def _direct(self, net: str) -> str | None:
        if not is_anonymous(net):
            return _stem(net)
        kinds = self._equal, self._driven, self._outer, self._near
        return next((clues[net] for clues in kinds if net in clues), None)


def _new_names(module: Module, clues: _Clues) -> dict[str, str]:
    instances = {one[n] for one in map(INSTANCE.fullmatch, module.statements) if one for n in (1, 2)}
    every = dict.fromkeys([*module.ports, *module.nets, *module.mentions()])
    taken, names = {name for name in every if not _is_made_up(name)}, {}
    numbers = defaultdict[str, "count[int]"](lambda: count(2))
    for old in every:
        if not _is_made_up(old) or old in instances:
            continue
        net = module.nets.get(old)
        new = wanted = clues.name(old, old in module.ports)
        if new in taken and net and (net.direction or net.kind == "reg" or not is_anonymous(old)):
            new = wanted = f"{wanted}_{_SUFFIXES[net.direction or net.kind]}"
        while new in taken:
            new = f"{wanted}{next(numbers[wanted])}"
        names[old] = new
        taken.add(new)
    return names
