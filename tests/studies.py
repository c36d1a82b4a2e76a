"""What the tests of studies share."""

import csv
from concurrent.futures import Executor, Future
from threading import Timer

from sharing import new_folder, remembered

import fbhw

MASKED = {
    "name": "masked",
    "bank": {"bands": 2},
    "limits": {"stopband_db": -35, "distortion": 0.02},
    "prototype": {
        "structure": "ifir",
        "interpolation": 2,
        "base_order": 6,
        "mask_order": 7,
        "method": "kaiser",
    },
    "fixed": {"input_bits": 8, "quantizer": "round"},
    "hardware": {"target": "ecp5", "architecture": "frm"},
}
DIRECT = {
    "bank": {"bands": 2},
    "prototype": {"order": 11, "method": "kaiser"},
    "fixed": {"input_bits": 8, "quantizer": "round"},
}
TABLE_WIDTHS = {"fixed.coefficient_bits.base": [4, 6, 9], "fixed.coefficient_bits.mask": [5, 9]}


class InOrder(Executor):
    """Runs each task when it is given, and is interrupted after `most` of them."""

    def __init__(self, most=None):
        self.most, self.points = most, []

    def submit(self, function, *arguments):
        future = Future()
        if self.most is None or len(self.points) < self.most:
            outcome = function(*arguments)
            if isinstance(outcome, list):
                self.points += [one.point.key for one in outcome if not isinstance(one, str)]
            future.set_result(outcome)
        else:
            Timer(0.5, lambda: future.cancelled() or future.set_exception(KeyboardInterrupt())).start()
        return future


def rows(folder):
    with (folder / "study.csv").open(newline="") as file:
        return list(csv.DictReader(file))


def study_of_tables():
    """Of `MASKED`. Half of its points are refused."""
    vary = TABLE_WIDTHS | {"hardware.samples_per_clock": [1, 3]}
    return remembered("a study of tables", lambda: fbhw.study(MASKED, new_folder(), vary=vary, jobs=1))
