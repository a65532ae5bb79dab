"""English sentence case that keeps the capitals which are plainly meant. BibTeX's own is in `text`.

design/bst/parts/cases.bst.in has the same rules in BibTeX's language.
"""

import re
from collections.abc import Iterator

from ..lazy import lazy_pattern
from .braces import SHALLOW, group_end, is_group, masked
from .letters import ACCENT
from .text import FOREIGN_LETTERS, change_case, purify
from .title_case import SMALL_WORDS

ARTICLES = ("A", "An", "The")
# A full stop after one of these need not end a sentence.
ABBREVIATIONS = "al approx ca cf co corp ed eds etc inc jr ltd proc sp spp sr vol vs".split()
PARTS_OF_NAMES = "Dr Jr Mr Mrs Ms Mt Prof Sr St".split()
# After one of these, "A" is a letter and not the article.
LETTERED = """annex appendix category class cyclosporine grade group hemophilia hepatitis influenza model part phase
    plan protein section series type vitamin volume""".split()
# Title case may leave these in lower case, so they are no sign of sentence case.
MINOR_WORDS = frozenset(
    """about above across after against along among around based before behind below between beyond down during from
    inside into like near onto over situ than that their through throughout toward towards under until upon using
    versus vitro vivo with within without""".split()
)
# Commands for a dash, or for a quotation mark that opens.
OPENING_COMMANDS = """flqq glqq guillemetleft guillemotleft lq og textemdash textendash textquotedblleft
    textquoteleft""".split()

# A title with fewer capitals and no small word may be all acronyms.
_FEWEST_IN_CAPITALS = 10

_LETTER_COMMAND = rf"\\(?:{'|'.join(FOREIGN_LETTERS)})(?![A-Za-z]) *(?:\{{\}})?|{ACCENT}"
_TEX_LETTER = rf"\\-|(?:{ACCENT}(?=\{{)|(?=\{{(?:{_LETTER_COMMAND}))){SHALLOW}|{_LETTER_COMMAND}"
_PUNCTUATION = r"\0-/:-@\[-`{-\xa1«»¿®™‐‑–—‘’“”„…‹›"
_SPACING = r"\\[ ,;:!\\]"
# A gap, and then a word or else a formula, a command or the start of a group.
_TOKEN = lazy_pattern(
    rf"((?:(?![$\\{{])[{_PUNCTUATION}]|{_SPACING}|\{{-?\}})*+)"
    rf"(?:((?:['’.]?(?:[^{_PUNCTUATION}]++|{_TEX_LETTER}))++)|(\$[^$]*+\$|\\\(.*?\\\)|\\[A-Za-z]+|\\?[^{{}}]|.|))",
    re.S,
)
_ONE_TEX_LETTER = lazy_pattern(_TEX_LETTER)
_SPACE = lazy_pattern(rf"{_SPACING}|[~\xa0]")
_SENTENCE_BREAK = lazy_pattern(r"[.?!:—]|---| (?:--?|–) ")
_QUOTATION_START = lazy_pattern(r"""(?:[`"'“”‘’„»›¿¡][(\[]*|[«‹][ (\[]*)\Z""")
_CAPITAL_OR_FORMULA = lazy_pattern(r"[A-Z$]|\A\\\(")
_DIGIT_OR_STOP = lazy_pattern("[0-9.¹²³⁺⁻₀-₉]")

# The short cut is for words of ASCII, with no punctuation that needs thought and no "A" within a sentence.
_USUAL = lazy_pattern(
    rf"(?:(?:(?!(?:{'|'.join(PARTS_OF_NAMES)})\b)[A-Za-z0-9]++|\{{[A-Za-z0-9]++\}})"
    r"(?:,? (?!A\b)|-|[:?] |\??\Z)| ?\([A-Z0-9]{2,}+\)(?:: |,? (?!A\b)|\Z))++"
)
_CAPITALISED = lazy_pattern(r"((?:[ -](?<![:?] )[A-Z][a-z]++(?![A-Z0-9]))++)")
_ORDINARY_WORD = lazy_pattern(r"(?<![^ -])[A-Z]?[a-z]++(?![^ ,:-])")
_SMALL_WORD = lazy_pattern(r" [a-z]{4,}+\b")


