"""The grammar of a well-formed .bib file, as regular expressions that never backtrack."""

from ...frozen import NamedTuple
from ...lazy import lazy_pattern

# Deeper values are rare, and go to the slow parser. The bound also keeps an unclosed brace from making every
# later entry search to the end of the file.
_QUICK_DEPTH = 6

SPACE = r"[ \t\r\n]*+"
NAME = r"""(?![0-9])[^\s\x00-\x1f\ufeff\u200b"#%'(),={}@“”„]++"""


def _braced(depth: int) -> str:
    return r"\{[^{}]*+" + (rf"(?:{_braced(depth - 1)}[^{{}}]*+)*+" if depth > 1 else "") + r"\}"


_GROUP = _braced(_QUICK_DEPTH)
_PIECE = rf'(?>"[^"{{}}]*+(?:{_GROUP}[^"{{}}]*+)*+"|{_GROUP}|[0-9]++|{NAME})'
_VALUE = rf"{_PIECE}(?:{SPACE}\#{SPACE}{_PIECE})*+"
# Nearly every field is of this form, which is tried first because it takes fewer steps. The classes are ASCII without
# braces, and in quotes without those, since a class that is negated takes longer for each character.
_USUAL_VALUE = r'(?:"[\0-!#-z|~]*+"|\{[\0-z|~]*+\}|[A-Za-z-]++)(?=,)'
_USUAL_FIELD = rf",{SPACE}[A-Za-z-]++ *+= *+{_USUAL_VALUE}"
_KEY_AND_FIELDS = (
    rf'{SPACE}(?P<key>[^\s,={{}}"\ufeff]{{1,300}}+){SPACE}'
    + rf"(?:{_USUAL_FIELD}|,{SPACE}{NAME}{SPACE}={SPACE}{_VALUE}{SPACE})*+"
    + rf",?{SPACE}"
)

HEAD = lazy_pattern(rf"@\s*+(?P<type>(?:{NAME})?)\s*+(?P<open>[{{(])?")
GROUP = lazy_pattern(_GROUP)
VALUE = lazy_pattern(rf"{_VALUE}{SPACE},")
# For the fields of a body that has matched.
FIELD = lazy_pattern(rf",{SPACE}([^ \t\r\n=]++){SPACE}={SPACE}({_USUAL_VALUE}|(?:{_PIECE}(?:{SPACE}\#{SPACE})?)+)")
ENTRY_BODY = lazy_pattern(rf"{_KEY_AND_FIELDS}(?P<close>[}})])")
CLOSERS = {"{": "}", "(": ")"}


class RawField(NamedTuple):
    """A field whose value is well-formed, but not yet taken apart. `span` is where the file has it, mended or not."""

    name: str
    source: str
    offset: int
    span: tuple[int, int]
