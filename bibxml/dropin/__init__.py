"""bibxml-bibtex: a LaTeX job read, logged and written as BibTeX does it, around the common style engine."""
