"""What the tests share must be what each would have made for itself."""

import numpy as np
import pytest
from builds import small_build
from random_banks import RandomBank
from sharing import once


def test_equal_arguments_share_a_result_and_no_others_do():
    calls = []

    @once
    def count(*arguments):
        calls.append(arguments)
        return len(calls)

    long, plans = np.zeros(5000), [RandomBank(2, "direct", seed=seed).plan("analysis") for seed in (0, 0, 1)]
    nearly = np.where(np.arange(5000) == 2500, 1e-20, long)
    assert [count({"taps": taps}) for taps in (long, long.copy(), nearly)] == [1, 1, 2]
    assert [count(plan) for plan in plans] == [3, 3, 4]


def test_a_failure_is_not_remembered():
    answers = iter([0, 2])
    halve = once(lambda: 1 / next(answers))
    with pytest.raises(ZeroDivisionError):
        halve()
    assert halve() == halve() == 0.5


def test_a_build_without_verilog_is_kept_from_other_tests(request):
    whole = small_build()
    request.getfixturevalue("no_verilog")
    assert ["endmodule" in one.rtl("analysis").read_text() for one in (whole, small_build())] == [True, False]
