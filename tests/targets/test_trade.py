import random
from itertools import product

import pytest

from fbhw.targets.budget import Budget
from fbhw.targets.cost import Cost, total
from fbhw.targets.families import FAMILIES
from fbhw.targets.trade import Choice, after, traded

ECP5 = FAMILIES["ecp5"]


def random_choice(rng):
    resource = rng.choice(["multipliers", "block_rams"])
    counts = rng.sample(range(5), rng.randint(1, 3))
    options = [Cost(**{resource: count}, luts=rng.randrange(900 - 150 * count)) for count in counts]
    return Choice(options, rng.randrange(len(options)))


@pytest.mark.parametrize("seed", range(40))
def test_a_trade_is_as_good_as_the_best_of_all_picks(seed):
    rng = random.Random(seed)
    choices = [random_choice(rng) for _ in range(6)]
    rest = Cost(multipliers=1, block_rams=2, luts=300)
    budget = Budget(*(rng.choice([None, rng.randrange(most)]) for most in (9, 9, 3000)))
    whole = total([rest, *(one.options[one.taken] for one in choices)])

    def rank(cost):
        blocks = Budget(budget.dsp_blocks, budget.block_rams)
        return blocks.excess(cost), Budget(luts=budget.luts).excess(cost), cost.area(ECP5)

    best = min(rank(total([rest, *picked])) for picked in product(*(one.options for one in choices)))
    assert rank(after(choices, traded(choices, whole, budget, ECP5), whole)) == best


def test_equal_parts_are_traded_one_at_a_time():
    choices = [Choice([Cost(multipliers=1), Cost(luts=300)], 0)] * 20
    assert sum(traded(choices, Cost(20), Budget(dsp_blocks=8), ECP5)) == 12
