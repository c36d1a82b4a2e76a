"""The design methods, behind the two calls that the rest needs."""

from fbhw.bank.prototype import Prototype
from fbhw.design.methods import kaiser, rolloff, solve
from fbhw.design.optimiser.goal import Draft, Goal


def optimise(goal: Goal, draft: Draft | None = None) -> Prototype:
    """The best prototype of this shape that the goal's method finds. It may go on from a probe's `draft`."""
    if goal.method == "kaiser":
        return kaiser.optimise(goal)
    if goal.method != "cosine-rolloff":
        return solve.finished(goal, draft) if draft else solve.optimise(goal)
    # As in Yin 2008, a convex design is the starting point of an exact one.
    convex = rolloff.optimise(goal)
    return convex if goal.bank.reconstruction == "near" else solve.optimise(goal, start=convex)


def probe(goal: Goal, aimed_ratio: float) -> Draft:
    """About the score that `optimise` would reach, for much less work. A clear miss is only rough."""
    if goal.method == "kaiser":
        return kaiser.probe(goal)
    convex = goal.method == "cosine-rolloff" and goal.bank.reconstruction == "near"
    return rolloff.probe(goal) if convex else solve.probe(goal, aimed_ratio)
