"""Entries, their names and dates, and the tree that styles and XSLT see."""
