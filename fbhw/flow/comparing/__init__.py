"""The parts of `fbhw compare`.

Start at `stretch.py`: the words of both ports, held against the model under one alignment. `search.py` finds
alignments by their words, and `aligning.py` picks one. `causes.py` explains a difference, by the lasting
`faults.py` and the single `events.py`. `sources.py` gives the stretches, and `verdict.py` sums them up.
"""
