"""BibTeX styles: the parser, and the decompiler that turns their stack code into an nbst syntax tree."""
