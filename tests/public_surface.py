"""Every name that a program can rely on, as a flat list. Run this at a release, to pin that release's.

python tests/public_surface.py > tests/released/COMMIT.txt
"""

import dataclasses
import inspect
import json
import tempfile
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

import fbhw
from fbhw.cli.program import program
from fbhw.spec.keys import RULES

_SMALL = {"name": "small", "bank": {"bands": 2}, "prototype": {"order": 7}, "fixed": {"input_bits": 8}}
_KINDS = {
    "plain": _SMALL | {"hardware": {"sample_rate_hz": 48000, "target": "ecp5"}},
    "transmultiplexer": _SMALL | {"bank": {"bands": 2, "use": "transmultiplexer"}},
    "searched": _SMALL | {"limits": {"stopband_db": -20, "distortion": 0.1}, "prototype": {}},
}
# Their keys are the names of stages, which belong to one datapath.
_BY_STAGE = ("data_bits", "shares")


def signatures():
    for name in fbhw.__all__:
        yield f"fbhw.{name}"
        if name != "InputError":
            yield from _parameters(f"fbhw.{name}", getattr(fbhw, name))


def _parameters(name, function):
    for place, one in enumerate(inspect.signature(function).parameters.values()):
        position = f"#{place} " if one.kind == one.POSITIONAL_OR_KEYWORD else ""
        is_plain = isinstance(one.default, str | int | float | tuple | None)
        default = "" if one.default is one.empty else f"={one.default!r}" if is_plain else "=..."
        yield f"{name}({position}{one.name}{default})"


def command_line():
    for name in program.list_commands(None):
        for parameter in program.get_command(None, name).params:
            for word in (*parameter.opts, *parameter.secondary_opts):
                yield f"fbhw {name} {word}"
            for choice in getattr(parameter.type, "choices", ()):
                yield f"fbhw {name} {parameter.opts[-1]} {choice}"


def _attributes(name, value):
    """Each is read too, so that one which is there but broken does not pass."""
    fields = [field.name for field in dataclasses.fields(value)] if dataclasses.is_dataclass(value) else []
    for attribute in {*fields, *dir(value)}:
        if not attribute.startswith("_"):
            yield f"{name}.{attribute}"
            if inspect.ismethod(member := getattr(value, attribute)):
                yield from _parameters(f"{name}.{attribute}", member)


def _keys(name, data):
    if isinstance(data, dict):
        for key, value in data.items():
            yield f"{name} {key}"
            if key not in _BY_STAGE:
                yield from _keys(f"{name} {key}", value)
    elif isinstance(data, list | tuple):
        for value in data:
            yield from _keys(name, value)


def results(folder):
    """The attributes of what the functions return, and the files and keys that the commands write."""
    for kind, spec in _KINDS.items():
        build = fbhw.build(spec, folder / kind, verify=kind == "plain")
        bank = fbhw.design_bank(spec, folder / f"{kind}-design")
        yield from _keys(f"{kind}: build --json", build.as_json())
        yield from _keys(f"{kind}: design --json", bank.as_json())
        yield from _keys(f"{kind}: candidates", bank.candidates)
        for name in (*build.manifest["files"], *(["verify.json"] if build.verification else [])):
            yield f"{kind}: {name}"
            if name.endswith(".json"):
                yield from _keys(f"{kind}: {name}", json.loads((build.folder / name).read_text()))
        if kind != "searched":
            with ThreadPoolExecutor(1) as executor:
                widths = {"coefficient_bits": [8], "data_bits": [10], "quantizers": ["round"]}
                study = fbhw.study(spec, folder / f"{kind}-study", **widths, executor=executor)
            yield from _keys(f"{kind}: study --json", study.as_json())
            columns = (study.folder / "study.csv").read_text().splitlines()[0].split(",")
            yield from (f"{kind}: study.csv #{place} {column}" for place, column in enumerate(columns))
        if kind == "plain":
            for name, value in _objects(build, bank, study, folder).items():
                yield from _attributes(name, value)


def _objects(build, bank, study, folder):
    plan, realised = build.plans["analysis"], fbhw.realise(bank.design, bank.spec)
    missing = fbhw.design_bank(_SMALL | {"limits": {"stopband_db": -150}})
    with warnings.catch_warnings(action="ignore"):
        schedule = fbhw.Core(plan).schedule
    tables = ("bank", "limits", "prototype", "fixed", "hardware")
    return {
        "build": build,
        "open_build": fbhw.open_build(build.folder),
        "spec": bank.spec,
        **{f"spec.{table}": getattr(bank.spec, table) for table in tables},
        "design_bank": bank,
        "miss": missing.misses[0],
        "design": bank.design,
        "design.prototype": bank.design.prototype,
        "use": build.use,
        "plan": plan,
        "plan.input": plan.input,
        "plan.step": plan.steps[0],
        "plan.step.stage": plan.steps[0].stage,
        "realise": realised,
        "realise.noise": realised.noise,
        "realise.word": realised.words[0],
        "realise.table": next(iter(realised.tables.values())),
        "verification": build.verification,
        "verification.core": build.verification.cores["analysis"],
        "study": study,
        "study.point": study.best,
        "run": fbhw.run_array(build.folder, "roundtrip", np.zeros(8))[1],
        "export": fbhw.export(build.folder, folder / "taps.csv"),
        "plot": fbhw.plot(build.folder),
        "IntegerModel": fbhw.IntegerModel(plan),
        "FloatModel": fbhw.FloatModel(bank.design, "analysis"),
        "Core.schedule": schedule,
    }


def surface(folder):
    return {*signatures(), *command_line(), *(f"spec key {key}" for key in RULES), *results(folder)}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        print(*sorted(surface(Path(scratch))), sep="\n")
