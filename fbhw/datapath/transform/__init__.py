"""The transform between bins and bands: which kind a bank gets, its layers, and their stages."""
