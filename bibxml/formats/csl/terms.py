"""CSL's types and variables, in the terms of the tree. The first that stands for another is the one written."""

from collections.abc import Mapping


def _table(text: str) -> Mapping[str, list[str]]:
    rows = (row.split() for row in text.replace("\n", "|").split("|") if row.strip())
    return {name: others for name, *others in rows}


# Each of CSL's types with the entry types that are written as it, the first of which it is read as.
TYPES = _table("""
    article-journal article review suppperiodical | chapter incollection inbook bookinbook suppbook suppcollection
    book book mvbook collection mvcollection reference mvreference proceedings mvproceedings
    paper-conference inproceedings conference | entry-encyclopedia inreference | periodical periodical
    thesis phdthesis mastersthesis thesis | report techreport report manual | pamphlet booklet
    webpage online electronic www | manuscript unpublished | patent patent | software software | dataset dataset
    standard standard | map map | document misc | personal_communication letter | motion_picture video movie
    graphic image artwork | legislation legislation | legal_case jurisdiction | song audio music
    article-magazine article | article-newspaper article | review article | review-book article
    entry incollection | entry-dictionary incollection | post online | post-weblog online | speech unpublished
    article misc article | bill misc | broadcast misc | classic misc | collection misc | event misc | figure misc
    hearing misc | interview misc | musical_score misc | performance misc | regulation misc | treaty misc
""")

WRITTEN_TYPES = {entry: name for name, entries in reversed(list(TYPES.items())) for entry in entries}

# For these, the number of an entry with a series is its number in that.
IN_SERIES = ("book", "chapter", "paper-conference")

# biblatex says the same roles by an editor and its editortype.
NAMES = _table("""
    author author | editor editor | translator translator | container-author bookauthor | original-author origauthor
    collection-editor serieseditor | editorial-director editorialdirector | reviewed-author reviewedauthor
    executive-producer executiveproducer | script-writer scriptwriter | series-creator seriescreator | chair chair
    compiler compiler | composer composer | contributor contributor | curator curator | director director | guest guest
    host host | illustrator illustrator | interviewer interviewer | narrator narrator | organizer organizer
    performer performer | producer producer | recipient recipient
""")

# Each variable with the fields that may fill it, the first of which it is read as.
VARIABLES = _table("""
    title title | title-short shorttitle | container-title-short shortjournal | collection-title series
    volume-title maintitle | event-title eventtitle | event-place venue | volume volume | number-of-volumes volumes
    chapter-number chapter | edition edition | version version | page pages | number-of-pages pagetotal
    publisher-place address | genre type | status pubstate | medium medium | dimensions dimensions
    scale scale | original-title origtitle | original-publisher origpublisher | original-publisher-place origlocation
    DOI doi | ISBN isbn | ISSN issn | PMID pmid | PMCID pmcid | URL url | call-number call-num
    language language langid | keyword keywords | note note | annote annote | abstract abstract
""")

DATES = {
    "accessed": "urldate", "event-date": "eventdate", "original-date": "origdate",
    "available-date": "availabledate", "submitted": "submitdate",
}  # fmt: skip

# No field means these, so each is kept in one of its own name.
OTHER_VARIABLES = """archive archive_collection archive_location archive-place authority citation-label
    collection-number division jurisdiction page-first part-number part-title printing-number references reviewed-genre
    reviewed-title section source supplement-number volume-title-short year-suffix""".split()
