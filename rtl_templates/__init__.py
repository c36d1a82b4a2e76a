"""Text around the generated cores."""
