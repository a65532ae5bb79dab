"""A text file as people save it: its encoding found out, its offsets turned into lines and columns."""

import codecs
import re
from collections.abc import Iterable
from contextlib import suppress
from itertools import accumulate

from .diagnostics import BibxmlError, Fix, Location, Report, SourceSpan, TextEdit
from .lazy import lazy, lazy_pattern

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = {
    "utf-32-le": codecs.BOM_UTF32_LE, "utf-32-be": codecs.BOM_UTF32_BE, "utf-8": codecs.BOM_UTF8,
    "utf-16-le": codecs.BOM_UTF16_LE, "utf-16-be": codecs.BOM_UTF16_BE,
}  # fmt: skip
_MARK = "\ufeff"
_HEADER = lazy_pattern(r"(?im)(?:^|(?<=\r))[ \t]*%[^\r\n@]{0,60}?\b(?:en)?coding[ \t]*[:=][ \t]*([a-z][\w.-]*\w)", re.A)
_HEADER_REACH = 2000
_PAGE = 2048
_XML_ENCODING = lazy_pattern(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
START_TAG = lazy_pattern(r"""<(?:[^>"']++|"[^"]*+"|'[^']*+')*+>""")
_ALIASES = {"macroman": "mac-roman", "applemac": "mac-roman", "ansinew": "cp1252", "ansi": "cp1252", "utf8x": "utf-8"}
_STRAY_BYTES = lazy_pattern("[\udc80-\udcff]")
_WELL_FORMED = lazy_pattern("[^\x00-\x7f\udc80-\udcff]")
# What Western text holds, as opposed to what its 8-bit letters spell in UTF-8 by accident.
_UNLIKELY_IN_WESTERN_TEXT = lazy_pattern("[^\x00-\u017f\u2000-\u20ff\udc80-\udcff]")


class Source:
    """The text of one file. `encoding` is None if no single encoding gives back the file's bytes."""

    is_converted = False  # from a file of another format

    def __init__(self, name: str, text: str, encoding: str | None = "utf-8", marked: bool = False) -> None:
        self.name = name
        self.text = text
        self.encoding = encoding
        self.marked = marked

    def locate(self, offset: int) -> Location:
        text, (page, within) = self.with_line_feeds, divmod(offset, _PAGE)
        line = self._first_lines[page] + text.count("\n", offset - within, offset)
        return Location(self.name, line, offset - text.rfind("\n", 0, offset))

    def span(self, start: int, end: int) -> SourceSpan:
        return SourceSpan(self.locate(start), self.locate(end))

    def fix(self, *replacements: tuple[int, int, str]) -> Fix:
        """The edits that put each text between its start and its end. There are none if this is not the user's text."""
        return (
            () if self.is_converted else tuple(TextEdit(self.span(start, end), new) for start, end, new in replacements)
        )

    def offset(self, location: Location) -> int:
        return self._line_starts[location.line - 1] + location.column - 1

    @lazy
    def _line_starts(self) -> list[int]:
        return [0, *(found.end() for found in re.finditer("\n", self.with_line_feeds))]

    @lazy
    def newline(self) -> str:
        """The file's commonest line ending."""
        both = self.text.count("\r\n")
        counts = {"\n": self.text.count("\n") - both, "\r\n": both, "\r": self.text.count("\r") - both}
        return max(counts, key=counts.__getitem__)

    @lazy
    def with_line_feeds(self) -> str:
        """The text, at the same offsets, with each line ended by a line feed alone."""
        return self.text.replace("\r\n", " \n").replace("\r", "\n") if "\r" in self.text else self.text

    @lazy
    def _first_lines(self) -> list[int]:
        """The line in which each page begins. One warning should not cost a table of all lines."""
        text = self.with_line_feeds
        counts = (text.count("\n", start, start + _PAGE) for start in range(0, len(text), _PAGE))
        return list(accumulate(counts, initial=1))


def decode(data: bytes, name: str, report: Report, encoding: str | None = None) -> Source:
    """Decode by `encoding`, else by byte-order mark, as UTF-8, by the file's header or by a reported guess."""
    marked = _marked_encoding(data)
    if encoding is not None:
        codec = codec_name(encoding)
        if codec is None:
            message = f'unknown encoding "{encoding}"'
            raise BibxmlError(message, code="unknown-encoding", hint="try utf-8, windows-1252 or latin-1")
        return _decode_as(data, name, codec)
    if (wide := marked or _unmarked_utf16(data)) and wide != "utf-8":
        if not marked:
            message = f"read as {wide.upper()}, which is a guess"
            report.warn(message, Location(name, 1), code="guessed-encoding", hint="if it is wrong, give --encoding")
        return _decode_as(data, name, wide)

    if data.isascii():
        return Source(name, data.decode())
    header = _HEADER.search(data[:_HEADER_REACH].decode("latin-1"))
    declared = codec_name(header[1]) if header and not marked else None
    with suppress(BibxmlError):
        source = _decode_as(data, name, "utf-8")
        if header and declared not in (None, "utf-8"):
            message = f"the header says {header[1]} but the file is UTF-8, and is read as that"
            report.warn(message, source.span(*header.span(1)), code="declared-encoding", hint="correct the header")
        return source
    if not marked and (codec := declared_codec(data)):
        return _decode_as(data, name, codec)
    return _guess(data.removeprefix(codecs.BOM_UTF8), name, report)


def decode_xml(data: bytes, name: str, report: Report, encoding: str | None = None) -> Source:
    """Like `decode`, with the XML declaration for a header."""
    declared = _XML_ENCODING.match(data)
    label = declared[1].decode() if declared and encoding is None else "utf-8"
    if codec_name(label) is None:
        message = f'unknown encoding "{label}"'
        hint = "try utf-8, windows-1252 or latin-1"
        raise BibxmlError(message, Location(name, 1), code="unknown-encoding", hint=hint)
    if not label.lower().startswith("utf") and not data.isascii():
        if _STRAY_BYTES.search(data.decode("utf-8", "surrogateescape")):
            encoding = label
        else:
            message = f"the declaration says {label} but the file is UTF-8, and is read as that"
            report.warn(message, Location(name, 1), code="declared-encoding", hint="correct it")
    text = decode(data, name, report, encoding).text
    if late := re.match(r"(\s+)(<\?xml\s[^>]*>)", text):  # XML allows no space before it
        text = late[2] + late[1] + text[late.end() :]
    return Source(name, re.sub("\r\n?", "\n", text))


def wide_text(data: bytes) -> str | None:
    """The text of a file in UTF-16 or UTF-32, or None for any other."""
    codec = _marked_encoding(data) or _unmarked_utf16(data)
    return None if codec in (None, "utf-8") else data.decode(codec or "", "replace").removeprefix(_MARK)


def declared_codec(data: bytes) -> str | None:
    """The encoding that the file's header names, if its bytes bear that out."""
    header = _HEADER.search(data[:_HEADER_REACH].decode("latin-1"))
    codec = codec_name(header[1]) if header else None
    if codec and "%".encode(codec) == b"%":
        with suppress(UnicodeError):
            data.decode(codec)
            return codec
    return None


def encode(text: str, encoding: str | None, marked: bool) -> bytes:
    """Encode as `encoding`, or as UTF-8 if that cannot hold the text, and make a header agree with the bytes."""
    codec = encoding or "utf-8"
    try:
        text.encode(codec)
    except UnicodeError:
        codec = "utf-8"
    header = _HEADER.search(text, 0, _HEADER_REACH)
    if header and not _reads_back(text, codec, codec_name(header[1])):
        label = codec.replace("cp125", "windows-125") if codec.startswith("cp") else codec.upper()
        text = text[: header.start(1)] + re.sub("-(?=[LB]E)", "", label) + text[header.end(1) :]
    return (_MARK * marked + text).encode(codec)


def spliced(text: str, replacements: Iterable[tuple[int, int, str]]) -> str:
    """With new text for each stretch from a start to an end. They are in order, and do not overlap."""
    pieces, position = [], 0
    for start, end, new in replacements:
        pieces += [text[position:start], new]
        position = end
    return "".join([*pieces, text[position:]])


def codec_name(label: str) -> str | None:
    """Python's name for a text encoding, or None if there is no such encoding."""
    try:
        name = codecs.lookup(_ALIASES.get(label.lower(), label)).name
        "a".encode(name)
    except LookupError, ValueError:
        return None
    if "escape" in name or name in ("idna", "punycode", "utf-7"):
        return None
    return "utf-8" if name == "utf-8-sig" else name


def _reads_back(text: str, codec: str, declared: str | None) -> bool:
    try:
        return declared is not None and text.encode(codec).decode(declared) == text
    except UnicodeError:
        return False


def _decode_as(data: bytes, name: str, codec: str) -> Source:
    try:
        text = data.decode(codec)
    except UnicodeDecodeError as problem:
        before = data[: problem.start].decode(codec, "replace")
        message = f"the byte 0x{data[problem.start]:02X} is not {codec}"
        hint = "give the file's real encoding with --encoding"
        raise BibxmlError(message, Source(name, before).locate(len(before)), code="wrong-encoding", hint=hint) from None
    if codec == "iso8859-1" and re.search("[\x80-\x9f]", text):
        # Files that claim Latin-1 hold Windows' quotes and dashes where Latin-1 has control codes.
        return Source(name, _windows_1252(data), None)
    return Source(name, text.removeprefix(_MARK), codec, text.startswith(_MARK))


def _marked_encoding(data: bytes) -> str | None:
    return next((codec for codec, mark in _MARKS.items() if data.startswith(mark)), None)


def _unmarked_utf16(data: bytes) -> str | None:
    even, odd = data[:400:2], data[1:400:2]
    for codec, low, high in (("utf-16-le", even, odd), ("utf-16-be", odd, even)):
        if high.count(0) * 4 > len(high) and low.count(0) * 8 < high.count(0):
            return codec
    return None


def _guess(data: bytes, name: str, report: Report) -> Source:
    text = data.decode("utf-8", "surrogateescape")
    if len(_WELL_FORMED.findall(text)) < len(_STRAY_BYTES.findall(text)):
        text = _UNLIKELY_IN_WESTERN_TEXT.sub(lambda letter: letter[0].encode().decode("ascii", "surrogateescape"), text)
    mixed = _WELL_FORMED.search(text) is not None
    first_stray = next(_STRAY_BYTES.finditer(text)).start()
    text = _STRAY_BYTES.sub(lambda byte: _windows_1252(byte[0].encode("ascii", "surrogateescape")), text)
    source = Source(name, text, None if mixed else "cp1252")
    finding = "this file is UTF-8 with stray bytes, which are" if mixed else "this file is not UTF-8, and is"
    message = f'{finding} read as windows-1252 ("{text[first_stray]}" here)'
    hint = "if that guess is wrong, give --encoding"
    report.warn(message, source.span(first_stray, first_stray + 1), code="guessed-encoding", hint=hint)
    return source


def _windows_1252(data: bytes) -> str:
    # Five bytes are unassigned; like browsers, keep them as the control codes of the same number.
    return _STRAY_BYTES.sub(lambda byte: chr(ord(byte[0]) - 0xDC00), data.decode("cp1252", "surrogateescape"))
