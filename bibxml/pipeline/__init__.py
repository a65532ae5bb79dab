"""XSLT, XPath and validation, on XML of any vocabulary."""
