"""Typst. A quotation mark opens a string only in code and in formulas, so the modes have to be followed."""

import re
from collections.abc import Container, Iterator

from .markup import Citation, Inclusion, Markup

_LABEL = r"[\w:.-]+"
_STRING = r'"(?P<string>(?:[^"\\]|\\.)*+)"'
_REFERENCE = r"@(?P<reference>[\w:.-]*[\w-])"
_ANYWHERE = r"(?P<comment>//[^\n]*|/\*.*?(?:\*/|\Z))|``(?!`)|(?P<ticks>`++).*?(?:(?P=ticks)|\Z)"
_EMBEDDED = r"(?P<statement>#(?:let|set|show|import|include|if|for|while|context)\b)|(?P<call>#[\w.-]*)"
_TOKENS = {
    "text": re.compile(
        rf"\\.|https?://[^\s<>\]]*|{_ANYWHERE}|{_REFERENCE}|<(?P<own>{_LABEL})>|{_EMBEDDED}|(?P<mark>[][$])", re.S
    ),
    "formula": re.compile(rf"\\.|{_ANYWHERE}|{_STRING}|{_EMBEDDED}|(?P<mark>\$)", re.S),
    "code": re.compile(rf"{_ANYWHERE}|{_STRING}|<(?P<label>{_LABEL})>|(?P<mark>[][(){{}}$;\n])", re.S),
}
_OPENED = {"(": ("code", ")"), "{": ("code", "}"), "[": ("text", "]"), "$": ("formula", "$")}
_CALL_GOES_ON = re.compile(r"(?:\.[\w-]+)*(?P<mark>[(\[])|(?<=#)(?P<block>\{)")
_IN_COMMENT = re.compile(rf"(?<!\w){_REFERENCE}|cite\(\s*<(?P<label>{_LABEL})>")
_LABEL_CALL = re.compile(r"\blabel\(\s*\Z")
_CITE_CALL = re.compile(r"(?i)cite[\w-]*\((?:[^()]|\blabel\()*\Z")  # or a function of the user's that is named like it
_REF_CALL = re.compile(r"\bref\(\s*(?:label\(\s*)?\Z")
_INCLUDE = re.compile(r"\b(?:include|import)[\s(]*\Z")
_REACH = 200


def citations(text: str) -> Iterator[Citation]:
    tokens = list(_tokens(text))
    own_labels = {token["own"] for token in tokens if token.lastgroup == "own"}
    for token in tokens:
        if token.lastgroup == "comment":  # which may be brought back
            yield from map(_citation, _IN_COMMENT.finditer(text, *token.span()))
        elif _is_cited(token, own_labels):
            yield _citation(token)


def inclusions(text: str) -> Iterator[Inclusion]:
    for token in _tokens(text):
        if token.lastgroup == "string" and _follows(_INCLUDE, token) and not token["string"].startswith("@"):
            yield Inclusion((token["string"],), token.start())


def _citation(token: re.Match[str]) -> Citation:
    kind = token.lastgroup or ""
    pattern = {"reference": _REFERENCE.removeprefix("@"), "label": _LABEL, "string": '[^"]+'}[kind]
    return Citation(token[kind], *token.span(kind), lambda key: key if re.fullmatch(pattern, key) else None)


def _is_cited(token: re.Match[str], own_labels: Container[str]) -> bool:
    """A reference is a citation unless the document has that label itself."""
    kind = token.lastgroup or ""
    is_label = kind == "label" or (kind == "string" and _follows(_LABEL_CALL, token))
    if is_label and _follows(_CITE_CALL, token):
        return True
    is_reference = kind == "reference" or (is_label and _follows(_REF_CALL, token))
    return is_reference and token[kind] not in own_labels


def _follows(pattern: re.Pattern[str], token: re.Match[str]) -> bool:
    return bool(pattern.search(token.string, max(token.start() - _REACH, 0), token.start()))


def _tokens(text: str) -> Iterator[re.Match[str]]:
    # Each open stretch has its mode, the marks that end it, and whether it belongs to a call that may go on after it.
    stack, position = [("text", "", False)], 0
    while token := _TOKENS[stack[-1][0]].search(text, position):
        yield token
        position, ends, mark = token.end(), stack[-1][1], token["mark"]
        is_in_call = token.lastgroup == "call"
        if token.lastgroup == "statement":
            stack.append(("code", "\n;", False))
        elif mark and mark in ends:
            is_in_call = stack.pop()[2]
        elif mark == "]" and "\n" in ends:  # the end of the text round a statement
            stack.pop()
            position -= 1
        elif mark in _OPENED:
            stack.append((*_OPENED[mark], False))
        if is_in_call and (rest := _CALL_GOES_ON.match(text, position)):
            stack.append((*_OPENED[rest["mark"] or rest["block"]], True))
            position = rest.end()


TYPST = Markup("Typst", (".typ",), citations, inclusions)
