"""Seeded faults in emitted Verilog: one operator, table word, index or constant at a time."""

import random
import re
from dataclasses import dataclass

KINDS = ("operator", "table word", "index", "constant")

_OPERATORS = {
    " + ": " - ",
    " - ": " + ",
    " * ": " + ",
    " & ": " | ",
    " | ": " & ",
    " ^ ": " | ",
    " == ": " != ",
    " != ": " == ",
    " < ": " > ",
    " > ": " < ",
    " >= ": " < ",
    " >> ": " << ",
    "~": "",
    "= !": "= ",
    "= - ": "= ",
    "= | ": "= & ",
    "= & ": "= | ",
}
_LOGIC = re.compile(r"^ +(?:assign |\S+ <= |\.\w+\().*$", re.M)
_TABLE = re.compile(r"^ +\w+\[\d+\] = .*$", re.M)
_NUMBER = re.compile(r"(\d+)'h([0-9a-f]+)")
_SITES = {
    "operator": (_LOGIC, re.compile("|".join(map(re.escape, _OPERATORS)))),
    "table word": (_TABLE, _NUMBER),
    # Only what is read: a changed index on the left would leave a bit undriven, which any tool notices.
    "index": (_LOGIC, re.compile(r"\[(\d+)(?::(\d+))?\](?!.* <?= )")),
    "constant": (_LOGIC, _NUMBER),
}


@dataclass(frozen=True)
class Mutant:
    kind: str
    text: str
    line: int
    before: str
    after: str

    def __str__(self) -> str:
        return f"line {self.line}: `{self.before[:100]}` became `{self.after[:100]}`"


def kinds_in(text: str) -> list[str]:
    """Those with a place in this Verilog. A core of constants alone has no table."""
    return [kind for kind in KINDS if _sites(text, kind)]


def mutate(text: str, kind: str, seed: int) -> Mutant:
    """One fault, at a place drawn evenly from all those of its kind."""
    rng = random.Random(f"{kind} {seed}")
    line, site = rng.choice(_sites(text, kind))
    if kind == "operator":
        new = _OPERATORS[site[0]]
    elif kind == "index":
        bounds = [int(bound) for bound in site.groups() if bound is not None]
        step = -1 if min(bounds) else 1
        new = f"[{':'.join(str(bound + step) for bound in bounds)}]"
    else:
        new = f"{site[1]}'h{int(site[2], 16) ^ 1 << rng.randrange(int(site[1])):x}"
    after = line[0][: site.start()] + new + line[0][site.end() :]
    number = text.count("\n", 0, line.start()) + 1
    return Mutant(
        kind, text[: line.start()] + after + text[line.end() :], number, line[0].strip(), after.strip()
    )


def _sites(text: str, kind: str) -> list[tuple[re.Match[str], re.Match[str]]]:
    lines, pattern = _SITES[kind]
    return [(line, site) for line in lines.finditer(text) for site in pattern.finditer(line[0])]
