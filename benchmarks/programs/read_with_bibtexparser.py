"""Reads every field of a database. With --show, prints them as `agreement.same_fields` takes them."""

import sys

from bibtexparser.entrypoint import parse_file

library = parse_file(sys.argv[1])
print(sum(len(field.value) for entry in library.entries for field in entry.fields), file=sys.stderr)

if "--show" in sys.argv:
    import json
    import re

    from bibtexparser.model import DuplicateFieldKeyBlock, Entry

    # The library expands neither a month nor macros that are joined by #.
    unexpanded = re.compile(r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|[\w-]+ #.*|.*# [\w-]+)", re.S)

    def fields(entry: Entry, has_values: bool) -> dict[str, str | None]:
        values = {field.key.lower(): " ".join(field.value.split()) for field in entry.fields}
        return {name: text if has_values and not unexpanded.fullmatch(text) else None for name, text in values.items()}

    entries = []
    for block in library.blocks:
        if isinstance(block, Entry):
            entries.append((block.key, fields(block, has_values=True)))
        elif isinstance(block, DuplicateFieldKeyBlock) and isinstance(set_aside := block.ignore_error_block, Entry):
            entries.append((set_aside.key, fields(set_aside, has_values=False)))
    json.dump(entries, sys.stdout)
