"""The nbst style language: syntax tree, parser, compiler and run time."""
