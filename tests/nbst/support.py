import bibxml
from tests.support import write_style

BIB = r"""
@article{a, author={Ann Lee and Bo Ek}, title={Why \emph{Murex} and {DNA}?}, journal={J. Tea}, month=mar, year=1999}
@book{b, author={Cy Ono}, title={Tea}, publisher={P}, year=2004}
"""


def render(folder, declarations, bib=BIB, **options):
    return bibxml.render(bibxml.parse(bib, name="refs.bib"), write_style(folder / "own.nbst", declarations), **options)


def written(folder, body, declarations="", bib=BIB, **options):
    """What a template's body writes for the first entry, as TeX."""
    root = f'<nbst:template match="/"><nbst:for-each select="*/*[1]">{body}</nbst:for-each></nbst:template>'
    return render(folder, root + declarations, bib, format="bbl", **options).text.removesuffix("\n")
