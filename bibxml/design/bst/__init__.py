"""A description as a BibTeX style. `parts/` does in BibTeX's language what `styles-nbst/` does in nbst."""
