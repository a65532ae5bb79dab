"""The command line. bibxml-bibtex starts without click, so nothing is imported here."""
