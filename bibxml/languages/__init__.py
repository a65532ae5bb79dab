"""Languages: their names, their words, their order of letters, and which of them a run speaks."""
