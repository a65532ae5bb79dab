"""Finding what is wrong with a database, and mending what can safely be mended."""
