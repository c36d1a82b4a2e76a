"""Other tools' files, in and out: `coefficients`, `samples`, `gains`, and our own `design_file`.

Start at the `reader.py` of either of the first two. All readers share `cells`, `rows` and `array_files`.
One that skips or guesses says so through `cells.note`, and one that cannot tell raises `cells.Misread`.
"""
