"""The slow parser, for entries that are not well-formed. It reads what the author meant, and says what it guessed."""

import re

from ... import limits
from ...diagnostics import BibxmlError, Fix, Report, quoted
from ...lazy import lazy_pattern
from ...model.field import Field, Origin
from ...model.values import Value
from ...source import Source
from ...tex.braces import balanced, deepest_nesting, group_ends, is_group
from .syntax import NAME, RawField

_BLANK = r"[\s\ufeff\u200b]"
GAP = lazy_pattern(rf"(?:{_BLANK}++|%[^\r\n]*+)*+")
_GAP_AND_COMMAS = lazy_pattern(rf"(?:{_BLANK}++|[,;]|%[^\r\n]*+)*+")
_USUAL_FIELD = r"[A-Za-z][\w-]{0,60}+[ \t]*+="
_HEAD = r"@[A-Za-z]{1,40}+[ \t]*+[{(]"
_NEXT_ENTRY = lazy_pattern(rf"[\r\n][ \t\ufeff]*+(?={_HEAD})")
_INLINE_ENTRY = lazy_pattern(rf"{_HEAD}[^\s,{{}}]{{0,300}}+,")
_NEXT_FIELD = lazy_pattern(rf"[,\r\n][ \t]*+(?={_USUAL_FIELD})")
_COMMENT_LINE = lazy_pattern(r"[\r\n][ \t]*+%")
_KEYLESS = lazy_pattern(r"[A-Za-z][\w-]*+(?:\s++=|=[\s{\"])|(?i:year|title|author)=")
_FIELD_NAME = lazy_pattern(rf'([^=,{{}}"\r\n%@]{{1,100}}+){_BLANK}*+=|({NAME}){_BLANK}*+(?=[{{"])')
_WORD = lazy_pattern(rf"(?:[0-9]++|{NAME})(?!%)")
_VALID_NAME = lazy_pattern(NAME)
_BRACE_OR_QUOTE = lazy_pattern(r'[{}"]')


class RepairedField(Field):
    __slots__ = ("_value_offsets",)

    def __init__(self, raw: RawField, origin: Origin, value: Value | None = None) -> None:
        super().__init__(raw.name, raw.source, raw.offset, origin, value)
        self._value_offsets = raw.span

    @property
    def value_offsets(self) -> tuple[int, int]:
        return self._value_offsets


class Stretch:
    """The text from one entry up to the next that begins a line. No search of the parser goes past its end."""

    def __init__(self, text: str, start: int) -> None:
        following = _NEXT_ENTRY.search(text, start)
        self.end = following.end() if following else len(text)
        self.group_ends = group_ends(text, start, self.end)


