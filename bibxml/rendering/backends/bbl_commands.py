"""Definitions of the commands that a database may use because biblatex or csquotes has them."""

from ...languages.policy import Policy
from ...lazy import lazy_pattern

_MEANINGS = {
    "mkbibemph": r"[1]{\emph{#1}}", "mkbibitalic": r"[1]{\textit{#1}}", "mkbibbold": r"[1]{\textbf{#1}}",
    "mkbibsuperscript": r"[1]{\textsuperscript{#1}}", "mkbibsubscript": r"[1]{\textsubscript{#1}}",
    "mkbibparens": "[1]{(#1)}", "mkbibbrackets": "[1]{[#1]}", "mkbibacro": "[1]{#1}", "autocap": "[1]{#1}",
    "RN": r"[1]{\uppercase\expandafter{\romannumeral#1}}", "Rn": r"[1]{\romannumeral#1}",
    "hyphen": r"{-\hspace{0pt}}", "nbhyphen": r"{\mbox{-}}", "bibrangedash": "{--}", "bibdatedash": "{--}",
    "bibellipsis": r"{[\dots]}", "adddot": r"{.\@}", "addperiod": "{.}", "addcomma": "{,}", "addcolon": "{:}",
    "addsemicolon": "{;}", "addslash": "{/}", "addspace": "{ }", "addnbspace": "{~}", "isdot": r"{\@}",
}  # fmt: skip
_QUOTING = ("enquote", "mkbibquote", "textquote")
_COMMAND = lazy_pattern(rf"\\({'|'.join((*_MEANINGS, *_QUOTING))})(?![A-Za-z])")


def provided(tex: str, policy: Policy) -> str:
    """The definitions stand after the databases' preambles, so those and the document's packages win."""
    start = tex.find("\\begin{thebibliography}")
    if start < 0 or not (names := set(_COMMAND.findall(tex, start))):
        return tex
    meanings = dict(_MEANINGS)
    if not names.isdisjoint(_QUOTING):
        names.add("enquote")
        meanings |= dict.fromkeys(_QUOTING, r"{\enquote}")
        meanings["enquote"] = f"[1]{{{policy.word('open-quote')}#1{policy.word('close-quote')}}}"
    lines = (f"\\providecommand{{\\{name}}}{meanings[name]}\n" for name in sorted(names))
    return tex[:start] + "".join(lines) + tex[start:]
