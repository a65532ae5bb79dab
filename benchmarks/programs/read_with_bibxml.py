"""Reads every field of a database. With --show, prints them as `agreement.same_fields` takes them."""

import sys

import bibxml

bibliography = bibxml.read(sys.argv[1])
print(sum(len(field.tex) for entry in bibliography for field in entry.fields.values()), file=sys.stderr)

if "--show" in sys.argv:
    import json

    entries = [(entry.key, {name: field.tex for name, field in entry.fields.items()}) for entry in bibliography]
    json.dump(entries, sys.stdout)
