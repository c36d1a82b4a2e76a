"""Any legal plan, with none of a filter bank's habits; and any `[hardware]` table that suits a plan."""

from dataclasses import dataclass, replace
from itertools import count
from typing import get_args

import numpy as np
from hypothesis import strategies as st

from fbhw.plan.core import CorePlan, Step
from fbhw.plan.format import Format
from fbhw.plan.linear import LinearMap
from fbhw.plan.rounding import FLOOR, TIES_TO_EVEN, TIES_UP, Rounding
from fbhw.plan.stage import Read, Stage, Tap
from fbhw.spec.tables import HardwareSpec, Target


@dataclass(frozen=True)
class RandomPlan:
    bands: int = 4
    stages: int = 2
    bits: int = 12
    coefficient_bits: int = 8
    parts: tuple[int, int] = (1, 1)
    seed: int = 0
    rows: tuple[int, int] = (1, 1)
    rounding: Rounding = TIES_TO_EVEN
    most_terms: int = 5
    """Of the taps of an output, and of the reads of a tap."""

    def plan(self, side):
        rng = np.random.default_rng(self.seed)
        taken, given = np.multiply(self.parts, self.rows).tolist()
        streams = [taken, *rng.integers(1, 4, self.stages - 1).tolist(), given]
        steps, word = [], Format(self.bits, self.bits - 1)
        for number in range(self.stages):
            copies = rng.random() < 0.2
            outputs = tuple(self._output(rng, streams[number], copies) for _ in range(streams[number + 1]))
            stage = Stage(f"stage{number}", "mask", self.bands, outputs)
            step = self._step(rng, stage, streams[number], word, copies)
            steps.append(replace(step, rounding=self.rounding))
            word = steps[-1].output
        return CorePlan(side, tuple(steps), *self.parts, input_rows=self.rows[0], output_rows=self.rows[1])

    def busy_plan(self, side):
        """That of the first seed, from this one, whose steps multiply, round and use every stream."""
        for seed in count(self.seed):
            plan = replace(self, seed=seed).plan(side)
            first = plan.steps[0].stage.terms()
            if len(set(first.input_word // self.bands)) == plan.input_streams and all(
                step.stage.multiplications and step.dropped_bits > 0 and all(step.stage.outputs)
                for step in plan.steps
            ):
                return plan

    def _table(self, rng, lowest, highest):
        """As often constant as not, since hardware treats the two apart."""
        return np.resize(rng.integers(lowest, highest + 1, rng.choice([1, self.bands])), self.bands)

    def _read(self, rng, streams, signs):
        delay = self._table(rng, -self.bands, rng.choice([2, 4 * self.bands]))
        delay = np.maximum(delay, np.arange(self.bands) - self.bands + 1)
        return Read(self._table(rng, 0, streams - 1), delay, self._table(rng, *signs))

    def _output(self, rng, streams, copies):
        if copies:
            return (Tap((self._read(rng, streams, (rng.integers(2), 1)),), None, np.zeros(self.bands, int)),)
        taps = min(rng.choice([0, 1, 2, 3, 5], p=[0.04, 0.2, 0.3, 0.3, 0.16]), self.most_terms)
        return tuple(self._tap(rng, streams) for _ in range(taps))

    def _tap(self, rng, streams):
        signs = [(1, 1), (-1, -1), (-1, 1)]
        terms = min(rng.choice([1, 1, 2, 2, 3, 4]), self.most_terms)
        reads = tuple(self._read(rng, streams, signs[rng.integers(3)]) for _ in range(terms))
        exponent = self._table(rng, -2, 1) if rng.random() < 0.4 else np.full(self.bands, rng.integers(-2, 2))
        if rng.random() < 0.3:
            return Tap(reads, None, exponent)
        bits = rng.choice([2, self.coefficient_bits], p=[0.15, 0.85])
        return Tap(reads, self._table(rng, -(1 << bits - 1), (1 << bits - 1) - 1), exponent + 1 - bits)

    def _step(self, rng, stage, streams, word, copies):
        if copies:
            return Step(stage, word, word, saturates=False)
        linear = LinearMap(stage.terms(), len(stage.outputs) * self.bands, streams * self.bands)
        reach = linear.largest(np.full(streams * self.bands, word.full_scale)).max()
        bits = int(np.clip(self.bits + rng.integers(-2, 3), 2, 64))
        output = Format(bits, bits - 1 - int(np.frexp(reach)[1]) + int(rng.integers(-1, 3)))
        # A plan may leave out saturation only where nothing can overflow.
        return Step(stage, word, output, saturates=bool(reach > 0.999 * (output.full_scale - output.lsb)))


random_plans = st.builds(
    RandomPlan,
    bands=st.sampled_from([4, 2, 3, 6, 8]),
    stages=st.integers(1, 3),
    bits=st.sampled_from([12, 4, 20, 26, 40, 64]),
    coefficient_bits=st.sampled_from([8, 3, 14, 21, 48]),
    parts=st.sampled_from([(1, 1), (1, 1), (1, 2), (2, 1), (2, 2), (1, 4), (4, 3)]),
    seed=st.integers(0, 10**6),
)
# Of an even number of bands, so that a beat of two words fits a row.
plans_of_two_rows = st.builds(
    replace,
    random_plans,
    most_terms=st.just(2),
    bands=st.sampled_from([4, 2, 6]),
    rows=st.sampled_from([(1, 2), (2, 1), (2, 2)]),
)
roundings = st.sampled_from([TIES_TO_EVEN, TIES_UP, FLOOR])
any_plans = st.builds(replace, random_plans | plans_of_two_rows, rounding=roundings)


def taps(plan):
    """A measure of a plan's size that needs no schedule."""
    return sum(len(step.stage.taps) for step in plan.steps)


@st.composite
def pipelines(
    draw,
    bands,
    channels=(1, 1, 2, 3, 4),
    clocks=(1, 1, 1, 2, 3, 5, 8, 20),
    targets=None,
    rows=1,
    most_words=16,
):
    """A `[hardware]` table for the pipeline of a bank of so many bands, with so many rows on a port."""
    many, clocks_per_sample = draw(st.sampled_from(channels)), draw(st.sampled_from(clocks))
    divisors = [lanes for lanes in range(1, most_words // rows + 1) if bands * many % (rows * lanes) == 0]
    return HardwareSpec(
        clocks_per_sample=clocks_per_sample,
        channels=many,
        samples_per_clock=draw(st.sampled_from(divisors)) if clocks_per_sample == 1 else 1,
        schedule="pipeline",
        target=draw(st.sampled_from(targets or get_args(Target))),
    )
