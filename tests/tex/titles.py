"""Titles for sentence case: examples, and others made by chance."""

from random import Random

from bibxml.tex import sentence_case
from bibxml.tex.title_case import SMALL_WORDS

CHANGED = {
    # A sentence opens.
    "Do Tides Matter? A Field Study": "Do tides matter? A field study",
    "Mind the Gap! Notes on Weirs": "Mind the gap! Notes on weirs",
    "Small Weirs: A Study": "Small weirs: A study",
    "Small Weirs. A Study": "Small weirs. A study",
    "Small Weirs~: Field Notes": "Small weirs~: Field notes",
    "Small Weirs---A Study": "Small weirs---A study",
    "Small Weirs—A Study": "Small weirs—A study",
    "Small Weirs - Field Notes": "Small weirs - Field notes",
    r"Small Weirs\textemdash{}Field Notes": r"Small weirs\textemdash{}Field notes",
    "A Cost--Benefit View": "A cost--benefit view",
    "``Why Weirs?'' A Study": "``Why weirs?'' A study",
    r"\enquote{Why Weirs?} A Study": r"\enquote{Why Weirs?} A study",
    r"Why Weirs?{\textquotedblright} A Study": r"Why weirs?{\textquotedblright} A study",
    "{TIDE:} Field Notes": "{TIDE:} Field notes",
    "Weirs: ``Slack Water'' Today": "Weirs: ``Slack water'' today",
    "(Almost) All Weirs": "(Almost) all weirs",
    "[Small Weirs]": "[Small weirs]",
    "¿Why Weirs? ¡Field Notes!": "¿Why weirs? ¡Field notes!",
    "Weirs (And Locks)": "Weirs (and locks)",
    "10 Small Weirs": "10 small weirs",
    # An abbreviation ends none.
    "Weirs in U.S. Rivers": "Weirs in U.S. rivers",
    "Weirs Vs. Locks": "Weirs vs. locks",
    "Made in the U.S.A. A Study": "Made in the U.S.A. A study",
    "The Weirs of St. Olav": "The weirs of St. Olav",
    # A quotation opens.
    "On ``Slack Water'' Today": "On ``Slack water'' today",
    "On `Slack Water' Today": "On `Slack water' today",
    'On "Slack Water" Today': 'On "Slack water" today',
    'On "{}Slack Water"{} Today': 'On "{}Slack water"{} today',
    "On “Slack Water” Today": "On “Slack water” today",
    "On ‘Slack Water’ Today": "On ‘Slack water’ today",
    "On « Slack Water » Today": "On « Slack water » today",
    "On „Slack Water“ Today": "On „Slack water“ today",
    "On {``}Slack Water{''} Today": "On {``}Slack water{''} today",
    r"On \textquotedblleft Slack Water": r"On \textquotedblleft Slack water",
    r"\mkbibquote{Slack Water} Today": r"\mkbibquote{Slack Water} today",
    "The Pilots' Weirs": "The pilots' weirs",
    # Capitals are meant.
    "Tidal Data in JabRef and DNA": "Tidal data in JabRef and DNA",
    "iPhone Tests of mRNA, pH and DNAs": "iPhone tests of mRNA, pH and DNAs",
    "McDonald and O'Brien's Weirs": "McDonald and O'Brien's weirs",
    "Weirs After COVID-19 in 3D": "Weirs after COVID-19 in 3D",
    "New DNA-Based X-Ray Tests": "New DNA-based X-ray tests",
    "On Vitamin D, Part II": "On vitamin D, part II",
    "Why I Row and I'm Wet, It's Said": "Why I row and I'm wet, it's said",
    "Ph.D. Work on Node.js and Word2vec": "Ph.D. work on Node.js and Word2vec",
    "Salt Water With Ca²⁺ and Na$^+$": "Salt water with Ca²⁺ and Na$^+$",
    r"Using Bib\TeX{} And Jab{R}ef By {Mc}Donald": r"Using Bib\TeX{} and Jab{R}ef by {Mc}Donald",
    # The article and the letter.
    "Building A Better Weir": "Building a better weir",
    "On Vitamin A Levels": "On vitamin A levels",
    "Weirs From A to Z": "Weirs from A to Z",
    r"A Q\&A Session on A/B Tests": r"A Q\&A session on A/B tests",
    # Accents and markup.
    "Émile's Étude on Île Weirs": "Émile's étude on île weirs",
    r"{\'E}tude on {\'E}lan, \'Elan and \'{E}lan": r"{\'E}tude on {\'e}lan, \'elan and \'{e}lan",
    r"Why? {\AE}ther, {\AE}ther and \v Safe Erd\H{o}s": r"Why? {\AE}ther, {\ae}ther and \v safe erd\H{o}s",
    r"The ÉNS And {\'E}NS": r"The ÉNS and {\'E}NS",
    r"\emph{Murex} Shells in {\em Oslo DNA} Tests": r"\emph{Murex} shells in {\em Oslo DNA} tests",
    r"On $\Delta X$ And \(N\) In \LaTeX\ Files": r"On $\Delta X$ and \(N\) in \LaTeX\ files",
    "Data{-}Driven Weirs": "Data{-}driven weirs",
    # All is in capitals.
    "THE TIDES OF {NORWAY}: A STUDY": "The tides of {NORWAY}: A study",
    "ON TIDES": "On tides",
    "TIDAL MILLS AFTER COVID-19, PART II": "Tidal mills after COVID-19, part II",
    r"\'ETUDES ON {\'E}LAN": r"\'Etudes on {\'e}lan",
    # Only a part is in sentence case, or too little of it.
    "Why weirs fail: A Field Study": "Why weirs fail: A field study",
    "Why Weirs Fail: a field study": "Why weirs fail: a field study",
    "Mapping Tides using Small Boats": "Mapping tides using small boats",
    "Tidal Effects on {Murex} fictus Shells": "Tidal effects on {Murex} fictus shells",
}
UNCHANGED = [
    "Tidal mills in Norway",
    "Tidal mills and weirs: Evidence from New Zealand",
    "{The Tides of Norway}",
    "COVID-19",
    "IEEE 802.11",
    "NASA JPL",
    "weirs: a study",
]

