"""The schedule of a whole core, and what it costs."""

from dataclasses import dataclass

from fbhw.errors import InputError
from fbhw.hdl.pipeline.schedule.lanes import Lane, share_out
from fbhw.hdl.pipeline.schedule.lines import Source
from fbhw.hdl.pipeline.schedule.stage import Run, StageSchedule, schedule_stage
from fbhw.plan.core import CorePlan

# From the beat that takes a frame's last word to time 0, and from the last stage to the output port.
_ENTRY_CLOCKS = 2
_FIFO_CLOCKS = 3
# Words that may still be taken after the count of words inside has reached its limit.
_OVERSHOOT_WORDS = 3


@dataclass(frozen=True, eq=False)
class CoreSchedule:
    plan: CorePlan
    clocks_per_sample: int
    stages: tuple[StageSchedule, ...]

    @property
    def latency_cycles(self) -> int:
        """From the beat that takes a frame's last word to the beat that offers that frame's first."""
        return _ENTRY_CLOCKS + self.stages[-1].chains[0].time + _FIFO_CLOCKS

    @property
    def words_in_flight(self) -> int:
        """How many words the core must be able to hold so that it never stalls a steady stream."""
        return self.plan.bands + -(-self.latency_cycles // self.clocks_per_sample) + 1

    @property
    def fifo_words(self) -> int:
        return self.words_in_flight + _OVERSHOOT_WORDS

    @property
    def lanes(self) -> dict[Lane, list[tuple[StageSchedule, Run]]]:
        """Each multiplier, with the runs that it serves."""
        lanes: dict[Lane, list[tuple[StageSchedule, Run]]] = {}
        for stage in self.stages:
            for run in stage.runs:
                if run.lane:
                    lanes.setdefault(run.lane, []).append((stage, run))
        return lanes

    @property
    def multipliers(self) -> int:
        return len(self.lanes)

    @property
    def multiplier_widths(self) -> list[tuple[int, int]]:
        """The bits of each multiplier's data and coefficient."""
        widths = ([stage.multiplier_bits(run) for stage, run in users] for users in self.lanes.values())
        return [(max(data for data, _ in lane), max(factor for _, factor in lane)) for lane in widths]

    @property
    def memory_bits(self) -> int:
        """Delay lines, tables and the output FIFO."""
        return sum(stage.memory_bits for stage in self.stages) + self.fifo_words * self.plan.output.bits


def schedule_core(plan: CorePlan, clocks_per_sample: int = 1) -> CoreSchedule:
    if not isinstance(clocks_per_sample, int) or clocks_per_sample < 1:
        raise InputError(f"clocks_per_sample = {clocks_per_sample!r}: must be a whole number from 1 up")
    first_word = 1 - _ENTRY_CLOCKS - (plan.bands - 1) * clocks_per_sample
    inputs: tuple[Source, ...] = (Source(first_word, stream=0, steady=False),)
    shares = share_out([step.stage for step in plan.steps], clocks_per_sample)
    stages = []
    for step, share in zip(plan.steps, shares, strict=True):
        stages.append(schedule_stage(step, share, inputs, clocks_per_sample))
        inputs = stages[-1].outputs
    return CoreSchedule(plan, clocks_per_sample, tuple(stages))
