"""Looking after databases: checks, layout, keys, search, people, duplicates and merging."""
