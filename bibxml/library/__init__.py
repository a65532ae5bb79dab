"""A group's bibliography in an SQL database, with its history. Nothing in the folders above imports it."""
