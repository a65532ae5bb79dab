"""babel's shorthands, such as "a for ä, replaced by what they print, so that they mean the same in any language."""

import re
from collections.abc import Mapping
from functools import cache

from .commands import pairs
from .literal import LITERAL


def _accented(letters: str, accented: str) -> dict[str, str]:
    """In both cases."""
    return {
        f'"{letter}': result
        for letter, result in zip(letters + letters.upper(), accented + accented.upper(), strict=True)
    }


def _doubled(letters: str) -> dict[str, str]:
    """Consonants that are spelt otherwise where a line breaks between them."""
    return {f'"{letter}{letter}': letter * 2 for letter in letters + letters.upper()}


def _quotes(marks: str) -> dict[str, str]:
    return {'"`': marks[0], "\"'": marks[1]}


# The braces hide these commands from BibTeX's functions, for which a hyphen would part a name.
_SOFT_HYPHEN, _HYPHEN = {'"-': r"{\-}"}, {'"-': "-"}
_NO_LIGATURE = {'"|': "{}"}
_BREAKS = {'""': r"{\allowbreak}", **_NO_LIGATURE}
_COMPOUNDS = pairs('"= - "~ -')
_SLASH = {'"/': r"/{\allowbreak}"}
_GUILLEMETS = pairs('"< « "> »')
_LIGATURES = pairs("<< « >> »")

_CZECH = _quotes("„“") | _GUILLEMETS | {'"=': "-"}
_SLOVAK = _CZECH | _accented("aeiou", "äëïöü") | _SOFT_HYPHEN | _BREAKS | _COMPOUNDS
_IBERIAN = pairs('"a .ª "o .º "? ¿ "! ¡') | _accented("iu", "ïü") | _GUILLEMETS | _SOFT_HYPHEN | _COMPOUNDS | _SLASH
_IBERIAN |= pairs(r'"A .\textsuperscript{A} "O .\textsuperscript{O} "rr rr "RR RR "" {\allowbreak}') | _LIGATURES
_ENYE = pairs("~n ñ ~N Ñ")
_CYRILLIC = _quotes("„“") | _GUILLEMETS | _SOFT_HYPHEN | _BREAKS | _COMPOUNDS | _LIGATURES
_CYRILLIC |= {'"---': "--- ", '"--~': "---", '"--*': "---~"}

# By the languages' tags, as each one's .ldf file declares them.
_LANGUAGES = {
    "de": _SLOVAK | _SLASH | _doubled("flmnprt") | pairs('"s ß "z ß "S SS "Z SZ "ck ck "CK CK'),
    "nl af": pairs('"a ä "e ë "i ï "o ö "u ü "y ij "Y IJ "~ -') | _quotes("„”") | _HYPHEN | _BREAKS | _SLASH,
    "sv": _accented("aow", "äöå") | _doubled("bdfglmnprst") | _HYPHEN | _BREAKS | _COMPOUNDS,
    "da": _quotes("„“") | _GUILLEMETS | _HYPHEN | _BREAKS | _COMPOUNDS | _SLASH,
    "nb": _doubled("bdefgklnprst") | _GUILLEMETS | _SOFT_HYPHEN | _BREAKS | _COMPOUNDS,
    "fi": _quotes("„”") | _GUILLEMETS | _HYPHEN | _BREAKS | {'"=': "-"},
    "is": _quotes("„“") | _GUILLEMETS | _SOFT_HYPHEN | _BREAKS | _COMPOUNDS | _accented("oe", "ǫę"),
    "et": _accented("aou", "äöü") | pairs("~o õ ~O Õ ~s š ~S Š ~z ž ~Z Ž") | _quotes("„“") | _GUILLEMETS
    | _SOFT_HYPHEN | _NO_LIGATURE,
    "lv": _accented("aeiourgklncsz", "āēīōūŗģķļņčšž") | _SOFT_HYPHEN | _BREAKS | _COMPOUNDS,
    "pl": _quotes("„”") | _GUILLEMETS | _SOFT_HYPHEN | _NO_LIGATURE | {'"=': "-"},
    "cs": _CZECH,
    "sk": _SLOVAK | {f"^{key[1]}": letter for key, letter in _accented("cdlnostz", "čďľňôšťž").items()},
    "sl": _accented("csz", "čšž") | _quotes("„“") | _GUILLEMETS | _HYPHEN | _BREAKS,
    "sr": _accented("cdsz", "čđšž") | _quotes("„“") | _GUILLEMETS | _HYPHEN | _BREAKS | _COMPOUNDS,
    "ru uk be bg mk": _CYRILLIC | {'",': "~"},
    "mn": _CYRILLIC,
    "es": _IBERIAN | _accented("c", "ç") | _quotes("«»") | pairs(r'"er .\textsuperscript{er} "+ - "+- -- "+-- ---'),
    "gl": _IBERIAN | _ENYE,
    "ca": _accented("ciu", "çïü") | pairs('"l l·l "L L·L') | _GUILLEMETS | _HYPHEN | _NO_LIGATURE,
    "eu": _ENYE | _GUILLEMETS | _HYPHEN | _NO_LIGATURE,
    "pt": _GUILLEMETS | _HYPHEN | _BREAKS,
}  # fmt: skip
SHORTHANDS: Mapping[str, Mapping[str, str]] = {tag: table for tags, table in _LANGUAGES.items() for tag in tags.split()}