_WORDS = r"""Tides Weirs Small Study Water tides weirs small A A A An The I I'm X II DNA JabRef pH 3D B12 19 U.S Ph.D
    O'Brien It’s Is Élan ÉNS élan Лев Ca²⁺ {\'E}lan \'Elan \'{E}lan \v{S}afe {\v S}afe \AE{}ther {\O}re Gro{\ss}e
    Erd\H{o}s Da\-ta {\"Uber} {DNA} {Oslo} {Why?} {U.S.} {TIDE:} {B}ayes Jab{R}ef \emph{Murex} \enquote{Why?} {\em Sea}
    \LaTeX{} {\TeX} \relax \& \% $X$ \(N\) {``} {\textquotedblright}""".split()
_WORDS += [r"{\em Deep Sea}", r"\v Safe", "$A B$"]
_WORDS = [word for word in _WORDS if word.count("{") == word.count("}")]
_GAPS = [*r"""- -- --- — – / ~ \, {-} {} ' ’ . :""".split(), ", ", ": ", "? ", "! ", ". ", "; ", " - ", " – ", " -- "]
_GAPS += [" (", ") ", " [", " ``", "'' ", "?'' ", " `", " “", "” ", " « ", " » ", " ¿", " ``(", "\\ ", "… ", " & ", ""]


def random_titles(seed, count):
    """A third have only the plain words and gaps of the short cut. Every list of words takes part."""
    chance = Random(seed)
    listed = [*sentence_case.LETTERED, *sorted(sentence_case.MINOR_WORDS), *SMALL_WORDS, *sentence_case.PARTS_OF_NAMES]
    listed += [f"{word} A" for word in sentence_case.LETTERED] + [f"{word}." for word in sentence_case.ABBREVIATIONS]
    commands = [form.replace("_", name) for name in sentence_case.OPENING_COMMANDS for form in ("\\_{}", "{\\_}")]

    def title(is_plain):
        words = [word for word in _WORDS if word.strip("{}").isalnum()] + ["(DNA)"] if is_plain else _WORDS
        gaps = ["-", ", ", ": ", "? "] if is_plain else _GAPS
        is_in_capitals = chance.random() < 0.15
        for _ in range(chance.randint(1, 9)):
            word = chance.choice(chance.choices([words, _WORDS[:8], listed, commands], [8, 6, 4, not is_plain])[0])
            yield word.upper() if is_in_capitals and "\\" not in word else word
            yield chance.choice(gaps) if chance.random() < 0.35 else " "

    return ["".join(list(title(number % 3 == 0))[:-1]) for number in range(count)]
