import numpy as np
from builds import small_build

from fbhw.flow.verify import core_under_test
from fbhw.plan.model import StepModel
from fbhw.sim import stimuli


def test_a_wrong_last_bit_in_any_saturated_inner_word_reaches_the_output():
    core = core_under_test(small_build(), "synthesis")
    steps = core.plan.steps
    played = next(one for one in stimuli.scenarios(core, seed=0) if one.name.startswith("saturated inner"))

    def output(faulty=None, limit=None):
        block = played.words.reshape(-1, core.bands).T
        for step in steps:
            block = StepModel(step).process(block)
            if step is faulty:
                block = block ^ (block == getattr(step.output, limit))
        return block

    saturating = [step for step in steps[:-1] if step.saturates]
    assert saturating
    for step in saturating:
        for limit in ("lowest", "highest"):
            assert not np.array_equal(output(step, limit), output()), (step.stage.name, limit)


def test_some_frames_saturate_one_stage_alone():
    core = core_under_test(small_build(), "synthesis")
    lone = [one for one in stimuli.scenarios(core, seed=0) if one.name.startswith("a frame that saturates")]
    assert len(lone) >= 2
    for scenario in lone:
        block, saturating = scenario.words[:, None], []
        for step in core.plan.steps:
            block = (model := StepModel(step)).process(block)
            saturating += [step.stage.name] * bool(model.saturations)
        assert saturating == scenario.name.split()[-1:]
