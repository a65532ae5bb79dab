"""Styles as files: finding a .nbst or .bst, reading it with its imports, and keeping its compiled form."""
