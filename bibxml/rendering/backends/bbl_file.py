"""The .bbl file that LaTeX reads: a list in TeX, with the definitions that its languages, links and letters need."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence

from ...languages.policy import Policy
from ...lazy import lazy_pattern
from ...source import spliced
from ...tex import language_markup, link_markup
from ...tex.definitions import enclosed
from ...tex.lines import wrap
from ..from_tex.output import StyleOutput
from . import bbl_commands, bbl_languages, bbl_packages
from .bbl_letters import Letters

# biblatex knows its file by the comments that open it.
_OPENING_COMMENTS = lazy_pattern(r"(?:[ \t]*(?:%.*)?\n)*")
_FOR_LATEX = lazy_pattern(r"(?m)^[ \t]*\\[A-Za-z]|\\bibitem")


def of_style(output: StyleOutput, follows_bibtex: bool) -> str:
    """A style's TeX is not decoded. It gains a change of language before each item that needs one.

    Without a language, a switch or a link, a style that `follows_bibtex` gives the very file that BibTeX writes.
    """
    tex, policy = output.tex, output.policy
    is_extended = policy.document or language_markup.COMMAND in tex or link_markup.DEFINITIONS in tex
    if follows_bibtex and not is_extended:
        return wrap(tex).decode() + _synonyms(output.synonyms)
    if not _is_for_latex(tex):
        return wrap(language_markup.unmarked(tex)).decode() + _synonyms(output.synonyms)
    records = output.records if policy.document else ()
    languages = {record: bbl_languages.name_to_select(output.language_of(record), policy) for record in records}
    if any(languages.values()):
        starts = dict(output.item_starts())
        selections = bbl_languages.selections(languages[record] for record in starts.values())
        tex = spliced(tex, zip(starts, starts, selections, strict=True))
    keys = [record.key for record in output.records]
    tex = bbl_commands.provided(bbl_packages.mended(tex), policy)
    return finished(tex, policy, languages.values(), output.labels, keys, output.synonyms)


def finished(
    tex: str,
    policy: Policy,
    selected: Iterable[str],
    labels: Callable[[], Sequence[str]],
    keys: Collection[str],
    synonyms: Mapping[str, str],
) -> str:
    """`selected` has the names of the languages that the items select, and `labels` gives each item's label."""
    # Before the first item, an address may be part of a definition.
    opening, command, items = tex.partition("\\bibitem")
    tex = opening + command + link_markup.made_safe(items)
    names = {*filter(None, selected), *language_markup.USE.findall(tex)}
    letters = Letters(bbl_languages.with_safe_ties(tex, names, policy), keys)
    lines = wrap(letters.tex).decode()
    head = bbl_languages.definitions(names, policy) + letters.definitions(letters.tex)
    if head:
        # Where a style has no items that we know, any of its text may go into citations.
        cited = "".join(labels() or [tex])
        of_languages = bbl_languages.definitions(set(language_markup.USE.findall(cited)), policy)
        head += _through_aux(of_languages + letters.definitions(cited))
    start = len(_opening_comments(lines))
    return lines[:start] + enclosed(head) + link_markup.lacking(tex) + lines[start:] + _synonyms(synonyms)


def _opening_comments(tex: str) -> str:
    found = _OPENING_COMMENTS.match(tex)
    return found[0] if found else ""


def _is_for_latex(tex: str) -> bool:
    """Some styles write HTML, XML or a database, which definitions would spoil."""
    return not tex[len(_opening_comments(tex)) :].startswith(("<", "@")) and _FOR_LATEX.search(tex) is not None


def _through_aux(definitions: str) -> str:
    """Labels are printed before the list, so what they need goes into the .aux, for the next run."""
    # Each letter gets a line of its own there, since thousands on one line would overflow TeX's buffer.
    lines = enclosed(definitions).replace("%\n\\bibxml@", "^^J%\n\\bibxml@")
    writing = f"\\immediate\\write\\@auxout{{\\unexpanded{{%\n{lines}}}}}"
    return definitions and f"\\catcode35 12 \\catcode94 7 \\if@filesw{writing}\\fi\n"


def _synonyms(synonyms: Mapping[str, str]) -> str:
    return "".join(map(_synonym, synonyms.items()))


def _synonym(keys: tuple[str, str]) -> str:
    r"""Have the .aux give a second key the label of the first, in whatever form \bibcite stores it."""
    second, first = keys
    definition = rf"\global\expandafter\let\csname b@{second}\expandafter\endcsname\csname b@{first}\endcsname"
    return rf"\immediate\write\csname @auxout\endcsname{{\unexpanded{{{definition}}}}}" + "\n"
