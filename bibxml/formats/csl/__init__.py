"""CSL-JSON, the format of citation processors and of Zotero."""
