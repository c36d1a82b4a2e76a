import re

from hypothesis import given
from hypothesis import strategies as st

from fbhw.spec.names import identifier


def test_legal_names_are_kept_and_others_stay_readable():
    assert [identifier(name) for name in ("sharp8", "my_bank", "module")] == ["sharp8", "my_bank", "module"]
    stems = [identifier(name).rpartition("_")[0] for name in ("my-bank", "2band", "Ærø größe", "濾波器")]
    assert stems == ["my_bank", "bank_2band", "r_gro_e", "bank"]


def test_different_names_stay_different():
    names = ["my_bank", "my-bank", "my bank", "my__bank", "my_bank_", "濾波器", "滤波器", "x" * 99, "x" * 100]
    assert len(set(map(identifier, names))) == len(names)


def test_accents_give_one_name_however_they_are_stored():
    assert identifier("caf\u00e9") == identifier("cafe\u0301")


@given(st.text(st.characters()) | st.text("a_9", max_size=80))
def test_any_text_becomes_legal_in_verilog_vhdl_and_c_and_then_stays(name):
    legal = identifier(name)
    assert re.fullmatch(r"[A-Za-z](_?[A-Za-z0-9])*", legal) and len(legal) <= 64
    assert identifier(legal) == legal
