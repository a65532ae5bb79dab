"""TeX: BibTeX's text functions, decoding to rich text, .aux files and file look-up."""
