"""What each command found, as typed values. Their JSON and their reports are written from these."""
