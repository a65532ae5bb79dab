"""Rebuilds the model of `bibxml recognize`. docs/model.md says how."""
