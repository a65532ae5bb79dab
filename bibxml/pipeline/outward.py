"""The functions of XPath that no expression may call."""

# They read files or the environment, or could reach the ones that do.
OUTWARD_FUNCTIONS = frozenset((
    "doc", "doc-available", "collection", "uri-collection", "unparsed-text", "unparsed-text-lines",
    "unparsed-text-available", "json-doc", "environment-variable", "available-environment-variables", "transform",
    "load-xquery-module", "function-lookup", "parse-xml", "parse-xml-fragment", "trace",
))  # fmt: skip
