"""The pipeline back end: a block of hardware for each stage. Start at `schedule/`."""
