"""What is worked out from the items in order to find them. All of it can be made again."""
