"""Draws the picture of docs/study.md, from the study that the page walks through.

python benchmarks/study_picture.py
"""

import tempfile
from pathlib import Path

from fbhw.flow.study import study
from fbhw.report.drawing import picture
from fbhw.report.study_views import wordlength
from fbhw.spec import read_spec

ROOT = Path(__file__).resolve().parents[1]


def main() -> None:
    spec = read_spec(ROOT / "examples" / "furtado2003-1-frm.toml", ["hardware.architecture=frm"])
    with tempfile.TemporaryDirectory() as folder:
        result = study(spec, folder, coefficient_bits=range(11, 18), data_bits=range(19, 21))
    chart = wordlength(result.as_json(), ["aliasing_db"])
    (ROOT / "docs" / "study.png").write_bytes(picture(chart, "png", dpi=110))


if __name__ == "__main__":
    main()
