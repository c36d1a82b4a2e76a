"""Bounded model checking of an and-inverter graph in ASCII AIGER form, on an incremental SAT solver."""

from pysat.solvers import Cadical195

_FALSE = 1


def first_violation(aiger, depths):
    """The first output that can be low, and on which clock, or None.

    `depths` gives the clocks for which each output must stay high. Every input is free on every clock.
    """
    header, *lines = aiger.splitlines()
    counts = [int(count) for count in header.split()[2:6]]
    sections = []
    for count in counts:
        sections.append([[int(word) for word in line.split()] for line in lines[:count]])
        lines = lines[count:]
    inputs, latches, outputs, gates = sections
    symbols = [line.split() for line in lines if line.startswith("o")]
    output = {name: outputs[int(place[1:])][0] for place, name in symbols}

    with Cadical195() as solver:
        circuit = _Circuit(solver)
        state = {latch // 2: _FALSE for latch, *_ in latches}
        for clock in range(max(depths.values())):
            nodes = {0: _FALSE, **state, **{literal // 2: circuit.variable() for (literal,) in inputs}}
            for gate, left, right in gates:
                nodes[gate // 2] = circuit.both(_value(nodes, left), _value(nodes, right))
            for name in (name for name, depth in depths.items() if clock < depth):
                if solver.solve([-_value(nodes, output[name])]):
                    return name, clock
                solver.add_clause([_value(nodes, output[name])])  # what is proved helps the next proof
            state = {latch // 2: _value(nodes, following) for latch, following, *_ in latches}
    return None


def _value(nodes, literal):
    return -nodes[literal // 2] if literal % 2 else nodes[literal // 2]


class _Circuit:
    """Gates as clauses, with constants folded and equal gates shared."""

    def __init__(self, solver):
        self._solver, self._variables, self._gates = solver, _FALSE, {}
        solver.add_clause([-_FALSE])

    def variable(self):
        self._variables += 1
        return self._variables

    def both(self, left, right):
        if _FALSE in (left, right) or left == -right:
            return _FALSE
        if -_FALSE in (left, right) or left == right:
            return right if left == -_FALSE else left
        key = min(left, right), max(left, right)
        if key not in self._gates:
            gate = self._gates[key] = self.variable()
            self._solver.append_formula([[-gate, left], [-gate, right], [gate, -left, -right]])
        return self._gates[key]
