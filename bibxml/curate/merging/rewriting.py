"""The changes that a merge makes within each of its files."""

from collections.abc import Sequence
from functools import partial

from ...formats.bib.bindings import Bindings, macros_in
from ...formats.bib.patching import Change, NewFields, new_values
from ...formats.bib.writer import standalone_value
from ...lazy import lazy
from ...model.entry import Entry
from ...model.field import Field
from ...model.links import aliases_of
from ..editor import Editor
from ..keying.links import alias_source, relinked
from .combining import Combination, Value
from .macros import Immigrants
from .plan import Plan


class Rewriter:
    def __init__(self, plan: Plan, editors: Sequence[Editor], immigrants: Immigrants | None) -> None:
        self._plan = plan
        self._editors = editors
        self._immigrants = immigrants

    def rewrite(self) -> None:
        plan = self._plan
        staying, combinations = set(plan.staying), {each.home: each for each in plan.combinations}
        for entry in plan.entries:
            editor = self._editors[plan.side_of(entry)]
            if entry not in staying:
                editor.remove(entry)
                continue
            sources = {field: self._source(Value(entry, field)) for field in entry.all_fields}
            change = Change(new_values(sources))
            if entry in combinations:
                change = self._combined(combinations[entry], change)
            editor.change(entry, change._replace(key=None if plan.keys[entry] == entry.key else plan.keys[entry]))
        if self._immigrants:
            self._immigrants.rename_in_commands(plan.databases[1], self._editors[1])

    def _source(self, value: Value) -> str:
        source = relinked(value.field, partial(self._plan.link, value.entry))
        return (
            self._immigrants.source(source, value.entry)
            if self._immigrants and self._plan.side_of(value.entry)
            else source
        )

    def _combined(self, combination: Combination, own: Change) -> Change:
        home, plan = combination.home, self._plan
        sources = {name: self._moved(value, home) for name, value in combination.values.items()}
        if combination.more_keywords:
            known = combination.values["keywords"].field.tex
            separator = "; " if ";" in known else ", "
            sources["keywords"] = f"{{{separator.join((known, *combination.more_keywords))}}}"
        aliases = alias_source(plan.aliases[home], plan.keys[home])
        if "ids" in home.fields and aliases == alias_source(aliases_of(home), ""):
            sources["ids"] = home.fields["ids"].source
        elif aliases != "{}":
            sources["ids"] = aliases
        fields: dict[Field, NewFields] = dict(own.fields)
        for name, field in home.fields.items():
            if sources.get(name) != field.source:
                fields[field] = [(name, sources[name])] if name in sources else []
        added = [(name, source) for name, source in sources.items() if name not in home.fields]
        return Change(fields, None if combination.type == home.type else combination.type, added=added)

    def _moved(self, value: Value, home: Entry) -> str:
        """A value that goes to a place where its macros mean something else, or nothing, is spelt out."""
        if not self._plan.side_of(value.entry):
            meaning = self._bindings.meaning
            if any(meaning(macro, home) != meaning(macro, value.entry) for macro in macros_in(value.field)):
                return standalone_value(value.field)
        return self._source(value)

    @lazy
    def _bindings(self) -> Bindings:
        return Bindings(self._plan.databases[0])
