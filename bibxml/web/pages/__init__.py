"""The routes, in a blueprint for each kind of work."""
