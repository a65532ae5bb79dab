"""Styles without programming: a description in TOML, and the .nbst and the .bst that are made from it."""
