"""Merging two databases, or the duplicates within one."""
