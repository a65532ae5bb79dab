"""The .bbl file that LaTeX reads."""

from ...diagnostics import Report
from ...tex import language_markup
from ...tex.lines import wrap
from .. import bibitems
from . import Layout, Output, bbl_languages, bbl_letters


def write(output: Output, layout: Layout, report: Report) -> str:
    tex, selected = bbl_languages.with_selections(output)
    names = selected | set(language_markup.USE.findall(tex))
    lines = wrap(bbl_languages.with_safe_ties(tex, names, output.policy)).decode()
    head = bbl_languages.definitions(names, output.policy)
    # Without a language the file is BibTeX's, and so is one that holds no list for LaTeX.
    if (head or output.policy.document) and (letters := bbl_letters.definitions(lines)):
        labels = [item.label for item in bibitems.split(tex, output.records)[1]]
        head += letters + _through_aux(bbl_letters.definitions("".join(labels))) if labels else ""
    return _guarded(head) + lines + "".join(map(_synonym, output.synonyms.items()))


def _guarded(definitions: str) -> str:
    """A language may have made a command of "-", ":", "=" or "?", as Czech, French and Turkish do."""
    opening = "\\begingroup\\makeatletter\\catcode45 12 \\catcode58 12 \\catcode61 12 \\catcode63 12\n"
    return definitions and f"{opening}{definitions}\\endgroup\n"


def _through_aux(definitions: str) -> str:
    """Labels are printed before the list, so what they need goes into the .aux, for the next run."""
    writing = f"\\immediate\\write\\@auxout{{\\unexpanded{{%\n{_guarded(definitions)}}}}}"
    return definitions and f"\\catcode35 12 \\if@filesw{writing}\\fi\n"


def _synonym(keys: tuple[str, str]) -> str:
    r"""Have the .aux give a second key the label of the first, in whatever form \bibcite stores it."""
    second, first = keys
    definition = rf"\global\expandafter\let\csname b@{second}\expandafter\endcsname\csname b@{first}\endcsname"
    return rf"\immediate\write\csname @auxout\endcsname{{\unexpanded{{{definition}}}}}" + "\n"
