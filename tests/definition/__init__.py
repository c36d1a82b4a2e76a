"""What a bank is and how it is judged, in slow and obvious lines that import nothing from fbhw."""
