"""Finding the entries that describe one work."""
