"""The modules of the Verilog that Yosys writes, cut into declarations and statements so they can be edited.

This is no parser of Verilog. It relies on the way that Yosys writes, and keeps what it does not know.
"""

import re
from collections import Counter
from dataclasses import dataclass, field

NAME = re.compile(r"(?<![\w$'.])[A-Za-z_][\w$]*")
"""An identifier, but not a port's in a connection."""
ASSIGNMENT = re.compile(r"(  assign |  always @\(posedge [\w$]+\)\n    )([\w$]+)( <?= )(.*);\n")
"""Of a whole wire or register: what leads up to it, the target, the operator and the value."""
INSTANCE = re.compile(r"  ([\w$]+) ([\w$]+) \(\n((?s:.*))  \);\n")
CONNECTION = re.compile(r"\.([\w$]+)\((.*)\)")
WIRING = re.compile(r"[\w$'\[\]:{}, ]+")
"""A value with no operator: nets, their parts and numbers, perhaps joined."""

_MODULE = re.compile(r"^module ([\w$]+)\(([^)]*)\);\n((?s:.*?))^endmodule\n", re.M)
_STATEMENT = re.compile(r"((?:  \(\* .*\n)*)(.*\n(?:(?:   |  end|  \);).*\n)*)")
_DECLARATION = re.compile(r"  (input|output|wire|reg) (signed )?(?:\[(\d+):0\] )?([\w$]+)(?: = (.*))?;\n")


@dataclass
class Net:
    """A wire or a register. `direction` is empty unless it is a port."""

    bits: int
    signed: bool
    kind: str = "wire"
    direction: str = ""
    initial: str | None = None
    attributes: list[str] = field(default_factory=list)


@dataclass
class Module:
    name: str
    ports: list[str]
    nets: dict[str, Net]
    statements: list[str]

    def mentions(self) -> Counter[str]:
        """How often the statements name each identifier."""
        return Counter(NAME.findall("".join(self.statements)))

    def wires(self) -> dict[str, str]:
        """The value of each wire that is assigned whole."""
        assignments = filter(None, map(ASSIGNMENT.fullmatch, self.statements))
        return {one[2]: one[4] for one in assignments if one[3] == " = " and one[2] in self.nets}

    def replace_wires(self, values: dict[str, str]) -> None:
        """Remove these wires, and read `values` in their place."""
        self.statements = [
            statement
            for statement in self.statements
            if not ((one := ASSIGNMENT.fullmatch(statement)) and one[2] in values)
        ]
        self.nets = {name: net for name, net in self.nets.items() if name not in values}
        self.rename(values)

    def rename(self, names: dict[str, str]) -> None:
        self.ports = [names.get(port, port) for port in self.ports]
        self.nets = {names.get(name, name): net for name, net in self.nets.items()}
        self.statements = [NAME.sub(lambda name: names.get(name[0], name[0]), one) for one in self.statements]


def is_anonymous(name: str) -> bool:
    """Whether Amaranth or Yosys made the name up."""
    return bool(re.match(r"_\$|port\$|_\d+_$", name))


def read_modules(text: str) -> list[Module]:
    """`text` must have no escaped identifier."""
    modules = []
    for name, ports, body in _MODULE.findall(text):
        module = Module(name, re.findall(r"[\w$]+", ports), {}, [])
        for attributes, statement in _STATEMENT.findall(body):
            if not (declared := _DECLARATION.fullmatch(statement)):
                module.statements.append(attributes + statement)
                continue
            kind, signed, top, net_name, initial = declared.groups()
            net = module.nets.setdefault(net_name, Net(int(top or 0) + 1, bool(signed)))
            net.attributes += [line.strip() for line in attributes.splitlines()]
            if kind in ("input", "output"):
                net.direction = kind
            else:
                net.kind, net.initial = kind, initial
        modules.append(module)
    return modules
