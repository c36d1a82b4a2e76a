"""Which multiplier serves each tap. A multiplier, or *lane*, has one slot in each clock of a sample."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from fbhw.plan.stage import Stage, Tap


@dataclass(eq=False)
class Lane:
    """`users` are the runs of taps that take turns on it. `free_time` follows the last product placed."""

    users: list[tuple[Tap, ...]] = field(default_factory=list)
    free_time: int | None = None

    @property
    def shared(self) -> bool:
        return len(self.users) > 1


Share = tuple[tuple[Tap, ...], Lane | None]


def share_out(stages: Sequence[Stage], clocks: int) -> list[list[list[Share]]]:
    """For each output of each stage, its taps in runs, each with its lane. Taps that need none come first.

    This uses ⌈multiplications / clocks⌉ lanes. Sharing one costs a multiplexer, so an output starts a new
    lane wherever the slots that this leaves empty are spare.
    """
    spare = -sum(stage.multiplications for stage in stages) % clocks
    lane, free = Lane(), 0
    shares: list[list[list[Share]]] = []
    for stage in stages:
        shares.append([])
        for output in stage.outputs:
            runs: list[Share] = [((tap,), None) for tap in output if tap.integer is None]
            left = tuple(tap for tap in output if tap.integer is not None)
            if left and free <= spare:
                spare, free = spare - free, 0
            while left:
                if not free:
                    lane, free = Lane(), clocks
                run, left = left[:free], left[free:]
                lane.users.append(run)
                runs.append((run, lane))
                free -= len(run)
            shares[-1].append(runs)
    return shares
