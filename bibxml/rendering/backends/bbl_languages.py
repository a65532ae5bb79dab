"""What a .bbl says about languages. It asks babel or polyglossia only for those that the document has loaded."""

from collections.abc import Iterable, Iterator

from ...languages.language import Language
from ...languages.policy import Policy
from ...lazy import lazy_pattern

_TIE_AS_ACCENT = lazy_pattern(r"(?<=\.)~(?=[nosz])|(?<=[\w.}])~(?=[NOSZ])")
_SELECT = "\\bibxmlselect"
# Both packages define \date<language> for a language that is loaded. babel's Greek would turn Latin letters Greek.
# bibtopic sets an item that it leaves out in a box, which must end before the next item's language is selected.
_DEFINITIONS = r"""\gdef\bibxmllanguage#1{\@ifundefined{bibxml@in@\detokenize{#1}}{}%
  {\csname bibxml@in@\detokenize{#1}\endcsname}}
\gdef\bibxmlselect#1{\@ifundefined{endbt@item}{}{\endbt@item\let\endbt@item\relax}%
  \edef\@tempa{bibxml@to@\detokenize{#1}}\@ifundefined\@tempa\bibxml@back{\@nameuse\@tempa}%
  \def\@tempa{LGR}\ifx\f@encoding\@tempa\@nameuse{latintext}\fi}
\def\bibxml@ifable{\@ifundefined{ver@babel.sty}{\@ifundefined{ver@polyglossia.sty}\@gobble\@iden}\@iden}
\xdef\bibxml@back{\bibxml@ifable{\noexpand\selectlanguage{\languagename}}}
\def\bibxml@find#1#2{\bibxml@ifable{\@for\@tempa:=#2\do{\@ifundefined{date\@tempa}{}{%
  \expandafter\xdef\csname bibxml@in@#1\endcsname{\noexpand\protect\noexpand\foreignlanguage{\@tempa}}%
  \expandafter\xdef\csname bibxml@to@#1\endcsname{\noexpand\selectlanguage{\@tempa}}}}}}
"""


def name_to_select(language: Language, policy: Policy) -> str:
    """Empty if the text round the list is in that language. Greek is always selected, to keep Latin letters Latin."""
    outer = policy.surrounding or policy.list_language
    return "" if language.is_akin_to(outer) and language.lineage[-1] != "el" else language.name


def selections(names: Iterable[str]) -> Iterator[str]:
    """For each item's `name_to_select`, the TeX to put before it. That is nothing while the language stays the same."""
    current = ""
    for name in names:
        yield "" if name == current else f"{_SELECT}{{{name}}}%\n"
        current = name


def with_safe_ties(tex: str, names: set[str], policy: Policy) -> str:
    """In Estonian babel reads "C.~Ono" as "C.Õno", and in Basque and Galician "A.~Nieto" as "A.Ñieto"."""
    languages = filter(None, (policy.surrounding, policy.document, *map(policy.catalogue.find, names)))
    return _TIE_AS_ACCENT.sub("~{}", tex) if any(each.lineage[-1] in ("et", "eu", "gl") for each in languages) else tex


def definitions(names: set[str], policy: Policy) -> str:
    if not names:
        return ""
    lines = (f"\\bibxml@find{{{name}}}{{{','.join(_loadable_names(name, policy))}}}\n" for name in sorted(names))
    return _DEFINITIONS + "".join(lines)


def _loadable_names(name: str, policy: Policy) -> list[str]:
    """The names under which a document may have loaded a language or a variant. The best is last, so it wins."""
    language = policy.catalogue.find(name)
    if language is None:
        return []
    akin = {language, *filter(language.is_akin_to, policy.catalogue.names.values())}
    return [other.name for other in sorted(akin, key=lambda other: (language.distance_to(other), other.name))][::-1]
