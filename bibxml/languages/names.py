"""The names by which languages go: babel's, polyglossia's, English and native ones, and BCP 47 tags."""

import re
import unicodedata
from collections.abc import Mapping
from functools import cache, lru_cache

from ..lazy import lazy_pattern
from .language import Language

# A tag and its names. The first name is the one that the tag stands for, and that of its file of terms.
# Only these make brackets a switch: ICU's hundreds include such words as "even", "fang" and "male".
_TABLE = """
    af afrikaans | am amharic | ar arabic | ast asturian | az azerbaijani | bal baluchi balochi | be belarusian
    bg bulgarian | bn bengali bangla | bo tibetan | br breton | brh brahui | bs bosnian | ca catalan | cop coptic
    cs czech | cu churchslavonic churchslavic | cy welsh | da danish | de german ngerman germanb
    de-AT austrian naustrian | de-CH swissgerman nswissgerman | dsb lowersorbian lsorbian | dv divehi
    el greek monotonicgreek | el-polyton polytonicgreek polutonikogreek | en english | en-AU australian
    en-CA canadian | en-GB british UKenglish | en-NZ newzealand | en-US american USenglish | eo esperanto | es spanish
    es-MX mexican spanishmx | et estonian | eu basque | fa persian farsi | fi finnish | fil filipino tagalog
    fo faroese | fr french francais frenchb | fr-CA canadien acadian | fur friulian friulan | ga irish
    gd scottish scottishgaelic | gl galician | grc ancientgreek | gu gujarati | he hebrew | hi hindi | hr croatian
    hsb uppersorbian usorbian | hu hungarian magyar | hy armenian | ia interlingua | id indonesian bahasa bahasai
    is icelandic | it italian | ja japanese | ka georgian | kk kazakh | km khmer | kn kannada | ko korean
    ku kurdish kurmanji
    la latin classiclatin medievallatin ecclesiasticlatin latinclassic latinmedieval latinecclesiastic
    lb luxembourgish | lij ligurian | lt lithuanian | lv latvian | mk macedonian | ml malayalam | mn mongolian
    mr marathi | ms malay bahasam | mt maltese | nb norsk norwegian bokmal | ne nepali | nl dutch | nn nynorsk
    oc occitan | pa punjabi | pa-Arab punjabi-arabic punjabi-arab | pl polish | pms piedmontese
    pt portuguese portuges | pt-BR brazilian brazil | rm romansh | ro romanian | ru russian | sa sanskrit
    se northernsami samin | sk slovak | sl slovene slovenian | sq albanian | sr serbian serbian-latin serbian-latn
    sr-Cyrl serbianc serbian-cyrillic serbian-cyrl | sv swedish | sw swahili | syr syriac | ta tamil | te telugu
    th thai | tk turkmen | tr turkish | ug uyghur | uk ukrainian ukraineb | ur urdu | uz uzbek | vi vietnamese vietnam
    yi yiddish | zh chinese chinese-simplified | zh-Hant chinese-traditional
"""
# babel's Serbian is written in Latin letters, and ICU's in Cyrillic ones.
_COLLATIONS = {"sr": "sr-Latn"}
# The words that babel and polyglossia put beside a name, as in english-australia and variant=swiss.
_QUALIFIERS = {
    "american": "US", "us": "US", "usmax": "US", "unitedstates": "US", "british": "GB", "uk": "GB",
    "unitedkingdom": "GB", "australia": "AU", "australian": "AU", "canada": "CA", "canadian": "CA", "acadian": "CA",
    "newzealand": "NZ", "austria": "AT", "austrian": "AT", "swiss": "CH", "switzerland": "CH", "belgium": "BE",
    "brazil": "BR", "brazilian": "BR", "portugal": "PT", "european": "PT", "mexico": "MX", "mexican": "MX",
    "traditional": "Hant", "hant": "Hant", "simplified": "Hans", "hans": "Hans", "cyrillic": "Cyrl", "latin": "Latn",
    "cyrl": "Cyrl", "chile": "CL",
}  # fmt: skip
_TAG = lazy_pattern(r"[a-z]{2,3}(?:-[a-z0-9]{1,8}){0,8}")
_KNOWN_ORDER = lazy_pattern(r"-co-(?:compat|dict|eor|phonebk|phonetic|pinyin|standard|stroke|trad|unihan|zhuyin)\b")
_EXTENSION = lazy_pattern(r"-[a-z0-9]-.*")


