"""Sets a module for reading: in commented paragraphs, and in the order in which its data flows."""

import re
import textwrap
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from fbhw.hdl.parts.registers import UNMERGED
from fbhw.hdl.verilog.module import ASSIGNMENT, CONNECTION, INSTANCE, NAME, Module, Net
from fbhw.hdl.verilog.netlist import Guide

_COLUMNS = 110
_CLOCK_AND_RESET = ["clk", "rst"]
_MEMORY = re.compile(r"^  reg (?:\[\d+:0\] )?(\w+) \[\d+:0\];$", re.M)
_PART_TARGET = re.compile(r"  assign (?:\{ )?(\w+)")
_REPEATS = re.compile(r"(?<= )(\w+(?:\[\d+\])?)(?:, \1(?=[ ,]))+")
_UNMERGED = f"(* {UNMERGED} = 1 *)"
# Only Yosys needs a register kept. Vivado would obey too, and leave it out of its DSP block.
_KEEP_IN_YOSYS = "`ifdef YOSYS (* keep *) `endif"


def modules_text(modules: list[Module], guides: dict[str, Guide]) -> str:
    """The first of `modules` is the top one."""
    for module in modules:
        own = guides[module.name].ports
        known = own if module is modules[0] else [*_CLOCK_AND_RESET, *own]
        module.ports = [port for port in known if port in module.ports] + sorted({*module.ports} - {*known})
    ports = {module.name: module.ports for module in modules}
    for module in modules:
        module.statements = [_tidied(statement, ports) for statement in module.statements]
    return "\n".join(_module_text(one, guides[one.name], is_top=one is modules[0]) for one in modules)


def _tidied(statement: str, ports: dict[str, list[str]]) -> str:
    if instance := INSTANCE.fullmatch(statement):
        values = dict(CONNECTION.findall(instance[3]))
        connected = (port for port in ports[instance[1]] if port in values)
        connections = ",\n".join(f"    .{port}({values[port]})" for port in connected)
        statement = f"  {instance[1]} {instance[2]} (\n{connections}\n  );\n"
    # Yosys extends a sign by listing its bit again and again.
    return _REPEATS.sub(lambda bits: f"{{{bits[0].count(',') + 1}{{{bits[1]}}}}}", statement)


def _module_text(module: Module, guide: Guide, is_top: bool) -> str:
    """The top module declares its ports below its head, where every tool finds their attributes."""
    ports, nets = module.ports, module.nets
    if is_top:
        head = ports
        declared = [line for port in ports for line in _declaration(port, nets[port])]
    else:
        head = [_port(port, nets[port]) for port in ports]
        declared = [f"initial {port} = {nets[port].initial};" for port in ports if nets[port].initial]

    ranks = _ranks(module, guide)
    inner = sorted((name for name in nets if not nets[name].direction), key=lambda n: ranks.get(n, (0, 0)))
    registers, wires = (
        [line for name in inner if nets[name].kind == kind for line in _declaration(name, nets[name])]
        for kind in ("reg", "wire")
    )
    groups = ["".join(f"  {line}\n" for line in lines) for lines in (declared, registers, wires)]
    groups += [paragraph.text() for paragraph in _paragraphs(module, guide, ranks)]
    body = "\n".join(filter(None, groups))
    port_list = ",\n".join(f"  {port}" for port in head)
    return f"{_comment(guide.description)}module {module.name}(\n{port_list}\n);\n{body}endmodule\n"


def _comment(words: str, indent: str = "") -> str:
    # Tools read a comment that starts with one of these as a directive, so no line may break before it.
    glued = re.sub(r"(?i) (?=synthesis|synopsys|verilator|pragma)", "\0", words)
    width = _COLUMNS - len(f"{indent}// ")
    lines = textwrap.wrap(glued, width, break_long_words=False, break_on_hyphens=False)
    return "".join(f"{indent}// {line}\n" for line in lines).replace("\0", " ")


