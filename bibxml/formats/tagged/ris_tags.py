"""RIS's tags and types, in the terms of EndNote XML."""

from . import records

# The first tag of an element is the one that is written.
PATHS = {
    **dict.fromkeys(("AU", "A1"), records.AUTHORS),
    **dict.fromkeys(("ED", "A2"), records.SECONDARY_AUTHORS),
    "A3": records.TERTIARY_AUTHORS, "A4": records.SUBSIDIARY_AUTHORS, "TA": records.TRANSLATED_AUTHORS,
    "AD": "auth-address",
    **dict.fromkeys(("TI", "T1", "CT"), "titles/title"),
    **dict.fromkeys(("T2", "BT", "JF", "JO"), "titles/secondary-title"),
    "T3": "titles/tertiary-title",
    **dict.fromkeys(("J2", "JA", "J1"), "titles/alt-title"),
    "ST": "titles/short-title", "TT": "titles/translated-title",
    "VL": "volume", "IS": "number", "CP": "number", "M1": "issue", "NV": "num-vols", "ET": "edition", "SE": "section",
    "KW": records.KEYWORD, "CY": "pub-location", "PP": "pub-location", "PB": "publisher", "SN": "isbn",
    "AN": "accession-num", "CN": "call-num", "DO": "electronic-resource-num", "DI": "electronic-resource-num",
    "AB": "abstract", "N2": "abstract", "ID": "label", "LB": "label", "N1": "notes", "RN": "research-notes",
    "M3": "work-type", "LA": "language", **dict.fromkeys(("UR", "L2", "LK"), records.URL), "L1": records.FILE,
    "Y2": "access-date", "OP": "orig-pub", "RP": "reprint-edition", "RI": "reviewed-item", "CA": "caption",
    "DB": "remote-database-name", "DP": "remote-database-provider",
    **{f"C{number}": f"custom{number}" for number in range(1, 9)},
}  # fmt: skip

# Likewise the first code of a type.
TYPES = {
    **dict.fromkeys(("JOUR", "JFULL", "ABST", "INPR"), "Journal Article"),
    "BOOK": "Book", "EDBOOK": "Edited Book", "CHAP": "Book Section", "CPAPER": "Conference Paper",
    "CONF": "Conference Proceedings", "THES": "Thesis", "RPRT": "Report", "ELEC": "Web Page", "WEB": "Web Page",
    "UNPB": "Unpublished Work", "PAMP": "Pamphlet", "PAT": "Patent", "COMP": "Computer Program", "DATA": "Dataset",
    "GEN": "Generic", "MGZN": "Magazine Article", "NEWS": "Newspaper Article", "EJOUR": "Electronic Article",
    "EBOOK": "Electronic Book", "ECHAP": "Electronic Book Section", "ENCYC": "Encyclopedia", "DICT": "Dictionary",
    "GOVDOC": "Government Document", "MANSCPT": "Manuscript", "BLOG": "Blog", "DBASE": "Online Database",
    "STAND": "Standard", "MAP": "Map",
}  # fmt: skip