@cache
def named_languages() -> Mapping[str, Language]:
    """By their names in lower case."""
    rows = (row.split() for row in re.split(r"[|\n]", _TABLE.strip()))
    return {name.lower(): Language(name, tag, _COLLATIONS.get(tag, "")) for tag, *names in rows for name in names}


@lru_cache(maxsize=512)
def find_language(text: str) -> Language | None:
    """The language that a name or a tag stands for, in any letter case."""
    lowered = text.strip().lower()
    names = named_languages()
    return names.get(lowered) or _by_tag(lowered.replace("_", "-")) or _by_description(lowered)


def language_of_tag(tag: str, collation: str = "") -> Language:
    unnamed = Language("", tag, collation or _COLLATIONS.get(tag, ""))
    named = unnamed.nearest(named_languages().values(), lambda language: language)
    return unnamed._replace(name=named.name if named else _english_name(tag))


def _by_tag(text: str) -> Language | None:
    if not _TAG.fullmatch(text) or ("-co-" in text and not _KNOWN_ORDER.search(text)):
        return None
    base, *subtags = _EXTENSION.sub("", text).split("-")
    if not any(language.tag == base for language in named_languages().values()):
        base = _standard_code(base)
    spelt = (part.upper() if len(part) == 2 else part.title() if len(part) == 4 else part for part in subtags)
    tag = "-".join((base, *spelt))
    extension = _EXTENSION.search(text)
    return language_of_tag(tag, tag + extension[0] if extension else "") if base else None


def _by_description(text: str) -> Language | None:
    """Such as "British English", "english-au", "Norwegian Nynorsk", "Deutsch" and biblatex's "langgerman"."""
    names, words = named_languages(), re.findall(r"[^\W\d_]+", text)
    if found := names.get("".join(words).removeprefix("lang")):
        return found
    if len(words) == 1 and (glued := re.fullmatch(f"({'|'.join(_QUALIFIERS)})(.+)", words[0])):
        words = list(glued.groups())
    for name, qualifier in (words[:2], words[1::-1]) if len(words) > 1 else ():
        if name in names and "-" not in names[name].tag:
            if qualifier in names and names[qualifier].is_akin_to(names[name]):
                return names[qualifier]
            subtag = _QUALIFIERS.get(qualifier) or (qualifier.upper() if len(qualifier) == 2 else "")
            if subtag and (name == "chinese" or qualifier != "traditional"):
                return language_of_tag(f"{names[name].tag}-{subtag}")
    if code := _codes_by_name().get(_bare(text)):
        return language_of_tag(_standard_code(code))
    return names.get(words[0]) if words and not any(word in names for word in words[1:]) else None


def _standard_code(code: str) -> str:
    """BCP 47's form of an ISO 639 code, such as de for ger and deu; nothing for one that does not exist."""
    from icu import Locale

    standard = str(Locale.createCanonical(code).getLanguage())
    # Bokmål is what "Norwegian" means wherever the two are not told apart.
    return "nb" if standard == "no" else standard if _english_name(standard) != standard else ""


def _english_name(tag: str) -> str:
    from icu import Locale

    return _bare(Locale(tag.partition("-")[0]).getDisplayLanguage(Locale.getEnglish()))


def _bare(name: str) -> str:
    """Without accents and spaces, as a name in TeX must be."""
    return re.sub(r"\W", "", unicodedata.normalize("NFKD", name).lower())


@cache
def _codes_by_name() -> Mapping[str, str]:
    from icu import Locale

    codes = [code for code in Locale.getISOLanguages() if code not in ("mis", "mul", "und", "zxx")]
    native = {_bare(Locale(code).getDisplayLanguage(Locale(code))): code for code in codes}
    return native | {_english_name(code): code for code in codes}
