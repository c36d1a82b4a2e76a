import json
import os
import shutil
import subprocess
import sys

from builds import ROOT, contents, small_settings

SOURCES = {"fbhw": "fbhw", "sim": "fbhw/sim", "rtl_templates": "fbhw/rtl_templates"}


def test_a_wheel_has_every_source_file_and_works_outside_the_checkout(tmp_path):
    checkout, site = tmp_path / "checkout", tmp_path / "site packages"
    expected = set()
    for source, place in SOURCES.items():
        shutil.copytree(ROOT / source, checkout / source, ignore=shutil.ignore_patterns("__pycache__", ".*"))
        expected |= {place, *(f"{place}/{name}" for name in contents(checkout / source))}
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, checkout)
    options = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation", "--no-compile", "--target", site]
    subprocess.run([sys.executable, "-m", "pip", "install", *options, checkout], check=True)
    shutil.rmtree(checkout)
    assert {name for name in contents(site) if name.split("/")[0] == "fbhw"} == expected
    assert not {"sim", "rtl_templates", "tests"} & set(contents(site))

    def installed(*arguments):
        environment = os.environ | {"PYTHONPATH": str(site)}
        command = [sys.executable, *arguments]
        return subprocess.run(
            command, cwd=tmp_path, env=environment, stdout=subprocess.PIPE, check=True
        ).stdout

    assert str(site).encode() in installed("-c", "import fbhw.sim.files as module; print(module.__file__)")
    results = json.loads(installed(site / "bin/fbhw", "build", *small_settings(), "-o", "out", "--json"))
    assert results["verification"]["passed"]
