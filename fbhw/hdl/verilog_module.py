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

_MODULE = re.compile(r"^module ([\w$]+)\(([^)]*)\);\n((?s:.*?))^endmodule\n", re.M)
_STATEMENT = re.compile(r"((?:  \(\* .*\n)*)(.*\n(?:(?:   |  end|  \);).*\n)*)")
_REPEATS = re.compile(r"(?<= )(\w+\[\d+\]), (?:\1, )+")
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

    def declaration(self, name: str) -> str:
        shape = f"{'signed ' if self.signed else ''}{f'[{self.bits - 1}:0] ' if self.bits > 1 else ''}"
        lines = [
            *self.attributes,
            *(f"{kind} {shape}{name};" for kind in (self.direction, self.kind) if kind),
        ]
        if self.initial:
            # Newer Verilators warn of a value in a declaration, under a name that older ones cannot waive.
            lines[-1] += f"  initial {name} = {self.initial};"
        return "".join(f"  {line}\n" for line in lines)


@dataclass
class Module:
    name: str
    ports: list[str]
    nets: dict[str, Net]
    statements: list[str]

    def mentions(self) -> Counter[str]:
        """How often the statements name each identifier."""
        return Counter(NAME.findall("".join(self.statements)))

    def rename(self, names: dict[str, str]) -> None:
        self.ports = [names.get(port, port) for port in self.ports]
        self.nets = {names.get(name, name): net for name, net in self.nets.items()}
        self.statements = [NAME.sub(lambda name: names.get(name[0], name[0]), one) for one in self.statements]

    def text(self) -> str:
        ports = ",\n".join(f"  {port}" for port in self.ports)
        inner = sorted((name for name, net in self.nets.items() if not net.direction), key=self._rank)
        groups = [[self.nets[name].declaration(name) for name in names] for names in (self.ports, inner)]
        statements = [_REPEATS.sub(_replication, statement) for statement in self.statements]
        body = "\n".join("".join(group) for group in (*groups, statements) if group)
        return f"module {self.name}(\n{ports}\n);\n{body}endmodule\n"

    def _rank(self, name: str) -> tuple[str, str]:
        return self.nets[name].kind, name


def _replication(repeats: re.Match[str]) -> str:
    """Yosys extends a sign by listing its bit again and again."""
    return f"{{{repeats[0].count(',')}{{{repeats[1]}}}}}, "


def is_anonymous(name: str) -> bool:
    """Whether Amaranth or Yosys made the name up, or took it from a memory's `port`."""
    return bool(re.match(r"_\$|port(\$|__)|_\d+_$", name))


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