class _Token:
    """A word, or else a formula, command or group, with the punctuation and spaces before it."""

    __slots__ = ("gap", "letters", "tex", "written_gap")

    def __init__(self, written_gap: str, tex: str, letters: str) -> None:
        self.written_gap = written_gap
        self.gap = written_gap if written_gap == " " else _SPACE.sub(" ", written_gap).replace("{", "").replace("}", "")
        self.tex = tex
        self.letters = letters  # empty unless it is a word


class _Title:
    """Gathers the result. A sentence stays as written if the title, up to its end, is mostly in sentence case."""

    def __init__(self) -> None:
        self._done = self._written = self._changed = ""
        self._small_words = self._changed_words = 0
        # Both are of this sentence alone. A subtitle such as "A Study" is in title case, whatever stands before it.
        self._has_small_word = self._has_title_case = False

    def add(self, token: _Token, changed: str, is_after_article: bool) -> None:
        self._written += token.written_gap + token.tex
        self._changed += token.written_gap + changed
        if changed != token.tex:
            self._changed_words += 1
            self._has_title_case |= is_after_article

    def count_small_word(self) -> None:
        self._small_words += 1
        self._has_small_word = True

    def end_sentence(self) -> str:
        """Gives the text so far."""
        stays = 2 * self._small_words > self._changed_words and (self._has_small_word or not self._has_title_case)
        self._done += self._written if stays else self._changed
        self._written = self._changed = ""
        self._has_small_word = self._has_title_case = False
        return self._done


def in_sentence_case(tex: str) -> str:
    """Nothing is raised. Formulas, commands and what braces protect stay as they are."""
    if tex[1:].islower() or (is_group(tex) and tex[1] != "\\"):
        return tex
    if _USUAL.fullmatch(tex) and _ORDINARY_WORD.search(tex):
        pieces = _CAPITALISED.split(tex)
        if len(pieces) == 1:
            return tex
        if all(word[1:] in MINOR_WORDS for word in _SMALL_WORD.findall(tex)):
            pieces[1::2] = map(str.lower, pieces[1::2])
            return "".join(pieces)
    if masked(tex)[1:].islower() and not ("\\" in tex and _ONE_TEX_LETTER.search(tex)):
        return tex  # the capitals are all in braces
    return word_by_word(tex)


def word_by_word(tex: str) -> str:
    """`in_sentence_case` without its short cuts. After an abbreviation, an article `may_open` a sentence."""
    tokens = list(_tokens(tex))
    in_capitals = _is_in_capitals(tokens)
    title = _Title()
    opens, may_open = True, False
    last = _Token("", "", "")
    for token, following in zip(tokens, [*tokens[1:], last], strict=False):
        gap, letters, changed = token.gap, token.letters, token.tex
        if gap != " ":
            is_abbreviated = gap[:1] == "." and _is_abbreviation(last.letters)
            may_open |= is_abbreviated
            opens |= _SENTENCE_BREAK.search(gap, is_abbreviated) is not None
        if opens:
            title.end_sentence()
        if not letters[:1].isupper():
            if gap == " " and not opens and _shows_sentence_case(token.tex):
                title.count_small_word()
        elif not _is_meant(token, following, in_capitals):
            if opens or (may_open and letters in ARTICLES) or _stays_capital(last, token, following, in_capitals):
                changed = _with_one_capital(token.tex) if in_capitals else changed
            else:
                changed = _lower(token.tex)
        title.add(token, changed, last.tex in ("A", "An"))
        opens, may_open = (False, False) if letters else _after_markup(token, following, opens)
        last = token
    return title.end_sentence()


def _tokens(tex: str) -> Iterator[_Token]:
    position = 0
    while position < len(tex) and (found := _TOKEN.match(tex, position)):
        gap, word, markup = found.groups()
        position = found.end()
        if markup == "{":
            position = group_end(tex, position - 1)
            markup = tex[found.end(1) : position]
        letters = _ONE_TEX_LETTER.sub(_bare, word) if word and "\\" in word else word
        yield _Token(gap, word or markup, letters or "")


