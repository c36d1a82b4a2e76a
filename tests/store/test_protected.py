import os
import shutil
from pathlib import Path

import numpy as np
import pytest
from builds import contents, copy_of_small_build, fbhw_command, small_build

from fbhw.errors import InputError
from fbhw.store.ownership import RESULT_FILES
from fbhw.store.protected import check_not_protected

TESTS = Path(__file__).parents[1]
STUDY, DESIGN = (TESTS / "released" / f"91bcb1f-{kind}" for kind in ("study", "design"))


@pytest.fixture
def built(tmp_path):
    return copy_of_small_build(tmp_path / "built").folder


def test_all_that_any_command_writes_is_kept_in_every_kind_of_folder(tmp_path):
    build = small_build().folder
    hidden = [".fbhw-decided/0", ".fbhw-gathering"]
    for name in {*contents(build), *contents(STUDY), *RESULT_FILES, *hidden}:
        for folder, spelling in (
            (build, name.upper()),
            (STUDY, name),
            (DESIGN, f"{name}/../{Path(name).name}"),
        ):
            with pytest.raises(InputError, match="choose another"):
                check_not_protected(folder / spelling, tmp_path)


@pytest.mark.parametrize("name", ["h.csv", "rtl/h.hex", "c/taps.h", "more/study.csv", "../study.csv"])
def test_other_names_are_free_also_when_the_file_is_there(built, name):
    for _ in range(2):
        check_not_protected(built / name, built)
        (built / name).parent.mkdir(exist_ok=True)
        (built / name).touch()


def test_links_lead_to_the_same_refusal(built, tmp_path):
    os.link(built / "plan.json", tmp_path / "hard.csv")
    (tmp_path / "dangling.csv").symlink_to(built / "verify.json")
    (tmp_path / "alias").symlink_to(built)
    shutil.move(built / "rtl", tmp_path / "moved")
    (built / "rtl").symlink_to(tmp_path / "moved")
    names = (
        "hard.csv dangling.csv alias/study.csv moved/small_analysis.v alias/rtl/new.v built/verify.json/h.csv"
    )
    for name in names.split():
        with pytest.raises(InputError, match="choose another"):
            check_not_protected(tmp_path / name, built)


@pytest.mark.parametrize("is_read", [True, False])
def test_export_and_run_leave_a_folders_files(built, tmp_path, is_read):
    (built / "verify.json").write_text("{}")
    np.save(tmp_path / "in.npy", np.zeros(16))
    folder, before = built if is_read else small_build().folder, contents(built)
    for arguments in (
        ["export", folder, "--format", "csv", "-o", built / "verify.json"],
        ["export", folder, "-o", built / "study.csv"],
        ["run", folder, "analysis", tmp_path / "in.npy", built / "study.csv"],
    ):
        result = fbhw_command(*arguments)
        assert (result.exit_code, contents(built)) == (2, before)
        assert "choose another" in result.stderr
