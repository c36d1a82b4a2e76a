"""Design a bank, quantise it, and split a NumPy array into bands exactly as the hardware would."""

import numpy as np

import fbhw

spec = fbhw.spec_from_mapping({"bank": {"bands": 8}, "limits": {"stopband_db": -60}})
design = fbhw.design_bank(spec).design
plans = fbhw.realise(design, spec).plans

tone = np.round(20_000 * np.sin(0.3 * np.pi * np.arange(4000))).astype(int)
subbands = fbhw.IntegerModel(plans["analysis"]).process(tone).reshape(-1, design.bands)
back = fbhw.IntegerModel(plans["synthesis"]).process(subbands)

error = back[design.delay_samples :] - tone[: -design.delay_samples]
print(f"The tone is in band {subbands.std(axis=0).argmax()}, and comes back within {abs(error).max()} LSB.")
