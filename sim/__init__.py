"""The cocotb bench, its stimuli and its checks, and the simulators that run it."""
