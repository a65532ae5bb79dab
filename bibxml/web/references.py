"""Entries in the style and the language that a visitor has chosen."""

from collections.abc import Sequence

from flask import abort, session
from markupsafe import Markup

from ..diagnostics import BibxmlError, quoted
from ..frozen import NamedTuple
from ..languages.names import find_language
from ..languages.supply import languages_with_terms
from ..library.items import Item
from ..library.snapshot import Snapshot
from ..model.bibliography import Bibliography
from ..rendering import calls
from ..rendering.backends import Layout
from ..rendering.run import Settings
from .requests import sentence, text
from .site import bare_site, site

LIST_ALONE = Layout(fragment=True)


class Look(NamedTuple):
    style: str
    lang: str

    @classmethod
    def chosen(cls) -> Look:
        """Only from the site's own lists, so no visitor names a file. A choice holds for the session."""
        for name, choices in (("style", site().styles), ("lang", languages())):
            if choice := text(name):
                choice = choice if choice in choices or name == "style" else _language_named(choice)
                if choice not in choices:
                    abort(400, f"there is no {name} {quoted(choice)} here; use one of {', '.join(choices)}")
                session[name] = choice
        return cls(session.get("style", next(iter(site().styles))), session.get("lang", site().lang))

    def render(self, bibliography: Bibliography, keys: Sequence[str] | None, format: str, layout: Layout) -> str:
        style = str(site().styles[self.style])
        return calls.render(bibliography, style, keys, Settings(format, layout), self.lang, False)[0]

    def reference(self, bibliography: Bibliography, key: str) -> Markup:
        try:
            return Markup(self.render(bibliography, [key], "html", LIST_ALONE))
        except BibxmlError as error:
            return Markup('<p class="notice error">{}</p>').format(sentence(error.diagnostic.message))

    def of_item(self, snapshot: Snapshot, item: Item) -> Markup:
        return self.reference(snapshot.read([item]).bibliography_of(item), item.key)


def _language_named(tag: str) -> str:
    """The one on offer that has this tag or another name, or else the one that it falls back on."""
    wanted = find_language(tag)
    offered = {known.tag: name for name in reversed(languages()) if (known := find_language(name))}
    return next((offered[each] for each in (wanted.lineage if wanted else ()) if each in offered), tag)


def languages() -> list[str]:
    return sorted({bare_site().lang, *languages_with_terms()})
