"""The macros that databases use without defining them, because a journal's class or a package does.

They count only where nothing else knows the name, and are imported only then.
"""

from .packages import Definitions, each, words

# ADS writes these for a journal's name. A class prints an abbreviation, which means nothing to a catalogue.
_JOURNALS = r"""
    aap astap=Astronomy and Astrophysics|aapr=Astronomy and Astrophysics Review
    |aaps=Astronomy and Astrophysics Supplement Series|aas=American Astronomical Society Meeting Abstracts
    |actaa=Acta Astronomica|afz=Astrofizika|aj=The Astronomical Journal|ao applopt=Applied Optics
    |apj=The Astrophysical Journal|apjl apjlett=The Astrophysical Journal Letters
    |apjs apjsupp=The Astrophysical Journal Supplement Series|aplett=Astrophysical Letters
    |apspr=Astrophysics and Space Physics Research|apss=Astrophysics and Space Science
    |araa=Annual Review of Astronomy and Astrophysics|arep=Astronomy Reports
    |aspc=Astronomical Society of the Pacific Conference Series|azh=Astronomicheskii Zhurnal
    |baas=Bulletin of the American Astronomical Society|bac=Bulletin of the Astronomical Institutes of Czechoslovakia
    |bain=Bulletin of the Astronomical Institutes of the Netherlands|caa=Chinese Astronomy and Astrophysics
    |cjaa=Chinese Journal of Astronomy and Astrophysics|dps=AAS/Division for Planetary Sciences Meeting Abstracts
    |fcp=Fundamentals of Cosmic Physics|gca=Geochimica et Cosmochimica Acta|grl=Geophysical Research Letters
    |iaucirc=International Astronomical Union Circular|icarus=Icarus
    |jaavso=Journal of the American Association of Variable Star Observers|japa=Journal of Astrophysics and Astronomy
    |jcap=Journal of Cosmology and Astroparticle Physics|jcp=The Journal of Chemical Physics
    |jgr=Journal of Geophysical Research|jqsrt=Journal of Quantitative Spectroscopy and Radiative Transfer
    |jrasc=Journal of the Royal Astronomical Society of Canada|maps=Meteoritics and Planetary Science
    |memras=Memoirs of the Royal Astronomical Society|memsai=Memorie della Società Astronomica Italiana
    |mnassa=Monthly Notes of the Astronomical Society of Southern Africa
    |mnras=Monthly Notices of the Royal Astronomical Society|na=New Astronomy|nar=New Astronomy Reviews|nat=Nature
    |nphysa=Nuclear Physics A|pasa=Publications of the Astronomical Society of Australia
    |pasj=Publications of the Astronomical Society of Japan
    |pasp=Publications of the Astronomical Society of the Pacific|physrep=Physics Reports|physscr=Physica Scripta
    |planss=Planetary and Space Science|pra=Physical Review A|prb=Physical Review B|prc=Physical Review C
    |prd=Physical Review D|pre=Physical Review E|prl=Physical Review Letters|rmp=Reviews of Modern Physics
    |procspie=Proceedings of the SPIE|psj=The Planetary Science Journal
    |qjras=Quarterly Journal of the Royal Astronomical Society|rmxaa=Revista Mexicana de Astronomía y Astrofísica
    |sci=Science|skytel=Sky and Telescope|solphys=Solar Physics|sovast=Soviet Astronomy|ssr=Space Science Reviews
    |zap=Zeitschrift für Astrophysik
"""

_ASTRONOMY: Definitions = {
    **{name: text for names, text in words(_JOURNALS).items() for name in names.split()},
    **{f"f{unit}": (0, rf".\textsuperscript{{{unit}}}") for unit in "dhmsp"},
    **words(r"ubvr=UBVR|ub=U−B|bv=B−V|vr=V−R|ur=U−R"),
    **each("Msun msun Msol", 0, "M☉"),
    **each("objectname object facility", 1, "#1"),
    "ion": (2, r"#1~\bibxml@roman{#2}"),
    "case": (2, r"\frac{#1}{#2}"),
}

# With the names of AMS-TeX, which MathSciNet and zbMATH still write, and of Springer's classes.
_MATHEMATICS: Definitions = {
    **each("Bbb mathds mathbbm", 1, r"\mathbb{#1}"),
    **each("germ frak goth", 1, r"\mathfrak{#1}"),
    **each("scr Cal EuScript", 1, r"\mathcal{#1}"),
    **each("bold pmb varvec mathbfit symbf", 1, r"\mathbf{#1}"),
    **each("roman mathup symup mathord mathopen mathclose mathpunct boxed underbrace overbrace", 1, "{#1}"),
    **each("dfrac tfrac cfrac nicefrac sfrac slantfrac", 2, r"\frac{#1}{#2}"),
    **each("binom dbinom tbinom", 2, "C(#1, #2)"),
    **each("sp tsup asup romsup mkbibsuperscript up fup", 1, r"\textsuperscript{#1}"),
    **each("sb tsub mkbibsubscript", 1, r"\textsubscript{#1}"),
    **{name: (0, rf"\operatorname{{{name}}}\space ") for name in "arg arccos arcsin arctan cosh cot csc".split()},
    **{name: (0, rf"\operatorname{{{name}}}\space ") for name in "coth hom liminf limsup Pr sec sinh tanh".split()},
    "bmod": (0, r"\ mod\ "),
    "underset": (2, r"#2\textsubscript{#1}"),
    "pmod": (1, r"\ (mod #1)"),
    "mathchoice": (4, "#2"),
    "mspace": (1, ""),
    "substack": (1, "#1"),
    "ket": (1, "|#1⟩"),
    "bra": (1, "⟨#1|"),
}

_TEXT: Definitions = {
    **each("mkbibacro acro textsmaller textlarger textlatin textcyrillic textls nohyphens", 1, "{#1}"),
    **each("textenglish textgerman textfrench textrussian textarabic texthebrew textchinese", 1, "{#1}"),
    **each("textquote", 1, r"\enquote{#1}"),
    **each("nth mkbibordinal", 1, r"\bibxml@ordinal{#1}"),
    **each("TextOrMath", 2, r"\ifmmode#2\else#1\fi "),
    **each("UseTextSymbol textlang", 2, "#2"),
    **each("fontfamily fontseries fontshape", 1, ""),
    **words(r"psq=\ sq.|psqq=\ sqq."),
    "foreignquote": (2, r"\enquote{\foreignlanguage{#1}{#2}}"),
    "fontsize": (2, ""),
    "textelp": (1, r"[…]\ifblank{#1}{}{ [#1]}"),
    "textins": (1, "[#1]"),
    "RN": (1, r"\bibxml@roman{#1}"),
    "Rn": (1, r"\MakeLowercase{\bibxml@roman{#1}}"),
}

MACROS = _ASTRONOMY | _MATHEMATICS | _TEXT
