"""The .bib format."""
