"""Other tools' files, in and out, and our own `design_file`.

Start at `opener.py`. It hands a file to a container (`containers`, `text`, `source`, `radio` or `captures`),
which gives a `Table`. `coefficients`, `samples` and `gains` each interpret one. A reader that skips or
guesses says so through `cells.note`, and one that cannot tell raises `cells.Misread`.
"""
