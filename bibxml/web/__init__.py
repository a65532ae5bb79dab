"""A library on the web. Nothing in the folders above imports it."""