class Repairer:
    """Reads the body of one entry, @string or @preamble. `position` ends up just past it."""

    def __init__(self, file: Source, stretch: Stretch, start: int, position: int, close: str, report: Report) -> None:
        self.position = position
        self._file = file
        self._text = file.text
        self._stretch = stretch
        self._limit = stretch.end
        self._start = start
        self._close = close
        self._report = report
        self._subject = quoted(self._text[start:position])

    def key(self) -> str:
        """The entry's key, or nothing if it has none."""
        start = self._skip(GAP, self.position)
        ending = rf"[ \t]*+(?:[,\r\n]|\{self._close}(?![^\s@])|\Z)|[ \t]++(?:%|{_USUAL_FIELD})"
        found = re.compile(rf"[^,\r\n]{{0,300}}?(?={ending})").match(self._text, start, self._limit)
        if not found or not found[0] or _KEYLESS.match(self._text, start, self._limit):
            return ""
        self.position = found.end()
        key = self._subject = found[0].strip().strip("\ufeff")
        if len(key.split()) > 1:
            message = f"the key {quoted(key)} holds a space, which BibTeX refuses; it is kept"
            self._report.warn(message, self._file.span(*found.span()), code="key", hint="remove the space")
        return key

    def fields(self, comma_first: bool) -> list[RawField]:
        fields: list[RawField] = []
        while True:
            after_last = self.position
            has_comma = self._text.startswith(",", self._skip(GAP, after_last))
            start = self.position = self._skip(_GAP_AND_COMMAS, after_last)
            if self._at_next_entry(start):
                self.position = after_last
                self._missing_end()
                return fields
            if self._text[start] == self._close:
                self.position += 1
                return fields
            found = _FIELD_NAME.match(self._text, start, self._limit)
            if not found:
                self._skip_unreadable()
                comma_first = False
                continue
            name = self._field_name(found)
            if comma_first and not has_comma:
                self._missing_comma(name, after_last)
            self.position = found.end()
            fields.append(self._field(name, name, start))
            comma_first = True

    def preamble(self) -> RawField:
        field = self._field("preamble", "the preamble", self._start)
        self.position = self._skip(GAP, self.position)
        if self._text.startswith(self._close, self.position, self._limit):
            self.position += 1
        else:
            self._missing_end()
        return field

    def _missing_comma(self, name: str, offset: int) -> None:
        following = self._skip(GAP, offset)
        start, end = (following, following + 1) if self._text.startswith(";", following) else (offset, offset)
        message, span = f"{self._subject} lacks a comma before {name}", self._file.span(offset, end)
        self._report.warn(message, span, code="missing-comma", hint="add it", fix=self._file.fix((start, end, ",")))

    def _field_name(self, found: re.Match[str]) -> str:
        name = " ".join((found[1] or found[2]).replace("\ufeff", "").split()).lower().removesuffix(":")
        if found[2]:
            message, end = f'{self._subject} lacks the "=" after {name}', found.end(2)
            fix = self._file.fix((end, end, " ="))
            self._report.warn(message, self._file.span(end, end), code="missing-equals", hint="add it", fix=fix)
        elif not _VALID_NAME.fullmatch(name):
            message = f"BibTeX refuses the field name {quoted(name)}; it is read"
            span = self._file.span(found.start(), found.start() + len(found[1].rstrip()))
            self._report.warn(message, span, code="field-name", hint="use letters and hyphens alone")
        return name

    def _field(self, name: str, subject: str, offset: int) -> RawField:
        start = self._skip(GAP, self.position)
        source = self._value(subject, start)
        return RawField(name, source, offset, (min(start, self.position), self.position))

    def _value(self, name: str, start: int) -> str:
        pieces, end = self._pieces(start)
        if pieces and self._ends_well(start, end):
            self.position = end
            source = " # ".join(pieces)
        else:
            source = self._salvage(name, start)
        if deepest_nesting(source) > limits.BRACE_DEPTH:
            message = f"the braces of {name} nest deeper than the limit of {limits.BRACE_DEPTH}"
            raise BibxmlError(message, self._file.span(start, self.position), code="limit")
        return source

    def _pieces(self, position: int) -> tuple[list[str], int]:
        """The pieces of a well-formed value and its end; no pieces if it is not one."""
        pieces = []
        while end := self._piece_end(position):
            pieces.append(self._text[position:end])
            following = self._skip(GAP, end)
            if not self._text.startswith("#", following, self._limit):
                return pieces, end
            position = self._skip(GAP, following + 1)
        return [], position

    def _piece_end(self, start: int) -> int | None:
        if self._text.startswith("{", start):
            return self._stretch.group_ends.get(start)
        if not self._text.startswith('"', start):
            word = _WORD.match(self._text, start, self._limit)
            return word.end() if word else None
        position: int | None = start + 1
        while position and (found := _BRACE_OR_QUOTE.search(self._text, position, self._limit)):
            if found[0] == '"':
                return found.end()
            position = self._stretch.group_ends.get(found.start())
        return None

    def _ends_well(self, start: int, end: int) -> bool:
        """Whether a value stops where it seems to, and has not swallowed later fields for want of a brace or quote."""
        following = self._skip(_GAP_AND_COMMAS, end)
        gap = self._text[end:following]
        if not self._at_next_entry(following):
            if self._text[following] == self._close:
                return True
            field = _FIELD_NAME.match(self._text, following, self._limit)
            if field and ("," in gap or (field[1] and _VALID_NAME.fullmatch(field[1].strip()))):
                return True
            if not re.search("[,\r\n]", gap) or self._text[following] == "=":
                return False
        return not _NEXT_FIELD.search(self._text, start, end)

    def _salvage(self, name: str, start: int) -> str:
        """Take the text up to the next field for the value."""
        text = self._text[self.position : self._resume(self.position)]
        if comment := _COMMENT_LINE.search(text):
            text = text[: comment.start()]
        text = text.rstrip().rstrip(",")
        self.position += len(text)
        text = text.strip()
        subject, span = f"{name} in {self._subject}", self._file.span(start, max(start, self.position))

        def fix(source: str) -> Fix:
            return self._file.fix((min(start, self.position), self.position, source))

        if not text:
            hint = "write {} or remove the field"
            self._report.warn(f"{subject} has no value", span, code="missing-value", hint=hint, fix=fix("{}"))
            return "{}"
        if text[0] not in '{"':
            written = text[1:-1] if text[0] in "“„'" and text[-1] in "”“'" else text
            text = balanced(written)
            message = f"{subject} is read as {quoted(text)}"
            edits = fix(f"{{{text}}}") if text == written and "%" not in text else ()  # a % may start a comment
            self._report.warn(message, span, code="unbraced-value", hint="put the value in braces", fix=edits)
            return f"{{{text}}}"
        spelt_out = text.replace("\\{", "\\textbraceleft{}").replace("\\}", "\\textbraceright{}")
        if spelt_out != text and is_group(spelt_out) and spelt_out == balanced(spelt_out):
            message = f"{subject} has a lone \\{{ or \\}}, which BibTeX counts as a brace"
            hint = "write \\textbraceleft or \\textbraceright"
            self._report.warn(message, span, code="unbalanced-value", hint=hint, fix=fix(spelt_out))
            return spelt_out
        opening, closing = text[0], '"' if text[0] == '"' else "}"
        if opening == "{" and text.count("{") > text.count("}"):
            fault, text = 'lacks a closing "}"', text[1:]
        elif opening == '"' and text.count('"') == 1:
            fault, text = "lacks its closing quote", text[1:]
        else:
            fault = "has stray text, braces or quotes"
            text = text[1:-1] if text.endswith(closing) and (opening == '"' or is_group(text)) else text
        text = balanced(text)
        message = f"{subject} {fault}, and is read as {quoted(text)}"
        self._report.error(message, span, code="unbalanced-value", hint="enclose the value in one pair of braces")
        return f"{{{text}}}"

    def _resume(self, start: int) -> int:
        """Where reading can go on after broken text: at the next field, the entry's end or the next entry."""
        stop = re.compile(rf"(?P<own>{_NEXT_FIELD.pattern}|[\r\n][ \t]*+\{self._close})|{_INLINE_ENTRY.pattern}")
        found = stop.search(self._text, start, self._limit)
        end = found.start() if found else self._limit
        if found and found["own"]:
            return end
        closing = self._text.rfind(self._close, start, end)
        return closing if closing >= 0 else end

    def _skip_unreadable(self) -> None:
        start = self.position
        self.position = self._resume(start + 1)
        message = f"{quoted(self._text[start : self.position])} in {self._subject} is no field, and is left out"
        hint = "write name = {value}, or start a comment with %"
        self._report.error(message, self._file.span(start, self.position), code="stray-text", hint=hint)

    def _missing_end(self) -> None:
        span = self._file.span(self._start, self.position)
        hint = f'add the "{self._close}" that it or one of its values lacks'
        self._report.error(f"{self._subject} is never closed", span, code="unclosed-entry", hint=hint)

    def _at_next_entry(self, position: int) -> bool:
        return position >= self._limit or _INLINE_ENTRY.match(self._text, position) is not None

    def _skip(self, gap: re.Pattern[str], position: int) -> int:
        found = gap.match(self._text, position, self._limit)
        return found.end() if found else position
