import json
import subprocess
import sys
from dataclasses import replace

import pytest
from builds import small_build, small_spec
from msgspec import structs
from use_builds import use_build

import fbhw
from fbhw.evaluation.evaluate import evaluate
from fbhw.evaluation.manifest import manifest_of
from fbhw.results.manifest import Manifest
from fbhw.results.records import json_text


def test_a_builds_manifest_is_the_evaluation_of_its_spec():
    evaluation, record = evaluate(fbhw.spec_from_mapping(small_spec())), small_build().record
    of_files = {"made_from_sha256": {}, "plan_sha256": "", "files": [], "gain_block": None}
    assert manifest_of(evaluation) == structs.replace(record, **of_files)
    assert evaluation.cores.cost.luts == sum(core.estimated.luts for core in record.cores.values())
    assert evaluation.verdict.passes


@pytest.mark.parametrize("name", ["complex", "transmultiplexer", "lossless"])
def test_a_manifest_reads_back_whole(name):
    stored = dict(use_build(name).manifest)
    again = json.loads(json_text(Manifest.from_json(stored).as_json()))
    assert again == {key: value for key, value in stored.items() if key not in ("format", "generator")}


def test_a_schedule_that_is_too_slow_is_a_refusal_with_the_cost_of_one_that_is_not():
    spec = fbhw.spec_from_mapping(small_spec())
    plain = evaluate(spec)
    bank = replace(plain.bank, spec=replace(spec, hardware=replace(spec.hardware, schedule="sequencer")))
    slow = evaluate(bank, plain.realisation)
    assert "clocks a sample" in slow.verdict.refusal and not slow.verdict.passes
    assert (slow.cores.cost, slow.verdict.misses) == (plain.cores.cost, [])


def test_it_writes_nothing_and_builds_no_logic(tmp_path):
    program = f"""
import sys, fbhw
from fbhw.evaluation.evaluate import evaluate
print(evaluate(fbhw.spec_from_mapping({small_spec()})).cores.area > 0, *sys.modules)"""
    words = subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path, text=True).split()
    assert words[0] == "True"
    assert not {"amaranth", "cocotb", "matplotlib", "fbhw.store"} & set(words)
    assert not list(tmp_path.iterdir())
