"""The labels that are no field's name."""

# Before a label, for the first word of a field or of a name. By itself, for the first line of a reference.
START = "+"
# A word that only announces or joins, such as "pp." or "and". For a line, that it carries on.
CUE = "-"
# A URL, DOI or arXiv identifier, which its form tells apart.
LINK = "link"
