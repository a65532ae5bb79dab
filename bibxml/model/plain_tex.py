"""A field's TeX without HTML and babel's shorthands, so that it means the same in every format and language."""

from ..languages.language import Language
from ..lazy import lazy_pattern
from .switches import Parts, Switch

# Most values fail these tests, and then neither of the modules that do the work is imported.
_MAY_BE_HTML = lazy_pattern(r"(?:<|less)[ $}]*(?:/|br|BR|mml)|&[\w#\\{}]+(?:;|\$\\mathsemi)")
_MAY_BE_SHORTHAND = lazy_pattern(r'(?<!\\)(?:"(?!\{\})|~[nosz]|(?<![\w.}])~[NOSZ]|\^[A-Za-z])|<<')


def may_have_html(tex: str) -> bool:
    return ("&" in tex or "<" in tex or "less" in tex) and _MAY_BE_HTML.search(tex) is not None


def may_have_shorthands(tex: str) -> bool:
    return ('"' in tex or "~" in tex or "^" in tex or "<<" in tex) and _MAY_BE_SHORTHAND.search(tex) is not None


def may_have_either(tex: str) -> bool:
    """A first test that is cheap enough for each use of each field."""
    return '"' in tex or "~" in tex or "&" in tex or "^" in tex or "<" in tex or "less" in tex


def without_html(tex: str) -> str:
    from ..tex.html_markup import as_tex

    return as_tex(tex)


def without_shorthands(parts: Parts, language: Language) -> str:
    """The TeX of these parts. Only the text outside their switches is in this language."""
    from ..tex import shorthands

    return _source(
        [shorthands.without(part, language.lineage[-1]) if isinstance(part, str) else part for part in parts]
    )


def with_plain_switches(parts: Parts, language: Language | None = None) -> Parts:
    """The text of each switch without the shorthands of its language, and safe from those of any other."""
    from ..tex import shorthands

    def plain(text: str) -> str:
        return shorthands.disarmed(shorthands.without(text, language.lineage[-1])) if language else text

    return [
        plain(part)
        if isinstance(part, str)
        else [each._replace(content=with_plain_switches(each.content, each.language)) for each in part]
        for part in parts
    ]


def _source(parts: Parts) -> str:
    return "".join(part if isinstance(part, str) else " ".join(map(_switch, part)) for part in parts)


def _switch(switch: Switch) -> str:
    return f"[{_source(switch.content)}] {switch.kind} {switch.language.name.lower()}"
