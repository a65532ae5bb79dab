"""The tree as an XML file, through which every other format is read and written."""
