"""The documents that cite a database: where they name keys, and which files they take in."""
