"""Free text and PDFs to entries. Only `model.py` and `pdf/` need the libraries of the extra."""
