"""The name by which grouping.py knows an item of a list."""

from .reference_list import ListItem

Item = ListItem
