"""The .bbl file that LaTeX reads: a list in TeX, with the definitions that its languages and letters need."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from ...languages.policy import Policy
from ...source import spliced
from ...tex import language_markup
from ...tex.lines import wrap
from ..from_tex.output import StyleOutput
from . import bbl_languages, bbl_letters


def of_style(output: StyleOutput) -> str:
    """A style's TeX is not decoded. It only gains a change of language before each item that needs one."""
    tex, policy = output.tex, output.policy
    records = output.records if policy.document else ()
    languages = {record: bbl_languages.name_to_select(output.language_of(record), policy) for record in records}
    if any(languages.values()):
        starts = dict(output.item_starts())
        selections = bbl_languages.selections(languages[record] for record in starts.values())
        tex = spliced(tex, zip(starts, starts, selections, strict=True))
    # Without a language the file must be the one that BibTeX writes.
    return finished(tex, policy, languages.values(), output.labels, output.synonyms, policy.document is not None)


def finished(
    tex: str,
    policy: Policy,
    selected: Iterable[str],
    labels: Callable[[], Sequence[str]],
    synonyms: Mapping[str, str],
    defines_letters: bool,
) -> str:
    """`selected` has the names of the languages that the items select, and `labels` gives each item's label.

    Letters that pdfLaTeX may lack are defined if `defines_letters` asks for it, or if the TeX names a language.
    """
    names = {*filter(None, selected), *language_markup.USE.findall(tex)}
    lines = wrap(bbl_languages.with_safe_ties(tex, names, policy)).decode()
    head = bbl_languages.definitions(names, policy)
    # A style that writes no items may write something other than TeX, which definitions would spoil.
    if (head or defines_letters) and (letters := bbl_letters.definitions(lines)) and (of_items := labels()):
        head += letters + _through_aux(bbl_letters.definitions("".join(of_items)))
    return _without_shorthands(head) + lines + "".join(map(_synonym, synonyms.items()))


def _without_shorthands(definitions: str) -> str:
    """Make "-", ":", "=" and "?" ordinary characters, since Czech, French and Turkish make commands of them."""
    opening = "\\begingroup\\makeatletter\\catcode45 12 \\catcode58 12 \\catcode61 12 \\catcode63 12\n"
    return definitions and f"{opening}{definitions}\\endgroup\n"


def _through_aux(definitions: str) -> str:
    """Labels are printed before the list, so what they need goes into the .aux, for the next run."""
    writing = f"\\immediate\\write\\@auxout{{\\unexpanded{{%\n{_without_shorthands(definitions)}}}}}"
    return definitions and f"\\catcode35 12 \\if@filesw{writing}\\fi\n"


def _synonym(keys: tuple[str, str]) -> str:
    r"""Have the .aux give a second key the label of the first, in whatever form \bibcite stores it."""
    second, first = keys
    definition = rf"\global\expandafter\let\csname b@{second}\expandafter\endcsname\csname b@{first}\endcsname"
    return rf"\immediate\write\csname @auxout\endcsname{{\unexpanded{{{definition}}}}}" + "\n"