def _bare(tex_letter: re.Match[str]) -> str:
    letters = purify(f"{{{tex_letter[0]}}}" if tex_letter[0][0] == "\\" else tex_letter[0])
    return letters[0] if letters in ("AE", "OE") else letters


def _is_in_capitals(tokens: list[_Token]) -> bool:
    capitals = 0
    for token in tokens:
        letters = token.letters
        if not letters or _DIGIT_OR_STOP.search(letters):
            continue
        if not (letters[0].isupper() and letters.isupper()):
            return False
        if len(letters) > 1:
            capitals += _FEWEST_IN_CAPITALS if letters.lower() in SMALL_WORDS else len(letters)
    return capitals >= _FEWEST_IN_CAPITALS


def _is_abbreviation(letters: str) -> bool:
    return letters.lower() in ABBREVIATIONS or (letters[-2:-1] == "." and not letters[-1].isdigit())


def _shows_sentence_case(word: str) -> bool:
    return len(word) > 3 and word.isascii() and word.isalpha() and word.islower() and word not in MINOR_WORDS


def _is_meant(word: _Token, following: _Token, in_capitals: bool) -> bool:
    r"""Whether it is no ordinary word, as JabRef, H2O, Ph.D, Con{\TeX}t and Na$^+$ are not."""
    letters = word.letters
    if _DIGIT_OR_STOP.search(letters) or (not following.gap and _CAPITAL_OR_FORMULA.search(following.tex)):
        return True
    if in_capitals:
        return not letters.strip("IVX") or (following.gap == "-" and following.letters[:1].isdigit())
    return letters[1:] != letters[1:].lower() or letters in PARTS_OF_NAMES


def _stays_capital(last: _Token, word: _Token, following: _Token, in_capitals: bool) -> bool:
    """Of a word within a sentence: it opens a quotation, goes on from markup as {Mc}Donald does, or is a letter."""
    if word.gap != " " and (_QUOTATION_START.search(word.gap) or not (word.gap or in_capitals)):
        return True
    if word.tex == "A":
        return not _is_article(last, word, following)
    return word.letters[1:2] in ("", "'", "’")


def _is_article(last: _Token, word: _Token, following: _Token) -> bool:
    if word.written_gap[-1:] not in (" ", "(") or "&" in word.gap or r"\&" in (last.tex, following.tex):
        return False
    if (word.gap == " " and last.letters.lower() in LETTERED) or following.letters.lower() in (*SMALL_WORDS, "is"):
        return False
    gap = following.gap
    return gap in (" ", " (") or (gap[:1] == " " and _QUOTATION_START.search(gap) is not None)


def _after_markup(markup: _Token, following: _Token, opens: bool) -> tuple[bool, bool]:
    """Whether the next word opens a sentence, and whether it does so if it is an article."""
    is_braced = markup.tex[:1] == "{"
    ending = markup.tex.rstrip("}'\")")[-1:] if is_braced else ""
    command = markup.tex[1:-1] if is_braced else markup.tex
    # It may be a closing quotation mark, or a command such as \em.
    is_no_word = markup.gap.endswith(("?", "!", ".")) or (markup.tex[:1] == "\\" and following.written_gap[:1] == " ")
    is_opening = command[:1] == "\\" and command[1:] in OPENING_COMMANDS
    return (opens and is_no_word) or is_opening or ending in ("?", "!", ":"), ending == "."


def _lower(word: str) -> str:
    r"""BibTeX lowers all of a group that begins with a command, but for the accents' names."""
    if "\\" not in word:
        return change_case(word, "lower")
    return change_case(f"{{\\relax {word}}}", "lower").removeprefix("{\\relax ")[:-1]


def _with_one_capital(word: str) -> str:
    first = _ONE_TEX_LETTER.match(word)
    length = 1 if first is None else first.end() + (not _bare(first))
    return word[:length] + _lower(word[length:])
