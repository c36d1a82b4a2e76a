"""The least hardware for a spec: the prototype, architecture and widths, by what their cores take."""
