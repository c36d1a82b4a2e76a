"""When everything in a pipeline happens, and which memories and multipliers it needs. No logic is built here.

Times count clocks from the one in which a frame starts down the pipeline. Something "at time T" happens for
phase r of that frame at T + r·clocks_per_sample, and for slot c of a shared multiplier c clocks later still.
Frames never stall, but any gap may come between two of them.
"""