def _attributes(net: Net) -> list[str]:
    return [
        _KEEP_IN_YOSYS if line == "(* keep = 1 *)" else line for line in net.attributes if line != _UNMERGED
    ]


def _shape(net: Net) -> str:
    return f"{'signed ' if net.signed else ''}{f'[{net.bits - 1}:0] ' if net.bits > 1 else ''}"


def _port(name: str, net: Net) -> str:
    return " ".join([*_attributes(net), net.direction, net.kind, _shape(net) + name])


def _declaration(name: str, net: Net) -> list[str]:
    lines = _attributes(net) + [f"{kind} {_shape(net)}{name};" for kind in (net.direction, net.kind) if kind]
    if net.initial:
        # Newer Verilators warn of a value in a declaration, under a name that older ones cannot waive.
        lines[-1] += f"  initial {name} = {net.initial};"
    return lines


@dataclass
class _Paragraph:
    """`registers` has the assignments under each head of an `always` block."""

    note: str = ""
    logic: list[str] = field(default_factory=list)
    registers: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))

    def text(self) -> str:
        blocks = [f"{head} begin\n{''.join(lines)}  end\n" for head, lines in self.registers.items()]
        body = "".join([*self.logic, *blocks])
        return body and _comment(self.note, "  ") + body


def _paragraphs(module: Module, guide: Guide, ranks: dict[str, tuple[int, int]]) -> list[_Paragraph]:
    """A statement goes under the note for the longest start of its subject's name, or else at the end."""
    notes = guide.notes if "" in guide.notes.values() else {**guide.notes, "": ""}
    paragraphs = [_Paragraph(note) for note in notes]
    by_start = {start: one for one in paragraphs for start in notes[one.note].split(" ")}
    for subject, statement in sorted(_with_subjects(module), key=lambda one: ranks.get(one[0], (0, 0))):
        words = subject.split("_")
        starts = ("_".join(words[:length]) for length in range(len(words), -1, -1))
        paragraph = next(by_start[start] for start in starts if start in by_start)
        if (one := ASSIGNMENT.fullmatch(statement)) and one[3] == " <= ":
            # Yosys merges equal flip-flops unless `keep` is on their `always`, where Amaranth cannot put it.
            keep = f"  {_KEEP_IN_YOSYS}\n" if _UNMERGED in module.nets[subject].attributes else ""
            paragraph.registers[keep + one[1].partition("\n")[0]].append(f"    {subject} <= {one[4]};\n")
        else:
            paragraph.logic.append(statement)
    return paragraphs


def _with_subjects(module: Module) -> Iterator[tuple[str, str]]:
    """Each statement, with the net, memory or instance that it defines. Those of a memory follow its own."""
    subject = ""
    for statement in module.statements:
        if one := ASSIGNMENT.fullmatch(statement) or INSTANCE.fullmatch(statement):
            yield one[2], statement
        elif one := _PART_TARGET.match(statement):
            yield one[1], statement
        else:
            subject = memory[1] if (memory := _MEMORY.search(statement)) else subject
            yield subject, statement


def _ranks(module: Module, guide: Guide) -> dict[str, tuple[int, int]]:
    """Signals are in the guide's order, with the ports last. Any other net comes before what it feeds."""
    order = sorted(guide.names, key=lambda name: name in guide.ports)
    ranks = {name: (place, 0) for place, name in enumerate(order)}
    for part, names in guide.parts.items():
        ranks[part] = max((ranks[name] for name in names if name in ranks), default=(0, 0))
    reads = defaultdict[str, list[str]](list)
    for subject, statement in _with_subjects(module):
        reads[subject] += NAME.findall(statement)
    waiting = sorted(ranks, key=ranks.__getitem__, reverse=True)
    while waiting:
        place, depth = ranks[reader := waiting.pop()]
        for name in reads[reader]:
            if name not in ranks:
                ranks[name] = place, depth - 1
                waiting.append(name)
    return ranks
