"""The steps of `fbhw design` and `fbhw build`: a user's `prototype`, the `integers`, and the `manifest`."""
