"""What users read, written from `fbhw.results`: `text/` for the terminal too, `plots/`, and `pages/`."""
