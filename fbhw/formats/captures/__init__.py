"""What a core did, as a simulator or a logic analyser recorded it.

Start at `reader.py`. A `Waveforms` (`vcd.py` or `table.py`) gives the levels of signals at each clock,
`scopes.py` finds the core's ports among them, and `beats.py` keeps the beats that passed. `analysers.py`
reads an analyser's CSV, and `probes.py` makes one a table like any other file's.
"""
