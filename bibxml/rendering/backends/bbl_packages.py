r"""Mends for packages that have no \bibitem, or that read an address by themselves, and would stop or lose letters."""

import re

from ...lazy import lazy_pattern
from ...tex.addresses import ascii_address

_OF_BIBLATEX = lazy_pattern(r"^( *\\verb\{url\}\n)((?: *\\verb .*\n)+)", re.M)
_OF_JURABIB = lazy_pattern(r"(\\jburldef ?\{[^{}]*\})(\{[^{}]*\})")
_AMSREFS_ENTRY = lazy_pattern(r"^\\bib\*?\{.*?^\}$", re.M | re.S)
_AMSREFS_NAME = lazy_pattern(r"^ *(?:author|editor|translator)=\{.*", re.M)
_AMSREFS_ADDRESS = lazy_pattern(r"^ *(?:url|doi|eprint)=\{.*(?<!\\)[%#]", re.M)
_LETTER = lazy_pattern("[^\x00-\x7f\ud800-\udfff][\u0300-\u036f]*")
_VERBATIM_WIDTH = 60  # or the line would be broken after \verb


def mended(tex: str) -> str:
    if "\\bib{" in tex:
        return _AMSREFS_ENTRY.sub(_for_amsrefs, tex)
    if "\\verb{url}" in tex:
        return _OF_BIBLATEX.sub(_for_biblatex, tex)
    return _OF_JURABIB.sub(lambda found: found[1] + ascii_address(found[2]), tex) if "\\jburldef" in tex else tex


def _for_biblatex(found: re.Match[str]) -> str:
    """Biber too gives it an address in ASCII."""
    if found[2].isascii():
        return found[0]
    address = ascii_address("".join(line.partition("\\verb ")[2] for line in found[2].splitlines()))
    starts = range(0, len(address), _VERBATIM_WIDTH)
    return found[1] + "".join(f"    \\verb {address[start : start + _VERBATIM_WIDTH]}\n" for start in starts)


def _for_amsrefs(found: re.Match[str]) -> str:
    """It makes initials and labels from the first bytes of a name, unless a letter is in braces."""
    entry = _AMSREFS_NAME.sub(lambda name: _LETTER.sub(r"{\g<0>}", name[0]), found[0])
    if not _AMSREFS_ADDRESS.search(entry):
        return entry
    return f"\\catcode37 12 \\catcode35 12\n{entry}\n\\catcode37 14 \\catcode35 6"