_SPACE_BEFORE_DASH = {'"---': "~", '"--~': "", '"--*': " "}
_PLAIN_QUOTE = '"{}'
_BARE_QUOTE = re.compile(rf'{LITERAL}|"(?!\{{\}})')


def without(tex: str, tag: str) -> str:
    """The TeX of a text in the language with this tag, with each shorthand replaced."""
    if tag not in SHORTHANDS:
        return tex
    table, pattern = SHORTHANDS[tag], _pattern(tag)
    if '"' in tex:
        tex = _with_plain_quotes(tex, pattern)

    def replacement(found: re.Match[str]) -> str:
        if found["dash"]:
            return _SPACE_BEFORE_DASH[found["dash"]] * found[0].startswith(" ") + table[found["dash"]]
        if found["shorthand"]:
            return table[found["shorthand"]]
        return table.get(f'"{found["letter"]}', found[0]) if found["letter"] else found[0]

    return pattern.sub(replacement, tex)


def disarmed(tex: str) -> str:
    """With each double quote of its prose as one that no language takes for a shorthand."""
    return _BARE_QUOTE.sub(lambda found: _PLAIN_QUOTE if found[0] == '"' else found[0], tex)


@cache
def _pattern(tag: str) -> re.Pattern[str]:
    table = SHORTHANDS[tag]
    shorthands = "|".join(map(_in_context, sorted(table, key=len, reverse=True)))
    dash = r' ?(?P<dash>"--[-~*]) *' if '"---' in table else "(?P<dash>(?!))"
    return re.compile(rf'{LITERAL}|{dash}|(?P<shorthand>{shorthands})|"\{{(?P<letter>[A-Za-z])\}}|"')


def _in_context(shorthand: str) -> str:
    """Some are taken for a shorthand only where nothing else can be meant."""
    if shorthand == '",':  # between initials
        before = r"(?<=\.)"
    elif shorthand[0] == "~":  # a style's tie comes after an initial, or before a capital
        before = r"(?<![\w.}])" if shorthand[1].isupper() else r"(?<!\.)"
    else:
        before = r"(?<=\w)" if len(shorthand) == 3 and shorthand[1:].isalpha() else ""
    return before + re.escape(shorthand)


def _with_plain_quotes(tex: str, pattern: re.Pattern[str]) -> str:
    """Two quotes round some words are meant as quotes, as in Die "Stunde Null", though babel prints SStunde."""
    plain: list[int] = []
    opening: re.Match[str] | None = None
    for found in pattern.finditer(tex):
        start = found.start()
        if not found[0].startswith('"') or tex.startswith(_PLAIN_QUOTE, start):
            continue
        before, after = tex[start - 1 : start].strip(" ~(["), tex[start + 1 : start + 2]
        if not before and (after.isalnum() or after in ("{", "\\")):
            opening = found
        # After an opening that may be a shorthand, as in "Uber"=Ich, only a quote that is none can close.
        elif (
            opening and before and not after.isalnum() and (found[0] == '"' or (opening[0] == '"' and after in "-,?!"))
        ):
            plain += [opening.start(), start]
            opening = None
    for start in reversed(plain):
        tex = tex[:start] + _PLAIN_QUOTE + tex[start + 1 :]
    return tex
