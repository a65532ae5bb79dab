"""Changes that fit a database to whoever is to read it."""
