"""The months as LaTeX and BibTeX's standard styles name them."""

MONTHS = "January February March April May June July August September October November December".split()
